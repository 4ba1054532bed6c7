defmodule Gettime.HTML.Element do
  @moduledoc false
  # The markup of a `<time>` element, for `Gettime.HTML` and the components. The NIF supplies only
  # its escaped values.

  alias Gettime.Boundary.{Call, Native, Timestamp}
  alias Gettime.Converter.{Failure, Single}
  alias Gettime.HTML.Attributes

  @interval :"Elixir.Gettime.Interval"

  @compile {:inline, reply!: 3, lang: 2, dir: 2, title: 2}

  @type values ::
          {datetime :: binary, lang :: binary | nil, dir :: :rtl | :auto | nil,
           title :: binary | nil, text :: binary, zone :: binary | nil}

  @doc "The values of an element that shows the time itself."
  @spec absolute(term, Single.plan()) :: values
  def absolute(%Time{} = time, {_zone, format, _options} = plan),
    do: reply!(time, plan, &Native.html_time(Timestamp.fields(time), format, &1))

  def absolute(%{__struct__: @interval} = interval, {zone, format, _options} = plan),
    do:
      reply!(
        interval,
        plan,
        &Native.html_interval(Timestamp.interval(interval), zone, format, &1)
      )

  def absolute(timestamp, plan), do: values(timestamp, plan, false)

  @doc "The format of a value. The configured one is for timestamps."
  @spec format(term, term) :: term
  def format(%Time{}, nil), do: :short
  def format(%{__struct__: @interval}, nil), do: :medium
  def format(_value, format), do: format

  @doc "The values of an element that shows the distance from now, and the time as its title."
  @spec relative(term, term, term, keyword) :: values
  def relative(timestamp, zone, format, options) do
    # Days are counted in the zone of `now:`, unless one is given.
    options =
      if options != [] and zone != nil and List.keymember?(options, :now, 0),
        do: [{:timezone, zone} | options],
        else: options

    values(timestamp, Single.format_plan(zone, format, options), true)
  end

  @doc "The start of the tag. Attributes may go between it and `finish/3`."
  @spec start() :: String.t()
  def start, do: "<time"

  @doc """
  The rest of the element. The caller's `attrs` replace its `lang`, `dir` and `title`, and `escaped`
  are further attributes, as markup.
  """
  @spec finish(values, term, iodata) :: iodata
  def finish({datetime, lang, dir, title, text, _zone}, nil, escaped) do
    rest = lang(lang, dir(dir, title(title, [?>, text, "</time>"])))
    [~s( datetime="), datetime, ?", escaped | rest]
  end

  def finish({datetime, lang, dir, title, text, zone}, attrs, escaped) do
    named = attrs |> Attributes.named!() |> List.keydelete("datetime", 0)
    default = fn name, value -> if not List.keymember?(named, name, 0), do: value end

    values =
      {datetime, default.("lang", lang), default.("dir", dir), default.("title", title), text,
       zone}

    finish(values, nil, [Attributes.escape(named) | escaped])
  end

  defp values(timestamp, {zone, format, options} = plan, distance?) do
    value = Timestamp.prepare(timestamp, options)
    reply!(timestamp, plan, &Native.html(value, zone, format, distance?, &1))
  end

  defp reply!(value, {_zone, _format, options} = plan, nif) do
    with {:error, _, _, _} = reply <- Call.reply(options, nif),
         do: raise(elem(Failure.new(reply, value, plan), 1))
  end

  defp lang(nil, rest), do: rest
  defp lang(tag, rest), do: [~s( lang="), tag, ?" | rest]

  defp dir(nil, rest), do: rest
  defp dir(:rtl, rest), do: [~s( dir="rtl") | rest]
  defp dir(:auto, rest), do: [~s( dir="auto") | rest]

  defp title(nil, rest), do: rest
  defp title(text, rest), do: [~s( title="), text, ?" | rest]
end
