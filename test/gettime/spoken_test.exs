defmodule Gettime.SpokenTest do
  use Gettime.Case, async: true

  alias Gettime.{Duration, Interval, Phrase}

  # A Wednesday.
  @now ~U[2024-05-15 10:20:00Z]

  defp show({:ok, %Interval{} = it}), do: "#{show({:ok, it.from})}/#{show({:ok, it.until})}"
  defp show({:ok, %Date{} = date}), do: "day #{date}"

  defp show({:ok, time}),
    do: time |> Calendar.strftime("%Y-%m-%d %H:%M") |> String.replace(" 00:00", "")

  defp show({:error, _}), do: :error

  defp check(module, opts, rows) do
    for {text, expected} <- rows,
        do: assert({text, show(module.parse(text, opts ++ [now: @now]))} == {text, expected})
  end

  test "a part of a period" do
    check(Phrase, [], [
      {"second of march", "2024-03-02"},
      {"the third tuesday of september 2014", "2014-09-16"},
      {"monday of week 23", "2024-06-03"},
      {"last business day of the month", "2024-05-31"},
      {"first business day of next month", "2024-06-03"},
      {"last weekday in june", "2024-06-28"},
      {"last business day", "2024-05-14"},
      {"the 9th of next year", "2025-01-09"},
      {"eom", "2024-05-31 23:59"},
      {"fifth monday of may", :error},
      {"first monday of march next month", :error}
    ])

    check(Interval, [], [
      {"week 23", "2024-06-03/2024-06-10"},
      {"week 53", :error},
      {"the week of june 5", "2024-06-03/2024-06-10"},
      {"H2 2025", "2025-07-01/2026-01-01"},
      {"q1-2019", "2019-01-01/2019-04-01"},
      {"the first ten days of next year", "2025-01-01/2025-01-11"},
      {"monday 1pm to 3pm next week", "2024-05-20 13:00/2024-05-20 15:00"},
      {"tomorrow at 3pm for 30 minutes", "2024-05-16 15:00/2024-05-16 15:30"},
      {"2024-03-17..2024-03-19", "2024-03-17/2024-03-20"}
    ])
  end

  test "a part counted back from the last" do
    check(Phrase, [], [
      {"second to last day of may", "2024-05-30"},
      {"next to last friday of may", "2024-05-24"},
      {"3rd last friday of june", "2024-06-14"},
      {"the 2nd last month", "2024-04-02"}
    ])

    check(Phrase, [locale: "de"], [{"vorletzter Tag des Monats", "2024-05-30"}])
    check(Interval, [], [{"second to last week of 2024", "2024-12-16/2024-12-23"}])
  end

  test "a weekday beside a day, or in a week" do
    check(Phrase, [], [
      {"the monday after may 20", "2024-05-27"},
      {"second tuesday after 2024-06-01", "2024-06-11"},
      {"the last friday before june 1", "2024-05-31"},
      {"closest monday to oct 5", "2024-10-07"},
      {"monday after may", :error},
      {"monday 2 weeks ago", "2024-04-29"},
      {"monday of the week after next", "2024-05-27"},
      {"next week's tuesday", "2024-05-21"}
    ])

    check(Phrase, [locale: "de"], [
      {"Freitag vor dem 1. Juni", "2024-05-31"},
      {"Montag ab 21. Mai", :error}
    ])
  end

  test "half years and decades are the calendar's" do
    check(Interval, [], [
      {"this semester", "2024-01-01/2024-07-01"},
      {"this decade", "2020-01-01/2030-01-01"},
      {"this fortnight", :error},
      {"the 60s", "1960-01-01/1970-01-01"},
      {"the '20s", "2020-01-01/2030-01-01"},
      {"the 1900s", :error},
      {"3Q24", "2024-07-01/2024-10-01"},
      {"q1 '25", "2025-01-01/2025-04-01"}
    ])

    for {locale, text} <- [de: "die 90er", fr: "les années 90", sv: "90-talet", ja: "90年代"],
        do: check(Interval, [locale: locale], [{text, "1990-01-01/2000-01-01"}])

    check(Interval, [locale: "fr"], [{"le semestre prochain", "2024-07-01/2025-01-01"}])
    check(Interval, [locale: "es"], [{"90 años", :error}])
  end

  test "a unit after \"the\" is no amount" do
    check(Phrase, [], [
      {"first of the year", "2024-01-01"},
      {"at the minute", "2024-05-15 10:20"},
      {"the week", :error}
    ])
  end

  test "a range's words may follow their end" do
    for {locale, text, expected} <- [
          {"ja", "金曜日まで", "2024-05-15 10:20/2024-05-18"},
          {"ja", "金曜日から", :error},
          {"ja", "5月20日から3日間", "2024-05-20/2024-05-23"},
          {"ja", "今後3週間", "2024-05-15 10:20/2024-06-05 10:20"},
          {"ko", "내일부터 3일 동안", "2024-05-16/2024-05-19"},
          {"zh", "今年以来", "2024-01-01/2024-05-15 10:20"},
          {"tr", "pazartesiden beri", "2024-05-13/2024-05-15 10:20"},
          {"tr", "18'i haftası", "2024-05-13/2024-05-20"}
        ],
        do: check(Interval, [locale: locale], [{text, expected}])
  end

  test "spoken times and shorthand in English" do
    check(Phrase, [], [
      {"a quarter after 3", "2024-05-15 03:15"},
      {"quarter of five", "2024-05-15 04:45"},
      {"half seven", "2024-05-15 07:30"},
      {"may of twenty twenty", "2020-05-01"},
      {"ten thirty pm", "2024-05-15 22:30"},
      {"quarter to one", "2024-05-15 12:45"},
      {"tom 4pm", "2024-05-16 16:00"},
      {"6p", "2024-05-15 18:00"},
      {"in 1 hour 20", "2024-05-15 11:40"},
      {"in 1999 A.D.", :error}
    ])
  end

  test "a time beside a part of a period stays a time" do
    check(Phrase, [], [
      {"last tue quarter to 6", "2024-05-14 05:45"},
      {"the 20th half past 3", "2024-05-20 03:30"},
      {"the 20th quarter to 6", "2024-05-20 05:45"},
      {"half past 3 may 20", "2024-05-20 03:30"},
      {"half past 3 day after tomorrow", "2024-05-17 03:30"},
      {"1230 first monday of june", "2024-06-03 12:30"},
      {"end of the month 1230", "2024-05-31 12:30"},
      {"at 5 half an hour later", "2024-05-15 17:30"},
      {"start of next week next day", "2024-05-21"}
    ])

    check(Interval, [], [{"may 20 to next week 5:10 pm", "2024-05-20/2024-05-22 17:10"}])
  end

  test "other languages" do
    for {locale, text, expected} <- [
          {"de", "halb vier nachmittags", "2024-05-15 15:30"},
          {"de", "dreiviertel acht", "2024-05-15 07:45"},
          {"ko", "월말", "2024-05-31 23:59"},
          {"th", "5 เดือนที่แล้ว", "2023-12-15 10:20"},
          {"it", "il giorno dopo", "2024-05-16 10:20"},
          {"de", "10 vor 3", "2024-05-15 02:50"},
          {"de", "am einundzwanzigsten Juni", "2024-06-21"},
          {"nl", "maandag half 3", "2024-05-20 02:30"},
          {"es", "a las 3 y cuarto", "2024-05-15 03:15"},
          {"es", "el mar 21", "2024-05-21"},
          {"fr", "8h moins 10", "2024-05-15 07:50"},
          {"fr", "dans 2h30", "2024-05-15 12:50"},
          {"it", "un quarto a mezzogiorno", "2024-05-15 11:45"},
          {"pl", "o piątej po południu", "2024-05-15 17:00"},
          {"pt", "6a", "2024-05-17"},
          {"pt", "19 horas 2016 - 12 - 22", "2016-12-22 19:00"},
          {"tr", "3'te", "2024-05-15 03:00"},
          {"de", "20.5. 15 Uhr", "2024-05-20 15:00"},
          {"de", "am 4. des Monats", "2024-05-04"},
          {"es", "a las 3 con 15", "2024-05-15 03:15"},
          {"es", "2 días a partir de hoy", "2024-05-17 10:20"},
          {"fr", "15 h 30", "2024-05-15 15:30"},
          {"fr", "demain en huit", "2024-05-23 10:20"},
          {"fr", "demain 9h 10h", :error},
          {"it", "oggi a otto", "2024-05-22 10:20"},
          {"ja", "明日の昼", "2024-05-16 12:00"},
          {"ja", "5月20日の3日後", "2024-05-23"},
          {"pl", "w południe", "2024-05-15 12:00"},
          {"pl", "kwadrans po trzeciej", "2024-05-15 03:15"},
          {"pl", "za dziesięć trzecia", "2024-05-15 02:50"},
          {"pl", "piętnasta piętnaście", "2024-05-15 15:15"},
          {"pt", "15h30min", "2024-05-15 15:30"},
          {"ru", "третьего числа", "2024-05-03"},
          {"ru", "полшестого", "2024-05-15 05:30"},
          {"sv", "den tredje", "2024-05-03"},
          {"tr", "yılın son günü", "2024-12-31"},
          {"tr", "haftanın ilk günü", "2024-05-13"},
          {"zh", "八点差十分", "2024-05-15 07:50"},
          {"uk", "вчора", "2024-05-14 10:20"},
          {"ja", "正午12時", "2024-05-15 12:00"},
          {"ja", "来月", "2024-06-15 10:20"},
          {"ja", "令和6年5月1日", "2024-05-01"}
        ],
        do: check(Phrase, [locale: locale], [{text, expected}])

    for {locale, text, expected} <- [
          {"ko", "2021. 9. 5. 오전 3:50:00 ~ 2022. 10. 10. 오전 3:50:00",
           "2021-09-05 03:50/2022-10-10 03:50"},
          {"fr-CA", "09 h 46 min 00 s – 10 h 46 min 00 s", "2024-05-15 09:46/2024-05-15 10:46"},
          {"ja", "17時55分23秒から18時33分2秒まで", "2024-05-15 17:55/2024-05-15 18:33"},
          {"es-CO", "1:33:00 p. m. GMT-5 al 2:33:00 p. m. GMT-5",
           "2024-05-15 18:33/2024-05-15 19:33"},
          {"en", "August-10-2012", "2012-08-10/2012-08-11"}
        ],
        do: check(Interval, [locale: locale], [{text, expected}])

    check(Interval, [locale: "zh"], [{"下个周末", "2024-05-25/2024-05-27"}])
    check(Interval, [locale: "tr"], [{"bu hafta sonu", "2024-05-18/2024-05-20"}])
    check(Interval, [locale: "fr"], [{"depuis 3 jours", "2024-05-12 10:20/2024-05-15 10:20"}])
    check(Interval, [locale: "es"], [{"de 1-10-2018 a 7-10-2018", "2018-10-01/2018-10-08"}])
    check(Interval, [locale: "pt"], [{"desde 13 a 15 de julho", "2024-07-13/2024-07-16"}])
  end

  test "prefer: settles a missing day, year or half of the day, and nothing else" do
    for {text, future, past} <- [
          {"9am", "2024-05-16 09:00", "2024-05-15 09:00"},
          {"at 5", "2024-05-15 17:00", "2024-05-15 05:00"},
          {"monday", "2024-05-20", "2024-05-13"},
          {"wednesday", "2024-05-15", "2024-05-15"},
          {"the 3rd", "2024-06-03", "2024-05-03"},
          {"dec 24", "2024-12-24", "2023-12-24"},
          {"feb 29", "2028-02-29", "2024-02-29"},
          {"friday the 13th", "2024-09-13", "2023-10-13"},
          {"yesterday 9am", "2024-05-14 09:00", "2024-05-14 09:00"},
          {"jan 5 2030", "2030-01-05", "2030-01-05"}
        ] do
      check(Phrase, [prefer: :future], [{text, future}])
      check(Phrase, [prefer: :past], [{text, past}])
    end

    check(Interval, [prefer: :future], [
      {"march", "2025-03-01/2025-04-01"},
      {"may", "2024-05-01/2024-06-01"}
    ])

    check(Interval, [prefer: :past], [{"Q4", "2023-10-01/2024-01-01"}])
  end

  test "a preferred time is the nearest one, also across a clock change" do
    for _ <- 1..200 do
      {now, hour} = {random_near_transition(), Enum.random(13..23)}

      [next, last] =
        for side <- [:future, :past], do: Phrase.parse!("#{hour}:15", now: now, prefer: side)

      assert DateTime.diff(next, now) in -1..(49 * 3600)
      assert DateTime.diff(now, last) in 0..(49 * 3600)
      assert Date.diff(next, last) in 0..2
    end
  end

  test "default_time: and as: :best apply to a day without a time" do
    rows = ["tomorrow", "in 3 weeks", "friday 5pm", "in 2 hours", "now"]
    timed = ["2024-05-17 17:00", "2024-05-15 12:20", "2024-05-15 10:20"]
    check(Phrase, [as: :best], Enum.zip(rows, ["day 2024-05-16", "day 2024-06-05" | timed]))

    check(
      Phrase,
      [default_time: ~T[09:00:00]],
      Enum.zip(rows, ["2024-05-16 09:00", "2024-06-05 09:00" | timed])
    )

    check(Phrase, [default_time: ~T[09:00:00], prefer: :future], [
      {"wednesday", "2024-05-22 09:00"}
    ])
  end

  test "what exports write" do
    for {text, expected} <- [
          {"D:20240115153000+01'00'", ~U[2024-01-15 14:30:00Z]},
          {"1/15'04", ~D[2004-01-15]},
          {"2024-01-15_14-30-00", ~N[2024-01-15 14:30:00]},
          {"Mon, 15 Jul 2024 09:30:00 -0700 (PST)", ~U[2024-07-15 16:30:00Z]}
        ],
        do: assert({text, Gettime.parse(text)} == {text, {:ok, expected}})

    for {text, iso} <- [
          {"1 year 2 mons 25 days 14:25:06", "P1Y2M25DT14H25M6S"},
          {"7.23:59:59", "P7DT23H59M59S"},
          {"1h30", "PT1H30M"},
          {"half-hour", "PT30M"}
        ],
        do: assert(to_string(Duration.parse!(text)) == iso)

    assert {:error, _} = Duration.parse("1 year -2 months 3 days")
    assert {:error, _} = Gettime.Format.parse("20-01-15", "%Y-%m-%d")
  end

  test "Outlook's and Evolution's names are zones" do
    for zone <- [
          "(UTC+01:00) Amsterdam, Berlin, Bern, Rome, Stockholm, Vienna",
          "/freeassociation.sourceforge.net/Tzfile/Europe/Berlin"
        ],
        do: assert(Gettime.convert(@now, zone, "%R") == {:ok, "12:20"})
  end
end
