defmodule Gettime.FromNow do
  @moduledoc false
  # `Gettime.from_now/2`.

  alias Gettime.{Call, Config, Input, Native, Options}

  @options [:now, :timezone, :width, :by, :week_start, :db_timezone, :dates] ++ Options.reading()

  @spec text(term, term) :: Call.result()
  def text(timestamp, opts) do
    # Here `unit:` is that of the result, not that of a Unix number.
    {unit, opts} = Options.pop(opts, :unit, nil)
    options = opts |> Options.check!(@options) |> Config.with_present()
    options = if unit, do: [{:forced_unit, unit!(unit)} | options], else: options
    timestamp |> Input.run_on_instant(options, &Native.from_now/2) |> Call.result()
  end

  defp unit!(name) do
    with unit when unit in [:microsecond, :millisecond] <- Options.unit!(name),
         do: Options.invalid!(:unit, name, ":second or longer")
  end
end
