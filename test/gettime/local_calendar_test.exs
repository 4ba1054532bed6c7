defmodule Gettime.LocalCalendarTest do
  use Gettime.Case, async: true

  alias Gettime.Dates

  @at ~U[2024-05-15 02:20:30Z]
  @ny "America/New_York"

  test "a date and a time are placed in a zone" do
    assert iso(Gettime.at("2024-03-10", "02:30", @ny)) == "2024-03-10T03:30:00-04:00"
    later = Gettime.at(~D[2024-11-03], ~T[01:30:00.5], @ny, disambiguate: :later)
    assert iso(later) == "2024-11-03T01:30:00.5-05:00"

    assert failure(Gettime.at(~D[2024-03-10], ~T[02:30:00], @ny, disambiguate: :reject)) ==
             {:gap, nil}

    assert failure(Gettime.at(~D[2024-03-10], ~T[02:30:00], "Mars")) == {:invalid_timezone, nil}

    for {date, time} <- [{@at, ~T[09:00:00]}, {"2024-01-01", "2024-01-01"}, {nil, nil}],
        do: assert(failure(Gettime.at(date, time, @ny)) == {:unsupported_value, nil})
  end

  test "a date stays itself, even where the zone skipped it" do
    assert Gettime.to_date("1990-06-15", @ny) == {:ok, ~D[1990-06-15]}
    assert Gettime.to_date(~D[2011-12-30], "Pacific/Apia") == {:ok, ~D[2011-12-30]}
    assert Gettime.to_date(~N[2024-05-15 02:00:00], @ny) == {:ok, ~D[2024-05-14]}
    assert Gettime.to_date(0, Gettime.Converter.new!(timezone: @ny)) == {:ok, ~D[1969-12-31]}
    assert failure(Gettime.to_date("soon", @ny)) == {:unexpected_input, 0}
  end

  test "timezone: gives what converting there and back would" do
    for _ <- 1..500 do
      local = random_near_transition()
      {zone, utc} = {local.time_zone, Gettime.to_datetime!(local, "UTC")}
      {unit, other} = {Enum.random([:hour, :day, :week, :month]), random_utc()}

      for change <- [
            &Dates.shift(&1, [{unit, 1}], &2),
            &Dates.beginning_of(&1, unit, &2),
            &Dates.end_of(&1, unit, &2),
            &Dates.set(&1, [hour: 2], &2)
          ] do
        expected = Gettime.to_datetime!(change.(local, []), "UTC")
        assert change.(utc, timezone: zone) == expected
        assert change.(DateTime.to_naive(utc), timezone: zone) == DateTime.to_naive(expected)
      end

      assert Dates.diff(other, utc, unit, timezone: zone) == Dates.diff(other, local, unit)
      assert Dates.iso_triplet(utc, timezone: zone) == Dates.iso_triplet(local)
    end
  end

  test "a naive value beside an instant is in the database zone" do
    assert Dates.diff(~N[2024-05-15 02:20:30], @at, :hour, db_timezone: @ny) == 4
    assert Dates.after?(@at, ~N[2024-05-15 02:20:29])
    assert Dates.same?(~N[2024-05-15 02:00:00], ~D[2024-05-14], :day, timezone: @ny)
    refute Dates.same?(~N[2024-05-15 02:00:00], ~D[2024-05-14], :day)
    assert Dates.between?(@at, ~D[2024-05-14], ~D[2024-05-15], timezone: @ny)
  end

  test "a zone does not move a Date" do
    assert Dates.beginning_of(~D[2024-05-01], :month, timezone: @ny) == ~D[2024-05-01]
    assert Dates.diff(~D[2024-03-11], ~D[2024-03-09], :day, timezone: @ny) == 2
  end

  test "times of day wrap at midnight" do
    assert Dates.shift(~T[23:30:00], hours: 1) == ~T[00:30:00]
    assert Dates.shift(~T[00:30:00], minutes: -60) == ~T[23:30:00]
    assert Dates.end_of(~T[09:10:11], :hour) == ~T[09:59:59]
    assert Dates.set(~T[09:10:11], minute: 0) == ~T[09:00:11]
    assert Dates.between?(~T[10:00:00], ~T[09:00:00], ~T[17:00:00], timezone: @ny)
    assert_raise ArgumentError, ~r/by days/, fn -> Dates.shift(~T[09:00:00], days: 1) end
    assert_raise ArgumentError, ~r/two Times/, fn -> Dates.before?(~T[09:00:00], @at) end
    assert_raise ArgumentError, ~r/with a date/, fn -> Dates.iso_week(~T[09:00:00]) end
  end

  test "a month's grid has four to six whole weeks" do
    sizes = fn date, opts -> date |> Dates.month_grid(opts) |> Enum.map(&length/1) end
    assert sizes.(~D[2021-02-10], []) == [7, 7, 7, 7]
    assert sizes.(~D[2021-05-10], []) == [7, 7, 7, 7, 7, 7]

    assert [[~D[2024-03-31] | _] | _] =
             Dates.month_grid(~U[2024-05-01 02:00:00Z],
               timezone: @ny,
               week_start: :locale,
               locale: "en-US"
             )
  end
end
