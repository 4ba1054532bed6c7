defmodule Gettime.TypedTimesTest do
  use Gettime.Case, async: true

  alias Gettime.{Interval, Phrase}

  @now [now: ~U[2024-05-15 10:20:00Z]]

  test "four digits after a day and a month need evidence to be a time or an early year" do
    assert {:error, %{reason: :ambiguous_date}} = Phrase.parse("3 June 1215", @now)
    assert {:error, %{reason: :ambiguous_date}} = Interval.parse("3 June 1215", @now)

    assert Phrase.parse("3 June 1215", [prefer: :future] ++ @now) ==
             {:ok, ~U[2024-06-03 12:15:00Z]}

    assert Phrase.parse("3 June 0815", @now) == {:ok, ~U[2024-06-03 08:15:00Z]}
    assert Phrase.parse("June 3, 1215", @now) == {:ok, ~U[1215-06-03 00:00:00Z]}
    assert Phrase.parse("3 June 1789", @now) == {:ok, ~U[1789-06-03 00:00:00Z]}
    assert Gettime.parse("3 June 1215") == {:ok, ~D[1215-06-03]}
  end

  test "what people write in e-mails" do
    for {locale, text, expected} <- [
          {"de", "21.6 abends", ~U[2024-06-21 18:00:00Z]},
          {"de", "8.10 abends", ~U[2024-05-15 20:10:00Z]},
          {"de", "um 19:45 h", ~U[2024-05-15 19:45:00Z]},
          {"de", "morgen 1630", ~U[2024-05-16 16:30:00Z]},
          {"de", "3.7.2024 - 06:00 Uhr", ~U[2024-07-03 06:00:00Z]},
          {"de", "morgen, 16.5. um 8", ~U[2024-05-16 08:00:00Z]},
          {"de", "Donnerstagmorgen", ~U[2024-05-16 09:00:00Z]},
          {"en", "Friday 17.05", ~U[2024-05-17 00:00:00Z]},
          {"en", "tomorrow at this time", ~U[2024-05-16 10:20:00Z]},
          {"en", "at 25 to 3 pm", ~U[2024-05-15 14:35:00Z]},
          {"en", "Friday 14.45h", ~U[2024-05-17 14:45:00Z]},
          {"ca", "demà al vespre a les 8", ~U[2024-05-16 20:00:00Z]}
        ],
        do:
          assert({text, Phrase.parse(text, [locale: locale] ++ @now)} == {text, {:ok, expected}})

    assert {:error, %{reason: :conflict}} = Phrase.parse("tomorrow, 20 May", @now)
  end

  test "timetables, office hours and stays" do
    for {text, from, until} <- [
          {"20/06 1410-1745", ~U[2024-06-20 14:10:00Z], ~U[2024-06-20 17:45:00Z]},
          {"8-4", ~U[2024-05-15 08:00:00Z], ~U[2024-05-15 16:00:00Z]},
          {"today so far", ~U[2024-05-15 00:00:00Z], ~U[2024-05-15 10:20:00Z]},
          {"4 nights from the 20th", ~U[2024-05-20 00:00:00Z], ~U[2024-05-24 00:00:00Z]}
        ],
        do: assert(Interval.parse(text, @now) == {:ok, %Interval{from: from, until: until}})
  end

  test "exports" do
    assert Gettime.parse("28.02'2015") == {:ok, ~D[2015-02-28]}
    assert Gettime.parse("20240131;091500") == {:ok, ~N[2024-01-31 09:15:00]}
    assert Gettime.parse("112/12/31", locale: "zh-TW-u-ca-roc") == {:ok, ~D[2023-12-31]}
    assert {:error, _} = Gettime.parse("112/12/31", locale: "zh-TW")
  end
end
