defmodule Gettime.Boundary.ZoneData do
  @moduledoc false
  # Loads the zone data that the `:tzdb` config names.

  require Logger

  alias Gettime.Boundary.Native
  alias Gettime.Error

  @spec reload() :: {:ok, String.t()} | {:error, Error.t()}
  def reload do
    source = source(Application.get_env(:gettime, :tzdb, :newest))

    case Native.reload_zones(source, System.get_env("TZDIR")) do
      {:error, reason, message, _position} ->
        {:error, Error.new(reason, message)}

      {version, nil} ->
        {:ok, version}

      {version, folder} ->
        Logger.notice(
          "Gettime uses its bundled zone data of #{version}, because #{folder} states no " <>
            "version. To use that folder anyway: config :gettime, tzdb: :system"
        )

        {:ok, version}
    end
  end

  @doc "As `reload/0`, for the start and for a first call before it, which go on whatever happens."
  @spec load() :: :ok
  def load do
    # In a release's `eval`, an application has no config until it is loaded.
    _ = if Application.spec(:gettime, :vsn) == nil, do: Application.load(:gettime)

    case reload() do
      {:ok, _version} -> :ok
      {:error, error} -> Logger.warning("Gettime keeps the zone data it has: #{error.message}")
    end
  end

  defp source(name) when name in [:newest, :bundled, :system], do: name
  defp source({:path, folder}) when is_binary(folder), do: Path.expand(folder)
  defp source(_other), do: :invalid
end
