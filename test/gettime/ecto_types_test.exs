defmodule Gettime.EctoTypesTest do
  use Gettime.Case, async: true

  alias Gettime.Ecto.{TimeZone, UTCDateTime}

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
end
