defmodule Gettime.Quick do
  @moduledoc false
  # The NIF's quick path for one timestamp and no options. It gives the text, or else the settings
  # that were read on the way, for the general path to start from.

  alias Gettime.{Config, Native}

  defguardp fraction?(micros, precision) when micros in 0..999_999 and precision in 0..6

  # The JIT matches a whole map in less time than the NIF needs to walk it. The sizes spare each
  # struct the other's match.
  @spec convert(term, term, term) :: String.t() | keyword
  def convert(value, zone, format) when map_size(value) == 13 do
    case value do
      %{
        __struct__: module,
        calendar: Calendar.ISO,
        year: year,
        month: month,
        day: day,
        hour: hour,
        minute: minute,
        second: second,
        microsecond: {micros, precision},
        utc_offset: standard,
        std_offset: saving
      }
      when fraction?(micros, precision) ->
        fields = {year, month, day, hour, minute, second, standard, saving}
        if module == DateTime, do: call(fields, zone, format, nil, :need), else: []

      _ ->
        []
    end
  end

  def convert(
        %{
          __struct__: module,
          calendar: Calendar.ISO,
          year: year,
          month: month,
          day: day,
          hour: hour,
          minute: minute,
          second: second,
          microsecond: {micros, precision}
        },
        zone,
        format
      )
      when fraction?(micros, precision) do
    fields = {year, month, day, hour, minute, second, nil, nil}

    if module == NaiveDateTime,
      do: call(fields, zone, format, Config.db_timezone(), :need),
      else: []
  end

  def convert(number, zone, format) when is_integer(number),
    do: call(number, zone, format, nil, :need)

  def convert(<<_::binary-4, ?-, _::binary-14, suffix::binary>> = iso, zone, format) do
    case Config.custom_formats() do
      [] -> call(iso, zone, format, unless(offset?(suffix), do: Config.db_timezone()), :need)
      entries -> [custom_formats: entries]
    end
  end

  def convert(_other, _zone, _format), do: []

  defp offset?(<<digit, rest::binary>>) when digit in ~c".0123456789" and byte_size(rest) < 16,
    do: offset?(rest)

  defp offset?(suffix), do: suffix != ""

  defp call(value, zone, format, db_zone, locale) do
    case Native.convert_quickly(value, zone, format, db_zone, locale) do
      :ambient_locale ->
        case Config.locale() do
          nil -> call(value, zone, format, db_zone, nil)
          locale -> [ambient_locale: locale]
        end

      nil when db_zone == nil ->
        []

      nil ->
        [default_db_timezone: db_zone]

      text ->
        text
    end
  end
end
