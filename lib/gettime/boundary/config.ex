defmodule Gettime.Boundary.Config do
  @moduledoc false
  # The process's values and the application's config. Nothing is cached, so that
  # `Application.put_env/3` takes effect on the next call.

  alias Gettime.Boundary.{FrozenClock, OptionTable}
  alias Gettime.Error

  @compile {:inline, env: 2}
  @compile {:no_warn_undefined, Gettext}

  @timezone :"$gettime_timezone"
  @locale :"$gettime_locale"

  # The first choice is the default.
  @choices Map.new([:date_order, :dates], &{&1, OptionTable.type(&1)})

  # What a NIF assumes of a key that it is not given.
  @defaults [
    default_db_timezone: "UTC",
    default_user_timezone: "UTC",
    default_locale: nil,
    date_order: hd(@choices.date_order),
    dates: hd(@choices.dates),
    custom_input_formats: []
  ]

  @doc "Sets or, with `nil`, clears a checked value of the process, and returns the one before."
  @spec put(:timezone | :locale, String.t() | nil) :: String.t() | nil
  def put(name, value) do
    key = if name == :timezone, do: @timezone, else: @locale
    # A copy, since the name may be a slice of a whole request.
    if value, do: Process.put(key, :binary.copy(value)), else: Process.delete(key)
  end

  @doc "Adds the process's locale, which is cheap to read, if it has one."
  @spec with_locale(keyword) :: keyword
  def with_locale(options) do
    case :erlang.get(@locale) do
      :undefined -> options
      locale -> [{:default_locale, locale} | options]
    end
  end

  @doc "Adds the process's zone in the same way."
  @spec with_timezone(keyword) :: keyword
  def with_timezone(options) do
    case :erlang.get(@timezone) do
      :undefined -> options
      zone -> [{:default_user_timezone, zone} | options]
    end
  end

  @spec timezone() :: String.t() | :invalid_user_timezone_config
  def timezone do
    with :undefined <- :erlang.get(@timezone),
         zone when not is_binary(zone) <- env(:default_user_timezone, "UTC"),
         do: :invalid_user_timezone_config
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

  @spec default?({atom, term}) :: boolean
  for {key, default} <- [{:clock, nil} | @defaults] do
    def default?({unquote(key), value}), do: value === unquote(default)
  end

  @doc "The value of a key in the process, or else in the config."
  @spec read(atom) :: term
  def read(:default_db_timezone), do: env(:default_db_timezone, "UTC")
  def read(:custom_input_formats), do: env(:custom_input_formats, []) || []
  def read(:default_user_timezone), do: timezone()
  def read(:default_locale), do: locale()
  def read(:clock), do: FrozenClock.time(FrozenClock.find())

  def read(key) do
    %{^key => [default | _] = choices} = @choices
    value = env(key, nil) || default

    if :lists.member(value, choices),
      do: value,
      else:
        raise(
          ArgumentError,
          "#{key}: must be one of #{inspect(choices)}, got: #{Error.describe(value)}"
        )
  end

  @doc "The keys that a NIF may ask for, and that some options do not have yet."
  @spec missing(keyword) :: [atom]
  def missing(options),
    do:
      for(
        key <- unquote(Keyword.keys(@defaults) -- [:custom_input_formats]),
        not List.keymember?(options, key, 0),
        do: key
      )

  @doc "Adds every value of the process and the config that a conversion could depend on."
  @spec read_all(keyword) :: keyword
  def read_all(options) do
    overridden =
      for {option, key} <- [db_timezone: :default_db_timezone, locale: :default_locale],
          options[option],
          do: key

    keys =
      Keyword.keys(@defaults) -- [:default_user_timezone | overridden ++ Keyword.keys(options)]

    settings = Enum.reject(Enum.map(keys, &{&1, read(&1)}), &default?/1)
    Enum.sort(settings ++ options) ++ [config_read: true]
  end

  defp env(key, default) do
    case :application.get_env(:gettime, key) do
      {:ok, value} -> value
      :undefined -> default
    end
  end
end
