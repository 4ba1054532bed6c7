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
    out_of_range: "is out of range",
    invalid_unix_time: "is out of range",
    unstorable: "cannot be stored in the database's time zone"
  }

  @other "is not a date and time"
  @unknown_zone "is not a known time zone"
  @no_schedule "is not a schedule"

  @doc "The error of a timestamp, with the zone that it was parsed in if there is one."
  @spec error(atom, Gettime.zone() | nil) :: {:error, keyword}
  def error(reason, zone \\ nil) do
    keys = [message: Map.get(@by_reason, reason, @other), reason: reason]
    {:error, if(zone, do: keys ++ [zone: zone], else: keys)}
  end

  @spec no_schedule(atom) :: {:error, keyword}
  def no_schedule(reason), do: {:error, message: @no_schedule, reason: reason}

  @spec unknown_zone() :: {:error, keyword}
  def unknown_zone, do: {:error, message: @unknown_zone, reason: :invalid_timezone}

  @spec all() :: [String.t()]
  def all, do: Enum.uniq(Map.values(@by_reason) ++ [@other, @no_schedule, @unknown_zone])
end
