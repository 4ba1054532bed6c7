defmodule Events.Index do
  @moduledoc "The table of events, and a box that adds one by a phrase."
  use Phoenix.LiveView, layout: {Events.Layout, :app}

  import Ecto.Query
  import Events.Components
  import Gettime.Components

  alias Events.{Event, Filter, Repo}
  alias Phoenix.LiveView.{JS, Socket}

  # A day's bounds depend on the zone, so a change of zone loads the rows again.
  on_mount({Gettime.LiveView, locales: Events.Locales.all(), on_change: {__MODULE__, :load}})

  @impl true
  @spec mount(map, map, Socket.t()) :: {:ok, Socket.t()}
  def mount(_params, _session, socket),
    do: {:ok, socket |> assign(filter: Filter.default(), form: blank_form()) |> load()}

  @impl true
  @spec handle_event(String.t(), map, Socket.t()) :: {:noreply, Socket.t()}
  def handle_event("filter", %{"period" => text}, socket),
    do: {:noreply, socket |> assign(filter: text) |> load()}

  def handle_event("add", %{"event" => params}, socket) do
    case %Event{} |> Event.changeset(params) |> Repo.insert() do
      {:ok, _event} -> {:noreply, socket |> assign(form: blank_form()) |> load()}
      {:error, changeset} -> {:noreply, assign(socket, form: to_form(changeset))}
    end
  end

  @spec load(Socket.t()) :: Socket.t()
  def load(socket) do
    case Gettime.Interval.parse(socket.assigns.filter, week_start: :locale) do
      {:ok, period} ->
        events = Event |> order_by(:starts_at) |> Filter.restrict(period) |> Repo.all()
        assign(socket, period: period, events: events, filter_error: nil)

      {:error, error} ->
        assign(socket, period: nil, events: [], filter_error: error.message)
    end
  end

  defp blank_form, do: to_form(Event.changeset(%Event{}))

  @impl true
  @spec render(map) :: Phoenix.LiveView.Rendered.t()
  def render(assigns) do
    ~H"""
    <.form for={@form} id="add" phx-submit="add">
      <.input field={@form[:title]} placeholder="What" />
      <.input field={@form[:starts_at]} placeholder="next fri at 5pm" />
      <button>Add</button> or <.link navigate="/new">use the full form</.link>
    </.form>
    <Filter.box text={@filter} error={@filter_error} />
    <Filter.summary :if={@period} period={@period} events={@events} locale={@locale} />
    <table>
      <tr><th>Event</th><th>Starts</th><th></th><th>Where it is held</th></tr>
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
        <td><.time :if={event.timezone} value={event.starts_at} timezone={event.timezone} format="%R %Z" /></td>
      </tr>
    </table>
    {live_render(@socket, Events.LastSaved, id: "last-saved")}
    """
  end
end
