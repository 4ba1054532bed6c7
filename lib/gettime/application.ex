defmodule Gettime.Application do
  @moduledoc false

  use Application
  require Logger

  @impl true
  @spec start(Application.start_type(), term) :: {:ok, pid} | {:error, term}
  def start(_type, _args) do
    with {:error, error} <- Gettime.Zones.reload() do
      Logger.warning(
        "Gettime keeps its zone data of #{Gettime.Zones.version()}: #{error.message}"
      )
    end

    Supervisor.start_link([Gettime.CustomFormats], strategy: :one_for_one, name: __MODULE__)
  end
end
