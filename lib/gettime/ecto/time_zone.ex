defmodule Gettime.Ecto.TimeZone do
  @moduledoc """
  An `Ecto.Type` for a zone's name, in a string column.

      field :timezone, Gettime.Ecto.TimeZone

  A cast checks the name and makes it canonical, as `Gettime.Zones.canonical/1` does. A stored name
  loads as it is, so a row stays readable whatever the zone data says of it.

  > #### Fixed offsets in SQL {: .warning}
  >
  > A zone may be a fixed offset, which is stored as `"+05:30"` and lies east of Greenwich.
  > PostgreSQL's `AT TIME ZONE` reads such text by the POSIX rule, as west, and so reverses its
  > sign. Convert with Gettime, or give SQL that offset as an interval: `AT TIME ZONE
  > '+05:30'::interval`. IANA names mean the same to both.
  """

  @doc false
  @spec type() :: :string
  def type, do: :string

  @doc false
  @spec cast(term) :: {:ok, String.t()} | {:error, keyword}
  def cast(name) do
    with {:error, _} <- Gettime.Zones.canonical(if is_binary(name), do: String.trim(name)),
         do: {:error, message: "is not a known time zone", reason: :invalid_timezone}
  end

  @doc false
  @spec load(term) :: {:ok, String.t()} | :error
  def load(name), do: if(is_binary(name), do: {:ok, name}, else: :error)

  @doc false
  @spec dump(term) :: {:ok, String.t()} | :error
  def dump(name), do: with({:error, _} <- Gettime.Zones.canonical(name), do: :error)

  @doc false
  @spec equal?(term, term) :: boolean
  def equal?(a, b), do: a == b

  @doc false
  @spec embed_as(atom) :: :self
  def embed_as(_format), do: :self
end
