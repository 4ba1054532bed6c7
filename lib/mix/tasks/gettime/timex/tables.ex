defmodule Mix.Tasks.Gettime.Timex.Tables do
  @moduledoc false
  # The tables of the Timex guide, which the task and the tests both use.

  @type recipe :: %{
          timex: String.t(),
          write: String.t(),
          result: String.t() | nil,
          warnings: [String.t()]
        }

  @spec path() :: Path.t()
  def path, do: Path.expand("../../../../../docs/migrating/timex.md", __DIR__)

  @doc "The code that binds the recipes' variables."
  @spec setup(String.t()) :: String.t()
  def setup(page), do: ~r/```elixir\n(.*?)```/s |> Regex.run(page) |> List.last()

  @doc "A result that is not code is `nil`."
  @spec recipes(String.t()) :: [recipe]
  def recipes(page) do
    for ["`" <> _ = timex, write, result, warnings] <- rows(page),
        do: %{
          timex: code(timex),
          write: code(write),
          result: code(result),
          warnings: String.split(warnings, ", ", trim: true)
        }
  end

  @doc "What replaces each module, type or function that has no recipe."
  @spec modules(String.t()) :: %{String.t() => String.t()}
  def modules(page) do
    for ["`" <> _ = names, text] <- rows(page),
        name <- String.split(names, ", "),
        into: %{},
        do: {code(name), plain(text)}
  end

  @spec warnings(String.t()) :: %{String.t() => String.t()}
  def warnings(page) do
    for [<<first, _::binary>> = name, text] when first in ?a..?z <- rows(page),
        into: %{},
        do: {name, plain(text)}
  end

  defp rows(page) do
    for "|" <> line <- String.split(page, ["\r\n", "\n"]),
        do: line |> String.split("|") |> Enum.drop(-1) |> Enum.map(&String.trim/1)
  end

  defp code("`" <> rest), do: String.trim_trailing(rest, "`")
  defp code(_words), do: nil

  defp plain(text),
    do: text |> String.replace(~r/\[([^\]]+)\]\([^)]+\)/, "\\1") |> String.replace("`t:", "`")
end
