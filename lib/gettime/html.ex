defmodule Gettime.HTML do
  @moduledoc """
  Timestamps for HEEx and EEx templates. Everything is escaped, and `nil` renders as nothing.

  The functions raise `Gettime.Error` for a bad timestamp, zone or format. A date alone keeps its
  day in every zone, unless `dates: :db` is given. In a LiveView, pass `timezone: @timezone`, so
  that a change of zone renders them again.
  """

  alias Gettime.Boundary.{Config, Options}
  alias Gettime.Converter.{FromNow, Single}
  alias Gettime.{Converter, Error}

  @typedoc "Markup that `Phoenix.HTML` takes as safe."
  @type safe :: {:safe, iodata}

  @escapes %{"&" => "&amp;", "<" => "&lt;", ">" => "&gt;", ~s(") => "&quot;", "'" => "&#39;"}
  @local_formats [minute: "%FT%R", second: "%FT%T", millisecond: "%FT%T.%L"]
  @time_options [:timezone, :format, :attrs | Single.text_options()]
  @relative_options [:format, :attrs | FromNow.allowed()] ++ [:syntax, :hour_cycle]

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

  def time(timestamp, %Converter{plan: {zone, format, options}}, opts) do
    attrs = if opts != [], do: opts |> Options.check!([:attrs]) |> Keyword.get(:attrs)
    timestamp |> Single.html(zone, format, false, options) |> with_attributes(attrs)
  end

  def time(timestamp, opts, []) do
    {zone, format, attrs, opts} = take(opts, nil, nil, nil, [])
    {format, options} = Single.output(format, Options.check!(opts, @time_options))
    options = Single.with_locale(options, format)
    timestamp |> Single.html(Single.zone(zone), format, false, options) |> with_attributes(attrs)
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
    {format, options} = Single.output(format, FromNow.options!(opts, @relative_options))
    # Days are counted in the zone of `now:`, unless one is given.
    options =
      if zone != nil and Options.fetch(options, :now),
        do: [{:timezone, zone} | options],
        else: options

    timestamp
    |> Single.html(Single.zone(zone), format, true, Config.with_locale(options))
    |> with_attributes(attrs)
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

  defp with_attributes({:error, error, _reason}, _attrs), do: raise(error)
  defp with_attributes(element, nil), do: {:safe, element}

  defp with_attributes([opening | rest], attrs) do
    {title, content} = Enum.split(rest, -1)
    {:safe, [opening, attributes(attrs, title) | content]}
  end

  # The first of each name counts, and the caller's title replaces ours.
  defp attributes(attrs, title)
       when (is_map(attrs) and not is_struct(attrs)) or length(attrs) >= 0 do
    named =
      attrs |> Enum.map(&name!/1) |> Enum.uniq_by(&elem(&1, 0)) |> List.keydelete("datetime", 0)

    [Enum.map(named, &attribute/1) | if(List.keymember?(named, "title", 0), do: [], else: title)]
  end

  defp attributes(other, _title), do: Options.invalid!(:attrs, other, "a keyword list or a map")

  # A name cannot be escaped, so one that could end the attribute or the tag is refused.
  defp name!({name, value}) do
    text = if is_atom(name), do: Atom.to_string(name), else: name

    if is_binary(text) and text =~ ~r/\A[a-zA-Z_:@][a-zA-Z0-9_:.@-]*\z/,
      do: {text, value},
      else: raise(ArgumentError, "not an attribute's name: #{Error.describe(name)}")
  end

  defp name!(other), do: Options.invalid!(:attrs, other, "pairs")

  defp attribute({_name, off}) when off in [nil, false], do: []
  defp attribute({name, true}), do: [?\s, name]

  defp attribute({name, values}) when is_list(values),
    do: attribute({name, values |> List.flatten() |> Enum.filter(& &1) |> Enum.join(" ")})

  defp attribute({name, value}), do: [?\s, name, ~s(="), escape(to_string(value)), ?"]

  defp escape(text), do: String.replace(text, Map.keys(@escapes), &Map.fetch!(@escapes, &1))
end
