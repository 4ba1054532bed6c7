defmodule Mix.Gettime.Cargo do
  @moduledoc false
  # Builds the library from source.

  alias Mix.Gettime.Target

  @spec build!() :: binary
  def build! do
    cargo = find!()
    folder = System.get_env("CARGO_TARGET_DIR", "target")
    Mix.shell().info("Compiling Gettime's Rust library (minutes, the first time)")

    # Cargo inherits standard error, where it shows its progress and its errors.
    case System.cmd(cargo, ~w(build --release --locked -p gettime_nif --target-dir) ++ [folder]) do
      {_, 0} -> File.read!(Path.join([folder, "release", Target.artefact(Target.host())]))
      {_, _} -> Mix.raise("cargo could not build Gettime, which needs Rust 1.91+ and a C linker")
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
