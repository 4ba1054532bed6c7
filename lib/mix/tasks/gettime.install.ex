defmodule Mix.Tasks.Gettime.Install do
  @shortdoc "Sets Gettime up in a Phoenix app"

  @moduledoc """
  Makes the edits of [the guide](phoenix.md) in a generated Phoenix app or umbrella: the plug, the
  hook, the import, the script, the zone database and the error messages.

      mix gettime.install [--dry-run]

  It shows each line that it changes, and changes nothing that is already there. Where it does not
  recognise a file, or the result would not parse, it prints the step to take by hand.
  `--dry-run` writes nothing.

  An app without HTML gets only the zone database and the error messages. In an umbrella, Gettime
  must be a dependency of the web app, or of an app that it depends on.
  """

  use Mix.Task

  alias Mix.Tasks.Gettime.Install.Steps
  alias Mix.Tasks.Gettime.Source

  @example "<.time value={Gettime.now()} timezone={@timezone} />"

  @impl true
  @spec run([String.t()]) :: :ok
  def run(args) do
    options =
      case OptionParser.parse!(args, strict: [dry_run: :boolean]) do
        {options, []} -> options
        {_options, _others} -> Mix.raise("Usage: mix gettime.install [--dry-run]")
      end

    case Enum.uniq(Enum.map(Steps.all(), &take(&1, options[:dry_run]))) do
      [:present] -> Mix.shell().info("Gettime is already set up.")
      _ -> Mix.shell().info("Show a time on a page: #{@example}")
    end
  end

  defp take({path, edit, by_hand}, dry_run?) do
    old = path && Source.read(path)
    name = path && Path.relative_to(path, ".")

    new = old && edit.(old)

    case if(is_binary(new) and not Source.writable?(path, new), do: nil, else: new) do
      :present ->
        :present

      nil ->
        Mix.shell().info([:yellow, "* by hand#{name && " in #{name}"}: ", :reset, by_hand, "\n"])

      new ->
        Mix.shell().info([:green, "* changing ", :reset, name, "\n", changes(old, new)])
        unless dry_run?, do: Source.write!(path, new)
    end
  end

  defp changes(old, new) do
    for {kind, lines} <- List.myers_difference(String.split(old, "\n"), String.split(new, "\n")),
        kind != :eq,
        line <- lines,
        String.trim(line) != "",
        do: [if(kind == :ins, do: "  + ", else: "  - "), String.trim(line), "\n"]
  end
end
