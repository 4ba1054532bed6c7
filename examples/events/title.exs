defmodule Events.Title do
  @moduledoc "What is left of a sentence once its times are cut out."

  alias Gettime.Match

  @pairs Enum.map(
           ~w|() [] {} （） 「」 『』 【】 "" '' “” „“ ‘’ «» **|,
           &List.to_tuple(String.graphemes(&1))
         )

  # Marks that set a time off. Dashes, slashes and arrows may also belong to a word.
  @marks "\\s,;:|•·→、，：；،؛–—"
  @before "(?<![#{@marks}@/-])(?:[#{@marks}@/]|[-=]>|-)++\\z"
  @behind "\\A(?:[#{@marks}]|(?:[-=]>|[/-])(?!\\w))++"

  @spec without(String.t(), [Match.t()]) :: String.t()
  def without(sentence, matches), do: List.foldr(matches, sentence, &cut/2)

  # The brackets around a match go with it, as do the marks that set it off.
  defp cut(%{text: text, position: position}, sentence) do
    {left, right} =
      {binary_part(sentence, 0, position),
       binary_slice(sentence, (position + byte_size(text))..-1//1)}

    {left, right} = unwrap(String.trim_trailing(left), String.trim_leading(right))
    left = String.replace(left, ~r/#{@before}/u, "")
    right = String.replace(right, ~r/#{@behind}/u, "")
    join(left, right)
  end

  defp unwrap(left, right) do
    Enum.find_value(@pairs, {left, right}, fn {open, close} ->
      if String.ends_with?(left, open) and String.starts_with?(right, close),
        do: {String.replace_suffix(left, open, ""), String.replace_prefix(right, close, "")}
    end)
  end

  # A full stop stays only between two sentences.
  defp join(left, right) do
    [stop] = Regex.run(~r/\A(?:[.!?…؟]++(?!\w)|[。！？]*+)/u, right)
    rest = right |> String.replace_prefix(stop, "") |> String.trim()

    cond do
      left == "" or rest == "" -> String.trim(left <> rest)
      String.ends_with?(left, ~w|. ! ? 。|) -> "#{left} #{rest}"
      String.ends_with?(left, ~w|( [|) or String.starts_with?(rest, ~w|) ]|) -> left <> right
      true -> "#{left}#{stop} #{rest}"
    end
  end
end
