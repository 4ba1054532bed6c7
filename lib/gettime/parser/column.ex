defmodule Gettime.Parser.Column do
  @moduledoc false
  # `Gettime.parse_batch/2`: the caller's parsers, then one batch.

  alias Gettime.Boundary.{Config, Options, OptionTable, Structs}
  alias Gettime.Converter.{Batch, Heap}
  alias Gettime.Error
  alias Gettime.Parser.FreeForm

  @options [:errors | FreeForm.options()]
  @accepted Options.accept(@options)

  # A longer column has its heap grown in one step, by a DateTime and a list cell for each value.
  @few_cells 50_000
  @words_per_value 22

  @spec options() :: [OptionTable.id()]
  def options, do: @options

  @spec parse(term, term) :: {:ok, list} | {:error, Error.t()}
  def parse(cells, opts) do
    options = opts |> Options.check!(@accepted) |> Config.with_locale()
    cells = cells |> list!() |> by_parsers(options, opts)

    case Batch.parsed(cells, [{:custom_input_formats, []} | without_guess(options)]) do
      {:ok, reversed} -> {:ok, reversed |> with_room() |> values(nil, [])}
      {:error, index, failure} -> {:error, error(failure, index)}
    end
  end

  defp list!(cells) when is_list(cells), do: cells

  defp list!(cells) do
    if is_function(cells, 2) or (is_struct(cells) and Enumerable.impl_for(cells)),
      do: Enum.to_list(cells),
      else: Error.expected!("a list of strings", cells)
  end

  # A cell that a parser fails on goes to the grammar, which words its error.
  defp by_parsers(cells, options, opts) do
    if options[:parsers] in [nil, []] do
      cells
    else
      for cell <- cells do
        case FreeForm.by_parsers(cell, options[:parsers], options[:as], opts) do
          {:ok, %_{} = value} -> value
          _ -> cell
        end
      end
    end
  end

  # Only a locale may settle an order that the dates leave open.
  defp without_guess(options) do
    order = options[:date_order] || Config.read(:date_order)
    guesses? = order == :auto and (options[:locale] || Config.locale()) == nil
    [{:date_order, if(guesses?, do: :strict, else: order)} | options]
  end

  defp with_room(reversed) do
    count = Enum.reduce(reversed, 0, fn _fields, count -> count + 1 end)
    if count > @few_cells, do: Heap.reserve(count * @words_per_value)
    reversed
  end

  # The index of the next value is counted only once an error needs it.
  defp values([], _index, done), do: done

  defp values([{:error, _, _, _} = failure | rest], index, done) do
    index = index || length(rest)
    values(rest, index - 1, [{:error, error(failure, index)} | done])
  end

  defp values([fields | rest], index, done),
    do: values(rest, index && index - 1, [fields && Structs.build(fields) | done])

  defp error({:error, reason, message, position}, _index)
       when reason in [:invalid_timezone, :invalid_locale],
       do: Error.new(reason, message, position)

  defp error({:error, reason, message, position}, index),
    do: %{Error.new(reason, "row #{index + 1}: #{message}", position) | index: index}
end
