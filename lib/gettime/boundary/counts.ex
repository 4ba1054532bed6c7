defmodule Gettime.Boundary.Counts do
  @moduledoc false
  # Turns anything that stands for a duration into the counts that the NIF takes.

  alias Gettime.Error

  @typedoc "The counts from years to microseconds, or elapsed time as seconds and microseconds."
  @type t :: tuple

  @none {0, 0, 0, 0, 0, 0, 0, 0}
  @example "a duration, such as [days: 1]"
  @max_seconds Integer.pow(10, 18)

  # The place of each unit among the counts, and how many of that place it makes.
  @places [
    year: {0, 1},
    quarter: {1, 3},
    month: {1, 1},
    week: {2, 1},
    day: {3, 1},
    hour: {4, 1},
    minute: {5, 1},
    second: {6, 1},
    millisecond: {7, 1000},
    microsecond: {7, 1}
  ]

  @doc "The counts of any duration."
  @spec of(term) :: {:ok, t} | {:error, Error.t()}
  def of(seconds) when is_number(seconds) and abs(seconds) < @max_seconds,
    do: elapsed(round(seconds * 1_000_000))

  def of({mega, seconds, micro})
      when is_integer(mega) and is_integer(seconds) and is_integer(micro) and
             abs(mega) + abs(seconds) + abs(micro) < @max_seconds,
      do: elapsed((mega * 1_000_000 + seconds) * 1_000_000 + micro)

  def of(duration) do
    {:ok, counts!(duration)}
  rescue
    error in ArgumentError -> {:error, Error.new(:unsupported_value, error.message)}
  end

  @doc "The months, days and microseconds that a struct or keyword list moves a value by."
  @spec totals!(term) :: {integer, integer, integer}
  def totals!(duration), do: totals(counts!(duration))

  @doc "Like `totals!/1`, with the business days of a keyword list after them if it has any."
  @spec shift!(term) :: tuple
  def shift!(amounts) when length(amounts) > 0 do
    case business_days(amounts, nil, []) do
      {nil, _amounts} -> totals!(amounts)
      {count, others} -> Tuple.insert_at(totals!(others), 3, count)
    end
  end

  def shift!(duration), do: totals!(duration)

  @doc "The length of eight counts, with days of 24 hours."
  @spec micros!([integer]) :: integer
  def micros!(counts) do
    case totals(List.to_tuple(counts)) do
      {0, days, micros} ->
        days * 86_400_000_000 + micros

      _ ->
        raise ArgumentError, "expected weeks or shorter units, since a month has no fixed length"
    end
  end

  defp elapsed(micros), do: {:ok, {div(micros, 1_000_000), rem(micros, 1_000_000)}}

  defp totals({years, months, weeks, days, hours, minutes, seconds, micros}),
    do:
      {12 * years + months, 7 * weeks + days,
       ((hours * 60 + minutes) * 60 + seconds) * 1_000_000 + micros}

  defp business_days([], count, others), do: {count, others}

  defp business_days([{unit, more} | rest], count, others)
       when unit in [:business_day, :business_days] and is_integer(more),
       do: business_days(rest, (count || 0) + more, others)

  defp business_days([other | rest], count, others),
    do: business_days(rest, count, [other | others])

  defp counts!(amounts) when is_list(amounts), do: add!(amounts, @none)

  defp counts!(%_{year: y, month: m, week: w, day: d, hour: h, minute: min, second: s} = duration)
       when is_integer(y) and is_integer(m) and is_integer(w) and
              is_integer(d) and is_integer(h) and is_integer(min) and is_integer(s),
       do: add!([microsecond: Map.get(duration, :microsecond)], {y, m, w, d, h, min, s, 0})

  # PostgreSQL keeps months, days and time, and shows them split like this.
  defp counts!(%{__struct__: Postgrex.Interval, months: m, days: d, secs: s, microsecs: micros})
       when is_integer(m) and is_integer(d) and is_integer(s) and is_integer(micros) do
    time = s * 1_000_000 + micros
    seconds = div(time, 1_000_000)

    {div(m, 12), rem(m, 12), 0, d, div(seconds, 3600), rem(div(seconds, 60), 60),
     rem(seconds, 60), rem(time, 1_000_000)}
  end

  defp counts!(other), do: Error.expected!(@example, other)

  defp add!([], counts), do: counts

  for {unit, {place, size}} <- @places do
    defp add!([{unit, count} | rest], counts)
         when unit in [unquote(unit), unquote(:"#{unit}s")] and is_integer(count) do
      sum = elem(counts, unquote(place)) + unquote(size) * count
      add!(rest, put_elem(counts, unquote(place), sum))
    end
  end

  defp add!([{:microsecond, {count, _precision}} | rest], counts) when is_integer(count),
    do: add!([{:microsecond, count} | rest], counts)

  defp add!([{key, _value} | _], _counts)
       when key in [:timezone, :db_timezone, :disambiguate, :holidays, :weekend, :workdays] do
    raise ArgumentError,
          "#{key}: is an option, so it needs a list of its own, as in shift(value, [days: 1], #{key}: ...)"
  end

  defp add!([{unit, count} | _], _counts) when is_integer(count),
    do: Error.expected!("a unit of #{inspect(Enum.reverse(Keyword.keys(@places)))}", unit)

  defp add!([other | _], _counts),
    do: Error.expected!("a unit with a whole number", other)

  defp add!(tail, _counts), do: Error.expected!(@example, tail)
end
