defmodule Mix.Tasks.Gettime.Timex.Scanner do
  @moduledoc false
  # Walks source files for the uses of Timex.

  alias Mix.Tasks.Gettime.Timex.{Fragments, Guide, Scope}

  @type failure :: {Path.t(), pos_integer, String.t()}

  @directives [:alias, :import, :require, :use]
  @sigils %{sigil_H: true, sigil_L: false, sigil_E: false}
  @unknown {:_, [], nil}
  @piped {:_, [piped: true], nil}

  @doc "The uses in some files, and the places that could not be parsed."
  @spec scan([{Path.t(), String.t()}]) :: {[Guide.use()], [failure]}
  def scan(files) do
    # A template has its view's aliases, and a module those of the macros that it uses.
    declared =
      for {path, source} <- files,
          source =~ "Timex",
          {:aliases, _, _} = it <- file(path, source, %Scope{}),
          do: it

    of_views = for {_, aliases, _} <- declared, pair <- aliases, into: %{}, do: pair
    of_macros = for {_, aliases, true} <- declared, pair <- aliases, into: %{}, do: pair

    found =
      Enum.flat_map(files, fn {path, source} ->
        scope = %Scope{inherited: if(template?(path), do: of_views, else: of_macros)}

        for finding <- if(relevant?(source, scope), do: file(path, source, scope), else: []),
            do: {path, finding}
      end)

    uses = for {path, %{} = use} <- found, do: Map.put(use, :path, path)

    {Enum.sort_by(uses, &{&1.path, &1.line}),
     for({path, {:failure, line, cause}} <- found, do: {path, line, cause})}
  end

  defp template?(path), do: Path.extname(path) not in [".ex", ".exs"]

  defp relevant?(code, scope) do
    names = Map.keys(scope.inherited) ++ Map.keys(Scope.timex_aliases(scope))
    scope.imports != [] or String.contains?(code, ["Timex" | Enum.map(names, &"#{&1}.")])
  end

  defp file(path, source, scope) do
    cond do
      not String.valid?(source) -> [{:failure, 1, "it is not UTF-8"}]
      template?(path) -> template(source, Path.extname(path) == ".heex", 1, scope)
      true -> script(Code.string_to_quoted(source, warnings: false, emit_warnings: false), scope)
    end
  end

  defp script({:ok, quoted}, scope), do: walk({:__block__, [], [quoted]}, scope)

  defp script({:error, {meta, message, token}}, _scope) do
    message = with {head, _tail} <- message, do: head
    [{:failure, meta[:line] || 1, hd(String.split(message <> token, "\n"))}]
  end

  defp template(source, braces?, first_line, scope),
    do: source |> Fragments.of_template(braces?) |> fragments(first_line, scope)

  defp fragments(fragments, first_line, scope) do
    for {code, lines} <- fragments, relevant?(code, scope), line = first_line + lines do
      case Fragments.parse(code, line) do
        {:ok, quoted} -> walk(quoted, scope)
        :error -> [{:failure, line, "this code is not whole by itself"}]
      end
    end
    |> Enum.concat()
  end

  defp walk({:__block__, _, statements}, scope) when is_list(statements) do
    {found, _scope} =
      Enum.flat_map_reduce(statements, scope, fn
        {kind, _, [_ | _] = args} = directive, scope when kind in @directives ->
          {walk(directive, scope), Scope.declare(scope, kind, args)}

        statement, scope ->
          {walk(statement, scope), scope}
      end)

    found
  end

  defp walk({kind, meta, [target | _] = args}, scope) when kind in @directives do
    aliases = {:aliases, Scope.timex_aliases(Scope.declare(%Scope{}, kind, args)), false}

    [
      aliases
      | if(kind == :use, do: found(Scope.module(scope, target, nil), nil, nil, meta), else: [])
    ]
  end

  defp walk({:@, meta, [{kind, _, [doc]}]}, scope) when kind in [:doc, :moduledoc] do
    text = with {:sigil_S, _, [{:<<>>, _, [text]}, _]} <- doc, do: text
    if is_binary(text), do: fragments(Fragments.of_doc(text), meta[:line] + 1, scope), else: []
  end

  defp walk({:quote, _, args}, scope) when is_list(args),
    do:
      for(
        finding <- walk(args, scope),
        do: with({:aliases, aliases, _} <- finding, do: {:aliases, aliases, true})
      )

  defp walk({:|>, _, [piped, {call, meta, args}]}, scope),
    do: walk(piped, scope) ++ walk({call, meta, [@piped | List.wrap(args)]}, scope)

  defp walk({:&, _, [{:/, _, [{call, meta, none}, arity]}]}, scope)
       when none in [[], nil] and arity in 0..255,
       do: walk({call, meta, List.duplicate(@unknown, arity)}, scope)

  defp walk({:apply, meta, [{:__aliases__, _, _} = module, function, args]}, scope)
       when is_atom(function) and is_list(args),
       do: walk({{:., meta, [module, function]}, meta, args}, scope)

  defp walk({:defdelegate, _, [{name, meta, args}, [{_, _} | _] = opts]}, scope)
       when is_atom(name) do
    function = if is_atom(opts[:as]), do: opts[:as] || name, else: name

    found(
      Scope.module(scope, opts[:to], function),
      function,
      Enum.map(List.wrap(args), fn _ -> @unknown end),
      meta
    )
  end

  defp walk({sigil, meta, [{:<<>>, _, [source]}, _modifiers]}, scope)
       when is_map_key(@sigils, sigil) and is_binary(source) do
    first_line = meta[:line] + if(meta[:delimiter] in [~s("""), "'''"], do: 1, else: 0)
    template(source, @sigils[sigil], first_line, scope)
  end

  defp walk({{:., _, [{:__aliases__, _, _} = module, function]}, meta, args}, scope),
    do: found(Scope.module(scope, module, function), function, args, meta) ++ walk(args, scope)

  defp walk({:__aliases__, meta, _} = module, scope),
    do: found(Scope.module(scope, module, nil), nil, nil, meta)

  defp walk({function, meta, args}, scope) when is_atom(function) and is_list(args),
    do:
      found(Scope.importer(scope, function, length(args)), function, args, meta) ++
        walk(args, scope)

  defp walk({call, _, args}, scope), do: walk([call, args], scope)
  defp walk({left, right}, scope), do: walk([left, right], scope)
  defp walk(list, scope) when is_list(list), do: Enum.flat_map(list, &walk(&1, scope))
  defp walk(_leaf, _scope), do: []

  defp found(nil, _function, _args, _meta), do: []

  defp found(module, function, args, meta),
    do: [%{line: meta[:line], module: module, function: function, args: args}]
end
