defmodule Gettime.Parser.DateOrder do
  @moduledoc false
  # `Gettime.detect_date_order/1`.

  alias Gettime.Boundary.{Call, Native}
  alias Gettime.Error

  @spec detect(term) :: Call.result()
  def detect(strings) do
    if enumerable?(strings) do
      strings |> Enum.reduce(%{}, &Map.put_new(&2, evidence(&1), &1)) |> decide()
    else
      error(:unsupported_value, "expected a list of strings, got: #{Error.describe(strings)}")
    end
  end

  defp enumerable?(list) when length(list) >= 0, do: true
  defp enumerable?(list) when is_list(list), do: false
  defp enumerable?(fun) when is_function(fun), do: is_function(fun, 2)
  defp enumerable?(other), do: Enumerable.impl_for(other) != nil

  # What is not a date, such as a header or a blank, says nothing.
  defp evidence(string) do
    case Call.reply([config_read: true], &Native.order_evidence(string, &1)) do
      evidence when is_atom(evidence) -> evidence
      _ -> :none
    end
  end

  defp decide(%{mdy: mdy, dmy: dmy}),
    do:
      error(
        :conflict,
        "#{Error.describe(mdy)} is month first, but #{Error.describe(dmy)} is day first"
      )

  defp decide(%{mdy: _}), do: {:ok, :mdy}
  defp decide(%{dmy: _}), do: {:ok, :dmy}

  defp decide(%{ambiguous: example}),
    do:
      error(
        :ambiguous_date,
        "the order is ambiguous: no date shows how to read #{Error.describe(example)}"
      )

  defp decide(_),
    do: error(:no_numeric_dates, "no date here depends on the order of day and month")

  defp error(reason, message), do: {:error, Error.new(reason, message)}
end
