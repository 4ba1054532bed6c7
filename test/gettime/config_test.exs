defmodule Gettime.ConfigTest do
  use Gettime.Case

  test "each key takes effect on the next call" do
    put_config(:default_user_timezone, "Asia/Tokyo")
    put_config(:default_db_timezone, "America/New_York")
    put_config(:default_format, "%-d %B %R")
    assert Gettime.convert(~N[2024-01-15 14:30:00]) == {:ok, "16 January 04:30"}

    assert Gettime.convert("2024-01-15 14:30:00", nil, nil, syntax: :timex) ==
             {:ok, "16 January 04:30"}

    put_config(:default_locale, "pl")
    put_config(:date_order, :dmy)
    assert Gettime.convert_batch(["01/02/2024 00:00"]) == {:ok, ["1 lutego 14:00"]}
    assert Gettime.convert(0) == {:ok, "1 stycznia 09:00"}
  end

  test "the caller's own code runs once, whatever the config turns out to be" do
    put_config(:default_db_timezone, "America/New_York")
    put_config(:default_locale, "de")
    read = fn -> send(self(), {:ok, ~N[2024-03-15 12:00:00]}) end
    put_config(:custom_input_formats, [{~r/^ides$/, fn _, _ -> read.() end}])

    for value <- ["ides", %Gettime.Samples.Stamp{result: read}] do
      assert Gettime.convert(value, "UTC", "%B %R") == {:ok, "März 16:00"}
      assert [_ | _] = Gettime.Zones.options(now: value)
      for _ <- 1..2, do: assert_received({:ok, _})
      refute_received _
    end
  end

  test "a zone picker's names and offsets are of one instant" do
    assert Gettime.Zones.options(now: "07/01/2024 12:00", locale: "de") ==
             Gettime.Zones.options(now: ~U[2024-01-07 12:00:00Z], locale: "de")
  end

  test "an argument beats the process, which beats the config" do
    put_config(:default_locale, "pl")
    Gettime.put_locale("de")
    assert Gettime.convert(0, nil, "%B") == {:ok, "Januar"}
    assert Gettime.convert(0, nil, "%B", locale: "fr") == {:ok, "janvier"}
    assert Gettime.put_locale(nil) == "de"
    assert Gettime.get_locale() == "pl"
  end

  test "a bad timestamp is reported before a bad locale, in a batch too" do
    put_config(:default_locale, "zz-!!")
    unsupported = {:error, :unsupported_timestamp_format}
    assert Gettime.convert(:junk, "UTC", "%b") == unsupported
    assert Gettime.convert_batch([:junk, 0], "UTC", "%b") == unsupported
    assert {:error, {:formatting_failed, _}} = Gettime.convert_batch([0, :junk], "UTC", "%b")
  end

  test "bad zone config" do
    put_config(:default_user_timezone, :utc)
    assert Gettime.convert(0) == {:error, :invalid_user_timezone_config}
    put_config(:default_user_timezone, "Mars")
    assert Gettime.convert_batch([0]) == {:error, {:invalid_timezone, "Mars"}}
    put_config(:default_db_timezone, "Mars")

    assert Gettime.convert(~N[2024-01-15 00:00:00], "UTC") ==
             {:error, {:datetime_conversion_failed, :time_zone_not_found}}

    put_config(:default_db_timezone, nil)
    assert Gettime.convert(~N[2024-01-15 00:00:00]) == {:error, :invalid_db_timezone_config}
    # A key that the call does not need is not read.
    assert Gettime.convert(0, "UTC", "%Y") == {:ok, "1970"}
  end

  describe "custom formats" do
    @describetag :capture_log

    test "a bad entry is logged once, with its cause" do
      put_config(:custom_input_formats, [
        {:format, "%Q once"},
        {:format, "on %F"},
        {~r/^on/, {String, :nope}},
        {:format, "on %F!"}
      ])

      log =
        ExUnit.CaptureLog.capture_log(fn ->
          for _ <- 1..3, do: {:ok, _} = Gettime.convert("on 2024-01-15!")
        end)

      for cause <- ["invalid strftime format: %Q", "String.nope/2 is undefined"],
          do: assert(length(String.split(log, cause)) == 2)

      refute log =~ "on %F"
    end

    test "every kind of entry" do
      put_config(:custom_input_formats, [
        {~r/^(\d{4})!(\d\d)!(\d\d) (\d\d):(\d\d):(\d\d)$/, :parse_dot_format},
        {~r/^(\d\d)!(\d\d)!(\d{4}) (\d\d):(\d\d):(\d\d)$/, :parse_dmy_format},
        {~r/^fun$/, fn "fun", %Regex{} -> {:ok, ~U[2024-02-01 10:00:00Z]} end},
        {~r/^year (\d+)$/, {Gettime.Samples, :year_only}},
        {:regex,
         ~S"^(?<day>\d+)~(?<month>\w+)~(?<year>\d+)(?: (?<hour>\d+)(?<am_pm>[ap]m)(?<offset>\S+))?$"},
        {:format, "%d|%m|%Y"}
      ])

      cases = [
        {"2024!02!01 10:00:00", "2024-02-01 10"},
        {"01!02!2024 10:00:00", "2024-02-01 10"},
        {" fun ", "2024-02-01 10"},
        {"year 1999", "1999-01-01 00"},
        {"1~2~2024", "2024-02-01 00"},
        {"1~Feb~24 3pm+02:00", "2024-02-01 13"},
        {"01|02|2024", "2024-02-01 00"},
        {"2024-02-01T10:00:00Z", "2024-02-01 10"}
      ]

      for {input, text} <- cases,
          do: assert(Gettime.convert(input, "UTC", "%F %H") == {:ok, text})

      {inputs, texts} = Enum.unzip(cases)

      assert Gettime.convert_batch([0 | inputs], "UTC", "%F %H") ==
               {:ok, ["1970-01-01 00" | texts]}
    end

    test "come before the built-in ones, newest first, and fall through" do
      put_config(:custom_input_formats, [:junk, {:regex, "("}])
      assert Gettime.add_custom_format(:format, "%Y-%d-%m") == :ok
      assert Gettime.convert("2024-01-02", "UTC", "%F") == {:ok, "2024-02-01"}
      assert Gettime.convert("2024-01-20", "UTC", "%F") == {:ok, "2024-01-20"}
      Gettime.add_custom_format(~r/^2024/, fn _, _ -> {:ok, ~D[2000-01-01]} end)
      Gettime.add_custom_format(~r/./, fn _, _ -> raise "broken" end)
      Gettime.add_custom_format(~r/./, fn _, _ -> {:error, :no} end)
      assert Gettime.convert("2024-01-02T00:00:00Z", "UTC", "%F") == {:ok, "2000-01-01"}
    end

    test "a bad entry is refused when added" do
      for {pattern, parser} <- [
            {:regex, "("},
            {:regex, "(?<yaer>.)"},
            {:format, "%Q"},
            {~r/a/, :nothing}
          ],
          do:
            assert(
              {:error, %Gettime.Error{reason: :invalid_format}} =
                Gettime.add_custom_format(pattern, parser)
            )
    end

    test "a two-digit year falls through a format that asks for four" do
      put_config(:custom_input_formats, [{:format, "%d/%m/%Y"}, {:format, "%d/%m/%y"}])
      assert Gettime.convert("02/01/24", "UTC", "%F") == {:ok, "2024-01-02"}
      assert Gettime.convert("02/01/0024", "UTC", "%F") == {:ok, "0024-01-02"}
    end

    test "concurrent additions lose nothing" do
      put_config(:custom_input_formats, [])

      1..200
      |> Enum.map(&Task.async(fn -> Gettime.add_custom_format(:format, "#{&1} %Y") end))
      |> Task.await_many()

      assert length(Application.fetch_env!(:gettime, :custom_input_formats)) == 200
    end
  end
end
