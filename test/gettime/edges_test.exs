defmodule Gettime.EdgesTest do
  # Properties that rounding, signs and skipped days are apt to break.
  use Gettime.Case, async: true

  alias Gettime.{Dates, Duration, Interval, Phrase}

  @units ~w(second minute hour day week month year)

  defp rank("now"), do: {0, 0}

  defp rank(text) do
    [count, unit] = Regex.run(~r/([\d,]+) ([a-z]+?)s?\b/, text, capture: :all_but_first)

    {Enum.find_index(@units, &(&1 == unit)),
     count |> String.replace(",", "") |> String.to_integer()}
  end

  test "relative time never falls as either end moves away" do
    for _ <- 1..400 do
      fixed =
        Enum.random([
          random_near_transition(),
          Dates.end_of(random_near_transition(), :month),
          at("2024-#{Enum.random(~w(01-30 02-29 03-31))} 07:20", random_zone())
        ])

      {sign, opts} =
        {Enum.random([1, -1]), [round: Enum.random([:nearest, :down]), timezone: fixed.time_zone]}

      near = Enum.random([0, 1, 6, 28, 30, 44, 348, 364]) * 86_400
      seconds = Enum.sort(for _ <- 1..40, do: near + Enum.random(0..(3 * 86_400)))
      moving = for it <- seconds, do: Dates.shift(fixed, seconds: sign * it)

      for ranks <- [
            Enum.map(moving, &rank(Gettime.from_now!(&1, [now: fixed] ++ opts))),
            Enum.map(moving, &rank(Gettime.from_now!(fixed, [now: &1] ++ opts)))
          ],
          do: assert({fixed, ranks} == {fixed, Enum.sort(ranks)})
    end
  end

  test "a rounded duration never falls as the duration grows" do
    for largest <- [:year, :month, :week],
        rounding <- [[parts: 1], [parts: 2], [smallest: :day], [smallest: :week]] do
      shown =
        for hours <- 0..(800 * 24)//7 do
          it = Duration.parse!(Duration.format!([hours: hours], [largest: largest] ++ rounding))
          {it.year, it.month, it.week, it.day, it.hour}
        end

      assert shown == Enum.sort(shown)
    end

    assert Duration.format!([days: 364], largest: :year, parts: 1) == "1 year"
    assert Duration.format!([days: 364], largest: :year, smallest: :week) == "1 year"
    assert Duration.format!([hours: 718], largest: :month, smallest: :day) == "1 month"
  end

  test "durations parse back in every language and width, with their sign" do
    units = ~w(year month week day hour minute second millisecond)a

    languages =
      for a <- ?a..?z,
          b <- ?a..?z,
          match?({:ok, _}, Duration.format(0, locale: <<a, b>>)),
          do: <<a, b>>

    assert length(languages) > 100

    for locale <- languages, width <- [:long, :short, :narrow], _ <- 1..12 do
      sign = Enum.random([1, -1])

      amounts =
        for unit <- Enum.take_random(units, Enum.random(1..3)),
            do: {unit, sign * Enum.random([1, 2, 5, 11, 21])}

      text = Duration.format!(amounts, locale: locale, width: width)

      parsed =
        with {:ok, duration} <- Duration.parse(text, locale: locale), do: to_string(duration)

      assert {locale, text, parsed} == {locale, text, Duration.to_iso8601!(amounts)}
    end

    assert Duration.format!(3660, locale: "ja", width: :narrow) == "1h1m"
    assert Duration.parse!("1 year 1 mon") == %Duration{year: 1, month: 1}
  end

  test "the past and the future never read alike" do
    for {locale, width, step} <- [{"ar", :short, [months: 3]}, {"ti", :long, [days: 2]}] do
      [a, b] = [~U[2024-05-15 10:00:00Z], Dates.shift(~U[2024-05-15 10:00:00Z], step)]
      opts = [locale: locale, width: width]
      assert Gettime.from_now!(a, [now: b] ++ opts) != Gettime.from_now!(b, [now: a] ++ opts)
    end
  end

  test "days and months tile in every zone, and each holds its instants" do
    hard = [
      at("2009-10-31 23:30-03:30", "America/St_Johns"),
      at("2011-12-31 01:00", "Pacific/Apia")
    ]

    for instant <- hard ++ for(_ <- 1..1500, do: random_near_transition()),
        unit <- [:day, :month] do
      opts = [timezone: instant.time_zone]
      piece = Interval.of!(instant, unit, opts)
      assert Interval.contains?(piece, instant)
      assert Interval.of!(piece.until, unit, opts).from == piece.until
      before = Interval.of!(Dates.shift(piece.from, microseconds: -1), unit, opts)
      assert before.until == piece.from
      assert {instant, Interval.previous(piece)} == {instant, before}
      assert {instant, Interval.shift(piece, [{unit, -1}])} == {instant, before}
      assert {instant, Interval.shift(before, [{unit, 1}])} == {instant, piece}
    end
  end

  test "prefer: finds its side over a skipped day" do
    now = at("2011-12-31 01:15", "Pacific/Apia")

    for text <- ["friday 23:30", "23:30", "friday"],
        do: assert(Dates.before?(Phrase.parse!(text, now: now, prefer: :past), now), text)
  end

  test "two hyphens part the ends of an ISO interval" do
    for text <- ["2024-01-05/2024-01-10", "2024-01-05T10:00Z/PT2H", "P1W/2024-01-14"],
        do: assert(Interval.parse!(String.replace(text, "/", "--")) == Interval.parse!(text))
  end

  test "any format without a time shows the last day, and ends that are alike once" do
    may = Interval.of!(~D[2024-05-15], :month)
    assert Interval.format!(may, "%B %Y") == "May 2024"
    assert Interval.format!(may, {:pattern, "d MMM"}) == "1 May – 31 May"
    assert Interval.format!(may, "{M}/{D} {h24}h", syntax: :timex) == "5/1 00h – 6/1 00h"
    assert Interval.format!(may, "%R") == "00:00 – 00:00"
  end

  test "a plain map is shifted as its struct is, and never shows a field that it lacks" do
    map = Map.from_struct(~U[2024-03-05 03:05:00Z])
    assert Gettime.Format.format(map, "%R %Z", timezone: "Asia/Tokyo") == {:ok, "12:05 JST"}
    assert {:error, _} = Gettime.Format.format(%{hour: 3}, "%H", timezone: "Asia/Tokyo")
    assert Gettime.Format.format(%{zone_abbr: "CET"}, "%Z|%z") == {:ok, "CET|"}
    day = %{month: 3, day: 20}
    assert {:error, _} = Gettime.Format.format(day, {:skeleton, "MMMd"}, locale: "fa")
  end

  test "a schedule's dates have one order, and none is after its end" do
    days = &(&1 |> Gettime.Schedule.stream() |> Enum.map(fn at -> {at.month, at.day} end))

    assert days.(Gettime.Schedule.new!("01/02/2024", every: :week, until: "13/02/2024")) == [
             {2, 1},
             {2, 8}
           ]

    opts = [until: ~N[2024-03-10 03:00:00], timezone: "America/New_York"]
    assert days.(Gettime.Schedule.new!(~N[2024-03-09 02:30:00], opts)) == [{3, 9}]
  end

  test "old Outlook's zone names and days that end where they start are parsed" do
    zone = ~s[TZID="(GMT+01.00) Amsterdam / Berlin / Bern / Rome / Stockholm / Vienna"]
    assert Gettime.Schedule.parse!("DTSTART;#{zone}:20240101T090000").timezone == "Europe/Berlin"
    day = Gettime.Schedule.parse!("DTSTART;VALUE=DATE:20240101\nDTEND;VALUE=DATE:20240101")
    month = Gettime.Interval.of!(~D[2024-01-01], :month)
    assert [%{until: ~U[2024-01-02 00:00:00Z]}] = Gettime.Schedule.intervals(day, month)
  end
end
