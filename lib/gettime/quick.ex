defmodule Gettime.Quick do
  @moduledoc false
  # The NIF's quick path for one timestamp and no options. It gives the text, or else the settings
  # that were read on the way, for the general path to start from.

  alias Gettime.{Config, Native, Packed}

  require Packed

  @spec convert(term, term, term) :: String.t() | keyword
  def convert(%{} = struct, zone, format) do
    case Packed.pack(struct) do
      nil ->
        []

      packed when Packed.naive?(packed) ->
        call(packed, true, zone, format, Config.db_timezone(), :need)

      packed ->
        call(packed, true, zone, format, nil, :need)
    end
  end

  def convert(number, zone, format) when is_integer(number),
    do: call(number, false, zone, format, nil, :need)

  def convert(<<_::binary-4, ?-, _::binary-14, suffix::binary>> = iso, zone, format) do
    case Config.custom_formats() do
      [] ->
        call(iso, false, zone, format, unless(offset?(suffix), do: Config.db_timezone()), :need)

      entries ->
        [custom_formats: entries]
    end
  end

  def convert(_other, _zone, _format), do: []

  defp offset?(<<digit, rest::binary>>) when digit in ~c".0123456789" and byte_size(rest) < 16,
    do: offset?(rest)

  defp offset?(suffix), do: suffix != ""

  defp call(value, packed?, zone, format, db_zone, locale) do
    case Native.convert_quickly(value, packed?, zone, format, db_zone, locale) do
      text when is_binary(text) ->
        text

      :ambient_locale ->
        case Config.locale() do
          nil -> call(value, packed?, zone, format, db_zone, nil)
          locale -> [ambient_locale: locale]
        end

      nil ->
        if db_zone, do: [default_db_timezone: db_zone], else: []
    end
  end
end
