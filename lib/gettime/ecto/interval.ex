defmodule Gettime.Ecto.Interval do
  @moduledoc """
  An `Ecto.Type` for a `Gettime.Interval`, in a `tstzrange` column of PostgreSQL.

      field :during, Gettime.Ecto.Interval

  Query it with `Gettime.Query.overlaps/2`. [Phoenix](phoenix.md#bookings) has a migration that stops
  a double booking.

  A cast takes an interval, or a text whose meaning depends on neither the zone nor the clock, such
  as ISO 8601 with offsets. For any other, call `Gettime.Interval.parse/2` and cast the result. An
  interval without length is refused, since PostgreSQL would store it as `empty` and lose its time.

  The column holds no zone, so an interval loads in UTC. Ranges that other programs stored load as
  the same instants, or not at all:

  | Stored | Loaded |
  | --- | --- |
  | `[a,b)` | from `a` until `b` |
  | `[a,b]` | until a microsecond after `b` |
  | `(a,b)` | from a microsecond after `a` |
  | `empty`, or an end that is missing or infinite | an `ArgumentError` that shows the value |
  """

  alias Gettime.Ecto.Message
  alias Gettime.Interval

  @doc false
  @spec type() :: :tstzrange
  def type, do: :tstzrange

  @doc false
  @spec cast(term) :: {:ok, Interval.t()} | {:error, keyword} | :error
  def cast(%Interval{from: %DateTime{} = from, until: %DateTime{} = until} = interval),
    do: if(DateTime.compare(from, until) == :lt, do: {:ok, interval}, else: Message.error(:empty))

  def cast(text) when is_binary(text) do
    with {:ok, interval} <- Interval.parse(text, timezone: "UTC", now: ~U[2001-01-01 00:00:00Z]),
         {:ok, other} <- Interval.parse(text, timezone: "+01:00", now: ~U[2050-07-02 12:00:00Z]) do
      if equal?(interval, other), do: cast(interval), else: Message.error(:invalid_timezone)
    else
      {:error, _} -> :error
    end
  end

  def cast(_other), do: :error

  @doc false
  @spec load(term) :: {:ok, Interval.t()} | :error
  def load(%{__struct__: Postgrex.Range, lower: %DateTime{}, upper: %DateTime{}} = range) do
    # A microsecond is the resolution of both sides, so each bound moves by exactly one.
    with {:ok, from} <- utc(range.lower, if(range.lower_inclusive, do: 0, else: 1)),
         {:ok, until} <- utc(range.upper, if(range.upper_inclusive, do: 1, else: 0)),
         {:ok, interval} <- Interval.new(from, until, timezone: "UTC") do
      {:ok, interval}
    else
      {:error, _} -> :error
    end
  end

  def load(_other), do: :error

  @doc false
  @spec dump(term) :: {:ok, struct} | :error
  def dump(%Interval{} = interval) do
    case cast(interval) do
      {:ok, interval} -> {:ok, range(interval)}
      _refused -> :error
    end
  end

  def dump(_other), do: :error

  @doc false
  @spec equal?(term, term) :: boolean
  def equal?(%Interval{} = a, %Interval{} = b),
    do: DateTime.compare(a.from, b.from) == :eq and DateTime.compare(a.until, b.until) == :eq

  def equal?(a, b), do: a == b

  # JSON holds the interval's own text, which Ecto loads by the cast.
  @doc false
  @spec embed_as(atom) :: :self
  def embed_as(_format), do: :self

  @doc false
  @spec range(Interval.t()) :: struct
  def range(%Interval{from: from, until: until}) do
    {{:ok, lower}, {:ok, upper}} = {utc(from, 0), utc(until, 0)}
    bounds = [lower: lower, upper: upper, lower_inclusive: true, upper_inclusive: false]
    struct!(Postgrex.Range, bounds)
  end

  def range(other), do: Gettime.Error.invalid!(:interval, other, "a Gettime.Interval")

  defp utc(datetime, added) do
    micros = DateTime.to_unix(datetime, :microsecond) + added

    if rem(micros, 1_000_000) == 0,
      do: DateTime.from_unix(div(micros, 1_000_000)),
      else: DateTime.from_unix(micros, :microsecond)
  end
end
