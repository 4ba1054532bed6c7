defmodule Gettime.Converter.Single do
  @moduledoc false
  # Makes the plan of a conversion, and runs it on one timestamp.

  require Gettime.Boundary.Call

  alias Gettime.Boundary.{Call, Config, Native, Options, OptionTable, Structs, Timestamp}
  alias Gettime.Converter.Failure
  alias Gettime.Format

  @typedoc "A zone, a format or `:datetime` or `:utc`, and checked options."
  @type plan :: {zone :: term, output :: term, keyword}
  @type result(value) :: {:ok, value} | Failure.t()

  @compile {:inline, plan: 3, zone: 1, output: 2}

  @conversion Options.accept(OptionTable.group(:conversion))
  @text Options.accept(OptionTable.group(:text))

  @typed Options.accept(OptionTable.group(:typed))
  @zoned_conversion Options.accept([:timezone | OptionTable.group(:conversion)])
  @zoned_typed Options.accept([:timezone | OptionTable.group(:typed)])
  @zoned_text Options.accept([:timezone, :format | OptionTable.group(:text)])

  @spec text(term, term, term, term) :: result(String.t())
  def text(timestamp, opts, nil, []) when is_list(opts),
    do: run(timestamp, text_plan(opts, nil, []))

  def text(timestamp, zone, format, []) when is_binary(format) or format == :iso8601,
    do: run(timestamp, zone(zone), format, Config.with_locale([]))

  def text(timestamp, zone, format, opts) do
    {output, options} = output(format, if(opts == [], do: [], else: Options.check!(opts, @text)))

    run(
      timestamp,
      zone(with(nil <- zone, do: options[:timezone])),
      output,
      Config.with_locale(options)
    )
  end

  @spec datetime(term, term, term) :: result(DateTime.t())
  def datetime(timestamp, zone, opts), do: run(timestamp, datetime_plan(zone, opts))

  @spec datetime_plan(term, term) :: plan
  def datetime_plan(zone, opts) do
    {zone, options} = zone_and_options!(zone, opts, @conversion, @zoned_conversion)
    plan(zone, :datetime, options)
  end

  @doc "A zone and checked options, where the options may stand in place of the zone."
  @spec zone_and_options!(term, term, Options.accepted(), Options.accepted()) :: {term, keyword}
  def zone_and_options!([{key, _} | _] = opts, [], _accepted, with_zone) when is_atom(key),
    do: opts |> Options.check!(with_zone) |> Keyword.pop(:timezone)

  def zone_and_options!([], [], _accepted, _with_zone), do: {nil, []}

  def zone_and_options!(zone, opts, accepted, _with_zone),
    do: {zone, Options.check!(opts, accepted)}

  @spec now(term) :: DateTime.t()
  def now(zone) do
    zone = zone(zone)

    case Native.now(zone, []) do
      fields when Call.is_value(fields) -> Structs.build(fields)
      _ -> [] |> Call.value(&Native.now(zone, &1)) |> Gettime.Error.unwrap!()
    end
  end

  @doc "What a person typed in a zone, in UTC."
  @spec utc(term, term, term) :: result(DateTime.t())
  def utc(local, zone, opts) do
    {zone, options} = zone_and_options!(zone, opts, @typed, @zoned_typed)
    {zone, :utc, options} = plan(zone, :utc, options)
    run(local, {zone, :utc, [{:typed_in, zone} | options]})
  end

  @spec run(term, plan) :: result(term)
  def run(timestamp, {zone, output, options}), do: run(timestamp, zone, output, options)

  @spec run(term, term, term, keyword) :: result(term)
  def run(timestamp, zone, output, options) do
    value = Timestamp.prepare(timestamp, options)

    case Native.convert(value, zone, output, options) do
      text when is_binary(text) -> {:ok, text}
      fields when Call.is_value(fields) -> {:ok, Structs.build(fields)}
      reply -> resume(reply, value, timestamp, {zone, output, options})
    end
  end

  defp resume(reply, value, timestamp, {zone, output, options} = plan) do
    case elem(Call.resume(reply, options, &Native.convert(value, zone, output, &1)), 0) do
      text when is_binary(text) -> {:ok, text}
      {:error, _, _, _} = failure -> Failure.new(failure, timestamp, plan)
      fields -> {:ok, Structs.build(fields)}
    end
  end

  @spec text_plan(term, term, term) :: plan
  def text_plan(opts, nil, []) when is_list(opts) do
    {zone, options} = zone_and_options!(opts, [], @text, @zoned_text)
    plan_of(options, zone, nil, [])
  end

  def text_plan(zone, format, opts), do: format_plan(zone, format, Options.check!(opts, @text))

  @doc "The plan of checked options, among which are `timezone:`, `format:` and `as:`."
  @spec plan_of(keyword) :: plan
  def plan_of(options), do: plan_of(options, nil, nil, [])

  defp plan_of([], zone, :as_datetime, others), do: plan(zone, :datetime, others)
  defp plan_of([], zone, format, others), do: format_plan(zone, format, others)

  defp plan_of([option | rest], zone, format, others) do
    case option do
      {:timezone, zone} -> plan_of(rest, zone, format, others)
      {:as, :datetime} -> plan_of(rest, zone, :as_datetime, others)
      {:format, given} -> plan_of(rest, zone, format || given, others)
      {:as, _text} -> plan_of(rest, zone, format, others)
      _ -> plan_of(rest, zone, format, [option | others])
    end
  end

  @doc "The plan of a conversion to text, with checked options."
  @spec format_plan(term, term, keyword) :: plan
  def format_plan(zone, format, options) do
    {output, options} = output(format, options)
    plan(with(nil <- zone, do: options[:timezone]), output, options)
  end

  @spec plan(term, term, keyword) :: plan
  def plan(zone, output, options), do: {zone(zone), output, Config.with_locale(options)}

  @doc "The plan with the config read, so that it means the same in any process and at any time."
  @spec resolve_config(plan) :: result(plan)
  def resolve_config({zone, output, options}) do
    # The NIF checks the `locale:` of such a plan only where it has an effect.
    with {:ok, _} <- run(0, {"UTC", :utc, Keyword.take(options, [:locale])}) do
      options = options |> Keyword.delete(:default_locale) |> Config.read_all()
      {:ok, Gettime.Error.detach({zone, output, options})}
    end
  end

  @spec zone(term) :: term
  def zone(nil), do: Config.timezone()
  def zone(zone), do: zone

  defp output(format, []) when is_binary(format), do: {format, []}
  defp output(nil, []), do: Format.resolve(Config.format(), [])
  # The configured format does not change its syntax with the call.
  defp output(nil, options),
    do: Format.resolve(Config.format(), List.keydelete(options, :syntax, 0))

  defp output(format, options), do: Format.resolve(format, options)
end
