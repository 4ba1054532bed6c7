defmodule Gettime.Boundary.Application do
  @moduledoc false

  use Application

  alias Gettime.Boundary.{CustomFormats, ZoneData}

  @impl true
  @spec start(Application.start_type(), term) :: {:ok, pid} | {:error, term}
  def start(_type, _args) do
    ZoneData.load()
    children = [CustomFormats | Gettime.LiveView.Page.registries()]
    Supervisor.start_link(children, strategy: :one_for_one, name: __MODULE__)
  end
end
