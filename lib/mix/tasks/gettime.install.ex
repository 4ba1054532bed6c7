defmodule Mix.Tasks.Gettime.Install do
  @shortdoc "Sets Gettime up in a Phoenix app"

  @moduledoc """
  Makes the edits of [the guide](phoenix.md) in a generated Phoenix app or umbrella: the plug, the
  hook, the import, the script, the zone database and the error messages.

      mix gettime.install [--dry-run]

  It shows each line that it changes, and changes nothing that is already there. Where it does not
  recognise a file, it prints the step to take by hand. `--dry-run` writes nothing.
  """

  use Mix.Task

  alias Mix.Tasks.Gettime.Install.Steps

  @impl true
  @spec run([String.t()]) :: :ok
  def run(args) do
    options =
      case OptionParser.parse!(args, strict: [dry_run: :boolean]) do
        {options, []} -> options
        {_options, _others} -> Mix.raise("Usage: mix gettime.install [--dry-run]")
      end

    roots = with [] <- Enum.filter(Path.wildcard("apps/*"), &(Steps.routers(&1) != [])), do: ["."]
    config = Enum.find(["config/config.exs", "../../config/config.exs"], &File.regular?/1)
    steps = Enum.flat_map(roots, &Steps.of_app/1) ++ Steps.of_config(config)

    case Enum.uniq(Enum.map(steps, &take(&1, options[:dry_run]))) do
      [:present] ->
        Mix.shell().info("Gettime is already set up.")

      _ ->
        Mix.shell().info(
          "Show a time in any template: <.time value={Gettime.now()} timezone={@timezone} />"
        )
    end
  end

  defp take({path, edit, by_hand}, dry_run?) do
    old = if path, do: File.read!(path)

    case old && edit.(String.replace(old, "\r\n", "\n")) do
      :present ->
        :present

      nil ->
        where = if path, do: " in #{Path.relative_to(path, ".")}"
        Mix.shell().info([:yellow, "* by hand#{where}: ", :reset, by_hand, "\n"])

      new ->
        new = if old =~ "\r\n", do: String.replace(new, "\n", "\r\n"), else: new

        Mix.shell().info([
          :green,
          "* changing ",
          :reset,
          Path.relative_to(path, "."),
          "\n",
          changes(old, new)
        ])

        unless dry_run?, do: File.write!(path, new)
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
