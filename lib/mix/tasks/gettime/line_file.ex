defmodule Mix.Tasks.Gettime.LineFile do
  @moduledoc false
  # Splits a list of timestamps, as editors and spreadsheets save one, into numbered lines.

  @doc "Each line that is not blank, with its number from 1."
  @spec lines(binary) :: {:ok, [{binary, pos_integer}]} | {:error, String.t()}
  def lines(bytes) do
    with {:ok, text} <- decode(bytes) do
      numbered = text |> String.split(["\r\n", "\n", "\r"]) |> Enum.with_index(1)
      {:ok, Enum.reject(numbered, fn {line, _} -> blank?(line) end)}
    end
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

  defp decode(bytes) do
    {encoding, mark} = encoding(bytes)
    body = binary_part(bytes, mark, byte_size(bytes) - mark)

    # UTF-8 is checked line by line, so that one bad line does not stop the others.
    case encoding == :utf8 or :unicode.characters_to_binary(body, encoding) do
      true ->
        {:ok, body}

      text when is_binary(text) ->
        {:ok, text}

      _ ->
        {:error,
         "the input is not valid #{encoding |> elem(0) |> to_string() |> String.upcase()}; save it as UTF-8"}
    end
  end

  # Without a byte-order mark, UTF-16 shows in the zero beside its first letter.
  defp encoding(<<0, letter, _::binary>>) when letter != 0, do: {{:utf16, :big}, 0}
  defp encoding(<<letter, 0, _::binary>>) when letter != 0, do: {{:utf16, :little}, 0}

  defp encoding(bytes) do
    with {:latin1, 0} <- :unicode.bom_to_encoding(bytes), do: {:utf8, 0}
  end
end
