defmodule Gettime.Batch do
  @moduledoc false
  # Converts a list in pieces. The NIF ends a piece when its time is up, or at an item that needs
  # a setting or that it cannot read.

  alias Gettime.{Config, Conversion, Input, Native, Packed, Reason}

  # Up to here, the hop to a dirty scheduler costs more than it is worth.
  @inline_items 256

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
      list: list,
      zone: zone,
      output: output,
      options: foresee(list, options),
      inline?: short?(list, @inline_items),
      packed?: false,
      protocol_tried?: false
    }

    case is_binary(output) and Packed.pack_all(list) do
      packed when is_list(packed) -> continue(packed, %{job | packed?: true}, [])
      _ -> continue(list, job, [])
    end
  end

  defp continue(list, job, pieces) do
    options = if job.packed?, do: [{:packed, true} | job.options], else: job.options

    {results, rest, status} =
      if job.inline?,
        do: Native.convert_inline(list, job.zone, job.output, options),
        else: Native.convert_dirty(list, job.zone, job.output, options)

    pieces = [results | pieces]

    case status do
      :ok when rest == [] ->
        join = if job.inline?, do: &++/2, else: &Native.join_dirty/2
        {:ok, Enum.reduce(pieces, join)}

      :ok ->
        continue(rest, %{job | inline?: false}, pieces)

      {:need, :ambient_locale} ->
        continue(rest, %{job | options: Config.supply(job.options, :ambient_locale)}, pieces)

      _ when job.packed? ->
        continue(Enum.drop(job.list, count(pieces)), %{job | packed?: false}, pieces)

      {:need, key} ->
        options = Config.supply(job.options, key)
        continue(prepare(rest, key, options), %{job | options: options}, pieces)

      {:error, :unsupported_value, _, _} when not job.protocol_tried? ->
        rest = map(rest, &Input.by_protocol(&1, job.options))
        continue(rest, %{job | protocol_tried?: true}, pieces)

      error ->
        index = count(pieces)

        {:error, index,
         Reason.failure(error, at(job.list, index), job.zone, job.output, job.options)}
    end
  end

  defp count(pieces), do: pieces |> Enum.map(&length/1) |> Enum.sum()

  # What the first item is sure to need is read now, which saves a hop to a dirty scheduler.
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

  # These take improper lists too, whose tail the NIF then refuses.
  defp short?([_ | rest], left), do: left > 0 and short?(rest, left - 1)
  defp short?(_tail, _left), do: true

  defp map([item | rest], fun), do: [fun.(item) | map(rest, fun)]
  defp map(tail, _fun), do: tail

  defp at([item | _], 0), do: item
  defp at([_ | rest], index), do: at(rest, index - 1)
  defp at(tail, _index), do: tail
end
