defmodule Gettime.Converter.Fields do
  @moduledoc false
  # `Gettime.convert_fields/3`: one walk gathers the values, one batch converts them, and a second
  # walk in the same order puts the results back. Paths are worked out only after a failure.

  alias Gettime.Boundary.{Config, Options, Structs, Timestamp}
  alias Gettime.Converter.{Batch, Failure, Single}
  alias Gettime.Error

  @compile {:inline, prepare: 2}

  @typep plan :: [{:value, term, term} | {:rows, term, plan}]

  defguardp absent?(term) when term == nil or is_struct(term, Ecto.Association.NotLoaded)

  @spec convert(term, term, term) :: Single.result(term)
  def convert(rows, fields, opts) do
    {zone, opts} = Options.pop(opts, :timezone, nil)
    {format, opts} = Options.pop(opts, :format, nil)
    {as, opts} = Options.pop(opts, :as, :text)
    {output, options} = output(as, format, opts)
    run(rows, fields, {Single.zone(zone), output, Single.with_locale(options, output)})
  end

  @spec run(term, term, {term, term, keyword}) :: Single.result(term)
  def run(rows, fields, {zone, output, options}) do
    plan = plan!(fields)
    options = Config.foresee(options ++ [keep_nil: true], :custom_formats, :settled)

    with {:ok, reversed} <- values(rows, plan, options) do
      case Batch.backwards(reversed, {zone, output, options}) do
        {:ok, results} ->
          {rows, []} = fill(rows, plan, build(results, output))
          {:ok, rows}

        {:error, index, failure} ->
          path = Enum.at(paths(rows, plan, []), index)
          failure |> Failure.new(value_at(rows, path), zone, output, options) |> locate(path)
      end
    end
  end

  defp build(results, :as_datetime), do: Enum.map(results, &(&1 && Structs.build(&1)))
  defp build(texts, _format), do: texts

  defp value_at(rows, path),
    do: List.foldr(path, rows, &if(is_list(&2), do: Enum.at(&2, &1), else: Map.fetch!(&2, &1)))

  defp output(:text, format, opts),
    do: Single.output(format, Options.check!(opts, Single.text_options()))

  defp output(:datetime, _format, opts),
    do: {:as_datetime, Options.check!(opts, Single.input_options())}

  defp output(other, _format, _opts), do: Options.invalid!(:as, other, ":text or :datetime")

  @spec plan!(term) :: plan
  defp plan!(fields) when length(fields) >= 0 do
    plan =
      fields
      |> Enum.uniq()
      |> Enum.map(fn
        {key, nested} when is_list(nested) -> {:rows, key, plan!(nested)}
        {key, target} -> {:value, key, target}
        key -> {:value, key, key}
      end)

    targets =
      Enum.map(plan, fn {kind, key, target} -> if kind == :rows, do: key, else: target end)

    if targets != Enum.uniq(targets), do: Options.invalid!(:fields, fields, "written once each")
    plan
  end

  defp plan!(other), do: Options.invalid!(:fields, other, "a list")

  defp values(rows, plan, options) do
    {:ok, gather(rows, plan, [], options)}
  catch
    :malformed -> rows |> paths(plan, []) |> Enum.find(&is_tuple/1) |> malformed()
  end

  defp gather([row | rest], plan, values, options) when is_list(rest),
    do: gather(rest, plan, gather(row, plan, values, options), options)

  defp gather(rows, _plan, values, _options) when rows == [] or absent?(rows), do: values
  defp gather(%{} = row, plan, values, options), do: gather_row(plan, row, values, options)
  defp gather(_other, _plan, _values, _options), do: throw(:malformed)

  defp gather_row([], _row, values, _options), do: values

  defp gather_row([{kind, key, nested} | plan], row, values, options) do
    values =
      case row do
        %{^key => rows} when kind == :rows -> gather(rows, nested, values, options)
        %{^key => value} -> [prepare(value, options) | values]
        _ -> throw(:malformed)
      end

    gather_row(plan, row, values, options)
  end

  defp prepare(nil, _options), do: nil

  # An association is looked for only after packing, since few values are still a map by then.
  defp prepare(value, options) do
    with other when absent?(other) <- Timestamp.prepare(value, options), do: nil
  end

  defp fill(rows, plan, results) when is_list(rows), do: fill_list(rows, plan, results, [])
  defp fill(rows, _plan, results) when absent?(rows), do: {rows, results}

  defp fill(row, plan, results) do
    {[row], results} = fill_list([row], plan, results, [])
    {row, results}
  end

  defp fill_list([], _plan, results, done), do: {:lists.reverse(done), results}

  defp fill_list([row | rest], plan, results, done) when is_list(row) or absent?(row) do
    {row, results} = fill(row, plan, results)
    fill_list(rest, plan, results, [row | done])
  end

  defp fill_list([row | _] = rows, plan, results, done),
    do: fill_row(plan, row, results, rows, plan, done)

  # Goes on with the list by itself, which spares a tuple for each row. Values are read from the
  # original at the head of `rows`, since one field's target may be another's source.
  defp fill_row([], row, results, [_ | rest], plan, done),
    do: fill_list(rest, plan, results, [row | done])

  defp fill_row([{:value, key, target} | fields], row, [result | results], rows, plan, done) do
    row = Map.put(row, target, result || Map.fetch!(hd(rows), key))
    fill_row(fields, row, results, rows, plan, done)
  end

  defp fill_row([{:rows, key, nested} | fields], row, results, rows, plan, done) do
    {inner, results} = fill(Map.fetch!(hd(rows), key), nested, results)
    fill_row(fields, %{row | key => inner}, results, rows, plan, done)
  end

  # The reversed path of each value in the order of `gather/3`, and `{reason, path}` for each fault.
  defp paths(rows, _plan, _path) when absent?(rows), do: []

  defp paths(rows, plan, path) when length(rows) >= 0,
    do:
      rows
      |> Stream.with_index()
      |> Stream.flat_map(fn {row, index} -> paths(row, plan, [index | path]) end)

  defp paths(%{} = row, plan, path) do
    Stream.flat_map(plan, fn {kind, key, nested} ->
      case row do
        %{^key => _} when kind == :value -> [[key | path]]
        %{^key => rows} -> paths(rows, nested, [key | path])
        _ -> [{:missing_field, [key | path]}]
      end
    end)
  end

  defp paths(_other, _plan, path), do: [{:not_a_row, path}]

  defp malformed({:missing_field, path}),
    do: at_path(Error.new(:missing_field, "there is no such key"), :missing_field, path)

  defp malformed({:not_a_row, path}),
    do: at_path(Error.new(:not_a_row, "expected a map or a list of maps"), :not_a_row, path)

  defp locate({:error, error, reason} = failure, path),
    do: if(Failure.general?(reason), do: failure, else: at_path(error, reason, path))

  defp at_path(error, reason, reversed) do
    path = Enum.reverse(reversed)
    error = %{error | message: "at #{Error.describe(path)}: #{error.message}"}
    {:error, error, {:field_conversion_failed, path, reason}}
  end
end
