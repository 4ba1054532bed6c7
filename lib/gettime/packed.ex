defmodule Gettime.Packed do
  @moduledoc false
  # Packs a datetime, to the second, into one integer. The JIT matches a whole map in the time that
  # the NIF needs for three of its keys.
  #
  # The low 18 bits hold the offset plus a bias, or 0 for none. The NIF checks the calendar.

  import Bitwise

  # Each field's bits and place.
  @layout [
    year: {14, 44},
    month: {4, 40},
    day: {5, 35},
    hour: {5, 30},
    minute: {6, 24},
    second: {6, 18}
  ]

  @doc "Whether what was packed has no offset."
  defguard naive?(packed) when (packed &&& 0x3FFFF) === 0

  @doc """
  `nil` for anything but a regular `NaiveDateTime` or `DateTime`. It is a macro because each call
  on this path shows in the benchmark.
  """
  defmacro pack(value) do
    var = &Macro.var(&1, __MODULE__)
    keys = for {key, _} <- @layout, do: {key, var.(key)}
    keys = quote(do: [calendar: Calendar.ISO, microsecond: {micros, precision}]) ++ keys

    # A mask also tells the JIT a number's size, which spares it every check for overflow.
    {fits, parts} =
      Enum.unzip(
        for {key, {bits, place}} <- @layout do
          masked = quote(do: band(unquote(var.(key)), unquote((1 <<< bits) - 1)))

          quote(
            do: {unquote(masked) === unquote(var.(key)), bsl(unquote(masked), unquote(place))}
          )
        end
      )

    regular = quote(do: micros in 0..999_999 and precision in 0..6)
    regular = Enum.reduce(fits, regular, &quote(do: unquote(&1) and unquote(&2)))
    wall = Enum.reduce(parts, &quote(do: bor(unquote(&1), unquote(&2))))

    # The size tells the two structs apart without a second search of the keys.
    quote do
      case unquote(value) do
        map when map_size(map) == unquote(map_size(~N[2000-01-01 00:00:00])) ->
          case map do
            %{unquote_splicing(keys), __struct__: NaiveDateTime} when unquote(regular) ->
              unquote(wall)

            _ ->
              nil
          end

        %{unquote_splicing(keys), __struct__: DateTime, utc_offset: standard, std_offset: saving}
        when unquote(regular) and (standard + saving) in -86_399..86_399 ->
          unquote(wall) + (standard + saving + 0x20000)

        _ ->
          nil
      end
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
