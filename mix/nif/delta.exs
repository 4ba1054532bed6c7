defmodule Mix.Gettime.Delta do
  @moduledoc false
  # Describes a binary as new bytes and ranges of another. The libraries share their locale and
  # zone data, but megabytes apart, and zlib looks back only 32 KiB.

  @type t :: [binary | :binary.part()]

  @block 32

  @spec new(binary, binary) :: t
  def new(base, binary) do
    # From the end, so that a repeated block keeps its first place, where its run starts.
    blocks =
      for index <- (div(byte_size(base), @block) - 1)..0//-1, into: %{} do
        {binary_part(base, index * @block, @block), index * @block}
      end

    scan(binary, 0, base, blocks)
  end

  @spec expand(t, binary) :: binary
  def expand(delta, base) do
    IO.iodata_to_binary(
      for part <- delta, do: if(is_binary(part), do: part, else: :binary.part(base, part))
    )
  end

  defp scan(rest, at, _base, _blocks) when at + @block > byte_size(rest), do: [rest]

  defp scan(rest, at, base, blocks) do
    case Map.get(blocks, binary_part(rest, at, @block)) do
      nil ->
        scan(rest, at + 1, base, blocks)

      start ->
        size = :binary.longest_common_prefix([from(rest, at), from(base, start)])
        [binary_part(rest, 0, at), {start, size} | scan(from(rest, at + size), 0, base, blocks)]
    end
  end

  defp from(binary, at), do: binary_part(binary, at, byte_size(binary) - at)
end
