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

  test "dates: in the config applies to every call" do
    put_config(:dates, :local)
    assert Gettime.convert(~D[2025-02-11], "America/Denver", "%F") == {:ok, "2025-02-11"}
    assert Gettime.convert_batch(["2025-02-11"], "America/Denver", "%F") == {:ok, ["2025-02-11"]}
  end
end
