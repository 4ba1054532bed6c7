defmodule Mix.Tasks.Gettime.LineFile do
  @moduledoc false
  # Splits a list of timestamps, as editors and spreadsheets save one, into numbered lines.

  @doc "Each line that is not blank, with its number from 1."
  @spec lines(binary) :: [{binary, pos_integer}]
  def lines(bytes) do
    numbered = bytes |> text() |> String.split(["\r\n", "\n", "\r"]) |> Enum.with_index(1)
    Enum.reject(numbered, fn {line, _} -> blank?(line) end)
  end

  @doc "The cells of a line, for each separator that spreadsheets write."
  @spec cells(binary) :: [binary]
  def cells(line) do
    for separator <- ["\t", ";", ",", "|"],
        [_, _ | _] = cells <- [String.split(line, separator)],
        cell <- cells,
        do: cell
  end

  # An empty row of a spreadsheet keeps its separators.
  defp blank?(line), do: String.trim(line) =~ ~r/\A[\s",;\x1A]*\z/

  # UTF-8 is checked line by line, so that one bad line does not stop the others.
  defp text(bytes) do
    {encoding, mark} = :unicode.bom_to_encoding(bytes)
    body = binary_part(bytes, mark, byte_size(bytes) - mark)

    with true <- is_tuple(encoding),
         {_failure, _text, _rest} <- :unicode.characters_to_binary(body, encoding) do
      Mix.raise("the file is not what its byte-order mark says; save it as UTF-8")
    else
      false -> body
      text -> text
    end
  end
end
