defmodule Gettime.Format.PlainMap do
  @moduledoc false
  # A map that has only some fields of a datetime, which `Calendar.strftime/3` takes too.

  import Bitwise

  # In the order of the core's `Parts`.
  @keys [:year, :month, :day, :hour, :minute, :second, :microsecond]
  # Any day and month fit this year.
  @filling ~N[2000-01-01 00:00:00]

  @doc "A plain map as a struct, and a bit for each field that it lacks. Any other term stays as it is."
  @spec fill(term) :: {term, non_neg_integer}
  def fill(%{} = map) when not is_map_key(map, :__struct__) do
    lacked = for {key, bit} <- Enum.with_index(@keys), not is_map_key(map, key), do: 1 <<< bit
    {Map.merge(filling(map), map), Enum.sum(lacked)}
  end

  def fill(other), do: {other, 0}

  @doc "Whether a map that lacks these fields still has a date, an hour and a minute."
  @spec placed?(non_neg_integer) :: boolean
  def placed?(lacked), do: (lacked &&& 0b11111) == 0

  defp filling(%{utc_offset: _, std_offset: _}),
    do: %{DateTime.from_naive!(@filling, "Etc/UTC") | zone_abbr: "", time_zone: ""}

  defp filling(_map), do: @filling
end
