defmodule Gettime.Boundary.Call do
  @moduledoc false
  # Runs a NIF. A config lookup costs more than a conversion, so the NIF runs on the defaults and
  # says which of them it used. Only those are read, and it runs again only if one differs.

  alias Gettime.Boundary.{Config, Native, Structs, ZoneData}
  alias Gettime.Error

  @type result :: {:ok, term} | {:error, Error.t()}
  @type nif :: (Native.options() -> Native.reply())

  @spec run(keyword, nif) :: result
  def run(options, nif), do: options |> reply(nif) |> result()

  @doc "Like `run/2`, for a NIF that gives a calendar value."
  @spec value(keyword, nif) :: result
  def value(options, nif), do: options |> reply(nif) |> built()

  @doc "The result of a calendar value or a failure."
  @spec built(Native.reply()) :: result
  def built({:error, _, _, _} = failure), do: result(failure)
  def built(fields), do: {:ok, Structs.build(fields)}

  @doc "The NIF's value or failure."
  @spec reply(keyword, nif) :: Native.reply()
  def reply(options, nif), do: elem(settle(options, nif), 0)

  @doc "Like `reply/2`, for a capture `&name(..., &1)` of variables."
  defmacro inlined(options, {:&, _, [{name, meta, terms}]} = nif) do
    quote do
      options = unquote(options)
      reply = unquote({name, meta, List.replace_at(terms, -1, quote(do: options))})
      unquote(__MODULE__).resume(reply, options, unquote(nif))
    end
  end

  @doc """
  Goes on from the reply of a first call. It makes the closure, which costs a tenth of a conversion,
  only for a second.
  """
  defmacro resume(reply, options, nif) do
    quote generated: true do
      options = unquote(options)

      case unquote(reply) do
        {:assumed, bits, reply} ->
          case Config.changed(bits) do
            [] -> reply
            settings -> unquote(__MODULE__).again(settings, options, unquote(nif))
          end

        :unloaded ->
          unquote(__MODULE__).again([], options, unquote(nif))

        reply ->
          reply
      end
    end
  end

  @doc "The reply of a second call, with further settings."
  @spec again(keyword, Native.options(), nif) :: Native.reply()
  def again(settings, options, nif), do: reply(settings ++ listed(options), nif)

  @doc "Like `reply/2`, and gives the options with what was read."
  @spec settle(keyword, nif) :: {Native.reply(), keyword}
  def settle(options, nif) do
    case nif.(options) do
      {:assumed, bits, reply} ->
        case Config.changed(bits) do
          [] -> {reply, Config.defaults(bits) ++ options}
          settings -> settle(Keyword.merge(Config.defaults(bits), settings) ++ options, nif)
        end

      :unloaded ->
        ZoneData.load()
        settle(options, nif)

      reply ->
        {reply, options}
    end
  end

  @spec result(Native.reply()) :: result
  def result({:error, reason, message, position}),
    do: {:error, Error.new(reason, message, position)}

  def result(value), do: {:ok, value}

  defp listed(:none), do: []
  defp listed(:settled), do: [settled: nil]
  defp listed(:stores_utc), do: [default_db_timezone: "UTC"]
  defp listed(options), do: options
end
