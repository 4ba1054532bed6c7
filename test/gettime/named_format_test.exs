defmodule Gettime.NamedFormatTest do
  use Gettime.Case, async: true

  alias Gettime.{Format, Interval}

  @at ~U[2024-05-05 02:20:30.120Z]
  @ny "America/New_York"

  test "standards are the same in every locale" do
    for {format, text} <- [
          iso8601: "2024-05-04T22:20:30.120-04:00",
          rfc9557: "2024-05-04T22:20:30.120-04:00[America/New_York]",
          rfc2822: "Sat, 04 May 2024 22:20:30 -0400",
          http: "Sun, 05 May 2024 02:20:30 GMT",
          ical: "20240505T022030Z"
        ],
        locale <- [nil, "ar", "th"] do
      assert Gettime.convert(@at, @ny, format, locale: locale) == {:ok, text}
      assert Format.format(Gettime.to_datetime!(@at, @ny), format, locale: locale) == {:ok, text}
    end
  end

  test "a standard parses back to its instant, also where the offset has seconds" do
    for _ <- 1..500, format <- [:iso8601, :rfc9557, :rfc2822, :http, :ical] do
      {utc, zone} = {DateTime.truncate(random_utc(), :second), random_zone()}
      assert DateTime.compare(Gettime.parse!(Gettime.convert!(utc, zone, format)), utc) == :eq
    end
  end

  test ":iso8601 is the standard library's" do
    for %module{} = value <- [
          @at,
          ~D[2024-05-05],
          ~T[02:20:30.5],
          ~N[2024-05-05 02:20:30],
          at("2024-01-05 10:00", "Europe/London")
        ],
        do: assert(Format.format!(value, :iso8601) == module.to_iso8601(value))
  end

  test "a length alone fits the value" do
    values = [~D[1990-06-15], "1990-06-15", @at]
    texts = ["15. Juni 1990", "15. Juni 1990", "4. Mai 2024 um 22:20"]
    assert Enum.map(values, &Gettime.convert!(&1, @ny, :long, locale: "de")) == texts
    converter = Gettime.Converter.new!(timezone: @ny, format: :long, locale: "de")
    assert Gettime.convert_batch!(values, converter) == texts
    assert inspect(converter) == "#Gettime.Converter<America/New_York :long de>"
    assert Format.format!(~T[14:30:15], :medium, locale: "de") == "14:30:15"

    assert Gettime.convert!(~D[1990-06-15], @ny, :short, dates: :db, locale: "de") ==
             "14.06.90, 20:00"
  end

  test "a date and a time have lengths of their own" do
    assert Gettime.convert!(@at, "UTC", {:datetime, :short, :long}, locale: "de") ==
             "05.05.24, 02:20:30 UTC"

    assert Gettime.convert!(@at, "UTC", {:datetime, :medium, :short}, locale: "th") ==
             "5 พ.ค. 2567 02:20"
  end

  test "a pattern has CLDR's letters" do
    for {pattern, text} <- [
          {"G y yy yyyy u Y-'W'ww-e Q D", "AD 2024 24 2024 2024 2024-W18-7 2 125"},
          {"M MM MMM MMMM LLLLL d dd E EEEE", "5 05 May May M 4 04 Sat Saturday"},
          {"h hh H K k a m ss S SSSS", "10 10 22 10 22 PM 20 30 1 1200"},
          {"z zzzz v VV O Z ZZZZ X XXX",
           "EDT Eastern Daylight Time ET America/New_York GMT-4 -0400 GMT-04:00 -04 -04:00"},
          {"h 'o''clock' ''", "10 o'clock '"}
        ],
        do: assert(Gettime.convert(@at, @ny, {:pattern, pattern}) == {:ok, text})

    assert Gettime.convert!(0, "UTC", {:pattern, "k X x"}) == "24 Z +00"
    assert Format.format!(~D[-0043-03-15], {:pattern, "y G"}) == "44 BC"

    assert Format.format!(~D[2024-01-15], {:pattern, "d MMMM, LLLL"}, locale: "pl") ==
             "15 stycznia, styczeń"
  end

  test "a bad pattern is an error" do
    for pattern <- ["h at", "'open", "ddd", "HH", String.duplicate("d ", 33), <<255>>],
        do:
          assert(
            {:invalid_format, _} = failure(Format.format(~D[2024-01-15], {:pattern, pattern}))
          )
  end

  test "an interval's text parses back to it, in any current zone" do
    Gettime.put_timezone("Asia/Tokyo")

    for zone <- ["UTC", "+05:30" | for(_ <- 1..300, do: random_zone())] do
      [from, until] = Enum.sort([random_utc(), random_utc()], DateTime)
      interval = Interval.new!(from, until, timezone: zone)
      assert Interval.parse(to_string(interval)) == {:ok, interval}

      assert Interval.parse(to_string(interval), timezone: @ny) ==
               {:ok, Interval.in_zone(interval, @ny)}
    end
  end

  test "a Time and an interval are elements" do
    html = fn value, opts ->
      value |> Gettime.HTML.time([locale: "de"] ++ opts) |> elem(1) |> IO.iodata_to_binary()
    end

    days = Interval.parse!("Jan 5 - 10, 2024", timezone: @ny)

    assert html.(~T[09:30:00], timezone: @ny) ==
             ~s(<time datetime="09:30:00" lang="de">09:30</time>)

    assert html.(days, timezone: @ny, format: :long) ==
             ~s(<time datetime="2024-01-05" lang="de">5.–10. Januar 2024</time>)

    assert html.(days, timezone: "UTC", format: "%d<%H") ==
             ~s(<time datetime="2024-01-05T05:00:00Z">05&lt;05 – 11&lt;05</time>)
  end

  test "keep_offset: makes an offset the zone" do
    for {text, zone} <- [
          {"2024-05-15 23:20 -0430", "-04:30"},
          {"2024-05-15 23:20 EST", "-05:00"},
          {"2024-05-15T23:20Z", "Etc/UTC"}
        ],
        do: assert(%{hour: 23, time_zone: ^zone} = Gettime.parse!(text, keep_offset: true))
  end

  test "from_now rounds down on request" do
    down = &Gettime.from_now!(&1, now: &2, round: :down)
    assert down.(~U[2024-05-05 00:21:00Z], @at) == "1 hour ago"
    assert down.(~U[2024-05-11 23:00:00Z], @at) == "in 6 days"
    assert down.(at("2024-11-03 11:30", @ny), at("2024-11-02 12:00", @ny)) == "in 24 hours"
  end

  test "each error has a sentence for the person who typed" do
    sentence = fn {:error, error} -> Gettime.Error.user_message(error) end
    assert sentence.(Gettime.parse("25:00")) == "That is not a time of day."

    assert sentence.(Gettime.to_utc("2024-03-10 02:30", @ny, disambiguate: :reject)) =~
             "clocks go forward"

    assert sentence.(Gettime.convert("banana")) == sentence.(Gettime.Phrase.parse("banana"))
  end
end
