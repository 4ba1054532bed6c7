defmodule Gettime.HTML.Element do
  @moduledoc false
  # The markup of a `<time>` element, for `Gettime.HTML` and the components. The NIF supplies only
  # its escaped values.

  alias Gettime.Boundary.{Call, Native, Timestamp}
  alias Gettime.Converter.{Failure, Single}
  alias Gettime.HTML.Attributes
  alias Gettime.Interval

  @compile {:inline, values: 3, reply!: 3, lang: 2, dir: 2, title: 2}

  @type values ::
          {datetime :: binary, lang :: binary | nil, dir :: :rtl | :auto | nil,
           title :: binary | nil, text :: binary, live :: binary | nil}

  @doc "The values of an element that shows the time itself."
  @spec absolute(term, Single.plan()) :: values
  def absolute(value, {zone, format, _options} = plan) do
    case value do
      %{__struct__: Time} ->
        reply!(value, plan, &Native.html_time(Timestamp.fields(value), format, &1))

      %Interval{} ->
        reply!(value, plan, &Native.html_interval(Timestamp.interval(value), zone, format, &1))

      _ ->
        values(value, plan, :absolute)
    end
  end

  @doc "The values for a zone, a format and checked options. The configured format is for timestamps."
  @spec absolute(term, term, term, keyword) :: values
  def absolute(value, zone, format, options),
    do:
      absolute(
        value,
        Single.format_plan(zone, with(nil <- format, do: default_format(value)), options)
      )

  @doc """
  The values of an element that shows the distance from now, and the time as its title. One that
  the script keeps `:live` also has its zone's name or, with `by: :recent`, its coming texts.
  """
  @spec relative(term, term, term, keyword, :relative | :live) :: values
  def relative(timestamp, zone, format, options, kind),
    do: values(timestamp, Single.format_plan(zone, format, options), kind)

  @doc "The start of the tag. Attributes may go between it and `finish/3`."
  @spec start() :: String.t()
  def start, do: "<time"

  @doc """
  The rest of the element. The caller's `attrs` replace its `lang`, `dir` and `title`, and `escaped`
  are further attributes, as markup.
  """
  @spec finish(values, term, iodata) :: iodata
  def finish({datetime, lang, dir, title, text, _live}, nil, escaped) do
    rest = lang(lang, dir(dir, title(title, [?>, text, "</time>"])))
    [~s( datetime="), datetime, ?", escaped | rest]
  end

  def finish({datetime, lang, dir, title, text, live}, attrs, escaped) do
    named = attrs |> Attributes.named!() |> List.keydelete("datetime", 0)
    default = fn name, value -> if not List.keymember?(named, name, 0), do: value end

    values =
      {datetime, default.("lang", lang), default.("dir", dir), default.("title", title), text,
       live}

    finish(values, nil, [Attributes.escape(named) | escaped])
  end

  defp default_format(%Time{}), do: :short
  defp default_format(%Interval{}), do: :medium
  defp default_format(_timestamp), do: nil

  defp values(timestamp, {zone, format, options} = plan, kind) do
    value = Timestamp.prepare(timestamp, options)
    reply!(timestamp, plan, &Native.html(value, zone, format, kind, &1))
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
