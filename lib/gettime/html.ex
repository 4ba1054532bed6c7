defmodule Gettime.HTML do
  @moduledoc """
  Timestamps for HEEx and EEx templates. Everything is escaped, and `nil` renders as nothing.

  The functions raise `Gettime.Error` for a bad timestamp, zone or format. In a LiveView, pass `timezone: @timezone`, so
  that a change of zone renders them again.

  A `<time>` element has a `lang` if its text is in a locale, and a `dir` if that locale runs from
  right to left. Those in `attrs:` replace them.
  """

  alias Gettime.Boundary.{Options, OptionTable}
  alias Gettime.Converter.Single
  alias Gettime.HTML.Element
  alias Gettime.{Converter, Error}

  @typedoc "Markup that `Phoenix.HTML` takes as safe."
  @type safe :: {:safe, iodata}

  @compile {:inline, take: 2, element: 2}

  @local_formats %{minute: "%FT%R", second: "%FT%T", millisecond: "%FT%T.%L"}

  @time [:timezone, :format, :attrs | OptionTable.group(:text)]
  @relative [:timezone, :format, :syntax, :attrs | OptionTable.group(:distance)]
  @local [:timezone, :precision, :db_timezone, :dates, :unit, :disambiguate]

  @accepted_by_time Options.accept(@time)
  @accepted_by_relative Options.accept(@relative)
  @accepted_by_local Options.accept(@local)
  @accepted_by_converter Options.accept([:attrs])

  @typedoc "The options of `time/3`."
  @type time_options :: unquote(Options.type(@time))

  @typedoc "The options of `relative_time/2`."
  @type relative_options :: unquote(Options.type(@relative))

  @typedoc "The options of `datetime_local/2`."
  @type local_options :: unquote(Options.type(@local))

  @doc """
  Returns a `<time>` element. A `Gettime.Converter` may replace the options, with `attrs:` after it.

  It also takes a `Time`, which no zone changes and whose default format is `:short`, and a
  `Gettime.Interval`, whose default is `:medium` and whose `datetime` is its start.

  ## Options

  #{Options.docs(@time)}

  ## Examples

      iex> {:safe, html} = Gettime.HTML.time(0, timezone: "Asia/Tokyo", format: "%R", attrs: [class: "a<b"])
      iex> IO.iodata_to_binary(html)
      ~s(<time datetime="1970-01-01T00:00:00Z" class="a&lt;b">09:00</time>)
  """
  @spec time(
          Gettime.timestamp() | Time.t() | Gettime.Interval.t() | nil,
          time_options | Converter.t(),
          keyword
        ) :: safe
  def time(timestamp, opts_or_converter \\ [], opts \\ [])
  def time(nil, _opts_or_converter, _opts), do: {:safe, []}

  def time(timestamp, %Converter{plan: plan}, opts) do
    attrs = if opts != [], do: Options.check!(opts, @accepted_by_converter)[:attrs]
    timestamp |> Element.absolute(plan) |> element(attrs)
  end

  def time(timestamp, opts, []) do
    {zone, format, attrs, opts} = take(opts, @accepted_by_time)

    timestamp |> Element.absolute(zone, format, opts) |> element(attrs)
  end

  def time(_timestamp, other, _opts),
    do: Options.invalid!(:converter, other, "a Gettime.Converter")

  @doc """
  Returns a `<time>` element that says "5 days ago". Its `title` is the time itself, in `format:`.

  ## Options

  #{Options.docs(@relative)}

  ## Examples

      iex> {:safe, html} = Gettime.HTML.relative_time(0, now: ~U[1970-01-06 00:00:00Z], format: "%F")
      iex> IO.iodata_to_binary(html)
      ~s(<time datetime="1970-01-01T00:00:00Z" title="1970-01-01">5 days ago</time>)
  """
  @spec relative_time(Gettime.timestamp() | nil, relative_options) :: safe
  def relative_time(timestamp, opts \\ [])
  def relative_time(nil, _opts), do: {:safe, []}

  def relative_time(timestamp, opts) do
    {zone, format, attrs, opts} = take(opts, @accepted_by_relative)
    timestamp |> Element.relative(zone, format, opts, :relative) |> element(attrs)
  end

  @doc """
  Returns the value of a `datetime-local` input. A string is returned as it is, since a form's value
  is what the visitor typed until it is cast.

  ## Options

  #{Options.docs(@local)}

  ## Examples

      iex> Gettime.HTML.datetime_local(~U[2024-07-01 13:00:30Z], timezone: "America/New_York")
      "2024-07-01T09:00"
  """
  @spec datetime_local(Gettime.timestamp() | nil, local_options) :: String.t() | nil
  def datetime_local(timestamp, opts \\ [])
  def datetime_local(typed, _opts) when is_nil(typed) or is_binary(typed), do: typed

  def datetime_local(timestamp, opts) do
    {zone, options} = opts |> Options.check!(@accepted_by_local) |> Keyword.pop(:timezone)

    {precision, options} =
      Keyword.pop(options, :precision, unquote(OptionTable.default(:precision)))

    plan = Single.plan(zone, @local_formats[precision], options)
    timestamp |> Single.run(plan) |> Error.unwrap!()
  end

  # The zone, the format and the attributes, and the other options checked. Most calls have no other.
  defp take(opts, accepted), do: take(opts, accepted, nil, nil, [])

  defp take([{:timezone, value} | rest], accepted, zone, format, others),
    do: take(rest, accepted, with(nil <- zone, do: value), format, others)

  defp take([{:format, value} | rest], accepted, zone, format, others),
    do: take(rest, accepted, zone, with(nil <- format, do: value), others)

  defp take([], _accepted, zone, format, []), do: {zone, format, nil, []}

  defp take([other | rest], accepted, zone, format, others),
    do: take(rest, accepted, zone, format, [other | others])

  defp take(tail, accepted, zone, format, others) do
    {attrs, options} =
      others |> :lists.reverse(tail) |> Options.check!(accepted) |> Keyword.pop(:attrs)

    {zone, format, attrs, options}
  end

  defp element(values, attrs), do: {:safe, [Element.start() | Element.finish(values, attrs, [])]}
end
