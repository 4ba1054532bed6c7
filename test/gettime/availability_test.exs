defmodule Gettime.AvailabilityTest do
  use Gettime.Case, async: true

  alias Gettime.{Dates, Interval, Phrase}

  @york "America/New_York"

  defp period(text), do: Interval.parse!(text, timezone: @york)
  defp hours(pieces), do: Enum.map(pieces, &(DateTime.diff(&1.until, &1.from) / 3600))

  defp seconds(list),
    do:
      MapSet.new(
        Enum.flat_map(list, &(DateTime.to_unix(&1.from)..(DateTime.to_unix(&1.until) - 1)//1))
      )

  defp random_intervals do
    for _ <- 1..Enum.random(0..8)//1,
        from = Enum.random(0..60),
        do: Interval.new!(from, from + Enum.random(0..12), timezone: Enum.random([@york, "UTC"]))
  end

  test "merge and subtract agree with sets of seconds, and return sorted pieces that do not meet" do
    for _ <- 1..300 do
      {a, b} = {random_intervals(), random_intervals()}

      for {list, expected} <- [
            {Interval.merge(a), seconds(a)},
            {Interval.subtract(a, b), MapSet.difference(seconds(a), seconds(b))}
          ] do
        edges = Enum.flat_map(list, &[DateTime.to_unix(&1.from), DateTime.to_unix(&1.until)])
        assert seconds(list) == expected
        assert edges == edges |> Enum.uniq() |> Enum.sort()
      end
    end
  end

  test "shift keeps whole days whole" do
    assert Interval.shift(period("February 2024"), months: 1) == period("March 2024")
    assert Interval.shift(period("Feb 29, 2024"), months: 1) == period("March 29, 2024")
    assert Interval.shift(period("Jan 30, 2024"), months: 1) == period("Feb 29, 2024")
    day = &Interval.of!(&1, :day, timezone: "America/Sao_Paulo")
    assert Interval.shift(day.(~D[2018-11-04]), days: 1) == day.(~D[2018-11-05])
  end

  test "previous counts months, days or elapsed time" do
    assert Interval.previous(period("Q2 2024")) == period("Q1 2024")
    assert Interval.previous(period("March 11 - 17, 2024")) == period("March 4 - 10, 2024")
    assert hours([Interval.previous(period("2024-03-10 4am to 10am"))]) == [6]
  end

  test "dates go there and back" do
    for range <- [
          Date.range(~D[2024-03-09], ~D[2024-03-10]),
          Date.range(~D[2024-03-09], ~D[2024-03-08], 1)
        ],
        do: assert(range |> Interval.from_dates(timezone: @york) |> Interval.to_dates() == range)

    assert Enum.count(Interval.to_dates(period("2024-03-09 11pm to 2024-03-10 1am"))) == 2

    assert_raise ArgumentError, fn ->
      Interval.from_dates(Date.range(~D[2024-03-01], ~D[2024-03-09], 2))
    end
  end

  test "align: cuts at the calendar's edges, and partial: false drops the short pieces" do
    split = &hours(Interval.split(period(&1), &2, [align: true] ++ &3))
    assert split.("March 10, 2024", [hours: 6], []) == [5, 6, 6, 6]
    assert split.("2024-11-03 00:30 to 3am", [hours: 1], []) == [0.5, 1, 1, 1]
    assert split.("2024-05-15 9:10 to 10:40", [minutes: 30], partial: false) == [0.5, 0.5]
    assert split.("2024-05-15 9:10 to 9:20", [minutes: 30], partial: false) == []
    assert split.("May 15 - 27, 2024", [weeks: 1], []) == [120, 168, 24]
    assert split.("May 15 - 27, 2024", [weeks: 1], week_start: :sunday, partial: false) == [168]
    assert split.("May 15 - July 1, 2024", [quarters: 1], []) == [47 * 24, 24]
    assert split.("April 1 - June 30, 2024", [quarters: 1], partial: false) == [91 * 24]

    assert hours(Interval.split(period("2024-05-15 9:10 to 10:10"), minutes: 30, partial: false)) ==
             [0.5, 0.5]
  end

  test "aligned pieces cover the interval, and start where beginning_of does" do
    for _ <- 1..150 do
      {from, unit} = {random_near_transition(), Enum.random([:hour, :day, :week, :month, :year])}
      whole = Interval.new!(Dates.shift(from, [{unit, -2}]), Dates.shift(from, [{unit, 2}]))
      [first | rest] = pieces = Enum.to_list(Interval.split(whole, [{unit, 1}], align: true))

      assert Interval.merge(pieces) == [whole]
      assert first.from == whole.from

      for piece <- rest,
          do: assert(DateTime.compare(Dates.beginning_of(piece.from, unit), piece.from) == :eq)
    end
  end

  test "fill and group have the same pieces" do
    span = period("Jan 20 - March 9, 2024")
    groups = Interval.group!([~D[2024-02-02]], span, [months: 1], align: true)

    assert Interval.fill([{1, [~D[2024-02-02]]}, {-1, :out}, {nil, :none}], span, [months: 1],
             align: true,
             default: []
           ) == groups

    assert length(groups) == 3
  end

  test "options may stand in the step's list, and fill refuses to drop a value" do
    day = Interval.of!(~D[2024-02-10], :day)
    assert Interval.fill([], day, days: 1, default: 0) == [{day, 0}]
    assert Interval.group!([%{at: day.from}], day, days: 1, by: :at) == [{day, [%{at: day.from}]}]

    assert_raise ArgumentError, ~r/one for each index/, fn ->
      Interval.fill([{0, 1}, {0, 2}], day, days: 1)
    end

    assert_raise ArgumentError, ~r/unknown option/, fn ->
      Interval.from_dates(Interval.to_dates(day), dates: :db)
    end
  end

  test "business days agree with walking the calendar" do
    for _ <- 1..300 do
      {start, count} = {Date.add(~D[2024-01-01], Enum.random(0..30)), Enum.random(-20..20)}

      opts = [
        weekend: Enum.take_random(1..7, Enum.random(0..6)),
        holidays: for(_ <- 1..9, do: Date.add(start, Enum.random(-15..15))),
        workdays: for(_ <- 1..Enum.random(0..12)//1, do: Date.add(start, Enum.random(-15..15)))
      ]

      works? =
        &((Date.day_of_week(&1) not in opts[:weekend] or &1 in opts[:workdays]) and
            &1 not in opts[:holidays])

      days =
        start
        |> Stream.iterate(&Date.add(&1, if(count < 0, do: -1, else: 1)))
        |> Stream.drop(1)
        |> Stream.filter(works?)

      expected = if count == 0, do: start, else: Enum.at(days, abs(count) - 1)

      assert Dates.shift(start, [business_days: count], opts) == expected
      assert Dates.diff(expected, start, :business_day, opts) == count
    end
  end

  test "business days keep the wall clock, and count only when whole" do
    friday = at("2024-03-08 10:00", @york)
    assert iso(Dates.shift(friday, business_days: 1)) == "2024-03-11T10:00:00-04:00"
    assert Dates.diff(at("2024-03-11 09:59", @york), friday, :business_days) == 0

    assert_raise ArgumentError, fn ->
      Dates.shift(friday, [business_days: 1], weekend: Enum.to_list(1..7))
    end
  end

  test "business days in phrases" do
    opts = [now: ~U[2024-12-20 10:00:00Z], holidays: [~D[2024-12-23]], as: :best]

    for {text, locale, expected} <- [
          {"in 3 business days", "en", ~D[2024-12-26]},
          {"next working day", "en", ~D[2024-12-24]},
          {"5 workdays ago", "en", ~D[2024-12-13]},
          {"2 business days before dec 25 at 9am", "en", ~U[2024-12-20 09:00:00Z]},
          {"in 3 Werktagen", "de", ~D[2024-12-26]},
          {"dans 2 jours ouvrés", "fr", ~D[2024-12-25]}
        ],
        do:
          assert({text, Phrase.parse(text, [locale: locale] ++ opts)} == {text, {:ok, expected}})

    assert [%{value: ~D[2024-12-26]}] = Phrase.find!("It ships in 3 business days.", opts)

    assert Interval.parse!("next 2 business days", Keyword.delete(opts, :as)).until ==
             ~U[2024-12-25 10:00:00Z]

    assert {:error, _} = Gettime.Duration.parse("3 business days")
  end

  test "more pieces than the limit are refused, with or without alignment" do
    week = Interval.new!(~U[2024-01-01 12:00:00Z], ~U[2024-01-08 12:00:00Z])

    for {step, opts, count} <- [
          {[days: 1], [], 7},
          {[days: 1], [align: true], 8},
          {[hours: 5], [], 34},
          {[hours: 8], [align: true], 22}
        ] do
      assert length(Interval.group!([], week, step, [limit: count] ++ opts)) == count
      assert {:too_long, _} = failure(Interval.group([], week, step, [limit: count - 1] ++ opts))
    end

    assert_raise ArgumentError, ~r/more than 100000 pieces/, fn ->
      Interval.fill([], Interval.parse!("past 2700 years"), days: 1)
    end
  end
end
