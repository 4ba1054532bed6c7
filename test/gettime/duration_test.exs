defmodule Gettime.DurationTest do
  use Gettime.Case, async: true

  alias Gettime.Duration

  test "what is printed reads back" do
    for _ <- 1..1000 do
      sign = Enum.random([1, -1])

      counts =
        for unit <- ~w(year month week day hour minute second)a,
            do: {unit, sign * Enum.random([0, 0, 1, Enum.random(2..999)])}

      duration =
        struct!(Duration, [
          {:microsecond, Enum.random([{0, 0}, {sign * 500_000, 3}, {sign * 7, 6}])} | counts
        ])

      assert Duration.parse(Duration.to_iso8601!(duration)) == {:ok, duration}
      assert Duration.parse(Duration.format!(duration)) == {:ok, duration}
    end
  end

  test "large counts read back with their separators" do
    assert Duration.parse(Duration.format!(days: 1_234_567, hours: 2)) ==
             {:ok, %Duration{day: 1_234_567, hour: 2}}
  end

  test "signs, fractions and zero" do
    assert Duration.to_iso8601!(days: 1, hours: -2) == "P1DT-2H"
    assert Duration.parse!("-P1DT-2H") == %Duration{day: -1, hour: 2}
    assert Duration.parse!("P0,5Y1.5W") == %Duration{month: 6, week: 1, day: 3, hour: 12}
    assert {Duration.to_iso8601!(0), Duration.format!([])} == {"PT0S", "0 seconds"}
    assert failure(Duration.format(days: 1, hours: -2)) == {:conflict, nil}
  end

  test "a negative duration has no sign before its P" do
    assert to_string(%Duration{day: -1, second: -2, microsecond: {-500_000, 3}}) == "P-1DT-2.5S"

    if Code.ensure_loaded?(JSON),
      do: assert(apply(JSON, :encode!, [%Duration{day: -1}]) == ~s("P-1D"))

    assert inspect(%Duration{day: 1}) == "#Gettime.Duration<P1D>"
  end

  test "between is what shift takes from one to the other" do
    for _ <- 1..2000 do
      from = random_near_transition()

      until =
        Enum.random([
          random_utc(),
          DateTime.add(from, Enum.random(-200_000..200_000), :second, Gettime.TimeZoneDatabase)
        ])

      duration =
        Duration.between(from, until, largest: Enum.random(~w(year month week day hour second)a))

      assert DateTime.compare(Gettime.Dates.shift(from, duration), until) == :eq
      assert {:ok, _one_sign} = Duration.format(duration)
      assert Duration.parse(to_string(duration)) == {:ok, duration}
    end
  end

  test "between counts days by the calendar" do
    ends = [~U[2024-03-09 17:00:00Z], ~U[2024-03-10 16:00:00Z]]
    assert apply(Duration, :between, ends) == %Duration{hour: 23}

    assert apply(Duration, :between, ends ++ [[timezone: "America/New_York"]]) == %Duration{
             day: 1
           }

    assert Duration.between(~T[17:30:00], ~T[09:00:00]) == %Duration{hour: -8, minute: -30}
    assert Duration.between(0, "1970-01-02T00:00:01Z") == %Duration{day: 1, second: 1}
  end

  test "between takes a text as the value that it names" do
    opts = [timezone: "America/New_York"]
    assert Duration.between("2024-03-09", "2024-03-11", opts) == %Duration{day: 2}

    assert Duration.between("2024-03-09", ~D[2024-03-11], [largest: :hour] ++ opts) == %Duration{
             hour: 47
           }

    assert Duration.between("2024-03-09T12:00+02:00", ~U[2024-03-09 12:00:00Z]) == %Duration{
             hour: 2
           }
  end

  test "smallest: is no longer than largest:" do
    assert Duration.format!(5430, style: :clock, smallest: :minute, largest: :minute) == "91"

    assert_raise ArgumentError, ~r/smallest:/, fn ->
      Duration.format(5430, smallest: :hour, largest: :minute)
    end
  end

  test "smallest: and parts: round to the nearest, and carry" do
    for {duration, opts, text} <- [
          {3580, [smallest: :minute], "1 hour"},
          {86_390, [parts: 2], "1 day"},
          {86_390, [parts: 2, largest: :hour], "24 hours"},
          {86_700, [parts: 2], "1 day, 5 minutes"},
          {-90, [smallest: :minutes], "-2 minutes"},
          {-20, [smallest: :minute], "0 minutes"},
          {5370, [smallest: :minute, parts: 1], "1 hour"},
          {[seconds: 5430], [smallest: :minute], "1 hour, 31 minutes"},
          {[hours: 50, minutes: 40], [parts: 1], "51 hours"},
          {[days: 6, hours: 20], [parts: 1], "7 days"},
          {[years: 1, months: 11, days: 20], [parts: 2], "2 years"},
          {[years: 1, months: 6], [parts: 1], "2 years"}
        ],
        do: assert({duration, Duration.format!(duration, opts)} == {duration, text})
  end

  test "a clock" do
    for {duration, opts, text} <- [
          {5, [], "0:05"},
          {3599.6, [], "1:00:00"},
          {-93_723, [], "-26:02:03"},
          {3723, [largest: :minute], "62:03"},
          {65, [largest: :hour], "0:01:05"},
          {5400, [smallest: :minute], "1:30"},
          {65.25, [smallest: :millisecond], "1:05.250"}
        ],
        do: assert(Duration.format!(duration, [style: :clock] ++ opts) == text)

    assert failure(Duration.format([months: 1], style: :clock)) == {:conflict, nil}
  end

  test "unit: is that of a first number without one" do
    for {text, unit, iso} <- [
          {"90", :minute, "PT90M"},
          {"-1.5", :hours, "PT-1H-30M"},
          {"1 30m", :hour, "PT1H30M"},
          {"45:30.5", :minute, "PT45M30.5S"},
          {"1:02:03", :minute, "PT1H2M3S"},
          {"2h", :minute, "PT2H"}
        ],
        do: assert(to_string(Duration.parse!(text, unit: unit)) == iso)

    assert Duration.parse("1,5", unit: :hour, locale: "de") == Duration.parse("PT1H30M")

    refute_parsed(
      ["1 2", "1,5", "1 500 min", "1:30.5"],
      &Duration.parse(&1, unit: :hour)
    )
  end

  test "plurals and widths" do
    assert Duration.format!([days: 2, hours: 21], locale: "ru") == "2 дня 21 час"
    assert Duration.format!(5400, width: :narrow) == "1h 30m"
    assert Duration.format!(180_000, largest: :hour) == "50 hours"
  end

  test "errors have their position" do
    for {text, position} <- [
          {"P", 1},
          {"P1DT", 4},
          {"P1H", 2},
          {"P1D1Y", 4},
          {"P0.5M", 1},
          {"1 day ago", 6},
          {"", 0}
        ],
        do: assert(failure(Duration.parse(text)) == {:unexpected_input, position})
  end

  test "a unit or a separator that could mean two things is refused" do
    refute_parsed(["0,250 s", "1Y 2M 3D", "1y 2m", "2m 3d"], &Duration.parse/1)
    assert Duration.parse("1D 2M") == Duration.parse("P1DT2M")
  end

  test "a duration as a clock shows it" do
    assert Duration.parse("1 day, 26:30:05") ==
             {:ok, %Duration{day: 1, hour: 26, minute: 30, second: 5}}

    assert Duration.parse("-01:30:00") == {:ok, %Duration{hour: -1, minute: -30}}

    for text <- ["1:30", "1:60:00", "-1 day, 23:00:00"],
        do: assert({:error, _} = Duration.parse(text))
  end

  test "a duration converts to Elixir's, where there is one" do
    duration = Duration.parse!("P1DT0.5S")

    if Code.ensure_loaded?(Elixir.Duration),
      do: assert(Duration.to_elixir(duration) == %{duration | __struct__: Elixir.Duration}),
      else: assert_raise(ArgumentError, ~r/1\.17/, fn -> Duration.to_elixir(duration) end)
  end
end
