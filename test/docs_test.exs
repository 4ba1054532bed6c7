defmodule Gettime.DocsTest do
  use ExUnit.Case, async: true

  {:ok, modules} = :application.get_key(:gettime, :modules)
  for module <- modules, do: doctest(module)

  test "every page is among the modules that are doctested" do
    {:ok, modules} = :application.get_key(:gettime, :modules)
    pages = Enum.filter(modules, &String.starts_with?(inspect(&1), "Gettime.Pages."))
    assert length(pages) == length(["README.md" | Path.wildcard("docs/**/*.md")])
  end
end
