defmodule Mix.Tasks.Compile.GettimeNif do
  @moduledoc false
  # Builds the Rust library with cargo, or installs the one that GETTIME_NIF names.

  use Mix.Task.Compiler

  @sources ~w(Cargo.{toml,lock} .cargo/config.toml native/*/Cargo.toml native/*/src/**/*.rs)
  @folder "priv/native"
  @stamp Path.join(@folder, "sources.md5")

  @impl true
  @spec run([String.t()]) :: {:ok | :noop, []}
  def run(_args) do
    prebuilt = System.get_env("GETTIME_NIF", "")
    digest = digest(if prebuilt == "", do: sources(), else: [existing!(prebuilt)])

    if File.exists?(installed()) and File.read(@stamp) == {:ok, digest} do
      {:noop, []}
    else
      install(if prebuilt == "", do: build(), else: prebuilt)
      File.write!(@stamp, digest)
      # Mix links priv/ into _build only if it exists by then.
      Mix.Project.build_structure()
      {:ok, []}
    end
  end

  @impl true
  @spec clean() :: :ok
  def clean do
    File.rm_rf!(@folder)
    :ok
  end

  defp sources, do: Enum.flat_map(@sources, &Path.wildcard(&1, match_dot: true))

  # Contents and not times, since a checkout or a copied layer changes every time.
  defp digest(paths) do
    platform = :erlang.system_info(:system_architecture)
    [platform | Enum.map(paths, &[&1, File.read!(&1)])] |> :erlang.md5() |> Base.encode16()
  end

  defp existing!(path) do
    if File.regular?(path), do: path, else: Mix.raise("GETTIME_NIF names no file: #{path}")
  end

  defp build do
    target = System.get_env("CARGO_TARGET_DIR", "target")
    Mix.shell().info("Compiling Gettime's Rust library (minutes, the first time)")
    args = ~w(build --release --locked --quiet -p gettime_nif --target-dir) ++ [target]

    case System.cmd(cargo!(), args, stderr_to_stdout: true) do
      {_output, 0} ->
        Path.join([target, "release", artefact(:os.type())])

      {output, _} ->
        Mix.raise(output <> "\ncargo could not build Gettime, which needs Rust 1.91+")
    end
  end

  defp cargo! do
    System.find_executable("cargo") ||
      Mix.raise("""
      Gettime needs cargo, which is not on the PATH.

      Install Rust 1.91 or later (https://rustup.rs), or set GETTIME_NIF to the absolute path of
      a library that was built elsewhere.
      """)
  end

  defp artefact({:win32, _}), do: "gettime_nif.dll"
  defp artefact({:unix, :darwin}), do: "libgettime_nif.dylib"
  defp artefact(_), do: "libgettime_nif.so"

  defp installed do
    extension = if match?({:win32, _}, :os.type()), do: ".dll", else: ".so"
    Path.join(@folder, "gettime_nif" <> extension)
  end

  # A VM that has the old file mapped would crash if it were written into.
  defp install(library) do
    File.mkdir_p!(@folder)
    temporary = "#{installed()}.#{System.pid()}"
    File.cp!(library, temporary)
    File.rename!(temporary, installed())
  end
end
