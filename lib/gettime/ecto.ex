defmodule Gettime.Ecto do
  @moduledoc """
  Casts the times of a form so that saving it changes none that the person did not edit. See
  [Phoenix and Ecto](phoenix.md#forms).
  """

  alias Gettime.Boundary.{Options, Reader}
  alias Gettime.Ecto.{Cast, Column, Input, LocalDateTime, PageZones, UTCDateTime, Wall}
  alias Gettime.{Error, Zones}

  @doc """
  Casts fields of type `Gettime.Ecto.LocalDateTime` or `Gettime.Ecto.UTCDateTime` from the
  changeset's params. Call it after `Ecto.Changeset.cast/4`, which may list the fields too, and
  before the validations.

      event
      |> cast(attrs, [:title])
      |> Gettime.Ecto.cast_local([:starts_at])
      |> validate_required([:title, :starts_at])

  A field whose input still shows the stored time is left alone. It keeps its seconds and its side
  of an overlap, also if the reader changed zone meanwhile. Anything else is read in the current
  zone.

  ## Options

    * `:timezone_field` - a field that holds the record's own zone. The times are shown and read in
      that zone, or in the current one while it is `nil`. To change the zone is to edit the times
      beside it: 09:00 in Tokyo becomes 09:00 in Paris.
  """
  @spec cast_local(changeset, atom | [atom], keyword) :: changeset when changeset: map
  def cast_local(changeset, fields, opts \\ []) do
    zones = own_zones(changeset, Keyword.validate!(opts, [:timezone_field])[:timezone_field])
    fields |> List.wrap() |> Enum.reduce(changeset, &cast_field(&2, &1, zones))
  end

  # The record's own zone, as stored and as it is to be.
  defp own_zones(_changeset, nil), do: {nil, nil}

  defp own_zones(%{types: types, data: data, changes: changes}, field)
       when is_map_key(types, field) do
    stored = Map.get(data, field)
    new = Map.get(changes, field, stored)
    {canonical(stored), canonical(new) || new}
  end

  defp own_zones(_changeset, other), do: Options.invalid!(:timezone_field, other, "a field")

  defp cast_field(changeset, field, {stored_zone, zone}) do
    {type, params} = type!(changeset, field)
    {stored, shown_in} = show(Map.get(changeset.data, field), type, stored_zone)
    changeset = %{changeset | data: Map.replace(changeset.data, field, stored)}
    key = Atom.to_string(field)

    # The time beside a changed zone is that zone's, whichever it was shown in.
    moved? = stored_zone != nil and zone not in [nil, stored_zone]

    case changeset.params do
      %{^key => param} ->
        param = in_own_zone(param, stored, zone, moved?)

        result =
          cond do
            untouched?(param, stored, [zone | if(moved?, do: [], else: shown_in)]) ->
              {:ok, stored}

            is_binary(param) and String.trim(param) == "" ->
              {:ok, nil}

            not known?(zone) ->
              Cast.error(:invalid_timezone)

            type == LocalDateTime ->
              LocalDateTime.cast(param, params, zone)

            true ->
              Cast.utc(param, zone, params)
          end

        %{changeset | params: %{changeset.params | key => param}}
        |> forget(field)
        |> record(field, result, params)

      _absent ->
        show_change(changeset, field, type, zone)
    end
  end

  # A change made by code, such as a new form's default, is to be shown as it will be read.
  defp show_change(changeset, field, type, zone) do
    case changeset.changes do
      %{^field => %DateTime{} = value} when type == LocalDateTime ->
        put_in(changeset.changes[field], Wall.place(value, canonical(zone)))

      _ ->
        changeset
    end
  end

  defp type!(%{types: types}, field) do
    case types[field] do
      {:parameterized, {type, params}} when type in [LocalDateTime, UTCDateTime] ->
        {type, params}

      # Before Ecto 3.12.
      {:parameterized, type, params} when type in [LocalDateTime, UTCDateTime] ->
        {type, params}

      _ ->
        raise ArgumentError,
              "#{Error.describe(field)} must be a field of type Gettime.Ecto.LocalDateTime " <>
                "or Gettime.Ecto.UTCDateTime"
    end
  end

  # The value that the form is to show, and the zones in which an input may be showing it.
  defp show(%DateTime{} = stored, LocalDateTime, nil) do
    %{all: all, before: before} = PageZones.get()

    # A row from a preload's task or another user's broadcast is in a zone that is not the page's.
    if all == [] or canonical(stored.time_zone) in Enum.map(all, &canonical/1),
      do: {stored, [stored.time_zone | before]},
      else: {Wall.place(stored, nil), all}
  end

  defp show(%DateTime{} = stored, LocalDateTime, zone), do: {Wall.place(stored, zone), [zone]}
  defp show(stored, _type, nil), do: {stored, PageZones.get().before}
  defp show(stored, _type, zone), do: {stored, [zone]}

  # `datetime_input` names the zone that it showed, which the record's own overrules.
  defp in_own_zone(param, stored, zone, moved?) do
    with true <- zone != nil and known?(zone),
         {:ok, input} <- Input.read(param),
         true <- moved? or not shows?(input.wall, stored, [input.zone]) do
      Input.move(param, zone, List.wrap(stored))
    else
      _ -> param
    end
  end

  # The map of `datetime_input` is neither kind: its cast knows by itself.
  defp untouched?(param, stored, zones) do
    read =
      if is_map(param) and not is_struct(param), do: &Wall.from_select/1, else: &Wall.from_text/1

    case read.(param) do
      {:ok, wall} -> shows?(wall, stored, zones)
      # A text input holds the whole value, but for the seconds of an old zone's offset.
      _ -> match?(%DateTime{}, stored) and param == DateTime.to_iso8601(stored)
    end
  end

  defp shows?([_ | _] = wall, %DateTime{} = stored, zones),
    do: Enum.any?(zones, &(known?(&1) and Wall.shows?(wall, stored, &1)))

  defp shows?(_wall, _stored, _zones), do: false

  # Undoes what `Ecto.Changeset.cast/4` made of the field.
  defp forget(%{errors: errors} = changeset, field) do
    changes = Map.delete(changeset.changes, field)

    kept =
      Enum.reject(errors, fn {key, {_, keys}} -> key == field and keys[:validation] == :cast end)

    # An invalid association or embed leaves no error in its parent.
    nested = changes |> Map.values() |> Enum.flat_map(&List.wrap/1)
    mended? = kept == [] and errors != [] and not Enum.any?(nested, &match?(%{valid?: false}, &1))
    %{changeset | changes: changes, errors: kept, valid?: changeset.valid? or mended?}
  end

  defp record(changeset, field, {:ok, value}, params) do
    if Column.equal?(Map.get(changeset.data, field), value, params),
      do: changeset,
      else: %{changeset | changes: Map.put(changeset.changes, field, value)}
  end

  defp record(changeset, field, {:error, keys}, _params) do
    {message, keys} = Keyword.pop(keys, :message)
    error = {field, {message, [type: changeset.types[field], validation: :cast] ++ keys}}
    %{changeset | errors: changeset.errors ++ [error], valid?: false}
  end

  defp known?(zone), do: zone == nil or Reader.zone?(zone)

  defp canonical(zone) do
    case Zones.canonical(zone) do
      {:ok, name} -> name
      {:error, _} -> nil
    end
  end
end
