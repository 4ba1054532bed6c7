defmodule Soak.Ticker do
  @moduledoc false
  # How late a 1 ms timer fires while million-item batches run on every core.

  @ticks 5000

  def run do
    idle = lateness()

    for {name, form} <- [
          integers: & &1,
          DateTimes: &DateTime.from_unix!/1,
          strings: &DateTime.to_iso8601(DateTime.from_unix!(&1))
        ] do
      workers = for _ <- 1..System.schedulers_online(), do: start_worker(form)
      loaded = lateness()
      batches = workers |> Enum.map(&stop_worker/1) |> Enum.sum()

      {loaded < 5 and batches > 0,
       "99th percentile #{loaded} ms late during #{batches} batches of #{name}; #{idle} ms when idle"}
    end
  end

  defp start_worker(form) do
    parent = self()

    task =
      Task.async(fn ->
        items = Enum.map(1..1_000_000, &form.(&1 * 1709))
        send(parent, :ready)
        convert(items, 0)
      end)

    receive do: (:ready -> task)
  end

  defp stop_worker(task) do
    send(task.pid, :stop)
    Task.await(task, :infinity)
  end

  defp convert(items, count) do
    {:ok, _} = Gettime.convert_batch(items, "America/New_York")
    receive do: (:stop -> count + 1), after: (0 -> convert(items, count + 1))
  end

  defp lateness do
    delays =
      for _ <- 1..@ticks do
        due = System.monotonic_time(:millisecond) + 1
        Process.send_after(self(), :tick, due, abs: true)
        receive do: (:tick -> System.monotonic_time(:microsecond) - due * 1000)
      end

    Float.round(Enum.at(Enum.sort(delays), div(@ticks * 99, 100)) / 1000, 2)
  end
end
