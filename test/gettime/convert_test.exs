defmodule Gettime.ConvertTest do
  use Gettime.Case, async: true

  alias Gettime.Samples.Stamp

  @york "America/New_York"

  describe "what gettime 0.1.0 documents" do
    test "every input form" do
      for input <- [
            ~U[2024-01-15 14:30:00Z],
            ~N[2024-01-15 14:30:00],
            1_705_329_000,
            1_705_329_000.123,
            "2024-01-15T14:30:00Z",
            "2024-01-15T14:30:00+00:00",
            "2024-01-15T14:30:00",
            "2024-01-15 14:30:00",
            "01/15/2024 14:30:00",
            "15/01/2024 14:30:00",
            "  2024-01-15   14:30:00\n"
          ] do
        assert Gettime.convert(input, @york) == {:ok, "2024-01-15 09:30:00 EST"}
      end

      for date <- [~D[2024-01-15], "2024-01-15"],
          do:
            assert(
              Gettime.convert(date, @york, nil, dates: :db) == {:ok, "2024-01-14 19:00:00 EST"}
            )
    end

    test "formats" do
      for {format, text} <- [
            {"%m/%d/%Y %I:%M %p", "01/15/2024 09:30 AM"},
            {"%Y-%m-%dT%H:%M:%S%z", "2024-01-15T09:30:00-0500"},
            {"%B %d, %Y at %I:%M %p %Z", "January 15, 2024 at 09:30 AM EST"}
          ] do
        assert Gettime.convert(~N[2024-01-15 14:30:00], @york, format) == {:ok, text}
      end
    end

    test "a mixed batch, and an empty one" do
      batch = [~N[2024-01-15 14:30:00], "2024-01-15T15:45:00Z", 1_705_334_100]
      texts = ["2024-01-15 08:30:00 CST", "2024-01-15 09:45:00 CST", "2024-01-15 09:55:00 CST"]
      assert Gettime.convert_batch(batch, "America/Chicago") == {:ok, texts}
      assert Gettime.convert_batch([], "Invalid/Zone") == {:ok, []}
    end

    test "errors, in their order" do
      assert Gettime.convert(:atom, "Invalid/Zone", "%Q") ==
               {:error, {:invalid_timezone, "Invalid/Zone"}}

      assert Gettime.convert(:atom, "UTC", "%Q") == {:error, :unsupported_timestamp_format}

      assert Gettime.convert(" invalid ", "UTC", "%Q") ==
               {:error, {:unparseable_timestamp, "invalid"}}

      assert Gettime.convert(10 ** 12, "UTC", "%Q") ==
               {:error, {:unix_conversion_failed, :invalid_unix_time}}

      assert Gettime.convert(0, "UTC", "%Q") ==
               {:error,
                {:formatting_failed, %ArgumentError{message: "invalid strftime format: %Q"}}}
    end

    test "zone names" do
      zones = Gettime.available_timezones()
      assert ["Africa/Abidjan", "Africa/Accra" | _] = zones
      assert Enum.all?(zones, &Gettime.valid_timezone?/1)
      refute Gettime.valid_timezone?("Invalid/Zone")
    end
  end

  test "current zone data" do
    assert Gettime.convert(~N[2026-12-20 12:00:00], "America/Vancouver") ==
             {:ok, "2026-12-20 05:00:00 MST"}

    assert Gettime.convert(~N[2900-07-01 12:00:00], @york) == {:ok, "2900-07-01 08:00:00 EDT"}
  end

  test "zones in any case, aliases and offsets" do
    for {zone, text} <- [
          {"us/EASTERN", "19:00 EST"},
          {"+05:30", "05:30 +05:30"},
          {"UTC-4", "20:00 -04:00"},
          {"Etc/GMT-4", "04:00 +04"}
        ],
        do: assert(Gettime.convert(0, zone, "%R %Z") == {:ok, text})

    for zone <- ["", "+24:00", "+05:60", "+05:3", "UTC+", "../UTC", :utc, 5],
        do: assert(Gettime.convert(0, zone) == {:error, {:invalid_timezone, zone}})
  end

  test "both ends of the calendar" do
    last = ~N[9999-12-31 23:59:59]
    assert Gettime.convert(last, "UTC") == {:ok, "9999-12-31 23:59:59 UTC"}
    assert Gettime.convert(last, @york) == {:ok, "9999-12-31 18:59:59 EST"}

    assert Gettime.convert(last, @york, nil, db_timezone: @york) ==
             {:ok, "9999-12-31 23:59:59 EST"}

    assert Gettime.convert(last, "Asia/Tokyo") ==
             {:error, {:datetime_conversion_failed, :out_of_range}}

    assert Gettime.convert(~N[0000-01-01 00:00:00], "UTC") == {:ok, "0000-01-01 00:00:00 UTC"}
    assert Gettime.convert(~N[0000-01-01 00:00:00], @york) == {:ok, "-0001-12-31 19:03:58 LMT"}
    assert Gettime.convert(~N[-9999-01-01 00:00:00], "UTC") == {:ok, "-9999-01-01 00:00:00 UTC"}
  end

  test "gaps and overlaps" do
    utc = fn wall, policy ->
      Gettime.convert(wall, "UTC", "%R", db_timezone: @york, disambiguate: policy)
    end

    policies = [:compatible, :earlier, :later, :reject]

    assert Enum.map(policies, &utc.(~N[2024-03-10 02:30:00], &1)) ==
             [ok: "07:30", ok: "06:30", ok: "07:30", error: {:datetime_conversion_failed, :gap}]

    assert Enum.map(policies, &utc.("2024-11-03 01:30", &1)) ==
             [
               ok: "05:30",
               ok: "05:30",
               ok: "06:30",
               error: {:datetime_conversion_failed, :ambiguous}
             ]

    assert utc.("2024-11-03T01:30:00-05:00[America/New_York]", :reject) == {:ok, "06:30"}
  end

  test "numbers keep their fraction, floored" do
    for {number, unit, text} <- [
          {1_705_329_000.123, :second, "14:30:00.123000"},
          {1.9999999, :second, "00:00:01.999999"},
          {-0.25, :second, "23:59:59.750000"},
          {-1.0e-9, :second, "23:59:59.999999"},
          {-1, :millisecond, "23:59:59.999"},
          {1500.5, :millisecond, "00:00:01.500500"},
          {7, :microsecond, "00:00:00.000007"},
          {-1, :nanosecond, "23:59:59.999999"},
          {253_402_300_799_999_999_999, :nanosecond, "23:59:59.999999"}
        ] do
      assert Gettime.convert(number, "UTC", "%T.%f", unit: unit) == {:ok, text}
    end
  end

  test "a DateTime is the instant that its own offsets say" do
    stale = %{
      ~U[2024-01-15 12:00:00Z]
      | time_zone: "Gone/Zone",
        utc_offset: 3600,
        std_offset: 1800
    }

    assert Gettime.convert(stale, "UTC", "%R") == {:ok, "10:30"}
    assert Gettime.convert_batch([stale], "UTC", "%R") == {:ok, ["10:30"]}
  end

  test "dates: :local keeps a date's day" do
    for date <- [~D[2024-01-15], "Jan 15, 2024"],
        do:
          assert(
            Gettime.convert(date, @york, "%F %R", dates: :local) == {:ok, "2024-01-15 00:00"}
          )
  end

  test "Erlang datetimes and the protocol" do
    assert Gettime.convert({{2024, 1, 15}, {14, 30, 0}}, @york, "%R") == {:ok, "09:30"}
    assert Gettime.convert(%Stamp{result: {:ok, 60}}, "UTC", "%R") == {:ok, "00:01"}

    assert Gettime.convert(%Stamp{result: {:error, :no}}) ==
             {:error, :unsupported_timestamp_format}
  end

  test "to_datetime and to_utc" do
    assert Gettime.to_datetime(0, "UTC") == {:ok, ~U[1970-01-01 00:00:00Z]}

    assert %DateTime{
             hour: 8,
             utc_offset: -18_000,
             std_offset: 3600,
             zone_abbr: "EDT",
             time_zone: @york
           } = Gettime.to_datetime!(~U[2024-07-01 12:00:00Z], "america/new_york")

    assert Gettime.to_utc(~D[2024-07-01], @york) == {:ok, ~U[2024-07-01 04:00:00Z]}
    assert Gettime.to_utc("2024-07-01 09:00 +02:00", @york) == {:ok, ~U[2024-07-01 07:00:00Z]}
    assert Gettime.to_utc("2024-07-01", "Mars") == {:error, {:invalid_timezone, "Mars"}}
  end

  test "the process's zone" do
    assert Gettime.put_timezone("Asia/Tokyo") == nil
    assert Gettime.convert(0, nil, "%Z") == {:ok, "JST"}
    assert Gettime.convert(0, "UTC", "%Z") == {:ok, "UTC"}

    assert catch_throw(Gettime.with_timezone(@york, fn -> throw(Gettime.get_timezone()) end)) ==
             @york

    assert Gettime.get_timezone() == "Asia/Tokyo"
    assert Task.await(Task.async(&Gettime.get_timezone/0)) == "UTC"

    assert_raise Gettime.Error, ~r/unknown time zone "Mars"/, fn ->
      Gettime.put_timezone("Mars")
    end
  end

  test "a stream takes an item only when it is asked for one, and closes its source" do
    source =
      Stream.resource(fn -> 0 end, &{[send(self(), &1)], &1 + 1}, &send(self(), {:closed, &1}))

    stream = Gettime.stream(source, "UTC", "%S")
    assert stream |> Stream.zip([:a, :b]) |> Enum.take(1) == [{{:ok, "00"}, :a}]
    assert Process.info(self(), :messages) == {:messages, [0, {:closed, 1}]}
  end

  test "a stream is lazy, and keeps its maker's zone" do
    stream =
      Gettime.with_timezone("Asia/Tokyo", fn ->
        Gettime.stream(Stream.iterate(0, &(&1 + 3600)), nil, "%H")
      end)

    assert Task.await(Task.async(fn -> Enum.take(stream, 2) end)) == [ok: "09", ok: "10"]
  end

  test "relative: true" do
    convert = &Gettime.convert(&1, @york, "%F %R", relative: true, now: ~U[2024-03-09 17:00:00Z])
    assert convert.("tomorrow") == {:ok, "2024-03-10 12:00"}
    assert convert.("now-1M/d") == {:ok, "2024-02-09 00:00"}
    assert convert.("+2 days 1 hour") == {:ok, "2024-03-11 13:00"}
    assert convert.("5pm") == {:ok, "2024-03-09 17:00"}
    assert convert.("2024-01-15 14:30") == {:ok, "2024-01-15 09:30"}
    assert convert.("2024-02-30") == {:error, {:unparseable_timestamp, "2024-02-30"}}
    assert Gettime.convert("tomorrow") == {:error, {:unparseable_timestamp, "tomorrow"}}
  end

  test "date_order: :strict" do
    assert Gettime.convert("01/02/2024", nil, nil, date_order: :strict) ==
             {:error, {:ambiguous_timestamp, "01/02/2024"}}
  end

  test "the ! twins give the cause and the remedy" do
    assert_raise Gettime.Error, ~r/"2024-01-15 x".*expected a time.*byte 11/, fn ->
      Gettime.convert!("2024-01-15 x")
    end

    assert_raise Gettime.Error, ~r/pass unit:/, fn ->
      Gettime.convert_batch!([0, 1_705_329_000_000])
    end

    assert_raise Gettime.Error, ~r/does not exist.*disambiguate/, fn ->
      Gettime.to_utc!("2024-03-10 02:30", @york, disambiguate: :reject)
    end
  end

  test "an unknown option or value raises" do
    assert_raise ArgumentError, ~r/unknown option :zone/, fn ->
      Gettime.convert(0, nil, nil, zone: "UTC")
    end

    assert_raise ArgumentError, ~r/unit: must be one of/, fn ->
      Gettime.stream([], nil, nil, unit: :day)
    end
  end
end
