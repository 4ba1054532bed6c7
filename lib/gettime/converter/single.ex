defmodule Gettime.Converter.Single do
  @moduledoc false
  # Converts one timestamp.

  require Gettime.Boundary.Timestamp

  alias Gettime.Boundary.{Call, Config, Native, Options, Structs, Timestamp}
  alias Gettime.Converter.Failure
  alias Gettime.Format

  @type result(value) :: {:ok, value} | Failure.t()

  @compile {:inline, zone: 1, foresee: 2, brief: 1}

  @input_options [:unit, :db_timezone, :dates, :relative, :now] ++
                   [:week_start, :next_weekday, :markers] ++ Options.reading()
  @text_options @input_options ++ [:syntax, :hour_cycle]

  @spec text(term, term, term, term) :: result(String.t())
  def text(timestamp, zone, format, []) when is_binary(format),
    do: run(timestamp, zone(zone), format, Config.with_own_locale([]))

  def text(timestamp, zone, nil, []) do
    text(timestamp, zone, Config.format() || :invalid, [])
  end

  def text(timestamp, zone, format, opts) do
    {output, options} = output(format, Options.check!(opts, @text_options))
    run(timestamp, zone(zone), output, with_locale(options, output))
  end

  @spec datetime(term, term, term) :: result(DateTime.t())
  def datetime(timestamp, zone, opts),
    do: run(timestamp, zone(zone), :as_datetime, Options.check!(opts, @input_options))

  @spec utc(term, term, term) :: result(DateTime.t())
  def utc(local, zone, opts) do
    zone = zone(zone)
    options = opts |> Options.check!(@input_options) |> List.keydelete(:db_timezone, 0)
    run(local, zone, :as_utc, [db_timezone: zone, typed: true] ++ options)
  end

  @doc "Converts with checked options, to a format's text, `:as_datetime` or `:as_utc`."
  @spec run(term, term, term, keyword) :: result(term)
  def run(timestamp, zone, output, options) do
    value = Timestamp.prepare(timestamp, options)
    options = foresee(options, value)

    case Native.convert(brief(options), value, zone, output) do
      text when is_binary(text) -> {:ok, text}
      fields when tuple_size(fields) > 4 -> {:ok, Structs.build(fields)}
      reply -> settle(reply, timestamp, value, zone, output, options)
    end
  end

  @doc "The parts of a `<time>` element, with checked options."
  @spec html(term, term, term, boolean, keyword) :: result(tuple)
  def html(timestamp, zone, format, distance?, options) do
    value = Timestamp.prepare(timestamp, options)
    options = foresee(options, value)

    reply =
      with first when is_atom(first) or is_atom(elem(first, 0)) <-
             Native.html(options, value, zone, format, distance?),
           do:
             elem(
               Call.settle(first, options, &Native.html(&1, value, zone, format, distance?)),
               0
             )

    case reply do
      {:error, _, _, _} = failure -> Failure.new(failure, timestamp, zone, format, options)
      parts -> {:ok, parts}
    end
  end

  @doc "The format of a conversion to text as the NIF takes it, and the checked options with its own."
  @spec output(term, keyword) :: {term, keyword}
  # The configured format does not change its syntax with the call.

  def output(nil, options),
    do: Format.resolve(Config.format(), :lists.keydelete(:syntax, 1, options))

  def output(format, options), do: Format.resolve(format, options)

  @doc "Adds the reader's locale. A style is sure to need it."
  @spec with_locale(keyword, term) :: keyword
  def with_locale(options, {_, _}), do: Config.foresee(options, :ambient_locale, :locale)
  def with_locale(options, _format), do: Config.with_own_locale(options)

  @doc "Checks the `locale:` of settled options, which the NIF does only where it has an effect."
  @spec check_locale(keyword) :: result(term)
  def check_locale(options), do: run(0, "UTC", :as_utc, Keyword.take(options, [:locale]))

  @spec input_options() :: [atom]
  def input_options, do: @input_options

  @spec text_options() :: [atom]
  def text_options, do: @text_options

  @spec zone(term) :: term
  def zone(nil), do: Config.timezone()
  def zone(zone), do: zone

  # A pattern without variables would be compared by a call into the VM.
  defp brief([{:settled, entries} | rest]) when is_atom(entries) and rest == [], do: :settled
  defp brief(options), do: options

  defp foresee([{:settled, _} | _] = options, _value), do: options

  defp foresee(options, value) when Timestamp.naive?(value),
    do: Config.foresee(options, :default_db_timezone, :db_timezone)

  defp foresee(options, _value), do: options

  defp settle(first, timestamp, value, zone, output, options) do
    case Call.settle(first, options, &Native.convert(&1, value, zone, output)) do
      {text, _} when is_binary(text) -> {:ok, text}
      {{:error, _, _, _} = failure, _} -> Failure.new(failure, timestamp, zone, output, options)
      {fields, _} -> {:ok, Structs.build(fields)}
    end
  end
end
