defmodule Gettime.Query do
  @moduledoc """
  Macros for Ecto queries. They need Ecto only where they are used.

      import Ecto.Query
      import Gettime.Query

      period = Gettime.Interval.parse!("last week", timezone: "America/New_York")
      from e in Event, where: within(e.starts_at, ^period)
  """

  alias Gettime.Boundary.{Call, Options}
  alias Gettime.Converter.Single
  alias Gettime.{Error, Interval}
  alias Gettime.Interval.Steps

  @cut Options.accept([:align, :week_start, :locale])

  @doc """
  Whether a timestamp is inside a pinned `Gettime.Interval`, whose `until` is not inside.

  The timestamp may be any column or expression, with or without a schema. It must be a `timestamp`
  that holds UTC or a `timestamptz`. The query is two plain comparisons, so it can use an index.

      from e in "events", where: within(coalesce(e.moved_to, e.starts_at), ^period), select: e.id

  The pinned expression is evaluated once for each end. Bind it to a variable first if it reads the
  clock.
  """
  defmacro within(timestamp, {:^, _meta, [interval]}) do
    # Outside a fragment, Ecto would cast each end to the field's type and drop its microseconds.
    # `type/2` would make it a `timestamp`, which PostgreSQL reads in the session's zone.
    [from, until] =
      for edge <- [:from, :until] do
        quote do: fragment("?", ^Gettime.Query.__utc__(unquote(interval), unquote(edge)))
      end

    quote do: unquote(timestamp) >= unquote(from) and unquote(timestamp) < unquote(until)
  end

  defmacro within(_timestamp, other) do
    raise ArgumentError,
          "expected a pinned interval, as in within(e.at, ^interval), got: #{Macro.to_string(other)}"
  end

  @doc """
  The index, from 0, of the piece of `Gettime.Interval.split/3` that holds a timestamp. It is for
  `GROUP BY` on PostgreSQL, and `Gettime.Interval.fill/4` turns the indexes into the pieces.

      counts =
        Repo.all(
          from e in Event,
            where: within(e.at, ^period),
            group_by: selected_as(:day),
            select: {selected_as(bucket(e.at, ^period, days: 1), :day), count()}
        )

      Gettime.Interval.fill(counts, period, [days: 1], default: 0)

  The timestamp is as in `within/2`, which keeps the column's index usable and leaves out the rows
  that would get -1 or the number of pieces. The step and the options, `align:` and `week_start:`,
  may be pinned. The edges are one parameter, so name the bucket with `selected_as` as above:
  PostgreSQL does not know that two parameters are equal.
  """
  defmacro bucket(timestamp, interval, step, opts \\ [])

  defmacro bucket(timestamp, {:^, _meta, [interval]}, step, opts) do
    [step, opts] = Macro.prewalk([step, opts], &with({:^, _meta, [value]} <- &1, do: value))
    edges = quote do: Gettime.Query.__edges__(unquote(interval), unquote(step), unquote(opts))
    quote do: fragment("(width_bucket(?, ?) - 1)", unquote(timestamp), ^unquote(edges))
  end

  defmacro bucket(_timestamp, other, _step, _opts) do
    raise ArgumentError,
          "expected a pinned interval, as in bucket(e.at, ^interval, days: 1), got: #{Macro.to_string(other)}"
  end

  @doc false
  @spec __edges__(Interval.t(), Interval.step(), keyword) :: [DateTime.t()]
  def __edges__(interval, step, opts) do
    {step, options} = Steps.separate!(step, opts, @cut)
    {_pieces, edges} = interval |> Steps.all(step, Call.pin(options)) |> Error.argument!()
    for <<edge::64-little-signed <- edges>>, do: DateTime.from_unix!(edge, :microsecond)
  end

  @doc false
  @spec __utc__(Interval.t(), :from | :until) :: DateTime.t()
  def __utc__(%Interval{} = interval, edge),
    do: interval |> Map.fetch!(edge) |> Single.datetime("UTC", []) |> Error.unwrap!()

  def __utc__(other, _edge),
    do: raise(ArgumentError, "expected a Gettime.Interval, got: #{Error.describe(other)}")
end
