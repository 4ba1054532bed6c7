defmodule Gettime.FindTest do
  use Gettime.Case, async: true

  alias Gettime.{Interval, Match, Phrase}

  @now ~U[2024-05-15 10:20:00Z]

  defp find(text, opts \\ []), do: Phrase.find!(text, opts ++ [now: @now])

  defp assert_found(rows, opts \\ []) do
    for row <- rows do
      expected = ~r/«(.*?)»/u |> Regex.scan(row, capture: :all_but_first) |> List.flatten()
      found = row |> String.replace(["«", "»"], "") |> find(opts)
      assert {row, Enum.map(found, & &1.text)} == {row, expected}
    end
  end

  test "a value is a day, a time or a period, and a position counts bytes" do
    assert find("Café tomorrow; pay in 2 hours; away next week") == [
             %Match{text: "tomorrow", position: 6, value: ~D[2024-05-16]},
             %Match{text: "in 2 hours", position: 20, value: ~U[2024-05-15 12:20:00Z]},
             %Match{text: "next week", position: 37, value: Interval.of!(~D[2024-05-20], :week)}
           ]

    assert [%{value: ~D[2016-08-05]}] = find("due 05-Aug-2016")
    assert [%{value: %Interval{until: ~U[2024-05-15 11:00:00Z]}}] = find("meeting 10:00-11:00")
    assert [%{value: ~U[2024-05-15 19:00:00Z]}] = find("call at 3pm Eastern time ok")
    assert [%{value: ~U[2024-05-17 17:50:00Z]}] = find("Friday at ten to six")
  end

  test "it takes the options of parse" do
    opts = [prefer: :future, default_time: ~T[08:00:00], timezone: "Asia/Tokyo"]
    assert [%{value: value}] = find("Pay the rent on the 1st", opts)
    assert iso(value) == "2024-06-01T08:00:00+09:00"
  end

  test "a match is the longest expression, without the words and numbers beside it" do
    assert_found([
      "Lunch with Tom «on Friday at noon»",
      "buy 2 eggs «tomorrow»",
      "«3 days prior to June 5»",
      "call «at 3pm Central tomorrow»",
      "«tomorrow» or «Friday»",
      "meet «5pm-ish on Friday»",
      "a table «tonight» for 3 people",
      "room 5 «at 3pm»",
      "a 1:1 «on Monday»",
      "«the second to last day of May» works",
      "«next year»'s budget",
      "meet «at 5» with Bob",
      "see you «in June».",
      "I am away «from 5 to 6pm on April 22», sorry",
      "It was «on Friday». «Tomorrow» is better",
      "«Monday», «Tuesday» and «Friday»",
      "it cost $12 «December 27»",
      "report-«2024-01-15».pdf"
    ])
  end

  defp values(text, opts), do: for(it <- find(text, opts), do: {it.value, it.edge})

  test "a deadline or a start is its own day or time, with an edge" do
    for {locale, text, expected} <- [
          {"en", "hand it in by Friday", {~D[2024-05-17], :until}},
          {"en", "closed until June 3", {~D[2024-06-03], :until}},
          {"en", "call before 5", {~U[2024-05-15 17:00:00Z], :until}},
          {"en", "away starting Monday", {~D[2024-05-20], :from}},
          {"en", "a timer for two hours from now", {~U[2024-05-15 12:20:00Z], nil}},
          {"de", "Antrag bis Donnerstag", {~D[2024-05-16], :until}},
          {"de", "frei am 12.7. ab 18 Uhr", {~U[2024-07-12 18:00:00Z], :from}},
          {"nl", "wekker voor 6 uur vanavond", {~U[2024-05-15 18:00:00Z], nil}},
          {"ja", "金曜日までに返す", {~D[2024-05-17], :until}}
        ],
        do: assert({text, values(text, locale: locale)} == {text, [expected]})
  end

  test "a time takes the day that its clause names" do
    for {text, time} <- [
          {"Tomorrow call the bank at 9", ~U[2024-05-16 09:00:00Z]},
          {"Friday 3pm, or 4pm", ~U[2024-05-17 16:00:00Z]},
          {"I was ill yesterday and will call at 3pm", ~U[2024-05-15 15:00:00Z]},
          {"It is due Friday. Call me at 3pm", ~U[2024-05-15 15:00:00Z]},
          {"Dinner 18:30 Monday (March 4, 2024)", ~U[2024-03-04 18:30:00Z]}
        ],
        opts <- [[], [default_time: ~T[08:00:00]]],
        do: assert({text, List.last(find(text, [prefer: :future] ++ opts)).value} == {text, time})
  end

  test "in a language with CLDR's words alone, a number near a day cancels it" do
    assert_found(["kesho saa 7 tutaonana", "tutaonana «kesho»"], locale: "sw")
    assert_found(["rīt plkst. 10:00"], locale: "lv")
  end

  test "stays, ranges without a first word and dates in a row" do
    assert_found([
      "a room «for 2 nights from 3 July»",
      "off «11/28 thru 12/2»",
      "«1/13/2021» «2/14/2021»"
    ])

    assert [%{value: %Interval{until: ~U[2024-06-14 00:00:00Z]}}] = find("June 12 for two nights")
  end

  test "a part of an expression is no match" do
    assert_found([
      "two weeks before Christmas",
      "the first Monday of Lent",
      "Monday and Tuesday at 3pm",
      "from 9am to close",
      "call at 3pm XYZT",
      "back on 32 March",
      "Feb 30 is no day",
      "tomorrow at 25:00",
      "a mid-March release",
      "early next week",
      "3 or 4 days ago",
      "2-3 days ago",
      "a few days ago",
      "a week on Friday we go",
      "closed on Good Friday",
      "next week - Monday",
      "this time tomorrow",
      "tomorrow week",
      "tomorrow (3pm)",
      "Friday: 3pm",
      "on June 3, 4 and 5",
      "June 3rd or 4th",
      "at half 5 tomorrow",
      "call mom tomorrow 9",
      "every day, wake me at 7",
      "room 12 tomorrow",
      "add the 1/2 cup"
    ])
  end

  test "everyday words and bare numbers need more evidence" do
    assert_found([
      "This may be the second cat that sat in the sun",
      "June said hi to Tom",
      "add 1/2 cup, open 24/7, a 4:3 screen, v1.2.10, section 6a",
      "rates are at 6.45 percent, by one of the two",
      "have a great week, good night",
      "It may be «in may»",
      "party «on sat»"
    ])

    assert find(File.read!("LICENSE")) == []
  end

  test "in other languages" do
    assert_found(["Guten Morgen, die Bank «morgen um 9» anrufen", "mit dieser Adresse"],
      locale: "de"
    )

    assert_found(["«montags um 9 Uhr»", "under 40"], locale: "de")
    assert_found(["am letzten Tag der Schule", "morgen zu 3 Kunden"], locale: "de")
    assert_found(["on Monday of Lent"], locale: "en")
    assert_found(["«tous les lundis à 9h»"], locale: "fr")
    assert_found(["«毎日9時に»", "6月5日の前日に", "十分です"], locale: "ja")
    assert_found(["«每天9点»开会", "快一点吧"], locale: "zh")
    assert_found(["Ik ben «over 5 minuten» terug"], locale: "nl")
    assert_found(["会议«明天下午三点»开始"], locale: "zh")
    assert_found(["call mon ami «tomorrow at 9»"], locale: "fr")

    for locale <- ~w(de ja ar th),
        do: assert_found(["Gym «every Monday at 9»", "Gym «each Friday»"], locale: locale)
  end

  test "no mark hides the word after it" do
    for mark <- ~w(« „ ‹ ¿ ¡ • … 🎉),
        do: assert([%Match{text: "tomorrow"}] = find("Pay rent #{mark}tomorrow"))
  end

  test "a word that only looks like a zone, a name or a number stays out of a match" do
    for {locale, row} <- [
          fr: "le train de «15h30» est parti",
          fr: "«le 3 juin à 14h30» au bureau",
          fr: "«la semaine derniere» je partais",
          de: "«um 9 Uhr» mit Tom",
          nl: "Bel «morgen om 9 uur» de bank",
          es: "tengo 30 años y voy a una",
          pt: "a segunda vez",
          tr: "onu gördüm",
          ru: "выросло в 3 раза",
          cs: "bydlí ve 3. patře",
          ko: "«내일 3시에» 사무실에서",
          ja: "一時ファイルと昼ご飯",
          ja: "«11月18日から12月19日まで»APECがある"
        ],
        do: assert_found([row], locale: locale)
  end

  test "a long text gives every match, wherever the calls and the lexer's windows end" do
    lines =
      for _ <- 1..2500,
          do: [String.duplicate(" ", Enum.random([1, 7, 1015])), "see «next friday at 5pm» then"]

    text = lines |> IO.iodata_to_binary() |> String.replace(["«", "»"], "")

    expected =
      for {position, _} <- :binary.matches(text, "next"), do: {position, "next friday at 5pm"}

    assert length(expected) == 2500
    assert Enum.map(find(text), &{&1.position, &1.text}) == expected

    for width <- 1000..1024 do
      assert [%{text: "Friday at noon"}] = find(String.duplicate(" ", width) <> "Friday at noon")
    end

    assert :binary.referenced_byte_size(hd(find(text)).text) < 100
  end

  test "more than 1 MB, and what is no text, is an error" do
    assert {:ok, []} = Phrase.find(String.duplicate("1 ", 524_288))
    assert failure(Phrase.find(String.duplicate("a", 1_048_577))) == {:too_long, 1_048_576}
    assert failure(Phrase.find(<<"today ", 255>>)) == {:unexpected_input, 6}
    assert {:error, %{reason: :unsupported_value}} = Phrase.find(:today)
    assert Phrase.find("") == {:ok, []}
  end
end
