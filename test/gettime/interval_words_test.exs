defmodule Gettime.IntervalWordsTest do
  use ExUnit.Case, async: true

  # A Wednesday, at 10:20 there.
  @opts [now: ~U[2024-05-15 14:20:00Z], timezone: "America/New_York"]

  defp read(text, locale \\ "en") do
    case Gettime.Interval.parse(text, [locale: locale] ++ @opts) do
      {:ok, interval} -> Enum.map_join([interval.from, interval.until], "/", &show/1)
      {:error, error} -> error.reason
    end
  end

  defp show(time) do
    time
    |> Calendar.strftime("%Y-%m-%d %H:%M")
    |> String.replace_prefix("2024-", "")
    |> String.replace_suffix(" 00:00", "")
  end

  defp check(rows), do: for({text, span} <- rows, do: assert({text, read(text)} == {text, span}))

  test "a named period counts whole" do
    check([
      {"last weekend", "05-11/05-13"},
      {"2024-Q3", "07-01/10-01"},
      {"third quarter of 2023", "2023-07-01/2023-10-01"},
      {"3 days ago", "05-12/05-13"},
      {"this hour", "05-15 10:00/05-15 11:00"}
    ])
  end

  test "a rolling period has now as one end" do
    check([
      {"last hour", "05-15 09:20/05-15 10:20"},
      {"in the last week", "05-08 10:20/05-15 10:20"},
      {"month-to-date", "05-01/05-15 10:20"},
      {"since December 1", "2023-12-01/05-15 10:20"},
      {"since monday", "05-13/05-15 10:20"},
      {"until friday", "05-15 10:20/05-18"}
    ])
  end

  test "each end takes what it lacks from the other" do
    check([
      {"Jan 5-10", "01-05/01-11"},
      {"Thu 28 - 3 Jan 2024", "2023-12-28/01-04"},
      {"Dec 28 - Wed 3, 2024", "2023-12-28/01-04"},
      {"Fri, Dec 29 – Wed, Jan 3, 2024", "2023-12-29/01-04"},
      {"Nov - Feb 2024", "2023-11-01/03-01"},
      {"monday to monday", "05-20/05-28"},
      {"9:00-5:00", "05-15 09:00/05-15 17:00"},
      {"22:00-02:00", "05-15 22:00/05-16 02:00"},
      {"10pm - 2am on Jan 5", "01-04 22:00/01-05 02:00"},
      {"tomorrow between 2 and 4pm", "05-16 14:00/05-16 16:00"},
      {"2-4pm America/Los_Angeles", "05-15 17:00/05-15 19:00"}
    ])
  end

  test "a guess is refused" do
    check([
      {"Jan-5-10", :ambiguous_date},
      {"2024-01-15 10:00-05:00", :ambiguous_date},
      {"Jan 10, 2024 - Jan 5, 2024", :conflict},
      {"since tomorrow", :conflict}
    ])

    for text <- [
          "5pm",
          "3 days",
          "10/20 - 11h",
          "5 to 9",
          "1400-1600",
          "Jan 5 - 3pm",
          "Feb 29 - Mar 3, 2025",
          "last -2 days"
        ],
        do: assert(is_atom(read(text)), text)
  end

  test "periods are read in the locale's words" do
    assert read("vom 5. bis 10. Mai", "de") == "05-05/05-11"
    assert read("les 7 derniers jours", "fr") == "05-08 10:20/05-15 10:20"
    assert read("5月1日から5月3日まで", "ja") == "05-01/05-04"
    assert read("на прошлой неделе", "ru") == "05-06/05-13"
    assert is_atom(read("demain à 9h", "fr"))
  end

  test "both ends have one date order and one calendar" do
    check([
      {"03/04/2024 - 19/04/2024", "04-03/04-20"},
      {"19/03/2024 - 04/05/2024", "03-19/05-05"}
    ])

    assert read("۲ تا ۴ آبان ۱۴۰۳", "fa") == "10-23/10-26"

    for first <- 1..12, last <- 13..28 do
      {:ok, interval} = Gettime.Interval.parse("#{first}/6/2024 - #{last}/6/2024", @opts)
      assert {interval.from.month, interval.from.day} == {6, first}
    end
  end

  test "one date with a dash is no range" do
    check([{"Tue, 16-Apr 2024", "04-16/04-17"}, {"Tue - Apr 16, 2024", "04-16/04-17"}])
  end

  test "reversed days of one month are an error, and a range of days is no year" do
    for text <- [
          "Aug 20-7, 2024",
          "Aug 20 to Aug 7, 2024",
          "Tue Aug 20-7, 2024",
          "Tue Aug 20 to Aug 7"
        ],
        do: assert(is_atom(read(text)))

    assert {:error, _} = Gettime.parse("Aug 7-20")
  end

  test "a length runs from its start, and the start of a period is exact" do
    check([
      {"for 2 weeks from June 3", "06-03/06-17"},
      {"from 2019 to the start of 2022", "2019-01-01/2022-01-01"}
    ])
  end

  test "a start in a gap adds no day" do
    assert read("March 10, 2024 2:15am to 3:30am") == "03-10 03:15/03-10 03:30"
  end

  test "a locale parses the numeric ranges and dates that it formats" do
    interval = Gettime.Interval.new!(~D[2024-04-09], ~D[2024-05-12])

    for locale <- ~w(es-PR es-PA mt sw ky en-ZA),
        format <- [{:date, :short}, {:date, :medium}, {:skeleton, "yMd"}] do
      text = Gettime.Interval.format!(interval, format, locale: locale)
      parsed = Gettime.Interval.parse(text, locale: locale, now: @opts[:now])
      assert {locale, text, parsed} == {locale, text, {:ok, interval}}
      text = Gettime.Format.format!(~N[2024-04-09 00:00:00], format, locale: locale)

      assert {locale, text, Gettime.parse(text, locale: locale)} ==
               {locale, text, {:ok, ~D[2024-04-09]}}
    end
  end
end
