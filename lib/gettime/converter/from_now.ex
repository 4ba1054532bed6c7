defmodule Gettime.Converter.FromNow do
  @moduledoc false
  # `Gettime.from_now/2`.

  require Gettime.Boundary.Call

  alias Gettime.Boundary.{Call, Config, Native, Options, Timestamp}

  @compile {:inline, options!: 2}

  @options [:now, :timezone, :width, :by, :week_start, :db_timezone, :dates] ++ Options.reading()

  @spec text(term, term) :: Call.result()
  def text(timestamp, opts) do
    options = opts |> options!(@options) |> Config.with_present() |> Config.with_locale()
    value = Timestamp.prepare(timestamp, options)

    case Call.inlined(options, &Native.from_now(value, &1)) do
      text when is_binary(text) -> {:ok, text}
      failure -> Call.result(failure)
    end
  end

  @spec allowed() :: [atom]
  def allowed, do: @options

  @doc "Checks the options. Here `unit:` is that of the result, not that of a Unix number."
  @spec options!(term, [atom]) :: keyword
  def options!([], _allowed), do: []

  def options!(opts, allowed) do
    if Options.fetch(opts, :unit) do
      {unit, opts} = Options.pop(opts, :unit, nil)
      List.wrap(unit && {:forced_unit, unit!(unit)}) ++ Options.check!(opts, allowed)
    else
      Options.check!(opts, allowed)
    end
  end

  defp unit!(name) do
    with unit when unit in [:microsecond, :millisecond] <- Options.unit!(name),
         do: Options.invalid!(:unit, name, ":second or longer")
  end
end
