defmodule Gettime.WorkingHours.Days do
  @moduledoc false
  # Puts a week and its dates in the form that the NIF reads. Hours often come from a form, so a bad
  # shape is an error and not an exception.

  alias Gettime.Boundary.Timestamp
  alias Gettime.Error

  # The core has the same limit. Here it bounds what is passed to the NIF.
  @max_periods 24
  @max_weekdays 7 * @max_periods

  @weekdays for {name, number} <-
                  Enum.with_index(~w(monday tuesday wednesday thursday friday saturday sunday), 1),
                short = binary_part(name, 0, 3),
                key <- [number, name, short, String.to_atom(name), String.to_atom(short)],
                into: %{},
                do: {key, {number, String.capitalize(name)}}

  @doc "A list of `{day, periods}`, in which a day is a weekday's number or `{date}`."
  @spec prepare(term, [{Date.t(), term}]) :: {:ok, list} | {:error, Error.t()}
  def prepare(week, dates) when map_size(week) <= @max_weekdays and not is_struct(week),
    do: prepare(Map.to_list(week), dates)

  def prepare(week, dates) when length(week) <= @max_weekdays do
    with {:ok, week} <- map_ok(week, &weekday/1),
         {:ok, dates} <- map_ok(dates, &date/1),
         do: {:ok, week ++ dates}
  end

  def prepare(other, _dates), do: expected("", "a keyword list or a map of weekdays", other)

  defp weekday({key, periods}) when is_map_key(@weekdays, key) do
    {number, name} = Map.fetch!(@weekdays, key)
    day(number, name, periods)
  end

  defp weekday({key, _periods}), do: expected("", "a weekday such as :monday", key)
  defp weekday(other), do: expected("", "a weekday and its hours", other)

  defp date({date, periods}), do: day({Timestamp.day(date)}, date, periods)

  defp day(day, name, {_opens, _closes} = period), do: day(day, name, [period])

  defp day(day, name, periods) when length(periods) <= @max_periods do
    with {:ok, periods} <- map_ok(periods, &period(&1, name)), do: {:ok, {day, periods}}
  end

  defp day(_day, name, periods) when length(periods) > @max_periods,
    do: {:error, Error.new(:too_long, "#{name}: a day has at most #{@max_periods} periods")}

  defp day(_day, name, other), do: expected("#{name}: ", "a list of {opens, closes}", other)

  defp period({opens, closes}, name) do
    with {:ok, opens} <- time(opens, name),
         {:ok, closes} <- time(closes, name),
         do: {:ok, {opens, closes}}
  end

  defp period(other, name), do: expected("#{name}: ", "{opens, closes}", other)

  defp time(text, _name) when is_binary(text), do: {:ok, text}
  defp time(%Time{} = time, _name), do: {:ok, Timestamp.fields(time)}
  defp time(other, name), do: expected("#{name}: ", "a Time or its text", other)

  defp expected(prefix, what, got) do
    message = "#{prefix}expected #{what}, got: #{Error.describe(got)}"
    {:error, Error.new(:unsupported_value, message)}
  end

  defp map_ok([], _fun), do: {:ok, []}

  defp map_ok([item | rest], fun) do
    with {:ok, item} <- fun.(item), {:ok, rest} <- map_ok(rest, fun), do: {:ok, [item | rest]}
  end
end
