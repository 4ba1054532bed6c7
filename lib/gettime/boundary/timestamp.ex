defmodule Gettime.Boundary.Timestamp do
  @moduledoc false
  # Puts any timestamp in a form that the NIF reads.
  #
  # The JIT matches a whole map in the time that the NIF needs for three of its keys, so a datetime
  # is packed: its fields stand above 18 bits that hold the offset plus a bias, or 0 for none. The
  # NIF checks the calendar.

  import Bitwise

  alias Gettime.Boundary.{Config, CustomFormats}
  alias Gettime.Convertible

  @compile {:inline, pack: 1}

  @tag :"$gettime"
  @offset_bias 0x20000
  @naive_size map_size(~N[2000-01-01 00:00:00])
  @largest Integer.pow(2, 63) - 1
  @far_nanoseconds Integer.pow(10, 21)

  # A pattern that binds `year` to `second`, `micros` and `precision`, and has `more` keys.
  defmacrop wall_fields(more) do
    var = &Macro.var(&1, nil)
    keys = for key <- [:year, :month, :day, :hour, :minute, :second], do: {key, var.(key)}

    {:%{}, [],
     [calendar: Calendar.ISO, microsecond: {var.(:micros), var.(:precision)}] ++ keys ++ more}
  end

  # A mask tells the JIT a number's size, which spares it most checks of type and overflow.
  defguardp fits?(number, mask) when (number &&& mask) === number

  defguardp date?(year, month, day)
            when fits?(year, 0x3FFF) and fits?(month, 15) and fits?(day, 31)

  defguardp time?(hour, minute, second, micros, precision)
            when fits?(hour, 31) and fits?(minute, 63) and fits?(second, 63) and
                   fits?(micros, 0xFFFFF) and fits?(precision, 7)

  defmacrop packed(offset) do
    quote do
      {@tag,
       (var!(year) &&& 0x3FFF) <<< 44 ||| (var!(month) &&& 15) <<< 40 |||
         (var!(day) &&& 31) <<< 35 |||
         (var!(hour) &&& 31) <<< 30 ||| (var!(minute) &&& 63) <<< 24 |||
         (var!(second) &&& 63) <<< 18 ||| unquote(offset),
       (var!(micros) &&& 0xFFFFF) <<< 3 ||| (var!(precision) &&& 7)}
    end
  end

  @doc "Whether a prepared timestamp is a `NaiveDateTime`."
  defguard naive?(prepared)
           when tuple_size(prepared) == 3 and elem(prepared, 0) === @tag and
                  (elem(prepared, 1) &&& 0x3FFFF) === 0

  @doc "The form of a timestamp for a NIF that needs its instant."
  @spec prepare(term, keyword) :: term
  def prepare(%{} = struct, options) do
    with %{} <- pack(struct), do: by_protocol(struct, options)
  end

  def prepare(other, options), do: native(other, options)

  @doc "Prepares up to `count` leading items of a list for a batch."
  @spec prepare_list(term, non_neg_integer, keyword) :: term
  def prepare_list([item | rest], count, options) when count > 0 do
    prepared =
      case pack(item) do
        {_, _, _} = packed when is_map(item) ->
          packed

        nil ->
          if :lists.keymember(:keep_nil, 1, options), do: nil, else: {@tag, native(nil, options)}

        _ ->
          {@tag, native(item, options)}
      end

    [prepared | prepare_list(rest, count - 1, options)]
  end

  def prepare_list(rest, _count, _options), do: rest

  @doc "A calendar struct with the name of its zone, if it has one."
  @spec with_zone(term) :: {term, term}
  def with_zone(%{time_zone: zone} = struct), do: {pack(struct), zone}
  def with_zone(other), do: {pack(other), nil}

  @doc "A timestamp by way of the custom formats or the protocol, or else the term itself."
  @spec native(term, keyword) :: term
  def native(number, _options) when is_integer(number) and abs(number) <= @largest, do: number

  def native(string, options) when is_binary(string) do
    case custom_formats(options) do
      [] -> string
      entries -> CustomFormats.read(string, entries, options)
    end
  end

  def native(other, options), do: by_protocol(other, options)

  defp custom_formats([]), do: Config.read(:custom_formats)
  defp custom_formats([{:settled, entries} | _]), do: entries
  defp custom_formats([{:custom_formats, entries} | _]), do: entries
  defp custom_formats([_ | rest]), do: custom_formats(rest)

  defp by_protocol(number, options) when is_integer(number) and abs(number) > @largest do
    # Only nanoseconds can pass 64 bits and stay in range; the float is out of range in any unit.
    with :nanosecond when abs(number) < @far_nanoseconds <- options[:unit],
         {:ok, datetime} <- DateTime.from_unix(Integer.floor_div(number, 1000), :microsecond) do
      datetime
    else
      _ -> 1.0e300
    end
  end

  defp by_protocol(%module{calendar: Calendar.ISO} = value, _options)
       when module in [Date, NaiveDateTime, DateTime],
       do: value

  defp by_protocol({{_, _, _}, {_, _, second}} = erl, _options) when is_integer(second), do: erl
  defp by_protocol(number, _options) when is_number(number), do: number

  defp by_protocol(value, options) do
    with module when module != nil <- Convertible.impl_for(value),
         {:ok, timestamp} when not is_binary(timestamp) <- module.to_timestamp(value) do
      if is_integer(timestamp), do: by_protocol(timestamp, options), else: timestamp
    else
      _ -> value
    end
  end

  # The size tells a `NaiveDateTime` from a `DateTime` without a search of its keys.
  defp pack(value) when map_size(value) == @naive_size do
    case value do
      wall_fields(__struct__: NaiveDateTime)
      when date?(year, month, day) and time?(hour, minute, second, micros, precision) ->
        packed(0)

      _ ->
        value
    end
  end

  defp pack(wall_fields(__struct__: DateTime, utc_offset: utc, std_offset: std))
       when date?(year, month, day) and time?(hour, minute, second, micros, precision) and
              utc in -86_399..86_399 and std in -7200..7200,
       do: packed(utc + std + @offset_bias)

  defp pack(other), do: other
end
