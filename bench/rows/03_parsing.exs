defmodule Bench.Rows.Parsing do
  use Bench.Subject, title: "Parsing"

  def rows do
    layout = "%b %d, %Y %I:%M %p"
    compiled = Format.compile!(layout)
    datix = if Code.ensure_loaded?(Datix), do: Datix.compile!(layout)
    six_numbers = ~r/(\d+)\.(\d+)\.(\d+) (\d+):(\d+):(\d+)/

    [
      {"`parse`, ISO 8601", texts("%x %X"), &Gettime.parse/1,
       elixir: &NaiveDateTime.from_iso8601/1},
      {"`parse`, English", texts(layout), &Gettime.parse/1,
       date_time_parser: {:similar, &DateTimeParser.parse!/1},
       timex: &Timex.parse(&1, layout, :strftime)},
      {"`parse`, a full date in English", ["Monday, January 15, 2024 at 2:30 PM"],
       &Gettime.parse/1},
      {"`parse`, a full date in German", ["Montag, 15. Januar 2024 um 14:30"],
       &Gettime.parse(&1, locale: "de")},
      {"`parse`, a full date in Thai", ["วันจันทร์ที่ 15 มกราคม พ.ศ. 2567 เวลา 14:30"],
       &Gettime.parse(&1, locale: "th")},
      {"`parse`, a zone in words", ["15. Januar 2024 um 15:30 Mitteleuropäische Normalzeit"],
       &Gettime.parse(&1, locale: "de")},
      {"`parse`, a failure", ["not a date"], &Gettime.parse/1},
      {"`parse_batch`, 1,000 ISO texts", [texts("%Y-%m-%d %H:%M:%S")], &Gettime.parse_batch!/1,
       elixir: &Enum.map(&1, fn text -> NaiveDateTime.from_iso8601!(text) end)},
      {"`parse_batch`, 1,000 texts, day first", [texts("%d/%m/%Y %H:%M")],
       &Gettime.parse_batch!/1},
      {"`detect_date_order`, 2 texts", [["01/02/2024", "25/02/2024"]],
       &Gettime.detect_date_order/1},
      {"`detect_date_order`, 1,000 texts", [texts("%d/%m/%Y")], &Gettime.detect_date_order/1},
      {"`Format.parse`, compiled", texts(layout), &Format.parse(&1, compiled),
       timex: &Timex.parse(&1, layout, :strftime),
       datix: {:similar, &Datix.NaiveDateTime.parse!(&1, datix)}},
      {"`Format.strptime`", texts(layout), &Format.strptime(&1, layout),
       timex: {:similar, &Timex.parse(&1, layout, :strftime)}},
      {"`parse_dot_format`", texts("%Y.%m.%d %X"), &Gettime.parse_dot_format(&1, six_numbers)},
      {"`parse_dmy_format`", texts("%d.%m.%Y %X"), &Gettime.parse_dmy_format(&1, six_numbers)},
      {"`add_custom_format`, then removing it", [layout],
       &{Gettime.add_custom_format(:format, &1),
        Application.delete_env(:gettime, :custom_input_formats)}},
      {"`Phrase.parse`", ["next fri at 5:10pm"], &Phrase.parse(&1, clock())},
      {"`Phrase.parse`, French", ["demain à 9h"], &Phrase.parse(&1, [locale: "fr"] ++ clock())},
      {"`Phrase.parse`, Chinese", ["明天早上9点"], &Phrase.parse(&1, [locale: "zh"] ++ clock())},
      {"`Phrase.find`, a sentence", ["Call the bank tomorrow at 9"], &Phrase.find(&1, clock())},
      {"`Phrase.find`, 32 kB of prose", [String.duplicate(File.read!("LICENSE"), 30)],
       &Phrase.find(&1, clock())},
      {"`DateMath.from`", ["now-7d/d"], &DateMath.from(&1, clock())},
      {"`DateMath.to`", ["now-7d/d"], &DateMath.to(&1, clock())},
      {"`DateMath.range`", ["now-1M/M"], &DateMath.range(&1, &1, clock())}
    ]
  end
end
