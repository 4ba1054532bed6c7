defmodule Gettime.Pages do
  @moduledoc false
  # Each page becomes a module's documentation, which is what `doctest` reads in Elixir 1.14.

  alias Mix.Tasks.Gettime.Timex.Tables

  @paths ["README.md" | Path.wildcard("docs/**/*.md")]

  def __mix_recompile__?, do: @paths != ["README.md" | Path.wildcard("docs/**/*.md")]

  for path <- @paths do
    name = path |> Path.rootname() |> String.replace("-", "_") |> Macro.camelize()

    defmodule Module.concat(__MODULE__, name) do
      @external_resource path
      page = File.read!(path)

      # Each recipe in the Timex guide's tables is an example too. Its result is as `inspect` shows it.
      recipes =
        for %{write: write, result: "" <> result} <-
              if(path =~ "timex", do: Tables.recipes(page), else: []) do
          code = inspect(Tables.setup(page) <> write)

          "\n    iex> inspect(elem(Code.eval_string(#{code}), 0), width: :infinity)\n    #{inspect(result)}\n"
        end

      @moduledoc IO.iodata_to_binary([page | recipes])
    end
  end
end
