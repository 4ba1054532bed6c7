defmodule Gettime.Boundary.Warning do
  @moduledoc false
  # Logs a mistake in an app's code or config once, where raising would break a working app.

  require Logger

  @doc "Logs the message unless `key` was logged before. Keys must come from code, never from input."
  @spec once(term, function) :: :ok
  def once(key, message) do
    key = {__MODULE__, key}

    # Two processes that meet it at the same moment may both log it, which does no harm.
    if not :persistent_term.get(key, false) do
      :persistent_term.put(key, true)
      Logger.warning(message)
    end

    :ok
  end
end
