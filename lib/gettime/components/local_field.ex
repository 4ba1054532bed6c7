defmodule Gettime.Components.LocalField do
  @moduledoc false
  # The markup of `<.local_field>`. `Gettime.Ecto.Display` decides what it shows.

  alias Gettime.Boundary.{Options, Warning}
  alias Gettime.Components.{Control, Rest, Template}
  alias Gettime.Ecto.{Display, LocalCast, Posted}

  @compile {:no_warn_undefined, Phoenix.HTML.Form}

  @own [:field, :timezone, :precision, :id, :min, :max, :step, :offset_labels]
  @template Template.new(["<div", ">", "<small", ">", "</small>", "", "</div>"])

  @spec render(map) :: struct
  def render(%{"phx-change": event}) when event not in [nil, false] do
    raise ArgumentError,
          "<.local_field> takes no phx-change, since LiveView would post the time without its " <>
            "zone. Put it on the form, or on an input in the slot."
  end

  def render(%{field: %{form: form, field: name} = field} = assigns) do
    check_cast(form.source, name)
    precision = Control.precision!(assigns)
    display = Display.new(field, assigns[:timezone], precision)
    field = %{field | id: assigns[:id] || field.id, value: display.text}
    limits = Control.limits(assigns, display)
    rest = Rest.take(assigns, :local_field, @own)
    shared = [form: assigns[:form], disabled: assigns[:disabled]]
    prefix = Phoenix.HTML.Form.input_name(form, Posted.key(name))
    labels = labels!(assigns[:offset_labels] || ["first", "second"])
    slot = assigns[:inner_block] || []

    # A slot's input is out of reach, so the script gives it the limits and follows the zone.
    data = [input: field.name, zone: display.zone, value: display.text] ++ limits
    wrapper = [id: id(field, "local"), data: [gettime: data]]
    wrapper = if slot == [], do: wrapper, else: wrapper ++ Enum.reject(rest, &(&1 in shared))

    Template.render(@template, assigns, fn _changed ->
      [
        Template.attributes(wrapper),
        if(slot == [],
          do: input(field, limits ++ rest),
          else: Template.slot(slot, field)
        ),
        Template.attributes(id: id(field, "zone"), class: "gettime-zone"),
        Template.text(display.zone),
        offsets(display, field, labels, [name: "#{prefix}[offset]"] ++ shared),
        for {key, value} <- Posted.encode(display.posted) do
          Template.input([type: "hidden", name: "#{prefix}[#{key}]", value: value] ++ shared)
        end
      ]
    end)
  end

  def render(assigns),
    do: Options.invalid!(:field, assigns[:field], "a form's field, such as @form[:starts_at]")

  defp input(field, attrs) do
    own = [type: "datetime-local", id: field.id, name: field.name, value: field.value]

    Template.input(
      own ++ Enum.uniq_by(attrs ++ ["aria-describedby": id(field, "zone")], &elem(&1, 0))
    )
  end

  defp labels!([first, second] = labels) when is_binary(first) and is_binary(second), do: labels
  defp labels!(other), do: Options.invalid!(:offset_labels, other, "a list of two strings")

  defp offsets(%{offsets: []}, _field, _labels, _attrs), do: []

  defp offsets(%{offsets: offsets, posted: %{offset: chosen}}, field, labels, attrs) do
    group = [id: id(field, "offsets"), class: "gettime-offsets", role: "radiogroup"]

    radios =
      for {offset, label} <- Enum.zip(offsets, labels) do
        radio = Template.input([type: "radio", value: offset, checked: offset == chosen] ++ attrs)
        [" <label>", radio, ?\s, Template.text(label), " (UTC", offset, ")</label>"]
      end

    group = Template.attributes(group ++ ["aria-labelledby": id(field, "zone")])
    ["<small", group, ?>, radios, "</small>"]
  end

  defp id(field, suffix), do: field.id && "#{field.id}_gettime_#{suffix}"

  # Ecto's own cast would take the wall clock for UTC.
  defp check_cast(%{__struct__: Ecto.Changeset} = changeset, name) do
    cond do
      LocalCast.zones(changeset, name) ->
        :ok

      changeset.params ->
        raise ArgumentError,
              "<.local_field> shows #{inspect(name)} in local time, but the form's changeset " <>
                "would save that as UTC. After cast/4, add: #{remedy(name)}"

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
