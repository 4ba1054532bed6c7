defmodule Gettime.Boundary.Call do
  @moduledoc false
  # Runs a NIF. A config lookup costs more than a conversion, so the NIF runs on the defaults and
  # says which of them it used. Only those are read, and it runs again only if one differs.

  alias Gettime.Boundary.{Config, Native, Structs, ZoneData}
  alias Gettime.Error

  @type result :: {:ok, term} | {:error, Error.t()}
  @type nif :: (keyword -> Native.reply())

  @spec run(keyword, nif) :: result
  def run(options, nif), do: options |> reply(nif) |> result()

  @doc "Like `run/2`, for a NIF that gives a calendar value."
  @spec value(keyword, nif) :: result
  def value(options, nif), do: value(nif.(options), options, nif)

  @doc "Like `value/2`, given the NIF's first reply."
  @spec value(Native.reply(), keyword, nif) :: result
  def value(first, options, nif) do
    case settle(first, options, nif) do
      {{:error, _, _, _} = failure, _options} -> result(failure)
      {fields, _options} -> {:ok, Structs.build(fields)}
    end
  end

  @doc "The NIF's value or failure."
  @spec reply(keyword, nif) :: Native.reply()
  def reply(options, nif), do: elem(settle(nif.(options), options, nif), 0)

  @doc "The value or failure that a first reply leads to, and the options with what was read."
  @spec settle(Native.reply(), keyword, nif) :: {Native.reply(), keyword}
  def settle({:assumed, keys, reply}, options, nif) do
    case supply(keys, options, true) do
      {true, options} -> {reply, options}
      {false, options} -> settle(nif.(options), options, nif)
    end
  end

  def settle(:unloaded, options, nif) do
    ZoneData.load()
    settle(nif.(options), options, nif)
  end

  def settle(reply, options, _nif), do: {reply, options}

  @spec result(Native.reply()) :: result
  def result({:error, reason, message, position}),
    do: {:error, Error.new(reason, message, position)}

  def result(value), do: {:ok, value}

  defp supply([], options, defaults?), do: {defaults?, options}

  defp supply([key | keys], options, defaults?) do
    value = Config.read(key)
    supply(keys, [{key, value} | options], defaults? and value === Config.default(key))
  end
end
