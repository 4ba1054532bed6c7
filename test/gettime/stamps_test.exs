defmodule Gettime.StampsTest do
  # Text as logs, banks, chat exports and Gettime itself write it.
  use Gettime.Case, async: true

  alias Gettime.{DateMath, Duration, Format, Phrase}

  @now ~U[2024-05-15 10:20:30Z]

  defp assert_all(texts, expected, read \\ &Gettime.parse/1),
    do: for(text <- texts, do: assert({text, read.(text)} == {text, {:ok, expected}}))

  defp assert_formats_read(expected, pairs) do
    for {text, format} <- pairs do
      read = Format.parse!(text, format, as: :naive)
      assert {text, NaiveDateTime.compare(read, expected)} == {text, :eq}
    end
  end

  describe "abbreviations" do
    test "the default text of every zone reads back in that zone" do
      for zone <- Gettime.available_timezones(),
          at <- [~U[2024-01-15 12:00:00Z], ~U[2024-07-15 12:00:00Z], ~U[1985-07-15 12:00:00Z]] do
        text = Gettime.convert!(at, zone)
        assert {zone, text, Gettime.to_utc(text, zone)} == {zone, text, {:ok, at}}
      end
    end

    test "take the meaning of the zone in which the call places its text" do
      {text, china} = {"2024-01-15 20:00 CST", {:ok, ~U[2024-01-15 12:00:00Z]}}
      assert Gettime.to_datetime(text, "UTC", db_timezone: "Asia/Shanghai") == china
      assert Gettime.parse(text, timezone: "Asia/Shanghai") == china
      assert Format.parse(text, "%F %R %Z", timezone: "Asia/Shanghai") == china
      assert Phrase.parse!(text, timezone: "Asia/Shanghai", now: @now).hour == 20
      # The zone that it is shown in says nothing of where it was written.
      assert Gettime.convert!(text, "Asia/Shanghai", "%d %R") == "16 10:00"
    end

    test "keep their default where the zone has long dropped them, and obey the caller" do
      assert Gettime.to_utc!("2024-07-01 12:00 CDT", "Asia/Shanghai") == ~U[2024-07-01 17:00:00Z]

      assert Gettime.to_utc!("2024-07-01 12:00 CST", "Asia/Shanghai", abbreviations: [CST: 3600]) ==
               ~U[2024-07-01 11:00:00Z]
    end
  end

  test "logs and file names" do
    assert_all(
      [
        "190308 20:10:40",
        "190308 201040",
        "190308T201040",
        "20190308-201040",
        "2019-03-08 20-10-40",
        "2019-03-08-20-10-40",
        "2019_03_08_20_10_40",
        "2019 03 08 20 10 40",
        "08 03 2019 20:10:40",
        "03/08/2019-20:10:40",
        "8.3.2019 8:10:40 p.\u00A0m."
      ],
      ~N[2019-03-08 20:10:40]
    )

    assert Gettime.parse("2019-03-08T20-10-40-123Z") == {:ok, ~U[2019-03-08 20:10:40.123Z]}
    assert Gettime.parse("080319 20:10", date_order: :dmy) == {:ok, ~N[2019-03-08 20:10:00]}
  end

  test "date_order: :ymd" do
    read = &Gettime.parse(&1, date_order: :ymd)
    assert_all(["19/03/08", "19.3.8.", "19-Mar-08", "2019/03/08"], ~D[2019-03-08], read)
    assert failure(read.("08/03/2019")) == {:unexpected_input, 0}
  end

  test "OFX's offset" do
    assert_all(
      ["20250101000000[-6:CST]", "20250101113000[+5.30:IST]", "20250101113000[5.5]"] ++
        ["20250101060000[0:GMT]"],
      ~U[2025-01-01 06:00:00Z]
    )
  end

  test "zone names in full" do
    assert_all(
      for(
        name <- [
          "12:00 Eastern Daylight Time",
          "11:00 Eastern Standard Time",
          "9:00 pacific time",
          "17:00 British Summer Time",
          "21:30 India Standard Time",
          "16:00 Coordinated Universal Time",
          "18:00 W. Europe Standard Time",
          "18:00 W. Europe Daylight Time"
        ],
        do: "July 1, 2024 #{name}"
      ),
      ~U[2024-07-01 16:00:00Z],
      &Gettime.to_datetime(&1, "UTC")
    )

    assert {:conflict, _} = failure(Gettime.parse("2024-07-01 12:00 +0100 Eastern Daylight Time"))
  end

  test "24:00 ends the day" do
    assert_all(["2024-01-15T24:00:00", "Mon, Jan 15 2024 24:00"], ~N[2024-01-16 00:00:00])
    assert Phrase.parse("today 24:00", now: @now) == {:ok, ~U[2024-05-16 00:00:00Z]}

    for text <- ["24:00", "2024-01-15T24:00:01", "2024-01-15 24:00 PM"],
        do: assert({:invalid_time, _} = failure(Gettime.parse(text)))
  end

  test "part of a time never passes as an offset" do
    for text <- [
          "2019-02-08+04:15:09",
          "2019-02-08+04:15",
          "2019-02-08+04:30:00",
          "20190208+1630",
          "2019-02-08T10-05",
          "2019-02-08 10:05:00-123"
        ],
        do: assert({^text, {:error, _}} = {text, Gettime.parse(text)})

    assert Gettime.convert("2019-02-08+05:30", "UTC", "%d %R") == {:ok, "07 18:30"}
  end

  test "Windows' and .NET's counts" do
    for {unit, count} <- [filetime: 133_497_936_000_000_019, ticks: 638_409_168_000_000_019],
        value <- [count, "#{count}"] do
      assert Gettime.to_datetime(value, "UTC", unit: unit) ==
               {:ok, ~U[2024-01-15 12:00:00.000001Z]}

      assert Gettime.convert_batch([value], "UTC", "%F %R", unit: unit) ==
               {:ok, ["2024-01-15 12:00"]}
    end
  end

  test "strptime reads what C's and Ruby's do" do
    assert_formats_read(~N[2021-05-06 09:02:31.177], [
      {"2021-05-06 09:02:31.177", "%F %T.%N"},
      {"2021-05-06 09:02:31.177000000", "%F %T.%L"},
      {"2021- 5- 6  9: 2:31.177", "%Y-%m-%d %H:%M:%S.%3N"},
      {"Thursday May 6 2021 090231177", "%a %B %d %Y %H%M%S%L"},
      {"1620291751177", "%s%3f"},
      {"1620291751177", "%s%L"},
      {"1620291751177000000", "%s%N"}
    ])

    assert Format.parse("002024-01-15", "%12x") == {:ok, ~D[2024-01-15]}
  end

  test "a field leaves the digits of what follows it" do
    assert_formats_read(~N[2021-05-06 09:02:31.177], [
      {"2021-05-06 09:02:31.177000Z", "%F %T.%L000Z"},
      {"2021-05-06 09:02:31.177000000Z", "%F %T.%f000Z"},
      {"2021-05-06 09:02:31.1774", "%F %T.%L%u"},
      {"2021 09:02:31.177126", "%Y %T.%3f%j"},
      {"2021 09:02:31.177000126", "%Y %T.%3f%j"},
      {"1620291751177000", "%s%_6f"},
      {"05-06 09:02:31.17700021", "%m-%d %T.%9f%y"},
      {"2021-05-06 31.1770009:02", "%F %S.%L%07R"},
      {"2021-05 09:02:31.1776th", "%Y-%m %T.%L%o"},
      {"1620291751   177", "%s%_6L"},
      {" 210506 09:02:31.177", "%y%m%d %T.%L"},
      {"2021-05-06 090231 177", "%F %H%M%S %L"},
      {"2021-05-06  090231.177", "%F%H%M%S.%L"}
    ])
  end

  test "Unix seconds do not lend their digits to a short fraction" do
    for precision <- 0..3, format <- ["%s%f", "%s%6f", "%s%9f"] do
      value = %{~U[2021-05-06 09:02:31Z] | microsecond: {0, precision}}
      text = Format.format!(value, format)
      assert {^text, ^format, {:error, _}} = {text, format, Format.parse(text, format)}
    end

    assert {:error, _} = Format.parse("1620291751177123", "%s%9f")
    assert Format.parse("1500000", "%s%f") == {:ok, ~U[1970-01-01 00:00:01.500000Z]}
  end

  test "everyday phrases" do
    for {phrase, text} <- [
          {"tonight at 5:30", "Wed 15 17:30:00"},
          {"tonight at 5pm", "Wed 15 17:00:00"},
          {"tonight at 2", "Thu 16 02:00:00"},
          {"tonight at 05:30", "Thu 16 05:30:00"},
          {"just now", "Wed 15 10:20:30"},
          {"about an hour ago", "Wed 15 09:20:30"},
          {"in around a couple of days", "Fri 17 10:20:30"},
          {"in two weeks' time", "Wed 29 10:20:30"},
          {"in a week's time", "Wed 22 10:20:30"},
          {"after 4 days", "Sun 19 10:20:30"},
          {"tomorrow end of day", "Thu 16 23:59:59"},
          {"by EOD friday", "Fri 17 23:59:59"},
          {"start of the day yesterday", "Tue 14 00:00:00"},
          {"sunday 19 17:00", "Sun 19 17:00:00"},
          {"sunday 8", "Sun 19 08:00:00"},
          {"this weekend", "Sat 18 00:00:00"},
          {"last weekend", "Sat 11 00:00:00"},
          {"next weekday at 9 sharp", "Thu 16 09:00:00"}
        ] do
      read = Phrase.parse!(phrase, now: @now)
      assert {phrase, Format.format!(read, "%a %d %T")} == {phrase, text}
    end

    for phrase <- ["sunday 18 17:00", "end of day 5pm", "just 5pm", "about"],
        do: assert({:error, _} = Phrase.parse(phrase, now: @now))
  end

  test "date math rounds to one unit" do
    assert DateMath.from("now/1d", now: @now) == {:ok, ~U[2024-05-15 00:00:00Z]}
    assert failure(DateMath.from("now/2d", now: @now)) == {:unexpected_input, 4}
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
