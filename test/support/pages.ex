# Each page becomes a module's documentation, which is what `doctest` reads in Elixir 1.14.
for path <- ["README.md" | Path.wildcard("docs/**/*.md")] do
  name = path |> Path.rootname() |> String.replace("-", "_") |> Macro.camelize()

  defmodule Module.concat(Gettime.Pages, name) do
    @external_resource path
    @moduledoc File.read!(path)
  end
end
