defmodule Gettime.ContextTest do
  # A setting means the same wherever it comes from, and no accepted option is ignored.
  use Gettime.Case

  alias Gettime.{DateMath, Dates, Duration, Format, Interval, Phrase}

  @now ~U[2025-02-11 08:00:00Z]

  test "a locale means the same as an option, in the process and in the config" do
    calls = fn opts ->
      {Duration.parse!("2.500 Min.", opts).minute, Phrase.parse!("9h", [now: @now] ++ opts).hour}
    end

    assert calls.([]) == {2, 17}
    assert calls.(locale: "es") == {2500, 9}
    put_config(:default_locale, "es")
    assert calls.([]) == {2500, 9}
    put_config(:default_locale, "en")
    Gettime.put_locale("es")
    assert calls.([]) == {2500, 9}
  end

  test "a Date as now: or as a marker is that day in the call's zone" do
    opts = [timezone: "America/Denver"]
    assert iso(Interval.parse!("today", [now: ~D[2025-03-01]] ++ opts).from) =~ "2025-03-01T00"
    opts = [markers: [paid: ~D[2025-03-01]], now: @now] ++ opts
    assert iso(DateMath.from("paid/M", opts)) == "2025-03-01T00:00:00-07:00"
  end

  test "a naive now: is in the call's database zone" do
    opts = [now: ~N[2025-02-11 10:00:00], db_timezone: "Asia/Seoul"]
    assert Gettime.from_now(~N[2025-02-11 08:00:00], opts) == {:ok, "2 hours ago"}
  end

  test "the options that errors recommend work" do
    assert Gettime.from_now(1_739_260_500_000, now: @now, unit: :millisecond) ==
             {:ok, "5 minutes ago"}

    assert Gettime.convert("Aug 9", "UTC", "%F", assume_date: ~D[2021-01-01]) ==
             {:ok, "2021-08-09"}
  end

  test "timezone:, width: and largest: take effect" do
    assert Format.format(@now, "%R %Z", timezone: "Europe/Athens") == {:ok, "10:00 EET"}
    assert Dates.month_name(9, width: :narrow) == "S"
    assert Duration.format([seconds: 200], largest: :minute) == {:ok, "3 minutes, 20 seconds"}
  end

  test "a day of the year needs a year" do
    assert {:error, %Gettime.Error{}} = Format.format(%{month: 12, day: 31}, "%j")
  end

  test "an error names what it got" do
    assert_raise ArgumentError, ~r/"yesterday"/, fn -> Dates.shift("yesterday", days: 1) end
    assert Gettime.convert_batch([1, 2 | :tail], "UTC") == {:error, :unsupported_timestamp_format}
  end

  test "a date alone keeps its day in every function, format and zone" do
    formats = [
      "%F",
      :iso8601,
      :http,
      :rfc2822,
      :ical,
      :long,
      {:datetime, :long},
      {:skeleton, "yMd"}
    ]

    zones = ["Pacific/Apia", "Pacific/Kiritimati", "Pacific/Niue", "America/Sao_Paulo"]

    # Apia skipped the first of these days, and São Paulo the midnight of the second.
    for date <- [~D[2011-12-30], ~D[2018-11-04], ~D[1905-06-15]], zone <- zones do
      for format <- formats, value <- [date, Date.to_iso8601(date)] do
        text = Gettime.convert!(value, zone, format, disambiguate: :reject)
        assert {zone, format, Gettime.parse!(text, as: :date)} == {zone, format, date}
        assert Gettime.convert_batch!([value], zone, format) == [text]
      end

      assert Gettime.to_date!(date, zone) == date
      assert Gettime.convert!(date, zone, "{ISO:Extended:Z}", syntax: :timex) =~ "#{date}T"
    end
  end

  test "a unit holds for a string of digits, however many it has" do
    for {unit, number} <- [
          second: 20_240_115,
          millisecond: 86_400,
          microsecond: -1,
          nanosecond: 5
        ],
        call <- [&Gettime.to_datetime!(&1, "UTC", unit: unit), &Interval.new!(&1, &1, unit: unit)] do
      assert call.("#{number}") == call.(number)
    end

    assert Gettime.parse("86400", unit: :second) == {:ok, ~U[1970-01-02 00:00:00Z]}
    assert Gettime.from_now("20250210", now: @now, unit: :second) == {:ok, "115,200 seconds ago"}
  end

  test "options may stand in place of the zone" do
    opts = [timezone: "Asia/Seoul", db_timezone: "Europe/Athens"]
    {naive, text} = {~N[2025-02-11 20:00:00], [{:format, "%R"} | opts]}
    assert Gettime.convert(naive, text) == {:ok, "03:00"}
    assert Gettime.convert_batch([naive], text) == {:ok, ["03:00"]}
    assert Enum.to_list(Gettime.stream([naive], text)) == [{:ok, "03:00"}]
    assert iso(Gettime.to_datetime(naive, opts)) == "2025-02-12T03:00:00+09:00"
    assert Gettime.to_date(naive, opts) == {:ok, ~D[2025-02-12]}
    assert Gettime.to_utc(naive, timezone: "Asia/Seoul") == {:ok, ~U[2025-02-11 11:00:00Z]}
    assert iso(Gettime.at("2025-02-11", "9:00", timezone: "Asia/Seoul")) =~ "09:00:00+09:00"
  end

  test "weekend: says which days a weekend and a working week are" do
    days = fn text, now, weekend ->
      range = text |> Interval.parse!(now: now, weekend: weekend) |> Interval.to_dates()
      {range.first.day, range.last.day}
    end

    assert days.("this weekend", @now, [5, 6]) == {14, 15}
    assert days.("this weekend", ~D[2025-02-16], [5, 6]) == {21, 22}
    assert days.("last weekend", @now, [:sunday]) == {9, 9}
    assert days.("next work week", @now, [5, 6]) == {16, 20}
    assert Phrase.parse!("this weekend", now: @now, weekend: [5, 6]).day == 14
    assert {:conflict, _} = failure(Interval.parse("this weekend", weekend: []))
  end
end
