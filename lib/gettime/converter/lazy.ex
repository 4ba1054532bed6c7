defmodule Gettime.Converter.Lazy do
  @moduledoc false
  # `Gettime.stream/4`. Each item hands the next what is known of the order of day and month.

  alias Gettime.Boundary.{Call, Native, Timestamp}
  alias Gettime.Converter.{Failure, Single}

  # The bits of the core's `SharedOrder` before a stream's first date.
  @no_order_yet 3

  @doc "A stream of `{:ok, text}` and `{:error, reason}`, for a plan whose config is resolved."
  @spec texts(Enumerable.t(), Single.plan()) :: Enumerable.t()
  def texts(enumerable, plan) do
    enumerable
    |> Stream.scan({nil, @no_order_yet}, fn item, {_result, order} -> next(item, order, plan) end)
    |> Stream.map(&elem(&1, 0))
  end

  defp next(timestamp, order, {zone, format, options} = plan) do
    value = Timestamp.prepare(timestamp, options)

    case Call.reply(options, &Native.convert_next(value, zone, format, order, &1)) do
      {text, order} -> {{:ok, text}, order}
      failure -> {{:error, elem(Failure.new(failure, timestamp, plan), 2)}, order}
    end
  end
end
