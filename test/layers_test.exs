defmodule Gettime.LayersTest do
  use ExUnit.Case, async: true

  # Each module may use only those of earlier rows. docs/architecture.md shows the core's.
  @layers [
    gettime_core: [
      ~w(error),
      ~w(civil cache),
      ~w(zone locale),
      ~w(arithmetic text),
      ~w(format),
      ~w(phrase datemath from_now),
      ~w(interval convert)
    ],
    gettime_nif: [
      ~w(raw budget locales),
      ~w(atoms thread),
      ~w(decode encode),
      ~w(options),
      ~w(call),
      ~w(formats),
      ~w(convert parse dates durations zones),
      ~w(batch custom),
      ~w(intervals)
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
            [names] <-
              Regex.scan(~r/\bcrate::(\w+|\{[^}]*\})/, File.read!(path), capture: :all_but_first),
            [used] <- Regex.scan(~r/\w+/, names),
            used != module,
            uniq: true,
            do: {module, used}

      assert length(uses) > 20
      assert Enum.reject(uses, fn {a, b} -> Map.fetch!(ranks, a) > Map.fetch!(ranks, b) end) == []
    end
  end

  test "a file directly under lib/gettime is a public module" do
    hidden =
      Enum.filter(Path.wildcard("lib/gettime/*.ex"), &(File.read!(&1) =~ "@moduledoc false"))

    assert hidden == []
  end
end
