defmodule Mix.Tasks.Gettime.Timex.Rewriter do
  @moduledoc false
  # Puts a recipe in the place of a call, with the arguments as their author wrote them.

  alias Mix.Tasks.Gettime.Source
  alias Mix.Tasks.Gettime.Timex.{Guide, Scanner, Scope}

  @type file :: {Path.t(), String.t()}

  @doc "The files with every safe call rewritten. An inner call waits for the pass after its outer one."
  @spec rewrite([file]) :: [file]
  def rewrite(files) do
    {uses, _failures} = Scanner.scan(files)
    by_path = Enum.group_by(uses, & &1.path)

    rewritten =
      for {path, text} <- files do
        edits = Enum.flat_map(Map.get(by_path, path, []), &edit(text, &1))
        {path, apply_edits(path, text, edits)}
      end

    if rewritten == files, do: files, else: rewrite(rewritten)
  end

  defp apply_edits(_path, text, []), do: text

  # A recipe's quotes can end the sigil around its call, which must not hold up the other calls.
  defp apply_edits(path, text, edits) do
    applied = fn edits ->
      new = Source.replace(text, edits)
      if Source.writable?(path, new), do: new
    end

    applied.(edits) || applied.(Enum.filter(edits, &applied.([&1]))) || text
  end

  # The new text has to parse to the recipe with the call's arguments, and keep each comment.
  defp edit(text, %{site: {form, call}} = use) do
    with [%{safe?: true} = recipe] <- Guide.recipes(use),
         write = Code.string_to_quoted!(recipe.write),
         true <- modules_free?(write, use.scope) and evaluated_once?(write, recipe.bound),
         {_, _} = span <- Source.span(text, call),
         old = Source.slice(text, span),
         {template, texts, tail} <- template(form, old, call, recipe, write),
         {new, expected} = fill(template, recipe.bound, texts, tail),
         true <- Source.same?(new, expected) and Source.comments(new) == Source.comments(old) do
      [{span, new}]
    else
      _ -> []
    end
  end

  defp edit(_text, _use), do: []

  defp template(:capture, _old, _call, %{params: []} = recipe, _write),
    do: {"fn -> #{recipe.write} end", %{}, ""}

  defp template(:capture, _old, _call, %{params: params} = recipe, write) do
    names = for {name, _, nil} <- params, do: name

    with {{:., _, [module, function]}, _, args} <- write,
         true <- Enum.map(args, &Macro.to_string/1) == Enum.map(names, &Atom.to_string/1) do
      {"&#{Macro.to_string(module)}.#{function}/#{length(args)}", %{}, ""}
    else
      _ -> {"fn #{Enum.join(names, ", ")} -> #{recipe.write} end", %{}, ""}
    end
  end

  defp template(:call, old, {_, _, args}, recipe, write) do
    operator? = match?({name, _, [_, _]} when name in [:+, :-, :==], write)
    template = if operator?, do: "(#{recipe.write})", else: recipe.write
    with_arguments(template, old, args, recipe.params)
  end

  defp template(:piped, old, {_, _, args}, %{params: [{name, _, nil} | params]} = recipe, write) do
    cond do
      stages = count(write, name) == 1 && stages(write, name) ->
        with_arguments(Enum.join(stages, " |> "), old, args, params)

      # The function's parameter would hide a variable of that name.
      count(args, name) == 0 ->
        with_arguments("then(fn #{name} -> #{recipe.write} end)", old, args, params)

      true ->
        nil
    end
  end

  defp template(_form, _old, _call, _recipe, _write), do: nil

  defp stages({name, _, nil}, name), do: []

  defp stages({{:., _, _} = function, meta, [first | rest]}, name) do
    with stages when is_list(stages) <- stages(first, name),
         do: stages ++ [Macro.to_string({function, meta, rest})]
  end

  defp stages(_other, _name), do: nil

  defp with_arguments(template, old, args, params) do
    with {texts, tail} <- Source.arguments(old, args) do
      named = for {{name, _, nil}, text} <- Enum.zip(params, texts), into: %{}, do: {name, text}
      {template, named, tail}
    end
  end

  defp fill(template, bound, texts, tail) do
    bound = Map.reject(bound, &match?({_, {:_, _, nil}}, &1))

    by_name =
      Map.new(bound, fn {name, arg} -> {"#{name}", texts[name] || Macro.to_string(arg)} end)

    new =
      Regex.replace(~r/( ?)(?<![\w.:"])([a-z_]+)(?![\w:(?!])/, template, fn whole, space, name ->
        case by_name do
          %{^name => text} ->
            if text =~ ~r/\A\s*(#|\n)/, do: text, else: space <> String.trim_leading(text)

          _ ->
            whole
        end
      end)

    expected =
      Macro.postwalk(Code.string_to_quoted!(template), fn
        {name, _, nil} when is_map_key(bound, name) -> bound[name]
        other -> other
      end)

    {String.replace_suffix(new, ")", tail <> ")"), expected}
  end

  # The project may have given `Date` or `DateTime` another meaning.
  defp modules_free?(write, scope) do
    Enum.all?(
      for {:__aliases__, _, parts} = module <- Macro.prewalker(write),
          do: Scope.full_name(scope, module) == Enum.join(parts, ".")
    )
  end

  defp evaluated_once?(write, bound),
    do: Enum.all?(bound, fn {name, arg} -> count(write, name) == 1 or plain?(arg) end)

  defp plain?({{:., _, [{:__aliases__, _, _}, _]}, _, _}), do: false
  defp plain?({{:., _, [map, _field]}, _, []}), do: plain?(map)
  defp plain?({sign, _, [inner]}) when sign in [:@, :&], do: plain?(inner)
  defp plain?(arg), do: match?({_, _, nil}, arg) or Macro.quoted_literal?(arg)

  defp count(code, name), do: Enum.count(Macro.prewalker(code), &match?({^name, _, nil}, &1))
end
