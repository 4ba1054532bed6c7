defmodule Events.Wording do
  @moduledoc "Says in words when an event is."

  alias Events.Event
  alias Gettime.Schedule

  @doc "Names an event and the time that was stored, in the current zone and locale."
  @spec event(Event.t()) :: String.t()
  def event(event), do: "“#{isolate(event.title)}” for\n#{isolate(time(event))}"

  @doc "Not every language has descriptions, and not every rule has one."
  @spec rule(Schedule.t(), keyword) :: String.t()
  def rule(schedule, opts \\ []) do
    with {:error, _} <- Schedule.describe(schedule, opts),
         {:error, _} <- Schedule.describe(schedule, locale: "en") do
      Schedule.to_ical(schedule)
    else
      {:ok, words} -> words
    end
  end

  @doc "Keeps right-to-left text in order within a plain string, as `<bdi>` does in HTML."
  @spec isolate(String.t()) :: String.t()
  def isolate(text), do: "\u2068#{text}\u2069"

  defp time(%{repeats: %Schedule{} = schedule}), do: "#{rule(schedule)} (#{schedule.timezone})"
  defp time(%{starts_at: at}), do: Gettime.convert!(at, nil, {:skeleton, "yMMMEdjmz"})
end
