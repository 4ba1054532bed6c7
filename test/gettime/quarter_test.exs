defmodule Gettime.QuarterTest do
  use Gettime.Case

  alias Gettime.{Format, Interval}

  defp print(date, letters, locale), do: Format.format(date, {:skeleton, letters}, locale: locale)

  test "a quarter has the locale's words and pattern" do
    for {locale, letters, text} <- [
          {"en", "yQQQ", "Q2 2024"},
          {"en", "QQQQy", "2nd quarter 2024"},
          {"en", "QQQ", "Q2"},
          {"de", "yQQQQ", "2. Quartal 2024"},
          {"fr", "yQQQ", "T2 2024"},
          {"ja", "yQQQQ", "2024年第2四半期"},
          {"tr", "yQQQ", "2024 Ç2"},
          {"th", "yQQQ", "ไตรมาส 2 2567"},
          {"fa", "yQQQQ", "سه‌ماههٔ اول ۱۴۰۳"}
        ] do
      assert print(~D[2024-05-15], letters, locale) == {:ok, text}
    end

    assert Format.format(~D[2024-05-15], {:pattern, "QQQ ''yy"}) == {:ok, "Q2 '24"}

    assert Gettime.convert!(~U[2024-03-31 20:00:00Z], "Asia/Tokyo", {:skeleton, "yQQQ"}) ==
             "Q2 2024"
  end

  test "every locale tells the four quarters apart" do
    for locale <- cldr_locales(), letters <- ~w(yQQQ yQQQQ) do
      texts = for month <- [1, 4, 7, 10], do: print(Date.new!(2024, month, 15), letters, locale)
      assert {^locale, [ok: _, ok: _, ok: _, ok: _]} = {locale, Enum.uniq(texts)}
    end
  end

  test "a quarter that has no name is an error, and never a month" do
    assert {:invalid_format, _} = failure(print(~D[0500-05-15], "yQQQ", "en"))
    assert {:invalid_format, _} = failure(print(~D[2024-05-15], "yQQQ", "he-u-ca-hebrew"))
  end

  test "an interval shows each of its ends' quarters once" do
    for {first, last, letters, text} <- [
          {~D[2024-01-01], ~D[2024-03-31], "yQQQ", "Q1 2024"},
          {~D[2024-03-01], ~D[2024-04-01], "yQQQ", "Q1 2024 – Q2 2024"},
          {~D[2024-01-01], ~D[2024-09-30], "QQQ", "Q1 – Q3"},
          {~D[2024-01-01], ~D[2025-03-31], "QQQ", "Q1 2024 – Q1 2025"},
          {~D[2024-01-01], ~D[2024-09-30], "yMMM", "Jan – Sep 2024"}
        ] do
      interval = Interval.from_dates(Date.range(first, last))

      assert String.replace(Interval.format!(interval, {:skeleton, letters}), "\u2009", " ") ==
               text
    end
  end
end
