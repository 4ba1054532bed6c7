defmodule Gettime.Converter.Fields do
  @moduledoc false
  # `Gettime.convert_fields/3`: one walk gathers the values, one batch converts them, and a second
  # walk in the same order puts the results back. Paths are worked out only after a failure.

  alias Gettime.Boundary.{Options, Structs}
  alias Gettime.Converter.{Batch, Failure, Single}
  alias Gettime.Error

  @typep shape :: [{:value, term, term} | {:rows, term, shape}]

  defguardp absent?(term) when term == nil or is_struct(term, Ecto.Association.NotLoaded)

  @spec run(term, term, Single.plan()) :: Single.result(term)
  def run(rows, fields, {_zone, output, _options} = plan) do
    shape = shape!(fields)

    with {:ok, values} <- values(rows, shape) do
      case Batch.gathered(values, plan) do
        {:ok, results} ->
          results =
            if output == :datetime,
              do: Enum.map(results, &(&1 && Structs.build(&1))),
              else: results

          {rows, []} = fill(rows, shape, results)
          {:ok, rows}

        {:error, index, failure} ->
          {:error, error, reason} =
            failed = Failure.new(failure, Enum.at(values, -1 - index), plan)

          if Failure.general?(reason),
            do: failed,
            else: at_path(error, reason, find(rows, shape, [], index))
      end
    end
  end

  @spec shape!(term) :: shape
  defp shape!([key]) when not is_tuple(key), do: [{:value, key, key}]

  defp shape!(fields) when length(fields) >= 0 do
    shape =
      fields
      |> Enum.uniq()
      |> Enum.map(fn
        {key, nested} when is_list(nested) -> {:rows, key, shape!(nested)}
        {key, target} -> {:value, key, target}
        key -> {:value, key, key}
      end)

    targets =
      Enum.map(shape, fn {kind, key, target} -> if kind == :rows, do: key, else: target end)

    if targets != Enum.uniq(targets), do: Options.invalid!(:fields, fields, "written once each")
    shape
  end

  defp shape!(other), do: Options.invalid!(:fields, other, "a list")

  defp values(rows, shape) do
    {:ok, gather(rows, shape, [])}
  catch
    :malformed ->
      {reason, message, _path} = fault = find(rows, shape, [], -1)
      at_path(Error.new(reason, message), reason, fault)
  end

  defp gather([%{} = row | rest], shape, values) when is_list(rest),
    do: gather(rest, shape, gather_row(shape, row, values))

  defp gather([row | rest], shape, values) when is_list(rest),
    do: gather(rest, shape, gather(row, shape, values))

  defp gather(rows, _shape, values) when rows in [[], nil], do: values
  defp gather(%{} = row, shape, values), do: gather_row(shape, row, values)
  defp gather(_other, _shape, _values), do: throw(:malformed)

  defp gather_row([], _row, values), do: values

  defp gather_row([{kind, key, nested} | shape], row, values) do
    case row do
      %{^key => rows} when kind == :rows -> gather_row(shape, row, gather(rows, nested, values))
      %{^key => value} -> gather_row(shape, row, [value | values])
      _ -> if is_struct(row, Ecto.Association.NotLoaded), do: values, else: throw(:malformed)
    end
  end

  defp fill(rows, shape, results) when is_list(rows), do: fill_list(rows, shape, results, [])
  defp fill(rows, _shape, results) when absent?(rows), do: {rows, results}

  defp fill(row, shape, results) do
    {[row], results} = fill_list([row], shape, results, [])
    {row, results}
  end

  defp fill_list([], _shape, results, done), do: {:lists.reverse(done), results}

  defp fill_list([row | rest], shape, results, done) when is_list(row) or absent?(row) do
    {row, results} = fill(row, shape, results)
    fill_list(rest, shape, results, [row | done])
  end

  defp fill_list([row | _] = rows, shape, results, done),
    do: fill_row(shape, row, results, rows, shape, done)

  # Goes on with the list by itself, which spares a tuple for each row. Values are read from the
  # original at the head of `rows`, since one field's target may be another's source.
  defp fill_row([], row, results, [_ | rest], shape, done),
    do: fill_list(rest, shape, results, [row | done])

  defp fill_row([{:value, key, target} | fields], row, [result | results], rows, shape, done) do
    row = Map.put(row, target, result || Map.fetch!(hd(rows), key))
    fill_row(fields, row, results, rows, shape, done)
  end

  defp fill_row([{:rows, key, nested} | fields], row, results, rows, shape, done) do
    {inner, results} = fill(Map.fetch!(hd(rows), key), nested, results)
    fill_row(fields, %{row | key => inner}, results, rows, shape, done)
  end

  # Passes so many values in the order of `gather/3`. Returns how many are still to pass, or else
  # what stopped it: that value or a fault, with its reversed path.
  defp find(rows, _shape, _path, left) when absent?(rows), do: left

  defp find(rows, shape, path, left) when length(rows) >= 0,
    do:
      each(Enum.with_index(rows), left, fn {row, index}, left ->
        find(row, shape, [index | path], left)
      end)

  defp find(%{} = row, shape, path, left) do
    each(shape, left, fn {kind, key, nested}, left ->
      case row do
        %{^key => rows} when kind == :rows -> find(rows, nested, [key | path], left)
        %{^key => _} -> if left == 0, do: {:value, nil, [key | path]}, else: left - 1
        _ -> {:missing_field, "there is no such key", [key | path]}
      end
    end)
  end

  defp find(other, _shape, path, _left),
    do: {:not_a_row, "expected a map or a list of maps, got: #{Error.describe(other)}", path}

  defp each([item | rest], left, step) when is_integer(left),
    do: each(rest, step.(item, left), step)

  defp each(_items, outcome, _step), do: outcome

  defp at_path(error, reason, {_, _, reversed}) do
    path = Enum.reverse(reversed)
    error = %{error | message: "at #{Error.describe(path)}: #{error.message}"}
    {:error, error, {:field_conversion_failed, path, reason}}
  end
end
