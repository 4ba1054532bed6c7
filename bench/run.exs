# mix run bench/run.exs [--write] [--yardstick] [WORD...]
#
# Times the rows of bench/rows, and prints a Markdown table. docs/performance.md has the method.
for name <- ~w(subject inputs measure report yardstick),
    do: Code.require_file("support/#{name}.exs", __DIR__)

{flags, words} =
  OptionParser.parse!(System.argv(), strict: [write: :boolean, yardstick: :boolean])

if flags[:write] && words != [],
  do: Mix.raise("--write replaces the whole table, so it takes no words")

Bench.Measure.start_peers()
if flags[:yardstick], do: Bench.Yardstick.load()

subjects =
  for {title, rows} <- Bench.Subject.load_all(),
      chosen =
        Enum.filter(rows, &(words == [] or String.contains?("#{title}: #{&1.name}", words))),
      chosen != [],
      do: {title, chosen}

if subjects == [], do: Mix.raise("No row has one of #{inspect(words)} in its subject or name")

table =
  subjects
  |> Bench.Report.lines(&Bench.Measure.run/1)
  |> Enum.map(&tap(&1, fn line -> IO.puts(line) end))

if flags[:write], do: Bench.Report.write(table, Path.expand("../docs/performance.md", __DIR__))
