defmodule Events.Index do
  @moduledoc "The dashboard: a period with its chart and its events, and the boxes that add some."
  use Phoenix.LiveView, layout: {Events.Layout, :app}

  import Events.Components
  import Gettime.Components

  alias Events.{Agenda, Chart, Event, Filter, Flash, Report, Sentence, Wording}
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
    socket = socket |> clear_flash() |> assign(form: to_form(params, as: :event))

    with {:ok, attrs} <- with_start(params),
         {:ok, event} <- %Event{} |> Event.changeset(attrs, opts) |> Agenda.save() do
      socket = Flash.put(socket, :info, "Added #{Wording.event(event)}.")
      {:noreply, socket |> assign(form: to_form(%{}, as: :event)) |> load()}
    else
      {:error, %Ecto.Changeset{errors: errors}} ->
        {:noreply, assign(socket, form: to_form(params, as: :event, errors: errors))}

      {:error, message} ->
        {:noreply, Flash.put(socket, :error, message)}
    end
  end

  @impl true
  @spec handle_info(:saved | {:flash, atom, String.t()}, Socket.t()) :: {:noreply, Socket.t()}
  def handle_info(:saved, socket), do: {:noreply, load(socket)}
  def handle_info({:flash, kind, text}, socket), do: {:noreply, Flash.put(socket, kind, text)}

  # Without a time of its own, "Call the bank tomorrow at 9" is a title and a time.
  defp with_start(%{"title" => title, "starts_at" => start} = params) do
    if String.trim(start) == "" and String.trim(title) != "",
      do: Sentence.params(title),
      else: {:ok, params}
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
      <span>or <.link navigate={Filter.path("/new", @filter)}>use the full form</.link>, or <.link navigate="/booking">book a slot</.link></span>
    </.form>
    <Filter.box text={@filter} error={@filter_error} />
    <Chart.summary :if={@report} report={@report} locale={@locale} />
    <table id="events">
      <thead><tr><th>Event</th><th>Starts</th><th>From now</th><th>Where it is held</th></tr></thead>
      <tbody>
        <tr :for={event <- @events}>
          <td>
            <.link navigate={Filter.path("/#{event.id}/edit", @filter)} dir="auto">{event.title}</.link>
            <small :if={event.repeats} class="rule">
              <bdi>{Wording.rule(event.repeats, locale: @locale)}</bdi> ({event.repeats.timezone})
            </small>
          </td>
          <td class="starts">
            <.time
              value={event.starts_at}
              timezone={@timezone}
              locale={@locale}
              format={{:datetime, :medium}}
              phx-click={JS.navigate(Filter.path("/#{event.id}/edit", @filter))}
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
