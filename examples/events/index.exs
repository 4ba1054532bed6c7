defmodule Events.Index do
  @moduledoc "The dashboard: a period with its chart and its events, and the boxes that add some."
  use Phoenix.LiveView, layout: {Events.Layout, :app}

  import Events.Components
  import Gettime.Components

  alias Events.{Agenda, Chart, Event, Filter, Report, Sentence}
  alias Gettime.Schedule
  alias Phoenix.LiveView.{JS, Socket}

  # A day's bounds depend on the zone, so a change of zone loads the rows again.
  on_mount({Gettime.LiveView, locales: Events.Locales.all(), on_change: {__MODULE__, :load}})

  @impl true
  @spec mount(map, map, Socket.t()) :: {:ok, Socket.t()}
  def mount(_params, _session, socket) do
    if connected?(socket), do: Agenda.subscribe()
    {:ok, assign(socket, filter: "", form: to_form(%{}, as: :event))}
  end

  @impl true
  @spec handle_params(map, String.t(), Socket.t()) :: {:noreply, Socket.t()}
  def handle_params(params, _uri, socket),
    do: {:noreply, socket |> assign(filter: Filter.text(params)) |> load()}

  @impl true
  @spec handle_event(String.t(), map, Socket.t()) :: {:noreply, Socket.t()}
  def handle_event("filter", %{"period" => text}, socket),
    do: {:noreply, push_patch(socket, to: Filter.path("/", text), replace: true)}

  # The server must know what is in the box, or clearing it would be no change to send.
  def handle_event("type", %{"event" => params}, socket),
    do: {:noreply, assign(socket, form: to_form(params, as: :event))}

  def handle_event("add", %{"event" => params}, socket) do
    opts = [relative: true, timezone: socket.assigns.timezone, locale: socket.assigns.locale]

    case %Event{} |> Event.changeset(with_start(params), opts) |> Agenda.save() do
      {:ok, event} ->
        socket = socket |> put_flash(:info, "Added “#{event.title}”.") |> load()
        {:noreply, assign(socket, form: to_form(%{}, as: :event))}

      {:error, changeset} ->
        {:noreply, assign(socket, form: to_form(params, as: :event, errors: changeset.errors))}
    end
  end

  @impl true
  @spec handle_info(:saved | {:flash, atom, String.t()}, Socket.t()) :: {:noreply, Socket.t()}
  def handle_info(:saved, socket), do: {:noreply, load(socket)}
  def handle_info({:flash, kind, text}, socket), do: {:noreply, put_flash(socket, kind, text)}

  # Without a time of its own, "Call the bank tomorrow at 9" is a title and a time.
  defp with_start(%{"title" => title, "starts_at" => ""} = params) when is_binary(title),
    do: Map.merge(params, Sentence.params(title))

  defp with_start(params), do: params

  # Not every language has descriptions, and not every rule has one.
  defp rule(schedule, locale) do
    with {:error, _} <- Schedule.describe(schedule, locale: locale),
         {:error, _} <- Schedule.describe(schedule, locale: "en") do
      Schedule.to_ical(schedule)
    else
      {:ok, words} -> words
    end
  end

  @spec load(Socket.t()) :: Socket.t()
  def load(socket) do
    case Report.build(Filter.or_default(socket.assigns.filter)) do
      {:ok, report} ->
        assign(socket, report: report, events: Agenda.list(report.period), filter_error: nil)

      {:error, message} ->
        assign(socket, report: nil, events: [], filter_error: message)
    end
  end

  @impl true
  @spec render(map) :: Phoenix.LiveView.Rendered.t()
  def render(assigns) do
    ~H"""
    <.form for={@form} id="add" class="row" phx-change="type" phx-submit="add">
      <.input field={@form[:title]} label="What" placeholder="Call the bank tomorrow at 9" />
      <.input field={@form[:starts_at]} label="When" placeholder="next fri at 5pm" />
      <button>Add</button>
      <span>or <.link navigate="/new">use the full form</.link>, or <.link navigate="/booking">book a slot</.link></span>
    </.form>
    <Filter.box text={@filter} error={@filter_error} />
    <Chart.summary :if={@report} report={@report} locale={@locale} />
    <table>
      <thead><tr><th>Event</th><th>Starts</th><th>From now</th><th>Where it is held</th></tr></thead>
      <tbody>
        <tr :for={event <- @events}>
          <td>
            <.link navigate={"/#{event.id}/edit"}>{event.title}</.link>
            <small :if={event.repeats} class="rule">
              <bdi>{rule(event.repeats, @locale)}</bdi> ({event.repeats.timezone})
            </small>
          </td>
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
            <.time
              :if={Gettime.valid_timezone?(event.timezone)}
              value={event.starts_at}
              timezone={event.timezone}
              format="%R %Z"
            />
          </td>
        </tr>
      </tbody>
    </table>
    {live_render(@socket, Events.LastSaved, id: "last-saved")}
    <.live_component module={Events.Import} id="import" timezone={@timezone} locale={@locale} />
    """
  end
end
