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
             write = Code.string_to_quoted!(write)

             {{Macro.to_string(module), function},
              %{timex: timex, params: params, write: write, warnings: warnings}}
           end)
           |> Enum.group_by(&elem(&1, 0), &elem(&1, 1))

  @aliased [:Dates, :Duration, :Format, :Interval]
  # A longer argument would hide the recipe.
  @max_argument_bytes 48
  # Recipes with these variables are only for a call whose argument is seen to be such.
  @narrow [:fraction, :zoned_tokens, :zoned_format]
  @zoned_tokens ~w({Z {ISO: {RFC {UNIX} {s-epoch} {ASN1:UTCtime} :Z} :TZ})
  @zoned_directives ~w(%z %:z %::z %Z %s)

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
        with [] <- replacements(recipes, args), do: examples(recipes, args)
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

  # Of the recipes that fit, those that say the most about the arguments.
  defp replacements(recipes, args) do
    matches = for recipe <- recipes, bound = bind(recipe.params, args, %{}), do: {recipe, bound}
    most = matches |> Enum.map(&detail(elem(&1, 0).params)) |> Enum.max(fn -> 0 end)

    for {recipe, bound} <- matches,
        detail(recipe.params) == most,
        do: {fill(recipe.write, bound), recipe.warnings}
  end

  # These have the guide's own arguments, so they must not pass for the call's replacement.
  defp examples(recipes, args) do
    for recipe <-
          with([] <- Enum.filter(recipes, &(length(&1.params) == length(args))), do: recipes),
        do: {"For example, #{recipe.timex} becomes #{fill(recipe.write, %{})}", recipe.warnings}
  end

  defp detail(params) when is_list(params), do: params |> Enum.map(&detail/1) |> Enum.sum()
  defp detail({name, _, nil}), do: if(name in @narrow, do: 1, else: 0)
  defp detail(_literal), do: 2

  defp bind({name, _, nil}, arg, bound) when is_atom(name),
    do: if(fits?(name, arg), do: Map.put(bound, name, arg))

  defp bind([param | params], [arg | args], bound),
    do: with(%{} = bound <- bind(param, arg, bound), do: bind(params, args, bound))

  defp bind({key, param}, {key, arg}, bound), do: bind(param, arg, bound)
  defp bind({:{}, _, params}, {:{}, _, args}, bound), do: bind(params, args, bound)

  defp bind({{:., _, [_, name]}, _, params}, {{:., _, [_, name]}, _, args}, bound),
    do: bind(params, args, bound)

  defp bind(param, arg, bound), do: if(param === arg, do: bound)

  defp fits?(:fraction, {:-, _, [number]}), do: is_float(number)
  defp fits?(:fraction, arg), do: is_float(arg) or match?({:/, _, [_, _]}, arg)
  defp fits?(:count, arg), do: not fits?(:fraction, arg)
  defp fits?(:zoned_tokens, arg), do: is_binary(arg) and String.contains?(arg, @zoned_tokens)
  defp fits?(:zoned_format, arg), do: is_binary(arg) and String.contains?(arg, @zoned_directives)
  defp fits?(:later, arg), do: not (is_list(arg) or is_binary(arg))
  defp fits?(_name, _arg), do: true

  # A piped value stays in its pipe where the replacement takes it first, and only there.
  defp fill({{:., _, _} = call, meta, [{name, _, nil} | rest]} = write, bound) do
    if match?({:_, [piped: true], _}, bound[name]) and
         not Enum.any?(Macro.prewalker(rest), &match?({^name, _, nil}, &1)),
       do: "|> " <> substitute({call, meta, rest}, bound),
       else: substitute(write, bound)
  end

  defp fill(write, bound), do: substitute(write, bound)

  defp substitute(write, bound) do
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
