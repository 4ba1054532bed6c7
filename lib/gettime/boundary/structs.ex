defmodule Gettime.Boundary.Structs do
  @moduledoc false
  # Builds calendar structs from the NIF's tuples, which it has already checked.

  # The module comes with the fields because the compiler builds a map with a literal `__struct__`
  # by a merge at run time, and any other by a plain copy.
  @spec build(tuple) :: Gettime.value()
  def build(
        {module, y, m, d, hour, minute, second, fraction, zone, {standard, saving, abbreviation}}
      ) do
    %{
      __struct__: module,
      calendar: Calendar.ISO,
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

  def build({module, y, m, d, hour, minute, second, fraction}) do
    %{
      __struct__: module,
      calendar: Calendar.ISO,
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
