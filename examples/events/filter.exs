defmodule Events.Filter do
  @moduledoc "The filter box: any period, and the query, the heading and the chart that it makes."
  use Phoenix.Component

  import Ecto.Query

  alias Gettime.Interval

  @most_bars 100
  @bars [days: "MMMd", months: "yMMM", years: "y"]

  @spec default() :: String.t()
  def default, do: "now-1M/M to now+1y/y"

  @spec restrict(Ecto.Queryable.t(), Interval.t()) :: Ecto.Query.t()
  def restrict(query, period),
    do: where(query, [e], e.starts_at >= ^period.from and e.starts_at < ^period.until)

  attr(:text, :string, required: true)
  attr(:error, :string, default: nil)

  @spec box(map) :: Phoenix.LiveView.Rendered.t()
  def box(assigns) do
    ~H"""
    <form id="filter" phx-change="filter" phx-submit="filter">
      Show <input name="period" value={@text} size="30" placeholder="last week, Q3 2024, Jan 5 – 10" />
      <span class="error">{@error}</span>
    </form>
    """
  end

  attr(:period, Interval, required: true)
  attr(:events, :list, required: true)
  attr(:locale, :string, required: true)

  @doc "The period in the reader's language, and its events by local day, or by a longer unit."
  @spec summary(map) :: Phoenix.LiveView.Rendered.t()
  def summary(assigns) do
    bars = bars(assigns.events, assigns.period, assigns.locale)
    assigns = assign(assigns, bars: bars, tallest: Enum.max([1 | Enum.map(bars, &elem(&1, 1))]))

    ~H"""
    <h2 id="period">{Interval.format!(@period, heading(@period), locale: @locale)}</h2>
    <div id="chart">
      <div
        :for={{label, count} <- @bars}
        role="img"
        title={"#{label}: #{count}"}
        style={"height: #{div(100 * count, @tallest)}%"}
      />
    </div>
    """
  end

  defp heading(period) do
    if Enum.all?([period.from, period.until], &(&1 == Gettime.Dates.beginning_of(&1, :day))),
      do: {:skeleton, "yMMMMd"},
      else: {:skeleton, "yMMMdjm"}
  end

  defp bars(events, period, locale) do
    Enum.find_value(@bars, [], fn {unit, skeleton} ->
      unless period |> Interval.split([{unit, 1}]) |> Enum.at(@most_bars) do
        for {piece, events} <- Interval.group!(events, period, [{unit, 1}], by: :starts_at),
            do: {Interval.format!(piece, {:skeleton, skeleton}, locale: locale), length(events)}
      end
    end)
  end
end
