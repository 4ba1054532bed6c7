defmodule Gettime.HTMLTest do
  use Gettime.Case, async: true

  alias Gettime.HTML

  defp html({:safe, iodata}), do: IO.iodata_to_binary(iodata)

  test "formats and attributes stay text" do
    attrs = [
      title: ~s("><script>'&),
      hidden: true,
      id: nil,
      class: ["a", false, "b"],
      datetime: "forged"
    ]

    assert html(HTML.time(0.5, format: "<b>%Y</b>", attrs: attrs)) ==
             ~s(<time datetime="1970-01-01T00:00:00.500Z" title="&quot;&gt;&lt;script&gt;&#39;&amp;" hidden class="a b">&lt;b&gt;1970&lt;/b&gt;</time>)

    assert html(HTML.relative_time(0, now: 60, format: ~s("%Y"), locale: "de")) =~
             ~s(title="&quot;1970&quot;">vor 1 Minute<)
  end

  test "a name or zone that could break out is refused" do
    assert_raise ArgumentError, fn -> HTML.time(0, attrs: %{"a onclick" => "x"}) end
    assert_raise Gettime.Error, fn -> HTML.time(0, timezone: "<script>") end
  end

  test "text in a locale has its language, and its direction if that is right to left" do
    time = &html(HTML.time(0, &1))
    style = [format: {:date, :long}]
    assert time.([locale: "pt_BR"] ++ style) =~ ~s(Z" lang="pt-BR">)
    assert time.([locale: "sr@latin"] ++ style) =~ ~s(Z" lang="sr-Latn">1. januar)
    assert time.([locale: "ar"] ++ style) =~ ~s(Z" lang="ar" dir="rtl">)
    assert time.([locale: "he", attrs: [dir: "ltr"]] ++ style) =~ ~s(Z" dir="ltr" lang="he">)
    assert html(HTML.relative_time(0, now: 60, locale: "fa")) =~ ~s( lang="fa" dir="rtl" )

    # Digits alone would be reordered.
    refute time.(locale: "ar", format: "%F %R") =~ "rtl"
  end

  test "a date keeps its day" do
    opts = [timezone: "America/New_York", format: "%-d %b"]

    for date <- [~D[2024-01-15], "January 15, 2024"] do
      assert html(HTML.time(date, opts)) == ~s(<time datetime="2024-01-15">15 Jan</time>)
      assert html(HTML.time(date, [dates: :db] ++ opts)) =~ ~s(T00:00:00Z">14 Jan<)

      assert html(HTML.relative_time(date, [now: ~U[2024-01-16 04:00:00Z]] ++ opts)) ==
               ~s(<time datetime="2024-01-15" title="15 Jan">today</time>)
    end

    late = [now: ~U[2024-03-11 03:00:00Z], timezone: "America/New_York"]
    days = for day <- 9..12, do: Gettime.from_now!(Date.new!(2024, 3, day), late)
    assert days == ["1 day ago", "today", "in 1 day", "in 2 days"]
  end

  test "nil renders as nothing" do
    assert {html(HTML.time(nil)), html(HTML.relative_time(nil)), HTML.datetime_local(nil)} ==
             {"", "", nil}
  end

  test "a datetime-local value goes there and back" do
    Gettime.put_timezone("Asia/Kolkata")
    value = HTML.datetime_local(~U[2024-07-01 13:00:30Z], precision: :second)
    assert value == "2024-07-01T18:30:30"
    assert HTML.datetime_local(value) == value
    assert Gettime.to_utc!(value) == ~U[2024-07-01 13:00:30Z]
  end
end
