defmodule Bench.Rows.Schedules do
  use Bench.Subject, title: "Schedules"

  def rows do
    [daily, weekly, monthly] =
      Enum.map(~w(FREQ=DAILY FREQ=WEEKLY;BYDAY=MO,WE,FR FREQ=MONTHLY;BYDAY=-1FR), &schedule/1)

    nights =
      Schedule.new!(~D[2024-01-01], at: ~T[22:00:00], ends_at: ~T[06:00:00], timezone: zone())

    week = Interval.of!(now(), :week, timezone: zone())
    year = Interval.of!(now(), :year, timezone: zone())

    [
      {"`new`", dates(), &Schedule.new(&1, on: [:monday], at: ~T[09:00:00], timezone: zone())},
      {"`parse`", [Schedule.to_ical(weekly)], &Schedule.parse/1},
      {"`parse`, words", ["every other Tuesday at 9 until June"],
       &Schedule.parse(&1, now: now(), timezone: zone())},
      {"`parse`, German words", ["jeden letzten Freitag im Monat um 17 Uhr"],
       &Schedule.parse(&1, now: now(), locale: "de")},
      {"`describe`", [weekly], &Schedule.describe/1},
      {"`describe`, in German", [monthly], &Schedule.describe(&1, locale: "de", start: true)},
      {"`to_options`", [weekly], &Schedule.to_options/1},
      {"`to_ical`", [weekly], &Schedule.to_ical/1},
      {"`next`", utc(), &Schedule.next(weekly, &1)},
      {"`next`, in the year 9000", [~D[9000-06-01]], &Schedule.next(weekly, &1)},
      {"`previous`", utc(), &Schedule.previous(weekly, &1)},
      {"`between`, a week", [week], &Enum.to_list(Schedule.between(weekly, &1))},
      {"`between`, a year", [year], &Enum.to_list(Schedule.between(weekly, &1))},
      {"`intervals`, a week", [week], &Enum.to_list(Schedule.intervals(nights, &1))},
      {"`intervals`, a year", [year], &Enum.to_list(Schedule.intervals(nights, &1))},
      {"`stream`, 3 occurrences", [weekly], &Enum.take(Schedule.stream(&1), 3)},
      {"`stream`, 1,000 days", [daily], &Enum.take(Schedule.stream(&1), 1000),
       ical: fn _ -> by_ical("FREQ=DAILY") end},
      {"`stream`, 1,000 last Fridays", [monthly], &Enum.take(Schedule.stream(&1), 1000),
       ical: fn _ -> by_ical("FREQ=MONTHLY;BYDAY=-1FR") end}
    ]
  end

  defp schedule(rule),
    do: Schedule.parse!("DTSTART;TZID=#{zone()}:20140131T090000\nRRULE:#{rule}")

  defp by_ical(rule) do
    start = DateTime.new!(~D[2014-01-31], ~T[09:00:00], zone(), tz())

    "RRULE:#{rule}"
    |> ICal.Recurrence.from_ics()
    |> ICal.Recurrence.stream(start_date: start)
    |> Enum.take(1000)
  end
end
