defmodule Gettime.Packed do
  @moduledoc false
  # Packs a datetime, to the second, into one integer. The JIT matches a whole map in the time that
  # the NIF needs for three of its keys.
  #
  # From the top: the year less 2000, five fields of six bits, and 18 bits for the offset plus a
  # bias, or 0 for none. The NIF checks the calendar.

  import Bitwise

  @offset_span 262_144
  @offset_bias 131_072

  @doc "Whether what was packed has no offset."
  defguard naive?(packed) when (packed &&& @offset_span - 1) == 0

  defmacrop fields(more) do
    keys =
      for key <- [:year, :month, :day, :hour, :minute, :second], do: {key, Macro.var(key, nil)}

    quote do
      %{
        unquote_splicing(
          [
            calendar: Calendar.ISO,
            microsecond: {Macro.var(:micros, nil), Macro.var(:precision, nil)}
          ] ++ keys ++ more
        )
      }
    end
  end

  defmacrop regular? do
    quote do
      var!(year) in 0..9999 and var!(micros) in 0..999_999 and var!(precision) in 0..6 and
        (var!(month) ||| var!(day) ||| var!(hour) ||| var!(minute) ||| var!(second)) in 0..63
    end
  end

  @compile {:inline, wall: 6}

  @doc "`nil` for anything but a regular `NaiveDateTime` or `DateTime`."
  @spec pack(term) :: integer | nil
  def pack(%{__struct__: NaiveDateTime} = value), do: naive(value)
  def pack(%{__struct__: DateTime} = value), do: zoned(value)
  def pack(_other), do: nil

  @doc "A list packed, with its `nil`s kept, or `nil` if it holds anything else."
  @spec pack_all(term) :: [integer | nil] | nil
  def pack_all(list), do: pack_all(list, [])

  @doc "A form of any term that the NIF reads as the term itself, and sooner if it is a datetime."
  @spec lighten(term) :: term
  def lighten(value) do
    case pack(value) do
      nil -> value
      packed -> {__MODULE__, packed, value.microsecond}
    end
  end

  defp pack_all([], packed), do: :lists.reverse(packed)
  defp pack_all([nil | rest], packed), do: pack_all(rest, [nil | packed])

  defp pack_all([value | rest], packed) do
    with number when number != nil <- pack(value), do: pack_all(rest, [number | packed])
  end

  defp pack_all(_tail, _packed), do: nil

  defp naive(fields([])) when regular?(), do: wall(year, month, day, hour, minute, second)
  defp naive(_other), do: nil

  defp zoned(fields(utc_offset: standard, std_offset: saving))
       when regular?() and standard in -86_399..86_399 and saving in -7200..7200,
       do: wall(year, month, day, hour, minute, second) + (standard + saving + @offset_bias)

  defp zoned(_other), do: nil

  defp wall(year, month, day, hour, minute, second),
    do:
      ((((((year - 2000) * 64 + month) * 64 + day) * 64 + hour) * 64 + minute) * 64 + second) *
        @offset_span
end
