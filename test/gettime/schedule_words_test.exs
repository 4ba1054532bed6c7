defmodule Gettime.ScheduleWordsTest do
  use Gettime.Case, async: true

  alias Gettime.{Phrase, Schedule}

  # A Wednesday.
  @now [now: ~U[2024-05-15 10:20:00Z], timezone: "UTC"]
  @languages ~w(en de es fr it ja ko nl pl pt ru sv tr uk zh zh-TW en-GB pt-PT)
  @weekdays ~w(monday tuesday wednesday thursday friday saturday sunday)a

  defp first(schedule, count), do: schedule |> Schedule.stream() |> Enum.take(count)

  defp said(text, opts \\ []) do
    with {:ok, schedule} <- Schedule.parse(text, opts ++ @now),
         do: Enum.map_join(first(schedule, 3), " ", &Calendar.strftime(&1, "%m-%d/%H:%M"))
  end

  test "words give their occurrences" do
    for {text, expected} <- [
          {"every Monday at 9", "05-20/09:00 05-27/09:00 06-03/09:00"},
          {"EVERY  other tuesday", "05-21/00:00 06-04/00:00 06-18/00:00"},
          {"once daily", "05-15/00:00 05-16/00:00 05-17/00:00"},
          {"Mon-Fri 9-5", "05-16/09:00 05-17/09:00 05-20/09:00"},
          {"every Mon/Wed 7am", "05-20/07:00 05-22/07:00 05-27/07:00"},
          {"2nd and 4th Wednesday of the month", "05-22/00:00 06-12/00:00 06-26/00:00"},
          {"daily except May 16 to May 20", "05-15/00:00 05-21/00:00 05-22/00:00"},
          {"daily except May 16-20", "05-15/00:00 05-21/00:00 05-22/00:00"},
          {"daily at 9 and 5", "05-15/17:00 05-16/09:00 05-16/17:00"},
          {"daily at 8 and 10pm", "05-15/20:00 05-15/22:00 05-16/20:00"},
          {"weekdays at 7:30am except Friday", "05-16/07:30 05-20/07:30 05-21/07:30"},
          {"every day except tomorrow and May 18", "05-15/00:00 05-17/00:00 05-19/00:00"},
          {"the last working day of every month", "05-31/00:00 06-28/00:00 07-31/00:00"},
          {"every 1st and 15th at noon", "05-15/12:00 06-01/12:00 06-15/12:00"},
          {"every 30 minutes from 9am to 11am", "05-15/10:30 05-15/11:00 05-16/09:00"},
          {"every 2 hours starting tomorrow at 8am", "05-16/08:00 05-16/10:00 05-16/12:00"},
          {"daily at 9am for 2 days", "05-16/09:00 05-17/09:00"},
          {"Fridays starting June 1, twice", "06-07/00:00 06-14/00:00"},
          {"every Thursday evening until May 25", "05-16/18:00 05-23/18:00"},
          {"every week until next week", "05-15/00:00 05-22/00:00"},
          {"monthly on the 30th or the last day from February 2025",
           "02-28/00:00 03-30/00:00 04-30/00:00"}
        ],
        do: assert({text, said(text)} == {text, expected})
  end

  test "what could mean two things, or needs two rules, is refused" do
    for text <- [
          "Monday at 9",
          "every",
          "twice a week",
          "every third Friday",
          "every Monday at 9 and Friday at 5",
          "every March 1 and June 15",
          "every Friday night at 2",
          "every February 30",
          "every day until yesterday",
          "every day at 9 EST",
          "every day except holidays",
          "every day for an hour",
          "bimonthly",
          "twice daily",
          "daily 3 times",
          "every Monday except June to August",
          "every day except May 20 until May 24",
          "every Monday except the first Monday of the month",
          "every Monday and every other Friday",
          "every day at 8 and 8",
          "every 1000000001 days"
        ],
        do: assert({^text, {:error, %Gettime.Error{}}} = {text, said(text)})
  end

  test "an occurrence has its length, and the rule its zone" do
    day = Gettime.Interval.of!(~D[2024-05-20], :day)

    for text <- ["Mondays from 9 to 5", "Mondays 9am-5pm", "every Monday at 9 for 8 hours"] do
      assert [%{from: %{hour: 9}, until: %{hour: 17}}] =
               text |> Schedule.parse!(@now) |> Schedule.intervals(day)
    end

    assert Schedule.parse!("daily at 9am Asia/Tokyo", @now).timezone == "Asia/Tokyo"
    assert Schedule.parse!("daily at 9am UTC", timezone: "Asia/Tokyo").timezone == "Etc/UTC"
  end

  test "find returns a repeat, or nothing if a part of it stands apart" do
    assert [%{text: "every Monday at 9", value: %Schedule{}}] =
             Phrase.find!("Gym every Monday at 9 with Ana", @now)

    assert [%{text: "montags um 9 Uhr"}] =
             Phrase.find!("Sport montags um 9 Uhr", [locale: "de"] ++ @now)

    assert Phrase.find!("every Monday gym at 9", @now) == []
    assert [%{text: "Friday"}] = Phrase.find!("the weekly report is due Friday", @now)
  end

  test "lists, ranges and rates in other languages" do
    assert said("毎月1日、15日、2024年6月1日を除く", locale: "ja") == "05-15/00:00 06-15/00:00 07-01/00:00"

    assert said("de lunes a viernes a las 8", locale: "es") ==
             "05-16/08:00 05-17/08:00 05-20/08:00"

    assert said("tous les 15 du mois", locale: "fr") == "05-15/00:00 06-15/00:00 07-15/00:00"
    assert {:error, _} = said("毎日2回", locale: "ja")
    assert said("täglich um 9 und 17 Uhr", locale: "de") == "05-15/17:00 05-16/09:00 05-16/17:00"
  end

  test "a description is a sentence" do
    schedule = Schedule.parse!("every other Tuesday at 9 until June 30", @now)

    assert Schedule.describe(schedule, start: true) ==
             {:ok,
              "Every 2 weeks on Tuesday at 9:00\u202FAM, starting May 21, 2024, until June 30, 2024"}

    assert {:error, %{reason: :invalid_locale}} = Schedule.describe(schedule, locale: "sw")
  end

  test "a rule that words or options cannot hold is an error, never a part" do
    for lines <- [
          "RRULE:FREQ=YEARLY;BYWEEKNO=20",
          "RRULE:FREQ=DAILY\nRDATE:20240301T120000Z",
          "RRULE:FREQ=WEEKLY\nRRULE:FREQ=MONTHLY",
          "RRULE:FREQ=HOURLY;BYHOUR=9,10",
          "RRULE:FREQ=MONTHLY;BYDAY=MO,TU;BYSETPOS=2"
        ] do
      schedule = Schedule.parse!("DTSTART:20240101T090000Z\n" <> lines)
      assert {:error, %{reason: :unsupported_value}} = Schedule.describe(schedule)
      assert {:error, %{reason: :unsupported_value}} = Schedule.to_options(schedule)
    end
  end

  test "options build the same schedule" do
    :rand.seed(:exsss, 7)

    for _ <- 1..400, schedule = any_schedule(), first(schedule, 1) != [] do
      {start, options} = Schedule.to_options!(schedule)
      assert {schedule, outline(Schedule.new!(start, options))} == {schedule, outline(schedule)}
    end
  end

  test "a description parses back, in each language" do
    :rand.seed(:exsss, 8)
    schedules = for _ <- 1..120, schedule = any_schedule(), first(schedule, 1) != [], do: schedule

    described =
      for locale <- @languages,
          schedule <- schedules,
          {:ok, text} <- [Schedule.describe(schedule, locale: locale, start: true)],
          do: {locale, text, schedule}

    faults =
      for {locale, text, schedule} <- described,
          parsed = Schedule.parse(text, [locale: locale, timezone: schedule.timezone] ++ @now),
          not match?({:ok, _}, parsed) or outline(elem(parsed, 1)) != outline(schedule),
          do: {locale, text, elem(parsed, 1)}

    assert faults == []
    assert length(described) > 0.9 * length(schedules) * length(@languages)
  end

  defp outline(schedule) do
    times = first(schedule, 14)

    days =
      for at <- Enum.take(times, 1),
          do: Gettime.Interval.new!(at, Gettime.Dates.shift(at, days: 1))

    {times,
     to_string(schedule) =~ "DURATION" && Enum.map(days, &Schedule.intervals(schedule, &1))}
  end

  defp some(all, most), do: Enum.take_random(all, :rand.uniform(most))
  defp maybe(options), do: Enum.random([[], [], options])

  defp any_schedule do
    start = Date.add(~D[2024-01-01], :rand.uniform(700))
    count = Enum.random([1, 1, 1, 2, 3, 5, 21])
    nth = fn -> {Enum.random(@weekdays), Enum.random([1, 2, 3, 4, -1])} end
    days = fn -> some([-1 | Enum.to_list(1..28)], 3) end
    time = fn -> Time.new!(:rand.uniform(24) - 1, Enum.random([0, 0, 30, 5]), 0) end

    rule =
      Enum.random([
        [every: [days: count]],
        [every: [weeks: count]],
        [every: [weeks: count], on: some(@weekdays, 4)],
        [on: Enum.take(@weekdays, 5)],
        [every: [months: count]],
        [every: [months: count], days: days.()],
        [every: [months: count], on: [nth.() | maybe([nth.()])]],
        [every: [years: count]],
        [every: [years: count], months: some(1..12, 2), days: days.()],
        [every: :year, months: some(1..12, 2), on: nth.()],
        [every: [{Enum.random([:seconds, :minutes, :hours]), count}]]
      ])

    times =
      Enum.random([
        [],
        [at: time.()],
        [at: [time.(), time.()]],
        [at: time.(), ends_at: Time.add(time.(), 600)],
        [at: time.(), lasting: [minutes: Enum.random([45, 60, 90, 120])]]
      ])

    ending = Enum.random([[], [count: Enum.random([1, 2, 5, 22])], [until: Date.add(start, 400)]])

    short? = match?([{unit, _}] when unit in [:seconds, :minutes, :hours], rule[:every])
    zone = [timezone: Enum.random(["UTC", "America/New_York", "Asia/Kolkata"])]

    if short? do
      Schedule.new!(NaiveDateTime.new!(start, time.()), rule ++ ending ++ zone)
    else
      options = rule ++ times ++ ending ++ zone
      start = if times == [], do: start, else: NaiveDateTime.new!(start, time.())
      later = start |> Schedule.new!(options) |> first(4) |> Enum.drop(1)

      Schedule.new!(
        start,
        maybe(except: Enum.map(some(later, 3), &DateTime.to_date/1)) ++ options
      )
    end
  end
end
