defmodule Gettime.Dates.Weeks do
  @moduledoc false
  # A value's date and the weeks around it, with checked options.

  alias Gettime.Boundary.{Call, Native, Structs, Timestamp}
  alias Gettime.Error

  @doc "The date in the zone whose calendar counts."
  @spec date(term, keyword) :: Date.t()
  def date(value, options) do
    case Structs.build(Call.bare!(options, &Native.wall(Timestamp.fields!(value), &1))) do
      %{year: year, month: month, day: day} -> %Date{year: year, month: month, day: day}
      _time -> raise ArgumentError, "expected a value with a date, got: #{Error.describe(value)}"
    end
  end

  @spec iso_triplet(term, keyword) :: {integer, 1..53, 1..7}
  def iso_triplet(value, options),
    do: Call.bare!([], &Native.iso_triplet(Timestamp.fields(date(value, options)), &1))

  @spec week_of_month(term, keyword) :: 1..6
  def week_of_month(value, options) do
    date = date(value, options)
    div(Date.diff(date, week_edge(%{date | day: 1}, false, options)), 7) + 1
  end

  @spec month_grid(term, keyword) :: [[Date.t()]]
  def month_grid(value, options) do
    date = date(value, options)
    first = week_edge(%{date | day: 1}, false, options)
    Enum.chunk_every(Date.range(first, week_edge(Date.end_of_month(date), true, options)), 7)
  end

  defp week_edge(date, end?, options),
    do:
      Structs.build(
        Call.bare!(options, &Native.boundary(Timestamp.fields(date), :week, end?, &1))
      )
end
