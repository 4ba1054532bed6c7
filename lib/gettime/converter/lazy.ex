defmodule Gettime.Converter.Lazy do
  @moduledoc false
  # `Gettime.stream/4`. Each item hands the next what is known of the order of day and month.

  require Gettime.Boundary.Call

  alias Gettime.Boundary.{Call, Native, Timestamp}
  alias Gettime.Converter.{Failure, Single}

  # The bits of the core's `SharedOrder` before a stream's first date.
  @no_order_yet 3
  # The same for a list in which any date may settle the order, and which is not parsed again.
  @last_pass 2

  @doc "A stream of `{:ok, text}` and `{:error, reason}`, for a plan whose config is resolved."
  @spec texts(Enumerable.t(), Single.plan()) :: Enumerable.t()
  def texts(enumerable, plan) do
    # `Stream.transform/3` would take longer than the conversion.
    fn {command, acc}, reducer ->
      step = fn item, {acc, order} ->
        {result, order} = next(item, order, plan)
        {command, acc} = reducer.(with({:error, _, why} <- result, do: {:error, why}), acc)
        {command, {acc, order}}
      end

      enumerable |> Enumerable.reduce({command, {acc, @no_order_yet}}, step) |> without_order()
    end
  end

  defp without_order({:suspended, {acc, order}, continue}),
    do:
      {:suspended, acc,
       fn {command, acc} -> without_order(continue.({command, {acc, order}})) end}

  defp without_order({status, {acc, _order}}), do: {status, acc}

  @doc "A function that converts one timestamp, in the order that all of them settle."
  @spec in_order_of(Enumerable.t(), Single.plan()) :: (term -> Single.result(String.t()))
  def in_order_of(timestamps, plan) do
    order = Enum.reduce(timestamps, @last_pass, &elem(next(&1, &2, plan), 1))
    &elem(next(&1, order, plan), 0)
  end

  defp next(timestamp, order, {zone, format, options} = plan) do
    value = Timestamp.prepare(timestamp, options)

    reply =
      with reply when not Call.is_value(reply) <-
             Native.convert_next(value, zone, format, order, options),
           do:
             elem(
               Call.resume(reply, options, &Native.convert_next(value, zone, format, order, &1)),
               0
             )

    case reply do
      {text, order} -> {{:ok, text}, order}
      failure -> {Failure.new(failure, timestamp, plan), order}
    end
  end
end
