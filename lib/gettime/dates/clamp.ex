defmodule Gettime.Dates.Clamp do
  @moduledoc false
  # Replaces and clamps the fields of a wall clock.

  alias Gettime.Boundary.Options
  alias Gettime.Error

  @date [:year, :month, :day]
  @ranges %{
    year: -9999..9999,
    month: 1..12,
    day: 1..31,
    hour: 0..23,
    minute: 0..59,
    second: 0..59,
    microsecond: 0..999_999
  }

  @doc "A valid wall clock, with fields replaced in order."
  @spec replace!(wall, term) :: wall when wall: Date.t() | Time.t() | NaiveDateTime.t()
  def replace!(wall, fields) when length(fields) >= 0 do
    case Enum.reduce(fields, wall, &replace(&2, &1)) do
      %{year: year, month: month, day: day} = wall when day > 28 ->
        %{wall | day: min(day, Calendar.ISO.days_in_month(year, month))}

      wall ->
        wall
    end
  end

  def replace!(_wall, other), do: Options.invalid!(:fields, other, "a keyword list")

  @spec normalize(term) :: Date.t() | NaiveDateTime.t()
  def normalize({year, month, day})
      when is_integer(year) and is_integer(month) and is_integer(day) do
    {year, month} = {clamp(year, -9999, 9999), clamp(month, 1, 12)}
    Date.new!(year, month, clamp(day, 1, Calendar.ISO.days_in_month(year, month)))
  end

  def normalize({{_, _, _} = date, {hour, minute, second}})
      when is_integer(hour) and is_integer(minute) and is_integer(second) do
    time = Time.new!(clamp(hour, 0, 23), clamp(minute, 0, 59), clamp(second, 0, 59))
    NaiveDateTime.new!(normalize(date), time)
  end

  def normalize(other),
    do: raise(ArgumentError, "expected an Erlang date or datetime, got: #{Error.describe(other)}")

  defp replace(%{day: _} = wall, {:date, %Date{calendar: Calendar.ISO} = date}),
    do: Map.merge(wall, Map.take(date, @date))

  defp replace(%{hour: _} = wall, {:time, %Time{microsecond: {micros, _}} = time}),
    do:
      wall
      |> Map.merge(Map.take(time, [:hour, :minute, :second]))
      |> replace({:microsecond, micros})

  defp replace(%{microsecond: {_, precision}} = wall, {:microsecond, micros})
       when micros in 0..999_999 do
    fits? = &(&1 >= precision and rem(micros, Integer.pow(10, 6 - &1)) == 0)
    %{wall | microsecond: {micros, Enum.find([precision, 3, 6], fits?)}}
  end

  defp replace(%{microsecond: _} = wall, {:microsecond, {micros, precision} = fraction})
       when micros in 0..999_999 and precision in 0..6,
       do: %{wall | microsecond: fraction}

  defp replace(wall, {key, value}) when is_map_key(@ranges, key) and is_map_key(wall, key) do
    first..last//_ = range = @ranges[key]

    if is_integer(value) and value in range,
      do: %{wall | key => value},
      else: Options.invalid!(key, value, "from #{first} to #{last}")
  end

  defp replace(%module{}, other),
    do: raise(ArgumentError, "cannot set #{Error.describe(other)} in a #{inspect(module)}")

  defp clamp(number, low, high), do: number |> max(low) |> min(high)
end
