defmodule Bench.Rows.Dates do
  use Bench.Subject, title: "Dates"

  @day ~D[2024-01-01]

  def rows do
    holidays = for year <- 2015..2027, month <- 1..10, do: Date.new!(year, month, 4)

    [
      {"`shift`, days of a `Date`", dates(), &Dates.shift(&1, days: 3), elixir: &Date.add(&1, 3)},
      {"`shift`, months of a `Date`", dates(), &Dates.shift(&1, months: 3),
       elixir_1_17: &Date.shift(&1, month: 3)},
      {"`shift`, hours in a zone", local(), &Dates.shift(&1, hours: 30),
       tz: &DateTime.add(&1, 30, :hour, tz())},
      {"`shift`, business days", dates(), &Dates.shift(&1, business_days: 5)},
      {"`shift`, business days with 130 holidays", dates(),
       &Dates.shift(&1, [business_days: 5], holidays: holidays)},
      {"`set`", naive(), &Dates.set(&1, hour: 8), timex: &Timex.set(&1, hour: 8)},
      {"`beginning_of`, a `Date`'s week", dates(), &Dates.beginning_of(&1, :week),
       elixir: &Date.beginning_of_week/1},
      {"`beginning_of`, a day in a zone", local(), &Dates.beginning_of(&1, :day),
       tz: &DateTime.new!(DateTime.to_date(&1), ~T[00:00:00], zone(), tz())},
      {"`end_of`, a `Date`'s month", dates(), &Dates.end_of(&1, :month),
       elixir: &Date.end_of_month/1},
      {"`diff`, `Date`s", dates(), &Dates.diff(&1, @day, :day), elixir: &Date.diff(&1, @day)},
      {"`diff`, `DateTime`s", utc(), &Dates.diff(&1, now()), elixir: &DateTime.diff(&1, now())},
      {"`diff`, months in a zone", local(), &Dates.diff(&1, now(), :month),
       timex: {:similar, &Timex.diff(&1, now(), :months)}},
      {"`compare`", utc(), &Dates.compare(&1, now()), elixir: &DateTime.compare(&1, now())},
      {"`before?`, `Date`s", dates(), &Dates.before?(&1, @day),
       elixir: &(Date.compare(&1, @day) == :lt)},
      {"`after?`, `DateTime`s", utc(), &Dates.after?(&1, now()),
       elixir: &(DateTime.compare(&1, now()) == :gt)},
      {"`same?`, a day in a zone", utc(), &Dates.same?(&1, @day, :day, timezone: zone()),
       tz: &(DateTime.to_date(in_zone(&1)) == @day)},
      {"`between?`", dates(), &Dates.between?(&1, @day, ~D[2026-01-01]),
       elixir: &(Date.compare(&1, @day) == :gt and Date.compare(&1, ~D[2026-01-01]) == :lt)},
      {"`iso_week`", dates(), &Dates.iso_week/1,
       elixir: &:calendar.iso_week_number(Date.to_erl(&1))},
      {"`iso_triplet`", dates(), &Dates.iso_triplet/1, timex: &Timex.iso_triplet/1},
      {"`from_iso_triplet`", [{2014, 5, 2}], &Dates.from_iso_triplet/1,
       timex: &Timex.from_iso_triplet/1},
      {"`from_iso_day`", [180], &Dates.from_iso_day(&1, 2015),
       elixir: &Date.add(Date.new!(2015, 1, 1), &1 - 1)},
      {"`week_of_month`", dates(), &Dates.week_of_month/1,
       timex: {:similar, &Timex.week_of_month/1}},
      {"`month_grid`", dates(), &Dates.month_grid/1, elixir: &grid/1},
      {"`century`", dates(), &Dates.century/1, timex: &Timex.century/1},
      {"`to_julian`", utc(), &Dates.to_julian/1, timex: {:similar, &Timex.to_julian/1}},
      {"`normalize`", [{{2023, 2, 31}, {25, -1, 0}}], &Dates.normalize/1},
      {"`day_name`", [1, 7], &Dates.day_name/1, timex: &Timex.day_name/1},
      {"`month_name`", [1, 9], &Dates.month_name/1, timex: &Timex.month_name/1},
      {"`day_to_num`", ["Tuesday"], &Dates.day_to_num/1, timex: &Timex.day_to_num/1},
      {"`month_to_num`", ["March"], &Dates.month_to_num/1, timex: &Timex.month_to_num/1}
    ]
  end

  defp grid(date) do
    first = date |> Date.beginning_of_month() |> Date.beginning_of_week()
    last = date |> Date.end_of_month() |> Date.end_of_week()
    first |> Date.range(last) |> Enum.chunk_every(7)
  end
end
