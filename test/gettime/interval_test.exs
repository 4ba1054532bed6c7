defmodule Gettime.IntervalTest do
  use Gettime.Case

  alias Gettime.{Dates, Interval}

  @york "America/New_York"
  @steps [[hours: 5], [minutes: 90], [days: 1], [days: 1, hours: 1], [weeks: 1], [months: 1]]

  defp hours(interval), do: DateTime.diff(interval.until, interval.from) / 3600
  defp days(from, until, zone), do: Interval.new!(from, until, timezone: zone)

  defp random_interval do
    middle = random_near_transition()
    from = Dates.shift(middle, minutes: -Enum.random(0..5000))
    from = Enum.random([from, Dates.beginning_of(from, :day)])
    Interval.new!(from, Dates.shift(middle, hours: Enum.random([1, 50, 1500])))
  end

  describe "new and of" do
    test "take the zone of timezone:, then a DateTime's own, then the reader's" do
      Gettime.put_timezone(@york)
      tokyo = at("2024-01-05 09:00", "Asia/Tokyo")
      assert Interval.new!(0, tokyo).from.time_zone == "Asia/Tokyo"
      assert Interval.of!(tokyo, :day, timezone: "+02:00").from.time_zone == "+02:00"
      assert iso(Interval.of!(~U[2024-01-05 01:00:00Z], :day).from) == "2024-01-04T00:00:00-05:00"
      assert iso(Interval.of!(~D[2024-01-05], :day).from) == "2024-01-05T00:00:00-05:00"
    end

    test "give errors for what is no interval" do
      assert failure(Interval.new(1, 0)) == {:conflict, nil}
      assert failure(Interval.new(:soon, 0)) == {:unsupported_value, nil}
      assert failure(Interval.new(0, 1, timezone: "Mars/Base")) == {:invalid_timezone, nil}
      assert failure(Interval.of(~D[9999-06-01], :year)) == {:out_of_range, nil}
      assert_raise ArgumentError, fn -> Interval.of(0, :era) end
    end

    test "of holds its timestamp, and meets the next" do
      for _ <- 1..500, value = random_near_transition(), unit <- [:day, :week, :month, :year] do
        interval = Interval.of!(value, unit, timezone: value.time_zone)
        assert Interval.contains?(interval, value)

        assert Interval.of!(interval.until, unit, timezone: value.time_zone).from ==
                 interval.until
      end
    end
  end

  describe "split" do
    test "follows short and long days" do
      for {first, lengths} <- [{~D[2024-03-09], [24, 23, 24]}, {~D[2024-11-02], [24, 25, 24]}] do
        pieces = first |> days(Date.add(first, 3), @york) |> Interval.split(days: 1)
        assert Enum.map(pieces, &hours/1) == lengths
      end
    end

    test "returns to midnight after one that was skipped" do
      pieces = Interval.split(days(~D[2018-11-04], ~D[2018-11-07], "America/Sao_Paulo"), days: 1)
      assert Enum.map(pieces, &{&1.from.hour, hours(&1)}) == [{1, 23}, {0, 24}, {0, 24}]
    end

    test "has no piece for a day that was skipped, or for an empty interval" do
      pieces = Interval.split(days(~D[2011-12-29], ~D[2012-01-01], "Pacific/Apia"), days: 1)
      assert Enum.map(pieces, & &1.from.day) == [29, 31]
      assert Enum.to_list(Interval.split(Interval.new!(0, 0), days: 1)) == []
      assert Interval.group([0], Interval.new!(0, 0), days: 1) == {:ok, []}
    end

    test "is lazy, and stops at the calendar's end" do
      all = Interval.new!(~D[0001-01-01], ~U[9999-12-31 23:59:59Z])
      assert [_, second] = all |> Interval.split(microseconds: 1) |> Enum.take(2)
      assert second.from == ~U[0001-01-01 00:00:00.000001Z]
      assert all |> Interval.split(years: 6000) |> Enum.map(& &1.until.year) == [6001, 9999]
    end

    test "tiles the interval exactly" do
      for _ <- 1..300, interval = random_interval(), step <- @steps do
        pieces = interval |> Interval.split(step) |> Enum.to_list()
        {froms, untils} = pieces |> Enum.map(&{&1.from, &1.until}) |> Enum.unzip()
        assert froms ++ [interval.until] == [interval.from | untils]
        assert Enum.all?(pieces, &(hours(&1) >= 0 and &1.from != &1.until))
      end
    end

    test "cuts whole days into the days of of/3" do
      for _ <- 1..500, value = random_near_transition() do
        opts = [timezone: value.time_zone]

        for day <- value |> Interval.of!(:week, opts) |> Interval.split(days: 1),
            do: assert(day == Interval.of!(day.from, :day, opts))
      end
    end
  end

  describe "group" do
    test "agrees with contains?, and keeps the order" do
      for _ <- 1..60,
          interval = random_interval(),
          step = Enum.random(@steps -- [[minutes: 90]]) do
        pieces = interval |> Interval.split(step) |> Enum.to_list()

        times =
          for piece <- Enum.take_random(pieces, 8),
              edge <- [piece.from, piece.until],
              micros <- [-1, 0, Enum.random(0..9_000_000_000)],
              do: Dates.shift(edge, microseconds: micros)

        rows = for at <- Enum.shuffle([nil | times]), do: %{at: at}

        expected =
          for piece <- pieces, do: {piece, Enum.filter(rows, &Interval.contains?(piece, &1.at))}

        assert Interval.group!(rows, interval, step, by: :at) == expected
      end
    end

    test "takes any timestamps, from any enumerable, by a key or a function" do
      interval = days(~D[2024-01-05], ~D[2024-01-07], @york)
      first = [~D[2024-01-05], ~N[2024-01-06 04:59:59], "Jan 5, 2024 9am"]
      second = [1_704_517_200, {{2024, 1, 6}, {12, 0, 0}}]
      lists = &Enum.map(Interval.group!(&1, interval, [days: 1], &2), fn {_, list} -> list end)

      assert lists.(second ++ first ++ [~U[9999-12-31 23:59:59Z]], []) == [first, second]
      assert lists.(Stream.map(first, &{&1}), by: &elem(&1, 0)) == [Enum.map(first, &{&1}), []]
      assert lists.([%{"at" => 0}], by: "at") == [[], []]

      assert lists.([~N[2024-01-06 01:00:00]], db_timezone: @york) == [
               [],
               [~N[2024-01-06 01:00:00]]
             ]

      put_config(:default_db_timezone, @york)
      assert lists.([~N[2024-01-06 01:00:00]], []) == [[], [~N[2024-01-06 01:00:00]]]
    end

    test "keeps the order over many calls, with few pieces or many" do
      seconds = for _ <- 1..30_000, do: Enum.random(0..9999)

      for size <- [1, 1000], show <- [& &1, &Gettime.convert!(&1, "UTC", "%b %d %Y %T")] do
        rows = Enum.with_index(seconds, &%{id: &2, second: &1, at: show.(&1)})
        expected = Enum.group_by(rows, &div(&1.second, size))
        groups = Interval.group!(rows, Interval.new!(0, 10_000), [seconds: size], by: :at)

        assert Enum.map(groups, &elem(&1, 1)) ==
                 Enum.map(0..div(9999, size), &(expected[&1] || []))
      end
    end

    test "refuses a bad step, too many pieces and bad rows" do
      interval = Interval.new!(0, 1_000_001)

      for step <- [[], [days: 0], [days: -1], [months: 1, days: -30]] do
        assert failure(Interval.group([], interval, step)) == {:invalid_step, nil}
        assert_raise ArgumentError, ~r/step/, fn -> Interval.split(interval, step) end
      end

      group = &failure(Interval.group(&1, interval, [days: 1], &2))
      assert failure(Interval.group([], interval, seconds: 1)) == {:too_long, nil}
      assert group.([%{}], by: :at) == {:missing_field, nil}
      assert group.([1], by: :at) == {:not_a_row, nil}
      assert group.([:soon], []) == {:unsupported_value, nil}
      assert group.(["soon"], []) == {:unexpected_input, 0}
      assert failure(Interval.group([], :never, days: 1)) == {:unsupported_value, nil}
      reversed = %Interval{from: interval.until, until: interval.from}
      assert failure(Interval.group([], reversed, days: 1)) == {:conflict, nil}
    end
  end

  test "intervals that only meet share nothing" do
    [a, b, c] = for from <- [0, 5, 10], do: Interval.new!(from, from + 10)
    assert {Interval.overlaps?(a, b), Interval.overlaps?(a, c)} == {true, false}
    assert Interval.intersection(a, c) == nil
    assert Interval.intersection(days(0, 10, @york), b) == days(5, 10, @york)
  end

  test "an interval inspects readably" do
    assert inspect(days(~D[2024-01-05], ~D[2024-01-06], @york)) ==
             "#Gettime.Interval<2024-01-05T00:00:00-05:00/2024-01-06T00:00:00-05:00 #{@york}>"

    assert inspect(%Interval{from: 1, until: nil}) == "%Gettime.Interval{from: 1, until: nil}"
  end

  test "the hours around a clock change at a quarter to the hour do not overlap" do
    hours =
      for minutes <- 0..240//5, uniq: true do
        ~U[2025-04-05 12:00:00Z]
        |> DateTime.add(minutes * 60)
        |> Interval.of!(:hour, timezone: "Pacific/Chatham")
      end

    for [a, b] <- Enum.chunk_every(hours, 2, 1, :discard), do: assert(a.until == b.from)
  end

  test "a day that a zone skipped is empty" do
    day = Interval.of!(~D[1994-12-31], :day, timezone: "Pacific/Kiritimati")
    assert day.from == day.until
  end
end
