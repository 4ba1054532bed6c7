defmodule Gettime.ParseTest do
  use Gettime.Case, async: true

  alias Gettime.Samples.Quarters

  # docs/parsing.md holds an example of each form that is accepted or refused.

  @layouts [
    "%FT%T%.f%:z",
    "%Y%m%dT%H%M%S%.f%z",
    "%G-W%V-%uT%T%.f%:z",
    "%Y-%jT%T%.f%z",
    "%a, %d %b %Y %T%.f %z",
    "%a %b %d %Y %T%.f GMT%z (Some Standard Time)",
    "%F %T%.f %z %Z",
    "%a %b %e %T%.f %z %Y",
    "%d/%b/%Y:%T%.f %z",
    "%d-%^b-%Y %I.%M.%S%.f %p %:z",
    "%B %-d, %Y at %-I:%M:%S%.f %P %z",
    "%-m/%-d/%Y %T%.f %:z",
    "%d.%m.%Y %T%.f %z",
    "%Y年%-m月%-d日 %T%.f %z",
    "%FT%T%.f%:z[%:Z]"
  ]

  defp samples do
    for _ <- 1..200, layout <- @layouts do
      utc = %{random_utc() | year: Enum.random(1973..2099), day: Enum.random(1..28)}
      {Gettime.convert!(utc, random_zone(), layout), utc}
    end
  end

  defp disguise(text) do
    recased =
      for <<letter::utf8 <- text>>,
        into: "",
        do: Enum.random([&String.upcase/1, &String.downcase/1]).(<<letter::utf8>>)

    spaced =
      String.replace(recased, " ", fn _ -> Enum.random([" ", "  ", "\t", "\u00A0", "\u202F"]) end)

    {open, close} = Enum.random([{"", ""}, {"\"", "\""}, {"'", "'"}, {"“", "”"}, {"=\"", "\""}])

    Enum.random(["", " ", "\uFEFF"]) <>
      open <> spaced <> close <> Enum.random(["", " ", "\n", "\r\n"])
  end

  test "what real systems print reads back, whatever its case, spacing and quoting" do
    for {text, utc} <- samples() do
      read = Gettime.parse!(text)
      assert DateTime.compare(read, utc) == :eq, text
      assert Gettime.parse(disguise(text)) == {:ok, read}
    end
  end

  test "a stray word is never skipped" do
    for {text, _} <- samples(), not String.contains?(text, "(") do
      words = String.split(text, " ")

      assert {:error, _} =
               words
               |> List.insert_at(Enum.random(0..length(words)), "bogus")
               |> Enum.join(" ")
               |> Gettime.parse()
    end
  end

  test "a text cut short within a field is refused" do
    for tail <- ["", "14:", "14:30:00.", "14:30:00+053", "14:30:00+05:3"],
        do: assert({:unexpected_input, _} = failure(Gettime.parse("2024-01-15T" <> tail)))
  end

  test "date_order" do
    for {text, auto, mdy, dmy, strict} <- [
          {"01/02/2024", ~D[2024-01-02], ~D[2024-01-02], ~D[2024-02-01], :ambiguous_date},
          {"01.02.2024", ~D[2024-02-01], ~D[2024-01-02], ~D[2024-02-01], :ambiguous_date},
          {"13/02/2024", ~D[2024-02-13], :invalid_date, ~D[2024-02-13], ~D[2024-02-13]},
          {"02-13-2024", ~D[2024-02-13], ~D[2024-02-13], :invalid_date, ~D[2024-02-13]},
          {"02/02/24", ~D[2024-02-02], ~D[2024-02-02], ~D[2024-02-02], ~D[2024-02-02]},
          {"24-01-15", ~D[2024-01-15], :invalid_date, ~D[2015-01-24], :ambiguous_date},
          {"2024/01/02", ~D[2024-01-02], ~D[2024-01-02], ~D[2024-01-02], ~D[2024-01-02]}
        ],
        {order, expected} <- [auto: auto, mdy: mdy, dmy: dmy, strict: strict] do
      assert with(
               {:error, error} <- Gettime.parse(text, date_order: order),
               do: {:ok, error.reason}
             ) == {:ok, expected}
    end
  end

  test "detect_date_order" do
    assert Gettime.detect_date_order(["date", "1/2/24 5pm", nil, "1/20/24"]) == {:ok, :mdy}
    assert Gettime.detect_date_order(Stream.map(["20.1.2024"], & &1)) == {:ok, :dmy}
    assert failure(Gettime.detect_date_order(["1/20/24", "20/1/24"])) == {:conflict, nil}
    assert failure(Gettime.detect_date_order(["1/2/24", "24-01-15"])) == {:ambiguous_date, nil}
    assert failure(Gettime.detect_date_order(["2024-01-20"])) == {:no_numeric_dates, nil}
  end

  test "parsers" do
    assert Gettime.parse(" Q2 2024", parsers: [Quarters], as: :naive, assume_time: true) ==
             {:ok, ~N[2024-04-01 00:00:00]}

    assert_received {:parsed, :datetime, Quarters}
    assert Gettime.parse("2024-01-15", parsers: [Quarters]) == {:ok, ~D[2024-01-15]}
    assert failure(Gettime.parse("Q9 2024", parsers: [Quarters])) == {:parser_failed, nil}
    assert_raise ArgumentError, fn -> Gettime.parse("x", parsers: [String]) end
  end

  test "limits" do
    assert Gettime.parse(String.pad_trailing("2024-01-15", 1024)) == {:ok, ~D[2024-01-15]}
    assert failure(Gettime.parse(String.pad_trailing("2024-01-15", 1025))) == {:too_long, 1024}
    assert failure(Gettime.parse("2024-01-15 " <> <<255>>)) == {:unexpected_input, 11}
  end

  describe "in a locale" do
    test "each style of a date reads back" do
      for locale <-
            ~w(ar bg cs da de en en-GB es fi fr he hu id it ja ko nb nl pl pt-BR ro ru sv th tr uk vi zh-CN),
          length <- [:medium, :long, :full],
          month <- 1..12 do
        date = Date.new!(2024, month, month + 4)
        text = Gettime.Format.format!(date, {:date, length}, locale: locale)
        assert {locale, text, Gettime.parse(text, locale: locale)} == {locale, text, {:ok, date}}
      end
    end

    test "Thai years are Buddhist" do
      assert Gettime.parse("29/2/2567", locale: "th") == {:ok, ~D[2024-02-29]}
      assert Gettime.parse("29/2/2024", locale: "th") == {:ok, ~D[2024-02-29]}
      assert Gettime.parse("5/1/67", locale: "th") == {:ok, ~D[2024-01-05]}
      assert Gettime.parse("2567/1/5", locale: "th") == {:ok, ~D[2024-01-05]}
      assert failure(Gettime.parse("5/1/24", locale: "th")) == {:ambiguous_date, 0}

      for year <- [2243, 2400, 2942, 2943, 3499, 9999],
          text <- ["22/1/#{year}", "22 ม.ค. #{year}", "#{year}/1/22"] do
        assert {text, Gettime.parse(text, locale: "th")} == {text, Date.new(year - 543, 1, 22)}
      end
    end

    test "a date in the locale's own calendar" do
      for {locale, text} <- [
            fa: "۱۴۰۲/۱۰/۲۵",
            fa: "1402/10/25",
            fa: "۲۵ دی ۱۴۰۲",
            fa: "۱۵ ژانویه ۲۰۲۴",
            fa: "2024/01/15",
            "ja-u-ca-japanese": "令和6年1月15日",
            "zh-TW-u-ca-roc": "民國113/1/15",
            "en-u-ca-hebrew": "5 Shevat 5784"
          ],
          do: assert({text, Gettime.parse(text, locale: locale)} == {text, {:ok, ~D[2024-01-15]}})

      assert Gettime.parse("۱۴۰۳/۲/۳۱", locale: "fa") == {:ok, ~D[2024-05-20]}
      assert failure(Gettime.parse("۱۴۰۲/۱۲/۳۰", locale: "fa")) == {:invalid_date, 0}
      assert Gettime.parse("1402-10-25", locale: "fa") == {:ok, ~D[1402-10-25]}
    end

    test "a word that is both a month and a weekday" do
      for text <- ["mar, 5 mar 2024", "5 mar 2024", "mar 05/03/2024"],
          do: assert(Gettime.parse(text, locale: "es") == {:ok, ~D[2024-03-05]})
    end

    test "the reader's locale orders what is typed, and not what is stored" do
      Gettime.put_locale("de")
      assert Gettime.parse("01/02/2024") == {:ok, ~D[2024-02-01]}
      assert Gettime.parse("01/02/2024", date_order: :mdy) == {:ok, ~D[2024-01-02]}
      assert Gettime.to_utc!("01/02/2024").month == 2
      assert Gettime.to_datetime!("01/02/2024").month == 1
      assert Gettime.to_datetime!("15. MÄRZ 2024").month == 3
    end
  end

  # A space in front sends a text past the fast path, to the grammar.
  test "ISO 8601 without seconds means the same on the fast path" do
    for time <- ~w(00:00 09:05 23:59 24:00 25:00 09:60 09.05 9:05Z),
        text <- ["2024-07-01T#{time}", "2024-07-01 #{time}"],
        locale <- ~w(en de th) do
      parse = &with({:error, error} <- Gettime.parse(&1, locale: locale), do: error.reason)
      assert parse.(text) == parse.(" " <> text)
    end
  end
end
