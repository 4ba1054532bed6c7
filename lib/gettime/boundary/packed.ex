defmodule Gettime.Boundary.Packed do
  @moduledoc false
  # Packs a datetime into an integer, since the JIT matches a whole map in the time that the NIF
  # needs for three of its keys. It is a macro, as a call would cost a tenth of a conversion.
  #
  # From the top, the integer holds a mark, 18 bits for the offset plus a bias or 0 for none, and
  # the fields from the year to the second. The NIF checks the calendar. With a fraction the form
  # is `{integer, @tag, fraction}`, and a number that would look packed is `{@tag, number}`.

  import Bitwise

  @tag :"$gettime"
  @mark 1 <<< 58
  @utc @mark + (0x20000 <<< 40)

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

  @doc "Whether a prepared timestamp is a `NaiveDateTime`."
  defguard naive?(prepared)
           when (is_integer(prepared) and prepared < @mark + (1 <<< 40) and prepared >= @mark) or
                  (tuple_size(prepared) === 3 and elem(prepared, 0) < @mark + (1 <<< 40))

  @doc "Whether a term is an integer that is too small to look packed."
  defguard small?(term) when is_integer(term) and term < @mark and term > -@mark

  @doc "The module and packed form of a variable's `NaiveDateTime` or `DateTime`, or `{nil, nil}`."
  defmacro pack(map) do
    variables = for {name, _} <- @fields, do: {name, Macro.var(name, __MODULE__)}
    fields = for {name, {mask, place}} <- @fields, do: {variables[name], mask, place}
    fraction = [{quote(do: micros), 0xFFFFF, 3}, {quote(do: precision), 7, 0}]

    quote generated: true do
      with %{
             unquote_splicing(variables),
             __struct__: module,
             calendar: Calendar.ISO,
             microsecond: {micros, precision}
           }
           when unquote(fit(fields)) <- unquote(map),
           high when is_integer(high) <- unquote(high(map)) do
        wall = Bitwise.bor(unquote(join(fields)), high)

        case {micros, precision} do
          {0, 0} ->
            {module, wall}

          _ when unquote(fit(fraction)) ->
            {module, {wall, unquote(@tag), unquote(join(fraction))}}

          _ ->
            {nil, nil}
        end
      else
        _ -> {nil, nil}
      end
    end
  end

  @doc "Any term that is not packed, in a form that the NIF cannot take for a packed one."
  @spec apart(term) :: term
  def apart(number) when is_integer(number) and number >>> 58 == 1, do: {@tag, number}
  def apart(other), do: other

  # The mark and the offset. The guard keeps the two keys apart, since each alone is found in line.
  defp high(map) do
    quote generated: true do
      with DateTime <- module,
           %{utc_offset: utc} when is_integer(utc) <- unquote(map),
           %{std_offset: std} <- unquote(map) do
        case {utc, std} do
          {0, 0} ->
            unquote(@utc)

          _ when utc in -86_399..86_399 and std in -7200..7200 ->
            unquote(@utc) + (utc + std) * unquote(1 <<< 40)

          _ ->
            nil
        end
      else
        NaiveDateTime -> unquote(@mark)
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
