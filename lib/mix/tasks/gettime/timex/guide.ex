defmodule Mix.Tasks.Gettime.Timex.Guide do
  @moduledoc false
  # Finds the guide's recipes for a use of Timex, and fills in the use's own arguments.

  alias Mix.Tasks.Gettime.Timex.Tables

  @type use :: %{
          path: Path.t(),
          line: pos_integer,
          module: String.t(),
          function: atom | nil,
          args: [Macro.t()] | nil
        }

  @external_resource Tables.path()
  page = File.read!(Tables.path())
  @modules Tables.modules(page)
  @warnings Tables.warnings(page)

  @recipes page
           |> Tables.recipes()
           |> Enum.map(fn %{timex: timex, write: write, warnings: warnings} ->
             {{:., _, [module, function]}, _, params} = Code.string_to_quoted!(timex)

             {{Macro.to_string(module), function},
              {params, Code.string_to_quoted!(write), warnings}}
           end)
           |> Enum.group_by(&elem(&1, 0), &elem(&1, 1))

  @aliased [:Dates, :Duration, :Format, :Interval]
  # A longer argument would hide the recipe.
  @max_argument_bytes 48

  @spec function?(String.t(), atom) :: boolean
  def function?(module, function),
    do: is_map_key(@recipes, {module, function}) or is_map_key(@modules, "#{module}.#{function}")

  @spec name(use) :: String.t()
  def name(%{module: module, function: nil}), do: module

  def name(%{module: module, function: function, args: args}),
    do: "#{module}.#{function}/#{length(args)}"

  @doc "Each replacement that could fit, with the names of its warnings."
  @spec advice(use) :: [{String.t(), [String.t()]}]
  def advice(%{module: module, function: function, args: args} = use) do
    case @recipes[{module, function}] do
      nil ->
        for text <- List.wrap(in_words(use)), do: {text, []}

      recipes ->
        for {bound, write, warnings} <- fitting(recipes, args), do: {fill(write, bound), warnings}
    end
  end

  @spec warning(String.t()) :: String.t()
  def warning(name), do: Map.fetch!(@warnings, name)

  @spec first_sentence(String.t()) :: String.t()
  def first_sentence(name), do: name |> warning() |> String.split(~r/(?<=\.) (?=[A-Z`])/) |> hd()

  # By the longest name that the guide has. An unknown function of `Timex` itself has none.
  defp in_words(%{module: module, function: function}) do
    parts = String.split(module, ".") ++ List.wrap(function)
    shortest = min(length(parts), 2)

    Enum.find_value(
      length(parts)..shortest//-1,
      &@modules[parts |> Enum.take(&1) |> Enum.join(".")]
    )
  end

  # Those whose literal arguments the call has too, or else all that it could be.
  defp fitting(recipes, args) do
    same_arity =
      for {params, _, _} = recipe <- recipes, length(params) == length(args), do: recipe

    matches =
      for {params, write, warnings} <- same_arity,
          bound = bind(params, args, %{}),
          do: {bound, write, warnings}

    literals = fn {bound, _, _} -> length(args) - map_size(bound) end

    case Enum.filter(matches, &(literals.(&1) != 0)) do
      [] when matches != [] ->
        matches

      [] ->
        for {_, write, warnings} <- if(same_arity == [], do: recipes, else: same_arity),
            do: {%{}, write, warnings}

      specific ->
        specific
    end
  end

  defp bind({name, _, nil}, arg, bound) when is_atom(name), do: Map.put(bound, name, arg)

  defp bind([param | params], [arg | args], bound),
    do: with(%{} = bound <- bind(param, arg, bound), do: bind(params, args, bound))

  defp bind({key, param}, {key, arg}, bound), do: bind(param, arg, bound)

  defp bind({{:., _, [_, name]}, _, params}, {{:., _, [_, name]}, _, args}, bound),
    do: bind(params, args, bound)

  defp bind(param, arg, bound), do: if(param === arg, do: bound)

  defp fill(write, bound) do
    write
    |> Macro.postwalk(fn
      {:__aliases__, meta, [name]} when name in @aliased ->
        {:__aliases__, meta, [:Gettime, name]}

      {name, _, nil} = variable when is_map_key(bound, name) ->
        if short?(bound[name]), do: bound[name], else: variable

      other ->
        other
    end)
    |> source()
  end

  defp short?({:_, _, _}), do: false
  defp short?(arg), do: byte_size(source(arg)) <= @max_argument_bytes

  defp source(quoted) do
    quoted
    |> Macro.prewalk(&Macro.update_meta(&1, fn meta -> Keyword.delete(meta, :line) end))
    |> Code.quoted_to_algebra()
    |> Inspect.Algebra.format(:infinity)
    |> IO.iodata_to_binary()
    |> String.replace(~r/\n\s*/, " ")
  end
end
