defmodule Gettime.PhraseTest do
  use Gettime.Case, async: true

  alias Gettime.{Dates, Format, Phrase}

  # docs/phrases.md holds an example of each rule of the grammar.

  @now ~U[2024-05-15 10:20:30Z]

  defp phrase(text, now, zone, opts \\ []),
    do: iso(Phrase.parse!(text, [now: at(now, zone)] ++ opts))

  defp assert_phrases(rows, now \\ @now) do
    for {text, expected} <- rows do
      shown =
        with {:ok, value} <- Phrase.parse(text, now: now), do: Format.format!(value, "%F %R")

      assert {text, shown} == {text, expected}
    end
  end

  defp refute_phrases(texts), do: refute_parsed(texts, &Phrase.parse(&1, now: @now))

  test "on days of 23 and 25 hours" do
    zone = "America/New_York"
    assert phrase("tomorrow", "2024-03-09 12:00", zone) == "2024-03-10T12:00:00-04:00"
    assert phrase("in 24 hours", "2024-03-09 12:00", zone) == "2024-03-10T13:00:00-04:00"
    assert phrase("tomorrow 2:30am", "2024-03-09 12:00", zone) == "2024-03-10T03:30:00-04:00"
    assert phrase("1:30am", "2024-11-03 12:00", zone) == "2024-11-03T01:30:00-04:00"
    assert phrase("now", "2024-11-03 01:30-05:00", zone) == "2024-11-03T01:30:00-05:00"
  end

  test "on the strangest days" do
    assert phrase("sunday", "2018-11-03 12:00", "America/Sao_Paulo") ==
             "2018-11-04T01:00:00-02:00"

    assert phrase("midnight", "2000-10-29 12:00", "Atlantic/Azores") ==
             "2000-10-29T00:00:00+00:00"

    assert phrase("in 1 hour", "2024-10-06 01:30", "Australia/Lord_Howe") ==
             "2024-10-06T03:00:00+11:00"

    assert phrase("tomorrow 9am", "2011-12-29 12:00", "Pacific/Apia") ==
             "2011-12-31T09:00:00+14:00"

    assert phrase("a month ago", "2024-03-31 12:00", "UTC") == "2024-02-29T12:00:00Z"
  end

  test "today is the user's, even where now: is in UTC" do
    now = ~U[2024-05-15 23:30:00Z]

    assert iso(Phrase.parse("noon", now: now, timezone: "Asia/Tokyo")) ==
             "2024-05-16T12:00:00+09:00"

    Gettime.put_timezone("Asia/Tokyo")
    assert iso(Phrase.parse("noon", now: now)) == "2024-05-16T12:00:00+09:00"
    assert iso(Phrase.parse("2024-01-01")) == "2024-01-01T00:00:00+09:00"
  end

  test "items combine in any order" do
    items = ["next friday", "at 5:10pm", "Europe/Paris", "+2 days"]

    for a <- items,
        b <- items -- [a],
        c <- items -- [a, b],
        d <- items -- [a, b, c],
        do:
          assert(
            phrase(Enum.join([a, b, c, d], " "), "2024-05-15 10:00", "UTC") ==
              "2024-05-19T15:10:00Z"
          )
  end

  test "each weekday from each weekday" do
    for day <- 13..19, weekday <- 1..7 do
      now = DateTime.new!(Date.new!(2024, 5, day), ~T[10:00:00])
      name = Dates.day_name(weekday)
      days = &Date.diff(Phrase.parse!("#{&1} #{name}", [now: now] ++ &2), now)
      ahead = Integer.mod(weekday - Date.day_of_week(now), 7)
      assert {days.("", []), days.("this", [])} == {ahead, ahead}
      assert days.("next", []) == if(ahead == 0, do: 7, else: ahead)
      assert days.("last", []) == ahead - 7
      assert days.("next", next_weekday: :next_week) == 7 + weekday - Date.day_of_week(now)
    end
  end

  test "errors have their position" do
    for {text, error} <- [
          {"", {:unexpected_input, 0}},
          {"tomorrow at teatime", {:unexpected_input, 12}},
          {"may 1 june 2", {:conflict, 6}},
          {"5pm 6pm", {:conflict, 4}},
          {"noon and 99999999999999999999 days", {:out_of_range, 9}},
          {"noon 8000 years", {:out_of_range, 5}},
          {"noon " <> String.duplicate("(", 33), {:too_long, 37}}
        ] do
      assert failure(Phrase.parse(text, now: ~U[2024-05-15 10:00:00Z])) == error
    end
  end

  test "everyday phrases" do
    for {phrase, text} <- [
          {"tonight at 5:30", "Wed 15 17:30:00"},
          {"tonight at 5pm", "Wed 15 17:00:00"},
          {"tonight at 2", "Thu 16 02:00:00"},
          {"tonight at 05:30", "Thu 16 05:30:00"},
          {"just now", "Wed 15 10:20:30"},
          {"about an hour ago", "Wed 15 09:20:30"},
          {"in around a couple of days", "Fri 17 10:20:30"},
          {"in two weeks' time", "Wed 29 10:20:30"},
          {"in a week's time", "Wed 22 10:20:30"},
          {"after 4 days", "Sun 19 10:20:30"},
          {"tomorrow end of day", "Thu 16 23:59:59"},
          {"by EOD friday", "Fri 17 23:59:59"},
          {"start of the day yesterday", "Tue 14 00:00:00"},
          {"sunday 19 17:00", "Sun 19 17:00:00"},
          {"sunday 8", "Sun 19 08:00:00"},
          {"this weekend", "Sat 18 00:00:00"},
          {"last weekend", "Sat 11 00:00:00"},
          {"next weekday at 9 sharp", "Thu 16 09:00:00"}
        ] do
      read = Phrase.parse!(phrase, now: @now)
      assert {phrase, Format.format!(read, "%a %d %T")} == {phrase, text}
    end

    for phrase <- ["sunday 18 17:00", "end of day 5pm", "just 5pm", "about"],
        do: assert({:error, _} = Phrase.parse(phrase, now: @now))
  end

  test "a day is picked from a period without its \"of\"" do
    assert_phrases([
      {"first monday next month", "2024-06-03 00:00"},
      {"last friday next month", "2024-06-28 00:00"},
      {"second tuesday next month", "2024-06-11 00:00"},
      {"last day this month", "2024-05-31 00:00"},
      {"first day next month", "2024-06-01 00:00"},
      {"friday before last", "2024-05-03 00:00"},
      {"next month last day", "2024-06-30 00:00"},
      {"next month last friday", "2024-06-28 00:00"}
    ])
  end

  test "a month or year says where to look for the day, in any order" do
    assert_phrases([
      {"next year first monday of march", "2025-03-03 00:00"},
      {"first monday of march of next year", "2025-03-03 00:00"},
      {"first monday in march in 2 years", "2026-03-02 00:00"},
      {"friday june 6 next year", "2025-06-06 00:00"},
      {"feb 29 in 4 years", "2028-02-29 00:00"},
      {"a year after feb 29", "2025-02-28 00:00"},
      {"a month after the first monday of march", "2024-04-04 00:00"},
      {"the 31st in 2 months", "2024-07-31 00:00"}
    ])

    assert_phrases(
      [{"next month last day of the month", "2024-05-31 00:00"}],
      ~U[2024-04-15 00:00:00Z]
    )

    refute_phrases(["monday in 3 months", "wednesday june 5 next year", "feb 29 next year"])
    refute_phrases(["first monday of march next month", "last day of march 2025 next year"])
  end

  test "a quarter of an hour is not three months" do
    assert_phrases([
      {"in a quarter hour", "2024-05-15 10:35"},
      {"in an hour and a quarter", "2024-05-15 11:35"},
      {"three quarters of an hour ago", "2024-05-15 09:35"},
      {"in a quarter", "2024-08-15 10:20"}
    ])

    assert Gettime.Duration.parse("an hour and a quarter") == Gettime.Duration.parse("PT1H15M")
    refute_phrases(["an hour and three quarters"])
  end

  test "a unit or a number that belongs to its neighbour is not an item" do
    refute_phrases(["tomorrow 14:30 hrs", "2:30 hours ago", "year 2025"])
    refute_phrases(["third day after friday", "1 500 days ago", "at 5 minutes"])
  end

  test "after \"at\", hours are the clock's" do
    assert_phrases([
      {"tomorrow at 14h", "2024-05-16 14:00"},
      {"tomorrow at 14h30", "2024-05-16 14:30"},
      {"0900 hrs", "2024-05-15 09:00"},
      {"tomorrow at 1500 hours", "2024-05-16 15:00"},
      {"at 5 day after tomorrow", "2024-05-17 17:00"},
      {"at 2 hours before noon", "2024-05-15 10:00"}
    ])
  end

  test "minutes to the hour are on the wall clock" do
    assert_phrases([
      {"quarter to midnight", "2024-05-15 23:45"},
      {"20 minutes past 5", "2024-05-15 05:20"}
    ])

    now = at("2024-11-03 12:00", "America/New_York")
    assert iso(Phrase.parse!("quarter to 2", now: now)) == "2024-11-03T01:45:00-04:00"
  end

  test "a range of times is not an offset" do
    refute_phrases(["tomorrow 9:00-17:00", "tomorrow 9:00-10:00", "tomorrow 9:00 - 10:00"])
    refute_phrases(["tomorrow 9am - 10", "9:00-17:00", "friday 9:00-5:00"])
    refute_parsed(["2024-01-15 14:00-15:00", "2024-01-15-10:30"], &Gettime.parse/1)
    refute_parsed(["Jan 15, 2024 9am-10", "Jan 15 2024 9:00-10:00"], &Gettime.parse/1)
    assert Gettime.parse("2024-01-15T09:00-10:00") == {:ok, ~U[2024-01-15 19:00:00Z]}
    assert Gettime.parse("Jan 15 2024 9:00 -10:00") == {:ok, ~U[2024-01-15 19:00:00Z]}
  end

  test "an hour from 1 to 6 after \"at\" is in the afternoon, unless something says otherwise" do
    now = ~U[2024-05-15 14:20:00Z]
    read = &Gettime.convert!(Phrase.parse!(&1, [now: now] ++ &2), "UTC", "%d %R")

    for {text, opts, expected} <- [
          {"tomorrow at 3", [], "16 15:00"},
          {"at half past six", [], "15 18:30"},
          {"friday at 1:15", [], "17 13:15"},
          {"at 7", [], "15 07:00"},
          {"at 03:00", [], "15 03:00"},
          {"at 3 in the morning", [], "15 03:00"},
          {"3:00", [], "15 03:00"},
          {"morgen um 3", [locale: "de"], "16 03:00"},
          {"tomorrow at 3", [prefer: :future], "16 15:00"},
          {"at 2", [prefer: :future], "16 02:00"},
          {"at 2", [prefer: :past], "15 14:00"},
          {"today at 3", [prefer: :past], "15 03:00"}
        ],
        do: assert({text, opts, read.(text, opts)} == {text, opts, expected})

    for {text, hours} <- [
          {"9 to 5", {9, 17}},
          {"tomorrow at 3 to 5", {15, 17}},
          {"at 5 to 7am", {5, 7}}
        ] do
      %{from: from, until: until} = Gettime.Interval.parse!(text, now: now)
      assert {text, {from.hour, until.hour}} == {text, hours}
    end
  end
end
