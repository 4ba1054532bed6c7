defmodule Gettime.DatesTest do
  use Gettime.Case, async: true

  import Gettime.Dates

  @units [:second, :minute, :hour, :day, :week, :month, :quarter, :year]

  defp day(text, zone) do
    value = at(text, zone)
    {first, last} = {beginning_of(value, :day), end_of(value, :day)}
    {iso(first), iso(last), (diff(last, first, :second) + 1) / 3600}
  end

  test "days of 23 and 25 hours" do
    assert day("2024-03-10 12:00", "America/New_York") ==
             {"2024-03-10T00:00:00-05:00", "2024-03-10T23:59:59-04:00", 23.0}

    assert day("2024-11-03 12:00", "America/New_York") ==
             {"2024-11-03T00:00:00-04:00", "2024-11-03T23:59:59-05:00", 25.0}
  end

  test "a day without a midnight, and one whose last hour is repeated" do
    assert day("2018-11-04 12:00", "America/Sao_Paulo") ==
             {"2018-11-04T01:00:00-02:00", "2018-11-04T23:59:59-02:00", 23.0}

    assert day("2018-02-17 12:00", "America/Sao_Paulo") ==
             {"2018-02-17T00:00:00-02:00", "2018-02-17T23:59:59-03:00", 25.0}
  end

  test "a day with two midnights" do
    assert day("2000-10-29 00:30-01:00", "Atlantic/Azores") ==
             {"2000-10-29T00:00:00+00:00", "2000-10-29T23:59:59-01:00", 25.0}

    assert {_, "2000-10-28T23:59:59+00:00", 24.0} = day("2000-10-28 12:00", "Atlantic/Azores")
  end

  test "Lord Howe's half hour" do
    assert {_, _, 23.5} = day("2024-10-06 12:00", "Australia/Lord_Howe")

    assert iso(beginning_of(at("2024-10-06 02:45", "Australia/Lord_Howe"), :hour)) ==
             "2024-10-06T02:30:00+11:00"

    assert iso(shift(at("2024-10-05 02:15", "Australia/Lord_Howe"), days: 1)) ==
             "2024-10-06T02:45:00+11:00"
  end

  test "an hour that is repeated in part is one long hour" do
    for text <- ["2024-04-07 01:45+11:00", "2024-04-07 01:45+10:30"],
        value = at(text, "Australia/Lord_Howe") do
      assert {iso(beginning_of(value, :hour)), iso(end_of(value, :hour))} ==
               {"2024-04-07T01:00:00+11:00", "2024-04-07T01:59:59+10:30"}
    end
  end

  test "Samoa's lost day" do
    before = at("2011-12-29 12:00", "Pacific/Apia")
    assert iso(shift(before, days: 1)) == "2011-12-31T12:00:00+14:00"

    assert day("2011-12-29 12:00", "Pacific/Apia") ==
             {"2011-12-29T00:00:00-10:00", "2011-12-29T23:59:59-10:00", 24.0}

    assert diff(at("2012-01-01 12:00", "Pacific/Apia"), before, :days) == 3
    assert diff(at("2012-01-01 12:00", "Pacific/Apia"), before, :hours) == 48
  end

  test "the second occurrence of an hour stays the second" do
    second = at("2024-11-03 01:30-05:00", "America/New_York")
    assert iso(beginning_of(second, :hour)) == "2024-11-03T01:00:00-05:00"
    assert iso(shift(second, minutes: 1)) == "2024-11-03T01:31:00-05:00"
    assert iso(set(second, minute: 5)) == "2024-11-03T01:05:00-05:00"
    assert compare(second, shift(second, hours: -1), :hour) == :gt
  end

  test "month ends and leap days" do
    assert shift(~D[2024-02-29], years: 1) == ~D[2025-02-28]
    assert shift(~D[2024-03-31], month: -1, day: 1) == ~D[2024-03-01]
    assert shift(~D[2023-11-30], quarters: 1) == ~D[2024-02-29]
    assert end_of(~D[2100-02-01], :month) == ~D[2100-02-28]
    assert diff(~D[2025-02-28], ~D[2024-02-29], :years) == 1
    assert set(~D[2024-02-29], year: 2023) == ~D[2023-02-28]
    assert end_of(~N[9999-12-01 00:00:00], :year) == ~N[9999-12-31 23:59:59]
  end

  test "keeps the type, precision and zone name, and widens only where needed" do
    assert shift(~N[2024-01-01 00:00:00.1], seconds: 1) == ~N[2024-01-01 00:00:01.1]
    assert shift(~U[2024-01-01 00:00:00Z], milliseconds: 1500) == ~U[2024-01-01 00:00:01.500Z]
    assert shift(~U[2024-01-01 00:00:00Z], milliseconds: 1000) == ~U[2024-01-01 00:00:01Z]
    assert beginning_of(~N[2024-01-01 10:00:00.123], :day) == ~N[2024-01-01 00:00:00.000]
    assert shift(at("2024-01-01", "US/Eastern"), days: 1).time_zone == "US/Eastern"
  end

  test "takes durations" do
    assert shift(~N[2024-01-31 00:00:00], Gettime.Duration.parse!("P1MT0.5S")) ==
             ~N[2024-02-29 00:00:00.500]

    elixir = Map.put(%Gettime.Duration{week: 1}, :__struct__, Duration)
    assert shift(~D[2024-01-01], elixir) == ~D[2024-01-08]
  end

  test "raises as the standard library does" do
    for bad <- [
          fn -> shift(~D[2024-01-01], hours: 1) end,
          fn -> shift(~D[2024-01-01], eons: 1) end,
          fn -> shift(~D[9999-12-31], days: 1) end,
          fn -> shift(~D[2024-01-01], days: 10 ** 30) end,
          fn -> set(~N[2024-01-01 00:00:00], hour: 24) end,
          fn -> diff(~T[00:00:00], ~U[2024-01-01 00:00:00Z]) end,
          fn -> from_iso_day(366, 2023) end,
          fn -> from_iso_triplet({2024, 53, 1}) end
        ],
        do: assert_raise(ArgumentError, bad)
  end

  test "an error names the field or the misplaced option" do
    at = ~U[2024-03-10 12:00:00Z]

    for {key, _value} = field <- [day: 32, month: 0, hour: 24, microsecond: -1, year: "2024"],
        do: assert_raise(ArgumentError, ~r/^#{key}: must be/, fn -> set(at, [field]) end)

    assert_raise ArgumentError, ~r/list of its own/, fn ->
      shift(at, days: 1, timezone: "UTC")
    end

    assert_raise ArgumentError, ~r/unknown option/, fn -> before?(at, at, holidays: []) end
  end

  test "a value lies within each of its units, and those beside it lie outside" do
    for _ <- 1..1000, value = random_near_transition(), unit <- @units do
      opts = [week_start: Enum.random(1..7)]
      {first, last} = {beginning_of(value, unit, opts), end_of(value, unit, opts)}
      assert between?(value, first, last, inclusive: true)
      assert compare(shift(first, seconds: -1), value, unit, opts) != :eq
      assert compare(shift(last, seconds: 1), value, unit, opts) != :eq
    end
  end

  test "diff agrees with shift" do
    for _ <- 1..1000, from = random_near_transition(), unit <- @units do
      reach = Enum.random([7200, 300_000, 40_000_000, 2_000_000_000])
      to = shift(from, seconds: Enum.random(-reach..reach))
      count = diff(to, from, unit)
      {sign, past} = if compare(to, from) == :lt, do: {-1, :lt}, else: {1, :gt}
      assert compare(shift(from, [{unit, count}]), to) != past
      assert compare(shift(from, [{unit, count + sign}]), to) == past
    end
  end

  test "ISO weeks agree with Erlang's" do
    for date <- Date.range(~D[2014-12-20], ~D[2021-01-10]) do
      assert iso_week(date) == :calendar.iso_week_number(Date.to_erl(date))
      assert from_iso_triplet(iso_triplet(date)) == date
    end
  end

  test "setting the time keeps the precision, and widens it only where it must" do
    assert set(~U[2024-01-15 10:00:00.123456Z], time: ~T[08:00:00]) ==
             ~U[2024-01-15 08:00:00.000000Z]

    assert set(~U[2024-01-15 10:00:00Z], microsecond: 456_000) ==
             ~U[2024-01-15 10:00:00.456Z]
  end
end
