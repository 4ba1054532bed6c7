defmodule Mix.Tasks.Gettime.Timex.Names do
  @moduledoc false
  # The names of Timex's functions, as far as the guide has them.

  alias Mix.Tasks.Gettime.Timex.Tables

  @external_resource Tables.path()
  page = File.read!(Tables.path())
  with_recipe = for recipe <- Tables.recipes(page), do: hd(String.split(recipe.timex, "("))
  @names Map.from_keys(with_recipe ++ Map.keys(Tables.modules(page)), true)

  @spec function?(String.t(), atom) :: boolean
  def function?(module, function), do: is_map_key(@names, "#{module}.#{function}")
end
