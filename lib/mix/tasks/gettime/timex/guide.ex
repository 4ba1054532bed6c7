defmodule Mix.Tasks.Gettime.Timex.Guide do
  @moduledoc false
  # Finds the guide's recipes for a use of Timex, and fills in the use's own arguments.

  alias Mix.Tasks.Gettime.Timex.{Cases, Scope, Tables, Values}

  @type use :: %{
          path: Path.t(),
          line: pos_integer,
          module: String.t(),
          function: atom | nil,
          args: [Macro.t()] | nil,
          scope: Scope.t(),
          site: {:call | :piped | :capture, Macro.t()} | nil
        }

  @typedoc "A recipe that fits a call, with the call's arguments and the warnings that they allow."
  @type recipe :: %{
          params: [Macro.t()],
          write: String.t(),
          bound: %{atom => Macro.t()},
          warnings: [String.t()],
          safe?: boolean
        }

  @external_resource Tables.path()
  page = File.read!(Tables.path())
  @modules Tables.modules(page)
  @warnings Tables.warnings(page)

  @recipes page
           |> Tables.recipes()
           |> Enum.map(fn %{timex: timex, write: write, warnings: warnings} ->
             {{:., _, [module, function]}, _, params} = Code.string_to_quoted!(timex)

             write =
               String.replace(
                 write,
                 ~r/(?<![\w.])(Dates|Duration|Format|Interval)\b/,
                 "Gettime.\\1"
               )

             {{Macro.to_string(module), function},
              %{timex: timex, params: params, write: write, warnings: warnings}}
           end)
           |> Enum.group_by(&elem(&1, 0), &elem(&1, 1))

  # Values of one type in UTC need neither option.
  @in_utc ~s(, timezone: "UTC", db_timezone: "UTC")
  # A longer argument would hide the recipe.
  @max_argument_bytes 48
  # Recipes with these variables are only for a call whose argument is seen to be such.
  @narrow [:fraction, :known_zone, :zoned_tokens, :zoned_format]
  @zoned_tokens ~w({Z {ISO: {RFC {UNIX} {s-epoch} {ASN1:UTCtime} :Z} :TZ})
  @zoned_directives ~w(%z %:z %::z %Z %s)

  @spec name(use) :: String.t()
  def name(%{module: module, function: nil}), do: module

  def name(%{module: module, function: function, args: args}),
    do: "#{module}.#{function}/#{length(args)}"

  @doc "Of the recipes that fit a call, those that say the most about its arguments."
  @spec recipes(use) :: [recipe]
  def recipes(%{module: module, function: function, args: args, scope: scope} = use) do
    values = Enum.map(args || [], &Values.of(&1, scope))

    seen =
      Enum.zip_with(args || [], values, &if(match?({:literal, _}, &2), do: elem(&2, 1), else: &1))

    matches =
      for recipe <- Map.get(@recipes, {module, function}, []),
          bound = bind(recipe.params, seen, %{}),
          do: {recipe, bound}

    most = matches |> Enum.map(&detail(elem(&1, 0).params)) |> Enum.max(fn -> 0 end)

    for {recipe, bound} <- matches,
        detail(recipe.params) == most,
        do: fit(recipe, bound, values, use)
  end

  @doc "Each replacement that could fit, or else the guide's examples or words, with its warnings."
  @spec advice(use) :: [{String.t(), [String.t()]}]
  def advice(%{module: module, function: function, args: args} = use) do
    case {@recipes[{module, function}], recipes(use)} do
      {nil, _} ->
        for text <- List.wrap(in_words(use)), do: {text, []}

      {all, []} ->
        examples(all, args)

      {_, recipes} ->
        for recipe <- recipes,
            do: {fill(Code.string_to_quoted!(recipe.write), recipe.bound), recipe.warnings}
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

  defp fit(recipe, bound, values, use) do
    bound =
      for {{name, _, nil}, arg} <- Enum.zip(recipe.params, use.args), into: bound, do: {name, arg}

    call = %{
      function: "#{use.module}.#{use.function}",
      values: values,
      named: Map.new(bound, fn {name, arg} -> {name, Values.of(arg, use.scope)} end),
      patterns: use.scope.patterns,
      returns_errors?:
        recipe.write =~ ~r/^with|^Gettime\.(Format\.\w+|from_now|Duration\.parse)\(/
    }

    names = if recipe.write =~ @in_utc, do: recipe.warnings -- ["mixed"], else: recipe.warnings
    warnings = Cases.warnings(names, call)

    %{
      params: recipe.params,
      write:
        if(Cases.alike?(call), do: String.replace(recipe.write, @in_utc, ""), else: recipe.write),
      bound: bound,
      warnings: warnings,
      safe?: Cases.rewrite?(warnings, call)
    }
  end

  # These have the guide's own arguments, so they must not pass for the call's replacement.
  defp examples(recipes, args) do
    for recipe <-
          with([] <- Enum.filter(recipes, &(length(&1.params) == length(args))), do: recipes),
        do: {"For example, #{recipe.timex} becomes #{recipe.write}", recipe.warnings}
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
  defp fits?(:known_zone, arg), do: is_binary(arg) and Gettime.valid_timezone?(arg)
  defp fits?(:later, arg), do: not (is_list(arg) or is_binary(arg))
  defp fits?(_name, _arg), do: true

  # A piped value stays in its pipe where the replacement takes it first, and only there.
  defp fill({{:., _, _} = call, meta, [{name, _, nil} | rest]} = write, bound) do
    if match?({:_, [{:piped, true} | _], _}, bound[name]) and
         not Enum.any?(Macro.prewalker(rest), &match?({^name, _, nil}, &1)),
       do: "|> " <> substitute({call, meta, rest}, bound),
       else: substitute(write, bound)
  end

  defp fill(write, bound), do: substitute(write, bound)

  defp substitute(write, bound) do
    write
    |> Macro.postwalk(fn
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
    |> Macro.prewalk(
      &Macro.update_meta(&1, fn meta -> Keyword.take(meta, [:no_parens, :delimiter]) end)
    )
    |> Code.quoted_to_algebra()
    |> Inspect.Algebra.format(:infinity)
    |> IO.iodata_to_binary()
    |> String.replace(~r/\n\s*/, " ")
  end
end
