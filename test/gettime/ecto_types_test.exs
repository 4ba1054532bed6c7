defmodule Gettime.EctoTypesTest do
  use Gettime.Case, async: true

  alias Gettime.Ecto.TimeZone

  # A map stands in for the changeset, so that this runs with no framework.
  defp cast(value, opts \\ []) do
    {type, opts} = Keyword.pop(opts, :type, :utc_datetime)
    empty = %{data: %{}, changes: %{}, errors: [], valid?: true}
    changeset = Map.merge(empty, %{types: %{at: type}, params: %{"at" => value}})

    case Gettime.Ecto.cast_local(changeset, :at, [timezone: "America/New_York"] ++ opts) do
      %{errors: [at: {message, keys}]} -> {:error, message: message, reason: keys[:reason]}
      %{changes: changes} -> {:ok, changes[:at]}
    end
  end

  test "a zone is stored canonical" do
    assert TimeZone.cast(" us/eastern ") == {:ok, "America/New_York"}
    assert TimeZone.dump("Europe/Kiev") == {:ok, "Europe/Kyiv"}

    assert {{:error, _}, {:error, _}, :error} =
             {TimeZone.cast("Mars"), TimeZone.cast(5), TimeZone.dump("Mars")}

    assert TimeZone.load("Withdrawn/Name") == {:ok, "Withdrawn/Name"}
  end

  test "typed values are in the given zone, and values from code are not" do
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

    assert cast("2024-07-01 9:00", type: :utc_datetime_usec) ==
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

  test "a bare number is no time" do
    for number <- [12_345, 1.5 | ~w(12345 45306.75 "12345" [12345] ١٢٣٤٥ 1705329000)],
        relative <- [true, false] do
      assert cast(number, relative: relative) ==
               {:error, message: "is not a date and time", reason: :unexpected_input}
    end
  end

  test "a field of another type, or an unknown option, raises" do
    assert_raise ArgumentError, ~r/must be a field of type/, fn -> cast("", type: :date) end
    assert_raise ArgumentError, fn -> cast("", timezone_field: :absent) end
    assert_raise ArgumentError, fn -> cast("", zone: :zone) end
  end

  test "a schedule's text must name its zone, whatever the process's is" do
    for zone <- ["UTC", "Asia/Tokyo"] do
      Gettime.put_timezone(zone)
      cast = &Gettime.Ecto.Schedule.cast("DTSTART#{&1}\nRRULE:FREQ=DAILY")
      assert {:error, message: _, reason: :invalid_timezone} = cast.(":20240101T090000")
      assert {:ok, %{ical: "DTSTART:20240101T090000Z" <> _}} = cast.(":20240101T090000Z")
      assert {:ok, %{timezone: "Europe/Oslo"}} = cast.(";TZID=Europe/Oslo:20240101T090000")
    end
  end

  test "a zone that 0.2.0 stored loads as it is" do
    for zone <- ["America/New_York", "+05:30", "UTC"],
        do: assert(TimeZone.load(zone) == {:ok, zone})
  end
end
