defmodule Gettime.Ecto.UTCDateTime do
  @moduledoc """
  An `Ecto.ParameterizedType` for a UTC timestamp that is cast from what a person typed in the
  current zone, a `datetime-local` value or the map of a datetime select included.

      field :starts_at, Gettime.Ecto.UTCDateTime
      field :remind_at, Gettime.Ecto.UTCDateTime, precision: :microsecond, relative: true

  > #### Do not edit it with the generated input {: .warning}
  >
  > Phoenix's `<.input type="datetime-local">` prints this value's UTC wall clock, which the cast
  > then reads as local, so each change to the form moves the time by the user's offset. Use
  > `Gettime.Components.local_field/1`. [The timestamp types](ecto-types.md) shows how to move to
  > `:utc_datetime` with no migration.

  ## Options

    * `:precision` - `:second` for a `:utc_datetime` column (the default), or `:microsecond` for
      `:utc_datetime_usec`
    * `:relative` - whether phrases and date math are read too; `false` by default
    * `:disambiguate` - `:reject` by default, which makes a gap or an overlap a changeset error
    * `:date_order` - as in `Gettime.parse/2`

  A changeset error's keys hold the `:reason` of `Gettime.Error`. A select that is partly filled is
  an error, though its second may be blank. A `NaiveDateTime` comes from code and not from a
  person, so it is in the database zone.
  """

  use Gettime.Ecto.Column

  alias Gettime.Ecto.{Cast, Column}

  @typedoc "The field's options."
  @type params :: %{precision: :second | :microsecond, options: keyword}

  @doc false
  @spec cast(term, params) :: {:ok, DateTime.t() | nil} | {:error, keyword}
  def cast(value, params), do: Cast.utc(value, nil, params)

  @doc false
  @spec load(term, function | nil, params) :: {:ok, DateTime.t() | nil} | :error
  defdelegate load(value, loader, params), to: Column

  @doc false
  @spec from_unix!(integer, System.time_unit()) :: DateTime.t()
  defdelegate from_unix!(count, unit), to: Column
end
