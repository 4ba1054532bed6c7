defmodule Events.Bookings do
  @moduledoc "The host's hours, the slots that are left of them, and the report."

  import Ecto.Query
  import Gettime.Query

  alias Events.Repo
  alias Gettime.{Interval, Schedule}

  @zone "Europe/Berlin"
  @slot [hours: 1]
  @hours [{Enum.to_list(1..5), ~T[09:00:00], ~T[17:00:00]}, {[6, 7], ~T[07:30:00], ~T[10:30:00]}]

  @spec zone() :: String.t()
  def zone, do: @zone

  @spec hours() :: [{[1..7], Time.t(), Time.t()}]
  def hours, do: @hours

  @doc "The free slots that start in a period, in that period's zone."
  @spec free(Interval.t()) :: [Interval.t()]
  def free(period) do
    # Hours that the period's ends cut off would give slots that start at the visitor's midnight.
    wider =
      Interval.new!(Interval.shift(period, days: -1).from, Interval.shift(period, days: 1).until)

    open =
      for {days, at, ends_at} <- @hours,
          do: Schedule.new!(~D[2024-01-01], on: days, at: at, ends_at: ends_at, timezone: @zone)

    now = Gettime.now()

    for free <-
          open
          |> Enum.flat_map(&Schedule.intervals(&1, wider))
          |> Interval.subtract(booked(wider)),
        slot <- Interval.split(free, @slot, partial: false),
        Interval.contains?(period, slot.from) and Gettime.Dates.after?(slot.from, now),
        do: Interval.in_zone(slot, period.from.time_zone)
  end

  @doc "Books the slot that starts at a time, if it is still free."
  @spec book(String.t()) :: {:ok, Interval.t()} | :error
  def book(start) do
    with {:ok, second} <- Interval.of(start, :second),
         [slot] <- free(second),
         %{from: from, until: until} = Interval.in_zone(slot, "UTC"),
         {1, _} <-
           Repo.insert_all("example_bookings", [%{starts_at: from, ends_at: until}],
             on_conflict: :nothing
           ) do
      {:ok, slot}
    else
      _taken -> :error
    end
  end

  @spec per_day(Interval.t()) :: [{Interval.t(), non_neg_integer}]
  def per_day(period) do
    from(b in "example_bookings",
      where: within(b.starts_at, ^period),
      group_by: selected_as(:day),
      select: {selected_as(bucket(b.starts_at, ^period, days: 1), :day), count()}
    )
    |> Repo.all()
    |> Interval.fill(period, [days: 1], default: 0)
  end

  defp booked(period) do
    query =
      from(b in "example_bookings",
        where: within(b.starts_at, ^period),
        select: {b.starts_at, b.ends_at}
      )

    for {from, until} <- Repo.all(query), do: Interval.new!(from, until)
  end
end
