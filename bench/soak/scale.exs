defmodule Soak.Scale do
  @moduledoc false
  # Time and memory per item at one and ten million items.

  @zone "America/New_York"

  def run do
    [{time, bytes}, {more_time, more_bytes}] = Enum.map([1_000_000, 10_000_000], &batch/1)
    [peak, later_peak] = Enum.map([1_000_000, 10_000_000], &stream/1)

    [
      {more_time <= 1.5 * time,
       "a batch takes #{time} ns an item at 1 million, and #{more_time} at 10"},
      {more_bytes <= 1.5 * bytes,
       "its process holds #{bytes} bytes an item at 1 million, and #{more_bytes} at 10"},
      # A small heap grows in steps of 1.6, and one step is chance.
      {later_peak <= 2 * peak,
       "a stream's process peaks at #{peak} bytes over 1 million, and #{later_peak} over 10"}
    ]
  end

  # The median of five, each in a new process. Memory is the heap as the call returns: the input,
  # the result and whatever garbage is left.
  defp batch(count) do
    runs =
      for _ <- 1..5 do
        apart(fn ->
          items = Enum.map(1..count, &(&1 * 173))
          touch_and_free(count * 256)
          {microseconds, {:ok, texts}} = :timer.tc(fn -> Gettime.convert_batch(items, @zone) end)
          {div(microseconds * 1000, count), div(memory(), length(texts))}
        end)
      end

    runs |> Enum.sort() |> Enum.at(2)
  end

  # A virtual machine's host takes idle pages back, and their next fault costs several times as
  # much. Without this, only the smaller batch would run on pages that were just in use.
  defp touch_and_free(bytes),
    do: apart(fn -> byte_size(:binary.copy(<<0::unit(8)-size(4096)>>, div(bytes, 4096))) end)

  defp stream(count) do
    apart(fn ->
      1..count
      |> Gettime.stream(@zone)
      |> Stream.take_every(div(count, 1000) + 1)
      |> Enum.reduce(0, fn {:ok, _}, peak -> max(peak, memory()) end)
    end)
  end

  defp memory, do: elem(Process.info(self(), :memory), 1)
  defp apart(fun), do: fun |> Task.async() |> Task.await(:infinity)
end
