defmodule Mix.Tasks.Compile.GettimeNifTest do
  # Runs the compiler on a copy of the project, whose libraries are all made from the one in use.
  use ExUnit.Case

  alias Mix.Gettime.{Shipped, Sources, Target}

  @moduletag timeout: :timer.minutes(5)
  @host Target.host()
  @foreign "riscv64gc-unknown-linux-musl"
  @installed "_build/dev/lib/gettime/ebin/gettime_nif.so"

  setup_all do
    library = File.read!("#{Gettime.Boundary.Library.path()}.so")
    # Bytes after its end do not stop a library from loading, and tell the copies apart.
    libraries = Map.new([:shipped, :built, :named], &{&1, library <> to_string(&1)})
    Map.put(libraries, :foreign, "not for this machine" <> binary_part(library, 0, 1000))
  end

  setup context do
    dir = Path.join(System.tmp_dir!(), "gettime-#{System.pid()}-#{System.unique_integer()}")
    on_exit(fn -> File.rm_rf!(dir) end)
    boundary = Path.wildcard("lib/gettime/boundary/{library,native}.ex")

    for path <- ["mix.exs", "mix"] ++ boundary ++ Sources.paths() do
      File.mkdir_p!(Path.join(dir, Path.dirname(path)))
      File.cp_r!(path, Path.join(dir, path))
    end

    File.write!(Path.join(dir, "built"), context.built)

    cargo(dir, """
    echo '   Compiling a_crate' >&2
    target=${CARGO_BUILD_TARGET:-$(cat configured-target 2>/dev/null)}
    for folder; do [ "$last" = --target ] && target=$folder; last=$folder; done
    folder=$folder/$target/release
    mkdir -p $folder && cp built $folder/#{Target.artefact(@host)}
    """)

    %{dir: dir}
  end

  test "takes the package's library for this machine, once", %{dir: dir} = context do
    ship(dir, [{@foreign, context.foreign}, {@host, context.shipped}])
    assert compile(dir) == {"", 0}
    assert installed(context) == :shipped

    File.rm_rf!(Path.join(dir, Shipped.folder()))
    assert compile(dir) == {"", 0}
    assert installed(context) == :shipped
  end

  test "mends an installed library that is damaged", %{dir: dir} = context do
    ship(dir, [{@host, context.shipped}])
    assert compile(dir) == {"", 0}
    File.write!(Path.join(dir, @installed), "damaged")
    assert compile(dir) == {"", 0}
    assert installed(context) == :shipped
  end

  test "a checkout builds from source, and shows cargo's progress", context do
    assert falls_back(context) =~ ~r/only the package.*Compiling a_crate/s
  end

  test "builds from source on a platform that the package lacks", context do
    ship(context.dir, [{@foreign, context.foreign}])
    assert falls_back(context) =~ "for #{@host}: the package has libraries only for #{@foreign}"
  end

  test "builds from source if the library fails its checksum", %{dir: dir} = context do
    ship(dir, [{@host, "a library"}])
    File.write!(Path.join([dir, Shipped.folder(), "base.gz"]), :zlib.gzip("another one"))
    File.write!(Path.join([dir, Shipped.folder(), @host <> ".gz"]), delta([{0, 9}]))
    assert falls_back(context) =~ "fail their checksum"
  end

  test "builds from source if a file of the package is cut short", %{dir: dir} = context do
    ship(dir, [{@host, "a library"}])
    File.write!(Path.join([dir, Shipped.folder(), "base.gz"]), <<31, 139, 8>>)
    assert falls_back(context) =~ "fail their checksum"
  end

  test "builds from source if the library does not load", context do
    ship(context.dir, [{@host, context.foreign}])
    assert falls_back(context) =~ ~r/trial ended with status 1\n.*Failed to load NIF library/s
  end

  test "builds from source if the library is cut short, which can crash a VM", context do
    ship(context.dir, [{@host, binary_part(context.shipped, 0, 100_000)}])
    assert falls_back(context) =~ "trial ended with status"
  end

  test "builds from source if the library converts wrongly", context do
    ship(context.dir, [{@host, :binary.replace(context.shipped, "EST", "XYZ", [:global])}])
    assert falls_back(context) =~ ~r/It gave .*09:30:00 XYZ/
  end

  test "builds from source once a data file has changed", %{dir: dir} = context do
    File.write!(Path.join(dir, "native/gettime_core/src/words.tsv"), "old")
    ship(dir, [{@host, context.shipped}])
    assert compile(dir) == {"", 0}
    File.write!(Path.join(dir, "native/gettime_core/src/words.tsv"), "new")
    assert falls_back(context) =~ "the Rust sources have changed"
  end

  test "fails if cargo does, and tries again the next time", %{dir: dir} = context do
    ship(dir, [{@host, context.foreign}])
    cargo(dir, "echo 'error: no linker' >&2; exit 101")

    for _ <- 1..2 do
      assert {output, 1} = compile(dir)
      assert output =~ ~r/error: no linker.*cargo could not build Gettime/s
    end
  end

  test "GETTIME_BUILD passes over a good library", %{dir: dir} = context do
    ship(dir, [{@host, context.shipped}])
    assert compile(dir, GETTIME_BUILD: "0") == {"", 0}
    assert installed(context) == :shipped
    assert {_, 0} = compile(dir, GETTIME_BUILD: "1")
    assert installed(context) == :built
  end

  test "GETTIME_NIF comes before all else", %{dir: dir} = context do
    ship(dir, [{@foreign, context.foreign}])
    named = Path.join(dir, "named")
    assert {"** (Mix) GETTIME_NIF names no file" <> _, 1} = compile(dir, GETTIME_NIF: named)

    File.write!(named, context.named)

    assert {"", 0} =
             compile(dir, GETTIME_NIF: named, GETTIME_BUILD: "1", GETTIME_TARGET: @foreign)

    assert installed(context) == :named
  end

  test "GETTIME_TARGET fills ebin/, and the build still loads its own", %{dir: dir} = context do
    ship(dir, [{@foreign, context.foreign}, {@host, context.shipped}])
    call = "IO.inspect(Gettime.Boundary.Native.reload_zones(:bundled, nil), label: :zones)"
    assert {output, 0} = mix(dir, ["run", "--no-start", "-e", call], GETTIME_TARGET: @foreign)
    assert output =~ ~s(zones: {"20)
    assert installed(context) == :foreign

    assert compile(dir) == {"", 0}
    assert installed(context) == :shipped
    refute File.exists?(Path.join(dir, "_build/dev/lib/gettime/host"))
  end

  test "GETTIME_TARGET never falls back to this machine's library", %{dir: dir} = context do
    ship(dir, [{@foreign, context.foreign}])
    assert {output, 1} = compile(dir, GETTIME_TARGET: "arm64")
    assert output =~ "target arm64: the package has libraries only for #{@foreign}"
    assert {output, 1} = compile(dir, GETTIME_TARGET: @foreign, GETTIME_BUILD: "1")
    assert output =~ "GETTIME_BUILD builds only for this machine"
  end

  test "each environment of an app has its own library, and the sources stay as they are",
       %{dir: dir} = context do
    ship(dir, [{@foreign, context.foreign}, {@host, context.shipped}])
    app = dir <> "-app"
    on_exit(fn -> File.rm_rf!(app) end)
    File.mkdir_p!(app)

    File.write!(Path.join(app, "mix.exs"), """
    defmodule App.MixProject do
      use Mix.Project
      def project, do: [app: :app, version: "1.0.0", deps: [{:gettime, path: "#{dir}"}], releases: [app: [include_erts: false]]]
    end
    """)

    sources = Path.wildcard("#{dir}/**", match_dot: true)
    path = [PATH: "#{dir}/bin:#{System.fetch_env!("PATH")}"]
    cross = [MIX_ENV: "prod", GETTIME_TARGET: @foreign]
    assert {_, 0} = mix(app, ["compile"], cross)
    assert {_, 0} = mix(app, ["compile"], [MIX_ENV: "test", GETTIME_BUILD: "1"] ++ path)
    assert {_, 0} = mix(app, ["compile"], [])
    assert {_, 0} = mix(app, ["release", "--no-compile"], cross)

    libraries =
      &Enum.map(Path.wildcard("#{app}/_build/#{&1}/**/gettime_nif.so"), fn it ->
        File.read!(it)
      end)

    assert Enum.map(~w(prod/rel test/lib dev), libraries) == [
             [context.foreign],
             [context.built],
             [context.shipped]
           ]

    assert Path.wildcard("#{dir}/**", match_dot: true) == sources
  end

  test "--force chooses again", %{dir: dir} = context do
    assert falls_back(context)
    File.write!(Path.join(dir, "built"), context.named)
    assert {_, 0} = mix(dir, ["compile", "--force"], [])
    assert installed(context) == :named
  end

  test "the app's VM flags and cargo target do not reach the build", %{dir: dir} = context do
    ship(dir, [{@host, context.shipped}])
    File.write!(Path.join(dir, "vm.args"), "-kernel quiet true")
    # As for a dependency, whose folder is not the one that the flags name files in.
    script = ~s|File.rm!("vm.args"); Mix.start(); Mix.CLI.main(["compile.gettime_nif"])|
    assert {"", 0} = run("elixir", dir, ["-e", script], ERL_FLAGS: "-args_file vm.args")
    assert installed(context) == :shipped

    assert {_, 0} = compile(dir, GETTIME_BUILD: "1", CARGO_BUILD_TARGET: "wasm32-unknown-unknown")
    assert installed(context) == :built
  end

  test "a target in cargo's config does not reach the build", %{dir: dir} = context do
    File.write!(Path.join(dir, "configured-target"), "wasm32-unknown-unknown")
    assert falls_back(context)
  end

  test "Nerves' variables choose the target", %{dir: dir} = context do
    ship(dir, [{@foreign, context.foreign}, {@host, context.shipped}])
    assert {"", 0} = compile(dir, TARGET_ARCH: "riscv64gc", TARGET_ABI: "musl")
    assert installed(context) == :foreign
    assert {output, 1} = compile(dir, TARGET_ARCH: "arm", TARGET_ABI: "gnueabihf")
    assert output =~ "arm-unknown-linux-gnueabihf"
  end

  test "a library that cannot load at run time is explained", %{dir: dir} = context do
    File.write!(Path.join(dir, "named"), context.foreign)
    assert {_, 0} = mix(dir, ["compile"], GETTIME_NIF: "named")
    load = ~w(run --no-start --no-compile -e) ++ ["Code.ensure_loaded!(Gettime.Boundary.Native)"]

    assert {output, 1} = mix(dir, load, [])
    assert output =~ ~r/cannot load its Rust library.*gettime_nif.*not for this machine.*_TARGET/s

    File.rm!(Path.join(dir, @installed))
    assert {output, 1} = mix(dir, load, [])
    assert output =~ "The file is missing. Run `mix deps.compile gettime --force`"
  end

  defp ship(dir, libraries), do: File.cd!(dir, fn -> Shipped.write(libraries) end)
  defp delta(parts), do: :zlib.gzip(:erlang.term_to_binary(parts))

  defp cargo(dir, script) do
    File.mkdir_p!(Path.join(dir, "bin"))
    version = ~s([ "$1" = -vV ] && echo "host: #{@host}" && exit\n)
    File.write!(Path.join(dir, "bin/cargo"), "#!/bin/sh\n" <> version <> script)
    File.chmod!(Path.join(dir, "bin/cargo"), 0o755)
  end

  defp falls_back(context) do
    assert {output, 0} = compile(context.dir)
    assert installed(context) == :built
    output
  end

  defp installed(context) do
    library = File.read!(Path.join(context.dir, @installed))
    Enum.find([:shipped, :built, :named, :foreign], &(context[&1] == library))
  end

  defp compile(dir, env \\ []), do: mix(dir, ["compile.gettime_nif"], env)

  defp mix(dir, args, env), do: run("mix", dir, args, env)

  defp run(program, dir, args, env) do
    unset = ~w(GETTIME_NIF GETTIME_BUILD GETTIME_TARGET CARGO_TARGET_DIR MIX_ENV MIX_BUILD_ROOT)a
    path = Path.join(dir, "bin") <> ":" <> System.fetch_env!("PATH")
    env = Keyword.merge([PATH: path] ++ Enum.map(unset, &{&1, nil}), env)
    env = for {name, value} <- env, do: {to_string(name), value}
    System.cmd(program, args, cd: dir, env: env, stderr_to_stdout: true)
  end
end
