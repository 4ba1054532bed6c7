defmodule Gettime.Conversion do
  @moduledoc false
  # Converts one timestamp.

  alias Gettime.{Config, Format, General, Options, Quick, Reason, Structs}

  @type result(value) :: {:ok, value} | Reason.failure()

  @input_options [:db_timezone, :dates, :unit, :relative, :now] ++
                   [:week_start, :next_weekday, :markers] ++ Options.reading()
  @text_options [:syntax, :hour_cycle | @input_options]

  @spec text(term, term, term, term) :: result(String.t())
  def text(timestamp, nil, format, []), do: text(timestamp, Config.timezone(), format, [])

  def text(timestamp, zone, format, []) when is_binary(format),
    do: Quick.convert(timestamp, zone, format)

  def text(timestamp, zone, format, opts) do
    case output(format, opts) do
      {source, []} -> Quick.convert(timestamp, zone(zone), source)
      {output, options} -> General.convert(timestamp, zone(zone), output, options)
    end
  end

  @spec datetime(term, term, term) :: result(DateTime.t())
  def datetime(timestamp, zone, opts),
    do: build(General.convert(timestamp, zone(zone), {:as, :datetime}, input_options(opts)))

  @spec utc(term, term, term) :: result(DateTime.t())
  def utc(local, zone, opts) do
    zone = zone(zone)

    options =
      [db_timezone: zone, typed: true] ++ List.keydelete(input_options(opts), :db_timezone, 0)

    build(General.convert(local, zone, {:as, :utc}, options))
  end

  @doc "A function that converts one timestamp, with everything but the clock read beforehand."
  @spec converter(term, term, term) :: (term -> result(String.t()))
  def converter(zone, format, opts) do
    zone = zone(zone)
    {output, options} = output(format, opts)
    keys = [:default_db_timezone, :custom_formats, :date_order, :ambient_locale]
    options = Enum.reduce(keys, options, &Config.ensure(&2, &1))
    &General.convert(&1, zone, output, options)
  end

  @doc "The format and the checked options of a conversion to text."
  @spec output(term, term) :: {term, keyword}
  def output(nil, opts) do
    # The configured format does not change its syntax with the call.
    options = opts |> Options.check!(@text_options) |> List.keydelete(:syntax, 0)
    Format.Source.resolve(Config.format(), options)
  end

  def output(format, opts), do: Format.Source.resolve(format, Options.check!(opts, @text_options))

  @spec input_options(term) :: keyword
  def input_options(opts), do: Options.check!(opts, @input_options)

  @spec zone(term) :: term
  def zone(nil), do: Config.timezone()
  def zone(zone), do: zone

  defp build({:ok, fields}), do: {:ok, Structs.build(fields)}
  defp build(failure), do: failure
end
