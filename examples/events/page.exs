defmodule Events.Layout do
  use Phoenix.Component

  @spec root(map) :: Phoenix.LiveView.Rendered.t()
  def root(assigns) do
    ~H"""
    <!DOCTYPE html>
    <html>
      <head>
        <meta charset="utf-8" />
        <meta name="csrf-token" content={Plug.CSRFProtection.get_csrf_token()} />
        <title>Events</title>
        <link rel="icon" href="data:," />
        <script src="/js/phoenix.min.js"></script>
        <script src="/js/phoenix_live_view.min.js"></script>
        <script type="module">
          import {reportTimezone} from "/js/gettime.js"
          const _csrf_token = document.querySelector("meta[name=csrf-token]").content
          const params = {_csrf_token, timezone: reportTimezone()}
          new LiveView.LiveSocket("/live", Phoenix.Socket, {params}).connect()
        </script>
        <style>
          body { font: 15px sans-serif; margin: 24px; color: #222 }
          form { margin: 12px 0 } input, select, button { font: inherit; padding: 4px }
          table { border-collapse: collapse; width: 100% }
          th, td { text-align: left; padding: 8px; border-bottom: 1px solid #ddd }
          .error { color: #b00020 }
        </style>
      </head>
      <body>{@inner_content}</body>
    </html>
    """
  end
end

defmodule Events.Page do
  use Phoenix.LiveView

  import Ecto.Query

  alias Events.{Event, Repo}

  @locales ~w(en de pl ru ja ar th)

  @impl true
  @spec mount(map, map, socket) :: {:ok, socket} when socket: Phoenix.LiveView.Socket.t()
  def mount(_params, _session, socket) do
    filter = %{"from" => "now-1M/d", "to" => "now+1y/y"}
    socket = assign(socket, locale: "en", locales: @locales, filter: filter, errors: [])
    {:ok, socket |> assign(zones: Gettime.Zones.options()) |> load()}
  end

  @impl true
  @spec handle_event(String.t(), map, socket) :: {:noreply, socket}
        when socket: Phoenix.LiveView.Socket.t()
  def handle_event("reader", %{"timezone" => zone, "locale" => locale}, socket)
      when locale in @locales,
      do:
        {:noreply,
         socket |> Gettime.LiveView.put_timezone(zone) |> assign(locale: locale) |> load()}

  def handle_event("filter", params, socket),
    do: {:noreply, socket |> assign(filter: Map.take(params, ~w(from to))) |> load()}

  def handle_event("add", params, socket) do
    errors =
      case params
           |> Map.put("entered_in", socket.assigns.timezone)
           |> Event.changeset()
           |> Repo.insert() do
        {:ok, _} -> []
        {:error, changeset} -> for {field, {text, _}} <- changeset.errors, do: "#{field} #{text}"
      end

    {:noreply, socket |> assign(errors: errors) |> load()}
  end

  # A day's bounds depend on the zone, so a change of zone loads the rows again.
  defp load(%{assigns: %{filter: filter}} = socket) do
    case Gettime.DateMath.range(filter["from"], filter["to"]) do
      {:ok, {first, last}} ->
        query =
          from(e in Event,
            where: e.starts_at >= ^first and e.starts_at <= ^last,
            order_by: e.starts_at
          )

        events =
          query |> Repo.all() |> Gettime.convert_fields!([starts_at: :plain], format: "%F %R %Z")

        assign(socket, events: events, filter_error: nil)

      {:error, error} ->
        assign(socket, events: [], filter_error: error.message)
    end
  end

  @impl true
  @spec render(map) :: Phoenix.LiveView.Rendered.t()
  def render(assigns) do
    ~H"""
    <h1>Events in <span id="zone">{@timezone}</span></h1>
    <form id="reader" phx-change="reader">
      <select name="timezone">
        <option :for={{label, name} <- @zones} value={name} selected={name == @timezone}>{label}</option>
      </select>
      <select name="locale">
        <option :for={locale <- @locales} selected={locale == @locale}>{locale}</option>
      </select>
    </form>
    <form id="add" phx-submit="add">
      <input name="title" placeholder="What" />
      <input name="starts_at" placeholder="next fri at 5pm" />
      <button>Add</button>
      <span :for={error <- @errors} class="error">{error}</span>
    </form>
    <form id="filter" phx-change="filter">
      From <input name="from" value={@filter["from"]} /> to <input name="to" value={@filter["to"]} />
      <span class="error">{@filter_error}</span>
    </form>
    <table>
      <tr><th>Event</th><th>Starts</th><th></th><th></th><th>Entered in</th></tr>
      <tr :for={event <- @events} class="event">
        <td>{event.title}</td>
        <td class="styled">
          {Gettime.HTML.time(event.starts_at, timezone: @timezone, locale: @locale, format: {:datetime, :medium})}
        </td>
        <td class="plain">{event.plain}</td>
        <td>{Gettime.HTML.relative_time(event.starts_at, timezone: @timezone, locale: @locale, by: :calendar)}</td>
        <td>{event.entered_in}</td>
      </tr>
    </table>
    """
  end
end
