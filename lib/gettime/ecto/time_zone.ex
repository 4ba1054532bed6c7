defmodule Gettime.Ecto.TimeZone do
  @moduledoc """
  An `Ecto.Type` for a zone's name, in a string column.

      field :timezone, Gettime.Ecto.TimeZone

  A cast checks the name and makes it canonical, as `Gettime.Zones.canonical/1` does. A stored name
  loads as it is, so a row stays readable whatever the zone data says of it. Two names of one
  zone are equal, so a form that posts a stored "Asia/Calcutta" back changes nothing.

  A fixed offset such as `"+05:30"` is stored in POSIX's notation, `"<+05:30>-05:30"`, and loads as
  `"+05:30"` again. PostgreSQL's `AT TIME ZONE` would reverse the sign of the plain text.
  """

  alias Gettime.Ecto.{Message, Wall}

  @doc false
  @spec type() :: :string
  def type, do: :string

  @doc false
  @spec cast(term) :: {:ok, String.t()} | {:error, keyword}
  def cast(name) do
    with {:error, _} <- Gettime.Zones.canonical(if is_binary(name), do: String.trim(name)),
         do: Message.unknown_zone()
  end

  @doc false
  @spec load(term) :: {:ok, String.t()} | :error
  def load("<" <> posix), do: {:ok, hd(String.split(posix, ">"))}
  def load(name), do: if(is_binary(name), do: {:ok, name}, else: :error)

  @doc false
  @spec dump(term) :: {:ok, String.t()} | :error
  def dump(name) do
    cond do
      zone = Wall.zone(name) -> {:ok, posix(zone)}
      # An embed is saved whole, and may hold a place that only other zone data knows.
      is_binary(name) and name =~ ~r"\A[A-Za-z]+(/[\w+-]+)+\z" -> {:ok, name}
      true -> :error
    end
  end

  @doc false
  @spec equal?(term, term) :: boolean
  def equal?(a, b), do: (Wall.zone(a) || a) == (Wall.zone(b) || b)

  # With `:self`, Ecto would load JSON by the cast, which refuses an unknown name.
  @doc false
  @spec embed_as(atom) :: :dump
  def embed_as(_format), do: :dump

  defp posix("+" <> time), do: "<+#{time}>-#{time}"
  defp posix("-" <> time), do: "<-#{time}>+#{time}"
  defp posix(name), do: name
end
