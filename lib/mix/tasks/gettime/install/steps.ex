defmodule Mix.Tasks.Gettime.Install.Steps do
  @moduledoc false
  # The edits of `mix gettime.install`, for the project in the current folder.

  alias Mix.Tasks.Gettime.Install.Script
  alias Mix.Tasks.Gettime.Source

  @typedoc "Returns the new text, `:present`, or `nil` if the file is not as Phoenix generates it."
  @type edit :: (String.t() -> String.t() | :present | nil)
  @type t :: {Path.t() | nil, edit, by_hand :: String.t()}

  # The config is shared, so the machine that runs esbuild chooses the separator.
  @separator ~S|if(match?({:win32, _}, :os.type()), do: ";", else: ":")|
  @database "config :elixir, :time_zone_database, Gettime.TimeZoneDatabase"
  @calls "Give LiveSocket `params: visitorParams({_csrf_token: csrfToken})`, or without LiveView " <>
           "call `reportTimezone()`. Then call `keepTimesCurrent()` and `reloadFirstPage()`."

  @spec all() :: [t]
  def all do
    config = find(".", "config/config.exs") || find("../..", "config/config.exs")

    esbuild? =
      config != nil and has?(Source.read(config), &match?({:config, _, [:esbuild | _]}, &1))

    roots =
      with [] <- Enum.filter(Path.wildcard("apps/*"), &find(&1, "lib/*/router.ex")), do: ["."]

    paths =
      {config, &node_path(config, &1), "add `Mix.Project.build_path()` to esbuild's NODE_PATH"}

    Enum.flat_map(roots, &of_app(&1, esbuild?)) ++
      if(esbuild?, do: [paths], else: []) ++ [{config, &database/1, "add `#{@database}`"}]
  end

  defp of_app(root, esbuild?) do
    if root == "." or depends?(root) do
      pages(root, esbuild?) ++ translations(root)
    else
      [{find(root, "mix.exs"), &unknown/1, "add :gettime to the deps, and run this task again"}]
    end
  end

  # The apps of an umbrella see each other's dependencies, but not those of its root.
  defp depends?(root) do
    code = if path = find(root, "mix.exs"), do: Source.expressions(Source.read(path)), else: []

    deps =
      for({:{}, _, [name, _, opts]} <- code, do: {name, opts}) ++ for({_, _} = it <- code, do: it)

    Enum.any?(deps, fn {name, opts} ->
      name == :gettime or
        (is_atom(name) and is_list(opts) and {:in_umbrella, true} in opts and
           depends?("apps/#{name}"))
    end)
  end

  defp pages(root, esbuild?) do
    router = find(root, "lib/*/router.ex", &browser_pipeline/1) || find(root, "lib/*/router.ex")
    web = find(root, "lib/*.ex", &definition(&1, [:router]))

    # An app may have these in other files and with options, which a second one would override.
    steps = [
      {"lib/**/*.ex", &uses?(&1, :plug, :Plug),
       {router, &plug/1, "end the :browser pipeline with `plug Gettime.Plug`"}},
      {"lib/**/*.ex", &hook?/1,
       {web, &hook/1,
        "add `on_mount Gettime.LiveView` to live_view/0, after `use Phoenix.LiveView`"}},
      {"lib/*.ex", &uses?(&1, :import, :Components),
       {web, &components/1, "add `import Gettime.Components` to html_helpers/0"}},
      {["assets/js/**/*.{js,ts}", "lib/**/*.{ex,heex}"], &Script.imported?/1,
       script_step(find(root, "assets/js/app.{js,ts}"), esbuild?)}
    ]

    api_only? = web != nil and definition(Source.read(web), [:html, :view, :live_view]) == nil
    for {files, present, step} <- steps, not api_only?, !find(root, files, present), do: step
  end

  defp script_step(path, esbuild?) when path != nil and esbuild?,
    do: {path, &Script.edit/1, ~s(import from "#{Script.path()}". #{@calls})}

  # Only Phoenix's esbuild looks for imports in the build folder.
  defp script_step(path, _esbuild?) do
    {path, &unknown/1,
     ~s(add `plug Plug.Static, at: "/js", from: :gettime` to the endpoint, ) <>
       ~s(and import from "/js/gettime.js" in a `<script type="module">`. #{@calls})}
  end

  defp translations(root),
    do: for(path <- List.wrap(find(root, "priv/gettext/errors.pot")), do: {path, &messages/1, ""})

  defp unknown(_text), do: nil

  defp uses?(text, macro, module),
    do:
      text =~ "Gettime" and
        has?(text, &match?({^macro, _, [{:__aliases__, _, [:Gettime, ^module]} | _]}, &1))

  # The module by itself, and not a call of one of its functions.
  defp hook?(text) do
    code = if text =~ "Gettime.LiveView", do: Source.expressions(text), else: []
    called = for {:., _, [module, _]} <- code, do: module
    Enum.any?(code -- called, &match?({:__aliases__, _, [:Gettime, :LiveView]}, &1))
  end

  defp browser_pipeline(text),
    do: Enum.find(Source.expressions(text), &match?({:pipeline, _, [:browser, _]}, &1))

  defp definition(text, names) do
    Enum.find(Source.expressions(text), fn
      {kind, _, [{name, _, _}, _body]} when kind in [:def, :defp] -> name in names
      _ -> false
    end)
  end

  defp plug(text) do
    with {_, meta, _} <- browser_pipeline(text),
         line when is_integer(line) <- meta[:end][:line],
         {from, _} = span = Source.line(text, line),
         [_, indent] <- Regex.run(~r/^(\s*)end\b/, Source.slice(text, span)),
         do: Source.replace(text, [{{from, from}, "#{indent}  plug Gettime.Plug\n"}])
  end

  defp hook(text) do
    add_after(text, :live_view, "\n", "on_mount Gettime.LiveView", fn code ->
      match?({:use, _, [{:__aliases__, _, [:Phoenix, :LiveView]} | _]}, code)
    end)
  end

  defp components(text) do
    add_after(text, :html_helpers, "", "import Gettime.Components", fn
      {:import, _, [{:__aliases__, _, parts} | _]} -> List.last(parts) == :CoreComponents
      _ -> false
    end)
  end

  # Only a statement of a `quote do` block that has its lines to itself can take one after it.
  defp add_after(text, function, gap, line, statement?) do
    statements =
      for {:quote, meta, [[do: body]]} <- Macro.prewalker(definition(text, [function])),
          meta[:end],
          statement <- with({:__block__, _, all} <- body, do: all) |> List.wrap(),
          do: statement

    with {_, meta, _} = statement <- Enum.find(statements, statement?),
         {from, to} <- Source.span(text, statement),
         indent = Source.slice(text, {elem(Source.line(text, meta[:line]), 0), from}),
         [_] <- Regex.run(~r/\A\s*\z/, indent),
         [rest] <- Regex.run(~r/\A[ \t]*(?:#.*)?\n/, Source.slice(text, {to, byte_size(text)})) do
      at = to + byte_size(rest)
      Source.replace(text, [{{at, at}, "#{gap}#{indent}#{line}\n"}])
    end
  end

  defp messages(text) do
    template = Source.read(Application.app_dir(:gettime, "priv/gettext/errors.pot"))

    missing =
      for entry <- String.split(template, "\n\n"),
          [id] <- [Regex.run(~r/^msgid ".+"$/m, entry)],
          not String.contains?(text, id),
          do: String.trim(entry)

    if missing == [],
      do: :present,
      else: Enum.join([String.trim_trailing(text) | missing], "\n\n") <> "\n"
  end

  # Before Phoenix 1.8, esbuild looks only in deps, where a path dependency is not.
  defp node_path(path, text) do
    edits =
      for {"NODE_PATH", {{:., _, [{:__aliases__, _, [:Path]}, :expand]}, _, _} = deps} <-
            Source.expressions(text),
          span = Source.span(text, deps),
          do:
            {span,
             "Enum.join([#{Source.slice(text, span)}, Mix.Project.build_path()], #{@separator})"}

    cond do
      edits != [] ->
        Source.format(path, text, Source.replace(text, edits))

      has?(text, &match?({:., _, [{:__aliases__, _, [:Mix, :Project]}, :build_path]}, &1)) ->
        :present

      true ->
        nil
    end
  end

  # An app that has chosen a database keeps it.
  defp database(text) do
    if has?(text, &(&1 == :time_zone_database)), do: :present, else: add_database(text)
  end

  # Above the `import_config` of the top level, and the comment that belongs to it.
  defp add_database(text) do
    with {:ok, {:__block__, _, statements}} <- Source.parse(text),
         {_, meta, _} <- Enum.find(statements, &match?({:import_config, _, _}, &1)) do
      {above, rest} = text |> String.split("\n") |> Enum.split(meta[:line] - 1)
      {comment, code} = above |> Enum.reverse() |> Enum.split_while(&String.starts_with?(&1, "#"))
      lines = ["# Time zones for Elixir's own DateTime", @database, ""]
      Enum.join(Enum.reverse(code) ++ lines ++ Enum.reverse(comment) ++ rest, "\n")
    else
      _ -> nil
    end
  end

  defp has?(text, fun), do: Enum.any?(Source.expressions(text), fun)

  defp find(root, files, content? \\ fn _text -> true end) do
    paths = Enum.flat_map(List.wrap(files), &Path.wildcard(Path.join(root, &1)))
    Enum.find(paths, &(File.regular?(&1) and content?.(Source.read(&1))))
  end
end
