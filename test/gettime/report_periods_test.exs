defmodule Gettime.ReportPeriodsTest do
  use Gettime.Case, async: true

  alias Gettime.{Dates, Interval}

  # The Wednesday after New York's clocks went forward.
  @clock [now: ~U[2024-03-13 14:20:00Z], timezone: "America/New_York"]

  defp assert_periods(rows) do
    for {text, opts, expected} <- rows do
      found =
        with {:ok, it} <- Interval.parse(text, opts ++ @clock),
             do: Enum.map_join([it.from, it.until], " ", &Calendar.strftime(&1, "%y-%m-%d/%H"))

      assert {text, opts, found} == {text, opts, expected}
    end
  end

  test "a rolling period in whole or full units" do
    assert_periods([
      {"7d", [], "24-03-06/10 24-03-13/10"},
      {"last 7 days", [whole: true], "24-03-07/00 24-03-14/00"},
      {"next 2 days", [whole: true], "24-03-13/00 24-03-15/00"},
      {"24h", [whole: true], "24-03-12/11 24-03-13/11"},
      {"last 2 complete weeks", [whole: true], "24-02-26/00 24-03-11/00"},
      {"next 2 full days", [], "24-03-14/00 24-03-16/00"},
      {"last full month", [], "24-02-01/00 24-03-01/00"}
    ])
  end

  test "a period moves back by the unit or length that its text names" do
    assert_periods([
      {"month to date", [periods_back: 2], "24-01-01/00 24-01-13/10"},
      {"last 7 days", [periods_back: 1, whole: true], "24-02-29/00 24-03-07/00"},
      {"this month", [periods_back: 1], "24-02-01/00 24-03-01/00"},
      {"this weekend", [periods_back: 1], "24-03-09/00 24-03-11/00"},
      {"March 11-13", [periods_back: 1], "24-03-08/00 24-03-11/00"},
      {"now/d to now/d", [periods_back: -1], "24-03-14/00 24-03-15/00"}
    ])
  end

  test "a count of fiscal units counts those units" do
    opts = [now: ~U[2024-09-15 10:00:00Z], fiscal_year_start: 7, whole: true]

    for {text, first, last} <- [
          {"last 2 fiscal years", ~D[2023-07-01], ~D[2025-06-30]},
          {"last 2 financial quarters", ~D[2024-04-01], ~D[2024-09-30]},
          {"last 2 full fiscal years", ~D[2022-07-01], ~D[2024-06-30]},
          {"last 2 fiscal months", ~D[2024-08-01], ~D[2024-09-30]},
          {"2 fiscal years ago", ~D[2022-07-01], ~D[2023-06-30]}
        ] do
      assert {text, Interval.to_dates(Interval.parse!(text, opts))} ==
               {text, Date.range(first, last)}
    end

    assert {:error, _} = Interval.parse("last 2 fiscal weeks", opts)
  end

  test "rolling periods meet their neighbours at a month's end and at a clock change" do
    for now <- [~U[2024-03-31 10:00:00Z], ~U[2024-04-07 00:30:00Z]],
        text <- ["last 1 month", "last 7 days", "next 1 month", "next 7 days"],
        back <- -3..3 do
      opts = [now: now, timezone: "Europe/Berlin"]
      later = Interval.parse!(text, [periods_back: back] ++ opts)
      earlier = Interval.parse!(text, [periods_back: back + 1] ++ opts)
      assert {text, back, earlier.until} == {text, back, later.from}
    end
  end

  test "quarters and halves are the fiscal year's, and a year is only when it says so" do
    fiscal = [fiscal_year_start: 11]

    assert_periods([
      {"Q1", fiscal, "23-11-01/00 24-02-01/00"},
      {"Q2 FY25", fiscal, "25-02-01/00 25-05-01/00"},
      {"H2 2024", fiscal, "24-05-01/00 24-11-01/00"},
      {"last quarter", fiscal, "23-11-01/00 24-02-01/00"},
      {"QTD", fiscal, "24-02-01/00 24-03-13/10"},
      {"fiscal year", fiscal, "23-11-01/00 24-11-01/00"},
      {"last fiscal year", fiscal, "22-11-01/00 23-11-01/00"},
      {"fiscal year to date", fiscal, "23-11-01/00 24-03-13/10"},
      {"this year", fiscal, "24-01-01/00 25-01-01/00"}
    ])

    assert {:error, _} = Interval.parse("December FY2025", fiscal)
    assert {:error, _} = Gettime.Phrase.parse("end of the fiscal year")
    assert Dates.end_of(~D[2024-03-13], :quarter, fiscal) == ~D[2024-04-30]
    assert Dates.beginning_of(~D[2024-03-13], :year, fiscal) == ~D[2024-01-01]

    pieces =
      ~D[2024-03-13]
      |> Interval.of!(:year)
      |> Interval.split([quarters: 1], [align: true] ++ fiscal)

    assert Enum.map(pieces, & &1.from.month) == [1, 2, 5, 8, 11]
  end

  test "a step is the finest that fits" do
    :rand.seed(:exsss, 4)
    steps = [minutes: 1, hours: 1, days: 1, weeks: 1, months: 1, quarters: 1, years: 1]

    for _ <- 1..300 do
      from = 1_700_000_000 + :rand.uniform(40_000_000)

      period =
        Interval.new!(from, from + round(:math.pow(10, 10 * :rand.uniform())),
          timezone: "Australia/Lord_Howe"
        )

      most = Enum.random([1, 5, 24, 60])
      count = &(period |> Interval.split([&1], align: true) |> Enum.take(most + 1) |> length())
      [step] = Interval.step(period, at_most: most)
      assert count.(step) <= most
      assert Enum.all?(Enum.take_while(steps, &(&1 != step)), &(count.(&1) > most))
    end
  end

  test "intervals have a length and an order" do
    short_day = Interval.parse!("March 10", @clock)
    assert Interval.duration(short_day) == %Gettime.Duration{day: 1}
    month = Interval.parse!("March", @clock)
    longer = Interval.parse!("March 10-12", @clock)
    assert Enum.sort([longer, short_day, month], Interval) == [month, short_day, longer]
  end
end
