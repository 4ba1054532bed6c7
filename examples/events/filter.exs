defmodule Events.Filter do
  @moduledoc "The filter box: any period, and the heading and the chart that it makes."
  use Phoenix.Component

  alias Gettime.Interval

  @most_bars 100
  @bars [day: "MMMd", month: "yMMM", year: "y"]

  @doc "Parses a period in the current zone and locale."
  @spec parse(String.t()) :: {:ok, Interval.t()} | {:error, Gettime.Error.t()}
  def parse(""), do: parse("now-1M/M to now+1y/y")
  def parse(text), do: Interval.parse(text, week_start: :locale)

  attr(:text, :string, required: true)
  attr(:error, :string, default: nil)

  @spec box(map) :: Phoenix.LiveView.Rendered.t()
  def box(assigns) do
    ~H"""
    <form id="filter" class="row" phx-change="filter" phx-submit="filter">
      <label>
        <span>Show</span>
        <input name="period" value={@text} size="30" placeholder="last week, Q3 2024, Jan 5 – 10" />
      </label>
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
    {unit, bars} = bars(assigns.events, assigns.period, assigns.locale)
    tallest = Enum.max([1 | Enum.map(bars, &elem(&1, 1))])
    assigns = assign(assigns, unit: unit, bars: bars, tallest: tallest)

    ~H"""
    <h2 id="period"><bdi lang={@locale}>{Interval.format!(@period, heading(@period), locale: @locale)}</bdi></h2>
    <figure :if={@bars != []}>
      <div id="chart">
        <div
          :for={{label, count} <- @bars}
          role="img"
          title={"#{label}: #{count}"}
          style={"height: #{div(100 * count, @tallest)}%"}
        >
          <b :if={count > 0}>{count}</b>
        </div>
      </div>
      <figcaption>
        <bdi>{elem(hd(@bars), 0)}</bdi>
        <span>Events per {@unit}</span>
        <bdi>{elem(List.last(@bars), 0)}</bdi>
      </figcaption>
    </figure>
    """
  end

  defp heading(period) do
    if Enum.all?([period.from, period.until], &(&1 == Gettime.Dates.beginning_of(&1, :day))),
      do: {:skeleton, "yMMMMd"},
      else: {:skeleton, "yMMMdjm"}
  end

  defp bars(events, period, locale) do
    Enum.find_value(@bars, {nil, []}, fn {unit, skeleton} ->
      unless period |> Interval.split([{unit, 1}]) |> Enum.at(@most_bars) do
        bars =
          for {piece, events} <- Interval.group!(events, period, [{unit, 1}], by: :starts_at),
              do: {Interval.format!(piece, {:skeleton, skeleton}, locale: locale), length(events)}

        {unit, bars}
      end
    end)
  end
end
