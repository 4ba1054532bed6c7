defmodule Gettime.Converter.Single do
  @moduledoc false
  # Converts one timestamp.

  require Gettime.Boundary.{Call, Config, Packed}

  alias Gettime.Boundary.{Call, Config, Native, Options, Packed, Structs, Timestamp}
  alias Gettime.Converter.Failure
  alias Gettime.Format

  @type result(value) :: {:ok, value} | Failure.t()

  @compile {:inline, zone: 1, foresee: 2, brief: 1, finish: 5}

  @input_options [:unit, :db_timezone, :dates, :relative, :now] ++
                   [:week_start, :next_weekday, :markers] ++ Options.reading()
  @text_options @input_options ++ [:syntax, :hour_cycle]

  defguardp settled?(options) when options != [] and elem(hd(options), 0) == :settled

  @spec text(term, term, term, term) :: result(String.t())
  def text(timestamp, zone, format, []) when is_binary(format) and zone != nil,
    do: run(timestamp, zone, format, Config.with_own_locale([]))

  def text(timestamp, zone, format, opts), do: with_defaults(timestamp, zone, format, opts)

  @spec datetime(term, term, term) :: result(DateTime.t())
  def datetime(timestamp, zone, opts),
    do: place(timestamp, zone(zone), :as_datetime, Options.check!(opts, @input_options))

  @spec utc(term, term, term) :: result(DateTime.t())
  def utc(local, zone, opts) do
    zone = zone(zone)
    options = opts |> Options.check!(@input_options) |> List.keydelete(:db_timezone, 0)
    place(local, zone, :as_utc, [db_timezone: zone, typed: true] ++ options)
  end

  @doc "Like `text/4`, with checked options and a format that `output/2` gave."
  @spec run(term, term, term, keyword) :: result(String.t())
  def run(timestamp, zone, format, options) do
    case Packed.pack(timestamp) do
      {nil, _} ->
        run_unpacked(timestamp, zone, format, options)

      {NaiveDateTime, value} when not settled?(options) ->
        value
        |> Native.convert(zone, format, Config.with_storage(options))
        |> finish(timestamp, zone, format, options)

      {_, value} ->
        value
        |> Native.convert(zone, format, brief(options))
        |> finish(timestamp, zone, format, options)
    end
  end

  @doc "A `DateTime` in the zone or in UTC, with checked options."
  @spec place(term, term, :as_datetime | :as_utc, keyword) :: result(DateTime.t())
  def place(timestamp, zone, output, options) do
    value = Timestamp.prepare(timestamp, options)

    case Call.inlined(foresee(options, value), &Native.to_datetime(value, zone, output, &1)) do
      {:error, _, _, _} = failure -> Failure.new(failure, timestamp, zone, output, options)
      fields -> {:ok, Structs.build(fields)}
    end
  end

  @doc "The escaped values of a `<time>` element."
  @spec html(term, term, term, boolean, keyword) :: tuple | Failure.t()
  def html(timestamp, zone, format, distance?, options) do
    value = Timestamp.prepare(timestamp, options)
    given = foresee(options, value)

    case Call.inlined(given, &Native.html(value, zone, format, distance?, &1)) do
      {:error, _, _, _} = failure -> Failure.new(failure, timestamp, zone, format, options)
      parts -> parts
    end
  end

  @doc "The format of a conversion to text as the NIF takes it, and the checked options with its own."
  @spec output(term, keyword) :: {term, keyword}
  # The configured format does not change its syntax with the call.
  def output(nil, []), do: Format.resolve(Config.format(), [])

  def output(nil, options),
    do: Format.resolve(Config.format(), :lists.keydelete(:syntax, 1, options))

  def output(format, options), do: Format.resolve(format, options)

  @doc "Adds the reader's locale. A style is sure to need it."
  @spec with_locale(keyword, term) :: keyword
  def with_locale(options, {_, _}), do: Config.with_locale(options)
  def with_locale(options, _format), do: Config.with_own_locale(options)

  @doc "Checks the `locale:` of settled options, which the NIF does only where it has an effect."
  @spec check_locale(keyword) :: result(term)
  def check_locale(options), do: place(0, "UTC", :as_utc, Keyword.take(options, [:locale]))

  @spec input_options() :: [atom]
  def input_options, do: @input_options

  @spec text_options() :: [atom]
  def text_options, do: @text_options

  @spec zone(term) :: term
  def zone(nil), do: Config.timezone()
  def zone(zone), do: zone

  # Apart from `text/4`, whose first clause then needs no stack frame.
  defp with_defaults(timestamp, zone, format, []) when is_binary(format) or format == nil,
    do: text(timestamp, zone(zone), format || Config.format() || :invalid, [])

  defp with_defaults(timestamp, zone, format, opts) do
    {output, options} = output(format, Options.check!(opts, @text_options))
    run(timestamp, zone(zone), output, with_locale(options, output))
  end

  defp finish(text, _timestamp, _zone, _format, _options) when is_binary(text), do: {:ok, text}

  defp finish(reply, timestamp, zone, format, options),
    do: resume(reply, timestamp, zone, format, options)

  # The value is packed anew for a second call, since to keep it would slow the first.
  defp resume(reply, timestamp, zone, format, options) do
    case Call.resume(reply, options, &Native.convert(packed(timestamp), zone, format, &1)) do
      text when is_binary(text) -> {:ok, text}
      failure -> Failure.new(failure, timestamp, zone, format, options)
    end
  end

  defp packed(timestamp), do: Timestamp.prepare(timestamp, [])

  # Preparing these can run the caller's code, which a second call of the NIF must not repeat.
  defp run_unpacked(timestamp, zone, format, options) do
    value = Timestamp.unpacked(timestamp, options)

    case Call.inlined(brief(options), &Native.convert(value, zone, format, &1)) do
      text when is_binary(text) -> {:ok, text}
      failure -> Failure.new(failure, timestamp, zone, format, options)
    end
  end

  defp brief([]), do: :none
  # A pattern without variables would be compared by a call into the VM.
  defp brief([{:settled, entries} | rest]) when is_atom(entries) and rest == [], do: :settled
  defp brief(options), do: options

  defp foresee(options, value) when not settled?(options) and Packed.naive?(value),
    do: Config.with_storage(options)

  defp foresee(options, _value), do: brief(options)
end
