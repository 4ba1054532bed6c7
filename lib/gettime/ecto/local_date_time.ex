defmodule Gettime.Ecto.LocalDateTime do
  @moduledoc """
  An `Ecto.ParameterizedType` for a timestamp that is stored in UTC and held as a `DateTime` in the
  current zone. Phoenix's `<.input type="datetime-local">` thus shows the user's own time.

      field :starts_at, Gettime.Ecto.LocalDateTime
      timestamps type: Gettime.Ecto.LocalDateTime

  Cast it with `Gettime.Ecto.cast_local/3`, which leaves the time alone unless it was edited.

  > #### Prefer `:utc_datetime` {: .warning}
  >
  > A value in the current zone is easy to store or query wrongly. [The timestamp
  > types](ecto-types.md) lists the hazards, and how to move to `:utc_datetime` with no migration.

  It takes the options of `Gettime.Ecto.UTCDateTime`, and has the same column and JSON. It reads
  the same values too, but for a bare number: nobody who types `12345` means a day in 1933.

  Compare values with `DateTime.compare/2`, since `==` also looks at the zone. `DateTime.add/4`
  needs a zone database for them, such as `Gettime.TimeZoneDatabase`.
  """

  use Gettime.Ecto.Column

  alias Gettime.Ecto.{Cast, Column, Message, Wall}

  @typedoc "The field's options."
  @type params :: %{precision: :second | :microsecond, options: keyword}

  @doc false
  @spec cast(term, params, Gettime.zone() | nil) :: {:ok, DateTime.t() | nil} | {:error, keyword}
  def cast(value, params, zone \\ nil) do
    if Cast.number?(value),
      do: Message.error(:unexpected_input),
      else: value |> Cast.utc(zone, params) |> place(zone)
  end

  @doc false
  @spec load(term, function | nil, params) :: {:ok, DateTime.t() | nil} | :error
  def load(value, loader, params), do: value |> Column.load(loader, params) |> place(nil)

  @doc false
  @spec from_unix!(integer, System.time_unit()) :: DateTime.t()
  def from_unix!(count, unit), do: count |> Column.from_unix!(unit) |> Wall.place(nil)

  defp place({:ok, %DateTime{} = utc}, zone), do: {:ok, Wall.place(utc, zone)}
  defp place(other, _zone), do: other
end
