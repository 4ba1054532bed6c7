defmodule Gettime.Dates.Fields do
  @moduledoc false
  # The arguments of `Gettime.Dates.set/3` and `normalize/1`, in the form that the NIF takes.

  require Gettime.Boundary.Timestamp

  alias Gettime.Boundary.Timestamp
  alias Gettime.Error

  @units [:year, :month, :day, :hour, :minute, :second, :microsecond]
  @max_edits 256
  # Beyond the range of any field, and within that of the NIF's integers.
  @far 1_000_000

  @spec edits!(term) :: [{atom, term}]
  def edits!(fields) when length(fields) <= @max_edits, do: Enum.map(fields, &edit!/1)
  def edits!(other), do: Error.invalid!(:fields, other, "a keyword list")

  @doc "The three or six numbers of an Erlang date or datetime."
  @spec numbers!(term) :: [integer]
  def numbers!(tuple) do
    numbers =
      case tuple do
        {{year, month, day}, {hour, minute, second}} -> [year, month, day, hour, minute, second]
        {year, month, day} -> [year, month, day]
        other -> [other, nil]
      end

    if Enum.all?(numbers, &is_integer/1),
      do: Enum.map(numbers, &(&1 |> max(-@far) |> min(@far))),
      else: Error.expected!("an Erlang date or datetime", tuple)
  end

  defp edit!({:date, %Date{} = date}), do: {:date, Timestamp.fields!(date)}
  defp edit!({:time, %Time{} = time}), do: {:time, Timestamp.fields!(time)}

  defp edit!({:microsecond, {count, digits}} = edit)
       when Timestamp.is_small(count) and digits in 0..6,
       do: edit

  defp edit!({unit, count} = edit) when unit in @units and Timestamp.is_small(count), do: edit

  defp edit!({unit, other}) when unit in @units,
    do: Error.invalid!(unit, other, "an integer in its range")

  defp edit!(other), do: raise(ArgumentError, "cannot set #{Error.describe(other)}")
end
