defmodule Gettime.Ecto do
  @moduledoc """
  Casts local times into UTC fields, and words into schedules. See [Phoenix and Ecto](phoenix.md#forms).
  """

  alias Gettime.Boundary.Options
  alias Gettime.Ecto.LocalCast
  alias Gettime.Error

  @options [
    {:timezone, :cast},
    :timezone_field,
    {:disambiguate, :cast},
    :force_changes,
    :relative,
    :now,
    :locale,
    :date_order
  ]
  @accepted Options.accept(@options)
  @types [
    :utc_datetime,
    :utc_datetime_usec,
    :naive_datetime,
    :naive_datetime_usec,
    Gettime.Ecto.Schedule
  ]

  @doc """
  Casts timestamp fields from the changeset's params, as `Gettime.Components.local_field/1` posts
  them. Call it after `Ecto.Changeset.cast/4`, which may list the fields too, and before the
  validations.

      event
      |> cast(attrs, [:title, :starts_at])
      |> Gettime.Ecto.cast_local([:starts_at])
      |> validate_required([:title, :starts_at])

  The fields may be `:utc_datetime`, `:naive_datetime` or their `_usec` variants. The result depends
  on the params and never on the calling process:

    * A wall clock from `local_field` is in the zone that the form displayed. An untouched one is no
      change, so it keeps its seconds and its offset.
    * Other text is in the record's own zone, or else in `timezone:`. With neither, it gets Ecto's
      ordinary cast.
    * Text with an offset, and a `DateTime`, is that instant.

  A time that the clocks skip, or repeat without a chosen offset, is a changeset error. Its keys hold
  the `:reason` of `Gettime.Error` and the `:zone`.

  A `Gettime.Ecto.Schedule` field takes words or iCalendar text, by the same rules for the zone. Words
  from `local_field` are in the language that it posted, and an untouched text is no change.

  ## Options

  #{Options.docs(@options)}

  With neither `locale:` nor `date_order:`, text such as "01/02/2024" is an error.
  """
  @spec cast_local(changeset, atom | [atom], unquote(Options.type(@options))) :: changeset
        when changeset: map
  def cast_local(changeset, fields, opts \\ []) do
    Options.check!(opts, @accepted)
    plan = changeset |> own_zone(Keyword.get(opts, :timezone_field)) |> LocalCast.plan(opts)

    for field <- List.wrap(fields), reduce: changeset do
      changeset ->
        check_type!(changeset, field)
        changeset |> LocalCast.mark(field, plan) |> LocalCast.cast(field, plan)
    end
  end

  defp own_zone(_changeset, nil), do: %{stored: nil, new: nil, posted?: false}

  defp own_zone(%{types: types, data: data, changes: changes} = changeset, field)
       when is_map_key(types, field) do
    stored = Map.get(data, field)

    %{
      stored: stored,
      new: Map.get(changes, field, stored),
      posted?: is_map_key(changeset.params || %{}, "#{field}")
    }
  end

  defp own_zone(_changeset, other), do: Options.invalid!(:timezone_field, other, "a field")

  defp check_type!(%{types: types}, field) do
    if Map.get(types, field) not in @types do
      raise ArgumentError,
            "#{Error.describe(field)} must be a field of type :utc_datetime, :naive_datetime, " <>
              "a _usec variant or Gettime.Ecto.Schedule, got: #{Error.describe(types[field])}"
    end
  end
end
