defmodule Gettime.RelativeTest do
  use Gettime.Case, async: true

  alias Gettime.{DateMath, Dates, Phrase}

  # docs/phrases.md and docs/date-math.md hold an example of each rule of the grammars.

  defp phrase(text, now, zone, opts \\ []),
    do: iso(Phrase.parse!(text, [now: at(now, zone)] ++ opts))

  describe "phrases" do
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

    test "today is the reader's, in the zone of timezone: or else of now:" do
      now = ~U[2024-05-15 23:30:00Z]

      assert iso(Phrase.parse("noon", now: now, timezone: "Asia/Tokyo")) ==
               "2024-05-16T12:00:00+09:00"

      Gettime.put_timezone("Asia/Tokyo")
      assert iso(Phrase.parse("noon", now: now)) == "2024-05-15T12:00:00Z"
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
  end

  describe "date math" do
    test "from <= instant <= to for every rounding unit" do
      for _ <- 1..1000,
          now = %{random_near_transition() | microsecond: {Enum.random(0..999_999), 6}},
          unit <- ~w(ms s m h d w M Q y fQ fy) do
        opts = [now: now, week_start: Enum.random(1..7), fiscal_year_start: Enum.random(1..12)]
        {from, to} = DateMath.range!("now/#{unit}", "now/#{unit}", opts)
        assert Dates.between?(now, from, to, inclusive: true)
      end
    end

    test "on the days that the clocks change" do
      for {now, zone, from, to} <- [
            {"2018-11-05 12:00", "America/Sao_Paulo", "2018-11-04T01:00:00-02:00",
             "2018-11-04T23:59:59.999999-02:00"},
            {"2000-10-30 12:00", "Atlantic/Azores", "2000-10-29T00:00:00+00:00",
             "2000-10-29T23:59:59.999999-01:00"},
            {"2024-04-08 12:00", "Australia/Lord_Howe", "2024-04-07T00:00:00+11:00",
             "2024-04-07T23:59:59.999999+10:30"}
          ] do
        {first, last} = DateMath.range!("now-1d/d", "now-1d/d", now: at(now, zone))
        assert {iso(first), iso(last)} == {from, to}
      end
    end

    test "range reads the clock once" do
      {from, to} = DateMath.range!("now", "now")
      assert from == to
    end

    test "errors have their position" do
      nested = &(String.duplicate("(", &1) <> "now" <> String.duplicate(")", &1))
      assert {:ok, _} = DateMath.from(nested.(32))

      for {text, error} <- [
            {nested.(33), {:too_long, 32}},
            {"now-1x", {:unexpected_input, 5}},
            {"(now", {:unexpected_input, 4}},
            {"now now", {:unexpected_input, 4}},
            {"later-1d", {:unexpected_input, 0}},
            {"now+1d+9000y", {:out_of_range, 6}},
            {"2024-02-30||/d", {:invalid_date, 0}}
          ] do
        assert failure(DateMath.from(text, now: ~U[2024-05-15 10:00:00Z])) == error
      end
    end
  end
end
