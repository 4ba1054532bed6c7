defmodule Gettime.Interval.Group do
  @moduledoc false
  # Places items in their pieces: a batch finds each one's index, and the NIF then makes the lists.

  alias Gettime.Boundary.{Call, Config, Native, Options}
  alias Gettime.Converter.Batch
  alias Gettime.Error

  # More items or pieces than this are distributed on a dirty scheduler.
  @inline_size 10_000
  @edge_bytes 8

  @doc "The items of each piece, given the bytes of the pieces' edges and their zone."
  @spec lists(Enumerable.t(), term, {binary, String.t()}, keyword) ::
          {:ok, [list]} | {:error, Error.t()}
  def lists(items, by, {edges, zone}, options) do
    items =
      if Enumerable.impl_for(items) && not is_list(items), do: Enum.to_list(items), else: items

    {times, size} = times(items, by, [], 0)
    count = div(byte_size(edges), @edge_bytes) - 1

    nif =
      if size + count > @inline_size,
        do: &Native.distribute_dirty/4,
        else: &Native.distribute_inline/4

    case Batch.gathered(times, {zone, [edges], Config.with_locale(options)}) do
      {:ok, indexes} -> Call.run([], &nif.(items, indexes, count, &1))
      {:error, _index, failure} -> Call.result(failure)
    end
  catch
    {__MODULE__, %Error{} = error} -> {:error, error}
  end

  @doc "The values of `{index, value}` pairs by their index."
  @spec by_index!(term) :: map
  def by_index!(pairs) when length(pairs) >= 0 do
    Enum.reduce(pairs, %{}, fn
      {nil, _value}, values ->
        values

      {index, _value} = pair, values when is_map_key(values, index) ->
        Options.invalid!(:pairs, pair, "one for each index")

      {index, value}, values when is_integer(index) ->
        Map.put(values, index, value)

      other, _values ->
        Options.invalid!(:pairs, other, "{index, value} pairs")
    end)
  end

  def by_index!(other) do
    if is_map(other) and Enumerable.impl_for(other),
      do: by_index!(Enum.to_list(other)),
      else: Options.invalid!(:pairs, other, "a list or a map")
  end

  defp times([item | rest], by, times, size),
    do: times(rest, by, [time(item, by) | times], size + 1)

  defp times([], _by, times, size), do: {times, size}

  defp times(other, _by, _times, _size),
    do: refuse(:unsupported_value, "expected a list or an enumerable", other)

  defp time(item, nil), do: item
  defp time(item, by) when is_function(by), do: by.(item)

  defp time(item, key) do
    case item do
      %{^key => time} -> time
      %{} -> refuse(:missing_field, "expected an item with #{Error.describe(key)}", item)
      _ -> refuse(:not_a_row, "expected a map, or a function as by:", item)
    end
  end

  @spec refuse(atom, String.t(), term) :: no_return
  defp refuse(reason, message, item),
    do: throw({__MODULE__, Error.new(reason, "#{message}, got: #{Error.describe(item)}")})
end
