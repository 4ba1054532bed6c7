defmodule Gettime.Converter.FromNow do
  @moduledoc false
  # `Gettime.from_now/2`.

  require Gettime.Boundary.Call

  alias Gettime.Boundary.{Call, Config, Native, Options, Timestamp}

  @options [:now, :timezone, :width, :by, :week_start, :db_timezone, :dates] ++ Options.reading()

  @spec text(term, term) :: Call.result()
  def text(timestamp, opts) do
    options = options!(opts, @options)
    value = Timestamp.prepare(timestamp, options)

    Call.result(Call.inlined(options, &Native.from_now(&1, value)))
  end

  @spec allowed() :: [atom]
  def allowed, do: @options

  @doc "Checks the options, and adds the reader's zone and locale."
  @spec options!(term, [atom]) :: keyword
  def options!(opts, allowed) do
    # Here `unit:` is that of the result, not that of a Unix number.
    options =
      if Options.fetch(opts, :unit) do
        {unit, opts} = Options.pop(opts, :unit, nil)
        List.wrap(unit && {:forced_unit, unit!(unit)}) ++ Options.check!(opts, allowed)
      else
        Options.check!(opts, allowed)
      end

    Config.with_reader(options)
  end

  defp unit!(name) do
    with unit when unit in [:microsecond, :millisecond] <- Options.unit!(name),
         do: Options.invalid!(:unit, name, ":second or longer")
  end
end
