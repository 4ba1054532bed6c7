defmodule Bench.Report do
  @moduledoc false
  # The results as one Markdown table.

  @head ["| Call | Time | Times as fast | as |", "| --- | ---: | ---: | --- |"]

  @doc "The table's lines. A row is measured when its line is needed."
  @spec lines([{String.t(), [Bench.Subject.row()]}], fun) :: Enumerable.t()
  def lines(subjects, measure) do
    body =
      Stream.flat_map(subjects, fn {title, rows} ->
        Stream.concat(["| **#{title}** | | | |"], Stream.map(rows, &line(&1.name, measure.(&1))))
      end)

    Stream.concat(@head, body)
  end

  @doc "Replaces the table in a page."
  @spec write([String.t()], Path.t()) :: :ok
  def write(table, path) do
    {before, [_head | rest]} =
      path |> File.read!() |> String.split("\n") |> Enum.split_while(&(&1 != hd(@head)))

    rest = Enum.drop_while(rest, &String.starts_with?(&1, "|"))
    File.write!(path, Enum.join(before ++ table ++ rest, "\n"))
  end

  defp line(name, result),
    do: "| #{name} | #{time(result.nanoseconds)} | #{figure(result.ratio)} | #{result.peer} |"

  defp time(nanoseconds) when nanoseconds < 1.0e3, do: "#{round(nanoseconds)} ns"
  defp time(nanoseconds) when nanoseconds < 1.0e6, do: "#{figure(nanoseconds / 1.0e3)} µs"
  defp time(nanoseconds), do: "#{figure(nanoseconds / 1.0e6)} ms"

  # At least two significant digits.
  defp figure(number),
    do: :erlang.float_to_binary(number, decimals: max(1 - floor(:math.log10(number)), 0))
end
