defmodule Gettime.Ecto.LocalCast do
  @moduledoc false
  # Casts a field from its params alone: in the zone that the form posted, or else a given one.

  alias Gettime.Boundary.Config
  alias Gettime.Converter.Single
  alias Gettime.Ecto.{Changes, Message, Posted, Typed, Wall}

  @compile {:no_warn_undefined, Ecto.Changeset}

  @typedoc "The record's own zone as it is stored and as it will be, and whether it was posted."
  @type own_zone :: %{stored: term, new: term, posted?: boolean}

  @doc "Notes that the field is cast here, for `<.local_field>` to find."
  @spec mark(changeset, atom, own_zone, keyword) :: changeset when changeset: map
  def mark(changeset, field, own, opts) do
    zones = [own_zone: Wall.zone(own.new), timezone: Wall.zone(opts[:timezone])]
    entry = {field, {:cast_local, zones}}
    Map.update(changeset, :validations, [entry], &[entry | &1])
  end

  @doc "The zones that `mark/4` noted in a form's source, or `nil`."
  @spec zones(term, term) :: keyword | nil
  def zones(%{validations: validations}, field) when is_list(validations),
    do: List.first(for {^field, {:cast_local, zones}} <- validations, do: zones)

  def zones(_source, _field), do: nil

  @spec cast(changeset, atom, own_zone, keyword) :: changeset when changeset: map
  def cast(%{params: params} = changeset, field, own, opts) do
    {zone, opts} = Keyword.pop(opts, :timezone)
    zone = own.new || zone

    with {:ok, param} <- Map.fetch(params || %{}, Atom.to_string(field)) do
      case Posted.decode(params, field) do
        {:ok, nil} when zone == nil -> by_ecto(changeset, field)
        {:ok, nil} -> put(changeset, field, in_zone(param, zone, opts))
        {:ok, posted} -> put(changeset, field, posted(changeset, field, posted, own, opts))
        :error -> put(changeset, field, {:error, :unsupported_value, nil})
      end
    else
      :error -> changeset
    end
  end

  # `cast/4` may have done this already, with options of its own.
  defp by_ecto(changeset, field) do
    if is_map_key(changeset.changes, field) or Changes.cast_error(changeset, field),
      do: changeset,
      else: Ecto.Changeset.cast(changeset, changeset.params, [field])
  end

  defp in_zone(param, name, opts) do
    zone = Wall.zone(name)
    named(if(zone, do: Typed.instant(param, zone, opts), else: {:error, :invalid_timezone}), zone)
  end

  defp posted(changeset, field, posted, own, opts) do
    zone = if zone_changed?(posted, own), do: Wall.zone(own.new), else: posted.zone
    param = changeset.params[Atom.to_string(field)]

    stored =
      with {:ok, at} <- Wall.instant(Map.get(changeset.data, field), "UTC"),
           do: at,
           else: (_ -> nil)

    result =
      if zone,
        do: Typed.from_field(param, %{posted | zone: zone}, stored, opts),
        else: {:error, :invalid_timezone}

    # An untouched input must not undo what someone else has saved since it was rendered.
    if result == {:ok, posted.instant} and posted.stored? and Changes.saved?(changeset),
      do: :unchanged,
      else: named(result, zone)
  end

  # Choosing a zone keeps the wall clock, unless the input was showing another zone all along.
  defp zone_changed?(posted, own) do
    previous = if posted.own_zone == :unknown, do: Wall.zone(own.stored), else: posted.own_zone
    new = Wall.zone(own.new) || own.new

    own.posted? and new not in [nil, previous] and previous in [nil, posted.zone] and
      (Wall.zone(new) != nil or own.new != own.stored)
  end

  defp named({:error, reason}, zone), do: {:error, reason, zone}
  defp named(ok, _zone), do: ok

  defp put(changeset, field, result) do
    outcome =
      case result do
        {:ok, %DateTime{} = utc} -> held_as(utc, changeset.types[field])
        {:error, reason, zone} -> Message.error(reason, zone)
        blank_or_unchanged -> blank_or_unchanged
      end

    Changes.put(changeset, field, outcome)
  end

  defp held_as(utc, :utc_datetime), do: {:ok, DateTime.truncate(utc, :second)}
  defp held_as(utc, :naive_datetime), do: naive(held_as(utc, :utc_datetime))
  defp held_as(utc, :naive_datetime_usec), do: naive(held_as(utc, :utc_datetime_usec))

  defp held_as(%{microsecond: {micros, _}} = utc, :utc_datetime_usec),
    do: {:ok, %{utc | microsecond: {micros, 6}}}

  # Like every `NaiveDateTime`, it is in the database zone, whose clocks may repeat.
  defp naive({:ok, utc}) do
    with {:ok, local} <- Single.datetime(utc, Config.read(:default_db_timezone), []),
         naive = DateTime.to_naive(local),
         {:ok, ^utc} <- Wall.instant(naive, "UTC") do
      {:ok, naive}
    else
      _ -> Message.error(:unstorable)
    end
  end
end
