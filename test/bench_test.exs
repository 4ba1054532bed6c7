defmodule Gettime.BenchTest do
  use ExUnit.Case, async: true

  # The rows are read and not run, so this needs no peer and no framework.
  test "every documented function has a row in bench/rows" do
    timed = Enum.flat_map(Path.wildcard("bench/rows/*.exs"), &timed(File.read!(&1)))
    documented = documented()
    assert "Dates.shift" in documented
    assert documented -- timed == []
  end

  test "only a row's own call counts, and not its name, its inputs or its peers" do
    source = ~S|[{"`Zones.local`", [Dates.set(1)], &Gettime.Dates.shift!(&1), tz: &Dates.diff/1}]|
    assert timed(source) == ["Dates.shift"]
  end

  defp documented do
    for module <- Application.spec(:gettime, :modules),
        {:docs_v1, _, _, _, %{}, _, entries} <- [Code.fetch_docs(module)],
        # A protocol's functions are the app's to write.
        not function_exported?(Code.ensure_loaded!(module), :__protocol__, 1),
        {{kind, name, _arity}, _, _, %{}, _} when kind in [:function, :macro] <- entries,
        uniq: true,
        do: short("#{inspect(module)}.#{name}")
  end

  defp timed(source) do
    for {:{}, _, [name, _inputs, call | _]} when is_binary(name) <-
          Macro.prewalker(Code.string_to_quoted!(source)),
        [function] <- Regex.scan(~r/\b(?:[A-Z]\w*\.)+[a-z]\w*\??/, Macro.to_string(call)),
        do: short(function)
  end

  # As the rows' aliases have it, and with a `!` variant as its plain one.
  defp short(function),
    do: function |> String.replace(~r/^Gettime\.(?=[A-Z])/, "") |> String.trim_trailing("!")
end
