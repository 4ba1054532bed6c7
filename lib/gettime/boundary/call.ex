defmodule Gettime.Boundary.Call do
  @moduledoc false
  # Runs a NIF. A config lookup costs more than a conversion, so the NIF runs on the defaults and
  # returns the keys that its result depended on. It runs again only if one of those differs, and
  # then only once.

  alias Gettime.Boundary.{Config, Native, Structs, ZoneData}
  alias Gettime.Error

  @compile {:inline, run: 2}

  @type result :: {:ok, term} | {:error, Error.t()}
  @type nif :: (keyword -> Native.reply())
  @typedoc "How many more calls may run on a normal scheduler, and the pinned options."
  @type progress :: {integer, keyword}

  @doc "Whether a reply is final, and no failure."
  defguard is_value(reply)
           when reply != :unloaded and
                  not (is_tuple(reply) and tuple_size(reply) > 0 and
                         elem(reply, 0) in [:error, :assumed])

  @doc "The result of a NIF, with checked options and the process's locale."
  @spec run(keyword, nif) :: result
  def run(options, nif) do
    options = Config.with_locale(options)

    case nif.(options) do
      reply when is_value(reply) -> {:ok, reply}
      reply -> reply |> resume(options, nif) |> elem(0) |> result()
    end
  end

  @doc "Like `run/2`, for a NIF that returns a calendar value."
  @spec value(keyword, nif) :: result
  def value(options, nif) do
    with {:ok, fields} <- run(options, nif), do: {:ok, Structs.build(fields)}
  end

  @doc "The NIF's value or failure, with just these options."
  @spec reply(keyword, nif) :: Native.reply()
  def reply(options, nif) do
    with reply when not is_value(reply) <- nif.(options),
         do: reply |> resume(options, nif) |> elem(0)
  end

  @doc "The NIF's value. A failure raises `ArgumentError`, as in the standard library."
  @spec bare!(keyword, nif) :: term
  def bare!(options, nif) do
    with {:error, _, _, _} = failure <- reply(options, nif), do: Error.argument!(result(failure))
  end

  @doc "Goes on from a first reply. Returns the last, and the options with what was looked up."
  @spec resume(Native.reply(), keyword, nif) :: {Native.reply(), keyword}
  def resume({:assumed, keys, reply}, options, nif) do
    case look_up(keys, options, true) do
      {options, true} ->
        resume(reply, options, nif)

      {options, false} ->
        # A call that failed early, or that should not have kept a date's day, has not met all the keys that it needs.
        more = if failed?(reply) or options[:dates] == :db, do: Config.missing(options), else: []

        {options, _defaults?} = look_up(more, options, false)
        resume(nif.(options), options, nif)
    end
  end

  def resume(:unloaded, options, nif) do
    ZoneData.load()
    resume(nif.(options), options, nif)
  end

  def resume({:error, :invalid_option, message, _position}, _options, _nif),
    do: raise(ArgumentError, message)

  def resume(reply, options, _nif), do: {reply, options}

  @doc """
  Runs one piece of work that takes several calls, each of which stops when its time is up. Waking
  a dirty scheduler can cost as much as thousands of items, so the first calls do without.
  """
  @spec piece(progress, nif, nif) :: {Native.reply(), progress}
  def piece({calls, options}, inline, dirty) do
    nif = if calls > 0, do: inline, else: dirty
    {reply, options} = resume(nif.(options), options, nif)
    {reply, {calls - 1, options}}
  end

  @doc "Fixes the zone data and the clock, for work that takes several calls."
  @spec pin(keyword, boolean) :: keyword
  def pin(options, relative? \\ false) do
    reads_clock? =
      (relative? || options[:relative] || options[:assume_date] == true) && !options[:clock]

    options = if reads_clock?, do: [{:clock, reply([], &Native.clock/1)} | options], else: options
    [{:zone_data, options[:zone_data] || reply([], &Native.zone_data/1)} | options]
  end

  @spec result(Native.reply()) :: result
  def result({:error, reason, message, position}),
    do: {:error, Error.new(reason, message, position)}

  def result(value), do: {:ok, value}

  # A piece of a batch has its failure last.
  defp failed?({_rest, _results, status}), do: match?({:error, _, _, _}, status)
  defp failed?(reply), do: not is_value(reply)

  defp look_up([], options, defaults?), do: {options, defaults?}

  defp look_up([key | keys], options, defaults?) do
    setting = {key, Config.read(key)}
    look_up(keys, [setting | options], defaults? and Config.default?(setting))
  end
end
