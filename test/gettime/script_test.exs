defmodule Gettime.ScriptTest do
  use ExUnit.Case, async: true

  # Phoenix puts the build folder on esbuild's NODE_PATH. A path dependency is not in deps/.
  test "the guide's import is in the build folder, and has the names that it asks for" do
    [_, names, path] = Regex.run(~r/^import {(.*)} from "(.*)"$/m, File.read!("docs/phoenix.md"))
    script = File.read!(Path.join(Mix.Project.build_path(), path))
    for name <- String.split(names, ", "), do: assert(script =~ "export function #{name}(")
  end
end
