defmodule Gettime.Boundary.Library do
  @moduledoc false
  # Finds the Rust library, and says why it did not load. The compiler's trial builds this file
  # and `Gettime.Boundary.Native` alone, so they can use no other module of Gettime.

  @doc "Without its extension. Only a cross build has `host`, and its release does not."
  @spec path() :: charlist
  def path do
    case :code.lib_dir(:gettime) do
      {:error, :bad_name} ->
        ~c"gettime/ebin/gettime_nif"

      root ->
        folder = if File.dir?(Path.join(root, "host")), do: "host", else: "ebin"
        String.to_charlist(Path.join([root, folder, "gettime_nif"]))
    end
  end

  @doc "Turns the result of `:erlang.load_nif/2` into that of an `@on_load` function."
  @spec report(:ok | {:error, {atom, charlist}}) :: :ok | :not_loaded
  def report(:ok), do: :ok

  # Not logged, since a release that fails here halts before its logger has written anything.
  def report({:error, {reason, cause}}) do
    IO.puts(:stderr, "Gettime cannot load its Rust library. #{cause}\n#{remedy(reason)}")
    :not_loaded
  end

  defp remedy(reason) when reason in [:reload, :upgrade, :old_code],
    do: "The library cannot be replaced in a running VM. Restart the VM."

  defp remedy(:bad_lib),
    do: "It is from another version of Gettime. Check GETTIME_NIF, then run #{recompile()}."

  defp remedy(_reason) do
    if Enum.any?([".so", ".dll"], &File.regular?("#{path()}#{&1}")) do
      "It is damaged, or not for this machine (#{:erlang.system_info(:system_architecture)}). " <>
        "Build on the kind of system that you deploy to, or name that in GETTIME_TARGET, " <>
        "and run #{recompile()}."
    else
      "The file is missing. Run #{recompile()}, and deploy Gettime's whole ebin folder. " <>
        "An escript cannot hold the library: use a release."
    end
  end

  defp recompile, do: "`mix deps.compile gettime --force`"
end
