defmodule Bench.Measure do
  @moduledoc false
  # Times cases in many short turns, so that a noisy moment falls on all of them alike.

  @rounds 51
  # About one pass of the baseline, so that a turn's cold start weighs the same on every case.
  @turn_microseconds 35_000

  @doc "The median nanoseconds per item of each `{name, items, fun}`, by name."
  def run(cases) do
    # A process of its own holds each case's input, and pays for its garbage and no other's.
    workers =
      for {name, items, fun} <- cases do
        {:ok, worker} =
          Agent.start_link(fn -> {items, fun, passes(items, fun)} end, timeout: :infinity)

        {name, worker}
      end

    samples =
      for _ <- 1..@rounds,
          {name, worker} <- workers,
          do: {name, Agent.get(worker, &turn/1, :infinity)}

    samples
    |> Enum.group_by(&elem(&1, 0), &elem(&1, 1))
    |> Map.new(fn {name, times} -> {name, times |> Enum.sort() |> Enum.at(div(@rounds, 2))} end)
  end

  defp passes(items, fun) do
    best = Enum.min(for _ <- 1..3, do: elem(:timer.tc(fn -> fun.(items) && nil end), 0))
    max(round(@turn_microseconds / max(best, 1)), 1)
  end

  defp turn({items, fun, passes}) do
    start = System.monotonic_time(:nanosecond)
    Enum.each(1..passes, fn _ -> fun.(items) end)
    (System.monotonic_time(:nanosecond) - start) / (passes * length(items))
  end
end
