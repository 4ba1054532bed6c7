defmodule Gettime.General do
  @moduledoc false
  # The NIF's general path for one timestamp: any input, output and options, and every error.

  alias Gettime.{Input, Native, Reason}

  @spec convert(term, term, term, keyword) :: {:ok, term} | Reason.failure()
  def convert(timestamp, zone, output, options) do
    case Input.run_on_instant(timestamp, options, &Native.convert(&1, zone, output, &2)) do
      {:ok, _} = ok -> ok
      error -> Reason.failure(error, timestamp, zone, output, options)
    end
  end
end
