defmodule Gettime.Quick do
  @moduledoc false
  # The NIF's quick path for one timestamp and no options. Where that steps aside, the general
  # path starts from the settings that were read on the way.

  import Gettime.Packed, only: [wall_fields: 1, naive_sized?: 1]

  alias Gettime.{Config, General, Native, Reason}

  @compile {:inline, finish: 5}

  # Calls the NIF with what `wall_fields/1` has bound.
  defmacrop by_fields(settings, offsets) do
    wall = ~w(year month day hour minute second micros precision)a
    arguments = settings ++ Enum.map(wall, &Macro.var(&1, nil)) ++ offsets
    quote do: Native.convert_struct_quickly(unquote_splicing(arguments))
  end

  @spec convert(term, term, term) :: {:ok, String.t()} | Reason.failure()
  def convert(struct, zone, format) when naive_sized?(struct) do
    case {Config.db_timezone(), struct} do
      {db_zone, wall_fields(__struct__: NaiveDateTime)} when db_zone != nil ->
        by_fields([zone, format, db_zone], [0, 0]) |> finish(struct, zone, format, db_zone)

      _ ->
        General.convert(struct, zone, format, [])
    end
  end

  def convert(
        wall_fields(__struct__: DateTime, utc_offset: utc, std_offset: std) = struct,
        zone,
        format
      ),
      do: by_fields([zone, format, nil], [utc, std]) |> finish(struct, zone, format, nil)

  def convert(number, zone, format) when is_integer(number),
    do: Native.convert_quickly(number, zone, format, nil) |> finish(number, zone, format, nil)

  def convert(<<_::binary-4, ?-, _::binary-14, suffix::binary>> = iso, zone, format) do
    case Config.custom_formats() do
      [] ->
        db_zone = unless offset?(suffix), do: Config.db_timezone()
        Native.convert_quickly(iso, zone, format, db_zone) |> finish(iso, zone, format, db_zone)

      entries ->
        General.convert(iso, zone, format, custom_formats: entries)
    end
  end

  def convert(other, zone, format), do: General.convert(other, zone, format, [])

  defp offset?(<<digit, rest::binary>>) when digit in ~c".0123456789" and byte_size(rest) < 16,
    do: offset?(rest)

  defp offset?(suffix), do: suffix != ""

  defp finish(text, _value, _zone, _format, _db_zone) when is_binary(text), do: {:ok, text}

  defp finish(reply, value, zone, format, db_zone),
    do: fall_back(reply, value, zone, format, db_zone)

  defp fall_back(nil, value, zone, format, db_zone),
    do: General.convert(value, zone, format, settings(db_zone))

  # The text has names in it, so it holds only if no locale is set.
  defp fall_back({english}, value, zone, format, db_zone) do
    case Config.locale() do
      nil ->
        {:ok, english}

      locale ->
        General.convert(value, zone, format, [{:ambient_locale, locale} | settings(db_zone)])
    end
  end

  defp settings(db_zone), do: if(db_zone, do: [default_db_timezone: db_zone], else: [])
end
