# mix run scripts/compare_intl.exs
#
# Prints each style, skeleton, interval and relative time that differs from Node's Intl.
# docs/locales.md and docs/formats.md explain the differences.
locales =
  ~w(ar bg cs da de en en-GB es fa fi fr he hi hu id it ja ko nb nl pl pt-BR ro ru sv th tr uk vi zh-CN)

zone = "America/New_York"
now = ~U[2024-01-15 19:05:09Z]
lengths = [:short, :medium, :long, :full]
units = [:second, :minute, :hour, :day, :week, :month, :year]

widths = [nil, "numeric", "2-digit", "short", "long", "narrow"]

# Intl's options for a style or a skeleton.
intl = fn
  {:skeleton, letters} ->
    for [run] <- Regex.scan(~r/(.)\1*/, letters, capture: :first), into: "" do
      number = Enum.at(widths, byte_size(run))
      name = Enum.at(widths, max(byte_size(run), 3))

      case String.first(run) do
        "G" -> "era: '#{name}', "
        "y" -> "year: '#{number}', "
        "M" -> "month: '#{number}', "
        "d" -> "day: '#{number}', "
        "E" -> "weekday: '#{name}', "
        "j" -> "hour: '#{number}', "
        "H" -> "hour: '#{number}', hourCycle: 'h23', "
        "m" -> "minute: '2-digit', "
        "s" -> "second: '2-digit', "
        "z" -> "timeZoneName: '#{name}', "
      end
    end

  {parts, length} ->
    options = %{date: ["dateStyle"], time: ["timeStyle"], datetime: ["dateStyle", "timeStyle"]}
    Enum.map_join(options[parts], &"#{&1}: '#{length}', ")
end

formatter = &"new Intl.DateTimeFormat('#{&1}', {#{intl.(&2)}timeZone: '#{zone}'})"

print = fn kind, formats, at ->
  for locale <- locales, format <- formats do
    {kind, "#{locale} #{inspect(format)}", Gettime.convert!(at, zone, format, locale: locale),
     "#{formatter.(locale, format)}.format(new Date('#{at}'))"}
  end
end

styles = print.(:styles, for(p <- [:date, :time, :datetime], l <- lengths, do: {p, l}), now)

letters =
  ~w(y yM yMMM yMMMM yMd yMMdd yyMd yMMMd yMMMMd yMMMEd yMMMMEEEEd GyMMMd MMMM Md MMMd MMMMd MMMEd) ++
    ~w(MMMMEEEEd d Ed EEEE j jm jms Hm jmz Ejm MMMdjm yMdjm yMMMdjm yMMMMdjm yMMMMEEEEdjmszzzz)

skeletons =
  Enum.flat_map([now, ~U[2024-07-04 13:05:09Z]], fn at ->
    print.(:skeletons, Enum.map(letters, &{:skeleton, &1}), at)
  end)

formats =
  Enum.map(~w(yMMMd yMMMMd MMMd yMd yMMM yMMMEd jm yMMMdjm), &{:skeleton, &1}) ++
    [date: :short, date: :medium, date: :long, date: :full, time: :short, datetime: :medium]

intervals =
  for locale <- locales,
      format <- formats,
      shift <- [minutes: 20, hours: 2, days: 3, months: 2, years: 1] do
    until = Gettime.Dates.shift(now, [shift])
    interval = Gettime.Interval.new!(now, until, timezone: zone)

    {:intervals, "#{locale} #{inspect(format)} #{inspect(shift)}",
     Gettime.Interval.format!(interval, format, locale: locale),
     "#{formatter.(locale, format)}.formatRange(new Date('#{now}'), new Date('#{until}'))"}
  end

relative =
  for locale <- locales,
      width <- [:long, :short, :narrow],
      unit <- units,
      count <- [-21, -11, -5, -2, -1, 1, 2, 3, 100],
      {by, numeric} <- [elapsed: "always", calendar: "auto"],
      by == :elapsed or unit in [:day, :week, :month, :year] do
    options = [now: now, locale: locale, width: width, unit: unit, by: by]

    {:relative, "#{locale} #{width} #{count} #{unit} #{by}",
     Gettime.from_now!(Gettime.Dates.shift(now, [{unit, count}]), options),
     "new Intl.RelativeTimeFormat('#{locale}', {style: '#{width}', numeric: '#{numeric}'}).format(#{count}, '#{unit}')"}
  end

cases = styles ++ skeletons ++ intervals ++ relative
path = Path.join(System.tmp_dir!(), "gettime_intl_#{System.pid()}.js")

File.write!(path, [
  "console.log(process.versions.cldr)\n" | Enum.map(cases, &"console.log(#{elem(&1, 3)})\n")
])

{output, 0} = System.cmd("node", [path])
File.rm!(path)
[cldr | theirs] = String.split(output, "\n")

# V8 prints CLDR's narrow no-break space as a plain one.
plain = &String.replace(&1, "\u202F", " ")

differing =
  for {{kind, name, ours, _}, intl} <- Enum.zip(cases, theirs), plain.(ours) != plain.(intl) do
    IO.puts("#{name}: #{inspect(ours)}, Intl #{inspect(intl)}")
    kind
  end

for {kind, all} <- [
      styles: styles,
      skeletons: skeletons,
      intervals: intervals,
      relative: relative
    ] do
  same = length(all) - Enum.count(differing, &(&1 == kind))
  IO.puts("#{kind}: #{same} of #{length(all)} agree with Intl on CLDR #{cldr}")
end
