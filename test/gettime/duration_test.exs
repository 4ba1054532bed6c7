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
