defmodule Gettime.Components do
  @moduledoc """
  Function components for HEEx. They need LiveView at run time only.

      import Gettime.Components

  Pass `timezone={@timezone}`, and `locale={@locale}` if it can change, so that LiveView renders a
  component again when they do. Without them it uses the process's values.

  Any attribute that a component does not list goes on its element, `JS` commands and `data` lists
  included. Everything is escaped.
  """

  alias Gettime.Boundary.{Config, Options, Reader}
  alias Gettime.Converter.Single
  alias Gettime.Parser.FreeForm
  alias Gettime.Components.Template
  alias Gettime.Ecto.{Cast, Input}
  alias Gettime.HTML

  @typedoc "A `Phoenix.LiveView.Rendered`."
  @type rendered :: struct

  @shared [:timezone, :locale, :format, :db_timezone, :dates, :unit]
  @time [:syntax, :hour_cycle | @shared]
  @relative [:now, :width, :by, :week_start | @shared]
  @input [:field, :value, :id, :name, :timezone, :precision]

  @hidden ~s(><input type="hidden")

  @doc """
  A `<time>` element, or nothing for `nil`.

      <.time value={@event.starts_at} timezone={@timezone} format={{:datetime, :medium}} />

  Takes `value`, `timezone`, `locale`, `format`, `syntax`, `hour_cycle`, `db_timezone`, `dates` and
  `unit`, as in `Gettime.HTML.time/2`.
  """
  @spec time(map) :: rendered
  def time(assigns), do: element(assigns, @time, &HTML.time/2, [])

  @doc """
  A `<time>` element that says "5 days ago", or nothing for `nil`. Unless `now` is given,
  `keepTimesCurrent` of `gettime.js` keeps its text current.

      <.relative_time value={@post.inserted_at} timezone={@timezone} locale={@locale} />

  Takes `value`, `timezone`, `locale`, `now`, `width`, `by`, `unit`, `week_start`, `db_timezone`,
  `dates` and the `format` of its title, as in `Gettime.HTML.relative_time/2`.
  """
  @spec relative_time(map) :: rendered
  def relative_time(assigns),
    do: element(assigns, @relative, &HTML.relative_time/2, live(assigns))

  @doc """
  A `datetime-local` input for a field of type `Gettime.Ecto.UTCDateTime` or
  `Gettime.Ecto.LocalDateTime`.

      <.datetime_input field={@form[:starts_at]} timezone={@timezone} class="input" />

  It follows a change of zone, and tells the cast which zone and time it showed, so an untouched
  time stays as it is even under a plain `Ecto.Changeset.cast/4`. Its param is therefore a map,
  with the wall clock under `"local"`. It renders no label and no errors.

  Takes `field`, or else `name` and `value`; `id`; `timezone`; and `precision`, which is `:minute`
  or `:second`.
  """
  @spec datetime_input(map) :: rendered
  def datetime_input(assigns) do
    field = assigns[:field] || %{id: nil, name: nil, value: nil}
    name = assigns[:name] || field.name || Options.invalid!(:name, nil, "given, or else field:")
    precision = assigns[:precision] || :minute

    if precision not in [:minute, :second],
      do: Options.invalid!(:precision, precision, ":minute or :second")

    # The zone may be a form's own value, and so blank or half typed.
    zone = Enum.find([assigns[:timezone]], Config.timezone(), &Reader.zone?/1)
    value = Map.get(assigns, :value, field.value)
    %{"local" => local, "shown" => shown} = input_params(value, stored(field), zone, precision)

    visible =
      [id: assigns[:id] || field.id, name: name <> "[local]", value: local, "data-gettime": local] ++
        [step: precision == :second and not is_map_key(assigns, :step) and 1]

    hidden = fn key, value ->
      attrs = [
        name: "#{name}[#{key}]",
        value: value,
        form: assigns[:form],
        disabled: assigns[:disabled]
      ]

      {{:only, [:form, :disabled | @input]}, fn -> Template.attributes(attrs) end}
    end

    # Without the last one, `used_input?/1` would show errors before the field is touched.
    Template.new(
      assigns,
      [~s(<input type="datetime-local"), "", @hidden, @hidden, ">"],
      [
        {{:only, @input}, fn -> Template.attributes(visible) end},
        Template.rest(assigns, [:type | @input]),
        hidden.("shown", shown),
        hidden.("_unused_shown", "")
      ]
    )
  end

  defp element(%{value: nil} = assigns, _keys, _html, _attrs), do: Template.new(assigns, [""], [])

  defp element(%{value: value} = assigns, keys, html, attrs) do
    # These two replace attributes that `Gettime.HTML` writes.
    attrs = Enum.to_list(Map.take(assigns, [:datetime, :title])) ++ attrs
    own = [:value, :datetime, :title | keys]

    tail = fn ->
      {:safe, element} = html.(value, [{:attrs, attrs} | Enum.to_list(Map.take(assigns, keys))])
      "<time" <> tail = IO.iodata_to_binary(element)
      tail
    end

    Template.new(assigns, ["<time", "", ""], [Template.rest(assigns, own), {{:only, own}, tail}])
  end

  defp element(_assigns, _keys, _html, _attrs), do: raise(ArgumentError, "value is required")

  # What the script needs to word the time as the server did.
  defp live(%{now: now}) when now != nil, do: []

  defp live(assigns) do
    locale = assigns[:locale] || Config.locale() || "en"

    [
      "data-gettime-relative": assigns[:by] || :elapsed,
      "data-gettime-zone": Gettime.Zones.canonical!(assigns[:timezone] || Config.timezone()),
      "data-gettime-locale": String.replace(to_string(locale), "_", "-"),
      "data-gettime-width": assigns[:width],
      "data-gettime-unit": assigns[:unit] && Options.unit!(assigns[:unit]),
      "data-gettime-week-start": week_start(assigns[:week_start], locale)
    ]
  end

  defp week_start(:locale, locale) do
    ~D[2024-01-01]
    |> Gettime.Dates.beginning_of(:week, week_start: :locale, locale: locale)
    |> Date.day_of_week()
  end

  defp week_start(day, _locale), do: day

  defp stored(%{form: %{data: %{} = data}, field: name}),
    do: for(%DateTime{} = at <- [Map.get(data, name)], do: at)

  defp stored(_field), do: []

  # A form gives back the params themselves where they changed nothing, or could not be cast.
  defp input_params(%{"local" => text} = params, stored, zone, precision) when is_binary(text) do
    case Cast.utc(params, zone, %{precision: :microsecond, options: [disambiguate: :reject]}) do
      {:ok, %DateTime{} = at} -> Input.showing([at | stored], zone, precision)
      _ -> Input.holding(text, stored, zone, precision)
    end
  end

  defp input_params(text, stored, zone, precision) when is_binary(text) do
    # A browser would blank an instant that code gave as text, and so clear the field.
    case FreeForm.parse(text, []) do
      {:ok, %DateTime{} = at} -> Input.showing([at | stored], zone, precision)
      _ -> Input.holding(text, stored, zone, precision)
    end
  end

  defp input_params(none, stored, zone, precision)
       when is_nil(none) or is_list(none) or (is_map(none) and not is_struct(none)),
       do: Input.holding("", stored, zone, precision)

  defp input_params(value, stored, zone, precision) do
    # In UTC, where a sentinel of the year 9999 is still in range.
    target = if is_struct(value, Date), do: zone, else: "UTC"
    at = value |> Single.datetime(target, dates: :local) |> Gettime.Error.unwrap!()
    Input.showing([at | stored], zone, precision)
  end
end
