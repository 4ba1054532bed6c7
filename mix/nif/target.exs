defmodule Mix.Gettime.Target do
  @moduledoc false
  # Names platforms as Rust does.

  @type t :: String.t()

  @spec host() :: t
  def host, do: :system_architecture |> :erlang.system_info() |> to_string() |> from_erlang()

  @doc "The target that GETTIME_TARGET names, or else Nerves' variables, or else this machine."
  @spec wanted(%{String.t() => String.t()}) :: t
  def wanted(variables) do
    case Map.reject(variables, &(elem(&1, 1) == "")) do
      %{"GETTIME_TARGET" => target} ->
        target

      %{"TARGET_ARCH" => arch, "TARGET_ABI" => abi} = set ->
        from_erlang("#{processor(arch)}-unknown-#{set["TARGET_OS"] || "linux"}-#{abi}")

      _ ->
        host()
    end
  end

  @doc "The target for one of Erlang's names. A name that is not known here stays as it is."
  @spec from_erlang(String.t()) :: t
  def from_erlang(name) do
    processor = name |> String.split("-") |> hd() |> processor()

    cond do
      # Older OTP calls Apple silicon "arm".
      name =~ ~r/^arm-apple-darwin/ -> "aarch64-apple-darwin"
      name =~ "-apple-darwin" -> processor <> "-apple-darwin"
      name =~ ~r/-linux-musl$/ -> processor <> "-unknown-linux-musl"
      name =~ ~r/-linux(-gnu)?$/ -> processor <> "-unknown-linux-gnu"
      name in ["win32", "x86_64-pc-windows"] -> "x86_64-pc-windows-gnu"
      true -> name
    end
  end

  @doc "What `:erlang.load_nif/2` adds to a path."
  @spec extension(t) :: String.t()
  def extension(target), do: if(target =~ "windows", do: ".dll", else: ".so")

  @doc "The name of the file that cargo writes."
  @spec artefact(t) :: String.t()
  def artefact(target) do
    cond do
      target =~ "windows" -> "gettime_nif.dll"
      target =~ "darwin" -> "libgettime_nif.dylib"
      true -> "libgettime_nif.so"
    end
  end

  defp processor("amd64"), do: "x86_64"
  defp processor("arm64"), do: "aarch64"
  defp processor(name), do: name
end
