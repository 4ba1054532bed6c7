defmodule Mix.Tasks.Gettime.Timex.Fragments do
  @moduledoc false
  # Finds the Elixir in doctests, and in EEx and HEEx templates without LiveView's compiler.

  alias Mix.Tasks.Gettime.Source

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

  @typedoc "A piece of code, with the numbers of lines and of columns before it."
  @type t :: {String.t(), non_neg_integer, non_neg_integer}

  @doc "Each piece of code in a template. Only HEEx has `braces?`."
  @spec of_template(String.t(), boolean) :: [t]
  def of_template(template, braces?), do: text(template, braces?, {0, 0})

  @doc "Each line of a doc's examples."
  @spec of_doc(String.t()) :: [t]
  def of_doc(doc) do
    for {line, index} <- Enum.with_index(String.split(doc, "\n")),
        doc =~ "iex>",
        line =~ ~r/^(    |\s*(iex|\.\.\.)>)/ do
      code =
        line
        |> String.replace(~r/^(\s*)(iex|\.\.\.)>/, "\\1    ")
        |> String.replace(~r/^(\s*)\s\|>/, "\\1_|>")

      {code, index, 0}
    end
  end

  @doc "Parses code whose first line starts after `columns`, and whose others after `indent`."
  @spec parse(String.t(), pos_integer, non_neg_integer, non_neg_integer) ::
          {:ok, Macro.t()} | :error
  def parse(code, line, columns, indent) do
    code = String.replace(code, "\n", "\n" <> String.duplicate(" ", indent))

    Enum.find_value(@completions, :error, fn {head, tail} ->
      padded = String.pad_leading(head, columns) <> code <> tail
      with {:error, _} <- Source.parse(padded, line: line), do: nil
    end)
  end

  defp text("<%!--" <> _ = all, braces?, place), do: skip(all, "--%>", braces?, place)
  defp text("<%#" <> _ = all, braces?, place), do: skip(all, "%>", braces?, place)
  defp text("<%%" <> rest, braces?, place), do: text(rest, braces?, past(place, "<%%"))

  defp text("<%" <> rest = all, braces?, {line, column} = place) do
    [code | _] = :binary.split(rest, "%>")
    [{String.replace_prefix(code, "=", " "), line, column + 2} | skip(all, "%>", braces?, place)]
  end

  defp text("<" <> rest = all, true, place) do
    with [tag, name | _] <-
           Regex.run(~r/\A<([\w.:-]+)(?:[^<>{"]|"[^"]*"|(\{(?:[^{}]|(?2))*+\}))*+>/, all),
         true <- braces_are_text?(name, tag) do
      [body | _] = all |> String.replace_prefix(tag, "") |> :binary.split("</#{name}>")

      text(String.replace_prefix(tag, "<", " "), true, place) ++
        text(body, false, past(place, tag)) ++
        text(String.replace_prefix(all, tag <> body, ""), true, past(place, tag <> body))
    else
      _ -> text(rest, true, past(place, "<"))
    end
  end

  defp text("{" <> rest, true, {line, column}) do
    case closing(rest, 0, 0) do
      nil ->
        text(rest, true, {line, column + 1})

      size ->
        {code, tail} = :erlang.split_binary(rest, size)
        [{code, line, column + 1} | text(tail, true, past({line, column + 1}, code))]
    end
  end

  defp text("", _braces?, _place), do: []

  defp text(template, braces?, place) do
    {character, rest} = String.next_grapheme(template)
    text(rest, braces?, past(place, character))
  end

  defp braces_are_text?(name, tag) do
    (name in ~w(script style) or tag =~ "phx-no-curly-interpolation") and
      not String.ends_with?(tag, "/>")
  end

  defp skip(template, closing, braces?, place) do
    [skipped | rest] = :binary.split(template, closing)
    text(List.first(rest, ""), braces?, past(place, skipped <> closing))
  end

  defp closing("}" <> _, 0, size), do: size
  defp closing("}" <> rest, depth, size), do: closing(rest, depth - 1, size + 1)
  defp closing("{" <> rest, depth, size), do: closing(rest, depth + 1, size + 1)
  defp closing(<<_, rest::binary>>, depth, size), do: closing(rest, depth, size + 1)
  defp closing("", _depth, _size), do: nil

  defp past({line, column}, text) do
    case :binary.split(text, "\n", [:global]) do
      [_] -> {line, column + String.length(text)}
      lines -> {line + length(lines) - 1, String.length(List.last(lines))}
    end
  end
end
