defmodule Mix.Tasks.Gettime.Timex.Fragments do
  @moduledoc false
  # Finds the Elixir in doctests, and in EEx and HEEx templates without LiveView's compiler.

  # A tag may open a block, or be one of its clauses. A doctest's line may be a map's entry.
  @completions [
    {"", ""},
    {"", "\nend"},
    {"", "\n0\nend"},
    {"", "\n0\nend)"},
    {"case 0 do ", "\n0\nend"},
    {"", "\n0 -> 0\nend"},
    {"%{", "\n}"}
  ]

  @doc "Each piece of code, with the number of lines before it. Only HEEx has `braces?`."
  @spec of_template(String.t(), boolean) :: [{String.t(), non_neg_integer}]
  def of_template(template, braces?), do: text(template, braces?, 0)

  @doc "The same for each line of a doc's examples."
  @spec of_doc(String.t()) :: [{String.t(), non_neg_integer}]
  def of_doc(doc) do
    for {line, index} <- Enum.with_index(String.split(doc, "\n")),
        doc =~ "iex>",
        line =~ ~r/^(    |\s*iex>)/,
        do:
          {line
           |> String.replace(~r/^\s*(iex|\.\.\.)>/, "")
           |> String.replace(~r/^\s*\|>/, "0 |>"), index}
  end

  @spec parse(String.t(), pos_integer) :: {:ok, Macro.t()} | :error
  def parse(code, line) do
    Enum.find_value(@completions, :error, fn {head, tail} ->
      with {:error, _} <-
             Code.string_to_quoted(head <> code <> tail,
               line: line,
               warnings: false,
               emit_warnings: false
             ),
           do: nil
    end)
  end

  defp text("<%!--" <> rest, braces?, line), do: skip(rest, "--%>", braces?, line)
  defp text("<%#" <> rest, braces?, line), do: skip(rest, "%>", braces?, line)
  defp text("<%%" <> rest, braces?, line), do: text(rest, braces?, line)

  defp text("<%" <> rest, braces?, line) do
    [code | _] = :binary.split(rest, "%>")
    [{String.trim_leading(code, "="), line} | skip(rest, "%>", braces?, line)]
  end

  defp text("{" <> rest, true, line) do
    case closing(rest, 0, 0) do
      nil ->
        text(rest, true, line)

      size ->
        {code, tail} = :erlang.split_binary(rest, size)
        [{code, line} | text(tail, true, line + lines(code))]
    end
  end

  defp text("\n" <> rest, braces?, line), do: text(rest, braces?, line + 1)
  defp text(<<_, rest::binary>>, braces?, line), do: text(rest, braces?, line)
  defp text("", _braces?, _line), do: []

  defp skip(template, closing, braces?, line) do
    [skipped | rest] = :binary.split(template, closing)
    text(Enum.join(rest), braces?, line + lines(skipped))
  end

  defp closing("}" <> _, 0, size), do: size
  defp closing("}" <> rest, depth, size), do: closing(rest, depth - 1, size + 1)
  defp closing("{" <> rest, depth, size), do: closing(rest, depth + 1, size + 1)
  defp closing(<<_, rest::binary>>, depth, size), do: closing(rest, depth, size + 1)
  defp closing("", _depth, _size), do: nil

  defp lines(text), do: length(:binary.matches(text, "\n"))
end
