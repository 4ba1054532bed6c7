defmodule Gettime.TimeZoneDatabase do
  @moduledoc """
  Gettime's zone data for `DateTime`'s own functions, in place of tzdata or tz.

      config :elixir, :time_zone_database, Gettime.TimeZoneDatabase

  Gettime does not need this setting, and never makes it for you.

      iex> DateTime.shift_zone!(~U[2024-07-01 12:00:00Z], "Europe/London", Gettime.TimeZoneDatabase).zone_abbr
      "BST"
  """

  @behaviour Calendar.TimeZoneDatabase

  import Gettime.Boundary.Structs, only: [period: 1]

  alias Gettime.Boundary.{Call, Native}

  @epoch_days 719_528

  @impl true
  @spec time_zone_period_from_utc_iso_days(Calendar.iso_days(), Calendar.time_zone()) ::
          {:ok, Gettime.Zones.period()} | {:error, :time_zone_not_found}
  def time_zone_period_from_utc_iso_days({days, {parts, parts_per_day}}, zone) do
    seconds = (days - @epoch_days) * 86_400 + div(parts * 86_400, parts_per_day)

    case Call.reply([], &Native.period_at(zone, seconds, &1)) do
      {_, _, _} = found -> {:ok, period(found)}
      _ -> {:error, :time_zone_not_found}
    end
  end

  @impl true
  @spec time_zone_periods_from_wall_datetime(Calendar.naive_datetime(), Calendar.time_zone()) ::
          {:ok, period}
          | {:ambiguous, period, period}
          | {:gap, {period, NaiveDateTime.t()}, {period, NaiveDateTime.t()}}
          | {:error, :time_zone_not_found}
        when period: Gettime.Zones.period()
  def time_zone_periods_from_wall_datetime(naive, zone) do
    {seconds, _micros} = NaiveDateTime.to_gregorian_seconds(naive)

    case Call.run([], &Native.periods_at_wall(zone, seconds - @epoch_days * 86_400, &1)) do
      {:ok, {:ambiguous, first, second}} -> {:ambiguous, period(first), period(second)}
      {:ok, {:gap, from, to, at}} -> {:gap, limit(from, at), limit(to, at)}
      {:ok, found} -> {:ok, period(found)}
      _ -> {:error, :time_zone_not_found}
    end
  end

  # A period, with what its clock shows at the transition.
  defp limit({standard, saving, _} = found, at),
    do:
      {period(found),
       NaiveDateTime.from_gregorian_seconds(at + standard + saving + @epoch_days * 86_400)}
end
