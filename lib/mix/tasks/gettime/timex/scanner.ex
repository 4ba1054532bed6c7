defmodule Mix.Tasks.Gettime.Timex.Scanner do
  @moduledoc false
  # Walks source files for the uses of Timex.

  alias Mix.Tasks.Gettime.Source
  alias Mix.Tasks.Gettime.Timex.{Fragments, Guide, Scope, Values}

  @type failure :: {Path.t(), pos_integer, String.t()}

  @directives [:alias, :import, :require, :use]
  @sigils %{sigil_H: true, sigil_L: false, sigil_E: false}
  @unknown {:_, [], nil}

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

  defp template?(path), do: not Source.elixir?(path)

  defp relevant?(code, scope) do
    names = Map.keys(scope.inherited) ++ Map.keys(Scope.timex_aliases(scope))
    scope.imports != [] or String.contains?(code, ["Timex" | Enum.map(names, &"#{&1}.")])
  end

  defp file(path, source, scope) do
    cond do
      not String.valid?(source) -> [{:failure, 1, "it is not UTF-8"}]
      template?(path) -> template(source, Path.extname(path) == ".heex", {1, 0}, scope)
      true -> script(Source.parse(source), scope)
    end
  end

  defp script({:ok, quoted}, scope), do: walk({:__block__, [], [quoted]}, scope)

  defp script({:error, {meta, message, token}}, _scope) do
    message = with {head, _tail} <- message, do: head
    [{:failure, meta[:line] || 1, hd(String.split(message <> token, "\n"))}]
  end

  defp template(source, braces?, start, scope),
    do: source |> Fragments.of_template(braces?) |> fragments(start, scope)

  # A template or an example binds variables between its fragments, so nothing is known of them.
  defp fragments(fragments, {first_line, indent}, scope) do
    scope = %{scope | values: %{}, patterns: [], matched: %{}}

    for {code, lines, columns} <- fragments, relevant?(code, scope), line = first_line + lines do
      case Fragments.parse(code, line, indent + columns, indent) do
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
          {walk(statement, scope), Values.bind(scope, statement)}
      end)

    found
  end

  defp walk({kind, meta, [target | _] = args}, scope) when kind in @directives do
    aliases = {:aliases, Scope.timex_aliases(Scope.declare(%Scope{}, kind, args)), false}

    [
      aliases
      | if(kind == :use,
          do: found(Scope.module(scope, target, nil), nil, nil, meta, scope),
          else: []
        )
    ]
  end

  defp walk({:@, meta, [{kind, _, [doc]}]}, scope) when kind in [:doc, :moduledoc] do
    text =
      with {sigil, _, [{:<<>>, _, [text]}, _]} when sigil in [:sigil_S, :sigil_s] <- doc, do: text

    if is_binary(text),
      do: fragments(Fragments.of_doc(text), {meta[:line] + 1, meta[:column] - 1}, scope),
      else: []
  end

  defp walk({:@, _, [{_name, _, [value]}]}, scope), do: walk(value, %{scope | attribute?: true})

  defp walk({kind, _, [head, body]}, scope) when kind in [:def, :defp, :defmacro, :defmacrop] do
    attributes = Map.filter(scope.values, &is_tuple(elem(&1, 0)))

    matched =
      for code <- Macro.prewalker(body),
          {{name, _, nil}, patterns, _rest} <- [matching(code)],
          reduce: %{},
          do: (matched -> Map.update(matched, name, patterns, &(&1 ++ patterns)))

    scope = %{scope | values: attributes, matched: matched}
    walk(head, scope) ++ walk(body, Values.match(scope, head))
  end

  defp walk({:->, _, [head, body]}, scope),
    do: walk(head, scope) ++ walk(body, Values.match(scope, head))

  defp walk({kind, _, [_ | _] = args}, scope) when kind in [:for, :with] do
    {clauses, [blocks]} = Enum.split(args, -1)

    otherwise =
      for {:else, list} <- List.wrap(blocks), {:->, _, [head, _]} <- List.wrap(list), do: head

    scope = Values.forget_bound(scope, [clauses | Enum.reject([blocks], &is_list/1)])

    Enum.flat_map(
      clauses,
      &walk(&1, %{scope | patterns: if(match?({:<-, _, _}, &1), do: otherwise, else: [])})
    ) ++
      walk(blocks, scope)
  end

  defp walk({kind, _, [condition, blocks]}, scope) when kind in [:if, :unless],
    do: walk(condition, scope) ++ walk(blocks, Values.forget_bound(scope, condition))

  defp walk({:=, _, [{name, _, nil}, value]}, scope),
    do: walk(value, %{scope | patterns: Map.get(scope.matched, name, [])})

  defp walk({:|>, _, [subject, {:case, meta, [clauses]}]}, scope),
    do: walk({:case, meta, [subject, clauses]}, scope)

  defp walk({kind, _, [_, _] = args} = code, scope) when kind in [:case, :<-, :match?] do
    case matching(code) do
      {subject, patterns, rest} ->
        walk(subject, %{
          scope
          | patterns: if(kind == :<-, do: patterns ++ scope.patterns, else: patterns)
        }) ++ walk(rest, Values.forget_bound(scope, subject))

      nil ->
        walk(args, scope)
    end
  end

  defp walk({:quote, _, args}, scope) when is_list(args),
    do:
      for(
        finding <- walk(args, scope),
        do: with({:aliases, aliases, _} <- finding, do: {:aliases, aliases, true})
      )

  defp walk({:|>, _, [piped, {function, meta, args} = call]}, scope) do
    value = {:_, [piped: true, value: Values.of(piped, scope)], nil}

    walk(piped, %{scope | patterns: []}) ++
      call({function, meta, [value | List.wrap(args)]}, {:piped, call}, scope)
  end

  # An attribute cannot hold the anonymous function that a capture may become.
  defp walk({:&, _, [{:/, _, [{call, meta, none}, arity]}]} = capture, scope)
       when none in [[], nil] and arity in 0..255 do
    site = unless scope.attribute?, do: {:capture, capture}
    call({call, meta, List.duplicate(@unknown, arity)}, site, scope)
  end

  defp walk({:apply, meta, [{:__aliases__, _, _} = module, function, args]}, scope)
       when is_atom(function) and is_list(args),
       do: call({{:., meta, [module, function]}, meta, args}, nil, scope)

  defp walk({:defdelegate, _, [{name, meta, args}, [{_, _} | _] = opts]}, scope)
       when is_atom(name) do
    function = if is_atom(opts[:as]), do: opts[:as] || name, else: name

    found(
      Scope.module(scope, opts[:to], function),
      function,
      Enum.map(List.wrap(args), fn _ -> @unknown end),
      meta,
      scope
    )
  end

  defp walk({sigil, meta, [{:<<>>, text_meta, [source]}, _modifiers]}, scope)
       when is_map_key(@sigils, sigil) and is_binary(source) do
    start =
      if indent = text_meta[:indentation],
        do: {meta[:line] + 1, indent},
        else: {meta[:line], meta[:column] + 2}

    template(source, @sigils[sigil], start, scope)
  end

  defp walk({{:., _, [{:__aliases__, _, _}, _]}, _, _} = call, scope),
    do: call(call, {:call, call}, scope)

  defp walk({:__aliases__, meta, _} = module, scope),
    do: found(Scope.module(scope, module, nil), nil, nil, meta, scope)

  defp walk({function, meta, args}, scope) when is_atom(function) and is_list(args),
    do:
      found(Scope.importer(scope, function, length(args)), function, args, meta, scope) ++
        walk(args, %{scope | patterns: []})

  defp walk({call, _, args}, scope), do: walk([call, args], scope)
  defp walk({left, right}, scope), do: walk([left, right], scope)
  defp walk(list, scope) when is_list(list), do: Enum.flat_map(list, &walk(&1, scope))
  defp walk(_leaf, _scope), do: []

  # An inherited alias is a guess, so its call has no site to rewrite.
  defp call({{:., _, [{:__aliases__, _, _} = name, function]}, meta, args}, site, scope) do
    module = Scope.module(scope, name, function)
    site = if module == Scope.full_name(scope, name), do: site

    Enum.map(found(module, function, args, meta, scope), &%{&1 | site: site}) ++
      walk(args, %{scope | patterns: []})
  end

  defp call(other, _site, scope), do: walk(other, scope)

  # What some code matches, the patterns that it tries, and its other parts.
  defp matching({:case, _, [subject, [do: clauses]]}) when is_list(clauses),
    do: {subject, for({:->, _, [pattern, _]} <- clauses, do: pattern), clauses}

  defp matching({kind, _, [pattern, subject]}) when kind in [:<-, :match?],
    do: {subject, [pattern], pattern}

  defp matching(_other), do: nil

  defp found(nil, _function, _args, _meta, _scope), do: []

  defp found(module, function, args, meta, scope),
    do: [
      %{
        line: meta[:line],
        module: module,
        function: function,
        args: args,
        scope: scope,
        site: nil
      }
    ]
end
