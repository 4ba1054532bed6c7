defmodule Gettime.ParseFormsTest do
  # Text as logs, banks, chat exports and Gettime itself write it.
  use Gettime.Case, async: true

  alias Gettime.{Format, Phrase}

  @now ~U[2024-05-15 10:20:30Z]

  defp assert_all(texts, expected, read \\ &Gettime.parse/1),
    do: for(text <- texts, do: assert({text, read.(text)} == {text, {:ok, expected}}))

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

  test "a Z beside a zone gives that zone's wall clock" do
    assert Gettime.parse("2024-01-15T23:30:00Z[Europe/Paris]", as: :naive) ==
             {:ok, ~N[2024-01-16 00:30:00]}
  end

  test "a decimal after ISO's hour is a fraction" do
    assert Gettime.parse("2024-01-15T10.25Z") == {:ok, ~U[2024-01-15 10:15:00Z]}
    assert Gettime.parse("2024-01-15T10.25.30Z") == {:ok, ~U[2024-01-15 10:25:30Z]}
  end

  test "an abbreviation has the meaning that its zone gave it at that time" do
    for {year, offset} <- [{2012, "+04:00"}, {2024, "+03:00"}] do
      text = "#{year}-07-15 14:30 MSK Europe/Moscow"
      assert iso(Gettime.parse(text)) == "#{year}-07-15T14:30:00#{offset}"
      format = "{ISOdate} {h24}:{m} {Zabbr} {Zname}"
      assert Format.parse(text, format, syntax: :timex) == Gettime.parse(text)
    end
  end
end
