defmodule Gettime.Converter.Heap do
  @moduledoc false
  # Grows the caller's heap in one step. Left to itself, a large heap grows by a fifth at a time,
  # and each step copies it while holding a core.

  @doc "Makes room for so many words, unless the process has a `:max_heap_size`."
  @spec reserve(non_neg_integer) :: :ok
  def reserve(words) do
    with [max_heap_size: %{size: 0}, total_heap_size: used] <-
           Process.info(self(), [:max_heap_size, :total_heap_size]) do
      usual = Process.flag(:min_heap_size, used + words)
      :erlang.garbage_collect(self(), type: :minor)
      Process.flag(:min_heap_size, usual)
    end

    :ok
  end
end
