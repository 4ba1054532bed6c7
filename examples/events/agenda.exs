defmodule Events.Agenda do
  @moduledoc "The context. Every time that goes in or out is in UTC."

  import Ecto.Query
  import Gettime.Query

  alias Events.{Event, Repo}

  @spec list(Gettime.Interval.t()) :: [Event.t()]
  def list(period),
    do: Repo.all(from(e in Event, where: within(e.starts_at, ^period), order_by: e.starts_at))

  @spec get!(String.t()) :: Event.t()
  def get!(id), do: Repo.get!(Event, id)

  @spec last_saved_at() :: DateTime.t() | nil
  def last_saved_at, do: Repo.aggregate(Event, :max, :updated_at)

  @spec save(Ecto.Changeset.t()) :: {:ok, Event.t()} | {:error, Ecto.Changeset.t()}
  def save(changeset) do
    with {:ok, event} <- Repo.insert_or_update(changeset) do
      Phoenix.PubSub.broadcast!(Events.PubSub, "events", :saved)
      {:ok, event}
    end
  end

  @doc "Sends the caller `:saved` whenever an event is."
  @spec subscribe() :: :ok
  def subscribe, do: :ok = Phoenix.PubSub.subscribe(Events.PubSub, "events")
end
