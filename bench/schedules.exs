# mix run bench/schedules.exs
#
# Times Gettime.Schedule beside the ical package, if that and tz are on the code path, and the set
# operations of Gettime.Interval. docs/schedules.md has the figures.
Code.require_file("support/measure.exs", __DIR__)

defmodule Bench.Schedules do
  @moduledoc false

  alias Gettime.{Interval, Schedule}

  @compile {:no_warn_undefined, ICal.Recurrence}
  @zone "Europe/Berlin"
  @rules ["FREQ=DAILY", "FREQ=WEEKLY;BYDAY=MO,WE,FR", "FREQ=MONTHLY;BYDAY=-1FR"]
  @count 1000

  def main do
    items = Enum.to_list(1..@count)
    if Code.ensure_loaded?(Tz), do: Calendar.put_time_zone_database(Tz.TimeZoneDatabase)

    streams =
      for rule <- @rules,
          {name, stream} <- streams(rule),
          do: {name, items, fn _ -> Enum.take(stream, @count) end}

    calls =
      for name <- [:next, :previous],
          day <- [~D[2024-06-01], ~D[9000-06-01]],
          weekly = schedule(Enum.at(@rules, 1)),
          do:
            {"#{name} in #{day.year}", items,
             &Enum.map(&1, fn _ -> apply(Schedule, name, [weekly, day]) end)}

    sets =
      for size <- [10_000, 100_000] do
        list =
          for _ <- 1..size, from = :rand.uniform(100 * size), do: Interval.new!(from, from + 50)

        {"subtract, an interval of #{size}", list,
         &apply(Interval, :subtract, Enum.chunk_every(&1, div(size, 2)))}
      end

    for group <- [streams ++ calls, sets],
        times = Bench.Measure.run(group),
        {name, _, _} <- group do
      ratio =
        if peer = times["ical, #{name}"],
          do: ", #{Float.round(peer / times[name], 1)} times as fast"

      IO.puts("#{name}: #{round(times[name])} ns#{ratio}")
    end
  end

  defp schedule(rule), do: Schedule.parse!("DTSTART;TZID=#{@zone}:20240126T090000\nRRULE:#{rule}")

  defp streams(rule) do
    ours = Schedule.stream(schedule(rule))

    if Code.ensure_loaded?(ICal.Recurrence) do
      start = Enum.at(ours, 0)

      theirs =
        ICal.Recurrence.stream(ICal.Recurrence.from_ics("RRULE:#{rule}"), start_date: start)

      # A fast wrong answer is no result.
      true = Enum.take(theirs, 100) == Enum.take(ours, 100)
      [{rule, ours}, {"ical, #{rule}", theirs}]
    else
      [{rule, ours}]
    end
  end
end

Bench.Schedules.main()
