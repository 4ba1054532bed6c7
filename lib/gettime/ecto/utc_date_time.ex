defmodule Gettime.Ecto.UTCDateTime do
  @moduledoc """
  An `Ecto.ParameterizedType` for a UTC timestamp that is cast from what a person typed in the
  current zone, a `datetime-local` value or the map of a datetime select included.

      field :starts_at, Gettime.Ecto.UTCDateTime
      field :remind_at, Gettime.Ecto.UTCDateTime, precision: :microsecond, relative: true

  ## Options

    * `:precision` - `:second` for a `:utc_datetime` column (the default), or `:microsecond` for
      `:utc_datetime_usec`
    * `:relative` - whether phrases and date math are read too; `false` by default
    * `:disambiguate` - `:reject` by default, which makes a gap or an overlap a changeset error
    * `:date_order` - as in `Gettime.parse/2`

  A changeset error's keys hold the `:reason` of `Gettime.Error`. A `NaiveDateTime` comes from code
  and not from a person, so it is in the database zone.
  """

  alias Gettime.Boundary.Options
  alias Gettime.Converter.Single

  @typedoc "The field's options."
  @type params :: %{precision: :second | :microsecond, options: keyword}

  @options [:relative, :disambiguate, :date_order]

  @doc false
  @spec init(keyword) :: params
  def init(opts) do
    # Ecto passes its own options for the field too.
    options = opts |> Keyword.take(@options) |> Options.check!(@options)

    case Keyword.get(opts, :precision, :second) do
      precision when precision in [:second, :microsecond] ->
        %{precision: precision, options: Keyword.put_new(options, :disambiguate, :reject)}

      other ->
        Options.invalid!(:precision, other, ":second or :microsecond")
    end
  end

  @doc false
  @spec type(params) :: :utc_datetime | :utc_datetime_usec
  def type(%{precision: :second}), do: :utc_datetime
  def type(%{precision: :microsecond}), do: :utc_datetime_usec

  @doc false
  @spec cast(term, params) :: {:ok, DateTime.t() | nil} | {:error, keyword}
  def cast(nil, _params), do: {:ok, nil}

  def cast(%{"year" => year, "month" => month, "day" => day} = select, params) do
    parts = [year, month, day | Enum.map(~w(hour minute second), &Map.get(select, &1, "0"))]

    cond do
      Enum.all?([year, month, day], &(&1 in ["", nil])) -> {:ok, nil}
      Enum.all?(parts, &(is_binary(&1) or &1 in 0..9999)) -> cast(select_text(parts), params)
      true -> {:error, message: "is not a date and time", reason: :unsupported_value}
    end
  end

  def cast(value, params) do
    result =
      if is_struct(value, NaiveDateTime),
        do: Single.datetime(value, "UTC", params.options),
        else: Single.utc(value, nil, params.options)

    case result do
      {:ok, datetime} -> {:ok, fit(datetime, params)}
      {:error, error, _reason} -> {:error, message: message(error.reason), reason: error.reason}
    end
  end

  @doc false
  @spec load(term, function, params) :: {:ok, DateTime.t() | nil} | :error
  def load(nil, _loader, _params), do: {:ok, nil}

  def load(%NaiveDateTime{} = naive, loader, params),
    do: load(DateTime.from_naive!(naive, "Etc/UTC"), loader, params)

  def load(value, loader, params), do: dump(value, loader, params)

  @doc false
  @spec dump(term, function, params) :: {:ok, DateTime.t() | nil} | :error
  def dump(nil, _dumper, _params), do: {:ok, nil}

  def dump(%DateTime{} = datetime, _dumper, params) do
    case Gettime.to_datetime(datetime, "UTC") do
      {:ok, utc} -> {:ok, fit(utc, params)}
      {:error, _} -> :error
    end
  end

  def dump(_other, _dumper, _params), do: :error

  @doc false
  @spec equal?(term, term, params) :: boolean
  def equal?(%DateTime{} = a, %DateTime{} = b, _params), do: DateTime.compare(a, b) == :eq
  def equal?(a, b, _params), do: a == b

  # JSON holds the value as ISO 8601 with a Z, which `cast/2` reads back whatever the zone.
  @doc false
  @spec embed_as(atom, params) :: :self
  def embed_as(_format, _params), do: :self

  defp select_text([year, month, day | time]),
    do: "#{String.pad_leading("#{year}", 4, "0")}-#{month}-#{day} #{Enum.join(time, ":")}"

  defp fit(datetime, %{precision: :second}), do: DateTime.truncate(datetime, :second)

  defp fit(%{microsecond: {micros, _}} = datetime, _params),
    do: %{datetime | microsecond: {micros, 6}}

  # Fixed texts, so that Gettext can translate them and nothing typed is interpolated.
  defp message(:gap), do: "does not exist in this time zone, because the clocks go forward"
  defp message(:ambiguous), do: "occurs twice in this time zone, because the clocks go back"
  defp message(:ambiguous_date), do: "could be read with the day or the month first"
  defp message(:invalid_date), do: "is not a day of the calendar"
  defp message(:invalid_time), do: "is not a time of day"
  defp message(:missing_date), do: "needs a year, a month and a day"
  defp message(:conflict), do: "has parts that contradict each other"
  defp message(reason) when reason in [:out_of_range, :invalid_unix_time], do: "is out of range"
  defp message(_reason), do: "is not a date and time"
end
