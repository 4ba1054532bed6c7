defmodule Gettime.IntervalTextTest do
  use Gettime.Case

  alias Gettime.{Dates, Interval}

  @york "America/New_York"
  @opts [now: ~U[2024-05-15 14:20:30Z], timezone: @york]

  defp between(from, until), do: Interval.new!(at(from, @york), at(until, @york))

  defp print(from, until, format, opts \\ []) do
    text = from |> between(until) |> Interval.format!(format, opts)
    String.replace(text, ["\u202F", "\u2009"], " ")
  end

  defp assert_reads(cases) do
    for {text, from, until} <- cases,
        do: assert({text, Interval.parse(text, @opts)} == {text, {:ok, between(from, until)}})
  end

  describe "format" do
    test "prints what the ends share once, and the last day inside" do
      for {until, format, locale, text} <- [
            {"2024-01-11", {:date, :medium}, "en", "Jan 5 – 10, 2024"},
            {"2024-01-11 00:00:01", {:date, :medium}, "en", "Jan 5 – 11, 2024"},
            {"2024-01-06", {:date, :medium}, "en", "Jan 5, 2024"},
            {"2024-01-05", {:date, :medium}, "en", "Jan 5, 2024"},
            {"2024-03-01", {:date, :long}, "en", "January 5 – February 29, 2024"},
            {"2025-01-02", {:skeleton, "MMMd"}, "en", "Jan 5, 2024 – Jan 1, 2025"},
            {"2024-04-01", {:skeleton, "yMMM"}, "en", "Jan – Mar 2024"},
            {"2024-02-01", {:skeleton, "yMMMM"}, "en", "January 2024"},
            {"2024-02-11", {:skeleton, "d"}, "en", "1/5 – 2/10"},
            {"2024-01-11", {:date, :long}, "fr", "5–10 janvier 2024"},
            {"2024-01-11", {:skeleton, "yMMMMd"}, "zh", "2024年1月5日 – 10日"},
            {"2024-01-11", {:date, :medium}, "th", "5–10 ม.ค. 2567"},
            {"2024-01-25", {:skeleton, "MMMMd"}, "fa", "۱۵ دی تا ۴ بهمن"}
          ] do
        assert print("2024-01-05", until, format, locale: locale) == text
      end
    end

    test "prints an end with a time as it is" do
      for {until, format, text} <- [
            {"2024-01-05 11:30", {:time, :short}, "9:00 – 11:30 AM"},
            {"2024-01-05 14:00", {:skeleton, "yMMMdjm"}, "Jan 5, 2024, 9:00 AM – 2:00 PM"},
            {"2024-01-05 14:00", {:skeleton, "Hmz"}, "09:00 – 14:00 EST"},
            {"2024-01-05 10:00", {:datetime, :medium}, "Jan 5, 2024, 9:00:00 AM – 10:00:00 AM"},
            {"2024-01-06 00:00", {:time, :short}, "1/5/2024, 9:00 AM – 1/6/2024, 12:00 AM"}
          ] do
        assert print("2024-01-05 09:00", until, format) == text
      end

      assert print("2024-01-05 09:00", "2024-01-05 14:00", {:time, :short}, hour_cycle: :h23) ==
               "09:00 – 14:00"
    end

    test "adds the zones to two times of one day that have different offsets" do
      for {format, text} <- [
            {{:time, :short}, "1:30 AM EDT – 1:30 AM EST"},
            {{:time, :medium}, "1:30:00 AM EDT – 1:30:00 AM EST"},
            {{:skeleton, "Hm"}, "01:30 EDT – 01:30 EST"},
            {:medium, "Nov 3, 2024, 1:30 AM EDT – 1:30 AM EST"},
            {{:date, :medium}, "Nov 3, 2024"}
          ] do
        assert print("2024-11-03 01:30-04:00", "2024-11-03 01:30-05:00", format) == text
      end
    end

    test "names each end's zone across a clock change, and each end's era" do
      assert print("2024-11-03 01:30-04:00", "2024-11-03 01:30-05:00", {:skeleton, "jmz"}) ==
               "1:30 AM EDT – 1:30 AM EST"

      assert print(~D[-0043-03-15], ~D[0014-08-20], {:date, :medium}) ==
               "Mar 15, 44 BC – Aug 19, 14 AD"
    end

    test "tells the ends apart in any locale and calendar" do
      for locale <- ~w(ar el fa he-u-ca-hebrew hu ja-u-ca-japanese ko th vi zh-TW),
          format <- [date: :full, datetime: :medium, time: :long, skeleton: "MMMdjm"] do
        untils = ["2024-01-07 10:00", "2024-01-08 10:00", "2024-03-07 10:00", "2025-01-07 10:00"]
        untils = untils ++ if(format == {:date, :full}, do: [], else: ["2024-01-05 09:20"])

        texts =
          for until <- ["2024-01-05 10:00" | untils],
              do: print("2024-01-05 09:00", until, format, locale: locale)

        assert Enum.uniq(texts) == texts
      end
    end

    test "shows both ends whole in a format string" do
      assert Interval.format(Interval.new!(0, 1), "%T") == {:ok, "00:00:00 – 00:00:01"}
    end
  end

  describe "parse" do
    test "reads ISO 8601 intervals" do
      assert_reads([
        {"2024-01-05T10:00Z/2024-01-06T10:00Z", "2024-01-05 05:00", "2024-01-06 05:00"},
        {"20240105T1000/20240106T1000", "2024-01-05 10:00", "2024-01-06 10:00"},
        {"2024-01-05/2024-01-10", "2024-01-05", "2024-01-11"},
        {"2024-01/2024-02", "2024-01-01", "2024-03-01"},
        {"2023/2024", "2023-01-01", "2025-01-01"},
        {"2024-W03/2024-W04", "2024-01-15", "2024-01-29"},
        {"2024-01-05/10", "2024-01-05", "2024-01-11"},
        {"2024-01-05/02-10", "2024-01-05", "2024-02-11"},
        {"2024-01-05T13:30Z/15:30", "2024-01-05 08:30", "2024-01-05 10:30"},
        {"2024-01-05T13:30+01:00/06T15:30", "2024-01-05 07:30", "2024-01-06 09:30"},
        {"2024-01-05T13:30Z/2024-01-06T15:30", "2024-01-05 08:30", "2024-01-06 10:30"},
        {"20240105T1000/T2030", "2024-01-05 10:00", "2024-01-05 20:30"},
        {"2024-01-31/P1M", "2024-01-31", "2024-02-29"},
        {"P1W/2024-01-14", "2024-01-08", "2024-01-15"},
        {"PT90M/2024-01-14T12:00", "2024-01-14 10:30", "2024-01-14 12:00"},
        {"2024-03-09T12:00/P1D", "2024-03-09 12:00", "2024-03-10 12:00"},
        {"2024-03-09T17:00Z/P1D", "2024-03-09 12:00", "2024-03-10 13:00"},
        {"2024-03-30T12:00[Europe/Paris]/P1D", "2024-03-30 07:00", "2024-03-31 06:00"}
      ])
    end

    test "reads date math, whose end rounds up" do
      assert_reads([
        {"now-7d/d to now/d", "2024-05-08", "2024-05-16"},
        {"now-1h TO now", "2024-05-15 09:20:30", "2024-05-15 10:20:30"},
        {"now-1M/M", "2024-04-01", "2024-05-01"},
        {"now/d to 2024-06", "2024-05-15", "2024-07-01"},
        {"now/d to 2025", "2024-05-15", "2026-01-01"},
        {"now/d to 2024-06-01 10:00", "2024-05-15", "2024-06-01 10:00"},
        {"2024-01-15||/M to 2024-01-15||+1M", "2024-01-01", "2024-02-15"}
      ])
    end

    test "says where it fails" do
      for {text, expected} <- [
            {"2024-01-10/2024-01-05", {:conflict, nil}},
            {"2024-01-05T22:00/02:00", {:conflict, nil}},
            {"now to now-1d", {:conflict, nil}},
            {"2024-01-05/2024-02-30", {:invalid_date, 11}},
            {"2024-01-05T10:00/12", {:unexpected_input, 17}},
            {"20240105T1000/2030", {:unexpected_input, 14}},
            {"2024-01-05/P1X", {:unexpected_input, 13}},
            {"P1D/P2D", {:unexpected_input, 4}},
            {"now-1d to now+1x", {:unexpected_input, 15}},
            {nil, {:unsupported_value, nil}}
          ] do
        assert {text, failure(Interval.parse(text, @opts))} == {text, expected}
      end
    end

    test "reads back ISO text" do
      for _ <- 1..2000 do
        from = Enum.random([random_near_transition(), random_utc(), ~U[-0044-03-15 12:00:00Z]])
        opts = [timezone: from.time_zone]
        interval = Interval.new!(from, Dates.shift(from, minutes: Enum.random(0..9000)), opts)
        assert Interval.parse(Interval.to_iso8601(interval), opts) == {:ok, interval}
      end
    end

    test "reads words" do
      assert_reads([
        {"last week", "2024-05-06", "2024-05-13"},
        {"2024", "2024-01-01", "2025-01-01"},
        {"2024/02", "2024-02-01", "2024-03-01"},
        {"2024/02/03 to 2024/02/05", "2024-02-03", "2024-02-06"},
        {"past 7 days", "2024-05-08 10:20:30", "2024-05-15 10:20:30"},
        {"10pm to 2am", "2024-05-15 22:00", "2024-05-16 02:00"}
      ])
    end

    test "keeps a weekday that is spelled like a month" do
      for {text, locale} <- [{"de lun a mar", "es"}, {"lun-mar", "es"}, {"da lun a mar", "it"}] do
        assert {text, Interval.parse(text, [locale: locale] ++ @opts)} ==
                 {text, {:ok, between("2024-05-20", "2024-05-22")}}
      end
    end

    test "reads back what format prints in English" do
      dates =
        for(length <- [:short, :medium, :long, :full], do: {{:date, length}, :day}) ++
          for {letters, unit} <- [yMMMEd: :day, yMd: :day, yMMM: :month, yMMMM: :month, y: :year],
              do: {{:skeleton, "#{letters}"}, unit}

      times =
        for(length <- [:short, :medium, :long, :full], do: {{:datetime, length}, :minute}) ++
          for letters <- ~w(yMMMdjm yMMMdHm yMMMMEEEEdjmz), do: {{:skeleton, letters}, :minute}

      misread =
        for {format, unit} <- dates ++ times,
            _ <- 1..300,
            start = Enum.random(1_000_000_000..2_000_000_000),
            first = Interval.of!(start, unit, timezone: @york),
            count =
              Enum.random(
                1..Enum.random(if unit == :minute, do: [60, 900, 900_000], else: [9, 400])
              ),
            interval = Interval.new!(first.from, Dates.shift(first.from, [{unit, count}])),
            # Without its zone, the second of two equal wall times reads as the first.
            Enum.all?([interval.from, interval.until], &(&1 == at(DateTime.to_naive(&1), @york))),
            text = Interval.format!(interval, format),
            (read = Interval.parse(text, @opts)) != {:ok, interval},
            do: {format, text, read}

      assert misread == []
    end

    test "answers damaged text with an interval in order, or an error" do
      seeds =
        ["2024-01-05T13:30+01:00/06T15:30", "P1Y2MT3H/2024-W03", "2024-03-30T12[Asia/Tokyo]/P1D"] ++
          ["now-7d/d to (now+1M)/M", "20240105/10", "Dec 28 – Jan 3, 2024"]

      for _ <- 1..20_000 do
        letters = String.graphemes(Enum.random(seeds))
        junk = Enum.random(["", "é", "–", "99999999999" | String.graphemes("/-+:TZP[] 09")])
        edit = Enum.random([&List.replace_at/3, &List.insert_at/3])
        text = letters |> edit.(Enum.random(0..length(letters)), junk) |> Enum.join()

        case Interval.parse(String.slice(text, 0, Enum.random(4..60)), @opts) do
          {:ok, interval} -> assert DateTime.compare(interval.from, interval.until) != :gt
          {:error, error} -> assert %Gettime.Error{} = error
        end
      end
    end
  end
end
