defmodule Gettime.Converter.Batch do
  @moduledoc false
  # Converts a list in pieces. The NIF ends a piece when its time is up, or at an item that must be
  # prepared here first. It prepends each result, and so reverses the list.

  alias Gettime.Boundary.{Call, Config, Native, Options, Timestamp}
  alias Gettime.Converter.{Failure, Heap, Single}

  # Waking a dirty scheduler can cost as much as thousands of items, so the first 4 ms do without.
  @inline_pieces 16
  # About as many structs as one piece converts, inline and on a dirty scheduler.
  @inline_items 4000
  @dirty_items 50_000
  # A text of up to 48 bytes, and its cells in the list and in the reversed one.
  @words_per_item 12

  @spec text(term, term, term, term) :: Single.result([String.t()])
  def text(timestamps, zone, format, opts) do
    {format, options} = Single.output(format, Options.check!(opts, Single.text_options()))
    texts(timestamps, {Single.zone(zone), format, Single.with_locale(options, format)})
  end

  @spec texts(term, {term, term, keyword}) :: Single.result([String.t()])
  def texts(timestamps, plan) do
    with {:error, _index, failure} <- run(timestamps, plan), do: failure
  end

  @doc "The NIF's result for each timestamp, or the index and failure of the first bad one."
  @spec run(term, {term, term, keyword}) :: {:ok, list} | {:error, non_neg_integer, Failure.t()}
  def run([], _plan), do: {:ok, []}

  def run(list, {zone, output, options}) do
    options = if options[:relative], do: Options.with_now(options), else: options

    case continue(list, [], {zone, output, foresee(list, options)}, @inline_pieces) do
      {:ok, results, 0} ->
        {:ok, reverse_dirty(results, [])}

      {:ok, results, _pieces} ->
        {:ok, :lists.reverse(results)}

      {failure, results, _pieces} ->
        index = count(results, 0)
        {:error, index, Failure.new(failure, at(list, index), zone, output, options)}
    end
  end

  defp continue(list, results, {zone, output, options}, pieces) do
    nif =
      if pieces > 0,
        do: &Native.convert_inline(&1, list, results, zone, output),
        else: &Native.convert_dirty(&1, list, results, zone, output)

    case Call.settle(nif.(options), options, nif) do
      {{rest, results, status}, options} when rest != [] and is_atom(status) ->
        # A piece that converted nothing took no time.
        left = if results == [], do: pieces, else: max(pieces - 1, 0)
        if {pieces, left} == {1, 0}, do: Heap.reserve(count(rest, 0) * @words_per_item)

        {rest, options} =
          if status == :ok, do: {rest, options}, else: prepare(rest, options, left)

        continue(rest, results, {zone, output, options}, left)

      {{_rest, results, status}, _options} ->
        {status, results, pieces}

      {failure, _options} ->
        {failure, results, pieces}
    end
  end

  defp prepare(list, options, pieces) do
    options = Config.foresee(options, :custom_formats, :settled)
    count = if pieces > 0, do: @inline_items, else: @dirty_items
    {Timestamp.prepare_list(list, count, options), options}
  end

  defp reverse_dirty([], reversed), do: reversed

  defp reverse_dirty(list, reversed) do
    {rest, reversed} = Native.reverse_dirty([], list, reversed)
    reverse_dirty(rest, reversed)
  end

  # What the first item is sure to need is read now, or a whole piece might run on a wrong default.
  defp foresee([nil | rest], options), do: foresee(rest, options)

  defp foresee([%NaiveDateTime{} | _], options),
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
