defmodule Gettime.ScheduleTextTest do
  # The iCalendar text that other programs write and read, and that earlier versions stored.
  use Gettime.Case, async: true

  alias Gettime.Schedule

  @york "America/New_York"

  defp first(schedule, count), do: schedule |> Schedule.stream() |> Enum.take(count)

  defp days(text, zone),
    do: for(at <- first(Schedule.parse!(text, timezone: zone), 4), do: at.day)

  defp lines(start, opts) do
    text = start |> Schedule.new!(opts ++ [timezone: @york]) |> Schedule.to_ical()

    text
    |> String.replace("\r\n ", "")
    |> String.replace(";TZID=#{@york}", "")
    |> String.split("\r\n")
  end

  test "text that 0.4.0 stored keeps its occurrences" do
    for row <- File.stream!("test/fixtures/schedules-0.4.0.tsv") do
      [text, times] = row |> String.trim() |> String.split("\t")
      assert {:ok, schedule} = Gettime.Ecto.Schedule.load(String.replace(text, "|", "\r\n"))
      assert {text, Enum.map_join(first(schedule, 6), " ", &DateTime.to_unix/1)} == {text, times}
      assert Schedule.parse!(Schedule.to_ical(schedule)) == schedule
    end
  end

  test "a count that is too long to check is refused, but still loads and is counted" do
    text = "DTSTART:20000101T000000Z\r\nRRULE:FREQ=HOURLY;INTERVAL=5;COUNT=1000000"
    assert {:error, %{reason: :too_long, message: message}} = Schedule.parse(text)
    assert message =~ "at most 150000 steps"
    assert {:ok, schedule} = Gettime.Ecto.Schedule.load(text)
    last = DateTime.add(~U[2000-01-01 00:00:00Z], 999_999 * 5 * 3600)

    assert {Schedule.previous(schedule, ~D[9000-01-01]), Schedule.next(schedule, last)} ==
             {last, nil}
  end

  test "a count ends where walking through the rule does" do
    rules =
      ~w(DAILY WEEKLY;BYDAY=MO,FR;BYHOUR=9,17 MONTHLY;BYDAY=TU;BYSETPOS=2,-1 YEARLY;BYWEEKNO=1,20
               MINUTELY;BYHOUR=3;BYSECOND=5,6 SECONDLY;INTERVAL=777 HOURLY;INTERVAL=7;BYMINUTE=1,2 DAILY;INTERVAL=3;BYMONTH=2)

    for rule <- rules, count <- [1, 2, Enum.random(3..60), Enum.random(61..900)] do
      text = "DTSTART:20240131T031005Z\nRRULE:FREQ=#{rule}"
      times = first(Schedule.parse!(text), count)
      counted = Schedule.parse!("#{text};COUNT=#{count}")
      assert {rule, first(counted, count + 1)} == {rule, times}
      assert Schedule.previous(counted, ~D[9999-01-01]) == List.last(times)
    end
  end

  test "a series of days has the same days in every zone" do
    daily = "DTSTART;VALUE=DATE:20240212\nRRULE:FREQ=DAILY"

    for zone <- ["UTC", "Pacific/Auckland", "America/Los_Angeles"] do
      for excluded <- [
            ";TZID=Tokyo Standard Time:20240214T000000",
            ":20240213T230000Z",
            ":20240214T080000Z"
          ],
          do: assert(days("#{daily}\nEXDATE#{excluded}", zone) == [12, 13, 15, 16])

      for until <-
            ~w(20240213T110000Z 20240213T230000Z 20240214T000000Z 20240214T080000Z 20240214T235959Z 20240215T045959Z),
          do: assert({until, days("#{daily};UNTIL=#{until}", zone)} == {until, [12, 13, 14]})
    end
  end

  test "lines as programs write them mean what the plain ones do" do
    start = "DTSTART;TZID=Europe/Berlin:20240205T100000"
    plain = Schedule.parse!("#{start}\nDURATION:PT1H\nRRULE:FREQ=WEEKLY;UNTIL=20240301T090000Z")
    rest = "\nDURATION:PT1H\nRRULE:FREQ=WEEKLY;UNTIL=20240301T090000Z"

    for text <- [
          start <> rest <> ";COUNT=-1;BYDAY=;\nEXDATE:\nRRULE:",
          ~s(DTSTART;X-A="a;b:c";TZID="Europe/Berlin":20240205T100000) <> rest,
          "DTSTART;TZID=/mozilla.org/20050126_1/Europe/Berlin:20240205T100000" <> rest,
          "DTSTART;TZID=(UTC+01:00) Amsterdam, Berlin, Bern, Rome, Stockholm, Vienna:20240205T1000" <>
            rest,
          "#{start}\rDURATION:P3600S\rDTEND:20240205T100000Z\rFREQ=WEEKLY;UNTIL=2024-03-01T09:00:00.000Z",
          "  " <> start <> String.replace(rest, "\n", "\n  ")
        ],
        do: assert({text, Schedule.parse(text)} == {text, {:ok, plain}})

    assert days(~s(DTSTART;TZID="tzone://Microsoft/Utc":20240305T230000), "Asia/Tokyo") == [5]

    assert days(
             "DTSTART:20240130T090000Z\nRRULE:RSCALE=GREGORIAN;FREQ=MONTHLY;SKIP=BACKWARD",
             "UTC"
           ) == [30, 29, 30, 30]
  end

  test "what it writes has the types and the grammar that RFC 5545 asks for" do
    nine = [at: ~T[09:00:00]]

    assert lines(
             ~D[2024-01-01],
             nine ++
               [until: ~D[2024-01-05], except: [~D[2024-01-02]], lasting: [hours: 1, seconds: 5]]
           ) ==
             ~w(DTSTART:20240101T090000 DURATION:PT1H0M5S RRULE:FREQ=DAILY;UNTIL=20240106T045959Z EXDATE:20240102T090000)

    assert [_, "RRULE:FREQ=DAILY;UNTIL=20240102", "EXDATE;VALUE=DATE:20240101"] =
             lines(~D[2024-01-01],
               until: ~U[2024-01-03 03:00:00Z],
               except: [~U[2024-01-01 05:00:00Z]]
             )

    assert lines(~D[2024-01-01], nine ++ [days: [-1]]) ==
             ~w(DTSTART:20240131T090000 RRULE:FREQ=MONTHLY;BYMONTHDAY=-1)
  end

  test "new and parse agree where the last day has a skipped time" do
    opts = [at: ~T[23:15:00], until: ~D[2025-03-29], timezone: "America/Nuuk"]

    parsed =
      Schedule.parse!(
        "DTSTART;TZID=America/Nuuk:20250327T231500\nRRULE:FREQ=DAILY;UNTIL=20250329"
      )

    assert Schedule.new!(~D[2025-03-27], opts) == parsed
    assert length(first(parsed, 9)) == 3
  end

  test "count: counts wall times, with one rule or several" do
    # The gap moves 2:30 to 3:30, and 2:00 to 3:00.
    for at <- [[~T[02:30:00], ~T[03:30:00]], [~T[02:00:00], ~T[03:00:00], ~T[14:30:00]]] do
      schedule = Schedule.new!(~D[2024-03-10], at: at, count: 6, timezone: @york)
      assert length(first(schedule, 9)) == 5
    end
  end

  test "a clamped day keeps each of its times" do
    times = first(Schedule.new!(~D[2024-01-30], every: :month, at: ["9:00", "5pm"]), 6)

    assert Enum.map(times, &{&1.day, &1.hour}) == [
             {30, 9},
             {30, 17},
             {29, 9},
             {29, 17},
             {30, 9},
             {30, 17}
           ]

    yearly = Schedule.new!(~D[2023-01-30], every: [years: 2], months: [2, 4])
    assert Enum.map(first(yearly, 3), &{&1.year, &1.day}) == [{2023, 28}, {2023, 30}, {2025, 28}]
  end

  test "a start in a repeated hour keeps every step of that hour" do
    start = Gettime.to_datetime!(~U[2024-10-27 01:00:00Z], "Europe/Berlin")
    times = first(Schedule.new!(start, every: :second), 3700)
    assert Enum.map(times, &DateTime.diff(&1, start)) == Enum.to_list(0..3699)
    assert first(Schedule.new!(start, every: :hour, until: ~N[2024-10-27 02:00:00]), 1) == []
  end
end
