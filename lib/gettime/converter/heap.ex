defmodule Gettime.Converter.Heap do
  @moduledoc false
  # Grows the caller's heap in one step. Left to itself, a large heap grows by a fifth at a time,
  # and each step copies it while holding a core.

  @doc "Makes room for so many words, unless the process has a `:max_heap_size`."
  @spec reserve(non_neg_integer) :: :ok
  def reserve(words) do
    {:garbage_collection, usual} = Process.info(self(), :garbage_collection)

    if usual[:max_heap_size].size == 0 do
      # A process over its allowance of binaries gets a full collection every other time.
      binaries = 2 * (usage(:bin_vheap_size) + usage(:bin_old_vheap_size))
      flags = [min_heap_size: words, min_bin_vheap_size: binaries]
      for {flag, size} <- flags, do: Process.flag(flag, max(size, usual[flag]))
      # What is alive makes way for the old heap only at its second collection.
      for _ <- 1..3, free_words() < words, do: :erlang.garbage_collect(self(), type: :minor)
      for {flag, _} <- flags, do: Process.flag(flag, usual[flag])
    end

    :ok
  end

  defp free_words, do: usage(:heap_block_size) - usage(:heap_size) - usage(:stack_size)

  defp usage(key), do: elem(Process.info(self(), :garbage_collection_info), 1)[key]
end
