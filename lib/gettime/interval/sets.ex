defmodule Gettime.Interval.Sets do
  @moduledoc false
  # Lists of intervals as sets of instants. An end is `{microseconds, datetime}`, so ends compare
  # as integers.

  alias Gettime.Boundary.{Call, Native, Timestamp}
  alias Gettime.Converter.Single
  alias Gettime.Error

  @typep span :: {{integer, DateTime.t()}, {integer, DateTime.t()}}

  @spec merge(term) :: [struct]
  def merge(intervals), do: subtract(intervals, [])

  @spec subtract(term, term) :: [struct]
  def subtract(intervals, others) do
    intervals = list!(intervals)

    for {{_, from}, {_, until}} <- without(merged(intervals), merged(list!(others)), []) do
      %{from: %{time_zone: zone}} = first = hd(intervals)
      %{first | from: in_zone(from, zone), until: in_zone(until, zone)}
    end
  end

  defp list!(list) when length(list) >= 0, do: list
  defp list!(%{__struct__: :"Elixir.Gettime.Interval"} = interval), do: [interval]

  defp list!(other) do
    if is_list(other) or Enumerable.impl_for(other) == nil or
         (is_function(other) and not is_function(other, 2)),
       do: raise(ArgumentError, "expected a list of intervals, got: #{Error.describe(other)}"),
       else: Enum.to_list(other)
  end

  @spec merged([term]) :: [span]
  defp merged(intervals) do
    keyed =
      for interval <- intervals,
          {from, until} =
            Call.bare!([], &Native.interval_instants(Timestamp.interval(interval), &1)),
          from < until,
          do: {from, {{from, interval.from}, {until, interval.until}}}

    :lists.keysort(1, keyed) |> Enum.reduce([], &join(elem(&1, 1), &2)) |> Enum.reverse()
  end

  defp join({{start, _}, {stop, _} = until}, [{from, {reach, _} = last} | done])
       when start <= reach,
       do: [{from, if(stop > reach, do: until, else: last)} | done]

  defp join(span, done), do: [span | done]

  defp without(spans, holes, done) when spans == [] or holes == [], do: Enum.reverse(done, spans)

  defp without(
         [{{start, _} = from, {stop, _} = until} = span | rest] = spans,
         [hole | later] = holes,
         done
       ) do
    case hole do
      {_, {closes, _}} when closes <= start ->
        without(spans, later, done)

      {{opens, _}, _} when opens >= stop ->
        without(rest, holes, [span | done])

      {{opens, _} = opening, {closes, _} = closing} ->
        done = if opens > start, do: [{from, opening} | done], else: done
        without(if(closes < stop, do: [{closing, until} | rest], else: rest), holes, done)
    end
  end

  defp in_zone(%{time_zone: zone} = datetime, zone), do: datetime
  defp in_zone(datetime, zone), do: datetime |> Single.datetime(zone, []) |> Error.unwrap!()
end
