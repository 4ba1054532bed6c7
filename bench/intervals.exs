# mix run bench/intervals.exs
#
# Times Gettime.Interval.group/4 against Enum.group_by/2 over DateTime.shift_zone!/3, on tz if that
# is on the code path, and from 100,000 rows to a million. docs/intervals.md has the figures.
defmodule Bench.Intervals do
  @moduledoc false

  alias Gettime.Interval

  @zone "America/New_York"
  @rounds 21
  @sizes [10_000, 100_000, 1_000_000]

  def main do
    :rand.seed(:exsss, 2024)
    year = Interval.of!(~D[2024-06-01], :year, timezone: @zone)

    database = if Code.ensure_loaded?(Tz), do: Tz.TimeZoneDatabase, else: Gettime.TimeZoneDatabase

    ours = &Interval.group!(&1, year, [days: 1], by: :at)
    day = &(&1.at |> DateTime.shift_zone!(@zone, database) |> DateTime.to_date())
    theirs = &Enum.group_by(&1, day)

    some = rows(year, 10_000)

    true =
      theirs.(some) == Map.new(ours.(some), fn {d, rows} -> {DateTime.to_date(d.from), rows} end)

    IO.puts("| Rows | group, ns a row | group_by on #{inspect(database)} | Times faster |")
    IO.puts("| --- | --- | --- | --- |")

    for size <- @sizes do
      [fast, slow] = medians(fn -> rows(year, size) end, [ours, theirs], size)
      IO.puts("| #{size} | #{round(fast)} | #{round(slow)} | #{Float.round(slow / fast, 1)} |")
    end
  end

  defp rows(year, count) do
    seconds = DateTime.to_unix(year.from)..(DateTime.to_unix(year.until) - 1)
    for id <- 1..count, do: %{id: id, at: DateTime.from_unix!(Enum.random(seconds))}
  end

  # A process of its own holds each case's rows, and pays for its garbage. They take turns.
  defp medians(rows, funs, size) do
    workers = for fun <- funs, do: {elem(Agent.start_link(rows, timeout: :infinity), 1), fun}

    times =
      for _ <- 1..@rounds do
        for {worker, fun} <- workers,
            do: Agent.get(worker, &elem(:timer.tc(fun, [&1]), 0), :infinity)
      end

    for {worker, _fun} <- workers, do: Agent.stop(worker)
    Enum.zip_with(times, &(Enum.at(Enum.sort(&1), div(@rounds, 2)) * 1000 / size))
  end
end

Bench.Intervals.main()
