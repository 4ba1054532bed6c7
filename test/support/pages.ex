defmodule Gettime.Pages do
  @moduledoc false
  # Each page becomes a module's documentation, which is what `doctest` reads in Elixir 1.14.

  @paths ["README.md" | Path.wildcard("docs/**/*.md")]

  def __mix_recompile__?, do: @paths != ["README.md" | Path.wildcard("docs/**/*.md")]

  for path <- @paths do
    name = path |> Path.rootname() |> String.replace("-", "_") |> Macro.camelize()

    defmodule Module.concat(__MODULE__, name) do
      @external_resource path
      @moduledoc File.read!(path)
    end
  end
end
