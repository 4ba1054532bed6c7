defmodule Gettime.Components do
  @moduledoc """
  Function components for HEEx. They need LiveView at run time only.

      import Gettime.Components

  Pass `timezone={@timezone}`, and `locale={@locale}` if it can change, so that LiveView renders a
  component again when they do. Without them it uses the process's values.

  Any attribute that a component does not list goes on its element, `JS` commands and `data` lists
  included. Everything is escaped. An attribute that HTML does not have, such as `time_zone`, logs
  a warning when it is first rendered.
  """

  alias Gettime.Components.{LocalField, Time}

  @typedoc "A `Phoenix.LiveView.Rendered`."
  @type rendered :: struct

  @doc """
  Renders a `<time>` element, or nothing for `nil`.

      <.time value={@event.starts_at} timezone={@timezone} format={{:datetime, :medium}} />

  Takes `value`, `timezone`, `locale`, `format`, `syntax`, `hour_cycle`, `db_timezone`, `dates` and
  `unit`, as in `Gettime.HTML.time/2`. The value may also be a `Time` or a `Gettime.Interval`.
  """
  @spec time(map) :: rendered
  def time(assigns), do: Time.render(assigns, :time)

  @doc """
  Renders a `<time>` element that says "5 days ago", or nothing for `nil`. Unless `now` is given,
  `keepTimesCurrent` of `gettime.js` keeps its text current.

      <.relative_time value={@post.inserted_at} timezone={@timezone} locale={@locale} />

  Takes `value`, `timezone`, `locale`, `now`, `width`, `by`, `round`, `unit`, `week_start`,
  `hour_cycle`, `db_timezone`, `dates` and the `format` of its title, as in `Gettime.HTML.relative_time/2`.
  """
  @spec relative_time(map) :: rendered
  def relative_time(assigns), do: Time.render(assigns, :relative_time)

  @doc """
  Renders a UTC field of a form in local time, for `Gettime.Ecto.cast_local/3` to cast.

      <.local_field :let={field} field={@form[:starts_at]} timezone={@timezone}>
        <.input field={field} type="datetime-local" label="Starts at" />
      </.local_field>

  The slot gets the field with the wall clock as its value. Without a slot, the component renders a
  plain `datetime-local` input. Below it come the zone's name (class `gettime-zone`), a choice of
  two offsets if the time occurs twice (class `gettime-offsets`), and hidden inputs that post the
  zone and the instant on display.

  A `Gettime.Ecto.Schedule` field gets a text input, with what the user typed or else the schedule's
  description, in the schedule's own zone. See [A repeat in words](phoenix.md#a-repeat-in-words).

  Raises `ArgumentError` if the form's changeset was cast without `cast_local` for this field, and
  for a `phx-change` attribute, which belongs on the form or on the slot's input.

  ## Attributes

    * `field` - the form's field; required
    * `timezone` - a zone, or a list of which the first valid one counts. The default is the
      `timezone:` of `cast_local`, or else the current zone. A record's own zone outranks them all.
    * `locale` - the language of a schedule's words. The default is the `locale:` of `cast_local`, or
      else the current locale.
    * `precision` - `:minute` (the default) or `:second`
    * `min`, `max` - a `DateTime`, or a wall clock as text. `max` is the end of 9999 by default.
    * `step` - in seconds, counted from midnight. A saved time between two steps stays valid.
    * `offset_labels` - the words for a time that occurs twice, `["first", "second"]` by default
    * `id` - the input's

  A schedule has no use for `precision`, `min`, `max`, `step` and `offset_labels`.

  `gettime.js` sets `min`, `max` and `step` on a slot's input. Other attributes go on the plain
  input or, with a slot, on the `<div>` around it. `form` and `disabled` also reach the hidden
  inputs.
  """
  @spec local_field(map) :: rendered
  def local_field(assigns), do: LocalField.render(assigns)
end
