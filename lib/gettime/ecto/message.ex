defmodule Gettime.Ecto.Message do
  @moduledoc false
  # The changeset errors. They are fixed texts, so that Gettext can translate them and nothing that
  # was typed is interpolated. priv/gettext/errors.pot lists them.

  @by_reason %{
    gap: "does not exist in %{zone}, because the clocks go forward",
    ambiguous: "occurs twice in %{zone}, because the clocks go back",
    ambiguous_date: "could be read with the day or the month first",
    invalid_date: "is not a day of the calendar",
    invalid_time: "is not a time of day",
    missing_date: "needs a year, a month and a day",
    missing_time: "needs an hour and a minute",
    invalid_timezone: "needs a known time zone",
    conflict: "has parts that contradict each other",
    empty: "must end after it starts",
    out_of_range: "is out of range",
    invalid_unix_time: "is out of range",
    unstorable: "cannot be stored in the database's time zone"
  }

  @of_a_part [:ambiguous_date, :invalid_date, :invalid_time, :out_of_range]

  @other "is not a date and time"
  @unknown_zone "is not a known time zone"
  @no_schedule "is not a schedule"

  @doc "The error of a timestamp, with the zone that it was parsed in if there is one."
  @spec error(atom, Gettime.zone() | nil) :: {:error, keyword}
  def error(reason, zone \\ nil), do: keys(Map.get(@by_reason, reason, @other), reason, zone)

  @doc "The error of a schedule, which is a timestamp's where a date or a time in it is at fault."
  @spec no_schedule(atom, Gettime.zone() | nil) :: {:error, keyword}
  def no_schedule(reason, zone \\ nil)
  def no_schedule(reason, zone) when reason in @of_a_part, do: error(reason, zone)
  def no_schedule(reason, zone), do: keys(@no_schedule, reason, zone)

  @spec unknown_zone() :: {:error, keyword}
  def unknown_zone, do: {:error, message: @unknown_zone, reason: :invalid_timezone}

  @spec all() :: [String.t()]
  def all, do: Enum.uniq(Map.values(@by_reason) ++ [@other, @no_schedule, @unknown_zone])

  defp keys(message, reason, nil), do: {:error, message: message, reason: reason}
  defp keys(message, reason, zone), do: {:error, message: message, reason: reason, zone: zone}
end
