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
  def value(options, nif), do: value(nif.(options), options, nif)

  @doc "Like `value/2`, given the NIF's first reply."
  @spec value(Native.reply(), keyword, (keyword -> Native.reply())) :: result
  def value({:ok, fields}, _options, _nif), do: {:ok, Structs.build(fields)}
  def value({:need, key}, options, nif), do: value(Config.supply(options, key), nif)
  def value(error, _options, _nif), do: result(error)

  @spec result(Native.reply()) :: result
  def result({:ok, _} = ok), do: ok

  def result({:error, reason, message, position}),
    do: {:error, Error.new(reason, message, position)}
end
