defmodule Mix.Tasks.Gettime.Timex do
  @shortdoc "Lists or rewrites a project's Timex calls"

  @moduledoc """
  Lists each use of Timex in a project by file and line, with its replacement and any warning from
  [the migration guide](timex.md). Without `--write` it changes nothing.

      mix gettime.timex [--write] [PATH...]

  `--write` rewrites each call whose replacement returns the same wherever Timex is right, and lists
  the uses that are left. It keeps comments, and formats a file that was formatted before. Commit
  your work first. The guide says [what it assumes](timex.md#rewriting).

  A replacement has the call's own arguments, but a long or unknown one keeps its name from the guide.

  Without a path it takes the whole project but `deps`, `_build` and `node_modules`.

  It follows aliases, imports, `use Timex`, pipes, captures and delegates, in Elixir files and their
  doctests, and in EEx and HEEx files and sigils. It ends with what it could not parse. It cannot see a call on a
  module that is in a variable, but lists the place where that module is named.
  """

  use Mix.Task

  alias Mix.Tasks.Gettime.Source
  alias Mix.Tasks.Gettime.Timex.{Guide, Rewriter, Scanner}

  @extensions ~w(.ex .exs .eex .heex .leex)
  @skipped ~w(deps _build node_modules)

  @impl true
  @spec run([String.t()]) :: :ok
  def run(args) do
    {options, paths} = OptionParser.parse!(args, strict: [write: :boolean])
    for path <- paths, not File.exists?(path), do: Mix.raise("#{path} does not exist")

    files =
      for path <- Enum.flat_map(if(paths == [], do: ["."], else: paths), &files/1),
          uniq: true,
          do: {Path.relative_to(path, "."), Source.read(path)}

    if options[:write], do: write(files), else: list(files)
  end

  defp write(files) do
    {before, _failures} = Scanner.scan(files)

    rewritten =
      for {{path, old}, {path, new}} <- Enum.zip(files, Rewriter.rewrite(files)),
          do: {path, if(new == old, do: old, else: Source.format(path, old, new))}

    changed = rewritten -- files

    for {path, text} <- changed do
      Source.write!(path, text)
      Mix.shell().info([:green, "* changing ", :reset, path])
    end

    {left, _failures} = Scanner.scan(rewritten)
    list(rewritten)

    # The notes that no call is left to carry.
    notes =
      for use <- before,
          [%{safe?: true} = recipe] <- [Guide.recipes(use)],
          name <- recipe.warnings,
          do: {name, use}

    for {name, uses} <- Enum.group_by(notes, &elem(&1, 0), &elem(&1, 1)) do
      paths = uses |> Enum.map(& &1.path) |> Enum.uniq() |> Enum.join(", ")
      Mix.shell().info("Note (#{name}) for #{paths}: #{Guide.warning(name)}")
    end

    Mix.shell().info(
      "Rewritten: #{length(before) - length(left)}. Left: #{length(left)}. Files changed: #{length(changed)}."
    )
  end

  defp list(files) do
    {uses, failures} = Scanner.scan(files)
    advised = Enum.map(uses, &{&1, Guide.advice(&1)})

    Enum.each(advised, &report/1)
    explain(advised)

    for {path, line, cause} <- failures,
        do: Mix.shell().info("Could not parse #{path}:#{line}: #{cause}")

    Mix.shell().info(
      "Uses of Timex: #{length(uses)}. With a replacement: #{Enum.count(uses, &(Guide.recipes(&1) != []))}. " <>
        "Places that could not be parsed: #{length(failures)}."
    )
  end

  defp files(path) do
    case File.ls(path) do
      {:ok, names} ->
        for name <- Enum.sort(names),
            name not in @skipped,
            not String.starts_with?(name, "."),
            inner = Path.join(path, name),
            not match?({:ok, _}, File.read_link(inner)),
            file <- files(inner),
            do: file

      {:error, _} ->
        if Path.extname(path) in @extensions, do: [path], else: []
    end
  end

  defp report({use, advice}) do
    lines = for {text, _warnings} <- advice, do: "\n    #{text}"
    lines = if lines == [], do: "\n    No replacement is known.", else: lines

    warnings =
      for name <- warnings(advice), do: "\n    Warning (#{name}): #{Guide.first_sentence(name)}"

    Mix.shell().info("#{use.path}:#{use.line}: #{Guide.name(use)}#{lines}#{warnings}\n")
  end

  defp explain(advised) do
    names = advised |> Enum.flat_map(&warnings(elem(&1, 1))) |> Enum.uniq()
    for name <- names, do: Mix.shell().info("#{name}: #{Guide.warning(name)}\n")
  end

  defp warnings(advice), do: advice |> Enum.flat_map(&elem(&1, 1)) |> Enum.uniq()
end
