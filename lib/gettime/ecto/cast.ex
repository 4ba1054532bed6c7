defmodule Gettime.Ecto.Cast do
  @moduledoc false
  # Reads a param as an instant in UTC, or says why not in the terms of a changeset error.

  alias Gettime.Converter.Single
  alias Gettime.Ecto.{Column, Input, Message, Wall}

  @type result :: {:ok, DateTime.t() | nil} | {:error, keyword}

  @doc "Parses a value in a zone, where `nil` stands for the current one."
  @spec utc(term, Gettime.zone() | nil, Column.params()) :: result
  def utc(value, zone, params) do
    case parse(value, zone, params.options) do
      {:ok, utc} -> {:ok, utc && Column.fit(utc, params)}
      {:error, reason} -> Message.error(reason)
    end
  end

  @doc "Like `utc/3`, with a bare reason and at the value's own precision."
  @spec parse(term, Gettime.zone() | nil, keyword) :: {:ok, DateTime.t() | nil} | {:error, atom}
  def parse(value, zone, options) do
    with {:error, %{reason: reason}, _} <- read(value, zone, options), do: {:error, reason}
  end

  @spec blank?(term) :: boolean
  def blank?(value), do: is_binary(value) and String.trim(value) == ""

  @doc "In any script's digits, and inside any quotes or brackets, which the parser skips."
  @spec number?(term) :: boolean
  def number?(text) when is_binary(text) and byte_size(text) <= 1024,
    do: String.valid?(text) and text =~ ~r/\A[^\pL\pN]*+\pN++([.,٫]\pN++)?[^\pL\pN]*\z/u

  def number?(value), do: is_number(value)

  defp read(nil, _zone, _options), do: {:ok, nil}

  defp read(%NaiveDateTime{} = naive, _zone, options),
    do: Single.datetime(naive, "UTC", options)

  defp read(%{"local" => _} = params, _zone, options) do
    with {:ok, input} <- Input.read(params) do
      case Input.untouched(input) do
        nil -> read_wall(input.wall, input.zone, options)
        instant -> {:ok, instant}
      end
    end
  end

  defp read(%{} = select, zone, options) when not is_struct(select) do
    case Wall.from_select(select) do
      {:ok, wall} -> read_wall(wall, zone, options)
      {:error, reason} -> {:error, reason}
      :error -> Single.utc(select, zone, options)
    end
  end

  defp read(value, zone, options), do: Single.utc(value, zone, options)

  defp read_wall(nil, _zone, _options), do: {:ok, nil}

  defp read_wall(wall, zone, options) do
    with {:ok, naive} <- Wall.to_naive(wall), do: Single.utc(naive, zone, options)
  end
end
