defmodule Gettime.MisreadingTest do
  use Gettime.Case, async: true

  alias Gettime.{Dates, Duration, Format, Phrase, Zones}

  # Text that has a tempting wrong reading. It gets the right one, or an error.

  @now ~U[2024-05-15 10:20:30Z]

  defp assert_phrases(rows, now \\ @now) do
    for {text, expected} <- rows do
      shown =
        with {:ok, value} <- Phrase.parse(text, now: now), do: Format.format!(value, "%F %R")

      assert {text, shown} == {text, expected}
    end
  end

  defp refute_read(texts, read \\ &Phrase.parse(&1, now: @now)) do
    for text <- texts, do: assert({^text, {:error, %Gettime.Error{}}} = {text, read.(text)})
  end

  test "a day is picked from a period without its \"of\"" do
    assert_phrases([
      {"first monday next month", "2024-06-03 00:00"},
      {"last friday next month", "2024-06-28 00:00"},
      {"second tuesday next month", "2024-06-11 00:00"},
      {"last day this month", "2024-05-31 00:00"},
      {"first day next month", "2024-06-01 00:00"},
      {"friday before last", "2024-05-03 00:00"}
    ])

    refute_read(["next month last day", "next month last friday", "next month first day"])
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

    refute_read(["monday in 3 months", "wednesday june 5 next year", "feb 29 next year"])
    refute_read(["first monday of march next month", "last day of march 2025 next year"])
  end

  test "a quarter of an hour is not three months" do
    assert_phrases([
      {"in a quarter hour", "2024-05-15 10:35"},
      {"in an hour and a quarter", "2024-05-15 11:35"},
      {"three quarters of an hour ago", "2024-05-15 09:35"},
      {"in a quarter", "2024-08-15 10:20"}
    ])

    assert Duration.parse("an hour and a quarter") == Duration.parse("PT1H15M")
    refute_read(["an hour and three quarters"])
  end

  test "a unit or a number that belongs to its neighbour is not an item" do
    refute_read(["tomorrow 14:30 hrs", "2:30 hours ago", "week 23", "year 2025"])
    refute_read(["third quarter 2024", "second quarter", "third day after friday"])
    refute_read(["in 1 hour 20", "in 2 hours 15", "1 500 days ago", "at 5 minutes"])
  end

  test "after \"at\", hours are the clock's" do
    assert_phrases([
      {"tomorrow at 14h", "2024-05-16 14:00"},
      {"tomorrow at 14h30", "2024-05-16 14:30"},
      {"0900 hrs", "2024-05-15 09:00"},
      {"tomorrow at 1500 hours", "2024-05-16 15:00"},
      {"at 5 day after tomorrow", "2024-05-17 05:00"},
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
    refute_read(["tomorrow 9:00-17:00", "tomorrow 9:00-10:00", "tomorrow 9:00 - 10:00"])
    refute_read(["tomorrow 9am - 10", "9:00-17:00", "friday 9:00-5:00"])
    refute_read(["2024-01-15 14:00-15:00", "2024-01-15-10:30"], &Gettime.parse/1)
    refute_read(["Jan 15, 2024 9am-10", "Jan 15 2024 9:00-10:00"], &Gettime.parse/1)
    assert Gettime.parse("2024-01-15T09:00-10:00") == {:ok, ~U[2024-01-15 19:00:00Z]}
    assert Gettime.parse("Jan 15 2024 9:00 -10:00") == {:ok, ~U[2024-01-15 19:00:00Z]}
  end

  test "durations" do
    refute_read(["0,250 s", "1Y 2M 3D", "1y 2m", "2m 3d"], &Duration.parse/1)
    assert Duration.parse("1D 2M") == Duration.parse("P1DT2M")
  end

  test "a Z beside a zone gives that zone's wall clock" do
    assert Gettime.parse("2024-01-15T23:30:00Z[Europe/Paris]", as: :naive) ==
             {:ok, ~N[2024-01-16 00:30:00]}
  end

  test "a decimal after ISO's hour is a fraction" do
    assert Gettime.parse("2024-01-15T10.25Z") == {:ok, ~U[2024-01-15 10:15:00Z]}
    assert Gettime.parse("2024-01-15T10.25.30Z") == {:ok, ~U[2024-01-15 10:25:30Z]}
  end

  test "an abbreviation has the meaning that its zone gave it at that time" do
    for {year, offset} <- [{2012, "+04:00"}, {2024, "+03:00"}] do
      text = "#{year}-07-15 14:30 MSK Europe/Moscow"
      assert iso(Gettime.parse(text)) == "#{year}-07-15T14:30:00#{offset}"
      format = "{ISOdate} {h24}:{m} {Zabbr} {Zname}"
      assert Format.parse(text, format, syntax: :timex) == Gettime.parse(text)
    end
  end

  test "fields of a format that contradict each other" do
    refute_read(["02-29 001", "03-01 059"], &Format.parse(&1, "%m-%d %j"))
    assert {:ok, _} = Format.parse("03-01 060", "%m-%d %j")
    refute_read(["2023 2024-06"], &Format.parse(&1, "%Y %G-%m"))
    format = "{ISOdate} {Zname} {Zabbr}"
    refute_read(["2024-01-15 Europe/Paris Asia/Tokyo"], &Format.parse(&1, format, syntax: :timex))
  end

  test "an unpadded offset with a leading zero is hours" do
    assert Format.parse("2024-01-15 10:00 +05", "%F %R %-z") == {:ok, ~U[2024-01-15 05:00:00Z]}
  end

  test "setting the time keeps the precision, and widens it only where it must" do
    assert Dates.set(~U[2024-01-15 10:00:00.123456Z], time: ~T[08:00:00]) ==
             ~U[2024-01-15 08:00:00.000000Z]

    assert Dates.set(~U[2024-01-15 10:00:00Z], microsecond: 456_000) ==
             ~U[2024-01-15 10:00:00.456Z]
  end

  test "no transition lies past the year 9999" do
    assert Zones.next_transition("America/New_York", ~N[9999-12-01 00:00:00]) == {:ok, nil}
  end
end
