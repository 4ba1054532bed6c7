defmodule Gettime.HTML do
  @moduledoc """
  Timestamps for HEEx and EEx templates. Everything is escaped, and `nil` renders as nothing.

  The functions raise `Gettime.Error` for a bad timestamp, zone or format. A date alone keeps its
  day in every zone, unless `dates: :db` is given. In a LiveView, pass `timezone: @timezone`, so
  that a change of zone renders them again.

  A `<time>` element has a `lang` if its text is in a locale, and a `dir` if that locale runs from
  right to left. Those in `attrs:` replace them.
  """

  alias Gettime.Boundary.Options
  alias Gettime.Converter.Single
  alias Gettime.HTML.Element
  alias Gettime.{Converter, Error}

  @typedoc "Markup that `Phoenix.HTML` takes as safe."
  @type safe :: {:safe, iodata}

  @local_formats [minute: "%FT%R", second: "%FT%T", millisecond: "%FT%T.%L"]

  @doc """
  A `<time>` element. Takes `timezone:`, `format:`, `attrs:` and the options of `Gettime.convert/4`,
  or a `Gettime.Converter` and then `attrs:`.

      iex> {:safe, html} = Gettime.HTML.time(0, timezone: "Asia/Tokyo", format: "%R", attrs: [class: "a<b"])
      iex> IO.iodata_to_binary(html)
      ~s(<time datetime="1970-01-01T00:00:00Z" class="a&lt;b">09:00</time>)
  """
  @spec time(Gettime.timestamp() | nil, keyword | Converter.t(), keyword) :: safe
  def time(timestamp, opts_or_converter \\ [], opts \\ [])
  def time(nil, _opts_or_converter, _opts), do: {:safe, []}

  def time(timestamp, %Converter{plan: plan}, opts) do
    attrs = if opts != [], do: opts |> Options.check!([:attrs]) |> Keyword.get(:attrs)
    timestamp |> Element.planned(plan) |> element(attrs)
  end

  def time(timestamp, opts, []) do
    {zone, format, attrs, opts} = take(opts, nil, nil, nil, [])
    timestamp |> Element.absolute(zone, format, opts) |> element(attrs)
  end

  def time(_timestamp, other, _opts),
    do: Options.invalid!(:converter, other, "a Gettime.Converter")

  @doc """
  A `<time>` element that says "5 days ago", with the time itself as its `title`. Takes `attrs:`,
  the options of `Gettime.from_now/2`, and `format:`, `syntax:` and `hour_cycle:` for the title.

      iex> {:safe, html} = Gettime.HTML.relative_time(0, now: ~U[1970-01-06 00:00:00Z], format: "%F")
      iex> IO.iodata_to_binary(html)
      ~s(<time datetime="1970-01-01T00:00:00Z" title="1970-01-01">5 days ago</time>)
  """
  @spec relative_time(Gettime.timestamp() | nil, keyword) :: safe
  def relative_time(timestamp, opts \\ [])
  def relative_time(nil, _opts), do: {:safe, []}

  def relative_time(timestamp, opts) do
    {zone, format, attrs, opts} = take(opts, nil, nil, nil, [])
    timestamp |> Element.relative(zone, format, opts) |> element(attrs)
  end

  @doc """
  The value of a `datetime-local` input. Takes `timezone:`, `precision: :minute | :second |
  :millisecond` and the options of `Gettime.to_datetime/3`.

  A string is given back as it is, since a form's value is what the visitor typed until it is cast.

      iex> Gettime.HTML.datetime_local(~U[2024-07-01 13:00:30Z], timezone: "America/New_York")
      "2024-07-01T09:00"
  """
  @spec datetime_local(Gettime.timestamp() | nil, keyword) :: String.t() | nil
  def datetime_local(timestamp, opts \\ [])
  def datetime_local(typed, _opts) when is_nil(typed) or is_binary(typed), do: typed

  def datetime_local(timestamp, opts) do
    {zone, opts} = Options.pop(opts, :timezone, nil)
    {precision, opts} = Options.pop(opts, :precision, :minute)

    case List.keyfind(@local_formats, precision, 0) do
      {_, format} -> timestamp |> Single.text(zone, format, keep_dates(opts)) |> Error.unwrap!()
      nil -> Options.invalid!(:precision, precision, ":minute, :second or :millisecond")
    end
  end

  defp keep_dates(opts) when length(opts) >= 0, do: opts ++ [dates: :local]
  defp keep_dates(other), do: other

  # Most calls have no other options, and then none to check. As there, the first value counts.
  defp take([{:timezone, value} | rest], zone, format, attrs, others),
    do: take(rest, with(nil <- zone, do: value), format, attrs, others)

  defp take([{:format, value} | rest], zone, format, attrs, others),
    do: take(rest, zone, with(nil <- format, do: value), attrs, others)

  defp take([{:attrs, value} | rest], zone, format, attrs, others),
    do: take(rest, zone, format, with(nil <- attrs, do: value), others)

  defp take([other | rest], zone, format, attrs, others),
    do: take(rest, zone, format, attrs, [other | others])

  defp take(tail, zone, format, attrs, []), do: {zone, format, attrs, tail}

  defp take(tail, zone, format, attrs, others),
    do: {zone, format, attrs, :lists.reverse(others, tail)}

  defp element(values, attrs), do: {:safe, [Element.start() | Element.finish(values, attrs, [])]}
end
