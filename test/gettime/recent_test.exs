defmodule Gettime.RecentTest do
  use Gettime.Case

  # A Wednesday, at 10:20 in New York.
  @clock [now: ~U[2024-05-15 14:20:00Z], timezone: "America/New_York", by: :recent]

  defp label(at, opts \\ []),
    do: at |> Gettime.from_now!(opts ++ @clock) |> String.replace("\u202F", " ")

  test "the nearer a day is on the user's calendar, the less of its date is shown" do
    for {at, text} <- [
          {~U[2023-12-31 18:30:00Z], "Dec 31, 2023"},
          {~U[2024-01-01 04:59:59Z], "Dec 31, 2023"},
          {~U[2024-01-01 05:00:00Z], "Jan 1"},
          {~U[2024-05-09 03:59:59Z], "May 8"},
          {~U[2024-05-09 04:00:00Z], "Thu 12:00 AM"},
          {~U[2024-05-14 03:59:59Z], "Mon 11:59 PM"},
          {~U[2024-05-15 03:59:59Z], "Yesterday, 11:59 PM"},
          {~U[2024-05-15 04:00:00Z], "12:00 AM"},
          {~U[2024-05-16 03:59:59Z], "11:59 PM"},
          {~U[2024-05-16 04:00:00Z], "Tomorrow, 12:00 AM"},
          {~U[2024-05-22 03:59:59Z], "Tue 11:59 PM"},
          {~U[2024-05-22 04:00:00Z], "May 22"},
          {~U[2025-01-01 05:00:00Z], "Jan 1, 2025"},
          {~D[2024-05-13], "Mon"},
          {~D[2024-05-14], "Yesterday"},
          {~D[2024-05-15], "Today"},
          {~D[2024-05-03], "May 3"}
        ] do
      assert {at, label(at)} == {at, text}
    end

    assert label(~U[2023-12-31 18:30:00Z], now: ~U[2024-01-02 12:00:00Z]) == "Sun 1:30 PM"
    assert label(~U[2024-05-14 18:30:00Z], hour_cycle: :h23) == "Yesterday, 14:30"
  end

  test "words, their order and their capitals are the locale's" do
    for {locale, day, text} <- [
          {"de", 14, "Gestern, 14:30"},
          {"fr", 13, "Lun. 14:30"},
          {"ru", 16, "Завтра, 14:30"},
          {"el", 16, "Αύριο, 2:30 μ.μ."},
          {"ka", 14, "გუშინ, 14:30"},
          {"ja", 14, "昨日 14:30"},
          {"tr", 14, "Dün 14:30"},
          {"es", 3, "3 may"}
        ] do
      assert label(%{~U[2024-05-01 18:30:00Z] | day: day}, locale: locale) == text
    end
  end

  test "the year is that of the locale's calendar" do
    assert label(~D[2024-03-01], locale: "fa") =~ "۱۴۰۲"
    refute label(~D[2025-01-10], locale: "fa") =~ "۱۴۰۳"
  end

  test "every locale has a label of its own for each kind of day" do
    assert length(cldr_locales()) > 300

    for locale <- cldr_locales() do
      texts =
        for days <- [-400, -20, -3, -1, 0, 1],
            do: label(DateTime.add(@clock[:now], days * 86_400), locale: locale)

      assert {locale, Enum.uniq(texts)} == {locale, texts}
      # Georgian has lower-case letters and no capitals.
      assert {locale, Enum.filter(texts, &(&1 =~ ~r/^(?!\p{Georgian})\p{Ll}/u))} == {locale, []}
      # The script's list is cut at these marks.
      refute Enum.join(texts) =~ ~r/[{}|=]/

      if not (locale =~ ~r/^(en|hi-Latn)\b/),
        do: refute(locale <> Enum.join(texts) =~ ~r/yesterday|tomorrow/i)
    end
  end

  test "HTML.relative_time shows the label" do
    {:safe, html} = Gettime.HTML.relative_time(~D[2024-05-14], [format: "%F"] ++ @clock)

    assert IO.iodata_to_binary(html) ==
             ~s(<time datetime="2024-05-14" title="2024-05-14">Yesterday</time>)
  end
end
