defmodule Gettime.Plug.Languages do
  @moduledoc false
  # Matches the languages that a visitor wants against the locales that an app offers. Weights and
  # exclusions follow RFC 9110, and the closeness of two locales follows CLDR's parent locales.

  alias Gettime.Boundary.Native

  @typedoc "A language range in lower case, or `\"*\"`, with its weight."
  @type range :: {String.t(), float}

  # No browser sends more, and a forged header gets no more of our time.
  @max_header_bytes 1024
  @max_ranges 32

  # CLDR's first choices among locales that share a parent.
  @paradigms ["en-GB", "es-419", "pt-PT"]

  @doc "The ranges of `Accept-Language` headers, the most wanted first."
  @spec accepted([String.t()]) :: [range]
  def accepted(headers) do
    header = Enum.join(headers, ",")

    header
    |> binary_part(0, min(byte_size(header), @max_header_bytes))
    |> String.split(",")
    |> Enum.take(@max_ranges)
    |> Enum.flat_map(&weigh/1)
    |> Enum.sort_by(&elem(&1, 1), :desc)
  end

  @doc """
  The offered locale that is closest to the first wanted language that is offered at all. Each
  wanted one is a `t:range/0` or a tag, and anything else is skipped.

  Given the app's `default`, it also answers a wildcard, and avoids a default that is excluded.
  """
  @spec choose(list, [String.t()], String.t() | nil) :: String.t() | nil
  def choose(wanted, offered, default \\ nil) do
    case Enum.flat_map(wanted, &range/1) do
      [] -> nil
      ranges -> negotiate(ranges, Enum.flat_map(offered, &offer(&1, ranges)), default)
    end
  end

  defp weigh(range) do
    pattern = ~r/\A\s*([a-z0-9_-]+|\*)\s*(?:;\s*q=([01](?:\.\d{0,3})?)\s*)?\z/

    case Regex.run(pattern, String.downcase(range, :ascii), capture: :all_but_first) do
      [tag] -> [{tag, 1.0}]
      [tag, q] -> for {weight, _} <- [Float.parse(q)], weight <= 1, do: {tag, weight}
      nil -> []
    end
  end

  defp range({"*", weight}), do: [%{tag: "*", weight: weight}]

  defp range({tag, weight}) when is_binary(tag) and is_float(weight),
    do: for(lineage <- lineage(tag), do: Map.put(lineage, :weight, weight))

  defp range(tag) when is_binary(tag) and tag != "*", do: range({tag, 1.0})
  defp range(tag) when is_atom(tag) and tag != nil, do: range(Atom.to_string(tag))
  defp range(_other), do: []

  defp lineage(tag) do
    for {[tag | _] = ancestors, language, script, region} <- [Native.locale_lineage(tag)],
        do: %{tag: tag, ancestors: ancestors, language: language, script: script, region: region}
  end

  # Its weight is that of the longest range that covers it, or `nil` if none names it.
  defp offer(name, ranges) do
    for offer <- lineage(name) do
      covering = Enum.filter(ranges, &(&1.tag != "*" and covers?(&1, offer)))
      longest = Enum.max_by(covering, &byte_size(&1.tag), fn -> %{weight: nil} end)
      Map.merge(offer, %{name: name, weight: longest.weight})
    end
  end

  defp covers?(range, offer), do: String.starts_with?(offer.tag <> "-", range.tag <> "-")

  defp negotiate(ranges, offers, default) do
    allowed = Enum.reject(offers, &(&1.weight == 0))
    {first, others} = Enum.split_with(allowed, &(&1.name == default))
    unnamed = if default, do: Enum.find(first ++ others, &(&1.weight == nil))

    best =
      Enum.find_value(ranges, fn
        %{weight: weight} when weight == 0 -> nil
        %{tag: "*"} -> unnamed
        range -> closest(range, allowed)
      end)

    with %{name: name} <- best || if(first == [], do: unnamed), do: name
  end

  defp closest(range, offers) do
    offers
    |> Enum.filter(&(&1.language == range.language))
    |> Enum.max_by(&closeness(range, &1), fn -> nil end)
  end

  # Tuples compare from the left, and `true` is greater than `false`.
  defp closeness(range, offer) do
    shared = Enum.count(offer.ancestors, &(&1 in range.ancestors))
    usual_region? = Enum.any?(lineage(offer.language), &(&1.region == offer.region))

    {offer.script == range.script, offer.tag == range.tag, shared, offer.weight || 0,
     offer.tag in range.ancestors, offer.region == range.region, usual_region?,
     offer.tag in @paradigms}
  end
end
