defmodule Gettime.Dates.Clamp do
  @moduledoc false
  # Replaces and clamps the fields of a wall clock. The NIF checks what comes of it.

  alias Gettime.Boundary.Options
  alias Gettime.Error

  @date [:year, :month, :day]
  @time [:hour, :minute, :second, :microsecond]

  @doc "A valid wall clock, with fields replaced in order."
  @spec replace!(wall, term) :: wall when wall: Date.t() | Time.t() | NaiveDateTime.t()
  def replace!(wall, fields) when length(fields) >= 0 do
    case Enum.reduce(fields, wall, &replace(&2, &1)) do
      %{year: year, month: month, day: day} = wall
      when year in -9999..9999 and month in 1..12 and day in 29..31 ->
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
       when is_integer(micros) do
    fits? = &(&1 >= precision and rem(micros, Integer.pow(10, 6 - &1)) == 0)
    %{wall | microsecond: {micros, Enum.find([precision, 3, 6], fits?)}}
  end

  defp replace(wall, {key, value}) when (key in @date or key in @time) and is_map_key(wall, key),
    do: %{wall | key => value}

  defp replace(%module{}, other),
    do: raise(ArgumentError, "cannot set #{Error.describe(other)} in a #{inspect(module)}")

  defp clamp(number, low, high), do: number |> max(low) |> min(high)
end
