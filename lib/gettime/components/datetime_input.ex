defmodule Gettime.Components.DatetimeInput do
  @moduledoc false
  # `<.datetime_input>`.

  alias Gettime.Boundary.{Config, Options, User}
  alias Gettime.Components.{Control, Rest, Template}
  alias Gettime.Ecto.{Cast, Input, Wall}
  alias Gettime.Parser.FreeForm

  @own [:field, :value, :id, :name, :timezone, :precision, :min, :max, :step, :type]
  @template Template.new(["", "", "", ""])

  @spec render(map) :: struct
  def render(assigns) do
    field = assigns[:field] || %{id: nil, name: nil, value: nil}
    name = assigns[:name] || field.name || Options.invalid!(:name, nil, "given, or else field:")
    precision = Control.precision!(assigns)

    # The zone may be a form's own value, and so blank or half typed.
    zone = Enum.find([assigns[:timezone]], Config.timezone(), &User.zone?/1)
    value = Map.get(assigns, :value, field.value)
    %{"local" => local, "shown" => shown} = params(value, stored(field), zone, precision)

    visible =
      [type: "datetime-local", id: assigns[:id] || field.id, name: name <> "[local]"] ++
        [value: local, "data-gettime": local] ++
        Control.limits(assigns, zone, precision) ++ Rest.take(assigns, :datetime_input, @own)

    shared = [form: assigns[:form], disabled: assigns[:disabled]]
    hidden = &Template.input([type: "hidden", name: "#{name}[#{&1}]", value: &2] ++ shared)

    # Without the last one, `used_input?/1` would show errors before the field is touched.
    Template.render(@template, assigns, fn _changed ->
      [Template.input(visible), hidden.("shown", shown), hidden.("_unused_shown", "")]
    end)
  end

  defp stored(%{form: %{data: %{} = data}, field: name}),
    do: for(%DateTime{} = at <- [Map.get(data, name)], do: at)

  defp stored(_field), do: []

  defp params(value, stored, zone, precision) do
    case instant(value, zone) do
      {:ok, %DateTime{} = at} -> Input.showing([at | stored], zone, precision)
      _ -> Input.holding(typed(value), stored, zone, precision)
    end
  end

  # A form returns the params themselves where they changed nothing, or could not be cast.
  defp instant(%{"local" => _} = params, zone),
    do: Cast.utc(params, zone, %{precision: :microsecond, options: [disambiguate: :reject]})

  # A browser would blank an instant that code gave as text, and so clear the field.
  defp instant(text, _zone) when is_binary(text), do: FreeForm.parse(text, [])
  defp instant(value, zone), do: Wall.instant(value, zone)

  defp typed(%{"local" => text}), do: Wall.typed(text)
  defp typed(other), do: Wall.typed(other)
end
