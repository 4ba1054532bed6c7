defmodule Gettime.Interval.Ends do
  @moduledoc false
  # An interval's ends, for the NIF and in ISO 8601.

  alias Gettime.Boundary.Timestamp
  alias Gettime.Converter.Single

  @doc "The interval as the NIF takes it, or `nil`, which the NIF refuses."
  @spec pack(term) :: {term, term, term} | nil
  def pack(%{from: from, until: until}) do
    {{from, zone}, {until, _zone}} = {Timestamp.with_zone(from), Timestamp.with_zone(until)}
    {from, until, zone}
  end

  def pack(_other), do: nil

  @doc "ISO 8601 has no seconds in an offset, and to drop them would name another instant."
  @spec to_iso8601(DateTime.t()) :: String.t()
  def to_iso8601(at) when rem(at.utc_offset + at.std_offset, 60) == 0, do: DateTime.to_iso8601(at)

  def to_iso8601(at),
    do: at |> Single.datetime("UTC", []) |> Gettime.Error.unwrap!() |> to_iso8601()
end
