defmodule Gettime.Interval.Group do
  @moduledoc false
  # Places items in their pieces. The NIF prepends each item to its piece's list, so the items are
  # taken in runs from the last to the first. A run's times are prepared in its turn, and die young.

  alias Gettime.Boundary.{Call, Config, Native, Options, Timestamp}
  alias Gettime.Error

  # Each call copies a tuple of all the lists, so it takes at least as many items as there are
  # lists, and with more than this it runs on a dirty scheduler.
  @inline_lists 4096
  @edge_bytes 8

  @doc "The items of each piece, given the bytes of the pieces' edges and their zone."
  @spec lists(Enumerable.t(), term, {binary, String.t()}, keyword) ::
          {:ok, [list]} | {:error, Error.t()}
  def lists(items, by, {edges, zone}, options) do
    if is_function(by) and not is_function(by, 1),
      do: Options.invalid!(:by, by, "a key or a function of one argument")

    count = div(byte_size(edges), @edge_bytes) - 1
    options = Config.settle(if options[:relative], do: Options.with_now(options), else: options)
    nif = if count > @inline_lists, do: &Native.place_dirty/6, else: &Native.place_inline/6
    size = max(count, @inline_lists)

    items =
      if Enumerable.impl_for(items) && not is_list(items), do: Enum.to_list(items), else: items

    items
    |> runs(size, size, [items])
    |> Enum.reduce(Tuple.duplicate([], count), fn run, lists ->
      call = fn pending, lists ->
        Call.run(options, &nif.(run, pending, lists, edges, zone, &1))
      end

      place(times(run, 0, [], size, by, options), lists, call)
    end)
    |> then(&{:ok, Tuple.to_list(&1)})
  catch
    {__MODULE__, %Error{} = error} -> {:error, error}
  end

  # The tails of the list at which its runs start, last first.
  defp runs([], _left, _size, starts), do: starts
  defp runs(items, 0, size, starts), do: runs(items, size, size, [items | starts])
  defp runs([_ | rest], left, size, starts), do: runs(rest, left - 1, size, starts)

  defp runs(other, _left, _size, _starts),
    do: refuse(:unsupported_value, "the items are not a list or an enumerable", other)

  defp place({0, _times}, lists, _call), do: lists

  defp place(pending, lists, call) do
    case call.(pending, lists) do
      {:ok, {pending, lists}} -> place(pending, lists, call)
      {:error, error} -> throw({__MODULE__, error})
    end
  end

  defp times([item | rest], count, times, size, by, options) when count < size,
    do: times(rest, count + 1, [prepare(time(item, by), options) | times], size, by, options)

  defp times(_items, count, times, _size, _by, _options), do: {count, times}

  @compile {:inline, time: 2, prepare: 2}

  defp time(item, nil), do: item
  defp time(item, by) when is_function(by), do: by.(item)

  defp time(item, key) do
    case item do
      %{^key => time} -> time
      %{} -> refuse(:missing_field, "an item has no #{Error.describe(key)}", item)
      _ -> refuse(:not_a_row, "an item is not a map; pass by: a function", item)
    end
  end

  defp prepare(nil, _options), do: nil
  defp prepare(time, options), do: Timestamp.prepare(time, options)

  @spec refuse(atom, String.t(), term) :: no_return
  defp refuse(reason, message, item),
    do: throw({__MODULE__, Error.new(reason, "#{message}: #{Error.describe(item)}")})
end
