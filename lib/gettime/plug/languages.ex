defmodule Gettime.Plug.Languages do
  @moduledoc false
  # Matches the languages that a visitor wants against the locales that an app offers. Weights and
  # exclusions follow RFC 9110, and the closeness of two locales follows CLDR's parent locales.

  alias Gettime.Boundary.Native

  @typedoc "A locale that the app offers, with all that matching needs to know of it."
  @type offer :: %{required(:name) => String.t(), optional(atom) => term}

  # CLDR's first choices among locales that share a parent.
  @paradigms ["en-GB", "es-419", "pt-PT"]

  @doc "Prepares the app's locales for `choose/3`."
  @spec offers([String.t()]) :: [offer]
  def offers(names) do
    for name <- names, lineage = lineage(name) do
      subtags = String.split(lineage.tag, "-")
      language = if lineage.language == name, do: lineage, else: lineage(lineage.language)

      %{
        name: name,
        lineage: lineage,
        covered_by: Enum.scan(subtags, &"#{&2}-#{&1}"),
        usual_region?: language[:region] == lineage.region
      }
    end
  end

  @doc """
  The name of the offer that is closest to the first wanted language that is offered at all. Each
  wanted one is a `t:Gettime.Plug.AcceptLanguage.range/0` or a tag, and anything else is skipped.

  Given a function that returns the app's default, it also answers a wildcard, and avoids a default
  that is excluded.
  """
  @spec choose(list, [offer], (() -> String.t()) | nil) :: String.t() | nil
  def choose(wanted, offers, default \\ nil) do
    case ranges(wanted, offers) do
      [] -> nil
      ranges -> with %{name: name} <- negotiate(ranges, ranges, offers, default), do: name
    end
  end

  # Each is a lineage or `:any`, with its weight.
  defp ranges([], _offers), do: []
  defp ranges([{"*", weight} | rest], offers), do: [{:any, weight} | ranges(rest, offers)]

  defp ranges([{tag, weight} | rest], offers) when is_binary(tag) and is_integer(weight) do
    case lineage(tag, offers) do
      nil -> ranges(rest, offers)
      lineage -> [{lineage, weight} | ranges(rest, offers)]
    end
  end

  defp ranges([tag | rest], offers) when is_binary(tag) and tag != "*",
    do: ranges([{tag, 1000} | rest], offers)

  defp ranges([tag | rest], offers) when is_atom(tag) and tag != nil,
    do: ranges([Atom.to_string(tag) | rest], offers)

  defp ranges([_other | rest], offers), do: ranges(rest, offers)

  defp lineage(tag, [%{name: tag, lineage: lineage} | _]), do: lineage
  defp lineage(tag, [_other | offers]), do: lineage(tag, offers)
  defp lineage(tag, []), do: lineage(tag)

  defp lineage(tag) do
    with {[tag | _] = ancestors, language, script, region} <- Native.locale_lineage(tag),
         do: %{tag: tag, ancestors: ancestors, language: language, script: script, region: region}
  end

  defp negotiate([{_range, 0} | rest], ranges, offers, default),
    do: negotiate(rest, ranges, offers, default)

  defp negotiate([{:any, _weight} | rest], ranges, offers, default),
    do:
      (default && unnamed(ranges, offers, default.())) || negotiate(rest, ranges, offers, default)

  defp negotiate([{lineage, _weight} | rest], ranges, offers, default),
    do: closest(lineage, ranges, offers) || negotiate(rest, ranges, offers, default)

  defp negotiate([], _ranges, _offers, nil), do: nil

  defp negotiate([], ranges, offers, default) do
    name = default.()
    allowed? = Enum.any?(offers, &(&1.name == name and weight(&1, ranges) != 0))
    if not allowed?, do: unnamed(ranges, offers, name)
  end

  # The first offer that no range names, starting with the default.
  defp unnamed(ranges, offers, default) do
    {first, others} = Enum.split_with(offers, &(&1.name == default))
    Enum.find(first ++ others, &(weight(&1, ranges) == nil))
  end

  # That of the longest range that covers the offer, or `nil` if none names it.
  defp weight(offer, ranges), do: weight(offer.covered_by, ranges, 0, nil)

  defp weight(tags, [{%{tag: tag}, weight} | rest], size, best) when byte_size(tag) > size do
    if :lists.member(tag, tags),
      do: weight(tags, rest, byte_size(tag), weight),
      else: weight(tags, rest, size, best)
  end

  defp weight(tags, [_shorter | rest], size, best), do: weight(tags, rest, size, best)
  defp weight(_tags, [], _size, best), do: best

  defp closest(%{language: language} = wanted, ranges, offers) do
    case for %{lineage: %{language: ^language}} = it <- offers, weight(it, ranges) != 0, do: it do
      [] -> nil
      [only] -> only
      several -> Enum.max_by(several, &closeness(wanted, &1, weight(&1, ranges)))
    end
  end

  # Tuples compare from the left, and `true` is greater than `false`.
  defp closeness(wanted, %{lineage: offered} = offer, weight) do
    shared = Enum.count(offered.ancestors, &(&1 in wanted.ancestors))

    {offered.script == wanted.script, offered.tag == wanted.tag, shared, weight || 0,
     offered.tag in wanted.ancestors, offered.region == wanted.region, offer.usual_region?,
     offered.tag in @paradigms}
  end
end
