defmodule Events.Booking do
  @moduledoc "A month to pick a day from, that day's free slots, and its week's bookings."
  use Phoenix.LiveView, layout: {Events.Layout, :app}

  alias Events.{Bookings, Flash, Wording}
  alias Gettime.{Dates, Interval}
  alias Phoenix.LiveView.Socket

  on_mount({Gettime.LiveView, locales: Events.Locales.all(), on_change: {__MODULE__, :load}})

  @impl true
  @spec handle_params(map, String.t(), Socket.t()) :: {:noreply, Socket.t()}
  def handle_params(params, _uri, socket) do
    day =
      case Gettime.parse(params["day"], as: :date) do
        {:ok, %{year: year} = day} when year in 2000..2999 -> day
        _other -> Gettime.today()
      end

    {:noreply, socket |> assign(day: day) |> load()}
  end

  @impl true
  @spec handle_event(String.t(), map, Socket.t()) :: {:noreply, Socket.t()}
  def handle_event("book", %{"start" => start}, socket),
    do: {:noreply, if(start in socket.assigns.booked, do: socket, else: book(socket, start))}

  # The slots stay in place, or the second tap of a double tap would land on the next one.
  defp book(socket, start) do
    case Bookings.book(start) do
      {:ok, slot} ->
        time = Wording.isolate(Interval.format!(slot, {:skeleton, "MMMdjmz"}))

        socket
        |> Flash.put(:info, "Booked #{time}.")
        |> update(:booked, &[start | &1])
        |> assign(report: report(socket.assigns.day))

      {:error, message} ->
        Flash.put(socket, :error, message)
    end
  end

  @spec load(Socket.t()) :: Socket.t()
  def load(%{assigns: %{day: day}} = socket) do
    grid = Dates.month_grid(day, week_start: :locale)
    shown = Interval.from_dates(Date.range(hd(hd(grid)), List.last(List.last(grid))))
    slots = Enum.group_by(Bookings.free(shown), &DateTime.to_date(&1.from))
    assign(socket, grid: grid, slots: slots, booked: [], report: report(day))
  end

  defp report(day) do
    week = Interval.of!(day, :week, week_start: :locale)
    Enum.zip(Bookings.per_day(week), Bookings.per_day(Interval.previous(week)))
  end

  @impl true
  @spec render(map) :: Phoenix.LiveView.Rendered.t()
  def render(assigns) do
    ~H"""
    <p><.link navigate="/">Back to the events</.link></p>
    <h2>The host's hours in {Bookings.zone()}</h2>
    <div :for={{days, at, ends_at} <- Bookings.hours()} class="hours" lang={@locale} dir="auto">
      {Enum.map_join(days, " ", &Dates.day_name(&1, width: :short, locale: @locale))}:
      <bdi>{text(at, "jm", @locale)} – {text(ends_at, "jm", @locale)}</bdi>
    </div>
    <h2 id="months" lang={@locale} dir="auto">
      <.link patch={path(Dates.shift(@day, months: -1))} aria-label="Previous month">‹</.link>
      {text(@day, "yMMMM", @locale)}
      <.link patch={path(Dates.shift(@day, months: 1))} aria-label="Next month">›</.link>
    </h2>
    <div id="month" lang={@locale} dir="auto">
      <b :for={date <- hd(@grid)}>{text(date, "E", @locale)}</b>
      <.link
        :for={date <- List.flatten(@grid)}
        patch={path(date)}
        class={!@slots[date] && "full"}
        aria-current={date == @day && "date"}
      >{date.day}</.link>
    </div>
    <h2>Free on <bdi lang={@locale}>{text(@day, "MMMMEEEEd", @locale)}</bdi></h2>
    <div id="slots" class="row" lang={@locale} dir="auto">
      <button
        :for={slot <- @slots[@day] || []}
        phx-click="book"
        phx-value-start={DateTime.to_iso8601(slot.from)}
        disabled={DateTime.to_iso8601(slot.from) in @booked}
      >
        {Interval.format!(slot, {:skeleton, "jm"}, locale: @locale)}
      </button>
      <span :if={!@slots[@day]}>Nothing.</span>
    </div>
    <table id="report">
      <thead><tr><th>Day</th><th>Bookings</th><th>The week before</th></tr></thead>
      <tbody>
        <tr :for={{{day, count}, {_day, earlier}} <- @report}>
          <td><bdi lang={@locale}>{text(day.from, "MMMEd", @locale)}</bdi></td><td class="count">{count}</td><td class="earlier">{earlier}</td>
        </tr>
      </tbody>
    </table>
    """
  end

  defp path(date), do: "/booking?day=#{date}"

  defp text(value, skeleton, locale),
    do: Gettime.Format.format!(value, {:skeleton, skeleton}, locale: locale)
end
