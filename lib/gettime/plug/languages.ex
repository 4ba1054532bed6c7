defmodule Gettime.Plug.Languages do
  @moduledoc false
  # Matches the languages that a visitor wants against the locales that an app offers.

  # No browser sends more, and a forged header gets no more of our time.
  @max_header_bytes 1024
  @max_tag_bytes 64

  @doc "The tags of `Accept-Language` headers, the most wanted first."
  @spec accepted([String.t()]) :: [String.t()]
  def accepted(headers) do
    header = Enum.join(headers, ",")

    header
    |> binary_part(0, min(byte_size(header), @max_header_bytes))
    |> String.split(",")
    |> Enum.flat_map(&weigh/1)
    |> Enum.sort_by(&elem(&1, 1), :desc)
    |> Enum.map(&elem(&1, 0))
  end

  @doc "The offered locale that is nearest to the first wanted language that is offered at all."
  @spec choose(list, [String.t()]) :: String.t() | nil
  def choose(wanted, offered) do
    offered = Enum.map(offered, &{&1, subtags(&1)})
    Enum.find_value(wanted, &nearest(subtags(&1), offered))
  end

  defp weigh(range) do
    pattern = ~r/\A\s*([a-z0-9_-]+)\s*(?:;\s*q=([01](?:\.\d{1,3})?)\s*)?\z/i

    case Regex.run(pattern, range, capture: :all_but_first) do
      [tag] -> [{tag, 1.0}]
      [tag, q] -> for {weight, _} <- [Float.parse(q)], weight > 0, weight <= 1, do: {tag, weight}
      nil -> []
    end
  end

  defp nearest([], _offered), do: nil

  # The most subtags in common win, then the fewest besides: for "de-AT", "de" beats "de-CH".
  defp nearest([language | rest], offered) do
    for({locale, [^language | others]} <- offered, do: {locale, others})
    |> Enum.min_by(fn {_, others} -> {length(rest -- others), length(others)} end, fn -> nil end)
    |> then(&(&1 && elem(&1, 0)))
  end

  defp subtags(tag) when is_atom(tag) and tag != nil, do: subtags(Atom.to_string(tag))

  defp subtags(tag) when is_binary(tag) and byte_size(tag) <= @max_tag_bytes,
    do: tag |> String.downcase(:ascii) |> String.split(["-", "_"]) |> with_script()

  defp subtags(_other), do: []

  # Browsers name Chinese by its region and apps often by its script.
  defp with_script(["zh", region]) when region in ~w(tw hk mo), do: ["zh", "hant", region]
  defp with_script(["zh", region]) when region in ~w(cn sg), do: ["zh", "hans", region]
  defp with_script(["zh"]), do: ["zh", "hans"]
  defp with_script(subtags), do: subtags
end
