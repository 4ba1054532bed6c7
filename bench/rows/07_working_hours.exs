defmodule Bench.Rows.WorkingHours do
  use Bench.Subject, title: "Working hours"

  alias Gettime.WorkingHours

  def rows do
    week =
      for day <- 1..5, do: {day, [{~T[09:00:00], ~T[12:00:00]}, {~T[13:00:00], ~T[17:00:00]}]}

    holidays = for year <- 2015..2027, month <- 1..10, do: {Date.new!(year, month, 4), []}
    hours = WorkingHours.new!(week, dates: holidays, timezone: zone())
    days = Interval.of!(now(), :week, timezone: zone())
    busy = Enum.take_every(WorkingHours.slots(hours, days, hours: 1), 3)

    [
      {"`new`", [week], &WorkingHours.new(&1, timezone: zone())},
      {"`open?`", utc(), &WorkingHours.open?(hours, &1)},
      {"`next_open`", utc(), &WorkingHours.next_open(hours, &1)},
      {"`shift`, 20 hours", utc(), &WorkingHours.shift(hours, &1, hours: 20)},
      {"`shift`, ten years", utc(), &WorkingHours.shift(hours, &1, hours: 18_000)},
      {"`between`, years apart", utc(), &WorkingHours.between(hours, &1, now())},
      {"`intervals`, a week", [days], &WorkingHours.intervals(hours, &1)},
      {"`slots`, a week", [days], &WorkingHours.slots(hours, &1, [minutes: 30], busy: busy)}
    ]
  end
end
