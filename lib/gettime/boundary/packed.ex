defmodule Gettime.Boundary.Packed do
  @moduledoc false
  # Packs a datetime into an integer, since the JIT matches a whole map in the time that the NIF
  # needs for three of its keys. These are macros, as a call would cost a tenth of a conversion.
  #
  # From the top, the integer holds a mark, 18 bits for the offset plus a bias or 0 for none, and
  # the fields from the year to the second. The NIF checks the calendar. With a fraction the form
  # is `{integer, @tag, fraction}`, and a number that would look packed is `{@tag, number}`.

  import Bitwise

  @tag :"$gettime"
  @mark 1 <<< 58
  @utc @mark + (0x20000 <<< 40)
  @naive_size map_size(~N[2000-01-01 00:00:00])

  # Each field with its mask and its place. A mask tells the JIT a number's size, which spares it
  # most checks of type and overflow.
  @fields [
    year: {0x3FFF, 26},
    month: {15, 22},
    day: {31, 17},
    hour: {31, 12},
    minute: {63, 6},
    second: {63, 0}
  ]

  @doc "Tells a `NaiveDateTime` from a `DateTime` without a search of its keys."
  defguard naive_sized?(term) when map_size(term) === @naive_size

  @doc "Whether a prepared timestamp is a `NaiveDateTime`."
  defguard naive?(prepared)
           when (is_integer(prepared) and prepared < @mark + (1 <<< 40) and prepared >= @mark) or
                  (tuple_size(prepared) === 3 and elem(prepared, 0) < @mark + (1 <<< 40))

  @doc "Whether a term is an integer that is too small to look packed."
  defguard small?(term) when is_integer(term) and term < @mark and term > -@mark

  @doc "A `NaiveDateTime` packed, or `nil` for any other term."
  defmacro naive(term), do: pack(term, NaiveDateTime, [], @mark, & &1)

  @doc "A `DateTime` packed, or `nil` for any other term."
  defmacro datetime(term), do: pack_datetime(term, [], & &1)

  @doc "Like `datetime/1`, in a pair with the name of its zone."
  defmacro with_zone(term),
    do: pack_datetime(term, quote(do: [time_zone: zone]), &{&1, quote(do: zone)})

  @doc "Any term that is not packed, in a form that the NIF cannot take for a packed one."
  @spec apart(term) :: term
  def apart(number) when is_integer(number) and number >>> 58 == 1, do: {@tag, number}
  def apart(other), do: other

  defp pack_datetime(term, keys, result) do
    high =
      quote do
        case {utc, std} do
          {0, 0} ->
            unquote(@utc)

          _ when utc in -86_399..86_399 and std in -7200..7200 ->
            unquote(@utc) + (utc + std) * unquote(1 <<< 40)

          _ ->
            nil
        end
      end

    pack(term, DateTime, quote(do: [utc_offset: utc, std_offset: std]) ++ keys, high, result)
  end

  defp pack(term, module, keys, high, result) do
    variables = for {name, _} <- @fields, do: {name, Macro.var(name, __MODULE__)}
    fields = for {name, {mask, place}} <- @fields, do: {variables[name], mask, place}
    fraction = [{quote(do: micros), 0xFFFFF, 3}, {quote(do: precision), 7, 0}]

    quote generated: true do
      with %{
             unquote_splicing(keys ++ variables),
             __struct__: unquote(module),
             calendar: Calendar.ISO,
             microsecond: {micros, precision}
           }
           when unquote(fit(fields)) <- unquote(term),
           high when is_integer(high) <- unquote(high) do
        wall = Bitwise.bor(unquote(join(fields)), high)

        case {micros, precision} do
          {0, 0} ->
            unquote(result.(quote(do: wall)))

          _ when unquote(fit(fraction)) ->
            unquote(result.(quote(do: {wall, unquote(@tag), unquote(join(fraction))})))

          _ ->
            nil
        end
      else
        _ -> nil
      end
    end
  end

  defp fit(fields) do
    checks =
      for {variable, mask, _place} <- fields,
          do: quote(do: Bitwise.band(unquote(variable), unquote(mask)) === unquote(variable))

    Enum.reduce(checks, &quote(do: unquote(&2) and unquote(&1)))
  end

  defp join(fields) do
    parts =
      for {variable, mask, place} <- fields do
        masked = quote do: Bitwise.band(unquote(variable), unquote(mask))
        if place == 0, do: masked, else: quote(do: Bitwise.bsl(unquote(masked), unquote(place)))
      end

    Enum.reduce(parts, &quote(do: Bitwise.bor(unquote(&2), unquote(&1))))
  end
end
