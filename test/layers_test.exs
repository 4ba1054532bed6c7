defmodule Gettime.LayersTest do
  use ExUnit.Case, async: true

  # Each module may use only those of earlier rows. docs/architecture.md shows the core's.
  @layers [
    gettime_core: [
      ~w(error),
      ~w(civil cache),
      ~w(zone locale),
      ~w(arithmetic context),
      ~w(lex),
      ~w(syntax),
      ~w(evaluate),
      ~w(parse format),
      ~w(datemath from_now),
      ~w(convert),
      ~w(interval)
    ],
    gettime_nif: [
      ~w(raw budget),
      ~w(atoms thread),
      ~w(decode encode),
      ~w(call),
      ~w(register),
      ~w(context formats locales),
      ~w(convert parse dates durations intervals zones),
      ~w(batch custom html)
    ]
  ]

  for {crate, rows} <- @layers do
    test "#{crate}'s modules use only the layers below them" do
      ranks =
        for {row, rank} <- Enum.with_index(unquote(rows)),
            name <- row,
            into: %{},
            do: {name, rank}

      source = "native/#{unquote(crate)}/src/"

      uses =
        for path <- Path.wildcard(source <> "**/*.rs") -- [source <> "lib.rs"],
            module = path |> Path.relative_to(source) |> Path.split() |> hd() |> Path.rootname(),
            [names] <- captures(~r/\bcrate::(\w+|\{[^}]*\})/, File.read!(path)),
            [used] <- Regex.scan(~r/\w+/, names),
            used != module,
            uniq: true,
            do: {module, used}

      assert length(uses) > 20
      assert Enum.reject(uses, fn {a, b} -> Map.fetch!(ranks, a) > Map.fetch!(ranks, b) end) == []
    end
  end

  # A folder's mod.rs holds the type that its files build on, so only they are ordered.
  test "the files of a folder form no circle" do
    for folder <- Path.wildcard("native/*/src/**/mod.rs") |> Enum.map(&Path.dirname/1) do
      files = Path.wildcard(folder <> "/*.rs") -- [folder <> "/mod.rs", folder <> "/tests.rs"]
      graph = :digraph.new()
      Enum.each(files, &:digraph.add_vertex(graph, Path.basename(&1, ".rs")))

      owners =
        for [file, names] <- captures(~r/\buse (\w+)::([^;]*);/, File.read!(folder <> "/mod.rs")),
            [name] <- Regex.scan(~r/\w+/, names),
            into: %{},
            do: {name, file}

      for path <- files,
          [names] <- captures(~r/\bsuper::(\w+|\{[^}]*\})/, File.read!(path)),
          [name] <- Regex.scan(~r/\w+/, names),
          {user, used} = {Path.basename(path, ".rs"), Map.get(owners, name, name)},
          user != used,
          do: :digraph.add_edge(graph, user, used)

      assert {folder, :digraph_utils.cyclic_strong_components(graph)} == {folder, []}
    end
  end

  defp captures(regex, text), do: Regex.scan(regex, text, capture: :all_but_first)

  test "a file directly under lib/gettime is a public module" do
    hidden =
      Enum.filter(Path.wildcard("lib/gettime/*.ex"), &(File.read!(&1) =~ "@moduledoc false"))

    assert hidden == []
  end
end
