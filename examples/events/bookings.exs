defmodule Events.Bookings do
  @moduledoc "The host's hours, the slots that are left of them, and the report."

  import Ecto.Query
  import Gettime.Query

  alias Events.Repo
  alias Gettime.{Interval, WorkingHours}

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
    week = for {days, opens, closes} <- @hours, day <- days, do: {day, {opens, closes}}
    hours = WorkingHours.new!(week, timezone: @zone)
    now = Gettime.now()

    for slot <- WorkingHours.slots(hours, period, @slot, busy: booked(period)),
        Gettime.Dates.after?(slot.from, now),
        do: Interval.in_zone(slot, period.from.time_zone)
  end

  @doc "Books the slot that starts at a time, if it is still free."
  @spec book(String.t()) :: {:ok, Interval.t()} | {:error, String.t()}
  def book(start), do: Repo.attempt(fn -> insert(start) end)

  defp insert(start) do
    with {:ok, second} <- Interval.of(start, :second),
         [slot] <- free(second),
         %{from: from, until: until} = Interval.in_zone(slot, "UTC"),
         {1, _} <-
           Repo.insert_all("example_bookings", [%{starts_at: from, ends_at: until}],
             on_conflict: :nothing
           ) do
      {:ok, slot}
    else
      _taken -> {:error, "That slot is no longer free."}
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

  # The bookings that overlap a slot which starts in the period.
  defp booked(period) do
    last_end = Gettime.Dates.shift(period.until, @slot)
    period = Interval.new!(Gettime.Dates.shift(period.from, hours: -@slot[:hours]), last_end)

    query =
      from(b in "example_bookings",
        where: within(b.starts_at, ^period),
        select: {b.starts_at, b.ends_at}
      )

    for {from, until} <- Repo.all(query), do: Interval.new!(from, until)
  end
end
