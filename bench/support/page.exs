Code.require_file("../../examples/events/event.exs", __DIR__)
Code.require_file("../../examples/events/components.exs", __DIR__)

defmodule Bench.Page.Ours do
  @moduledoc false
  # The table of examples/events/index.exs and the form of form.exs, without a server or a database.
  use Phoenix.Component

  import Events.Components
  import Gettime.Components

  alias Phoenix.LiveView.JS

  def table(events) do
    assigns = %{events: events, timezone: Bench.Inputs.zone(), locale: "en"}

    Phoenix.HTML.Safe.to_iodata(~H"""
    <tr :for={event <- @events}>
      <td><.link navigate={"/#{event.id}/edit"}>{event.title}</.link></td>
      <td class="starts">
        <.time
          value={event.starts_at}
          timezone={@timezone}
          locale={@locale}
          format={{:datetime, :medium}}
          phx-click={JS.navigate("/#{event.id}/edit")}
          data={[event: event.id]}
        />
      </td>
      <td><.relative_time value={event.starts_at} timezone={@timezone} locale={@locale} by={:calendar} /></td>
      <td>
        <.time :if={Gettime.valid_timezone?(event.timezone)} value={event.starts_at} timezone={event.timezone} format="%R %Z" />
      </td>
    </tr>
    """)
  end

  def editor(event) do
    zones = Gettime.Zones.options(include: event.timezone)

    assigns = %{
      form: to_form(Events.Event.changeset(event)),
      zones: zones,
      timezone: Bench.Inputs.zone()
    }

    Phoenix.HTML.Safe.to_iodata(~H"""
    <.input field={@form[:title]} label="Title" />
    <.local_field :let={field} field={@form[:starts_at]} timezone={[@form[:timezone].value, @timezone]}>
      <.input field={field} type="datetime-local" label="Starts" />
    </.local_field>
    <.input field={@form[:timezone]} type="select" label="Held in" prompt="My own zone" options={@zones} />
    <.local_field :let={field} field={@form[:remind_at]} timezone={@timezone}>
      <.input field={field} type="datetime-local" label="Remind me" />
    </.local_field>
    """)
  end
end

defmodule Bench.Page.Peer do
  @moduledoc false
  # The same page with tz for zones, `Calendar.strftime/2` for formats and Timex for relative times.
  use Phoenix.Component

  import Events.Components

  alias Bench.Inputs
  alias Phoenix.LiveView.JS

  @compile {:no_warn_undefined, Timex}

  @medium "%b %-d, %Y, %-I:%M:%S %p"
  # tz has no list of zones, so an app would keep one.
  @zones Gettime.Zones.canonical_names()

  def table(events) do
    assigns = %{events: events, timezone: Inputs.zone(), locale: "en", medium: @medium}

    Phoenix.HTML.Safe.to_iodata(~H"""
    <tr :for={event <- @events}>
      <% local = shift(event.starts_at, @timezone) %>
      <% iso = DateTime.to_iso8601(local) %>
      <% text = Calendar.strftime(local, @medium) %>
      <td><.link navigate={"/#{event.id}/edit"}>{event.title}</.link></td>
      <td class="starts">
        <time datetime={iso} phx-click={JS.navigate("/#{event.id}/edit")} data-event={event.id}>{text}</time>
      </td>
      <td><time datetime={iso} title={text}>{Timex.from_now(event.starts_at, @locale)}</time></td>
      <td>
        <% held = shift(event.starts_at, event.timezone) %>
        <time datetime={DateTime.to_iso8601(held)}>{Calendar.strftime(held, "%H:%M %Z")}</time>
      </td>
    </tr>
    """)
  end

  def editor(event) do
    form =
      event
      |> Ecto.Changeset.cast(%{}, [:title, :starts_at, :timezone, :remind_at])
      |> Ecto.Changeset.validate_required([:title, :starts_at])
      |> to_form()

    assigns = %{form: form, zones: zone_options(), timezone: Inputs.zone()}

    Phoenix.HTML.Safe.to_iodata(~H"""
    <.input field={@form[:title]} label="Title" />
    <.wall_clock field={@form[:starts_at]} zone={@form[:timezone].value} label="Starts" />
    <.input field={@form[:timezone]} type="select" label="Held in" prompt="My own zone" options={@zones} />
    <.wall_clock field={@form[:remind_at]} zone={@timezone} label="Remind me" />
    """)
  end

  defp wall_clock(assigns) do
    ~H"""
    <.input field={%{@field | value: shift(@field.value, @zone)}} type="datetime-local" label={@label} />
    <small>{@zone}</small>
    <input type="hidden" name={"#{@field.id}_zone"} value={@zone} />
    """
  end

  defp zone_options do
    now = DateTime.utc_now()

    sorted =
      Enum.sort(
        for zone <- @zones,
            {:ok, local} <- [DateTime.shift_zone(now, zone, Inputs.tz())],
            do: {local.utc_offset + local.std_offset, zone, Calendar.strftime(local, "%z")}
      )

    for {_seconds, zone, offset} <- sorted, do: {"(UTC#{offset}) #{zone}", zone}
  end

  defp shift(at, zone), do: DateTime.shift_zone!(at, zone, Inputs.tz())
end
