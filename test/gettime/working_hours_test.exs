defmodule Gettime.WorkingHoursTest do
  use Gettime.Case

  alias Gettime.{Duration, Interval, WorkingHours}

  @berlin "Europe/Berlin"
  @day [{~T[09:00:00], ~T[12:00:00]}, {~T[13:00:00], ~T[17:00:00]}]
  @always for day <- 1..7, do: {day, {"00:00", "24:00"}}

  defp office(opts \\ []),
    do: WorkingHours.new!(for(day <- 1..5, do: {day, @day}), opts ++ [timezone: @berlin])

  defp refusal(week, opts) do
    {:error, error} = WorkingHours.new(week, opts)
    {error.reason, error.message}
  end

  test "a deadline passes breaks, weekends and holidays, and ends at a closing time" do
    hours = office(dates: %{~D[2024-04-01] => []})
    shift = &iso(WorkingHours.shift(hours, at(&1, @berlin), &2))

    assert shift.("2024-03-29 15:00", hours: 6) == "2024-04-02T14:00:00+02:00"
    assert shift.("2024-03-28 16:00", hours: 1) == "2024-03-28T17:00:00+01:00"
    assert shift.("2024-03-28 10:00", hours: -1) == "2024-03-28T09:00:00+01:00"
    assert shift.("2024-03-30 10:00", hours: 0) == "2024-03-30T10:00:00+01:00"
    assert shift.("2024-03-28 17:00", milliseconds: 5) == "2024-03-29T09:00:00.005+01:00"

    assert_raise ArgumentError, ~r/hours or shorter/, fn -> shift.("2024-03-28", days: 1) end
  end

  test "the zone and the timestamps are taken as a schedule takes them" do
    Gettime.put_timezone("Asia/Tokyo")
    hours = WorkingHours.new!(%{"monday" => {"9am", " 17:00:00 "}})

    assert inspect(hours) == "#Gettime.WorkingHours<Monday 09:00-17:00 in Asia/Tokyo>"
    assert hours == WorkingHours.new!(mon: [{~T[09:00:00], ~T[17:00:00]}])
    assert iso(WorkingHours.next_open(hours, ~D[2024-01-01])) == "2024-01-01T09:00:00+09:00"
    assert WorkingHours.open?(hours, ~N[2024-01-01 00:00:00])
    assert {:invalid_timezone, _} = refusal([], timezone: "Mars/Olympus")
    assert_raise ArgumentError, fn -> WorkingHours.open?(hours, "soon") end
  end

  test "a day may close at midnight, in either spelling" do
    assert WorkingHours.new!(monday: {"18:00", "24:00"}) ==
             WorkingHours.new!(monday: {"18:00", ~T[00:00:00]})

    assert WorkingHours.new!(monday: {"00:00", "24:00:00"}) ==
             WorkingHours.new!(monday: {"00:00", "00:00"})
  end

  test "an error names the day" do
    night = [sunday: [{"22:00", "06:00"}]]

    for {week, dates, reason, start} <- [
          {[monday: [{"09:00", "13:00"}, {"12:00", "17:00"}]], [], :conflict, "Monday: 09:00-13"},
          {[tuesday: @day, tuesday: @day], [], :conflict, "Tuesday: "},
          {night ++ [monday: {"05:00", "09:00"}], [], :conflict, "Sunday: 22:00-06:00 overlaps"},
          {night, [{~D[2024-01-01], {"05:00", "09:00"}}], :conflict, "Sunday: 22:00-06:00 over"},
          {[monday: @day], [{~D[2023-12-31], {"22:00", "10:00"}}], :conflict, "2023-12-31: "},
          {[], [{~D[2024-01-01], []}, {~D[2024-01-01], @day}], :conflict, "2024-01-01: "},
          {[friday: {"24:00", "06:00"}], [], :invalid_time, "Friday: "},
          {[friday: {"09:00", "25:00"}], [], :invalid_time, "Friday: "},
          {[friday: {"09:00", "2024-01-01"}], [], :invalid_time, "Friday: "},
          {[friday: {"", "17:00"}], [], :unexpected_input, "Friday: "},
          {[friday: {9, 17}], [], :unsupported_value, "Friday: "},
          {[friday: ["09:00"]], [], :unsupported_value, "Friday: "},
          {[], [{~D[2024-01-01], nil}], :unsupported_value, "2024-01-01: "},
          {[friday: List.duplicate(hd(@day), 25)], [], :too_long, "Friday: "},
          {[fryday: @day], [], :unsupported_value, "expected a weekday"}
        ] do
      {found, message} = refusal(week, dates: dates)

      assert {week, found, String.slice(message, 0, String.length(start))} ==
               {week, reason, start}
    end
  end

  test "hours that end have no next time" do
    never = WorkingHours.new!([], timezone: @berlin)
    once = WorkingHours.new!([], dates: %{~D[9000-01-01] => @day}, timezone: @berlin)
    all = Interval.new!(~D[-9999-01-02], ~D[9999-12-31])

    assert WorkingHours.next_open(never, 0) == nil
    assert WorkingHours.shift(never, 0, hours: -1) == nil
    assert WorkingHours.intervals(never, all) == []
    assert iso(WorkingHours.next_open(once, 0)) == "9000-01-01T09:00:00+01:00"
    assert WorkingHours.shift(once, 0, hours: 8) == nil
    assert length(WorkingHours.slots(once, all, hours: 1)) == 7
    assert WorkingHours.shift(office(), 0, hours: 10 ** 17) == nil
  end

  test "the whole calendar is counted, and a list of it is refused" do
    hours = WorkingHours.new!(@always, timezone: @berlin)
    {from, until} = {~U[-9999-01-02 00:00:00Z], ~U[9999-12-31 00:00:00Z]}
    worked = %Duration{hour: DateTime.diff(until, from, :hour)}

    assert WorkingHours.between(hours, from, until) == worked
    assert DateTime.compare(WorkingHours.shift(hours, from, worked), until) == :eq

    assert_raise Gettime.Error, ~r/100,000 periods/, fn ->
      WorkingHours.intervals(hours, Interval.new!(from, until))
    end

    assert_raise Gettime.Error, ~r/100,000 slots/, fn ->
      WorkingHours.slots(hours, Interval.of!(until, :hour), microseconds: 1)
    end
  end

  test "many dates and bookings give the same answers as a few" do
    closed = Map.new(1..10_000, &{Date.add(~D[2024-01-01], &1), []})
    next = WorkingHours.next_open(office(dates: closed), ~D[2024-01-02])
    assert iso(next) == "2051-05-22T09:00:00+02:00"

    day = Interval.of!(~D[2024-01-01], :day)
    busy = [Interval.of!(~U[2024-01-01 09:00:00Z], :hour)]
    slots = &WorkingHours.slots(office(), day, [hours: 1], busy: &1)
    assert slots.(List.duplicate(hd(busy), 5000)) == slots.(busy)

    assert_raise ArgumentError, ~r/at most 10000/, fn ->
      office(dates: Map.put(closed, ~D[2020-01-01], []))
    end
  end

  test "a slot's lengths are checked" do
    day = Interval.of!(~D[2024-01-01], :day)

    for {length, opts, name} <- [
          {[hours: 0], [], "length"},
          {[hours: 1], [every: [minutes: -5]], "every"},
          {[hours: 1], [buffer: [minutes: -5]], "buffer"},
          {[hours: 1], [busy: day], "busy"}
        ] do
      assert_raise ArgumentError, ~r/^#{name}: must be/, fn ->
        WorkingHours.slots(office(), day, length, opts)
      end
    end
  end

  test "a damaged table gives an answer or an ArgumentError" do
    %{table: table} = hours = office(dates: %{~D[2024-01-02] => [], ~D[2024-01-06] => @day})
    week = Interval.of!(~D[2024-01-01], :week)

    for _ <- 1..300 do
      place = 4 * Enum.random(0..(div(byte_size(table), 4) - 1))
      {head, <<_::32, tail::binary>>} = :erlang.split_binary(table, place)
      damaged = %{hours | table: head <> :rand.bytes(4) <> tail}

      assert inspect(damaged) =~ "Gettime.WorkingHours"

      try do
        assert %Duration{} = WorkingHours.between(damaged, week.from, week.until)
        assert is_list(WorkingHours.slots(damaged, week, hours: 1))
        WorkingHours.shift(damaged, week.from, hours: Enum.random(-99..99))
      rescue
        error in ArgumentError -> assert error.message =~ "expected hours from"
      end
    end
  end

  describe "against a model that lists every open minute" do
    # Changes of half an hour, at midnight, and of a whole day.
    @changes [
      {"Australia/Lord_Howe", ~D[2024-04-07]},
      {"Australia/Lord_Howe", ~D[2024-10-06]},
      {"America/Sao_Paulo", ~D[2017-02-19]},
      {"America/Sao_Paulo", ~D[2017-10-15]},
      {"Asia/Beirut", ~D[2024-03-31]},
      {"Asia/Beirut", ~D[2024-10-27]},
      {"Pacific/Apia", ~D[2011-12-30]}
    ]

    test "open?, next_open, between and shift count the same minutes" do
      for %{hours: hours, open: open} = model <- models(), _ <- 1..15 do
        [a, b] = Enum.sort([random_minute(model), random_minute(model)])
        {earlier, later} = Enum.split_while(open, &(&1 < a))
        count = Enum.count(later, &(&1 < b))

        assert WorkingHours.open?(hours, 60 * a) == (List.first(later) == a)
        assert WorkingHours.between(hours, 60 * a, 60 * b) == duration(count)
        assert WorkingHours.between(hours, 60 * b, 60 * a) == duration(-count)

        if count > 0 do
          assert minute(WorkingHours.next_open(hours, 60 * a)) == hd(later)
          forward = WorkingHours.shift(hours, 60 * a, minutes: count)
          assert minute(forward) == Enum.at(open, length(earlier) + count - 1) + 1
          assert minute(WorkingHours.shift(hours, 60 * b, minutes: -count)) == hd(later)
        end
      end
    end

    test "intervals and slots hold the same minutes" do
      for %{hours: hours} = model <- models() do
        open = MapSet.new(model.open)
        [a, b] = Enum.sort([random_minute(model), random_minute(model)])
        among = Interval.new!(60 * a, 60 * b)
        intervals = Enum.map(WorkingHours.intervals(hours, among), &minutes/1)

        assert Enum.concat(intervals) == Enum.filter(a..(b - 1)//1, &(&1 in open))
        assert Enum.all?(intervals, &(&1.first == a or (&1.first - 1) not in open))

        [length, every, buffer] = Enum.map([[20, 45, 90], [15, 25, 60], [0, 10]], &Enum.random/1)
        busy = for _ <- 1..5, from = random_minute(model), do: {from, from + Enum.random(1..120)}

        expected =
          for {opens, closes} <- model.periods,
              start <- opens..(closes - 1)//every,
              start >= a and start < b,
              Enum.all?(start..(start + length - 1), &(&1 in open)),
              Enum.all?(busy, fn {x, y} -> start + length + buffer <= x or start >= y + buffer end),
              uniq: true,
              do: start..(start + length - 1)//1

        slots =
          WorkingHours.slots(hours, among, [minutes: length],
            every: [minutes: every],
            buffer: [minutes: buffer],
            busy: for({x, y} <- busy, do: Interval.new!(60 * x, 60 * y))
          )

        assert Enum.map(slots, &minutes/1) == Enum.sort(expected)
      end
    end

    test "between undoes a shift of up to years, to the microsecond" do
      for %{hours: hours} = model <- models(), _ <- 1..5 do
        from = DateTime.from_unix!(60_000_000 * random_minute(model) + 7, :microsecond)
        micros = Enum.random([-1, 1]) * :rand.uniform(10 ** Enum.random(6..14))
        until = WorkingHours.shift(hours, from, microseconds: micros)
        worked = WorkingHours.between(hours, from, until)

        assert Gettime.Boundary.Counts.totals!(worked) == {0, 0, micros}
        assert WorkingHours.shift(hours, from, worked) == until
      end
    end
  end

  defp models, do: for({zone, date} <- @changes, _ <- 1..12, do: model(zone, date))

  defp model(zone, date) do
    week = Map.new(1..7, &{&1, random_periods()})
    dates = Map.new(1..2, fn _ -> {Date.add(date, Enum.random(-2..2)), random_periods()} end)

    with {:ok, hours} <- WorkingHours.new(week, dates: dates, timezone: zone),
         true <- Enum.any?(week, &(elem(&1, 1) != [])) do
      periods =
        for day <- Date.range(Date.add(date, -6), Date.add(date, 6)),
            {opens, closes} <- Map.get(dates, day, week[Date.day_of_week(day)]) do
          last_day = if Time.compare(closes, opens) == :gt, do: day, else: Date.add(day, 1)
          {minute(Gettime.at!(day, opens, zone)), minute(Gettime.at!(last_day, closes, zone))}
        end

      open = for {opens, closes} <- periods, it <- opens..(closes - 1)//1, uniq: true, do: it
      change = minute(Gettime.at!(date, ~T[00:00:00], zone))
      %{hours: hours, periods: periods, open: Enum.sort(open), change: change}
    else
      {:error, %{reason: :conflict}} -> model(zone, date)
      false -> model(zone, date)
    end
  end

  # Most times are near midnight, where the clocks change, and some periods meet.
  defp random_periods do
    quarters = Enum.concat([0..13, [36, 50, 68], 90..95])
    edges = quarters |> Enum.take_random(Enum.random(0..6)) |> Enum.sort()
    edges = edges ++ Enum.take_random([0, 0, 1, 9], Enum.random(0..1))
    times = Enum.map(edges, &Time.add(~T[00:00:00], 900 * &1))
    for [a, b] <- Enum.chunk_every(times, 2, 1, :discard), :rand.uniform(3) > 1, do: {a, b}
  end

  defp random_minute(%{change: change}) do
    reach = Enum.random([200, 3 * 1440])
    change + Enum.random([15 * div(Enum.random(-reach..reach), 15), Enum.random(-reach..reach)])
  end

  defp minute(%DateTime{second: 0} = datetime), do: div(DateTime.to_unix(datetime), 60)
  defp minutes(interval), do: minute(interval.from)..(minute(interval.until) - 1)//1
  defp duration(minutes), do: %Duration{hour: div(minutes, 60), minute: rem(minutes, 60)}
end
