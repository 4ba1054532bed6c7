defmodule Gettime.Query do
  @moduledoc """
  Macros for Ecto queries. They need Ecto only where they are used.

      import Ecto.Query
      import Gettime.Query

      period = Gettime.Interval.parse!("last week", timezone: "America/New_York")
      from e in Event, where: within(e.starts_at, ^period)
  """

  alias Gettime.Boundary.{Call, Options}
  alias Gettime.{Error, Interval}
  alias Gettime.Interval.Steps
  alias Gettime.Query.Edge

  @cut Options.accept([:align, :week_start, :locale, :limit, :fiscal_year_start])

  @doc """
  Whether a timestamp is inside a pinned `Gettime.Interval`, whose `until` is not inside.

  The timestamp may be any column or expression, with or without a schema, on PostgreSQL, SQLite
  or MySQL. The query can use an index on it.

      from e in "events", where: within(coalesce(e.moved_to, e.starts_at), ^period), select: e.id

  A `:utc_datetime` is an instant, and a `:naive_datetime` is in the `default_db_timezone`. A
  `:date` is inside if its midnight in the interval's zone is. Times before the year 0 are never
  inside.

  Ecto knows the type of a schema's field, and of `type(e.born_on, :date)`. Without a type, a
  timestamp is in the database zone. PostgreSQL raises without one for a date, and for any column
  if that zone is not UTC. SQLite compares text, which without a type is exact only to the second.

  The pinned expression is evaluated several times. Bind it to a variable first if it reads the
  clock.
  """
  defmacro within(timestamp, {:^, _meta, [interval]}) do
    param = fn role -> quote(do: ^Edge.param(unquote(interval), unquote(role))) end
    text = quote do: fragment("CAST(? AS CHAR(40))", unquote(timestamp))

    # Ecto cuts a parameter to the field's precision, which leaves the first comparison exact.
    # The second is for SQLite, where "00:00:59Z" sorts after "00:00:59.999999".
    has_reached = fn edge ->
      quote do
        unquote(timestamp) > unquote(param.({:before, edge})) and
          unquote(timestamp) >= unquote(param.({:at, edge}))
      end
    end

    # The range is for the index, and holds both the dates and the times that are inside.
    quote do
      unquote(timestamp) >= unquote(param.(:lowest)) and
        unquote(timestamp) <= unquote(param.(:highest)) and
        fragment(
          "CASE WHEN length(?) = 10 THEN ? ELSE ? END",
          unquote(text),
          unquote(text) > unquote(param.({:day_before, :from})) and
            unquote(text) <= unquote(param.({:day_before, :until})),
          unquote(has_reached.(:from)) and not unquote(has_reached.(:until))
        )
    end
  end

  defmacro within(_timestamp, other) do
    raise ArgumentError,
          "expected a pinned interval, as in within(e.at, ^interval), got: #{Macro.to_string(other)}"
  end

  @doc """
  Whether a `tstzrange` of PostgreSQL shares an instant with a pinned `Gettime.Interval`. Ranges that
  only touch share none, and neither does an interval without length.

      from b in Booking, where: overlaps(b.during, ^period)

  The range may be a `Gettime.Ecto.Interval` field, or any column or expression. The query can use a
  GiST index on it.
  """
  defmacro overlaps(range, {:^, _meta, [interval]}) do
    quote do
      fragment(
        "(? && ?::tstzrange)",
        unquote(range),
        ^Gettime.Ecto.Interval.range(unquote(interval))
      )
    end
  end

  defmacro overlaps(_range, other) do
    raise ArgumentError,
          "expected a pinned interval, as in overlaps(b.during, ^interval), got: #{Macro.to_string(other)}"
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
  that would get -1 or the number of pieces. The step and the options, `align:`, `week_start:` and `limit:`,
  may be pinned. The edges are parameters, so name the bucket with `selected_as` as above:
  PostgreSQL does not know that two parameters are equal.
  """
  defmacro bucket(timestamp, interval, step, opts \\ [])

  defmacro bucket(timestamp, {:^, _meta, [interval]}, step, opts) do
    [step, opts] = Macro.prewalk([step, opts], &with({:^, _meta, [value]} <- &1, do: value))

    edges = fn kind ->
      quote do:
              ^Gettime.Query.__edges__(
                unquote(interval),
                unquote(step),
                unquote(opts),
                unquote(kind)
              )
    end

    quote do
      fragment(
        """
        (CASE pg_typeof(?)::text
          WHEN 'date' THEN width_bucket((?)::date - 1, ?)
          WHEN 'timestamp with time zone' THEN width_bucket((?)::timestamptz, ?)
          ELSE width_bucket((?)::timestamp, CASE WHEN ? ->> 'at' LIKE '%Z' THEN ?::timestamp[] ELSE ? END)
        END - 1)\
        """,
        unquote(timestamp),
        unquote(timestamp),
        unquote(edges.(:date)),
        unquote(timestamp),
        unquote(edges.(:instant)),
        unquote(timestamp),
        type(^%{"at" => "2000-01-01T00:00:00"}, {:map, unquote(ecto_type(timestamp))}),
        unquote(edges.(:instant)),
        unquote(edges.(:naive))
      )
    end
  end

  defmacro bucket(_timestamp, other, _step, _opts) do
    raise ArgumentError,
          "expected a pinned interval, as in bucket(e.at, ^interval, days: 1), got: #{Macro.to_string(other)}"
  end

  # A UTC field and a naive one are the same to PostgreSQL. A sample that is cast to the field's
  # type, inside JSON, ends in "Z" only for the first.
  defp ecto_type({:type, _, [_timestamp, type]}), do: type

  defp ecto_type({{:., _, [{_binding, _, context}, _]}, _, []} = field) when is_atom(context),
    do: field

  defp ecto_type({:field, _, [{_binding, _, context}, _]} = field) when is_atom(context),
    do: field

  defp ecto_type(_expression), do: :string

  @doc false
  @spec __edges__(Interval.t(), Interval.step(), keyword, :date | :instant | :naive) ::
          [Date.t() | DateTime.t()]
  def __edges__(interval, step, opts, kind) do
    {step, options} = Steps.separate!(step, opts, @cut)
    {_pieces, edges} = interval |> Steps.all(step, Call.pin(options)) |> Error.argument!()
    kind = with :naive <- kind, do: {:naive, Edge.database_zone()}
    for <<edge::64-little-signed <- edges>>, do: Edge.threshold(edge, interval, kind)
  end
end
