defmodule Gettime.Ecto.LocalCast do
  @moduledoc false
  # Casts a field from its params alone: in the zone that the form posted, or else a given one.

  alias Gettime.Boundary.Config
  alias Gettime.Converter.Single
  alias Gettime.Ecto.{Changes, Message, Posted, ScheduleText, Typed, Wall}

  @compile {:no_warn_undefined, Ecto.Changeset}

  @not_for_parsing [:timezone, :timezone_field, :force_changes]

  @typedoc "The record's own zone as it is stored and as it will be, and whether it was posted."
  @type own_zone :: %{stored: term, new: term, posted?: boolean}

  @typedoc """
  The options of one call. `zones` are the canonical names of the record's own and of `timezone:`,
  with the `locale:`. `zone` is the one for plain text: `:none` if neither is given, and `nil` if it is invalid.
  """
  @type plan :: %{
          own: own_zone,
          zones: keyword,
          zone: Gettime.zone() | :none | nil,
          force?: boolean,
          parsing: keyword
        }

  @spec plan(own_zone, keyword) :: plan
  def plan(own, opts) do
    given = Keyword.get(opts, :timezone)
    {own_zone, timezone} = {Wall.zone(own.new), Wall.zone(given)}

    %{
      own: own,
      zones: [own_zone: own_zone, timezone: timezone, locale: opts[:locale]],
      zone: if(own.new, do: own_zone, else: if(given, do: timezone, else: :none)),
      force?: Keyword.get(opts, :force_changes) || false,
      parsing: for_parsing(opts)
    }
  end

  defp for_parsing([{key, _} | rest]) when key in @not_for_parsing, do: for_parsing(rest)
  defp for_parsing([option | rest]), do: [option | for_parsing(rest)]
  defp for_parsing([]), do: []

  @doc "Notes that the field is cast here, for `<.local_field>` to find."
  @spec mark(changeset, atom, plan) :: changeset when changeset: map
  def mark(changeset, field, plan) do
    entry = {field, {:cast_local, plan.zones}}
    Map.put(changeset, :validations, [entry | Map.get(changeset, :validations, [])])
  end

  @doc "The zones that `mark/3` noted in a form's source, or `nil`."
  @spec zones(term, term) :: keyword | nil
  def zones(%{validations: validations}, field), do: marked(validations, field)
  def zones(_source, _field), do: nil

  defp marked([{field, {:cast_local, zones}} | _], field), do: zones
  defp marked([_other | rest], field), do: marked(rest, field)
  defp marked(_none, _field), do: nil

  @spec cast(changeset, atom, plan) :: changeset when changeset: map
  def cast(changeset, field, %{force?: force?} = plan) do
    name = Atom.to_string(field)

    if is_map_key(changeset.params || %{}, name) do
      changeset = %{changeset | params: Posted.unpack(changeset.params, name)}

      case resolve(changeset, field, name, plan) do
        :ordinary -> by_ecto(changeset, field, force?)
        result -> Changes.put(changeset, field, outcome(result, changeset.types[field]), force?)
      end
    else
      changeset
    end
  end

  defp resolve(%{params: params} = changeset, field, name, %{own: own, zone: zone} = plan) do
    %{^name => param} = params
    type = changeset.types[field]

    case Posted.decode(params, name) do
      {:ok, nil} when zone == :none -> without_zone(param, type)
      decoded when type == Gettime.Ecto.Schedule -> schedule(changeset, field, decoded, plan)
      {:ok, nil} -> in_zone(param, zone, plan.parsing)
      {:ok, posted} -> posted(changeset, field, posted, own, plan.parsing)
      :error -> {:error, :unsupported_value, nil}
    end
  end

  # Ecto drops the offset of text for a naive field, and knows nothing of the database zone.
  defp without_zone(param, type) when type in [:naive_datetime, :naive_datetime_usec] do
    if has_offset?(param), do: in_zone(param, "UTC", []), else: :ordinary
  end

  defp without_zone(_param, _type), do: :ordinary

  defp has_offset?(text) when is_binary(text),
    do: match?({:ok, _, _}, DateTime.from_iso8601(text))

  defp has_offset?(param), do: is_struct(param, DateTime)

  # `cast/4` may have done this already, with options of its own.
  defp by_ecto(changeset, field, force?) do
    if is_map_key(changeset.changes, field) or Changes.cast_error(changeset, field),
      do: changeset,
      else: Ecto.Changeset.cast(changeset, changeset.params, [field], force_changes: force?)
  end

  defp in_zone(_param, nil, _opts), do: {:error, :invalid_timezone, nil}
  defp in_zone(param, zone, opts), do: named(Typed.instant(param, zone, opts), zone)

  defp posted(changeset, field, posted, own, opts) do
    zone = typed_in(posted, own)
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

  defp schedule(_changeset, _field, :error, _plan), do: Message.no_schedule(:unsupported_value)

  defp schedule(changeset, field, {:ok, nil}, plan),
    do: ScheduleText.cast(changeset.params["#{field}"], plan.zone, plan.parsing)

  defp schedule(changeset, field, {:ok, %{schedule: shown} = posted}, plan) do
    param = changeset.params["#{field}"]

    cond do
      not ScheduleText.untouched?(param, posted) ->
        zone = if shown, do: posted.zone, else: typed_in(posted, plan.own)
        locale = if posted.locale, do: [locale: posted.locale], else: []
        ScheduleText.cast(param, zone, Keyword.merge(plan.parsing, locale))

      shown == Map.get(changeset.data, field) or (posted.stored? and Changes.saved?(changeset)) ->
        :unchanged

      # It came with the params, so it has to pass the limits that a stored text is spared.
      true ->
        ScheduleText.cast(to_string(shown), posted.zone, [])
    end
  end

  # Choosing or clearing the record's zone keeps the wall clock, unless the input was showing
  # another zone all along.
  defp typed_in(posted, own) do
    previous = if posted.own_zone == :unknown, do: Wall.zone(own.stored), else: posted.own_zone
    new = Wall.zone(own.new)

    cond do
      not own.posted? or previous not in [nil, posted.zone] -> posted.zone
      own.new == nil -> posted.default_zone || posted.zone
      new == nil and own.new == own.stored -> posted.zone
      true -> new
    end
  end

  defp named({:error, reason}, zone), do: {:error, reason, zone}
  defp named(ok, _zone), do: ok

  defp outcome({:ok, %DateTime{} = utc}, type), do: held_as(utc, type)
  defp outcome({:error, reason, zone}, _type), do: Message.error(reason, zone)
  defp outcome(final, _type), do: final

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
