defmodule Gettime.SkeletonTest do
  use Gettime.Case

  alias Gettime.{Converter, Dates, Format, Zones}

  @at ~U[2024-01-15 19:30:09Z]
  @zone "America/New_York"

  defp print(letters, opts, at \\ @at),
    do: at |> Gettime.convert!(@zone, {:skeleton, letters}, opts) |> plain()

  defp plain(text), do: String.replace(text, "\u202F", " ")

  describe "a skeleton" do
    test "takes its order and punctuation from the locale" do
      for {locale, letters, text} <- [
            {"en", "yMMMdjm", "Jan 15, 2024, 2:30 PM"},
            {"en", "mjdMMMy", "Jan 15, 2024, 2:30 PM"},
            {"en", "MMMd", "Jan 15"},
            {"en", "yMMMMEEEEdjmsz", "Monday, January 15, 2024 at 2:30:09 PM EST"},
            {"en", "yyMMdd", "01/15/24"},
            {"en", "Ejmv", "Mon, 2:30 PM ET"},
            {"en", "GyMMMd", "Jan 15, 2024 AD"},
            {"en", "hma", "2:30 PM"},
            {"en", "VVV", "New York"},
            {"de", "yMMMdjm", "15. Jan. 2024, 14:30"},
            {"ru", "MMMM", "январь"},
            {"ru", "MMMMd", "15 января"},
            {"ja", "yMMMMEd", "2024年1月15日(月)"},
            {"th", "yMMMd", "15 ม.ค. 2567"},
            {"fa", "yMMMMd", "۲۵ دی ۱۴۰۲"},
            {"en-u-ca-japanese", "yMMMd", "Jan 15, 6 Reiwa"}
          ] do
        assert {locale, letters, print(letters, locale: locale)} == {locale, letters, text}
      end
    end

    test "lets hour_cycle: choose the clock of j alone" do
      assert print("jm", hour_cycle: :h23) == "14:30"
      assert print("jm", hour_cycle: :h12, locale: "de") == "2:30 PM"
      assert print("jm", locale: "en-u-hc-h23") == "14:30"
      assert print("Hm", hour_cycle: :h12) == "14:30"
    end

    test "gives a year an era where it needs one" do
      assert print("yMMMd", [], ~U[-0043-03-15 12:00:00Z]) == "Mar 15, 44 BC"
      assert print("MMMd", [], ~U[-0043-03-15 12:00:00Z]) == "Mar 15"
    end

    test "works wherever a style does" do
      format = {:skeleton, "MMMd"}
      assert Gettime.convert_batch!([@at, 0], "UTC", format) == ["Jan 15", "Jan 1"]
      assert Gettime.convert!(@at, Converter.new!(format: format, locale: "de")) == "15. Jan."
      assert Format.format!(~D[2024-01-15], format) == "Jan 15"
      assert Format.format!(~T[14:30:00], {:skeleton, "Hmz"}) == "14:30"
      assert {:safe, html} = Gettime.HTML.time(@at, format: format)
      assert IO.iodata_to_binary(html) =~ ">Jan 15</time>"
      put_config(:default_format, format)
      assert Gettime.convert!(@at) == "Jan 15"
    end

    test "that is unsupported, or asks for what the value lacks, is an error" do
      for letters <- [
            "",
            "yQ",
            "QQQd",
            "yMQQQ",
            "MMM d",
            "yd",
            "yMMMj",
            "ms",
            "js",
            "G",
            "dz",
            "MMMMMM",
            "yMy"
          ] do
        assert {:error, %{reason: :invalid_format, message: "unsupported skeleton: " <> _}} =
                 Converter.new(format: {:skeleton, letters})
      end

      assert failure(Converter.new(format: {:skeleton, "yMMMQ"})) == {:invalid_format, 4}

      for format <- [nil, <<255>>, String.duplicate("y", 5000), "jm", "z"] do
        assert {:invalid_format, _} = failure(Format.format(~D[2024-01-15], {:skeleton, format}))
      end
    end

    test "prints each of its fields in any locale" do
      for locale <- ~w(am bn cy eu he-u-ca-hebrew hu ko mn my ps ta vi zh-TW zh-u-ca-chinese),
          letters <- ~w(d Ed MMMd yM yMMMEd E Ej jm yMMMMdjmsv GyMd),
          not (locale =~ "chinese" and letters =~ "G") do
        later = Dates.shift(@at, years: 1, months: 1, days: 3, hours: 1)
        texts = for at <- [@at, later], do: print(letters, [locale: locale], at)
        assert {locale, letters, Enum.uniq(texts)} == {locale, letters, texts}
      end
    end
  end

  describe "%o" do
    test "prints the day with its ending" do
      assert for(day <- [1, 2, 3, 11, 12, 13, 22, 31], do: ordinal(day, "%o", "en")) ==
               ~w(1st 2nd 3rd 11th 12th 13th 22nd 31st)

      assert Format.format!(~D[2024-01-15], "%B %o|%^5o") == "January 15th| 15TH"

      assert {ordinal(1, "%o %B", "fr"), ordinal(2, "%o %B", "fr")} ==
               {"1er janvier", "2 janvier"}

      assert ordinal(3, "%o %B", "ru") == "3-е января"
      assert ordinal(3, "%o", "sw") == "3"
    end

    test "reads what it prints" do
      for locale <- ~w(en fr de es sv bg ja sw), day <- 1..31 do
        text = ordinal(day, "%o %B %Y", locale)
        assert Format.parse(text, "%o %B %Y", locale: locale) == Date.new(2024, 1, day)
      end
    end

    test "refuses a wrong ending or day" do
      for text <- ["1th", "15", "32nd", "0th", "th", "99999999999999999999999th"],
          do: assert(failure(Format.parse(text, "%o")) == {:unexpected_input, 0})
    end

    defp ordinal(day, format, locale),
      do: Format.format!(Date.new!(2024, 1, day), format, locale: locale)
  end

  describe "week_start: :locale" do
    test "takes the first day of the call's locale, or else the reader's" do
      start = &Dates.beginning_of(~D[2024-05-15], :week, [week_start: :locale] ++ &1).day
      locales = ~w(en en-GB de pt-BR ar-EG en-u-fw-tue)
      assert for(locale <- locales, do: start.(locale: locale)) == [12, 13, 13, 12, 11, 14]
      assert start.([]) == 12
      put_config(:default_locale, "fr")
      assert start.([]) == 13
      put_config(:default_locale, "no such")
      assert_raise ArgumentError, ~r/locale/, fn -> start.([]) end
    end

    test "reaches every function that takes week_start:" do
      now = ~U[2024-05-15 10:00:00Z]

      for {locale, day, words} <- [{"en-US", 12, "this week"}, {"en-GB", 13, "last week"}] do
        opts = [week_start: :locale, locale: locale, now: now]
        assert Gettime.DateMath.from!("now/w", opts).day == day
        assert Gettime.Phrase.parse!("start of this week", opts).day == day
        assert Gettime.to_datetime!("now/w", "UTC", [relative: true] ++ opts).day == day
        assert Gettime.Interval.of!(now, :week, opts).from.day == day
        assert Gettime.from_now!(~D[2024-05-12], [by: :calendar, unit: :week] ++ opts) == words
      end
    end
  end

  test "a zone picker speaks the reader's language" do
    label = &(&1 |> List.keyfind(&2, 1) |> elem(0))
    plain = Zones.options(now: @at)
    Gettime.put_locale("ja")
    assert label.(Zones.options(now: @at), "Asia/Tokyo") == "(UTC+09:00) 東京 – 日本時間"

    for locale <- ~w(en de ru ar) do
      {labels, names} = Enum.unzip(Zones.options(now: @at, locale: locale))
      assert Enum.sort(names) == Enum.sort(for {_label, name} <- plain, do: name)
      assert labels -- Enum.uniq(labels) == []
    end

    assert_raise Gettime.Error, ~r/locale/, fn -> Zones.options(now: @at, locale: "no such") end
  end
end
