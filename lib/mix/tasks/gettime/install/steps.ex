defmodule Mix.Tasks.Gettime.Install.Steps do
  @moduledoc false
  # The edits of `mix gettime.install`, for the project in the current folder.

  @typedoc "Returns the new text, `:present`, or `nil` if the file is not as Phoenix generates it."
  @type edit :: (String.t() -> String.t() | :present | nil)
  @type t :: {Path.t() | nil, edit, by_hand :: String.t()}

  @script "lib/gettime/priv/static/gettime.js"
  @database "config :elixir, :time_zone_database, Gettime.TimeZoneDatabase"
  @calls "Give LiveSocket `params: visitorParams({_csrf_token: csrfToken})`, or without LiveView " <>
           "call `reportTimezone()`. Then call `keepTimesCurrent()` and `reloadFirstPage()`."

  @spec all() :: [t]
  def all do
    config = find(".", "config/config.exs") || find("../..", "config/config.exs")
    esbuild? = config != nil and read(config) =~ ~r/^\s*config[ (]:esbuild\b/m

    roots =
      with [] <- Enum.filter(Path.wildcard("apps/*"), &find(&1, "lib/*/router.ex")), do: ["."]

    paths = {config, &node_path/1, "add `Mix.Project.build_path()` to esbuild's NODE_PATH"}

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
    text = if path = find(root, "mix.exs"), do: read(path), else: ""
    siblings = Regex.scan(~r/^[^#\n]*\{:(\w+), in_umbrella: true/m, text, capture: :all_but_first)
    text =~ ~r/^[^#\n]*\{:gettime,/m or Enum.any?(siblings, &depends?("apps/#{&1}"))
  end

  defp pages(root, esbuild?) do
    router = find(root, "lib/*/router.ex", "pipeline :browser") || find(root, "lib/*/router.ex")
    web = find(root, "lib/*.ex", "def router do")

    # An app may have these in other files and with options, which a second one would override.
    steps = [
      {"lib/**/*.ex", ~r/^\s*plug[ (]Gettime\.Plug\b/m,
       {router, &plug/1, "end the :browser pipeline with `plug Gettime.Plug`"}},
      {"lib/**/*.ex", ~r/^[^#\n]*\bGettime\.LiveView\b(?!\.)/m,
       {web, &hook/1,
        "add `on_mount Gettime.LiveView` to live_view/0, after `use Phoenix.LiveView`"}},
      {"lib/*.ex", ~r/^\s*import Gettime\.Components\b/m,
       {web, &components/1, "add `import Gettime.Components` to html_helpers/0"}},
      {["assets/js/**/*.{js,ts}", "lib/**/*.{ex,heex}"],
       ~r/^(?!\s*\/\/).*\bfrom ["'].*gettime(\.js)?["']/m,
       script_step(find(root, "assets/js/app.{js,ts}"), esbuild?)}
    ]

    api_only? = web != nil and not (read(web) =~ ~r/^ *def (html|view|live_view)\b/m)
    for {files, present, step} <- steps, not api_only?, !find(root, files, present), do: step
  end

  defp script_step(path, esbuild?) when path != nil and esbuild?,
    do: {path, &script/1, ~s(import from "#{@script}". #{@calls})}

  # Only Phoenix's esbuild looks for imports in the build folder.
  defp script_step(path, _esbuild?) do
    {path, &unknown/1,
     ~s(add `plug Plug.Static, at: "/js", from: :gettime` to the endpoint, ) <>
       ~s(and import from "/js/gettime.js" in a `<script type="module">`. #{@calls})}
  end

  defp translations(root),
    do: for(path <- List.wrap(find(root, "priv/gettext/errors.pot")), do: {path, &messages/1, ""})

  defp unknown(_text), do: nil

  defp plug(text) do
    place = ~r/^( *)pipeline :browser do\n(?:.*\n)*?(?=\1end$)/m
    replace(text, place, "\\0\\1  plug Gettime.Plug\n")
  end

  defp hook(text) do
    place = ~r/^ *def live_view\b.*\n *quote do\n( *)use Phoenix\.LiveView\b(?:.*,\n)*.*\n/m
    replace(text, place, "\\0\n\\1on_mount Gettime.LiveView\n")
  end

  defp components(text) do
    place =
      ~r/^ *defp html_helpers\b.*\n(?:(?! *defp? ).*\n)*?( *)import [\w.]+\.CoreComponents\n/m

    replace(text, place, "\\0\\1import Gettime.Components\n")
  end

  defp script(text) do
    socket = ~S"^(?!\s*//).*\bnew LiveSocket\("
    # Up to the call's next parenthesis and past comments, since other calls have params too.
    params = ~r"(#{socket}(?://.*\n|(?!//)[^()])*?\bparams: )(\{[^{}\n]*\})"m

    if text =~ ~r/#{socket}/m,
      do: text |> replace(params, "\\1visitorParams(\\2)") |> with_import("visitorParams", ""),
      else: with_import(text, "reportTimezone", "reportTimezone()\n")
  end

  defp with_import(nil, _name, _call), do: nil

  defp with_import(text, name, call) do
    line = ~s(import {keepTimesCurrent, reloadFirstPage, #{name}} from "#{@script}"\n)

    if imported = replace(text, ~r/^import .*["'];?\n/m, "\\0" <> line),
      do: String.trim_trailing(imported) <> "\n\n#{call}keepTimesCurrent()\nreloadFirstPage()\n"
  end

  defp messages(text) do
    template = read(Application.app_dir(:gettime, "priv/gettext/errors.pot"))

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
  defp node_path(text) do
    old = ~r/("NODE_PATH" => )(Path\.expand\("[^"]*", __DIR__\))/
    new = String.replace(text, old, ~S|\1Enum.join([\2, Mix.Project.build_path()], ":")|)

    cond do
      # The longer line would fail the app's `mix format --check-formatted`.
      new != text -> if format(text) == text, do: format(new), else: new
      text =~ "Mix.Project.build_path" -> :present
      true -> nil
    end
  end

  # An app that has chosen a database keeps it.
  defp database(text) do
    lines = "# Time zones for Elixir's own DateTime\n#{@database}\n\n"

    if text =~ ~r/^[^#\n]*time_zone_database/m,
      do: :present,
      else: replace(text, ~r/(?:^#.*\n)*^import_config /m, lines <> "\\0")
  end

  defp format(text), do: IO.iodata_to_binary([Code.format_string!(text), "\n"])

  defp replace(text, place, replacement),
    do: if(text =~ place, do: String.replace(text, place, replacement, global: false))

  defp find(root, files, content \\ "") do
    paths = Enum.flat_map(List.wrap(files), &Path.wildcard(Path.join(root, &1)))
    Enum.find(paths, &(File.regular?(&1) and read(&1) =~ content))
  end

  @doc "A file's text as the edits expect it, with Unix line ends."
  @spec read(Path.t()) :: String.t()
  def read(path), do: path |> File.read!() |> String.replace("\r\n", "\n")
end
