defmodule Gettime.Converter.Batch do
  @moduledoc false
  # Converts a list. It is prepared one chunk at a time, so that the prepared forms are collected
  # early, and the NIF converts a chunk in as many calls as its time limit takes.

  require Gettime.Boundary.Timestamp

  alias Gettime.Boundary.{Call, CustomFormats, Native, Timestamp}
  alias Gettime.Converter.{Failure, Heap, Single}
  alias Gettime.Error

  @type result :: {:ok, list} | {:error, index :: non_neg_integer, Native.failure()}

  # The bits of the core's `SharedOrder` before a batch's first date.
  @no_order_yet 1
  # So few instants share no date order, and take less time than a batch's set-up.
  @few_items 6
  @inline_calls 32
  @unpinned_items 64
  @inline_items 1024
  @dirty_items 16_384
  # A text of up to 48 bytes, and its cells in the list and in the reversed one.
  @words_per_item 12

  @spec texts(term, Single.plan()) :: Single.result([String.t()])
  def texts(other, plan) when not is_list(other) do
    message = "expected a list of timestamps, got: #{Error.describe(other)}"
    Failure.new({:error, :unsupported_value, message, nil}, other, plan)
  end

  def texts(timestamps, plan) do
    case reversed(timestamps, plan, false) do
      {:ok, texts} -> {:ok, :lists.reverse(texts)}
      {:error, index, failure} -> Failure.new(failure, at(timestamps, index), plan)
    end
  end

  @doc """
  The results of values that were gathered last first, in their first order. That spares two
  reversals, which gains 40% on `convert_fields`. The result of `nil` or of an unloaded
  association is `nil`.
  """
  @spec gathered(list, Single.plan()) :: result
  def gathered(values, plan) do
    # Run again in input order, to report the first error.
    with {:error, _, _} = last <- reversed(values, plan, true),
         {:ok, _} <- reversed(:lists.reverse(values), plan, true),
         do: last
  end

  @doc "The fields of a column's values, or `nil`, from the last cell to the first."
  @spec parsed(term, keyword) :: result
  def parsed(cells, options), do: together(cells, {nil, :parsed, options}, true)

  defp reversed([], _plan, _nil?), do: {:ok, []}

  defp reversed(list, {_zone, output, _options} = plan, nil?) do
    if not is_list(output) and few_instants?(list, @few_items),
      do: singly(list, [], plan),
      else: together(list, plan, nil?)
  end

  defp few_instants?([%module{} | rest], left)
       when module in [DateTime, NaiveDateTime] and left > 0,
       do: few_instants?(rest, left - 1)

  defp few_instants?(rest, _left), do: rest == []

  defp singly([], results, _plan), do: {:ok, results}

  defp singly([item | rest], results, {zone, output, options}) do
    value = Timestamp.prepare(item, options)
    nif = &Native.convert(value, zone, output, &1)

    case Call.resume(nif.(options), options, nif) do
      {{:error, _, _, _} = failure, _options} -> {:error, length(results), failure}
      {result, options} -> singly(rest, [result | results], {zone, output, options})
    end
  end

  # A short list is nearly always converted in one call, which needs nothing pinned.
  defp together(list, {zone, output, options}, nil?) do
    options = CustomFormats.pin(options)
    options = if drop(list, @unpinned_items) == [], do: options, else: Call.pin(options)
    pass(list, @no_order_yet, {zone, output, options}, nil?)
  end

  # The list is converted again if a date rules out the order that earlier ones were parsed in.
  defp pass(list, order, {zone, output, options} = plan, nil?) do
    case chunks(list, {[], order}, @inline_calls, plan, nil?) do
      {:again, order} -> pass(list, order, plan, nil?)
      :unpinned -> pass(list, order, {zone, output, Call.pin(options)}, nil?)
      result -> result
    end
  end

  defp chunks([], {results, _order}, _calls, _plan, _nil?), do: {:ok, results}

  defp chunks(list, {results, order}, calls, {_, _, options} = plan, nil?) do
    size = if calls > 0, do: @inline_items, else: @dirty_items

    # Numbers and strings need no copy, which would cost a quarter of their conversion.
    {items, rest} =
      case skip_plain(list, size, options[:custom_input_formats] == []) do
        nil -> {prepare(list, size, options, nil?), drop(list, size)}
        rest -> {list, rest}
      end

    with {:ok, done, calls_left, plan} <-
           convert({items, size, order, rest == []}, results, calls, plan) do
      if calls > 0 and calls_left <= 0, do: Heap.reserve(count(rest, 0) * @words_per_item)
      chunks(rest, done, calls_left, plan, nil?)
    end
  end

  defp convert({items, left, order, _last?}, results, calls, plan) when items == [] or left == 0,
    do: {:ok, {results, order}, calls, plan}

  defp convert(chunk, results, calls, {zone, output, options}) do
    inline = &Native.convert_inline(chunk, results, zone, output, &1)
    dirty = &Native.convert_dirty(chunk, results, zone, output, &1)

    case Call.piece({calls, options}, inline, dirty) do
      {{rest, results, :ok}, {calls, options}} ->
        if elem(rest, 0) == [] or options[:zone_data],
          do: convert(rest, results, calls, {zone, output, options}),
          else: :unpinned

      {{{_rest, _left, order, _last?}, _results, :again}, _progress} ->
        {:again, order}

      {{_rest, results, failure}, _progress} ->
        {:error, count(results, 0), failure}

      {failure, _progress} ->
        {:error, 0, failure}
    end
  end

  defp skip_plain(list, left, _strings?) when list == [] or left == 0, do: list

  defp skip_plain([item | rest], left, strings?)
       when Timestamp.is_small(item) or (is_binary(item) and strings?),
       do: skip_plain(rest, left - 1, strings?)

  defp skip_plain(_list, _left, _strings?), do: nil

  defp prepare(list, left, _options, _nil?) when list == [] or left == 0, do: []

  defp prepare([nil | rest], left, options, true),
    do: [nil | prepare(rest, left - 1, options, true)]

  defp prepare([item | rest], left, options, nil?) do
    value =
      with {_unsupported} when nil? and is_struct(item, Ecto.Association.NotLoaded) <-
             Timestamp.prepare(item, options),
           do: nil

    [value | prepare(rest, left - 1, options, nil?)]
  end

  defp prepare(tail, _left, _options, _nil?), do: [Timestamp.other(tail)]

  defp drop([_ | rest], count) when count > 0, do: drop(rest, count - 1)
  defp drop(rest, _count), do: rest

  # `length/1` can hold a scheduler for milliseconds where the cells lie scattered.
  defp count([_ | rest], count), do: count(rest, count + 1)
  defp count([], count), do: count

  defp at([item | _], 0), do: item
  defp at([_ | rest], index), do: at(rest, index - 1)
  defp at(tail, _index), do: tail
end
