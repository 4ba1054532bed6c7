defmodule Bench.Rows.Intervals do
  use Bench.Subject, title: "Intervals"

  def rows do
    week = Interval.of!(now(), :week, timezone: zone())
    year = Interval.of!(now(), :year, timezone: zone())

    [
      {"`new`", [now()], &Interval.new(&1, ~U[2025-01-01 00:00:00Z])},
      {"`of`", utc(), &Interval.of(&1, :month)},
      {"`parse`, dates", ["Jan 5 - 10, 2024"], &Interval.parse/1},
      {"`parse`, date math", ["now-7d/d to now/d"], &Interval.parse(&1, clock())},
      {"`parse`, whole days a period back", ["last 7 days"],
       &Interval.parse(&1, [whole: true, periods_back: 1] ++ clock())},
      {"`step`", [week, year], &Interval.step/1},
      {"`duration`", [week], &Interval.duration/1},
      {"`compare`", [week], &Interval.compare(&1, year)},
      {"`from_dates`", [Date.range(~D[2024-01-05], ~D[2024-01-10])], &Interval.from_dates/1},
      {"`to_dates`", [week], &Interval.to_dates/1},
      {"`format`", [week], &Interval.format/1},
      {"`to_iso8601`", [week], &Interval.to_iso8601/1,
       elixir: &(DateTime.to_iso8601(&1.from) <> "/" <> DateTime.to_iso8601(&1.until))},
      {"`in_zone`", [week], &Interval.in_zone(&1, "Asia/Tokyo"),
       tz:
         {:similar,
          &{DateTime.shift_zone!(&1.from, "Asia/Tokyo", tz()),
           DateTime.shift_zone!(&1.until, "Asia/Tokyo", tz())}}},
      {"`shift`", [week], &Interval.shift(&1, years: -1)},
      {"`previous`", [week], &Interval.previous/1},
      {"`contains?`", utc(), &Interval.contains?(year, &1),
       elixir:
         &(DateTime.compare(&1, year.from) != :lt and DateTime.compare(&1, year.until) == :lt)},
      {"`overlaps?`", [week], &Interval.overlaps?(year, &1),
       elixir:
         &(DateTime.compare(&1.from, year.until) == :lt and
             DateTime.compare(year.from, &1.until) == :lt)},
      {"`intersection`", [week], &Interval.intersection(year, &1)},
      {"`merge`, 2 intervals", [spans(2, 0)], &Interval.merge/1},
      {"`merge`, 10,000 intervals", fn -> [spans(10_000, 0)] end, &Interval.merge/1},
      {"`subtract`, 2 from 2", [{spans(2, 0), spans(2, 900)}],
       &Interval.subtract(elem(&1, 0), elem(&1, 1))},
      {"`subtract`, 5,000 from 5,000", fn -> [{spans(5000, 0), spans(5000, 900)}] end,
       &Interval.subtract(elem(&1, 0), elem(&1, 1))},
      {"`split`, 7 days", [week], &Enum.to_list(Interval.split(&1, days: 1))},
      {"`split`, 366 days", [year], &Enum.to_list(Interval.split(&1, days: 1))},
      {"`fill`, 7 days", [week], &Interval.fill([{1, 7}], &1, [days: 1], default: 0)},
      {"`fill`, 366 days", [year], &Interval.fill([{1, 7}], &1, [days: 1], default: 0)},
      {"`group`, 10 rows in 7 days", [records(week, 10)],
       &Interval.group(&1, week, [days: 1], by: :at), tz: {:similar, &by_day/1}},
      {"`group`, 10,000 rows in 366 days", [records(year, 10_000)],
       &Interval.group(&1, year, [days: 1], by: :at), tz: {:similar, &by_day/1}}
    ]
  end

  defp spans(count, later),
    do: for(at <- seconds(count), do: Interval.new!(at + later, at + later + 3600))

  defp records(%{from: from, until: until}, count),
    do:
      for(
        at <- seconds(count),
        do: %{
          at: DateTime.from_unix!(DateTime.to_unix(from) + rem(at, DateTime.diff(until, from)))
        }
      )

  defp by_day(records), do: Enum.group_by(records, &DateTime.to_date(in_zone(&1.at)))
end
