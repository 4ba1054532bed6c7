defmodule Gettime.Ecto.Cast do
  @moduledoc false
  # Reads a param as an instant in UTC, or says why not in the terms of a changeset error.

  alias Gettime.Converter.Single
  alias Gettime.Ecto.{Column, Input, Wall}

  @type result :: {:ok, DateTime.t() | nil} | {:error, keyword}

  @doc "Reads a value in a zone, where `nil` stands for the current one."
  @spec utc(term, Gettime.zone() | nil, Column.params()) :: result
  def utc(value, zone, params) do
    case read(value, zone, params.options) do
      {:ok, utc} -> {:ok, utc && Column.fit(utc, params)}
      {:error, reason} -> error(reason)
      {:error, %{reason: reason}, _} -> error(reason)
    end
  end

  # Fixed texts, so that Gettext can translate them and nothing typed is interpolated.
  @spec error(atom) :: {:error, keyword}
  def error(reason), do: {:error, message: message(reason), reason: reason}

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

  defp message(:gap), do: "does not exist in this time zone, because the clocks go forward"
  defp message(:ambiguous), do: "occurs twice in this time zone, because the clocks go back"
  defp message(:ambiguous_date), do: "could be read with the day or the month first"
  defp message(:invalid_date), do: "is not a day of the calendar"
  defp message(:invalid_time), do: "is not a time of day"
  defp message(:missing_date), do: "needs a year, a month and a day"
  defp message(:missing_time), do: "needs an hour and a minute"
  defp message(:invalid_timezone), do: "needs a known time zone"
  defp message(:conflict), do: "has parts that contradict each other"
  defp message(reason) when reason in [:out_of_range, :invalid_unix_time], do: "is out of range"
  defp message(_reason), do: "is not a date and time"
end
