defmodule Gettime.EctoTypesTest do
  use Gettime.Case, async: true

  alias Gettime.Ecto.{LocalDateTime, TimeZone, UTCDateTime}

  setup do
    Gettime.put_timezone("America/New_York")
    :ok
  end

  defp cast(value, opts \\ []),
    do: UTCDateTime.cast(value, UTCDateTime.init([field: :at] ++ opts))

  test "a zone is stored canonical" do
    assert TimeZone.cast(" us/eastern ") == {:ok, "America/New_York"}
    assert TimeZone.dump("Europe/Kiev") == {:ok, "Europe/Kyiv"}

    assert {{:error, _}, {:error, _}, :error} =
             {TimeZone.cast("Mars"), TimeZone.cast(5), TimeZone.dump("Mars")}

    assert TimeZone.load("Withdrawn/Name") == {:ok, "Withdrawn/Name"}
  end

  test "typed values are in the current zone, and values from code are not" do
    select = %{"year" => "2024", "month" => "7", "day" => "1", "hour" => "9", "minute" => "0"}

    for value <- [
          "2024-07-01T09:00",
          "July 1 2024 9am",
          select,
          "2024-07-01T13:00:00.9Z",
          ~N[2024-07-01 13:00:00],
          at("2024-07-01 15:00", "Europe/Paris")
        ],
        do: assert(cast(value) == {:ok, ~U[2024-07-01 13:00:00Z]})

    assert cast("2024-07-01 9:00", precision: :microsecond) ==
             {:ok, ~U[2024-07-01 13:00:00.000000Z]}

    assert cast("first monday of july 2024 at 9am", relative: true) ==
             {:ok, ~U[2024-07-01 13:00:00Z]}

    assert cast(%{"year" => "", "month" => "", "day" => ""}) == {:ok, nil}
  end

  test "errors say why" do
    for {value, reason, words} <- [
          {"2024-03-10T02:30", :gap, "clocks go forward"},
          {"2024-11-03T01:30", :ambiguous, "occurs twice"},
          {"2024-02-30", :invalid_date, "not a day"},
          {"tomorrow", :unexpected_input, "not a date"}
        ] do
      assert {:error, message: message, reason: ^reason} = cast(value)
      assert message =~ words
    end

    assert cast("2024-11-03T01:30", disambiguate: :later) == {:ok, ~U[2024-11-03 06:30:00Z]}
  end

  test "loads and dumps at the column's precision" do
    params = UTCDateTime.init([])

    assert UTCDateTime.load(~N[2024-07-01 13:00:00.000000], nil, params) ==
             {:ok, ~U[2024-07-01 13:00:00Z]}

    assert UTCDateTime.dump(at("2024-07-01 15:00:00.5", "Europe/Paris"), nil, params) ==
             {:ok, ~U[2024-07-01 13:00:00Z]}

    assert UTCDateTime.dump("2024-07-01", nil, params) == :error
  end

  describe "a datetime select" do
    @select %{"year" => "2024", "month" => "1", "day" => "15", "hour" => "10", "minute" => "30"}

    test "is cast from its fields" do
      for {select, utc} <- [
            {Map.put(@select, "second", ""), ~U[2024-01-15 15:30:00Z]},
            {Map.put(@select, "second", "07"), ~U[2024-01-15 15:30:07Z]},
            {%{year: 2024, month: 1, day: 15, hour: 10, minute: 30}, ~U[2024-01-15 15:30:00Z]},
            {Map.drop(@select, ~w(hour minute)), ~U[2024-01-15 05:00:00Z]},
            {Map.new(@select, fn {key, _} -> {key, ""} end), nil}
          ],
          do: assert(cast(select) == {:ok, utc})
    end

    test "is an error with any of its fields blank" do
      keys = Map.keys(@select)

      for mask <- 1..30 do
        blank = for {key, bit} <- Enum.with_index(keys), Bitwise.band(mask, 2 ** bit) > 0, do: key
        reason = if blank -- ~w(hour minute) == [], do: :missing_time, else: :missing_date
        select = Map.merge(@select, Map.new(blank, &{&1, ""}))
        assert {:error, message: _, reason: ^reason} = cast(select)
      end
    end

    test "is an error with a field that is no such number" do
      for {key, value, reason} <- [
            {"month", "13", :invalid_date},
            {"hour", "24", :invalid_time},
            {"minute", "30 +05", :unsupported_value},
            {"day", "-1", :unsupported_value},
            {"year", ["2024"], :unsupported_value}
          ],
          do: assert({:error, message: _, reason: ^reason} = cast(%{@select | key => value}))

      assert {:error, message: _, reason: :missing_time} = cast(Map.delete(@select, "hour"))
      assert {:error, message: _, reason: :unsupported_value} = cast(%{})
    end
  end

  describe "a local timestamp" do
    setup do: %{params: LocalDateTime.init([])}

    test "is held in the current zone and stored in UTC", %{params: params} do
      local = at("2024-07-01 09:00", "America/New_York")
      assert LocalDateTime.cast("2024-07-01T09:00", params) == {:ok, local}
      assert LocalDateTime.cast(~U[2024-07-01 13:00:00.5Z], params) == {:ok, local}
      assert LocalDateTime.dump(local, nil, params) == {:ok, ~U[2024-07-01 13:00:00Z]}

      for stored <- [~N[2024-07-01 13:00:00], "2024-07-01T13:00:00Z", "2024-07-01T13:00:00"],
          do: assert(LocalDateTime.load(stored, nil, params) == {:ok, local})

      assert LocalDateTime.load("July", nil, params) == :error
    end

    test "stays in UTC where the zone would leave an input's years", %{params: params} do
      for {zone, sentinel} <- [
            {"Asia/Tokyo", ~U[9999-12-31 23:59:59Z]},
            {"America/Lima", ~U[0001-01-01 00:00:00Z]}
          ] do
        Gettime.put_timezone(zone)
        assert LocalDateTime.load(sentinel, nil, params) == {:ok, sentinel}
      end
    end

    test "is never a bare number" do
      for number <- [12_345, 1.5 | ~w(12345 45306.75 "12345" [12345] ١٢٣٤٥ 1705329000)],
          relative <- [true, false] do
        assert LocalDateTime.cast(number, LocalDateTime.init(relative: relative)) ==
                 {:error, message: "is not a date and time", reason: :unexpected_input}
      end

      assert cast("12345") == {:ok, ~U[1933-10-18 05:00:00Z]}
    end
  end

  test "timestamps are made in whole seconds" do
    assert UTCDateTime.from_unix!(1_500_000, :microsecond) == ~U[1970-01-01 00:00:01Z]
    assert iso(LocalDateTime.from_unix!(1_500_000, :microsecond)) == "1969-12-31T19:00:01-05:00"
  end

  test "what 0.2.0 stored opens whole under either type" do
    for {precision, column, json, utc} <- [
          {:second, :utc_datetime, "2024-11-03T06:30:45Z", ~U[2024-11-03 06:30:45Z]},
          {:microsecond, :utc_datetime_usec, "2024-11-03T06:30:45.000120Z",
           ~U[2024-11-03 06:30:45.000120Z]}
        ],
        type <- [UTCDateTime, LocalDateTime] do
      params = type.init(precision: precision)
      assert type.type(params) == column

      {:ok, from_json} =
        if type.embed_as(:json, params) == :self,
          do: type.cast(json, params),
          else: type.load(json, nil, params)

      assert type.load(DateTime.to_naive(utc), nil, params) == {:ok, from_json}
      assert type.dump(from_json, nil, params) == {:ok, utc}
    end

    for zone <- ["America/New_York", "+05:30", "UTC"],
        do: assert({TimeZone.load(zone), TimeZone.dump(zone)} == {{:ok, zone}, {:ok, zone}})
  end
end
