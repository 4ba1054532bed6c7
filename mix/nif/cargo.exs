defmodule Mix.Gettime.Cargo do
  @moduledoc false
  # Builds the library from source.

  alias Mix.Gettime.Target

  @spec build!() :: binary
  def build! do
    cargo = find!()
    folder = System.get_env("CARGO_TARGET_DIR") || folder()
    # The library is for this VM, whatever target the app's variables or cargo config name.
    host = host!(cargo)
    arguments = ~w(build --release --locked -p gettime_nif --target #{host} --target-dir)
    Mix.shell().info("Compiling Gettime's Rust library (minutes, the first time)")

    # Cargo inherits standard error, where it shows its progress and its errors.
    case System.cmd(cargo, arguments ++ [folder]) do
      {_, 0} -> File.read!(Path.join([folder, host, "release", Target.artefact(host)]))
      {_, _} -> fail()
    end
  end

  defp host!(cargo) do
    {version, _status} = System.cmd(cargo, ["-vV"])

    case Regex.run(~r/^host: (\S+)/m, version) do
      [_, host] -> host
      nil -> fail()
    end
  end

  @spec fail() :: no_return
  defp fail, do: Mix.raise("cargo could not build Gettime, which needs Rust 1.91+ and a C linker")

  # A dependency's folder may be read-only, so cargo works in the app's _build, once for all environments.
  defp folder do
    cond do
      Path.dirname(Mix.Project.deps_path()) == File.cwd!() -> "target"
      System.get_env("MIX_BUILD_PATH") -> Path.join(Mix.Project.build_path(), "gettime_cargo")
      true -> Path.join(Path.dirname(Mix.Project.build_path()), "gettime_cargo")
    end
  end

  defp find! do
    System.find_executable("cargo") ||
      Mix.raise("""
      Gettime needs cargo, which is not on the PATH.

      Install Rust 1.91 or later (https://rustup.rs), or set GETTIME_NIF to the absolute path of
      a library that was built elsewhere.
      """)
  end
end
