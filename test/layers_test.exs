defmodule Gettime.LayersTest do
  use ExUnit.Case, async: true

  # Each module may use only those of earlier rows. docs/architecture.md shows the core's.
  @layers [
    gettime_core: [
      ~w(error),
      ~w(civil cache),
      ~w(zone locale),
      ~w(arithmetic context),
      ~w(lex operand),
      ~w(syntax),
      ~w(evaluate),
      ~w(parse format),
      ~w(datemath duration_text from_now recent schedule zone_picker),
      ~w(column convert),
      ~w(interval),
      ~w(find working_hours)
    ],
    gettime_nif: [
      ~w(raw budget),
      ~w(atoms thread),
      ~w(decode encode),
      ~w(call),
      ~w(register),
      ~w(clock context formats locales schedule_words),
      ~w(convert parse dates durations intervals schedules zones),
      ~w(column),
      ~w(batch custom find html working_hours)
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

  test "the files of a folder form no circle" do
    for root <- Path.wildcard("native/*/src/**/mod.rs"), folder = Path.dirname(root) do
      graph = :digraph.new()
      names = Enum.map(File.ls!(folder), &Path.rootname/1) -- ["tests"]
      Enum.each(names, &:digraph.add_vertex(graph, &1))
      source = File.read!(root)

      owners =
        for [file, items] <- captures(~r/\buse (\w+)::([^;]*);/, source),
            [item] <- Regex.scan(~r/\w+/, items),
            file in names,
            into: Map.new(names, &{&1, &1}),
            do: {item, file}

      # What mod.rs only hands on is no use of its own.
      code = String.replace(source, ~r/\/\/.*|pub\S* use [^;]*;|mod \w+;/, "")

      for [item] <- captures(~r/(?<![\w.:])(\w+::|[A-Z]\w*)/, code),
          used = owners[String.trim_trailing(item, ":")],
          do: :digraph.add_edge(graph, "mod", used)

      for user <- names -- ["mod"],
          {:ok, text} <- [File.read("#{folder}/#{user}.rs")],
          [items] <- captures(~r/\bsuper::(\w+|\{[^}]*\})/, text),
          [item] <- Regex.scan(~r/\w+/, items),
          used = Map.get(owners, item, "mod"),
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
