defmodule Gettime.Query.Edge do
  @moduledoc false
  # An interval's edges as query parameters. A macro sees neither a column's type nor the adapter,
  # so each parameter has a form that Ecto casts rightly for any of them.

  alias Gettime.Boundary.Config
  alias Gettime.Converter.Single
  alias Gettime.{Error, Interval, Zones}

  @typedoc "Microseconds since 1970, in UTC or on a wall clock."
  @type micros :: integer
  @type role :: :lowest | :highest | {:before | :at | :day_before, :from | :until}

  # MySQL has no year before 0, and Elixir none after 9999.
  @first DateTime.to_unix(~U[0000-01-03 00:00:00Z], :microsecond)
  @last DateTime.to_unix(~U[9999-12-31 23:59:59.999999Z], :microsecond)
  @second 1_000_000
  @minute 60 * @second
  @day 86_400 * @second

  @doc "One of the parameters of `Gettime.Query.within/2`."
  @spec param(Interval.t(), role) :: DateTime.t() | String.t()
  def param(%Interval{} = interval, {:day_before, edge}),
    do: interval |> micros(edge) |> day_before(interval) |> Date.to_iso8601()

  def param(%Interval{} = interval, {:before, edge}), do: just_before(micros(interval, edge))
  def param(%Interval{} = interval, {:at, edge}), do: at(micros(interval, edge))
  def param(%Interval{} = interval, :lowest), do: just_before(Enum.min(reach(interval)))

  def param(%Interval{} = interval, :highest) do
    {instant, wall} = readings(Enum.max(reach(interval)) + @second)
    offset = ceil_minutes(wall - instant)
    timestamp(instant + offset * @minute, offset)
  end

  def param(other, _role),
    do: Error.expected!("a Gettime.Interval", other)

  @doc "An edge of `Gettime.Query.bucket/4`, for one kind of column."
  @spec threshold(micros, Interval.t(), :date | :instant | {:naive, Gettime.zone()}) ::
          Date.t() | DateTime.t()
  def threshold(edge, interval, :date), do: day_before(edge, interval)
  def threshold(edge, _interval, :instant), do: datetime(edge)
  def threshold(edge, _interval, {:naive, zone}), do: datetime(stored(edge, zone))

  @spec database_zone() :: Gettime.zone()
  def database_zone, do: Zones.canonical!(Config.read(:default_db_timezone))

  defp micros(interval, edge), do: interval |> Map.fetch!(edge) |> DateTime.to_unix(:microsecond)

  # The ends, and the first and the last date inside, which a database compares as its own midnights.
  defp reach(interval) do
    ends = [micros(interval, :from), micros(interval, :until)]
    [before, last] = for edge <- ends, do: div_day(wall(edge - 1, interval.from.time_zone))
    zone = database_zone()
    ends ++ for day <- [before + 1, last], before < last, do: instant(day * @day, zone)
  end

  defp day_before(edge, interval),
    do: (edge - 1) |> wall(interval.from.time_zone) |> datetime() |> DateTime.to_date()

  # An offset has whole minutes. Where that is not enough, this is exact for a UTC column and early
  # for a naive one, and `at/1` is the reverse. A row must pass both.
  defp just_before(edge) do
    {instant, wall} = readings(edge, -1)
    offset = Integer.floor_div(wall - instant, @minute)
    timestamp(instant + offset * @minute, offset)
  end

  defp at(edge) do
    {instant, wall} = readings(edge)

    cond do
      rem(wall - instant, @minute) != 0 ->
        timestamp(wall, ceil_minutes(wall - instant))

      # In SQLite, a row without a type would sort before its own time with an offset.
      database_zone() != "UTC" ->
        just_before(edge)

      true ->
        timestamp(instant, 0)
    end
  end

  defp readings(edge, shift \\ 0),
    do: {clamp(edge + shift), clamp(stored(edge, database_zone()) + shift)}

  # Ecto casts text with an offset to its wall clock for a naive field, and to its instant for a
  # UTC one. Without a field, the driver takes the value as it is: PostgreSQL's only as a struct.
  defp timestamp(wall, offset) do
    spaced? = Application.get_env(:ecto_sqlite3, :datetime_type) == :text_datetime
    value = datetime(wall)
    text = if spaced?, do: NaiveDateTime.to_string(value), else: NaiveDateTime.to_iso8601(value)

    cond do
      database_zone() != "UTC" -> text <> offset_text(offset)
      spaced? -> text
      true -> value
    end
  end

  defp offset_text(minutes) do
    sign = if minutes < 0, do: "-", else: "+"
    Calendar.strftime(Time.from_seconds_after_midnight(60 * abs(minutes)), sign <> "%H:%M")
  end

  # A naive time that occurs twice is the first occurrence. So all of those precede an edge in the
  # second, which moves to the end of the repeated hour.
  defp stored(edge, "UTC"), do: edge

  defp stored(edge, zone) do
    wall = wall(edge, zone)
    first = instant(wall, zone)

    if first < edge and edge in (@first + @day)..(@last - 3 * @day) do
      change = Zones.next_transition!(zone, datetime(first)).at
      wall + DateTime.to_unix(change, :microsecond) - first
    else
      wall
    end
  end

  defp wall(at, zone), do: at + @second * Zones.offset!(zone, datetime(min(at, @last - 2 * @day)))

  defp instant(wall, zone) do
    near = min(clamp(wall), @last - 2 * @day)
    utc = near |> datetime() |> DateTime.to_naive() |> Single.utc(zone, []) |> Error.unwrap!()
    DateTime.to_unix(utc, :microsecond) + wall - near
  end

  defp ceil_minutes(micros), do: -Integer.floor_div(-micros, @minute)
  defp div_day(wall), do: Integer.floor_div(wall, @day)
  defp clamp(at), do: at |> max(@first) |> min(@last)

  # SQLite compares text, in which a whole second must have no fraction.
  defp datetime(at) do
    with %{microsecond: {0, _}} = whole <- DateTime.from_unix!(clamp(at), :microsecond),
         do: DateTime.truncate(whole, :second)
  end
end
