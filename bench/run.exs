# mix run bench/run.exs [WORD...]
#
# Times the public API, and each peer that is on the code path, against Calendar.strftime/2.
# Words choose the cases whose names contain one. docs/performance.md has the method.
Code.require_file("support/measure.exs", __DIR__)
Code.require_file("support/yardstick.exs", __DIR__)

defmodule Bench do
  @moduledoc false

  @compile {:no_warn_undefined,
            [Timex, Datix, Datix.NaiveDateTime, DateTimeParser, GettimeOriginal]}

  @zone "America/New_York"
  @format "%Y-%m-%d %H:%M:%S %Z"
  @text "Jan 15, 2024 02:30 PM"
  @text_format "%b %d, %Y %I:%M %p"
  @now ~U[2024-05-15 10:20:30Z]
  @baseline "Calendar.strftime/2 alone"

  def main(words) do
    :rand.seed(:exsss, 2024)
    range = DateTime.to_unix(~U[2015-01-01 00:00:00Z])..DateTime.to_unix(~U[2027-12-31 23:59:59Z])
    seconds = for _ <- 1..10_000, do: Enum.random(range)
    utc = Enum.map(seconds, &DateTime.from_unix!/1)
    local = Enum.map(utc, &Gettime.to_datetime!(&1, @zone))
    Bench.Yardstick.load()
    start_peers()

    cases =
      pages(utc) ++
        conversions(seconds, utc) ++
        variations(utc) ++ peers(seconds, utc) ++ others(utc, local) ++ clock(utc) ++ languages()

    chosen =
      Enum.filter(cases, fn {name, _, _, _} -> words == [] or String.contains?(name, words) end)

    needed = Enum.filter(cases, fn {name, _, _, _} -> List.keymember?(chosen, name, 3) end)
    baseline = {@baseline, local, each(&Calendar.strftime(&1, @format)), @baseline}
    check(conversions(seconds, utc), Enum.map(local, &Calendar.strftime(&1, @format)))
    report([baseline | Enum.filter(cases, &(&1 in chosen or &1 in needed))])
  end

  # What a page calls, with the user's zone and locale in the process, as the plug leaves them.
  defp pages(utc) do
    style = {:datetime, :medium}
    converter = Gettime.Converter.new!(timezone: @zone, format: style, locale: "de")

    for {name, call} <- [
          {"convert/3, a German style", &Gettime.convert!(&1, nil, style)},
          {"convert/2, the same by a converter", &Gettime.convert!(&1, converter)},
          {"HTML.time/2", &Gettime.HTML.time(&1, format: style)},
          {"HTML.relative_time/1", &Gettime.HTML.relative_time/1},
          {"from_now/1", &Gettime.from_now!/1},
          {"convert/3, German names", &Gettime.convert!(&1, nil, "%A, %-d. %B %Y %R")}
        ] do
      work = fn items ->
        Gettime.put_timezone(@zone)
        Gettime.put_locale("de")
        Enum.map(items, call)
      end

      {name, utc, work, @baseline}
    end
  end

  defp clock(items) do
    peer(
      Tz,
      {"DateTime.now/2 on tz", items, each(fn _ -> DateTime.now!(@zone, Tz.TimeZoneDatabase) end),
       nil}
    ) ++
      [
        {"now/1", items, each(fn _ -> Gettime.now(@zone) end), "DateTime.now/2 on tz"},
        {"the frozen clock's check alone", items,
         fn _ -> Bench.Yardstick.frozen_checks(10_000) end, "now/1"}
      ]
  end

  defp languages do
    date = &Gettime.parse!(&1, locale: &2)
    phrase = &Gettime.Phrase.parse!(&1, now: @now, locale: &2)

    for {kind, read, texts} <- [
          {"a full date", date,
           en: "Monday, January 15, 2024 at 2:30 PM",
           de: "Montag, 15. Januar 2024 um 14:30",
           ru: "понедельник, 15 января 2024 г. в 14:30",
           th: "วันจันทร์ที่ 15 มกราคม พ.ศ. 2567 เวลา 14:30"},
          {"a phrase", phrase, en: "tomorrow at 9am", fr: "demain à 9h", zh: "明天早上9点"}
        ],
        {locale, text} <- texts,
        tag = Atom.to_string(locale) do
      baseline = if tag == "en", do: @baseline, else: "#{kind}, en"
      {"#{kind}, #{tag}", List.duplicate(text, 10_000), each(&read.(&1, tag)), baseline}
    end
  end

  defp conversions(seconds, utc) do
    naive = Enum.map(utc, &DateTime.to_naive/1)
    iso = Enum.map(utc, &DateTime.to_iso8601/1)
    single = each(&Gettime.convert(&1, @zone, @format))
    batch = &Gettime.convert_batch(&1, @zone, @format)

    [
      {"convert/3, DateTime", utc, single, @baseline},
      {"convert/3, NaiveDateTime", naive, single, @baseline},
      {"convert_batch/3, integers", seconds, batch, @baseline},
      {"convert_batch/3, ISO strings", iso, batch, @baseline},
      {"convert_batch/3, NaiveDateTimes", naive, batch, @baseline}
    ]
  end

  defp variations(utc) do
    zones = Gettime.available_timezones()
    anywhere = Enum.map(utc, &{&1, Enum.random(zones)})
    convert = fn {value, zone} -> Gettime.convert!(value, zone, @format) end

    lookup = fn _ -> Application.get_env(:gettime, :default_db_timezone, "UTC") end

    [
      {"Application.get_env/3 alone", utc, each(lookup), @baseline},
      {"convert/3, a random zone each time", anywhere, each(convert), @baseline}
    ] ++
      for format <- ["%FT%T.%f%:z", @text_format] do
        {"convert/3, `#{format}`", utc, each(&Gettime.convert!(&1, @zone, format)), @baseline}
      end
  end

  defp peers(seconds, utc) do
    # These take long enough that a tenth of the items will do.
    few = Enum.take(utc, 1000)

    by = fn database ->
      each(&(&1 |> DateTime.shift_zone!(@zone, database) |> Calendar.strftime(@format)))
    end

    timex = each(&(&1 |> Timex.to_datetime(@zone) |> Timex.format!(@format, :strftime)))

    [
      {"the limit: the result list alone", seconds, &Bench.Yardstick.result_list/1, @baseline},
      {"chrono-tz in a plain batch NIF", seconds, &Bench.Yardstick.chrono_tz(&1, @zone, @format),
       @baseline}
    ] ++
      peer(Tz, {"tz, then strftime", utc, by.(Tz.TimeZoneDatabase), @baseline}) ++
      peer(Tzdata, {"tzdata, then strftime", few, by.(Tzdata.TimeZoneDatabase), @baseline}) ++
      peer(
        GettimeOriginal,
        {"gettime 0.1.0", few, each(&GettimeOriginal.convert(&1, @zone, @format)), @baseline}
      ) ++
      peer(Timex, {"Timex", few, timex, @baseline})
  end

  defp others(utc, local) do
    copies = &List.duplicate(&1, 10_000)
    shift = fn database -> each(&DateTime.shift_zone(&1, @zone, database)) end
    rows = Enum.zip_with(local, Enum.reverse(local), &%{id: 1, inserted_at: &1, updated_at: &2})

    by_row =
      each(
        &%{
          &1
          | inserted_at: Calendar.strftime(&1.inserted_at, @format),
            updated_at: Calendar.strftime(&1.updated_at, @format)
        }
      )

    compiled = Gettime.Format.compile!(@text_format)
    datix = if Code.ensure_loaded?(Datix), do: Datix.compile!(@text_format)
    clock = [now: @now, timezone: @zone]

    peer(Tz, {"shift_zone/3 on tz", utc, shift.(Tz.TimeZoneDatabase), nil}) ++
      [{"shift_zone/3 on Gettime", utc, shift.(Gettime.TimeZoneDatabase), "shift_zone/3 on tz"}] ++
      peer(
        DateTimeParser,
        {"DateTimeParser", Enum.take(copies.(@text), 1000), each(&DateTimeParser.parse!/1), nil}
      ) ++
      [{"parse/2", copies.(@text), each(&Gettime.parse!/1), "DateTimeParser"}] ++
      peer(
        Datix,
        {"Datix, compiled", copies.(@text), each(&Datix.NaiveDateTime.parse!(&1, datix)), nil}
      ) ++
      [
        {"Format.parse/3, compiled", copies.(@text), each(&Gettime.Format.parse!(&1, compiled)),
         "Datix, compiled"},
        {"Phrase.parse/2", copies.("next fri at 5:10pm"), each(&Gettime.Phrase.parse!(&1, clock)),
         @baseline},
        {"DateMath.from/2", copies.("now-7d/d"), each(&Gettime.DateMath.from!(&1, clock)),
         @baseline},
        {"convert/4, medium German style", utc,
         each(&Gettime.convert!(&1, @zone, {:datetime, :medium}, locale: "de")), @baseline},
        {"convert/4, German skeleton of the same text", utc,
         each(&Gettime.convert!(&1, @zone, {:skeleton, "yMMddjms"}, locale: "de")),
         "convert/4, medium German style"},
        {"convert/4, long German style", utc,
         each(&Gettime.convert!(&1, @zone, {:datetime, :long}, locale: "de")), @baseline},
        {"from_now/2, Russian", utc, each(&Gettime.from_now!(&1, now: @now, locale: "ru")),
         @baseline},
        {"two strftime calls a row", rows, by_row, nil},
        {"convert_fields/3, two fields", rows,
         &Gettime.convert_fields!(&1, [:inserted_at, :updated_at], timezone: @zone),
         "two strftime calls a row"}
      ]
  end

  defp each(fun), do: &Enum.map(&1, fun)
  defp peer(module, bench), do: if(Code.ensure_loaded?(module), do: [bench], else: [])

  defp start_peers do
    if Code.ensure_loaded?(Tzdata) do
      Application.load(:tzdata)
      Application.put_env(:tzdata, :autoupdate, :disabled)
      {:ok, _} = Application.ensure_all_started(:tzdata)
      Calendar.put_time_zone_database(Tzdata.TimeZoneDatabase)
    end

    if Code.ensure_loaded?(Timex), do: {:ok, _} = Application.ensure_all_started(:gettext)
  end

  # A fast wrong answer is no result.
  defp check(cases, expected) do
    for {name, items, fun, _} <- cases do
      texts = with list when is_list(list) <- fun.(items), do: {:ok, Keyword.values(list)}
      if texts != {:ok, expected}, do: raise("#{name} differs from Calendar.strftime/2")
    end
  end

  defp report(cases) do
    times = cases |> Enum.map(&Tuple.delete_at(&1, 3)) |> Bench.Measure.run()
    IO.puts("| Call | ns per item | Times as fast | as |\n| --- | ---: | ---: | --- |")

    for {name, _, _, versus} <- cases do
      versus = if versus && not is_map_key(times, versus), do: @baseline, else: versus
      ratio = if versus, do: :erlang.float_to_binary(times[versus] / times[name], decimals: 2)
      IO.puts("| #{name} | #{round(times[name])} | #{ratio} | #{versus} |")
    end
  end
end

Bench.main(System.argv())
