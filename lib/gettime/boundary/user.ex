defmodule Gettime.Boundary.User do
  @moduledoc false
  # Checks and sets the zone and the locale of the person that a process serves.

  alias Gettime.Boundary.{Call, Config, Native}
  alias Gettime.Error

  @spec zone?(term) :: boolean
  def zone?(zone), do: canonical_zone(zone) != nil

  @doc "A zone's canonical name, or `nil` for any other term."
  @spec canonical_zone(term) :: String.t() | nil
  def canonical_zone(nil), do: nil

  def canonical_zone(zone) do
    with {:error, _, _, _} <- Call.reply([], &Native.canonical_zone(zone, &1)), do: nil
  end

  @spec put_timezone(String.t() | nil) :: String.t() | nil
  def put_timezone(zone) do
    if zone != nil, do: [] |> Call.run(&Native.canonical_zone(zone, &1)) |> Error.unwrap!()
    Config.put(:timezone, zone)
  end

  @spec with_timezone(String.t() | nil, function) :: term
  def with_timezone(zone, fun), do: restoring(:timezone, put_timezone(zone), fun)

  @spec with_locale(String.t() | atom, function) :: term
  def with_locale(locale, fun), do: restoring(:locale, put_locale(locale), fun)

  defp restoring(name, previous, fun) do
    fun.()
  after
    Config.put(name, previous)
  end

  @spec put_locale(String.t() | atom) :: String.t() | nil
  def put_locale(nil), do: Config.put(:locale, nil)
  def put_locale(name) when is_atom(name), do: put_locale(Atom.to_string(name))

  def put_locale(locale) do
    [locale: locale] |> Call.run(&Native.check_format("", &1)) |> Error.unwrap!()
    Config.put(:locale, locale)
  end
end
