defmodule Gettime.Query do
  @moduledoc """
  Macros for Ecto queries. They need Ecto only where they are used.

      import Ecto.Query
      import Gettime.Query

      period = Gettime.Interval.parse!("last week", timezone: "America/New_York")
      from e in Event, where: within(e.starts_at, ^period)
  """

  alias Gettime.Converter.Single
  alias Gettime.{Error, Interval}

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

  @doc false
  @spec __utc__(Interval.t(), :from | :until) :: DateTime.t()
  def __utc__(%Interval{} = interval, edge),
    do: interval |> Map.fetch!(edge) |> Single.datetime("UTC", []) |> Error.unwrap!()

  def __utc__(other, _edge),
    do: raise(ArgumentError, "expected a Gettime.Interval, got: #{Error.describe(other)}")
end
