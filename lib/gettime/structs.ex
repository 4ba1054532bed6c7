defmodule Gettime.Structs do
  @moduledoc false
  # Builds calendar structs from the NIF's tuples, which it has already checked.

  @spec build(tuple) :: Gettime.value()
  def build({{y, m, d}, {hour, minute, second, fraction}, zone, {standard, saving, abbreviation}}) do
    %DateTime{
      year: y,
      month: m,
      day: d,
      hour: hour,
      minute: minute,
      second: second,
      microsecond: fraction,
      time_zone: zone,
      zone_abbr: abbreviation,
      utc_offset: standard,
      std_offset: saving
    }
  end

  def build({{y, m, d}, {hour, minute, second, fraction}}) do
    %NaiveDateTime{
      year: y,
      month: m,
      day: d,
      hour: hour,
      minute: minute,
      second: second,
      microsecond: fraction
    }
  end

  def build({year, month, day}), do: %Date{year: year, month: month, day: day}

  def build({hour, minute, second, fraction}),
    do: %Time{hour: hour, minute: minute, second: second, microsecond: fraction}

  @spec period({integer, integer, String.t()}) :: Calendar.TimeZoneDatabase.time_zone_period()
  def period({standard, saving, abbreviation}),
    do: %{utc_offset: standard, std_offset: saving, zone_abbr: abbreviation}
end
