defmodule Gettime.Boundary.Config do
  @moduledoc false
  # The process's values and the application's config. Nothing is cached, so that
  # `Application.put_env/3` takes effect on the next call.

  alias Gettime.Error

  @compile {:inline, env: 2}
  @compile {:no_warn_undefined, Gettext}

  @timezone :"$gettime_timezone"
  @locale :"$gettime_locale"
  @date_orders [:auto, :mdy, :dmy, :ymd, :strict]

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

  @doc "What a NIF assumes of a setting that it is not given."
  @spec default(key) :: term
  def default(key) when key in [:default_db_timezone, :ambient_timezone], do: "UTC"
  def default(:ambient_locale), do: nil
  def default(:date_order), do: :auto
  def default(:custom_formats), do: []

  @doc "Adds a setting that the call is sure to need, unless it or the option `unless` is there."
  @spec foresee(keyword, key, atom) :: keyword
  def foresee([], key, _unless), do: [{key, read(key)}]
  def foresee([{:settled, _} | _] = options, _key, _unless), do: options

  def foresee(options, key, unless) do
    if :lists.keymember(unless, 1, options) or :lists.keymember(key, 1, options),
      do: options,
      else: [{key, read(key)} | options]
  end

  @doc "Adds the process's locale, which is cheap to read, if it has one."
  @spec with_own_locale(keyword) :: keyword
  def with_own_locale(options) do
    case :erlang.get(@locale) do
      :undefined -> options
      locale -> [{:ambient_locale, locale} | options]
    end
  end

  @doc "Adds the reader's zone, unless `timezone:` or `now:` gives one."
  @spec with_present(keyword) :: keyword
  def with_present(options) do
    if :lists.keymember(:now, 1, options),
      do: options,
      else: foresee(options, :ambient_timezone, :timezone)
  end

  @doc """
  Reads every setting of a conversion now. The options then open with `:settled`, which holds the
  custom formats, and list only what differs from the defaults.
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
          setting !== {key, default(key)},
          do: setting

    [{:settled, read(:custom_formats)} | Enum.sort(settings ++ options)]
  end

  @doc "Sets or, with `nil`, clears a checked value of the process, and gives the one before."
  @spec put(:timezone | :locale, String.t() | nil) :: String.t() | nil
  def put(name, nil), do: Process.delete(process_key(name))
  # A copy, since the name may be a slice of a whole request.
  def put(name, value), do: Process.put(process_key(name), :binary.copy(value))

  defp process_key(:timezone), do: @timezone
  defp process_key(:locale), do: @locale

  defp env(key, default) do
    case :application.get_env(:gettime, key) do
      {:ok, value} -> value
      :undefined -> default
    end
  end
end
