defmodule Gettime.Boundary.Config do
  @moduledoc false
  # The process's values and the application's config. Nothing is cached, so that
  # `Application.put_env/3` takes effect on the next call.

  import Bitwise

  alias Gettime.Boundary.Native
  alias Gettime.Error

  @compile {:inline, env: 2, known?: 3}
  @compile {:no_warn_undefined, Gettext}

  @timezone :"$gettime_timezone"
  @locale :"$gettime_locale"
  @date_orders [:auto, :mdy, :dmy, :ymd, :strict]

  # What a NIF assumes of each setting that it is not given, in the order of their bits in a reply.
  @defaults [
    default_db_timezone: "UTC",
    ambient_timezone: "UTC",
    ambient_locale: nil,
    date_order: :auto,
    custom_formats: []
  ]

  @bits Enum.with_index(@defaults, &{&1, 1 <<< &2})

  @typedoc "A setting that a NIF may assume."
  @type key ::
          :default_db_timezone
          | :ambient_timezone
          | :ambient_locale
          | :date_order
          | :custom_formats

  @spec timezone() :: String.t() | :invalid_user_timezone_config
  def timezone do
    with :undefined <- :erlang.get(@timezone) do
      case env(:default_user_timezone, "UTC") do
        zone when is_binary(zone) -> zone
        _ -> :invalid_user_timezone_config
      end
    end
  end

  @spec locale() :: term
  def locale do
    with :undefined <- :erlang.get(@locale) do
      case env(:default_locale, nil) do
        :gettext -> if Code.ensure_loaded?(Gettext), do: Gettext.get_locale()
        name when is_atom(name) and name != nil -> Atom.to_string(name)
        other -> other
      end
    end
  end

  @spec format() :: term
  def format, do: env(:default_format, "%Y-%m-%d %H:%M:%S %Z")

  @spec date_orders() :: [atom]
  def date_orders, do: @date_orders

  @spec read(key) :: term
  def read(:default_db_timezone), do: env(:default_db_timezone, "UTC")
  def read(:custom_formats), do: env(:custom_input_formats, []) || []
  def read(:ambient_timezone), do: timezone()
  def read(:ambient_locale), do: locale()

  def read(:date_order) do
    with order when order not in @date_orders <- env(:date_order, nil) || :auto do
      raise ArgumentError,
            "date_order: must be one of #{inspect(@date_orders)}, got: #{Error.describe(order)}"
    end
  end

  @doc "The settings whose bits a NIF has set, with the values that it assumed."
  @spec defaults(pos_integer) :: keyword
  def defaults(bits), do: for({setting, bit} <- @bits, (bits &&& bit) != 0, do: setting)

  @doc "Those of them that have another value."
  @spec changed(pos_integer) :: keyword
  for {{key, default}, bit} <- @bits do
    def changed(unquote(bit)) do
      value = read(unquote(key))
      if value === unquote(default), do: [], else: [{unquote(key), value}]
    end
  end

  def changed(bits), do: changed(bits &&& -bits) ++ changed(bits &&& bits - 1)

  @doc "Adds a setting that the call is sure to need, unless it or the option `unless` is there."
  @spec foresee(keyword, key, atom) :: keyword
  def foresee(options, key, unless),
    do: if(known?(options, key, unless), do: options, else: [{key, read(key)} | options])

  @doc "A NIF's options for a value that is sure to need the database zone."
  @spec with_storage(keyword) :: Native.options()
  def with_storage([]) do
    case :application.get_env(:gettime, :default_db_timezone) do
      {:ok, zone} when zone !== "UTC" -> [default_db_timezone: zone]
      _utc -> :stores_utc
    end
  end

  def with_storage(options), do: foresee(options, :default_db_timezone, :db_timezone)

  @doc "Adds the process's locale, which is cheap to read, if it has one."
  defmacro with_own_locale(options) do
    quote do
      case :erlang.get(unquote(@locale)) do
        :undefined -> unquote(options)
        locale -> [{:ambient_locale, locale} | unquote(options)]
      end
    end
  end

  @doc "Adds the reader's zone, unless `timezone:` or `now:` gives one."
  @spec with_present(keyword) :: keyword
  def with_present(options),
    do:
      if(known?(options, :now, :timezone),
        do: options,
        else: [{:ambient_timezone, timezone()} | options]
      )

  @doc "Adds the reader's locale, for a text that is sure to need one."
  @spec with_locale(keyword) :: keyword
  def with_locale(options) do
    case :erlang.get(@locale) do
      :undefined -> foresee(options, :ambient_locale, :locale)
      locale -> [{:ambient_locale, locale} | options]
    end
  end

  @doc """
  Reads every setting of a conversion now. The options then open with `:settled`, which holds the
  custom formats or `nil`, and list only what differs from the defaults.
  """
  @spec settle(keyword) :: keyword
  def settle(options) do
    settings =
      for {key, option} <- [
            default_db_timezone: :db_timezone,
            ambient_locale: :locale,
            date_order: :date_order
          ],
          not Keyword.has_key?(options, option),
          setting = {key, read(key)},
          setting not in @defaults,
          do: setting

    custom_formats = with [] <- read(:custom_formats), do: nil
    [{:settled, custom_formats} | Enum.sort(settings ++ options)]
  end

  @doc "Sets or, with `nil`, clears a checked value of the process, and gives the one before."
  @spec put(:timezone | :locale, String.t() | nil) :: String.t() | nil
  def put(name, nil), do: Process.delete(process_key(name))
  # A copy, since the name may be a slice of a whole request.
  def put(name, value), do: Process.put(process_key(name), :binary.copy(value))

  # On a short list, this is faster than a BIF.
  defp known?([{key, _} | _], a, b) when key in [:settled, a, b], do: true
  defp known?([_ | rest], a, b), do: known?(rest, a, b)
  defp known?([], _a, _b), do: false

  defp process_key(:timezone), do: @timezone
  defp process_key(:locale), do: @locale

  defp env(key, default) do
    case :application.get_env(:gettime, key) do
      {:ok, value} -> value
      :undefined -> default
    end
  end
end
