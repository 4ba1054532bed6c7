defmodule Gettime.Converter.Batch do
  @moduledoc false
  # Converts a list in pieces. The NIF ends a piece when its time is up, or at an item that must be
  # prepared here first. It prepends each result, and so reverses the list; preparing reverses it
  # too, so from that item on the list is converted backwards and needs no turning.

  require Gettime.Boundary.Packed

  alias Gettime.Boundary.{Call, Config, Native, Options, Packed, Timestamp}
  alias Gettime.Converter.{Failure, Heap, Single}

  @type plan :: {zone :: term, output :: term, keyword}
  @type result :: {:ok, list} | {:error, index :: non_neg_integer, Native.failure()}

  # Waking a dirty scheduler can cost as much as thousands of items, so the first 4 ms do without.
  @inline_pieces 16
  # A text of up to 48 bytes, and its cells in the list and in the reversed one.
  @words_per_item 12

  @spec text(term, term, term, term) :: Single.result([String.t()])
  def text(timestamps, zone, format, opts) do
    {format, options} = Single.output(format, Options.check!(opts, Single.text_options()))
    texts(timestamps, {Single.zone(zone), format, Single.with_locale(options, format)})
  end

  @spec texts(term, plan) :: Single.result([String.t()])
  def texts([], _plan), do: {:ok, []}

  def texts(timestamps, {zone, format, options} = plan) do
    with {:error, index, failure} <- forwards(timestamps, begin(plan, timestamps)),
         do: Failure.new(failure, at(timestamps, index), zone, format, options)
  end

  @doc "Converts prepared items that stand in reverse, and gives the results or the first error."
  @spec backwards(list, plan) :: result
  def backwards([], _plan), do: {:ok, []}

  def backwards(reversed, {zone, output, options}) do
    plan = {zone, output, options ++ [prepared: true]}

    case continue(reversed, [], begin(plan, reversed), @inline_pieces) do
      {:ok, [], results, _plan, _pieces} ->
        {:ok, results}

      # This is the last error. The items before it, which are still to do, may hold an earlier one.
      {failure, [_failed | before], _results, plan, _pieces} ->
        with {:ok, results} <- forwards(:lists.reverse(before), plan),
             do: {:error, count(results, 0), failure}
    end
  end

  defp forwards(list, plan) do
    case continue(list, [], plan, @inline_pieces) do
      {:ok, [], results, _plan, pieces} ->
        {:ok, reverse(results, [], pieces)}

      {:unprepared, rest, results, {zone, output, options}, pieces} ->
        options = Config.foresee(options, :custom_formats, :settled)

        case rest
             |> Timestamp.prepare_reversed([], options)
             |> backwards({zone, output, options}) do
          {:ok, later} -> {:ok, reverse(results, later, pieces)}
          {:error, index, failure} -> {:error, count(results, index), failure}
        end

      {failure, _rest, results, _plan, _pieces} ->
        {:error, count(results, 0), failure}
    end
  end

  defp continue(list, results, {zone, output, options}, pieces) do
    nif =
      if pieces > 0,
        do: &Native.convert_inline(list, results, zone, output, &1),
        else: &Native.convert_dirty(list, results, zone, output, &1)

    case Call.settle(options, nif) do
      {{rest, results, :ok}, options} when rest != [] ->
        if pieces == 1, do: Heap.reserve(count(rest, 0) * @words_per_item)
        continue(rest, results, {zone, output, options}, max(pieces - 1, 0))

      {{rest, results, status}, options} ->
        {status, rest, results, {zone, output, options}, pieces}

      {failure, options} ->
        {failure, list, results, {zone, output, options}, pieces}
    end
  end

  defp reverse([], reversed, _pieces), do: reversed
  defp reverse(list, reversed, pieces) when pieces > 0, do: :lists.reverse(list, reversed)

  defp reverse(list, reversed, 0) do
    {rest, reversed} = Native.reverse_dirty(list, reversed, [])
    reverse(rest, reversed, 0)
  end

  defp begin({zone, output, options}, list) do
    options = if options[:relative], do: Options.with_now(options), else: options
    {zone, output, foresee(list, options)}
  end

  # What the first item is sure to need is read now, or a whole piece might run on a wrong default.
  defp foresee([nil | rest], options), do: foresee(rest, options)

  defp foresee([packed | _], options) when Packed.naive?(packed),
    do: Config.foresee(options, :default_db_timezone, :db_timezone)

  defp foresee([string | _], options) when is_binary(string),
    do: Config.foresee(options, :custom_formats, :settled)

  defp foresee(_list, options), do: options

  # These take improper lists too, whose tail the NIF then refuses. And `length/1` can hold a
  # scheduler for milliseconds where the cells lie scattered.
  defp count([_ | rest], count), do: count(rest, count + 1)
  defp count(_tail, count), do: count

  defp at([item | _], 0), do: item
  defp at([_ | rest], index), do: at(rest, index - 1)
  defp at(tail, _index), do: tail
end
