defmodule Gettime.ScheduleTest do
  use Gettime.Case, async: true

  alias Gettime.{Interval, Schedule}

  @york "America/New_York"

  defp walls(times), do: Enum.map_join(times, " ", &Gettime.Format.format!(&1, "%y%m%d-%H%M"))
  defp first(schedule, count), do: schedule |> Schedule.stream() |> Enum.take(count) |> walls()
  defp parse(start, lines), do: Schedule.parse("DTSTART;TZID=#{@york}:#{start}\n#{lines}")
  defp parse!(start, lines), do: start |> parse(lines) |> Gettime.Error.unwrap!()
  defp new(start, opts), do: Schedule.new!(start, opts ++ [timezone: @york])

  test "each part of a rule" do
    for {rule, expected} <- [
          {"MONTHLY", "240131-0900 240331-0900 240531-0900"},
          {"MONTHLY;BYMONTHDAY=-1", "240131-0900 240229-0900 240331-0900"},
          {"MONTHLY;BYDAY=2TU,-1FR", "240213-0900 240223-0900 240312-0900"},
          {"MONTHLY;BYDAY=MO,1FR", "240202-0900 240205-0900 240212-0900"},
          {"MONTHLY;BYDAY=MO,TU,WE,TH,FR;BYSETPOS=-1", "240131-0900 240229-0900 240329-0900"},
          {"WEEKLY;INTERVAL=2;BYDAY=SU,WE", "240131-0900 240204-0900 240214-0900"},
          {"WEEKLY;INTERVAL=2;BYDAY=SU,WE;WKST=SU", "240131-0900 240211-0900 240214-0900"},
          {"YEARLY;BYWEEKNO=1;BYDAY=MO", "241230-0900 251229-0900 270104-0900"},
          {"YEARLY;BYYEARDAY=60,-1", "240229-0900 241231-0900 250301-0900"},
          {"YEARLY;BYDAY=-1MO", "241230-0900 251229-0900 261228-0900"},
          {"HOURLY;INTERVAL=7;BYMINUTE=0,20,40;BYSETPOS=2",
           "240131-0920 240131-1620 240131-2320"},
          {"DAILY;COUNT=2", "240131-0900 240201-0900"},
          {"DAILY;UNTIL=20240201", "240131-0900 240201-0900"},
          {"DAILY;UNTIL=20240201T135959Z", "240131-0900"}
        ],
        do:
          assert(
            {rule, first(parse!("20240131T090000", "RRULE:FREQ=#{rule}"), 3)} == {rule, expected}
          )
  end

  test "a skipped time moves forward, a repeated one is its first, and no instant occurs twice" do
    assert first(parse!("20240309T023000", "RRULE:FREQ=DAILY"), 3) ==
             "240309-0230 240310-0330 240311-0230"

    assert first(parse!("20240310T013000", "RRULE:FREQ=MINUTELY;INTERVAL=30"), 4) ==
             "240310-0130 240310-0300 240310-0330 240310-0400"

    assert first(parse!("20240310T013500", "RRULE:FREQ=MINUTELY;INTERVAL=45"), 4) ==
             "240310-0135 240310-0305 240310-0320 240310-0350"

    assert "20241103T000000"
           |> parse!("RRULE:FREQ=HOURLY;COUNT=3")
           |> Schedule.stream()
           |> Enum.map(&iso/1) ==
             ~w(2024-11-03T00:00:00-04:00 2024-11-03T01:00:00-04:00 2024-11-03T02:00:00-05:00)
  end

  test "near a clock change, every way to ask agrees with resolving each wall time" do
    for _ <- 1..150 do
      %{time_zone: zone} = near = random_near_transition()

      start =
        near |> DateTime.to_naive() |> NaiveDateTime.truncate(:second) |> NaiveDateTime.add(-7200)

      minutes = Enum.random([7, 30, 45, 60, 360, 1440])
      schedule = Schedule.new!(start, every: [minutes: minutes], count: 40, timezone: zone)

      resolved =
        for n <- 0..39,
            do:
              Gettime.to_datetime!(NaiveDateTime.add(start, n * 60 * minutes), zone,
                db_timezone: zone
              )

      times = resolved |> Enum.uniq() |> Enum.sort(DateTime)
      [a, b | _] = later = Enum.drop(times, Enum.random(0..(length(times) - 2)))

      assert Enum.to_list(Schedule.stream(schedule)) == times
      assert Enum.to_list(Schedule.stream(schedule, from: a)) == later
      assert {Schedule.next(schedule, a), Schedule.previous(schedule, b)} == {b, a}
      assert Schedule.between(schedule, Interval.new!(a, b)) == [a]
      assert schedule |> Schedule.to_ical() |> Schedule.parse!(timezone: "Asia/Tokyo") == schedule
    end
  end

  test "next and previous are strict to the microsecond, and reach any year" do
    daily = new(~N[2024-01-01 09:00:00], [])
    assert Schedule.next(daily, ~U[2024-01-02 13:59:59.999999Z]).day == 2
    assert Schedule.previous(daily, ~U[2024-01-02 14:00:00.000001Z]).day == 2
    assert Schedule.previous(daily, ~D[2024-01-01]) == nil
    assert iso(Schedule.next(daily, ~D[9000-07-01])) == "9000-07-01T09:00:00-04:00"
    assert Schedule.next(daily, ~U[9999-12-31 15:00:00Z]) == nil

    dense = parse!("20240101T000000", "RRULE:FREQ=SECONDLY;BYMONTH=1")
    assert iso(Schedule.previous(dense, ~D[9000-07-01])) == "9000-01-31T23:59:59-05:00"
    assert Schedule.previous(new(~D[2024-01-01], count: 500_000), ~D[9000-01-01]).year == 3392
  end

  test "a rule that never occurs has nothing on either side" do
    for rule <-
          ~w(SECONDLY;BYMONTH=2;BYMONTHDAY=30 SECONDLY;INTERVAL=2;BYSECOND=1 HOURLY;INTERVAL=168;BYDAY=TU
                   DAILY;BYHOUR=1;BYSETPOS=2 YEARLY;INTERVAL=4;BYMONTH=2;BYMONTHDAY=29 DAILY;BYSECOND=60) do
      never = parse!("20230102T000000", "RRULE:FREQ=#{rule}")

      assert {rule, Schedule.next(never, 0), Schedule.previous(never, ~D[9999-01-01])} ==
               {rule, nil, nil}
    end
  end

  test "dates are added and left out, as times or as whole days" do
    schedule =
      parse!("20240101T090000", """
      RRULE:FREQ=DAILY;COUNT=4;BYHOUR=9,17
      EXDATE;TZID=Europe/Paris:20240101T150000
      EXDATE;VALUE=DATE:20240102
      RDATE:20240105T150000Z,20240101T170000
      RDATE;VALUE=DATE:20231225
      """)

    assert first(schedule, 9) == "231225-0900 240101-1700 240105-1000"
    assert Schedule.parse!(Schedule.to_ical(schedule)) == schedule
    assert first(parse!("20240101T090000", ""), 9) == "240101-0900"
  end

  test "text may be folded, in any case, with either line end and Outlook's zones" do
    plain =
      Schedule.parse!("DTSTART;TZID=Europe/Berlin:20240101T090000\nRRULE:FREQ=WEEKLY;BYDAY=MO")

    for zone <- [
          "W. Europe Standard Time",
          ~s["(UTC+01:00) Amsterdam, Berlin, Bern, Rome, Stockholm, Vienna"]
        ],
        do:
          assert(
            Schedule.parse!(
              "rrule:freq=wee\r\n kly;byday=mo;\r\ndtstart;tzid=#{zone}:20240101t090000\r\n"
            ) == plain
          )

    Gettime.put_timezone("+05:30")
    floating = Schedule.parse!("DTSTART:20240101T090000\nFREQ=DAILY")

    assert Task.await(Task.async(fn -> Schedule.parse!(to_string(floating), timezone: "UTC") end)) ==
             floating

    assert iso(Schedule.next(floating, 0)) == "2024-01-01T09:00:00+05:30"
  end

  test "an error names the part" do
    for {lines, part} <- [
          {"RRULE:INTERVAL=2", "FREQ"},
          {"RRULE:FREQ=DAILY;FREQ=DAILY", "FREQ"},
          {"RRULE:FREQ=DAILY;INTERVAL=0", "INTERVAL"},
          {"RRULE:FREQ=DAILY;COUNT=2;UNTIL=20250101", "UNTIL"},
          {"RRULE:FREQ=DAILY;COUNT=1000001", "COUNT"},
          {"RRULE:FREQ=DAILY;UNTIL=20240230", "UNTIL"},
          {"RRULE:FREQ=WEEKLY;BYDAY=1MO", "BYDAY"},
          {"RRULE:FREQ=MONTHLY;BYDAY=ÄÖ", "BYDAY"},
          {"RRULE:FREQ=MONTHLY;BYMONTHDAY=0", "BYMONTHDAY"},
          {"RRULE:FREQ=MONTHLY;BYWEEKNO=2", "BYWEEKNO"},
          {"RRULE:FREQ=MONTHLY;BYSETPOS=1", "BYSETPOS"},
          {"RRULE:FREQ=YEARLY;RSCALE=HEBREW", "RSCALE"},
          {"RRULE:FREQ=DAILY;UNTIL=01/02/2024", "UNTIL must"},
          {"EXDATE:20240201T9", "EXDATE must"},
          {"EXDATE;TZ=Europe/Berlin:20240201T090000", "EXDATE takes one TZID"},
          {"RDATE;TZID:Europe/Berlin:20240201T090000", "RDATE takes one TZID"},
          {"RDATE;TZID=UTC;TZID=Asia/Tokyo:20240201T090000", "RDATE takes one TZID"},
          {"EXRULE:FREQ=DAILY", "EXRULE"},
          {"DTEND:20230101T000000Z", "DTEND"},
          {"DURATION:P1M", "DURATION"},
          {"DTSTART:20240101", "DTSTART"}
        ] do
      assert {:error, %{reason: :invalid_rule, message: message}} =
               parse("20240101T090000", lines)

      assert message =~ part
    end

    assert {:error, %{reason: :invalid_timezone}} =
             Schedule.parse("DTSTART;TZID=Mars:20240101T090000")

    for lines <- [
          String.duplicate("x", 100_000),
          String.duplicate("FREQ=DAILY\n", 17),
          String.duplicate("EXDATE:20240101\n", 4001)
        ],
        do: assert({:error, %{reason: :too_long}} = parse("20240101T090000", lines))
  end

  describe "new" do
    test "takes any list of times, and counts over all of them" do
      times = [~T[09:00:00], ~T[14:30:00]]

      assert first(new(~D[2024-01-01], at: times, count: 3), 9) ==
               "240101-0900 240101-1430 240102-0900"

      assert first(new(~N[2024-01-01 10:00:00], at: times, until: ~D[2024-01-02]), 9) ==
               "240101-1430 240102-0900 240102-1430"
    end

    test "keeps a DateTime's zone, whatever the current one" do
      Gettime.put_timezone("Europe/Berlin")

      assert first(Schedule.new!(at("2024-03-04 09:00", @york), every: :week), 2) ==
               "240304-0900 240311-0900"
    end

    test "selects days and months, and leaves out instants and days" do
      assert first(new(~D[2024-01-01], every: :quarter, days: [-1]), 2) ==
               "240131-0000 240430-0000"

      assert first(new(~D[2024-01-01], every: :year, months: [11], on: {:thursday, 4}), 2) ==
               "241128-0000 251127-0000"

      except = [~D[2024-01-02], ~U[2024-01-03 14:00:00Z], ~N[2024-01-04 09:00:00]]

      assert first(new("2024-01-01 09:00", except: except, count: 5), 9) ==
               "240101-0900 240105-0900"
    end

    test "fills in what a rule would otherwise widen, and never precedes its start" do
      assert first(new(~D[2024-03-01], every: :year, days: [15]), 2) == "240315-0000 250315-0000"
      assert first(new(~D[2024-01-01], on: [{:friday, -1}]), 2) == "240126-0000 240223-0000"

      assert iso(Schedule.next(new(~U[2024-11-03 06:30:00Z], every: :hour), 0)) ==
               "2024-11-03T01:30:00-05:00"
    end

    test "counts a yearly rule's weekday in the month of the start" do
      assert first(new(~D[2024-11-01], every: :year, on: {:thursday, 4}), 2) ==
               "241128-0000 251127-0000"
    end

    test "tells the two passes of a repeated hour apart, in every form of a timestamp" do
      utc =
        &(&1
          |> Schedule.stream()
          |> Enum.take(3)
          |> Enum.map(fn at -> Gettime.convert!(at, "UTC", "%d %R") end))

      for start <- [~U[2024-11-03 06:30:00.5Z], "2024-11-03T01:30:00-05:00", 1_730_615_400] do
        assert utc.(new(start, every: [minutes: 20])) == ["03 06:30", "03 06:50", "03 07:10"]
        assert utc.(new(start, every: [minutes: 10], count: 2)) == ["03 06:30", "03 06:40"]
        assert utc.(new(start, every: [minutes: 10], until: start)) == ["03 06:30"]
        assert utc.(new(start, at: ~T[01:45:00], count: 2)) == ["03 06:45", "04 06:45"]
        assert utc.(new(~N[2024-11-03 01:30:00], except: [start], count: 1)) == ["03 05:30"]
      end
    end

    test "ends with its last day, also where a gap ends that day" do
      opts = [at: ~T[00:00:00], until: ~D[2024-03-30], timezone: "America/Nuuk"]
      assert first(new(~D[2024-03-29], opts), 9) == "240329-0000 240330-0000"
    end

    test "keeps its day where a gap moves the first occurrence over midnight" do
      opts = [every: :week, at: [~T[00:30:00], ~T[23:30:00]], timezone: "America/Nuuk"]
      assert first(new(~N[2024-03-30 12:00:00], opts), 3) == "240331-0030 240406-0030 240406-2330"

      opts = [every: :month, timezone: "Pacific/Apia"]
      assert first(new(~D[2011-12-30], opts), 2) == "111231-0000 120130-0000"
      assert first(new(~N[2011-12-30 09:00:00], opts), 2) == "111231-0900 120130-0900"
    end

    test "keeps a skipped time that a gap moves past the first occurrence" do
      opts = [at: [~T[02:15:00], ~T[03:00:00]], timezone: "Europe/Berlin"]
      assert first(new(~D[2024-03-31], opts), 3) == "240331-0300 240331-0315 240401-0215"
    end

    test "takes an Erlang datetime as a wall time, seconds as elapsed, and the locale's week" do
      assert first(new({{2024, 1, 1}, {9, 0, 0}}, []), 1) == "240101-0900"
      assert new(~N[2024-01-01 09:00:00], lasting: 86_400).ical =~ "DURATION:PT24H"

      Gettime.put_locale("en-US")
      opts = [every: [weeks: 2], on: [:sunday, :monday], week_start: :locale]
      assert first(new(~D[2024-01-01], opts), 3) == "240101-0000 240114-0000 240115-0000"
    end

    test "names the option in an error" do
      for {opts, message} <- [
            {[every: :week, days: [1]], "days: cannot go with every: :week"},
            {[months: [13]], "months: must be from 1 to 12, got 13"},
            {[count: 2, until: ~D[2024-02-01]], "count: and until: cannot both be given"}
          ],
          do: assert({:error, %{message: ^message}} = Schedule.new(~D[2024-01-01], opts))
    end

    test "starts its text on the first occurrence, which other programs always count" do
      assert new(~D[2024-01-01], every: :week, on: :friday, at: ~T[09:00:00]).ical =~
               "DTSTART;TZID=#{@york}:20240105T090000"
    end

    test "refuses what it cannot mean" do
      assert {:error, %{reason: :invalid_rule}} =
               Schedule.new(~D[2024-01-01], every: :month, days: [32])

      assert {:error, %{reason: :invalid_timezone}} =
               Schedule.new(~D[2024-01-01], timezone: "Mars")

      for opts <- [
            [on: []],
            [on: [:someday]],
            [every: [days: 1, hours: 1]],
            [every: :hour, at: ~T[09:00:00]],
            [at: 9]
          ],
          do: assert_raise(ArgumentError, fn -> Schedule.new(~D[2024-01-01], opts) end)
    end
  end

  test "an end keeps the wall clock, a length is elapsed, and both are clipped" do
    hours = fn opts, period ->
      schedule =
        ~D[2024-01-01]
        |> new([every: :week, on: :saturday] ++ opts)
        |> to_string()
        |> Schedule.parse!()

      for it <- Schedule.intervals(schedule, Interval.parse!(period, timezone: @york)),
          do: div(DateTime.diff(it.until, it.from), 3600)
    end

    assert hours.([at: ~T[22:00:00], ends_at: ~T[06:00:00]], "March 2 - 10, 2024") == [8, 7]
    assert hours.([at: ~T[22:00:00], lasting: [hours: 8]], "March 3 - 10, 2024") == [6, 8]
    assert hours.([lasting: [days: 2]], "November 2 - 9, 2024") == [49, 24]
    assert hours.([], "March 2 - 10, 2024") == [24, 24]
    assert_raise ArgumentError, fn -> hours.([at: ~T[22:00:00]], "March 2024") end
  end

  test "a single day whose midnight is skipped ends at the next midnight" do
    day = Schedule.parse!("DTSTART;TZID=America/Santiago;VALUE=DATE:20240908")
    [span] = Schedule.intervals(day, Interval.of!(~D[2024-09-08], :month))
    assert walls([span.from, span.until]) == "240908-0100 240909-0000"
  end

  test "a dense rule passes over the days that are left out, and keeps those beside them" do
    for day <- [~D[2024-03-10], ~D[2024-11-03]] do
      except = Date.range(Date.add(day, -300), day)
      schedule = new(~N[2023-01-01 00:00:00], every: :second, except: except)
      before = Schedule.previous(schedule, day)
      assert DateTime.to_naive(before) == NaiveDateTime.new!(Date.add(day, -301), ~T[23:59:59])
      assert Schedule.next(schedule, before) == Gettime.at!(Date.add(day, 1), ~T[00:00:00], @york)
    end
  end

  test "a long list is whole, and one of more than a million is refused" do
    seconds = new(~D[2024-01-01], every: :second)
    day = Interval.of!(~D[2024-03-10], :day, timezone: @york)
    unix = &DateTime.to_unix/1

    assert Enum.map(Schedule.between(seconds, day), unix) ==
             Enum.to_list(unix.(day.from)..(unix.(day.until) - 1))

    assert_raise Gettime.Error, ~r/million/, fn ->
      Schedule.between(seconds, Interval.of!(day.from, :year))
    end
  end

  test "the Ecto type stores the text, with its zone" do
    type = Gettime.Ecto.Schedule
    schedule = new(~D[2024-01-01], every: :week, count: 3)
    assert {:ok, text} = type.dump(schedule)
    Gettime.put_timezone("Asia/Tokyo")

    assert {type.load(text), type.cast(text), type.cast(schedule)} ==
             {{:ok, schedule}, {:ok, schedule}, {:ok, schedule}}

    assert {:error, [message: "is not a schedule", reason: _]} = type.cast("whenever")
    assert {:error, [message: _, reason: :invalid_timezone]} = type.cast("weekly")
    assert {type.load("weekly"), type.dump(text)} == {:error, :error}
  end

  test "a day of the month that comes from the start clamps, and one of days: skips" do
    days =
      &(&1
        |> Schedule.new!(&2)
        |> Schedule.stream()
        |> Enum.take(3)
        |> Enum.map(fn at -> at.day end))

    assert days.(~D[2024-01-31], every: :month) == [31, 29, 31]
    assert days.(~D[2023-01-30], every: :month, at: ~T[09:00:00]) == [30, 28, 30]
    assert days.(~D[2024-02-29], every: :year) == [29, 28, 28]
    assert days.(~D[2024-01-31], every: :month, days: [31]) == [31, 31, 31]
  end
end
