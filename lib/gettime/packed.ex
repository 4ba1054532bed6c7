defmodule Gettime.Packed do
  @moduledoc false
  # Packs a datetime, to the second, into one integer. The JIT matches a whole map in the time that
  # the NIF needs for three of its keys.
  #
  # `wall/0` places the fields above 18 bits that hold the offset plus a bias, or 0 for none. The
  # NIF checks the calendar.

  import Bitwise

  @compile {:inline, pack: 1}

  @offset_bias 0x20000
  @naive_size map_size(~N[2000-01-01 00:00:00])

  @doc "Tells a `NaiveDateTime` from a `DateTime` without a search of its keys."
  defguard naive_sized?(term) when map_size(term) == @naive_size

  @doc "A pattern that binds `year` to `second`, `micros` and `precision`, and has `more` keys."
  defmacro wall_fields(more) do
    var = &Macro.var(&1, nil)
    keys = for key <- [:year, :month, :day, :hour, :minute, :second], do: {key, var.(key)}

    {:%{}, [],
     [calendar: Calendar.ISO, microsecond: {var.(:micros), var.(:precision)}] ++ keys ++ more}
  end

  # A mask tells the JIT a number's size, which spares it most checks of type and overflow.
  defguardp fits?(number, mask) when (number &&& mask) === number

  defguardp date?(year, month, day)
            when fits?(year, 0x3FFF) and (year &&& 0x3FFF) < 10_000 and fits?(month, 15) and
                   fits?(day, 31)

  defguardp time?(hour, minute, second, micros, precision)
            when fits?(hour, 31) and fits?(minute, 63) and fits?(second, 63) and
                   fits?(micros, 0xFFFFF) and (micros &&& 0xFFFFF) < 1_000_000 and
                   fits?(precision, 7) and precision !== 7

  defmacrop wall do
    quote do
      (var!(year) &&& 0x3FFF) <<< 44 ||| (var!(month) &&& 15) <<< 40 ||| (var!(day) &&& 31) <<< 35 |||
        (var!(hour) &&& 31) <<< 30 ||| (var!(minute) &&& 63) <<< 24 |||
        (var!(second) &&& 63) <<< 18
    end
  end

  @doc "A list packed and reversed, with its `nil`s kept, or `nil` if it holds anything else."
  @spec pack_reversed(term) :: [integer | nil] | nil
  def pack_reversed(list), do: pack_reversed(list, [])

  @doc "A form of any term that the NIF reads as the term itself, and sooner if it is a datetime."
  @spec lighten(term) :: term
  def lighten(value) do
    case pack(value) do
      nil -> value
      packed -> {__MODULE__, packed, value.microsecond}
    end
  end

  defp pack_reversed([], packed), do: packed

  defp pack_reversed([value | rest], packed) do
    case pack(value) do
      nil when value != nil -> nil
      number -> pack_reversed(rest, [number | packed])
    end
  end

  defp pack_reversed(_tail, _packed), do: nil

  # `nil` for anything but a regular `NaiveDateTime` or `DateTime`.
  defp pack(value) when naive_sized?(value) do
    case value do
      wall_fields(__struct__: NaiveDateTime)
      when date?(year, month, day) and time?(hour, minute, second, micros, precision) ->
        wall()

      _ ->
        nil
    end
  end

  defp pack(wall_fields(__struct__: DateTime, utc_offset: utc, std_offset: std))
       when date?(year, month, day) and time?(hour, minute, second, micros, precision) and
              utc in -86_399..86_399 and std in -7200..7200,
       do: wall() + (utc + std + @offset_bias)

  defp pack(_other), do: nil
end
