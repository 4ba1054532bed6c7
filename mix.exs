# The compiler runs before lib/ is built, so it cannot live there.
Code.require_file("mix/compile_nif.exs", __DIR__)

defmodule Gettime.MixProject do
  use Mix.Project

  @version "0.5.0"
  # Under another name, an app depends on it as {:gettime, "~> 0.4", hex: :that_name}.
  @package "gettime"

  def project do
    [
      app: :gettime,
      version: @version,
      elixir: "~> 1.14",
      compilers: [:gettime_nif | Mix.compilers()],
      elixirc_paths: if(Mix.env() == :test, do: ["lib", "test/support"], else: ["lib"]),
      deps: [],
      # The integration tests, the example and the benchmark find other libraries on ERL_LIBS.
      prune_code_paths: false,
      name: "Gettime",
      description: "Shows any timestamp in the user's time zone, format and language.",
      package: package(),
      docs: docs(),
      aliases: ["hex.publish": &publish/1]
    ]
  end

  def application do
    [mod: {Gettime.Boundary.Application, []}, extra_applications: [:logger]]
  end

  defp package do
    [
      name: @package,
      licenses: ["MIT"],
      links: %{},
      files:
        ~w(lib mix priv/gettext priv/static docs mix.exs README.md CHANGELOG.md LICENSE) ++
          [Mix.Gettime.Shipped.folder() | Mix.Gettime.Sources.paths()]
    ]
  end

  # ExDoc is no dependency, so that a checkout needs nothing from Hex.
  defp publish(args) do
    if Mix.Task.get("docs") || Enum.any?(args, &(&1 in ~w(package docs --revert))) do
      Mix.Task.run("hex.publish", args)
    else
      Mix.shell().info("ExDoc is not installed, so the package goes without its HTML docs.")
      Mix.Task.run("hex.publish", ["package" | args])
    end
  end

  defp docs do
    [
      main: "readme",
      extras: ["README.md", "CHANGELOG.md" | Path.wildcard("docs/**/*.md")],
      assets: %{"docs/images" => "images"},
      groups_for_extras: [Migrating: ~r"docs/migrating", Guides: ~r"docs/"],
      groups_for_modules: [
        "Parsing and formatting": [
          Gettime.Converter,
          Gettime.Format,
          Gettime.Phrase,
          Gettime.Match,
          Gettime.DateMath
        ],
        Arithmetic: [
          Gettime.Dates,
          Gettime.Duration,
          Gettime.Interval,
          Gettime.Schedule,
          Gettime.WorkingHours
        ],
        Zones: [Gettime.Zones, Gettime.TimeZoneDatabase],
        "Phoenix and Ecto": [
          Gettime.Plug,
          Gettime.LiveView,
          Gettime.Components,
          Gettime.HTML,
          Gettime.Ecto,
          Gettime.Query,
          Gettime.Ecto.Interval,
          Gettime.Ecto.Schedule,
          Gettime.Ecto.TimeZone
        ],
        Testing: [Gettime.Test],
        Extending: [Gettime.Convertible, Gettime.Parser, Gettime.Format.Syntax]
      ]
    ]
  end
end
