defmodule Gettime.Schedule.Recovered do
  @moduledoc false
  # Puts the options that the NIF has recovered from a schedule in the form that people write.

  alias Gettime.Boundary.Structs

  @units [:year, :month, :week, :day, :hour, :minute, :second]
  @plurals Enum.map(@units, &:"#{&1}s")
  @weekdays {:monday, :tuesday, :wednesday, :thursday, :friday, :saturday, :sunday}

  @spec options(keyword) :: keyword
  def options(pairs),
    do: for({key, value} <- pairs, value not in [nil, []], do: {key, value(key, value)})

  defp value(:every, counts) do
    case Enum.filter(Enum.zip(@units, counts), &(elem(&1, 1) != 0)) do
      [{unit, 1}] -> unit
      _ -> value(:lasting, counts)
    end
  end

  defp value(:lasting, counts), do: Enum.filter(Enum.zip(@plurals, counts), &(elem(&1, 1) != 0))

  defp value(:on, days),
    do: for({day, nth} <- days, do: if(nth, do: {weekday(day), nth}, else: weekday(day)))

  defp value(:week_start, day), do: weekday(day)
  defp value(key, values) when key in [:at, :except], do: Enum.map(values, &Structs.build/1)
  defp value(key, fields) when key in [:ends_at, :until], do: Structs.build(fields)
  defp value(_key, numbers), do: numbers

  defp weekday(number), do: elem(@weekdays, number - 1)
end
