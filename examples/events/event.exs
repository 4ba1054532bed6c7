defmodule Events.Event do
  use Ecto.Schema
  import Ecto.Changeset

  @type t :: %__MODULE__{}

  schema "example_events" do
    field(:title, :string)
    field(:starts_at, :utc_datetime)
    field(:repeats, Gettime.Ecto.Schedule)
    field(:timezone, Gettime.Ecto.TimeZone)
    field(:remind_at, :utc_datetime_usec)
    timestamps(type: :utc_datetime)
  end

  @doc "`opts` tell `Gettime.Ecto.cast_local/3` how to parse a start that was typed as text."
  @spec changeset(t, map, keyword) :: Ecto.Changeset.t()
  def changeset(event, attrs \\ %{}, opts \\ []) do
    event
    |> cast(attrs, [:title, :starts_at, :timezone, :remind_at])
    |> Gettime.Ecto.cast_local([:starts_at, :repeats], [timezone_field: :timezone] ++ opts)
    |> Gettime.Ecto.cast_local([:remind_at])
    |> validate_required([:title])
    |> require_time()
  end

  defp require_time(changeset) do
    if get_field(changeset, :repeats),
      do: changeset,
      else: validate_required(changeset, [:starts_at])
  end
end
