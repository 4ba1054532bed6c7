defmodule Mix.Tasks.Gettime.InstallTest do
  use ExUnit.Case

  import ExUnit.CaptureIO

  @moduletag :tmp_dir

  @web %{
    "mix.exs" => ~s([{:gettime, path: "vendor/gettime"}]\n),
    "lib/shop_web/router.ex" => """
    defmodule ShopWeb.Router do
      pipeline :browser do
        plug :fetch_session
      end

      pipeline :api do
        plug :accepts, ["json"]
      end
    end
    """,
    "lib/shop_web.ex" => """
    defmodule ShopWeb do
      def router do
      end

      def live_view do
        quote do
          use Phoenix.LiveView,
            layout: {ShopWeb.Layouts, :app}

          unquote(html_helpers())
        end
      end

      defp html_helpers do
        quote do
          import ShopWeb.CoreComponents
        end
      end
    end
    """,
    "assets/js/app.js" => """
    import {Socket} from "phoenix"
    // params: {old: true}
    const liveSocket = new LiveSocket("/live", Socket, {params: {_csrf_token: csrfToken}})
    """,
    "priv/gettext/errors.pot" => ~s(msgid "is out of range"\nmsgstr ""\n)
  }
  @config """
  import Config

  config :esbuild,
    shop: [
      env: %{"NODE_PATH" => Path.expand("../deps", __DIR__)}
    ]

  # This stays last.
  import_config "dev.exs"
  """

  defp write(dir, root, web) do
    for {path, text} <- [
          {"config/config.exs", @config}
          | Enum.map(web, &{Path.join(root, elem(&1, 0)), elem(&1, 1)})
        ] do
      File.mkdir_p!(Path.dirname(Path.join(dir, path)))
      File.write!(Path.join(dir, path), text)
    end
  end

  defp install(dir, args \\ []),
    do: capture_io(fn -> File.cd!(dir, fn -> Mix.Tasks.Gettime.Install.run(args) end) end)

  defp files(dir),
    do:
      for(
        path <- Path.wildcard("#{dir}/**/*.*"),
        into: %{},
        do: {Path.basename(path), File.read!(path)}
      )

  for root <- [".", "apps/shop_web"] do
    test "makes each edit once, and shows it, in #{root}", %{tmp_dir: dir} do
      write(dir, unquote(root), @web)
      before = files(dir)
      shown = install(dir, ["--dry-run"])
      assert files(dir) == before
      assert install(dir) == shown
      assert shown =~ "+ plug Gettime.Plug" and not (shown =~ "by hand")

      files = files(dir)

      assert files["router.ex"] =~
               "plug :fetch_session\n    plug Gettime.Plug\n  end\n\n  pipeline :api"

      assert files["shop_web.ex"] =~ ":app}\n\n      on_mount Gettime.LiveView\n\n"
      assert files["shop_web.ex"] =~ "CoreComponents\n      import Gettime.Components\n"

      assert files["app.js"] =~
               ~r/gettime\.js"\n.*\{old: true\}\n.*\{params: visitorParams\(\{_csrf_token: csrfToken\}\)\}\)\n\nkeepTimesCurrent/

      assert files["config.exs"] =~
               ~r/build_path.*Gettime\.TimeZoneDatabase\n\n# This stays last/s

      assert length(String.split(files["errors.pot"], ~s(msgid "is out of range"))) == 2
      assert files["errors.pot"] =~ "is not a date and time"

      for {name, text} <- files,
          Path.extname(name) in ~w(.ex .exs),
          do: Code.string_to_quoted!(text)

      assert install(dir) == "Gettime is already set up.\n"
      assert files(dir) == files
    end
  end

  test "prints the step for a file that it does not recognise, and leaves that file", %{
    tmp_dir: dir
  } do
    script = ~s[import x from "x"\nnew LiveSocket("/live", Socket, options)\n]

    write(
      dir,
      ".",
      @web |> Map.put("assets/js/app.js", script) |> Map.delete("lib/shop_web/router.ex")
    )

    shown = install(dir)
    assert shown =~ ~r/by hand in assets\/js\/app\.js: .*visitorParams/
    assert shown =~ ~r/by hand: .*plug Gettime\.Plug/
    assert files(dir)["app.js"] == script
  end

  test "a page without LiveView reports its zone, and Windows line ends stay", %{tmp_dir: dir} do
    write(
      dir,
      ".",
      Map.put(@web, "assets/js/app.js", ~s[import "phoenix_html"\r\n// new LiveSocket()\r\n])
    )

    install(dir)
    assert files(dir)["app.js"] =~ "\r\nreportTimezone()\r\nkeepTimesCurrent()\r\n"
  end

  test "a formatted config stays formatted, and each profile gets the path", %{tmp_dir: dir} do
    config = String.replace(@config, ~r/^config :esbuild.*?\n\n/ms, "\\0\\0")
    write(dir, ".", Map.put(@web, "config/config.exs", config))
    install(dir)
    text = files(dir)["config.exs"]
    assert text == "#{Code.format_string!(text)}\n"
    assert length(String.split(text, "build_path")) == 3
  end

  test "only LiveSocket's own params are wrapped", %{tmp_dir: dir} do
    other = ~s[new Socket("/socket", {params: {token: token}})\n]

    for {live, expected} <- [
          {"", "\nreportTimezone()"},
          {"new LiveSocket(url, Socket, {\n// params: {a} (old)\nparams: {b}})\n",
           "params: {a} (old)\nparams: visitorParams({b})"},
          {"new LiveSocket(url, Socket, options)\n", "options)\n" <> other}
        ] do
      script = ~s(import "phoenix_html"\n) <> other <> live <> other
      write(dir, ".", Map.put(@web, "assets/js/app.js", script))
      install(dir)
      assert files(dir)["app.js"] =~ expected
      refute files(dir)["app.js"] =~ "visitorParams({token"
    end
  end

  test "adds nothing that the app has in another place or layout", %{tmp_dir: dir} do
    own = %{
      "lib/shop_web/endpoint.ex" => ~s(plug Gettime.Plug, locales: ["de"]\n),
      "lib/shop_web/admin.ex" =>
        "live_session :admin, on_mount: [Auth, {Gettime.LiveView, from: {Auth, :zone}}]\n",
      "assets/js/app.js" => ~s(import "a"\nimport {\n  reportTimezone,\n} from "./gettime.js";\n)
    }

    write(dir, ".", Map.merge(@web, own))
    refute install(dir) =~ ~r/Gettime\.Plug|Gettime\.LiveView|app\.js/
  end

  test "without esbuild the script is a manual step, until it is taken", %{tmp_dir: dir} do
    config = ~s(import Config\nimport_config "dev.exs"\n)
    write(dir, ".", Map.put(@web, "config/config.exs", config))
    assert install(dir) =~ ~r/by hand in assets\/js\/app\.js: .*Plug\.Static/
    assert files(dir)["app.js"] == @web["assets/js/app.js"]

    File.rm_rf!("#{dir}/assets")
    assert install(dir) =~ ~r/by hand: .*Plug\.Static/
    File.write!("#{dir}/lib/root.html.heex", ~s(import {reportTimezone} from "/js/gettime.js"))
    assert install(dir) == "Gettime is already set up.\n"
  end

  test "an app without HTML gets no step for pages", %{tmp_dir: dir} do
    web = Map.take(@web, ["lib/shop_web/router.ex", "priv/gettext/errors.pot"])
    write(dir, ".", Map.put(web, "lib/shop_web.ex", "def router do\nend\n"))
    refute install(dir) =~ ~r/by hand|Gettime\.Plug/
    assert install(dir) == "Gettime is already set up.\n"
  end

  defp install_with(dir, path, old, new) do
    write(dir, ".", Map.update!(@web, path, &String.replace(&1, old, new, global: false)))
    {install(dir), files(dir)[Path.basename(path)]}
  end

  test "the hook goes after the whole `use`, whatever comments it has", %{tmp_dir: dir} do
    for comment <- [" # the layout\n", "\n        # the layout\n"] do
      {_, web} = install_with(dir, "lib/shop_web.ex", "LiveView,\n", "LiveView," <> comment)

      assert web =~
               "the layout\n        layout: {ShopWeb.Layouts, :app}\n\n      on_mount Gettime"

      assert {:ok, _} = Code.string_to_quoted(web)
    end
  end

  test "the plug stays in :browser after `end # browser`", %{tmp_dir: dir} do
    {_, router} = install_with(dir, "lib/shop_web/router.ex", "  end\n", "  end # browser\n")
    assert router =~ "plug :fetch_session\n    plug Gettime.Plug\n  end # browser"
  end

  test "the import never lands in a JavaScript comment", %{tmp_dir: dir} do
    first = ~s(import {Socket} from "phoenix"\n)

    for head <- [
          ~s(/*\nimport "old"\nnew LiveSocket\(a, {params: {b}}\)\n*/\n) <> first,
          ~s(import "a/*" /* was\nimport {x} from "gettime"\n*/\n)
        ] do
      {_, script} = install_with(dir, "assets/js/app.js", first, head)
      assert String.starts_with?(script, head <> "import {keepTimesCurrent")
      assert script =~ "visitorParams({_csrf_token"
    end
  end

  test "code in a doc does not count as installed", %{tmp_dir: dir} do
    doc = ~s(Router do\n  @moduledoc """\n  plug Gettime.Plug\n  """\n)
    {_, router} = install_with(dir, "lib/shop_web/router.ex", "Router do\n", doc)
    assert router =~ "plug :fetch_session\n    plug Gettime.Plug\n"
  end

  test "a file that does not parse, or has no line for the edit, is left", %{tmp_dir: dir} do
    for {old, new} <- [{"  end\n", ""}, {"session\n  end", "session end"}] do
      {shown, router} = install_with(dir, "lib/shop_web/router.ex", old, new)
      assert shown =~ "by hand in lib/shop_web/router.ex"
      refute router =~ "Gettime"
    end

    path = Path.join(dir, "config/config.exs")

    assert_raise Mix.Error, ~r/no longer parse/, fn ->
      Mix.Tasks.Gettime.Source.write!(path, "[")
    end

    assert File.read!(path) =~ "import Config"
  end

  test "NODE_PATH has the separator of the system that runs esbuild", %{tmp_dir: dir} do
    write(dir, ".", @web)
    install(dir)

    for {system, separator} <- [{"{:win32, :nt}", ";"}, {"{:unix, :linux}", ":"}] do
      text =
        files(dir)["config.exs"] |> String.replace(":os.type()", "Function.identity(#{system})")

      config =
        Config.Reader.eval!(
          "/app/config/config.exs",
          String.replace(text, ~r/^import_config.*/m, "")
        )

      assert config[:esbuild][:shop][:env]["NODE_PATH"] ==
               Path.expand("/app/deps") <> separator <> Mix.Project.build_path()
    end
  end

  test "an umbrella's app is edited only if it can see Gettime", %{tmp_dir: dir} do
    write(dir, "apps/shop_web", Map.put(@web, "mix.exs", "[{:shop, in_umbrella: true}]"))
    assert install(dir) =~ "by hand in apps/shop_web/mix.exs: add :gettime"
    assert files(dir)["router.ex"] == @web["lib/shop_web/router.ex"]

    write(dir, "apps/shop", Map.take(@web, ["mix.exs"]))
    refute install(dir) =~ "by hand"
    assert files(dir)["router.ex"] =~ "plug Gettime.Plug"
  end
end
