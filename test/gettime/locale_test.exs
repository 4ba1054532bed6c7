defmodule Gettime.LocaleTest do
  use Gettime.Case, async: true

  alias Gettime.{Dates, Format}

  @now ~U[2024-01-15 19:05:09Z]

  defp ago(amount, opts \\ []),
    do: Gettime.from_now!(Dates.shift(@now, amount), [now: @now] ++ opts)

  test "month forms follow the presence of a day" do
    for {locale, with_day, alone} <- [
          {"pl", "15 stycznia", "styczeń"},
          {"ru", "15 января", "январь"},
          {"cs", "15 ledna", "leden"},
          {"fi", "15 tammikuuta", "tammikuu"},
          {"uk", "15 січня", "січень"}
        ] do
      assert Format.format!(@now, "%-d %B", locale: locale) == with_day
      assert Format.format!(@now, "{D} {Mfull}", locale: locale, syntax: :timex) == with_day
      assert Format.format!(@now, "%B", locale: locale) == alone
    end
  end

  test "weekdays and day periods" do
    assert Format.format!(@now, "%A %a %p", locale: "ja") == "月曜日 月 午後"
    assert Format.format!(@now, "%^A", locale: "pt_BR") == "SEGUNDA-FEIRA"
  end

  test "plural classes" do
    days = fn locale, counts ->
      for count <- counts, do: ago([days: -count], locale: locale, unit: :day)
    end

    assert days.("ru", [1, 2, 5, 11, 21, 22]) == [
             "1 день назад",
             "2 дня назад",
             "5 дней назад",
             "11 дней назад",
             "21 день назад",
             "22 дня назад"
           ]

    assert days.("ar", [1, 2, 3, 11, 100]) == [
             "قبل يوم واحد",
             "قبل يومين",
             "قبل 3 أيام",
             "قبل 11 يومًا",
             "قبل 100 يوم"
           ]

    assert days.("he", [2, 3]) == ["לפני יומיים (2)", "לפני 3 ימים"]
    assert days.("ja", [1, 2]) == ["1 日前", "2 日前"]
    assert days.("th", [2]) == ["2 วันที่ผ่านมา"]

    assert for(count <- [1, 2, 5, 12, 22], do: ago([years: count], locale: "pl")) == [
             "za 1 rok",
             "za 2 lata",
             "za 5 lat",
             "za 12 lat",
             "za 22 lata"
           ]
  end

  test "styles" do
    style =
      &(@now |> Gettime.convert!("America/New_York", &1, &2) |> String.replace("\u202F", " "))

    assert style.({:datetime, :short}, []) == "1/15/24, 2:05 PM"

    assert style.({:datetime, :full}, []) ==
             "Monday, January 15, 2024 at 2:05:09 PM Eastern Standard Time"

    assert style.({:time, :long}, hour_cycle: :h23) == "14:05:09 EST"
    assert style.({:time, :short}, locale: "de", hour_cycle: :h12) == "2:05 PM"
    assert style.({:date, :long}, locale: "th") == "15 มกราคม 2567"
    assert style.({:date, :full}, locale: "da") == "mandag den 15. januar 2024"
    assert style.({:datetime, :short}, locale: "bg") == "15.01.24 г., 14:05"
    assert Format.format!(~N[2024-01-15 14:05:09], {:time, :full}, locale: "ja") == "14:05:09"
    assert Gettime.convert!(@now, "+05:30", {:time, :full}, locale: "de") == "00:35:09 GMT+05:30"
    assert failure(Format.format(~D[2024-01-15], {:time, :short})) == {:invalid_format, nil}
  end

  test "every language of Timex works, in every style and at both ends of the calendar" do
    locales =
      ~w(af bg bs_cyrillic bs_latin cs da de en es et fi fr he hr hu id it ja km ko lv nb_NO nl pl pt pt_BR ro ru sr_Latn sv th tr uk vi zh_CN fa)

    for locale <- locales do
      assert locale == "en" or ago([days: -2], locale: locale) != "2 days ago"

      for value <- [@now, ~U[-9999-01-02 00:00:00Z], ~U[9999-12-31 00:00:00Z]],
          parts <- [:date, :time, :datetime],
          length <- [:short, :full],
          do:
            assert(
              {:ok, <<_, _::binary>>} =
                Gettime.convert(value, "Europe/Paris", {parts, length}, locale: locale)
            )
    end
  end

  test "atoms, old codes, and a region whose script has no data" do
    for {locale, name} <- [de: "Januar", iw: "ינואר", in: "Januari", tl: "Enero", pa_PK: "ਜਨਵਰੀ"],
        do: assert(Format.format!(~D[2024-01-15], "%B", locale: locale) == name)
  end

  test "a zone's name changes at the very second, whatever was printed before" do
    # Yukon kept its offset and changed its name.
    [last, first] = [~U[2020-11-01 06:59:59Z], ~U[2020-11-01 07:00:00Z]]
    names = %{last => "Pacific Daylight Time", first => "Yukon Time"}

    for at <- [last, first, last, first, first] do
      assert Gettime.convert(at, "America/Whitehorse", {:skeleton, "zzzz"}) == {:ok, names[at]}
    end

    assert Gettime.convert(first, "America/Phoenix", {:skeleton, "zzzz"}) ==
             {:ok, "Mountain Standard Time"}
  end

  test "names and unpadded numbers of any length, at any place in a format" do
    at = ~U[2024-03-05 10:02:00Z]

    for lead <- 0..70, length <- [0, 1, 31, 32, 33, 70] do
      format = String.duplicate("x", lead) <> "%B%-d%-H%B|%-M%z%-S"
      opts = [month_names: fn _ -> String.duplicate("m", length) end]
      assert Gettime.Format.format(at, format, opts) == {:ok, Calendar.strftime(at, format, opts)}
    end
  end

  test "an offset that ICU4X cannot hold is spelled out" do
    assert Gettime.convert!(0, "-23:30", {:time, :long}, locale: "de") == "00:30:00 GMT-23:30"
  end

  test "styles are CLDR's own patterns" do
    for {locale, style, text} <- [
          {"en-CA", {:date, :short}, "2024-01-05"},
          {"mt", {:date, :short}, "05/01/2024"},
          {"zu", {:date, :short}, "1/5/24"},
          {"zh-SG", {:date, :short}, "05/01/24"},
          {"pt-PT", {:date, :full}, "sexta-feira, 5 de janeiro de 2024"},
          {"en-CA-u-hc-h23", {:datetime, :short}, "2024-01-05, 14:05"}
        ],
        do: assert(Format.format!(~N[2024-01-05 14:05:00], style, locale: locale) == text)
  end

  test "a region falls back to its language; a malformed or unknown locale is an error" do
    assert Format.format!(@now, "%B", locale: "de-JP") == "Januar"
    assert Format.format!(@now, "%B", locale: "de-AT") == "Jänner"

    for locale <- [
          "xx",
          "und",
          "",
          "not a locale",
          "de_DE@?",
          <<255>>,
          :xx,
          7,
          String.duplicate("a", 100)
        ] do
      assert failure(Format.format(@now, "%Y", locale: locale)) == {:invalid_locale, nil}

      assert {:error, {:formatting_failed, _}} =
               Gettime.convert(@now, "UTC", "%Y", locale: locale)

      assert_raise Gettime.Error, fn -> Gettime.put_locale(locale) end
    end
  end

  test "the thresholds of from_now" do
    for {amount, text} <- [
          {[milliseconds: -499], "now"},
          {[seconds: -59], "59 seconds ago"},
          {[seconds: 60], "in 1 minute"},
          {[minutes: 59, seconds: 29], "in 59 minutes"},
          {[minutes: 59, seconds: 30], "in 1 hour"},
          {[hours: -23, minutes: -29], "23 hours ago"},
          {[hours: -23, minutes: -30], "1 day ago"},
          {[days: 2, seconds: -1], "in 2 days"},
          {[days: 6], "in 6 days"},
          {[days: 7], "in 1 week"},
          {[days: 30], "in 4 weeks"},
          {[months: 1], "in 1 month"},
          {[months: -11], "11 months ago"},
          {[months: -11, days: -20], "1 year ago"},
          {[years: 30], "in 30 years"}
        ] do
      assert ago(amount) == text
    end

    assert {ago([hours: -3], width: :short), ago([hours: -3], width: :narrow)} ==
             {"3 hr. ago", "3h ago"}

    assert ago([days: 2], unit: :hours) == "in 48 hours"
  end

  test "by: :calendar counts days in the reader's zone" do
    assert ago([hours: -5], by: :calendar) == "5 hours ago"
    assert ago([hours: -5], by: :calendar, timezone: "Asia/Tokyo") == "yesterday"
    assert ago([hours: 30], by: :calendar) == "in 2 days"
    assert ago([hours: 30], by: :calendar, locale: "de") == "übermorgen"
    assert ago([days: 8], by: :calendar) == "next week"
    assert ago([hours: -1], by: :calendar, unit: :day) == "today"
  end
end
