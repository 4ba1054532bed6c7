defmodule Gettime.Input do
  @moduledoc false
  # Turns the timestamps that the NIF cannot read into ones that it can.

  alias Gettime.{Config, Convertible, CustomFormats, Native, Packed}

  @largest Integer.pow(2, 63) - 1
  @far_nanoseconds Integer.pow(10, 21)

  @doc """
  Runs a NIF on a timestamp, through the custom formats or the protocol where they apply, and
  serves its requests for settings.
  """
  @spec run(term, keyword, (term, keyword -> Native.reply())) :: Native.reply()
  def run(string, options, nif) when is_binary(string) do
    options = Config.ensure(options, :custom_formats)
    serve(by_custom_format(string, options), options, nif)
  end

  def run(timestamp, options, nif) do
    with {:error, :unsupported_value, _, _} <- serve(timestamp, options, nif),
         do: serve(by_protocol(timestamp, options), options, nif)
  end

  @doc "Like `run/3`, for a NIF that needs the timestamp's instant and not its zone's name."
  @spec run_on_instant(term, keyword, (term, keyword -> Native.reply())) :: Native.reply()
  def run_on_instant(%{} = struct, options, nif) do
    # The struct itself gives the better error.
    with {:error, _, _, _} <- serve(Packed.lighten(struct), options, nif),
         do: run(struct, options, nif)
  end

  def run_on_instant(other, options, nif), do: run(other, options, nif)

  @spec by_custom_format(term, keyword) :: term
  def by_custom_format(string, options) when is_binary(string) do
    case CustomFormats.read(string, options) do
      {:ok, %Time{}} -> string
      {:ok, value} -> value
      :error -> string
    end
  end

  def by_custom_format(other, _options), do: other

  @doc "A timestamp that the NIF reads, or else the term itself, which it will refuse."
  @spec by_protocol(term, keyword) :: term
  def by_protocol(number, options) when is_integer(number) and abs(number) > @largest do
    # Only nanoseconds can pass 64 bits and stay in range; the float is out of range in any unit.
    with :nanosecond when abs(number) < @far_nanoseconds <- options[:unit],
         {:ok, datetime} <- DateTime.from_unix(Integer.floor_div(number, 1000), :microsecond) do
      datetime
    else
      _ -> 1.0e300
    end
  end

  def by_protocol(%module{calendar: Calendar.ISO} = value, _options)
      when module in [Date, NaiveDateTime, DateTime],
      do: value

  def by_protocol(value, _options) when is_number(value) or is_binary(value), do: value

  def by_protocol(value, options) do
    with module when module != nil <- Convertible.impl_for(value),
         {:ok, timestamp} when not is_binary(timestamp) <- module.to_timestamp(value) do
      if is_integer(timestamp), do: by_protocol(timestamp, options), else: timestamp
    else
      _ -> value
    end
  end

  defp serve(value, options, nif) do
    with {:need, key} <- nif.(value, options), do: serve(value, Config.supply(options, key), nif)
  end
end
