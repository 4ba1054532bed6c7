defmodule Gettime.Ecto.ProcessCast do
  @moduledoc false
  # Casts a `LocalDateTime` or `UTCDateTime` whose input posted no zone. It has to infer from the
  # process which zone the page showed.

  alias Gettime.Ecto.{Cast, Changes, Input, LocalCast, LocalDateTime, Message, PageZones, Wall}

  @spec cast(changeset, atom, LocalCast.type(), LocalCast.own_zone()) :: changeset
        when changeset: map
  def cast(changeset, field, {type, params}, own) do
    {stored_zone, zone} = {Wall.zone(own.stored), Wall.zone(own.new) || own.new}
    {stored, shown_in} = show(Map.get(changeset.data, field), type, stored_zone)
    changeset = %{changeset | data: Map.replace(changeset.data, field, stored)}
    key = Atom.to_string(field)

    # The time beside a new or changed zone is in that zone, whichever it was shown in.
    moved? = zone not in [nil, stored_zone] and own.new != own.stored

    case changeset.params do
      %{^key => param} ->
        param = in_own_zone(param, stored, zone, moved?)

        result =
          cond do
            untouched?(param, stored, [zone | if(moved?, do: [], else: shown_in)]) ->
              {:ok, stored}

            Cast.blank?(param) ->
              {:ok, nil}

            not known?(zone) ->
              Message.error(:invalid_timezone)

            type == LocalDateTime ->
              LocalDateTime.cast(param, params, zone)

            true ->
              Cast.utc(param, zone, params)
          end

        Changes.put(%{changeset | params: %{changeset.params | key => param}}, field, result)

      _absent ->
        show_change(changeset, field, type, zone)
    end
  end

  # A change made by code, such as a new form's default, is to be shown as it will be read.
  defp show_change(changeset, field, type, zone) do
    case changeset.changes do
      %{^field => %DateTime{} = value} when type == LocalDateTime ->
        put_in(changeset.changes[field], Wall.place(value, Wall.zone(zone)))

      _ ->
        changeset
    end
  end

  # The value that the form is to show, and the zones in which an input may be showing it.
  defp show(%DateTime{} = stored, LocalDateTime, nil) do
    %{all: all, before: before} = PageZones.get()

    # A row from a preload's task or another user's broadcast is in a zone that is not the page's.
    if all == [] or Wall.zone(stored.time_zone) in Enum.map(all, &Wall.zone/1),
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

  defp known?(zone), do: zone == nil or Wall.zone(zone) != nil
end
