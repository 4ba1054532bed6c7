defmodule Gettime.DateMathTest do
  use Gettime.Case, async: true

  alias Gettime.{DateMath, Dates}

  # docs/date-math.md holds an example of each rule of the grammar.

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

  test "date math rounds to one unit" do
    assert DateMath.from("now/1d", now: ~U[2024-05-15 10:20:30Z]) ==
             {:ok, ~U[2024-05-15 00:00:00Z]}

    assert failure(DateMath.from("now/2d", now: ~U[2024-05-15 10:20:30Z])) ==
             {:unexpected_input, 4}
  end
end
