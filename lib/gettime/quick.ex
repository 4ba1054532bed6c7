defmodule Gettime.Quick do
  @moduledoc false
  # The NIF's quick path for one timestamp and no options. Where that steps aside, the general
  # path starts from the settings that were read on the way.

  import Gettime.Packed, only: [wall_fields: 1, naive_sized?: 1]

  alias Gettime.{Config, General, Native, Reason}

  @compile {:inline, finish: 5}

  @spec convert(term, term, term) :: {:ok, String.t()} | Reason.failure()
  def convert(struct, zone, format) when naive_sized?(struct),
    do: naive(struct, zone, format, Config.db_timezone(), :need)

  def convert(%{} = struct, zone, format), do: zoned(struct, zone, format, :need)

  def convert(number, zone, format) when is_integer(number),
    do: plain(number, zone, format, nil, :need)

  def convert(<<_::binary-4, ?-, _::binary-14, suffix::binary>> = iso, zone, format) do
    case Config.custom_formats() do
      [] -> plain(iso, zone, format, unless(offset?(suffix), do: Config.db_timezone()), :need)
      entries -> General.convert(iso, zone, format, custom_formats: entries)
    end
  end

  def convert(other, zone, format), do: General.convert(other, zone, format, [])

  defp offset?(<<digit, rest::binary>>) when digit in ~c".0123456789" and byte_size(rest) < 16,
    do: offset?(rest)

  defp offset?(suffix), do: suffix != ""

  # Calls the NIF with what `wall_fields/1` has bound.
  defmacrop by_fields(settings, offsets) do
    wall = ~w(year month day hour minute second micros precision)a
    arguments = settings ++ Enum.map(wall, &Macro.var(&1, nil)) ++ offsets
    quote do: Native.convert_struct_quickly(unquote_splicing(arguments))
  end

  defp naive(struct, zone, format, db_zone, locale) do
    case struct do
      wall_fields(__struct__: NaiveDateTime) when db_zone != nil ->
        by_fields([zone, format, db_zone, locale], [0, 0])
        |> finish(struct, zone, format, db_zone)

      _ ->
        General.convert(struct, zone, format, [])
    end
  end

  defp zoned(struct, zone, format, locale) do
    case struct do
      wall_fields(__struct__: DateTime, utc_offset: utc, std_offset: std) ->
        by_fields([zone, format, nil, locale], [utc, std]) |> finish(struct, zone, format, nil)

      _ ->
        General.convert(struct, zone, format, [])
    end
  end

  defp plain(value, zone, format, db_zone, locale) do
    Native.convert_quickly(value, zone, format, db_zone, locale)
    |> finish(value, zone, format, db_zone)
  end

  defp finish(text, _value, _zone, _format, _db_zone) when is_binary(text), do: {:ok, text}
  defp finish(reply, value, zone, format, db_zone), do: retry(reply, value, zone, format, db_zone)

  defp retry(nil, value, zone, format, db_zone),
    do: General.convert(value, zone, format, settings(db_zone))

  defp retry(:ambient_locale, value, zone, format, db_zone) do
    case {Config.locale(), value} do
      {nil, %NaiveDateTime{}} ->
        naive(value, zone, format, db_zone, nil)

      {nil, %DateTime{}} ->
        zoned(value, zone, format, nil)

      {nil, _} ->
        plain(value, zone, format, db_zone, nil)

      {locale, _} ->
        General.convert(value, zone, format, [{:ambient_locale, locale} | settings(db_zone)])
    end
  end

  defp settings(db_zone), do: if(db_zone, do: [default_db_timezone: db_zone], else: [])
end
