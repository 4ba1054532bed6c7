defmodule Gettime.Ecto.ScheduleDisplay do
  @moduledoc false
  # What `<.local_field>` shows and posts for a field that holds a schedule.

  alias Gettime.Boundary.Config
  alias Gettime.Ecto.{Changes, Display, LocalCast, Posted, ScheduleText, Typed, Wall}
  alias Gettime.Schedule

  @doc "Whether a form's field holds a schedule. A form over a plain map has no types to say so."
  @spec schedule?(map) :: boolean
  def schedule?(%{form: %{source: %{types: %{} = types}}, field: name}),
    do: types[name] == Gettime.Ecto.Schedule

  def schedule?(field),
    do: is_struct(field.value, Schedule) or match?({_, %Posted{locale: "" <> _}}, posted(field))

  @doc "Takes a `Phoenix.HTML.FormField`, a zone or a list of candidates, and a locale."
  @spec new(map, term, String.t() | atom) :: Display.t()
  def new(%{form: %{source: source}, field: name} = field, wanted, locale) do
    zones = LocalCast.zones(source, name)
    locale = to_string(locale || zones[:locale] || Config.locale() || "en")
    {text, shown} = content(field, locale)
    in_zone = Display.in_zone(zones, wanted)
    zone = (shown.schedule && Wall.zone(shown.schedule.timezone)) || in_zone.zone
    %{text: text, zone: zone, offsets: [], posted: Map.merge(%{in_zone | zone: zone}, shown)}
  end

  defp content(field, locale) do
    case posted(field) do
      {param, %Posted{} = posted} ->
        if ScheduleText.untouched?(param, posted),
          do: described(posted.schedule, posted.stored?, locale),
          else: typed(param, posted.schedule, typed_in(field, param, posted) || locale)

      {param, nil} when is_binary(param) ->
        typed(param, nil, locale)

      _no_text ->
        {schedule, stored?} = held(field)
        described(if(is_struct(schedule, Schedule), do: schedule), stored?, locale)
    end
  end

  defp described(schedule, stored?, locale),
    do:
      {ScheduleText.show(schedule, locale),
       %{schedule: schedule, stored?: stored?, locale: locale}}

  defp typed(param, schedule, locale),
    do: {Wall.typed(param, Posted.max_bytes()), %{schedule: schedule, locale: locale}}

  # Words that were understood keep their language, in which "01/02" has its meaning.
  defp typed_in(%{form: %{source: %{errors: _} = changeset}, field: name}, param, posted),
    do: if(!Typed.blank?(param) and !Changes.cast_error(changeset, name), do: posted.locale)

  defp typed_in(_field, _param, _posted), do: nil

  defp held(%{form: %{source: %{changes: changes, data: data} = changeset}, field: name}) do
    case changes do
      %{^name => pending} -> {pending, false}
      _ -> {Map.get(data, name), Changes.saved?(changeset)}
    end
  end

  defp held(field), do: {field.value, false}

  defp posted(%{form: %{params: params}, field: name}) do
    params = Posted.unpack(params || %{}, name)

    case {Map.fetch(params, "#{name}"), Posted.decode(params, name)} do
      {{:ok, param}, {:ok, posted}} -> {param, posted}
      {{:ok, param}, :error} -> {param, nil}
      {:error, _} -> :absent
    end
  end
end
