defmodule Gettime.Ecto.Column do
  @moduledoc false
  # What the two timestamp types have in common: their options, and a column that holds UTC.

  alias Gettime.Boundary.Options
  alias Gettime.Converter.Single

  @type params :: %{precision: :second | :microsecond, options: keyword}

  @options [:relative, :disambiguate, :date_order]

  # The callbacks that are the same for both.
  defmacro __using__(_opts) do
    quote do
      @doc false
      defdelegate init(opts), to: Gettime.Ecto.Column
      @doc false
      defdelegate type(params), to: Gettime.Ecto.Column
      @doc false
      defdelegate dump(value, dumper, params), to: Gettime.Ecto.Column
      @doc false
      defdelegate equal?(a, b, params), to: Gettime.Ecto.Column
      @doc false
      defdelegate embed_as(format, params), to: Gettime.Ecto.Column
    end
  end

  @accepted Options.accept(@options)

  @spec init(keyword) :: params
  def init(opts) do
    # Ecto passes its own options for the field too.
    options = opts |> Keyword.take(@options) |> Options.check!(@accepted)

    case Keyword.get(opts, :precision, :second) do
      precision when precision in [:second, :microsecond] ->
        %{precision: precision, options: Keyword.put_new(options, :disambiguate, :reject)}

      other ->
        Options.invalid!(:precision, other, ":second or :microsecond")
    end
  end

  @spec type(params) :: :utc_datetime | :utc_datetime_usec
  def type(%{precision: :second}), do: :utc_datetime
  def type(%{precision: :microsecond}), do: :utc_datetime_usec

  @spec load(term, function | nil, params) :: {:ok, DateTime.t() | nil} | :error
  def load(%NaiveDateTime{} = naive, loader, params),
    do: dump(DateTime.from_naive!(naive, "Etc/UTC"), loader, params)

  def load(json, _loader, params) when is_binary(json) or is_number(json),
    do: in_utc(json, [db_timezone: "UTC", locale: "en", date_order: :auto], params)

  def load(value, loader, params), do: dump(value, loader, params)

  # With `:self`, Ecto would load JSON by the cast, which reads it in the current zone.
  @spec embed_as(atom, params) :: :dump
  def embed_as(_format, _params), do: :dump

  @spec dump(term, function | nil, params) :: {:ok, DateTime.t() | nil} | :error
  def dump(nil, _dumper, _params), do: {:ok, nil}

  def dump(%module{} = value, _dumper, params) when module in [DateTime, NaiveDateTime],
    do: in_utc(value, [], params)

  def dump(_other, _dumper, _params), do: :error

  @spec equal?(term, term, params) :: boolean
  def equal?(%DateTime{} = a, %DateTime{} = b, _params), do: DateTime.compare(a, b) == :eq
  def equal?(a, b, _params), do: a == b

  # `timestamps/1` gives its type no options, so such a column holds whole seconds.
  @spec from_unix!(integer, System.time_unit()) :: DateTime.t()
  def from_unix!(count, unit),
    do: count |> DateTime.from_unix!(unit) |> DateTime.truncate(:second)

  @spec fit(DateTime.t(), params) :: DateTime.t()
  def fit(datetime, %{precision: :second}), do: DateTime.truncate(datetime, :second)

  def fit(%{microsecond: {micros, _}} = datetime, _params),
    do: %{datetime | microsecond: {micros, 6}}

  defp in_utc(value, opts, params) do
    case Single.datetime(value, "UTC", opts) do
      {:ok, utc} -> {:ok, fit(utc, params)}
      {:error, _, _} -> :error
    end
  end
end
