defmodule Mix.Tasks.Gettime.Install.Steps do
  @moduledoc false
  # Each edit of `mix gettime.install`. It returns the new text, `:present`, or `nil` where the file
  # is not as Phoenix generates it.

  @type t :: {Path.t() | nil, (String.t() -> String.t() | :present | nil), by_hand :: String.t()}

  @script "lib/gettime/priv/static/gettime.js"
  @database "config :elixir, :time_zone_database, Gettime.TimeZoneDatabase"

  @spec routers(Path.t()) :: [Path.t()]
  def routers(root), do: Path.wildcard(Path.join(root, "lib/*/router.ex"))

  @spec of_app(Path.t()) :: [t]
  def of_app(root) do
    find = &Enum.find(Path.wildcard(Path.join(root, &1)), fn path -> File.read!(path) =~ &2 end)
    web = find.("lib/*.ex", "def router do")
    pot = find.("priv/gettext/errors.pot", "")

    [
      {find.("lib/*/router.ex", "pipeline :browser") || List.first(routers(root)), &plug/1,
       "end the :browser pipeline with `plug Gettime.Plug`"},
      {web, &hook/1,
       "add `on_mount Gettime.LiveView` to live_view/0, after `use Phoenix.LiveView`"},
      {web, &components/1, "add `import Gettime.Components` to html_helpers/0"},
      {find.("assets/js/app.{js,ts}", ""), &script/1,
       ~s[import {keepTimesCurrent, reloadFirstPage, visitorParams} from "#{@script}", give LiveSocket ] <>
         "`params: visitorParams({_csrf_token: csrfToken})`, and call the other two"}
    ] ++ if(pot, do: [{pot, &messages/1, ""}], else: [])
  end

  @spec of_config(Path.t() | nil) :: [t]
  def of_config(path) do
    [
      {path, &node_path/1, "add `Mix.Project.build_path()` to esbuild's NODE_PATH"},
      {path, &database/1, "add `#{@database}`"}
    ]
  end

  defp plug(text),
    do:
      edit(
        text,
        ~r/^\s*plug[ (]Gettime\.Plug\b/m,
        ~r/^( *)pipeline :browser do\n(?:.*\n)*?(?=\1end$)/m,
        "\\0\\1  plug Gettime.Plug\n"
      )

  defp hook(text) do
    place = ~r/^ *def live_view\b.*\n *quote do\n( *)use Phoenix\.LiveView\b(?:.*,\n)*.*\n/m

    edit(
      text,
      ~r/^\s*on_mount[ ({]+Gettime\.LiveView\b/m,
      place,
      "\\0\n\\1on_mount Gettime.LiveView\n"
    )
  end

  defp components(text) do
    place =
      ~r/^ *defp html_helpers\b.*\n(?:(?! *defp? ).*\n)*?( *)import [\w.]+\.CoreComponents\n/m

    edit(text, ~r/^\s*import Gettime\.Components\b/m, place, "\\0\\1import Gettime.Components\n")
  end

  defp script(text) do
    params = ~r/^(?!\s*\/\/)(.*\bparams: )(\{[^{}\n]*\})/m

    cond do
      text =~ ~r/^import .*gettime\.js/m ->
        :present

      text =~ params ->
        with_import(
          String.replace(text, params, "\\1visitorParams(\\2)", global: false),
          "visitorParams",
          ""
        )

      text =~ ~r/^(?!\s*\/\/).*new LiveSocket/m ->
        nil

      true ->
        with_import(text, "reportTimezone", "reportTimezone()\n")
    end
  end

  defp with_import(text, name, call) do
    line = ~s(import {keepTimesCurrent, reloadFirstPage, #{name}} from "#{@script}"\n)
    imported = Regex.replace(~r/^import .*["'];?\n/m, text, "\\0" <> line, global: false)

    if imported != text,
      do: String.trim_trailing(imported) <> "\n\n#{call}keepTimesCurrent()\nreloadFirstPage()\n"
  end

  defp messages(text) do
    entries =
      :gettime
      |> Application.app_dir("priv/gettext/errors.pot")
      |> File.read!()
      |> String.split("\n\n")

    missing =
      for entry <- entries,
          [id] <- [Regex.run(~r/^msgid ".+"$/m, entry)],
          not String.contains?(text, id),
          do: String.trim(entry)

    if missing == [],
      do: :present,
      else: Enum.join([String.trim_trailing(text) | missing], "\n\n") <> "\n"
  end

  # Before Phoenix 1.8, esbuild looks only in deps, where a path dependency is not.
  defp node_path(text) do
    joined = ~S|Enum.join([\2, Mix.Project.build_path()], ":")|
    old = ~r/("NODE_PATH" => )(Path\.expand\("[^"]*", __DIR__\))/

    if text =~ "config :esbuild",
      do: edit(text, ~r/Mix\.Project\.build_path/, old, "\\1" <> joined),
      else: :present
  end

  # An app that has chosen a database keeps it.
  defp database(text) do
    place = ~r/(?:^#.*\n)*^import_config /m

    edit(
      text,
      ~r/^[^#\n]*time_zone_database/m,
      place,
      "# Time zones for Elixir's own DateTime\n#{@database}\n\n\\0"
    )
  end

  defp edit(text, present, place, replacement) do
    cond do
      text =~ present -> :present
      text =~ place -> String.replace(text, place, replacement, global: false)
      true -> nil
    end
  end
end
