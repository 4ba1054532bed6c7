defmodule Events.Event do
  use Ecto.Schema
  import Ecto.Changeset

  @type t :: %__MODULE__{}

  schema "example_events" do
    field(:title, :string)
    field(:starts_at, Gettime.Ecto.LocalDateTime, relative: true)
    field(:timezone, Gettime.Ecto.TimeZone)
    field(:remind_at, Gettime.Ecto.UTCDateTime, precision: :microsecond)
    timestamps(type: Gettime.Ecto.LocalDateTime)
  end

  # The reminder needs no `cast_local`, since its input is Gettime's own.
  @spec changeset(t, map) :: Ecto.Changeset.t()
  def changeset(event, attrs \\ %{}) do
    event
    |> cast(attrs, [:title, :timezone, :remind_at])
    |> Gettime.Ecto.cast_local([:starts_at], timezone_field: :timezone)
    |> validate_required([:title, :starts_at])
  end
end
