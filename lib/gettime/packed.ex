defmodule Gettime.Packed do
  @moduledoc false
  # Packs a datetime, to the second, into one integer. The JIT matches a whole map in the time that
  # the NIF needs for three of its keys.
  #
  # The low 18 bits hold the offset plus a bias, or 0 for none. The NIF checks the calendar.

  import Bitwise

  @doc "Whether what was packed has no offset."
  defguard naive?(packed) when (packed &&& 0x3FFFF) === 0

  @doc """
  `nil` for anything but a regular `NaiveDateTime` or `DateTime`. It is a macro because a call on
  this path shows in the benchmark.
  """
  defmacro pack(value) do
    # The size tells the two structs apart without a second search of the keys.
    quote do
      case unquote(value) do
        map when map_size(map) == unquote(map_size(~N[2000-01-01 00:00:00])) ->
          case map do
            %{unquote_splicing(fields()), __struct__: NaiveDateTime} when unquote(regular()) ->
              unquote(wall())

            _ ->
              nil
          end

        %{unquote_splicing(fields()), __struct__: DateTime, utc_offset: utc, std_offset: std}
        when unquote(regular()) and (utc + std) in -86_399..86_399 ->
          unquote(wall()) + (utc + std + 0x20000)

        _ ->
          nil
      end
    end
  end

  defp fields do
    quote do
      [
        year: year,
        month: month,
        day: day,
        hour: hour,
        minute: minute,
        second: second,
        microsecond: {micros, precision},
        calendar: Calendar.ISO
      ]
    end
  end

  # A mask tells the JIT a number's size, which spares it most checks of type and overflow.
  defp regular do
    quote do
      band(year, 0x3FFF) === year and band(month, 15) === month and band(day, 31) === day and
        band(hour, 31) === hour and band(minute, 63) === minute and band(second, 63) === second and
        band(micros, 0xFFFFF) === micros and band(micros, 0xFFFFF) < 1_000_000 and
        band(precision, 7) === precision and precision !== 7
    end
  end

  defp wall do
    quote do
      band(year, 0x3FFF) <<< 44 ||| band(month, 15) <<< 40 ||| band(day, 31) <<< 35 |||
        band(hour, 31) <<< 30 ||| band(minute, 63) <<< 24 ||| band(second, 63) <<< 18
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
end
