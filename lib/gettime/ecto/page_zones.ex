defmodule Gettime.Ecto.PageZones do
  @moduledoc false
  # The zones in which this process's page has been shown. A plain input sends a wall clock and no
  # zone, so the plug and the hook keep this record, by which a cast knows an untouched one.

  @typedoc """
  `all` has the newest zone first. `before` are those that the page had before this process took
  it over, at a reconnect or a POST, and loaded its rows anew.
  """
  @type t :: %{all: [Gettime.zone()], before: [Gettime.zone()]}

  @key :"$gettime_page_zones"
  @limit 8

  @spec start(Gettime.zone(), [Gettime.zone()]) :: :ok
  def start(zone, before) do
    before = Enum.take(before, @limit)
    Process.put(@key, %{all: before, before: before})
    add(zone)
  end

  @spec add(Gettime.zone()) :: :ok
  def add(zone) do
    with %{all: all} = page <- Process.get(@key) do
      # The oldest stays, since a form that was never rendered again is still in it.
      {newer, older} = [zone | List.delete(all, zone)] |> Enum.split(@limit - 1)
      Process.put(@key, %{page | all: newer ++ Enum.take(older, -1)})
    end

    :ok
  end

  @spec clear() :: :ok
  def clear do
    Process.delete(@key)
    :ok
  end

  @doc "The record, which is empty in a process that serves no page."
  @spec get() :: t
  def get, do: Process.get(@key, %{all: [], before: []})
end
