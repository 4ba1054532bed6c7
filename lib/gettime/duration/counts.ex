defmodule Gettime.Duration.Counts do
  @moduledoc false
  # Turns anything that stands for a duration into the counts that the NIF takes.

  alias Gettime.Boundary.Options
  alias Gettime.Error

  # Not an alias, since that module depends on this one.
  @structs [:"Elixir.Gettime.Duration", Duration]
  @units [:year, :month, :week, :day, :hour, :minute, :second, :microsecond]
  @seconds [
    year: 31_536_000,
    month: 2_592_000,
    week: 604_800,
    day: 86_400,
    hour: 3600,
    minute: 60,
    second: 1
  ]
  @max_seconds Integer.pow(10, 18)

  @doc "The months, days and microseconds that a struct or keyword list moves a value by."
  @spec totals!(term) :: {integer, integer, integer}
  def totals!(duration), do: totals(amounts!(duration), 0, 0, 0)

  @doc "Like `totals!/1`, with the business days of a keyword list after them if it has any."
  @spec shift!(term) :: tuple
  def shift!(amounts) when length(amounts) > 0 do
    case business_days(amounts, nil, []) do
      {nil, _amounts} -> totals!(amounts)
      {count, others} -> Tuple.insert_at(totals!(others), 3, count)
    end
  end

  def shift!(duration), do: totals!(duration)

  defp business_days([], count, others), do: {count, others}

  defp business_days([{unit, more} | rest], count, others)
       when unit in [:business_day, :business_days] and is_integer(more),
       do: business_days(rest, (count || 0) + more, others)

  defp business_days([other | rest], count, others),
    do: business_days(rest, count, [other | others])

  defp totals([], months, days, micros), do: {months, days, micros}

  defp totals([amount | rest], months, days, micros) do
    case amount!(amount) do
      {:year, count} -> totals(rest, months + 12 * count, days, micros)
      {:month, count} -> totals(rest, months + count, days, micros)
      {:week, count} -> totals(rest, months, days + 7 * count, micros)
      {:day, count} -> totals(rest, months, days + count, micros)
      {:microsecond, count} -> totals(rest, months, days, micros + count)
      {unit, count} -> totals(rest, months, days, micros + @seconds[unit] * 1_000_000 * count)
    end
  end

  defp amounts!(list) when length(list) >= 0, do: list

  defp amounts!(%{__struct__: module} = duration) when module in @structs,
    do: duration |> Map.take(@units) |> Map.to_list()

  defp amounts!(other), do: Options.invalid!(:duration, other, "a keyword list or a duration")

  defp amount!({:microsecond, {count, _precision}}) when is_integer(count),
    do: {:microsecond, count}

  defp amount!({unit, count}) when is_integer(count) do
    case Options.unit!(unit) do
      :quarter -> {:month, 3 * count}
      :millisecond -> {:microsecond, 1000 * count}
      unit -> {unit, count}
    end
  end

  defp amount!({key, _value})
       when key in [:timezone, :db_timezone, :disambiguate, :holidays, :weekend] do
    raise ArgumentError,
          "#{key}: is an option, so it needs a list of its own, as in shift(value, [days: 1], #{key}: ...)"
  end

  defp amount!(other), do: Options.invalid!(:duration, other, "units with integer counts")

  @doc "The counts from years to microseconds, split again up to `largest` if there is one."
  @spec of(term, atom) :: {:ok, [integer]} | {:error, Error.t()}
  def of(seconds, largest) when is_number(seconds) and abs(seconds) < @max_seconds,
    do: {:ok, split(round(seconds * 1_000_000), largest || :day)}

  def of({mega, seconds, micro}, largest)
      when is_integer(mega) and is_integer(seconds) and is_integer(micro) and
             abs(mega) + abs(seconds) + abs(micro) < @max_seconds,
      do: {:ok, split((mega * 1_000_000 + seconds) * 1_000_000 + micro, largest || :day)}

  def of(duration, largest) do
    amounts = Enum.map(amounts!(duration), &amount!/1)

    [years, months | _] =
      counts = for unit <- @units, do: amounts |> Keyword.get_values(unit) |> Enum.sum()

    if largest do
      {_months, days, micros} = totals!(amounts)
      [more_years, more_months | rest] = split(days * 86_400_000_000 + micros, largest)
      {:ok, [years + more_years, months + more_months | rest]}
    else
      {:ok, counts}
    end
  rescue
    error in ArgumentError -> {:error, Error.new(:unsupported_value, error.message)}
  end

  @doc "Whether one unit is longer than another, which is a second or more."
  @spec longer?(atom, atom) :: boolean
  def longer?(unit, other), do: Keyword.get(@seconds, unit, 0) > @seconds[other]

  @doc "The length of some counts, with days of 24 hours."
  @spec micros!([integer]) :: integer
  def micros!(counts) do
    case totals!(Enum.zip(@units, counts)) do
      {0, days, micros} when abs(days) + abs(micros) < @max_seconds * @max_seconds ->
        days * 86_400_000_000 + micros

      {0, _days, _micros} ->
        raise ArgumentError, "expected a duration whose counts have at most 18 digits"

      _ ->
        raise ArgumentError, "expected weeks or shorter units, since a month has no fixed length"
    end
  end

  defp split(micros, largest) do
    {counts, rest} =
      Enum.map_reduce(@seconds, micros, fn {_unit, seconds}, rest ->
        size = seconds * 1_000_000
        if seconds > @seconds[largest], do: {0, rest}, else: {div(rest, size), rem(rest, size)}
      end)

    counts ++ [rest]
  end
end
