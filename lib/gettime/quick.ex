defmodule Gettime.Quick do
  @moduledoc false
  # The NIF's quick path for one timestamp and no options. Where that steps aside, the general
  # path starts from the settings that were read on the way.

  alias Gettime.{Config, General, Native, Packed, Reason}

  require Packed

  @compile {:inline, call: 5}

  @spec convert(term, term, term) :: {:ok, String.t()} | Reason.failure()
  def convert(%{} = struct, zone, format) do
    case Packed.pack(struct) do
      nil ->
        General.convert(struct, zone, format, [])

      packed when Packed.naive?(packed) ->
        call(struct, zone, format, packed, Config.db_timezone())

      packed ->
        call(struct, zone, format, packed, nil)
    end
  end

  def convert(number, zone, format) when is_integer(number),
    do: call(number, zone, format, nil, nil)

  def convert(<<_::binary-4, ?-, _::binary-14, suffix::binary>> = iso, zone, format) do
    case Config.custom_formats() do
      [] -> call(iso, zone, format, nil, unless(offset?(suffix), do: Config.db_timezone()))
      entries -> General.convert(iso, zone, format, custom_formats: entries)
    end
  end

  def convert(other, zone, format), do: General.convert(other, zone, format, [])

  defp offset?(<<digit, rest::binary>>) when digit in ~c".0123456789" and byte_size(rest) < 16,
    do: offset?(rest)

  defp offset?(suffix), do: suffix != ""

  defp call(timestamp, zone, format, packed, db_zone) do
    case Native.convert_quickly(timestamp, zone, format, packed, db_zone, :need) do
      text when is_binary(text) -> {:ok, text}
      reply -> retry(reply, timestamp, zone, format, packed, db_zone)
    end
  end

  defp retry(reply, timestamp, zone, format, packed, db_zone) do
    options = if reply == :ambient_locale, do: Config.supply([], :ambient_locale), else: []

    with [ambient_locale: nil] <- options,
         text when is_binary(text) <-
           Native.convert_quickly(timestamp, zone, format, packed, db_zone, nil) do
      {:ok, text}
    else
      _ ->
        options = if db_zone, do: [{:default_db_timezone, db_zone} | options], else: options
        General.convert(timestamp, zone, format, options)
    end
  end
end
