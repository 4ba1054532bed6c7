defmodule Gettime.HTML do
  @moduledoc """
  Timestamps for HEEx and EEx templates. Everything is escaped, and `nil` renders as nothing.

  The functions raise `Gettime.Error` for a bad timestamp, zone or format. In a LiveView, pass
  `timezone: @timezone`, so that a change of zone renders them again.
  """

  alias Gettime.{Error, Options}

  @typedoc "Markup that `Phoenix.HTML` takes as safe."
  @type safe :: {:safe, iodata}

  @escapes %{"&" => "&amp;", "<" => "&lt;", ">" => "&gt;", ~s(") => "&quot;", "'" => "&#39;"}
  @local_formats [minute: "%FT%R", second: "%FT%T", millisecond: "%FT%T.%L"]

  @doc """
  A `<time>` element. Takes `timezone:`, `format:`, `attrs:` and the options of `Gettime.convert/4`.

      iex> {:safe, html} = Gettime.HTML.time(0, timezone: "Asia/Tokyo", format: "%R", attrs: [class: "a<b"])
      iex> IO.iodata_to_binary(html)
      ~s(<time datetime="1970-01-01T00:00:00Z" class="a&lt;b">09:00</time>)
  """
  @spec time(Gettime.timestamp() | nil, keyword) :: safe
  def time(timestamp, opts \\ [])
  def time(nil, _opts), do: {:safe, []}

  def time(timestamp, opts) do
    {zone, opts} = Options.pop(opts, :timezone, nil)
    {format, opts} = Options.pop(opts, :format, nil)
    {attrs, opts} = Options.pop(opts, :attrs, [])
    {printing, reading} = split(opts, [:syntax, :hour_cycle])
    datetime = Gettime.to_datetime!(timestamp, zone, reading)
    element(datetime, attrs, Gettime.convert!(datetime, zone, format, printing ++ reading))
  end

  @doc """
  A `<time>` element that says "5 days ago", with the time itself as its `title`. Takes `format:`
  for the title, `attrs:` and the options of `Gettime.from_now/2`.

      iex> {:safe, html} = Gettime.HTML.relative_time(0, now: ~U[1970-01-06 00:00:00Z], format: "%F")
      iex> IO.iodata_to_binary(html)
      ~s(<time datetime="1970-01-01T00:00:00Z" title="1970-01-01">5 days ago</time>)
  """
  @spec relative_time(Gettime.timestamp() | nil, keyword) :: safe
  def relative_time(timestamp, opts \\ [])
  def relative_time(nil, _opts), do: {:safe, []}

  def relative_time(timestamp, opts) do
    {format, opts} = Options.pop(opts, :format, nil)
    {attrs, opts} = Options.pop(opts, :attrs, [])
    {wording, reading} = split(opts, [:timezone, :unit, :width, :by])
    datetime = Gettime.to_datetime!(timestamp, wording[:timezone], reading)
    text = Gettime.from_now!(datetime, wording ++ reading)
    title = Gettime.convert!(datetime, wording[:timezone], format, reading)
    element(datetime, Enum.concat(attrs, title: title), text)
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
      {_, format} -> Gettime.convert!(timestamp, zone, format, opts)
      nil -> Options.invalid!(:precision, precision, ":minute, :second or :millisecond")
    end
  end

  defp split(opts, keys) do
    if Keyword.keyword?(opts), do: Keyword.split(opts, keys), else: {[], opts}
  end

  # HTML allows at most three digits of a second, and no seconds in an offset, so this is in UTC.
  defp element(datetime, attrs, text) do
    format = if elem(datetime.microsecond, 1) == 0, do: "%FT%TZ", else: "%FT%T.%LZ"
    attrs = Enum.concat([datetime: Gettime.convert!(datetime, "UTC", format)], attrs)

    attrs =
      attrs
      |> Enum.map(fn {name, value} -> {name!(name), value} end)
      |> Enum.uniq_by(&elem(&1, 0))

    {:safe, ["<time", Enum.map(attrs, &attribute/1), ?>, escape(text), "</time>"]}
  end

  # A name cannot be escaped, so one that could end the attribute or the tag is refused.
  defp name!(name) do
    text = if is_atom(name), do: Atom.to_string(name), else: name

    if is_binary(text) and text =~ ~r/\A[a-zA-Z_:@][a-zA-Z0-9_:.@-]*\z/,
      do: text,
      else: raise(ArgumentError, "not an attribute's name: #{Error.describe(name)}")
  end

  defp attribute({_name, off}) when off in [nil, false], do: []
  defp attribute({name, true}), do: [?\s, name]

  defp attribute({name, values}) when is_list(values),
    do: attribute({name, values |> List.flatten() |> Enum.filter(& &1) |> Enum.join(" ")})

  defp attribute({name, value}), do: [?\s, name, ~s(="), escape(to_string(value)), ?"]

  defp escape(text), do: String.replace(text, Map.keys(@escapes), &Map.fetch!(@escapes, &1))
end
