defmodule Gettime.Format.PlainMap do
  @moduledoc false
  # Prints a map that has only some fields of a datetime. It is printed with different fillings
  # of the rest, and the texts are the same unless the format needs a field that is missing.

  alias Gettime.Boundary.Call
  alias Gettime.Error

  # They differ in every digit, name and week, and any day of the month fits both. The third is
  # in a common year, which moves the day of the year.
  @fillings {~N[2000-01-01 00:00:00], ~N[1996-12-28 13:11:11.111111], ~N[2001-01-01 00:00:00]}

  @spec print(map, (struct -> Call.result())) :: Call.result()
  def print(map, print) do
    with {:ok, text} = ok <- print.(fill(map, 0)),
         {:ok, other} <- print.(fill(map, 1)) do
      # Only 29 February does not fit a common year.
      {:ok, common} = with {:error, _} <- print.(fill(map, 2)), do: ok

      if text == other and text == common,
        do: ok,
        else: {:error, Error.new(:invalid_format, "the format needs a field that the map lacks")}
    end
  end

  @doc "A plain map as a struct, with one of the fillings. Any other term stays as it is."
  @spec fill(term, 0..2) :: term
  def fill(%{__struct__: _} = struct, _filling), do: struct

  def fill(%{utc_offset: _, std_offset: _} = map, filling) do
    zoned = DateTime.from_naive!(elem(@fillings, filling), "Etc/UTC")
    Map.merge(%{zoned | zone_abbr: "", time_zone: ""}, map)
  end

  def fill(%{} = map, filling), do: Map.merge(elem(@fillings, filling), map)
  def fill(other, _filling), do: other
end
