defmodule Gettime.Ecto.ScheduleText do
  @moduledoc false
  # A schedule as the one line of a text input, and back. Nothing here depends on the process.

  alias Gettime.Ecto.{Message, Posted, Typed, Wall}
  alias Gettime.Schedule

  @property "(?:DTSTART|DTEND|DURATION|RRULE|RDATE|EXDATE|X-[A-Z-]{1,40})[;:]"

  @doc "The description in a language or else in English, or the iCalendar text if there is none."
  @spec show(Schedule.t() | nil, String.t()) :: String.t()
  def show(nil, _locale), do: ""

  def show(schedule, locale) do
    with {:error, _} <- Schedule.describe(schedule, start: true, locale: locale),
         {:error, _} <- Schedule.describe(schedule, start: true, locale: "en") do
      schedule |> Schedule.to_ical() |> String.replace(~r/\r?\n /, "") |> squeeze()
    else
      {:ok, words} -> words
    end
  end

  @doc "Whether a param is still the text of the schedule that the input started with."
  @spec untouched?(term, Posted.t()) :: boolean
  def untouched?(_param, %Posted{schedule: nil}), do: false

  def untouched?(param, %Posted{schedule: schedule, locale: locale}) do
    text = param |> Wall.typed(Posted.max_bytes()) |> squeeze()
    Enum.any?([locale || "en", "en"], &(squeeze(show(schedule, &1)) == text))
  end

  @doc "The schedule of any param. Blank text is `nil`."
  @spec cast(term, Gettime.zone() | nil, keyword) :: {:ok, Schedule.t() | nil} | {:error, keyword}
  def cast(%Schedule{} = schedule, _zone, _opts), do: Gettime.Ecto.Schedule.cast(schedule)

  def cast(param, zone, opts) do
    cond do
      Typed.blank?(param) -> {:ok, nil}
      zone == nil -> Message.error(:invalid_timezone)
      true -> parse(param, zone, opts)
    end
  end

  defp parse(param, zone, opts) do
    opts = opts |> Typed.with_defaults() |> Keyword.take([:now, :locale, :date_order])

    with {:error, error} <- Schedule.parse(lines(param), [{:timezone, zone} | opts]),
         do: Message.no_schedule(error.reason, zone)
  end

  # A text input turns each line break into a space, so a folded line has two.
  defp lines(param) do
    text = Wall.typed(param, Posted.max_bytes())

    if text =~ ~r/\A\s*+#{@property}[^\n]*+\z/i,
      do:
        text |> String.replace(~r/(?<! ) ++(?=#{@property})/i, "\n") |> String.replace("  ", ""),
      else: param
  end

  defp squeeze(text), do: text |> String.split() |> Enum.join(" ")
end
