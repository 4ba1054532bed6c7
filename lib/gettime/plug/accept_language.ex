defmodule Gettime.Plug.AcceptLanguage do
  @moduledoc false
  # Parses the `Accept-Language` header of RFC 9110. A malformed range is skipped.

  @typedoc "A language range, or `\"*\"`, with its weight in thousandths."
  @type range :: {String.t(), 0..1000}

  # No browser sends more, and a forged header gets no more of our time.
  @max_header_bytes 1024
  @max_ranges 32

  defguardp is_space(byte) when byte == ?\s or byte in ?\t..?\r
  defguardp is_tag(byte) when byte in ?a..?z or byte in ?A..?Z or byte in ?0..?9 or byte in ~c"-_"

  @doc "The ranges of the headers, the most wanted first."
  @spec parse([String.t()]) :: [range]
  def parse([header]) do
    header = binary_part(header, 0, min(byte_size(header), @max_header_bytes))
    range(header, @max_ranges, [])
  end

  def parse(headers), do: parse([Enum.join(headers, ",")])

  # Each step takes the text, how many more ranges may follow, and those found so far.
  defp range(_text, 0, found), do: found

  defp range(<<byte, rest::binary>>, left, found) when is_space(byte),
    do: range(rest, left, found)

  defp range("*" <> rest, left, found), do: parameter(rest, "*", left, found)
  defp range(text, left, found), do: tag(text, text, 0, left, found)

  defp tag(<<byte, rest::binary>>, text, size, left, found) when is_tag(byte),
    do: tag(rest, text, size + 1, left, found)

  defp tag(<<rest::binary>>, _text, 0, left, found), do: skip(rest, left, found)

  defp tag(<<rest::binary>>, text, size, left, found),
    do: parameter(rest, binary_part(text, 0, size), left, found)

  defp parameter(<<byte, rest::binary>>, tag, left, found) when is_space(byte),
    do: parameter(rest, tag, left, found)

  defp parameter(";" <> rest, tag, left, found), do: weight(rest, tag, left, found)
  defp parameter(rest, tag, left, found), do: finish(rest, {tag, 1000}, left, found)

  defp weight(<<byte, rest::binary>>, tag, left, found) when is_space(byte),
    do: weight(rest, tag, left, found)

  defp weight(<<q, ?=, unit, ?., rest::binary>>, tag, left, found)
       when q in ~c"qQ" and unit in ?0..?1,
       do: decimals(rest, tag, (unit - ?0) * 1000, 100, left, found)

  defp weight(<<q, ?=, unit, rest::binary>>, tag, left, found)
       when q in ~c"qQ" and unit in ?0..?1,
       do: finish(rest, {tag, (unit - ?0) * 1000}, left, found)

  defp weight(rest, _tag, left, found), do: skip(rest, left, found)

  defp decimals(<<digit, rest::binary>>, tag, weight, place, left, found)
       when digit in ?0..?9 and place > 0,
       do: decimals(rest, tag, weight + (digit - ?0) * place, div(place, 10), left, found)

  defp decimals(rest, tag, weight, _place, left, found) when weight <= 1000,
    do: finish(rest, {tag, weight}, left, found)

  defp decimals(rest, _tag, _weight, _place, left, found), do: skip(rest, left, found)

  defp finish(<<byte, rest::binary>>, range, left, found) when is_space(byte),
    do: finish(rest, range, left, found)

  defp finish("," <> rest, range, left, found), do: range(rest, left - 1, insert(found, range))
  defp finish("", range, _left, found), do: insert(found, range)
  defp finish(rest, _range, left, found), do: skip(rest, left, found)

  defp skip("," <> rest, left, found), do: range(rest, left - 1, found)
  defp skip(<<_byte, rest::binary>>, left, found), do: skip(rest, left, found)
  defp skip("", _left, found), do: found

  # Ranges of one weight keep their order.
  defp insert([{_, higher} = first | rest], {_, weight} = range) when higher >= weight,
    do: [first | insert(rest, range)]

  defp insert(lower, range), do: [range | lower]
end
