defmodule Events.Chart do
  @moduledoc "Draws an `Events.Report`: its heading, its comparison and its bars."
  use Phoenix.Component

  alias Gettime.Interval

  @units [
    minutes: {"minute", "jm"},
    hours: {"hour", "MMMdj"},
    days: {"day", "MMMd"},
    weeks: {"week", "MMMd"},
    months: {"month", "yMMM"},
    quarters: {"quarter", "yQQQ"},
    years: {"year", "y"}
  ]

  attr(:report, :map, required: true)
  attr(:locale, :string, required: true)

  @spec summary(map) :: Phoenix.LiveView.Rendered.t()
  def summary(%{report: %{step: [{unit, size}]} = report, locale: locale} = assigns) do
    {name, skeleton} = @units[unit]
    bars = for {piece, count} <- report.bars, do: {label(piece, unit, skeleton, locale), count}

    assigns =
      assign(assigns,
        bars: bars,
        per: if(size == 1, do: name, else: "#{size} #{unit}"),
        tallest: Enum.max([1 | Enum.map(bars, &elem(&1, 1))])
      )

    ~H"""
    <h2 id="period"><bdi lang={@locale}>{heading(@report.period, @locale)}</bdi></h2>
    <p id="comparison">
      <b>{@report.total}</b> in this period, against <b>{@report.earlier_total}</b> in
      <bdi lang={@locale}>{heading(@report.earlier, @locale)}</bdi>
    </p>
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
        <bdi lang={@locale}>{elem(hd(@bars), 0)}</bdi>
        <bdi lang={@locale}>{elem(List.last(@bars), 0)}</bdi>
        <span>Events per {@per}, without repeats</span>
      </figcaption>
    </figure>
    """
  end

  # A minute or an hour is named by its start.
  defp label(piece, unit, skeleton, locale) when unit in [:minutes, :hours],
    do: Gettime.Format.format!(piece.from, {:skeleton, skeleton}, locale: locale)

  defp label(piece, _unit, skeleton, locale),
    do: Interval.format!(piece, {:skeleton, skeleton}, locale: locale)

  defp heading(period, locale) do
    days? = Enum.all?([period.from, period.until], &(&1 == Gettime.Dates.beginning_of(&1, :day)))
    skeleton = if days?, do: "yMMMMd", else: "yMMMdjm"
    Interval.format!(period, {:skeleton, skeleton}, locale: locale)
  end
end
