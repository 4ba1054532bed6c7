defmodule Gettime.LocalWordsTest do
  use ExUnit.Case, async: true

  alias Gettime.{Dates, Duration, Phrase}

  # A Wednesday.
  @now ~U[2024-05-15 10:20:00Z]
  @locales ~w(am ar bn cs de el es eu fa fi fr fr-CA he hi hu id ja ka kk ko lt my pl ro ru sw ta
              th tr vi zh zh-TW)

  defp read(text, locale) do
    with {:ok, time} <- Phrase.parse(text, now: @now, locale: locale),
         do: Calendar.strftime(time, "%Y-%m-%d %H:%M")
  end

  test "each style reads back, with its zone's name" do
    :rand.seed(:exsss, 14)

    for locale <- @locales, length <- [:short, :medium, :long, :full], _ <- 1..6 do
      zone = Enum.random(["America/New_York", "Asia/Kolkata"])
      time = Gettime.to_datetime!(1_420_070_400 + 60 * :rand.uniform(5_000_000), zone)
      text = Gettime.convert!(time, zone, {:datetime, length}, locale: locale)

      {as, expected} =
        if length in [:long, :full],
          do: {:datetime, DateTime.from_unix!(DateTime.to_unix(time))},
          else: {:naive, DateTime.to_naive(time)}

      assert {text, Gettime.parse(text, locale: locale, as: as)} == {text, {:ok, expected}}
    end
  end

  test "each relative time reads back" do
    for locale <- @locales,
        unit <- [:second, :minute, :hour, :day, :week, :month, :year],
        count <- [-1234, -21, -5, -2, -1, 1, 2, 3, 11] do
      time = Dates.shift(@now, [{unit, count}])
      text = Gettime.from_now!(time, now: @now, unit: unit, locale: locale)
      assert {text, Phrase.parse(text, now: @now, locale: locale)} == {text, {:ok, time}}
    end
  end

  test "each duration reads back" do
    for locale <- @locales,
        fields <- [
          [year: 1, month: 2, day: 3],
          [week: 2],
          [hour: 12_345],
          [minute: -4, second: -3]
        ] do
      duration = struct(Duration, fields)
      text = Duration.format!(duration, locale: locale)
      assert {text, Duration.parse(text, locale: locale)} == {text, {:ok, duration}}
    end
  end

  test "a name is found without accents, in another case, or by a prefix that fits only one" do
    for {text, locale, date} <- [
          {"3 fevrier 2021", "fr", ~D[2021-02-03]},
          {"3. MAERZ 2021", "de", ~D[2021-03-03]},
          {"3 de\u0301c. 2021", "fr", ~D[2021-12-03]},
          {"3 wrześniu 2021", "pl", ~D[2021-09-03]},
          {"3 juill 2021", "fr", ~D[2021-07-03]},
          {"mar, 2 mar 2021", "es", ~D[2021-03-02]},
          {"二〇二一年十一月三日", "zh", ~D[2021-11-03]},
          {"15. März 44 v. Chr.", "de", Date.new!(-43, 3, 15)}
        ],
        do: assert({text, Gettime.parse(text, locale: locale)} == {text, {:ok, date}})

    assert {:error, %{position: 2}} = Gettime.parse("3 jui 2021", locale: "fr")
  end

  test "phrases have days, steps, amounts and times" do
    for {locale, text, expected} <- [
          {"ar", "غدا 2:30 مساءً", "2024-05-16 14:30"},
          {"da", "på fredag klokken ti", "2024-05-17 10:00"},
          {"de", "morgen 9.30", "2024-05-16 09:30"},
          {"de", "am Morgen um 8", "2024-05-15 08:00"},
          {"es", "el último día de mayo", "2024-05-31 00:00"},
          {"ja", "来週の日曜日", "2024-05-26 00:00"},
          {"ja", "1時間半前", "2024-05-15 08:50"},
          {"pt", "às dez da noite", "2024-05-15 22:00"},
          {"ru", "через день в 9", "2024-05-16 09:00"},
          {"ru", "в 2 часа дня", "2024-05-15 14:00"},
          {"sv", "den 3/6", "2024-06-03 00:00"},
          {"th", "15 พ.ค. 67", "2024-05-15 00:00"},
          {"uk", "у п'ятницю", "2024-05-17 00:00"},
          {"vi", "tháng 1 năm 2025", "2025-01-01 00:00"},
          {"zh", "明天凌晨2点", "2024-05-16 02:00"},
          {"de", "heute Morgen", "2024-05-15 09:00"},
          {"de", "übermorgen um 14.30 Uhr", "2024-05-17 14:30"},
          {"de", "vor anderthalb Stunden", "2024-05-15 08:50"},
          {"de", "in 1,5 Stunden", "2024-05-15 11:50"},
          {"de", "Ende des Monats", "2024-05-31 23:59"},
          {"es", "mañana a las 3 y media de la tarde", "2024-05-16 15:30"},
          {"et", "5 min eest", "2024-05-15 10:15"},
          {"fr", "demain 14h", "2024-05-16 14:00"},
          {"fr", "14h", "2024-05-15 14:00"},
          {"fr", "vendredi dernier à 8h du soir", "2024-05-10 20:00"},
          {"fr", "il y a une demi-heure", "2024-05-15 09:50"},
          {"fr", "5 mai 2012", "2012-05-05 00:00"},
          {"hr", "sutra u 14:00 CET", "2024-05-16 13:00"},
          {"ko", "다음 주 월요일", "2024-05-20 00:00"},
          {"ru", "двадцать пять минут назад", "2024-05-15 09:55"},
          {"ru", "5 мая в 2 часа ночи", "2024-05-05 02:00"},
          {"vi", "năm ngày trước", "2024-05-10 10:20"},
          {"vi", "năm trước", "2023-05-15 10:20"},
          {"zh", "下周五下午三点半", "2024-05-24 15:30"},
          {"zh", "晚上12点", "2024-05-16 00:00"},
          {"zh-Hant", "五分鐘前", "2024-05-15 10:15"}
        ],
        do: assert({text, read(text, locale)} == {text, expected})
  end

  test "what would be a guess is refused" do
    for {locale, texts} <- [
          {"de", ["3 Tage", "morgen ist", "vor 3 Tagen später"]},
          {"de", ["Freitag Nacht um 2", "12:30 Uhr morgens", "letzte Woche im Juni"]},
          {"es", ["hace 5m"]},
          {"fa", ["۰۳/۰۲/۲۶", "۱۵ مه ۱۴۰۳"]},
          {"hi", ["कल", "5 बजे से पहले", "आज रात 2 बजे"]},
          {"ru", ["в 2020 году", "на 2 дня"]},
          {"vi", ["3 tháng 1 tuần trước", "ngày 5 tháng sau"]},
          {"zh", ["5月1日前", "3点10分前", "三四天前", "2024年", "2025年前", "日前"]}
        ],
        text <- texts,
        do: assert({^text, {:error, %Gettime.Error{}}} = {text, read(text, locale)})

    assert {:error, _} = Gettime.parse("15.03.-0044 12:00", locale: "de")
    assert {:error, %{position: 6}} = read("vor 3 Äonen", "de")
    assert {:error, _} = Duration.parse("1 j 2 m", locale: "nl")
  end

  test "an English format reads back with the locale's names" do
    value = ~N[2012-03-22 09:00:00]

    for locale <- ~w(cs de es fr hu it nl pl pt ro ru th tr),
        format <- ["%B %-d, %Y at %-I:%M am", "%A, %-d %b %Y %-I a.m.", "%a %b %-d %Y at %R"] do
      text = Gettime.Format.format!(value, format, locale: locale)
      assert {text, Gettime.parse(text, locale: locale)} == {text, {:ok, value}}
    end

    assert Gettime.parse("22. März 2012 10:00 cet", locale: "de") ==
             {:ok, ~U[2012-03-22 09:00:00Z]}

    assert Gettime.parse("22 de marzo de 2012 at 9:00", locale: "es") == {:ok, value}

    assert {:error, _} = Gettime.parse("mar 5 a las 1430", locale: "es")

    assert {:error, _} = read("Sonntag ist", "de")
  end

  test "an English format reads back with the locale's half of the day" do
    for locale <- ~w(ar br cs cy da el fi hu ku sv tr uk vi),
        hour <- [0, 9, 12, 21],
        format <- ["%B %-d, %Y at %-I:%M %p", "%-I:%M %P on %-d %B %Y"] do
      value = NaiveDateTime.new!(2012, 3, 6, hour, 30, 0)
      text = Gettime.Format.format!(value, format, locale: locale)
      assert {text, Gettime.parse(text, locale: locale)} == {text, {:ok, value}}
    end
  end

  test "what ends a clock is not taken for a word of the locale" do
    for {text, locale, value} <- [
          {"22 rêbendan 2012 9:30 pm", "ku", ~N[2012-01-22 21:30:00]},
          {"22 Ionawr 2012 at 12:30 am", "cy", ~N[2012-01-22 00:30:00]},
          {"22 rêbendan 2012 12:30 am", "ku", ~N[2012-01-22 00:30:00]},
          {"6 března 2012 9:30 UT", "cs", ~U[2012-03-06 09:30:00Z]},
          {"22 de janeiro de 2021 às 07:30 -5 GMT", "pt", Gettime.parse!("2021-01-22 07:30 -05")},
          {"6 března 2012 9:30 út", "cs", ~N[2012-03-06 09:30:00]},
          {"22 siječnja 2012 9:30 cet", "hr", ~U[2012-01-22 08:30:00Z]},
          {"22 Ocak 2012 9:30 PT", "tr", Gettime.parse!("2012-01-22 9:30 PT")}
        ] do
      assert {text, Gettime.parse(text, locale: locale)} == {text, {:ok, value}}
    end
  end

  test "English keeps its answers in every locale" do
    for locale <- @locales, text <- ["next fri at 5pm", "3 days ago", "mar 5", "in 90 min"] do
      assert read(text, locale) == read(text, "en")
    end
  end
end
