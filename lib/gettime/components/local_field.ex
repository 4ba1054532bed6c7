defmodule Gettime.Components.LocalField do
  @moduledoc false
  # The markup of `<.local_field>`. `Gettime.Ecto.Display` decides what it shows.

  import Gettime.Components.Template, only: [attribute: 2, escape: 1]

  alias Gettime.Boundary.{Options, Warning}
  alias Gettime.Components.{Control, Rest, Template}
  alias Gettime.Ecto.{Display, LocalCast, Posted, ScheduleDisplay}

  @compile {:no_warn_undefined, Phoenix.HTML.Form}

  @own [:field, :timezone, :locale, :precision, :id, :min, :max, :step, :offset_labels]
  @template Template.new(["<div", ">", "<small", ">", "</small>", "", "</div>"])

  @spec render(map) :: struct
  def render(%{"phx-change": event}) when event not in [nil, false] do
    raise ArgumentError,
          "<.local_field> takes no phx-change, since LiveView would post the time without its " <>
            "zone. Put it on the form, or on an input in the slot."
  end

  def render(%{field: %{form: form, field: name} = field} = assigns) do
    check_cast(form.source, name)
    {type, display, limits} = control(field, assigns)
    field = %{field | id: assigns[:id] || field.id, value: display.text}
    rest = Rest.take(assigns, :local_field, @own)
    shared = for {name, _value} = pair <- rest, name in [:form, :disabled], do: pair
    labels = labels!(assigns[:offset_labels] || ["first", "second"])
    slot = assigns[:inner_block] || []

    escaped = %{
      type: type,
      id: escape(field.id),
      name: escape(field.name),
      value: escape(display.text),
      zone: escape(display.zone),
      min: escape(limits[:min]),
      max: escape(limits[:max]),
      step: escape(limits[:step]),
      prefix: escape(Phoenix.HTML.Form.input_name(form, Posted.key(name))),
      shared: Template.attributes(Enum.reverse(shared))
    }

    Template.render(@template, assigns, fn _changed ->
      [
        wrapper(escaped, if(slot == [], do: [], else: rest -- shared)),
        if(slot == [], do: input(escaped, rest), else: Template.slot(slot, field)),
        [attribute("id", id(escaped, "zone")), ~s( class="gettime-zone")],
        escaped.zone,
        offsets(display, escaped, labels),
        for({key, value} <- Posted.encode(display.posted), do: hidden(escaped, key, value))
      ]
    end)
  end

  def render(assigns),
    do: Options.invalid!(:field, assigns[:field], "a form's field, such as @form[:starts_at]")

  defp control(field, assigns) do
    if ScheduleDisplay.schedule?(field) do
      {"text", ScheduleDisplay.new(field, assigns[:timezone], assigns[:locale]), []}
    else
      display = Display.new(field, assigns[:timezone], Control.precision!(assigns))
      {"datetime-local", display, Control.limits(assigns, display)}
    end
  end

  # A slot's input is out of reach, so the script gives it the limits and follows the zone.
  defp wrapper(escaped, rest) do
    [
      attribute("id", id(escaped, "local")),
      attribute("data-gettime-input", escaped.name),
      attribute("data-gettime-zone", escaped.zone),
      attribute("data-gettime-value", escaped.value),
      attribute("data-gettime-min", escaped.min),
      attribute("data-gettime-max", escaped.max),
      attribute("data-gettime-step", escaped.step),
      Template.attributes(rest)
    ]
  end

  defp input(escaped, rest) do
    described? = List.keymember?(rest, :"aria-describedby", 0)

    [
      "<input",
      attribute("type", escaped.type),
      attribute("id", escaped.id),
      attribute("name", escaped.name),
      attribute("value", escaped.value),
      attribute("min", escaped.min),
      attribute("max", escaped.max),
      attribute("step", escaped.step),
      Template.attributes(rest),
      attribute("aria-describedby", not described? and id(escaped, "zone")),
      ?>
    ]
  end

  defp hidden(escaped, key, value) do
    value = attribute("value", escape(value))
    [~s(<input type="hidden"), posted_name(escaped, key), value, escaped.shared, ?>]
  end

  defp posted_name(escaped, key), do: attribute("name", [escaped.prefix, ?[, key, ?]])

  defp labels!([first, second] = labels) when is_binary(first) and is_binary(second), do: labels
  defp labels!(other), do: Options.invalid!(:offset_labels, other, "a list of two strings")

  defp offsets(%{offsets: []}, _escaped, _labels), do: []

  defp offsets(%{offsets: offsets, posted: %{offset: chosen}}, escaped, labels) do
    radios =
      for {offset, label} <- Enum.zip(offsets, labels) do
        own = Template.attributes(type: "radio", value: offset, checked: offset == chosen)
        radio = ["<input", own, posted_name(escaped, "offset"), escaped.shared, ?>]
        [" <label>", radio, ?\s, escape(label), " (UTC", offset, ")</label>"]
      end

    group = [
      attribute("id", id(escaped, "offsets")),
      ~s( class="gettime-offsets" role="radiogroup"),
      attribute("aria-labelledby", id(escaped, "zone"))
    ]

    ["<small", group, ?>, radios, "</small>"]
  end

  defp id(escaped, suffix), do: escaped.id && [escaped.id, "_gettime_", suffix]

  # Ecto's own cast would take the wall clock for UTC.
  defp check_cast(%{__struct__: Ecto.Changeset} = changeset, name) do
    cond do
      LocalCast.zones(changeset, name) ->
        :ok

      changeset.params ->
        raise ArgumentError,
              "<.local_field> shows #{inspect(name)} in local time, but the form's changeset " <>
                "would cast it without its zone. After cast/4, add: #{remedy(name)}"

      # It comes from `change/2`, so another changeset may be the one that saves.
      true ->
        Warning.once({:local_field, Map.get(changeset.data, :__struct__), name}, fn ->
          "<.local_field> cannot check how #{inspect(name)} is saved. Call #{remedy(name)} on " <>
            "the changeset that saves it, and build the form from that changeset."
        end)
    end
  end

  defp check_cast(_source, _name), do: :ok

  defp remedy(name), do: "Gettime.Ecto.cast_local([#{inspect(name)}])"
end
