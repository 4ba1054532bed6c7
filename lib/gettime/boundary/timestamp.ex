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

  @compile {:inline, prepare_item: 2, offset: 2, fraction: 1}

  @tag :"$gettime"
  @offset_bias 0x20000
  @naive_size map_size(~N[2000-01-01 00:00:00])
  @largest Integer.pow(2, 63) - 1
  @far_nanoseconds Integer.pow(10, 21)

  # A mask tells the JIT a number's size, which spares it most checks of type and overflow.
  defguardp fits?(number, mask) when (number &&& mask) === number

  # Gives `wrap` of a struct's packed form, or `otherwise`. `more` are its other keys to match.
  defmacrop pack_as(module, map, more, offset, wrap, otherwise) do
    quote do
      with %{
             unquote_splicing(more),
             __struct__: unquote(module),
             calendar: Calendar.ISO,
             year: year,
             month: month,
             day: day,
             hour: hour,
             minute: minute,
             second: second,
             microsecond: fraction
           }
           when fits?(year, 0x3FFF) and fits?(month, 15) and fits?(day, 31) and fits?(hour, 31) and
                  fits?(minute, 63) and fits?(second, 63) <- unquote(map),
           offset when is_integer(offset) <- unquote(offset),
           fraction when is_integer(fraction) <- fraction(fraction) do
        wall =
          (year &&& 0x3FFF) <<< 44 ||| (month &&& 15) <<< 40 ||| (day &&& 31) <<< 35 |||
            (hour &&& 31) <<< 30 ||| (minute &&& 63) <<< 24 ||| (second &&& 63) <<< 18

        unquote(wrap).({@tag, wall + offset, fraction})
      else
        _ -> unquote(otherwise)
      end
    end
  end

  # The size tells a `NaiveDateTime` from a `DateTime` without a search of its keys.
  defmacrop pack(map, otherwise) do
    quote do
      case unquote(map) do
        naive when map_size(naive) == @naive_size ->
          pack_as(NaiveDateTime, naive, [], 0, & &1, unquote(otherwise))

        other ->
          pack_as(
            DateTime,
            other,
            [utc_offset: utc, std_offset: std],
            offset(utc, std),
            & &1,
            unquote(otherwise)
          )
      end
    end
  end

  @doc "Whether a prepared timestamp is a `NaiveDateTime`."
  defguard naive?(prepared)
           when tuple_size(prepared) == 3 and elem(prepared, 0) === @tag and
                  (elem(prepared, 1) &&& 0x3FFFF) === 0

  @doc "The form of a timestamp for a NIF that needs its instant."
  @spec prepare(term, keyword) :: term
  def prepare(value, options) when is_map(value), do: pack(value, by_protocol(value, options))
  def prepare(other, options), do: native(other, options)

  @doc "Like `prepare/2`, for an item of a batch."
  @spec prepare_item(term, keyword) :: term
  def prepare_item(item, options) when is_map(item), do: pack(item, for_batch(item, options))
  def prepare_item(item, options), do: for_batch(item, options)

  @doc "Prepares the items of a list, and prepends each to `done`. An improper tail is a bad item."
  @spec prepare_reversed(term, list, keyword) :: list
  def prepare_reversed([item | rest], done, options),
    do: prepare_reversed(rest, [prepare_item(item, options) | done], options)

  def prepare_reversed([], done, _options), do: done
  def prepare_reversed(_tail, done, _options), do: [{@tag, :improper} | done]

  @doc "A calendar struct with the name of its zone, if it has one."
  @spec with_zone(term) :: {term, term}
  def with_zone(naive) when map_size(naive) == @naive_size, do: {pack(naive, naive), nil}

  def with_zone(%{} = map) do
    pack_as(
      DateTime,
      map,
      [utc_offset: utc, std_offset: std, time_zone: zone],
      offset(utc, std),
      &{&1, zone},
      {map, Map.get(map, :time_zone)}
    )
  end

  def with_zone(other), do: {other, nil}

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

  defp offset(0, 0), do: @offset_bias

  defp offset(utc, std) when utc in -86_399..86_399 and std in -7200..7200,
    do: utc + std + @offset_bias

  defp offset(_utc, _std), do: nil

  defp fraction({micros, precision}) when fits?(micros, 0xFFFFF) and fits?(precision, 7),
    do: (micros &&& 0xFFFFF) <<< 3 ||| (precision &&& 7)

  defp fraction(_other), do: nil

  # The tag tells the NIF that the item needs no more preparing.
  defp for_batch(item, options) do
    if item == nil and :lists.keymember(:keep_nil, 1, options),
      do: nil,
      else: {@tag, native(item, options)}
  end

  defp custom_formats([]), do: Config.read(:custom_formats)
  defp custom_formats([{:settled, entries} | _]), do: entries || []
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

  # `apply/3` keeps the type checker from judging by the implementations that it happens to see.
  defp by_protocol(value, options) do
    with module when module != nil <- Convertible.impl_for(value),
         {:ok, timestamp} when not is_binary(timestamp) <- apply(module, :to_timestamp, [value]) do
      if is_integer(timestamp), do: by_protocol(timestamp, options), else: timestamp
    else
      _ -> value
    end
  end
end
