# mix run scripts/compare_intl.exs
#
# Prints each style and relative time that differs from Node's Intl. docs/locales.md explains the
# differences.
locales =
  ~w(ar bg cs da de en en-GB es fa fi fr he hi hu id it ja ko nb nl pl pt-BR ro ru sv th tr uk vi zh-CN)

zone = "America/New_York"
now = ~U[2024-01-15 19:05:09Z]
lengths = [:short, :medium, :long, :full]
units = [:second, :minute, :hour, :day, :week, :month, :year]

styles =
  for locale <- locales, parts <- [:date, :time, :datetime], length <- lengths do
    options = %{date: ["dateStyle"], time: ["timeStyle"], datetime: ["dateStyle", "timeStyle"]}
    options = Enum.map_join(options[parts], &"#{&1}: '#{length}', ")

    {:styles, "#{locale} #{parts} #{length}",
     Gettime.convert!(now, zone, {parts, length}, locale: locale),
     "new Intl.DateTimeFormat('#{locale}', {#{options}timeZone: '#{zone}'}).format(new Date('#{now}'))"}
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

cases = styles ++ relative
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

for {kind, all} <- [styles: styles, relative: relative] do
  same = length(all) - Enum.count(differing, &(&1 == kind))
  IO.puts("#{kind}: #{same} of #{length(all)} agree with Intl on CLDR #{cldr}")
end
