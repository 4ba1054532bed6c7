defmodule Gettime.Call do
  @moduledoc false
  # Runs a NIF, reading each setting only when the NIF asks for it: a config lookup costs as much
  # as a whole conversion.

  alias Gettime.{Config, Error, Native, Structs}

  @type result :: {:ok, term} | {:error, Error.t()}

  @spec run(keyword, (keyword -> Native.reply())) :: result
  def run(options, nif) do
    case nif.(options) do
      {:need, key} -> run(Config.supply(options, key), nif)
      reply -> result(reply)
    end
  end

  @doc "Like `run/2`, for a NIF that gives a calendar value."
  @spec value(keyword, (keyword -> Native.reply())) :: result
  def value(options, nif) do
    case nif.(options) do
      {:ok, fields} -> {:ok, Structs.build(fields)}
      {:need, key} -> value(Config.supply(options, key), nif)
      error -> result(error)
    end
  end

  @spec result(Native.reply()) :: result
  def result({:ok, _} = ok), do: ok

  def result({:error, reason, message, position}),
    do: {:error, Error.new(reason, message, position)}
end
