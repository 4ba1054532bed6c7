defmodule Gettime.Interval.Group do
  @moduledoc false
  # Places items in their pieces. The NIF prepends each item to its piece's list, so the items are
  # taken from the last to the first. Their times are prepared a few at a time, and so die young.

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
    place = fn items, times, lists -> &nif.(&1, items, times, lists, edges, zone) end
    job = {place, by, max(count, @inline_lists), options}
    continue(reverse(items), [], Tuple.duplicate([], count), job)
  catch
    {__MODULE__, %Error{} = error} -> {:error, error}
  end

  # `:lists.reverse/1` can hold a scheduler for milliseconds.
  defp reverse(items), do: Enum.reduce(items, [], &[&1 | &2])

  defp continue([], _times, lists, _job), do: {:ok, Tuple.to_list(lists)}

  defp continue(items, [], lists, {_place, by, count, options} = job),
    do: continue(items, times(items, count, by, options), lists, job)

  defp continue(items, times, lists, {place, _by, _count, options} = job) do
    with {:ok, {items, times, lists}} <- Call.run(options, place.(items, times, lists)),
         do: continue(items, times, lists, job)
  end

  defp times([item | rest], count, by, options) when count > 0,
    do: [prepare(time(item, by), options) | times(rest, count - 1, by, options)]

  defp times(_items, _count, _by, _options), do: []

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
