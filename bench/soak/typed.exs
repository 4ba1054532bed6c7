defmodule Soak.Typed do
  @moduledoc false
  # What a user can type must be cheap. Each call runs under a cap on its heap, at a usual size and
  # at ten times that.

  alias Gettime.{Interval, Schedule}

  @max_heap_words 12_500_000
  @weeks "\nRRULE:FREQ=YEARLY;BYWEEKNO=#{Enum.join(1..53, ",")};BYSETPOS=1"
  @sparse "\nRRULE:FREQ=SECONDLY;INTERVAL=301;BYSECOND=5;BYMINUTE=7"
  @start "DTSTART:00010101T000000Z"

  def run do
    for {name, size, most_ms, call} <- calls() do
      [usual, tenfold] =
        Enum.map([size, 10 * size], fn it -> milliseconds(fn -> call.(it) end) end)

      {is_number(tenfold) and tenfold < most_ms and tenfold < 20 * max(usual, 0.05),
       "#{name}: #{usual} ms at #{size}, and #{tenfold} ms at ten times that"}
    end
  end

  # {name, the usual size, the most milliseconds at ten times that, call}
  defp calls do
    long =
      "DTSTART:20200101T000000Z\nDURATION:PT1M\nRRULE:FREQ=MINUTELY\nRDATE;VALUE=PERIOD:20100101T000000Z/P7000D"

    minutes =
      &Interval.new!(~U[2024-06-01 00:00:00Z], DateTime.add(~U[2024-06-01 00:00:00Z], 60 * &1))

    many = Schedule.parse!(@start <> String.duplicate(@weeks, 16))

    [
      {"parsing a count of week numbers", 100_000, 10,
       &Schedule.parse("#{@start}#{@weeks};COUNT=#{&1}")},
      {"parsing a sparse count", 100_000, 10, &Schedule.parse("#{@start}#{@sparse};COUNT=#{&1}")},
      {"parsing a weekly count", 100_000, 10,
       &Schedule.parse("#{@start}\nFREQ=WEEKLY;COUNT=#{&1}")},
      {"parsing a count of last Fridays", 100_000, 10,
       &Schedule.parse("#{@start}\nFREQ=MONTHLY;BYDAY=FR;BYSETPOS=-1;COUNT=#{&1}")},
      {"loading a sparse count", 100_000, 10,
       &Gettime.Ecto.Schedule.load("#{@start}#{@sparse};COUNT=#{&1}")},
      {"loading excluded days", 400, 10,
       &Gettime.Ecto.Schedule.load(
         "DTSTART;TZID=Europe/Paris:20240101T090000\nFREQ=DAILY\nEXDATE:#{dates(&1)}"
       )},
      {"occurrences of sixteen rules", 100, 500, &Enum.take(Schedule.stream(many), &1)},
      {"intervals beside one long period", 1440, 100,
       &Schedule.intervals(Schedule.parse!(long), minutes.(&1))},
      {"days of a period of years", 27, 500,
       &Interval.group([], Interval.parse!("past #{&1} years"), days: 1)},
      {"refusing those of too many", 300, 1,
       &Interval.group([], Interval.parse!("past #{&1} years"), days: 1)}
    ]
  end

  defp dates(count),
    do: Enum.map_join(1..count, ",", &Date.to_iso8601(Date.add(~D[2024-01-01], &1), :basic))

  # The median of five, or `:too_big`.
  defp milliseconds(call), do: Enum.at(Enum.sort(for _ <- 1..5, do: capped(call)), 2)

  defp capped(call) do
    {pid, monitor} =
      spawn_monitor(fn ->
        Process.flag(:max_heap_size, %{size: @max_heap_words, error_logger: false})
        exit({:took, elem(:timer.tc(call), 0)})
      end)

    receive do
      {:DOWN, ^monitor, _, ^pid, {:took, microseconds}} -> Float.round(microseconds / 1000, 2)
      {:DOWN, ^monitor, _, ^pid, _killed} -> :too_big
    end
  end
end
