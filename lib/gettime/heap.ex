defmodule Gettime.Heap do
  @moduledoc false
  # Grows the caller's heap in one step. Left to itself, a large heap grows by a fifth at a time,
  # and each step copies it while holding a core.

  @doc "Makes room for so many words, unless the process has a `:max_heap_size`."
  @spec reserve(non_neg_integer) :: :ok
  def reserve(words) do
    with {:garbage_collection, settings} <- Process.info(self(), :garbage_collection),
         %{size: 0} <- settings[:max_heap_size] do
      usual = Process.flag(:min_heap_size, max(words, settings[:min_heap_size]))
      # What survives the first collection leaves for the old heap in the second.
      for _ <- 1..2, free_words() < words, do: :erlang.garbage_collect(self(), type: :minor)
      Process.flag(:min_heap_size, usual)
    end

    :ok
  end

  defp free_words do
    {:garbage_collection_info, info} = Process.info(self(), :garbage_collection_info)
    info[:heap_block_size] - info[:heap_size] - info[:stack_size]
  end
end
