defmodule Gettime.Boundary.Warning do
  @moduledoc false
  # Logs a mistake in an app's code or config once, where raising would break a working app.

  require Logger

  @doc "Logs the message unless `key` was logged before. Keys must come from code, never from input."
  @spec once(term, function) :: :ok
  def once(key, message) do
    key = {__MODULE__, key}

    # The process that wins the race is the one that logs.
    if not :persistent_term.get(key, false) and
         :global.trans({key, self()}, claim(key), [node()]),
       do: Logger.warning(message)

    :ok
  end

  defp claim(key),
    do: fn -> not :persistent_term.get(key, false) and :persistent_term.put(key, true) == :ok end
end
