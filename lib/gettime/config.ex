defmodule Gettime.Config do
  @moduledoc false
  # The process's values and the application's config. Nothing is cached, so that
  # `Application.put_env/3` takes effect on the next call.

  alias Gettime.{Call, Error, Native, Options, Packed, Zones}

  @compile {:inline, env: 2}

  @timezone :"$gettime_timezone"
  @locale :"$gettime_locale"

  @spec timezone() :: Gettime.zone() | :invalid_user_timezone_config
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
    with :undefined <- :erlang.get(@locale), do: env(:default_locale, nil)
  end

  @spec db_timezone() :: term
  def db_timezone, do: env(:default_db_timezone, "UTC")

  @spec format() :: term
  def format, do: env(:default_format, "%Y-%m-%d %H:%M:%S %Z")

  @spec date_order() :: :auto | :mdy | :dmy | :strict
  def date_order do
    [date_order: order] =
      Options.check!([date_order: env(:date_order, nil) || :auto], [:date_order])

    order
  end

  @spec custom_formats() :: list
  def custom_formats do
    case env(:custom_input_formats, []) do
      formats when length(formats) >= 0 -> formats
      _ -> []
    end
  end

  @doc "Adds the setting that a NIF asked for."
  @spec supply(keyword, atom) :: keyword
  def supply(options, key), do: [{key, read(key)} | options]

  @doc "Adds a setting unless it is there."
  @spec ensure(keyword, atom) :: keyword
  def ensure(options, key),
    do: if(:lists.keymember(key, 1, options), do: options, else: supply(options, key))

  @doc "Adds the zone and the present. Options that give only `now:` take its zone."
  @spec with_present(keyword) :: keyword
  def with_present(options) do
    case :lists.keytake(:now, 1, options) do
      false ->
        [{:now, Packed.lighten(read(:now))} | ensure(options, :timezone)]

      {:value, {_, now}, rest} ->
        rest =
          if :lists.keymember(:timezone, 1, rest),
            do: rest,
            else: [{:timezone, Map.get(now, :time_zone)} | rest]

        [{:now, Packed.lighten(now)} | rest]
    end
  end

  @spec put_timezone(Gettime.zone() | nil) :: Gettime.zone() | nil
  def put_timezone(nil), do: Process.delete(@timezone)

  def put_timezone(zone) do
    Zones.canonical!(zone)
    # A copy, since the name may be a slice of a whole request.
    Process.put(@timezone, :binary.copy(zone))
  end

  @spec with_timezone(Gettime.zone() | nil, (() -> result)) :: result when result: var
  def with_timezone(zone, fun) do
    previous = put_timezone(zone)

    try do
      fun.()
    after
      if previous, do: Process.put(@timezone, previous), else: Process.delete(@timezone)
    end
  end

  @spec put_locale(String.t() | nil) :: String.t() | nil
  def put_locale(nil), do: Process.delete(@locale)

  def put_locale(locale) do
    "" |> Native.check_format(locale: locale) |> Call.result() |> Error.unwrap!()
    Process.put(@locale, :binary.copy(locale))
  end

  defp read(:default_db_timezone), do: db_timezone()
  defp read(:custom_formats), do: custom_formats()
  defp read(:timezone), do: timezone()
  defp read(:ambient_locale), do: locale()
  defp read(:date_order), do: date_order()
  defp read(:now), do: DateTime.utc_now()

  defp env(key, default) do
    case :application.get_env(:gettime, key) do
      {:ok, value} -> value
      :undefined -> default
    end
  end
end
