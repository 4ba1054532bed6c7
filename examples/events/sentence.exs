defmodule Events.Sentence do
  @moduledoc "Takes a sentence such as \"Gym every Monday at 9\" apart into an event's params."

  alias Gettime.{Interval, Match, Schedule}

  @pairs [{"(", ")"}, {"[", "]"}, {"（", "）"}, {"\"", "\""}, {"“", "”"}]

  @doc "The title with its start or its repeat, or no params if the sentence has no one time."
  @spec params(String.t()) :: map
  def params(sentence) do
    with {:ok, matches} <- Gettime.Phrase.find(sentence, prefer: :future),
         %Match{} = match <- choose(Enum.sort_by(matches, &is_struct(&1.value, Date))) do
      Map.put(time(match), "title", List.foldr(matches, sentence, &cut/2))
    else
      _none_or_several -> %{}
    end
  end

  defp choose([match]), do: match

  # In "Tomorrow call the bank at 9", the time is already on the day.
  defp choose([%{value: %DateTime{} = time} = match, %{value: %Date{} = day}]),
    do: if(DateTime.to_date(time) == day, do: match)

  defp choose(_matches), do: nil

  defp time(%{value: %Schedule{} = schedule}), do: %{"repeats" => schedule}
  defp time(%{value: %Date{} = day}), do: %{"starts_at" => "#{day}T09:00"}
  defp time(%{value: %DateTime{} = time}), do: %{"starts_at" => time}

  # A deadline in a period that has begun, such as "by this week", is in its last minute.
  defp time(%{value: %Interval{from: from, until: until}, edge: edge}) do
    begun? = edge == :until and DateTime.compare(from, Gettime.now()) != :gt
    %{"starts_at" => if(begun?, do: Gettime.Dates.shift(until, minutes: -1), else: from)}
  end

  # The brackets around a match go with it, as do the marks that set it off.
  defp cut(%{text: text, position: position}, sentence) do
    {left, right} =
      {binary_part(sentence, 0, position),
       binary_slice(sentence, (position + byte_size(text))..-1//1)}

    {left, right} = unwrap(String.trim_trailing(left), String.trim_leading(right))
    left = String.replace(left, ~r/(?<![\s,;:@、，：–—-])[\s,;:@、，：–—-]++\z/u, "")
    right = String.replace(right, ~r/\A(?:[\s,;:、，：–—]|-(?!\w))++/u, "")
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
    [stop] = Regex.run(~r/\A(?:[.!?…]++(?!\w)|[。！？]*+)/u, right)
    rest = right |> String.replace_prefix(stop, "") |> String.trim()

    cond do
      left == "" or rest == "" -> String.trim(left <> rest)
      String.ends_with?(left, ~w|. ! ? 。|) -> "#{left} #{rest}"
      String.ends_with?(left, ~w|( [|) or String.starts_with?(rest, ~w|) ]|) -> left <> right
      true -> "#{left}#{stop} #{rest}"
    end
  end
end
