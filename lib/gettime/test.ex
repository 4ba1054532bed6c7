defmodule Gettime.Test do
  @moduledoc """
  Freezes the clock in tests. See [Testing](testing.md).

      iex> Gettime.Test.freeze(~U[2024-05-15 02:20:30Z])
      iex> Gettime.today("America/New_York")
      ~D[2024-05-14]
      iex> Gettime.Test.advance(hours: 3)
      iex> Gettime.from_now!(~U[2024-05-15 02:20:30Z])
      "3 hours ago"

  The frozen clock holds for everything in Gettime that reads the clock: `Gettime.now/1`, phrases,
  date math, relative time and the components. It does not change `DateTime.utc_now/0`, and so
  neither Ecto's `timestamps()`.

  It holds in the calling process, and in those that name it in `$callers`: a `Task`, and a LiveView
  under `Phoenix.LiveViewTest`. So async tests do not disturb each other, and there is nothing to
  clean up. A `GenServer` keeps the real clock, unless it freezes its own.
  """

  alias Gettime.Boundary.{Call, FrozenClock, Native}
  alias Gettime.{Dates, Error, Interval}

  @epoch ~U[1970-01-01 00:00:00Z]

  @doc """
  Stops the clock at a timestamp. A date is the start of that day in the current zone.

  `Gettime.now/1` then has the timestamp's precision. The real clock has microseconds, so give them
  if your code depends on that.
  """
  @spec freeze(Gettime.timestamp()) :: :ok
  def freeze(timestamp) do
    at =
      case Interval.new(timestamp, timestamp) do
        {:ok, interval} -> interval.from
        {:error, error} -> raise %{error | message: Error.without_options(error.message)}
      end

    :ok = Call.reply([], &Native.allow_freezing/1)
    FrozenClock.freeze(time(at), :binary.copy(at.time_zone))
  end

  @doc """
  Moves the frozen clock by a step, as in `Gettime.Dates.shift/3`, for every process that has it.

  Days keep the wall clock in the zone of the `DateTime` that was frozen, if that was not UTC, or
  else in the zone that was current then. Raises `ArgumentError` if the clock is not frozen.
  """
  @spec advance(keyword | struct) :: :ok
  def advance(step) do
    clock =
      FrozenClock.find() ||
        raise ArgumentError, "the clock is not frozen; call Gettime.Test.freeze/1 first"

    FrozenClock.update(clock, fn time, zone ->
      [clock: time]
      |> Call.value(&Native.now(zone, &1))
      |> Error.unwrap!()
      |> Dates.shift(step)
      |> time()
    end)
  end

  @doc "Returns this process to the real clock."
  @spec unfreeze() :: :ok
  defdelegate unfreeze(), to: FrozenClock

  defp time(%{microsecond: {_, precision}} = at),
    do: {Dates.diff(at, @epoch, :microsecond), precision}
end
