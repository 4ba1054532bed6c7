defmodule Gettime.Batch do
  @moduledoc false
  # Converts a list in pieces. The NIF ends a piece when its time is up, or at an item that needs
  # a setting or that it cannot read. It prepends each result, and so reverses the list.

  alias Gettime.{Config, Conversion, Heap, Input, Native, Packed, Reason}

  # Waking a dirty scheduler can cost as much as thousands of items, so the first 4 ms do without.
  @inline_pieces 16
  # A text of up to 48 bytes, and its cells in the list and in the reversed one.
  @words_per_item 12

  @spec text(term, term, term, term) :: Conversion.result([String.t()])
  def text(timestamps, zone, format, opts) do
    {output, options} = Conversion.output(format, opts)

    with {:error, _index, failure} <- run(timestamps, Conversion.zone(zone), output, options),
         do: failure
  end

  @doc "The NIF's result for each timestamp, or the index and failure of the first bad one."
  @spec run(term, term, term, keyword) ::
          {:ok, list} | {:error, non_neg_integer, Reason.failure()}
  def run([], _zone, _output, _options), do: {:ok, []}

  def run(list, zone, output, options) do
    job = %{
      zone: zone,
      output: output,
      options: foresee(list, options),
      inline_pieces: @inline_pieces,
      protocol_tried?: false
    }

    with :error <- run_packed(list, job) do
      case continue(list, [], job) do
        {:ok, results, %{inline_pieces: 0}} ->
          {:ok, reverse_dirty(results, [])}

        {:ok, results, _job} ->
          {:ok, :lists.reverse(results)}

        {error, results, job} ->
          index = count(results, 0)
          {:error, index, Reason.failure(error, at(list, index), zone, output, job.options)}
      end
    end
  end

  # Packing reverses the list too. That finds the last error and not the first, so it reports none.
  defp run_packed(_list, %{output: {:as, _}}), do: :error

  defp run_packed(list, job) do
    with packed when packed != nil <- Packed.pack_reversed(list),
         job = %{job | options: [{:packed, true} | job.options], protocol_tried?: true},
         {:ok, results, _job} <- continue(packed, [], job) do
      {:ok, results}
    else
      _ -> :error
    end
  end

  defp continue(list, results, job) do
    {rest, results, status} =
      if job.inline_pieces > 0,
        do: Native.convert_inline(list, results, job.zone, job.output, job.options),
        else: Native.convert_dirty(list, results, job.zone, job.output, job.options)

    case status do
      :ok when rest != [] ->
        if job.inline_pieces == 1, do: Heap.reserve(count(rest, 0) * @words_per_item)
        continue(rest, results, %{job | inline_pieces: max(job.inline_pieces - 1, 0)})

      {:need, key} ->
        options = Config.supply(job.options, key)
        continue(prepare(rest, key, options), results, %{job | options: options})

      {:error, :unsupported_value, _, _} when not job.protocol_tried? ->
        rest = map(rest, &Input.by_protocol(&1, job.options))
        continue(rest, results, %{job | protocol_tried?: true})

      ok_or_error ->
        {ok_or_error, results, job}
    end
  end

  defp reverse_dirty([], reversed), do: reversed

  defp reverse_dirty(list, reversed) do
    {rest, reversed} = Native.reverse_dirty(list, reversed)
    reverse_dirty(rest, reversed)
  end

  # What the first item is sure to need is read now, which saves a call.
  defp foresee([nil | rest], options), do: foresee(rest, options)

  defp foresee([%NaiveDateTime{} | _], options) do
    if Keyword.has_key?(options, :db_timezone),
      do: options,
      else: Config.supply(options, :default_db_timezone)
  end

  defp foresee([string | _], options) when is_binary(string),
    do: if(Config.custom_formats() == [], do: [{:custom_formats, []} | options], else: options)

  defp foresee(_list, options), do: options

  defp prepare(rest, :custom_formats, [{:custom_formats, [_ | _]} | _] = options),
    do: map(rest, &Input.by_custom_format(&1, options))

  defp prepare(rest, _key, _options), do: rest

  # These take improper lists too, whose tail the NIF then refuses. And `length/1` can hold a
  # scheduler for milliseconds where the cells lie scattered.
  defp count([_ | rest], count), do: count(rest, count + 1)
  defp count(_tail, count), do: count

  defp map([item | rest], fun), do: [fun.(item) | map(rest, fun)]
  defp map(tail, _fun), do: tail

  defp at([item | _], 0), do: item
  defp at([_ | rest], index), do: at(rest, index - 1)
  defp at(tail, _index), do: tail
end
