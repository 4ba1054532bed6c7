# mix run bench/find.exs [FILE]
#
# Times Gettime.Phrase.find/2 on a file's prose and on one sentence, beside chrono if Node finds
# chrono-node, such as through NODE_PATH. docs/phrases.md has the figures.
Code.require_file("support/measure.exs", __DIR__)

defmodule Bench.Find do
  @moduledoc false

  @chrono """
  const chrono = require("chrono-node"), text = process.argv[1], turns = []
  const passes = Math.ceil(50000 / text.length)
  for (let turn = 0; turn < 51; turn++) {
    const start = process.hrtime.bigint()
    for (let pass = 0; pass < passes; pass++) chrono.parse(text)
    turns.push(Number(process.hrtime.bigint() - start) / passes)
  }
  console.log(Math.round(turns.sort((a, b) => a - b)[25]))
  """

  def main(arguments) do
    prose = arguments |> List.first("LICENSE") |> File.read!() |> String.slice(0, 100_000)
    texts = [{"prose", prose}, {"a sentence", "Call the bank tomorrow at 9"}]
    find = fn texts -> Enum.map(texts, &Gettime.Phrase.find!/1) end

    times =
      Bench.Measure.run(for {name, text} <- texts, do: {name, List.duplicate(text, 20), find})

    IO.puts(
      "| Text | Bytes | µs | MB a second | chrono, µs |\n| --- | ---: | ---: | ---: | ---: |"
    )

    for {name, text} <- texts do
      figures = [times[name] / 1000, byte_size(text) * 1000 / times[name], chrono(text)]

      IO.puts(
        "| #{name} | #{byte_size(text)} | #{Enum.map_join(figures, " | ", &(&1 && Float.round(&1, 1)))} |"
      )
    end
  end

  defp chrono(text) do
    with node when node != nil <- System.find_executable("node"),
         {out, 0} <- System.cmd(node, ["-e", @chrono, "--", text], stderr_to_stdout: true) do
      String.to_integer(String.trim(out)) / 1000
    else
      _absent -> nil
    end
  end
end

Bench.Find.main(System.argv())
