defmodule Events.Agenda do
  @moduledoc "The context. Every time that goes in or out is in UTC."

  import Ecto.Query
  import Gettime.Query

  alias Events.{Event, Repo}
  alias Gettime.{Interval, Schedule}

  @doc "The events of a period. One that repeats is listed once, and starts at its next occurrence."
  @spec list(Gettime.Interval.t()) :: [Event.t()]
  def list(period) do
    from(e in Event, where: within(e.starts_at, ^period) or not is_nil(e.repeats), order_by: e.id)
    |> Repo.all()
    |> Enum.map(&if(&1.repeats, do: %{&1 | starts_at: next(&1.repeats, period)}, else: &1))
    |> Enum.filter(& &1.starts_at)
    |> Enum.sort_by(& &1.starts_at, DateTime)
  end

  # Where none of the period's occurrences is still to come, its last one stands in.
  defp next(schedule, period) do
    from = Enum.max([period.from, Gettime.now()], DateTime)
    coming = schedule |> Schedule.stream(from: from) |> Enum.take(1)

    (coming ++ List.wrap(Schedule.previous(schedule, period.until)))
    |> Enum.find(&Interval.contains?(period, &1))
    |> then(&(&1 && Gettime.to_datetime!(&1, "UTC")))
  end

  @doc "An id that the column cannot hold is not found, like any other unknown one."
  @spec get!(String.t() | integer) :: Event.t()
  def get!(id) do
    case Integer.parse(to_string(id)) do
      {id, ""} when id in 1..2_147_483_647 -> Repo.get!(Event, id)
      _other -> raise Ecto.NoResultsError, queryable: Event
    end
  end

  @spec last_saved_at() :: DateTime.t() | nil
  def last_saved_at, do: Repo.aggregate(Event, :max, :updated_at)

  @spec save(Ecto.Changeset.t()) :: {:ok, Event.t()} | {:error, Ecto.Changeset.t() | String.t()}
  def save(changeset), do: write(fn -> Repo.insert_or_update(changeset) end)

  @doc "Adds an event at each time, in one statement."
  @spec add_all([DateTime.t()]) :: {:ok, non_neg_integer} | {:error, String.t()}
  def add_all(times) do
    utc = &(&1 |> Gettime.to_datetime!("UTC") |> DateTime.truncate(:second))
    now = utc.(Gettime.now())
    row = &%{title: "Imported", starts_at: utc.(&1), inserted_at: now, updated_at: now}

    write(fn ->
      {count, _} = Repo.insert_all(Event, Enum.map(times, row))
      {:ok, count}
    end)
  end

  defp write(fun) do
    with {:ok, _} = saved <- Repo.attempt(fun) do
      Phoenix.PubSub.broadcast!(Events.PubSub, "events", :saved)
      saved
    end
  end

  @doc "Sends the caller `:saved` whenever an event is."
  @spec subscribe() :: :ok
  def subscribe, do: :ok = Phoenix.PubSub.subscribe(Events.PubSub, "events")
end
