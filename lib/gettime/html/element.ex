defmodule Gettime.HTML.Element do
  @moduledoc false
  # The markup of a `<time>` element, for `Gettime.HTML` and the components. The NIF supplies only
  # its escaped values.

  alias Gettime.Boundary.{Config, Options}
  alias Gettime.Converter.{FromNow, Single}
  alias Gettime.HTML.Attributes

  @type values ::
          {datetime :: binary, lang :: binary | nil, dir :: :rtl | :auto | nil,
           title :: binary | nil, text :: binary}

  @absolute_options [:timezone, :format, :attrs | Single.text_options()]
  @relative_options [:format, :attrs | FromNow.allowed()] ++ [:syntax, :hour_cycle]

  @doc "The values of an element that shows the time itself."
  @spec absolute(term, term, term, term) :: values
  def absolute(timestamp, zone, format, opts) do
    {format, options} = Single.output(format, Options.check!(opts, @absolute_options))
    planned(timestamp, {Single.zone(zone), format, Config.with_locale(options)})
  end

  @doc "Like `absolute/4`, for a converter's plan."
  @spec planned(term, {term, term, keyword}) :: values
  def planned(timestamp, {zone, format, options}),
    do: timestamp |> Single.html(zone, format, false, options) |> values!()

  @doc "The values of an element that shows the distance from now, and the time as its title."
  @spec relative(term, term, term, term) :: values
  def relative(timestamp, zone, format, opts) do
    {format, options} = Single.output(format, FromNow.options!(opts, @relative_options))

    # Days are counted in the zone of `now:`, unless one is given.
    options =
      if zone != nil and Options.fetch(options, :now),
        do: [{:timezone, zone} | options],
        else: options

    timestamp
    |> Single.html(Single.zone(zone), format, true, Config.with_locale(options))
    |> values!()
  end

  @doc "The start of the tag. Attributes may go between it and `finish/3`."
  @spec start() :: String.t()
  def start, do: "<time"

  @doc """
  The rest of the element. The caller's `attrs` replace its `lang`, `dir` and `title`, and `escaped`
  are further attributes, as markup.
  """
  @spec finish(values, term, iodata) :: iodata
  def finish({datetime, lang, dir, title, text}, nil, escaped) do
    attributes = [escaped, lang(lang), dir(dir) | title(title)]
    [~s( datetime="), datetime, ?", attributes, ?>, text | "</time>"]
  end

  def finish({datetime, lang, dir, title, text}, attrs, escaped) do
    named = attrs |> Attributes.named!() |> List.keydelete("datetime", 0)
    default = fn name, value -> if not List.keymember?(named, name, 0), do: value end

    values =
      {datetime, default.("lang", lang), default.("dir", dir), default.("title", title), text}

    finish(values, nil, [Attributes.escape(named) | escaped])
  end

  defp values!({:error, error, _reason}), do: raise(error)
  defp values!(values), do: values

  defp lang(nil), do: []
  defp lang(tag), do: [~s( lang="), tag, ?"]

  defp dir(nil), do: []
  defp dir(:rtl), do: ~s( dir="rtl")
  defp dir(:auto), do: ~s( dir="auto")

  defp title(nil), do: []
  defp title(text), do: [~s( title="), text, ?"]
end
