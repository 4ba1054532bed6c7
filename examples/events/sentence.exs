defmodule Events.Sentence do
  @moduledoc "Takes a sentence such as \"Gym every Monday at 9\" apart into an event's params."

  alias Gettime.{Error, Interval, Match, Schedule}

  @doc "The title with its start or its repeat, or else what to tell the person who typed it."
  @spec params(String.t()) :: {:ok, map} | {:error, String.t()}
  def params(sentence) do
    now = Gettime.now()

    with {:ok, earlier} <- read(sentence, now: now, disambiguate: :earlier),
         {:ok, later} <- read(sentence, now: now, disambiguate: :later) do
      case clock_change(earlier["starts_at"], later["starts_at"]) do
        nil -> {:ok, later}
        reason -> {:error, Error.user_message(reason)}
      end
    end
  end

  defp read(sentence, opts) do
    with {:ok, [_ | _] = matches} <- Gettime.Phrase.find(sentence, [prefer: :future] ++ opts),
         %Match{} = match <- choose(Enum.sort_by(matches, &is_struct(&1.value, Date))) do
      {:ok, Map.put(time(match), "title", Events.Title.without(sentence, matches))}
    else
      {:ok, []} -> {:error, "No date or time was understood in that. Add one under “When”."}
      nil -> {:error, "That has more than one date or time. Add the right one under “When”."}
      {:error, error} -> {:error, Error.user_message(error)}
    end
  end

  # The two readings differ only for a time that the clocks skip or repeat.
  defp clock_change(same, same), do: nil

  defp clock_change(earlier, later),
    do: if(DateTime.to_naive(earlier) == DateTime.to_naive(later), do: :ambiguous, else: :gap)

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
end
