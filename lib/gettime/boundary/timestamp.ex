defmodule Gettime.Boundary.Timestamp do
  @moduledoc false
  # Puts any timestamp in a form that the NIF reads. That form is no timestamp itself, and must not
  # be prepared again.

  require Gettime.Boundary.Packed

  alias Gettime.Boundary.{Config, CustomFormats, Packed}
  alias Gettime.Convertible

  @compile {:inline, prepare: 2}

  @largest Integer.pow(2, 63) - 1
  @far_nanoseconds Integer.pow(10, 21)

  @doc "The form of a timestamp for a NIF that needs its instant."
  @spec prepare(term, keyword) :: term
  def prepare(map, options) when is_map(map) do
    {_module, packed} = Packed.pack(map)
    with nil <- packed, do: unpacked(map, options)
  end

  def prepare(other, options), do: unpacked(other, options)

  @doc "Like `prepare/2`, for a timestamp that cannot be packed."
  @spec unpacked(term, keyword) :: term
  def unpacked(number, _options) when Packed.small?(number), do: number
  def unpacked(string, options) when is_binary(string), do: native(string, options)
  def unpacked(other, options), do: other |> by_protocol(options) |> Packed.apart()

  @doc "Prepares the items of a list, and prepends each to `done`. An improper tail is a bad item."
  @spec prepare_reversed(term, list, keyword) :: list
  def prepare_reversed([item | rest], done, options),
    do: prepare_reversed(rest, [prepare(item, options) | done], options)

  def prepare_reversed([], done, _options), do: done
  def prepare_reversed(_tail, done, _options), do: [:improper | done]

  @doc "A calendar struct with the name of its zone, if it has one."
  @spec with_zone(term) :: {term, term}
  def with_zone(%{} = map) do
    case {Packed.pack(map), map} do
      {{DateTime, packed}, %{time_zone: zone}} -> {packed, zone}
      {{NaiveDateTime, packed}, _} -> {packed, nil}
      _ -> {map, Map.get(map, :time_zone)}
    end
  end

  def with_zone(other), do: {Packed.apart(other), nil}

  @doc "A timestamp by way of the custom formats or the protocol, or else the term itself."
  @spec native(term, keyword) :: term
  def native(string, options) when is_binary(string) do
    case custom_formats(options) do
      [] -> string
      entries -> CustomFormats.read(string, entries, options)
    end
  end

  def native(other, options), do: by_protocol(other, options)

  defp custom_formats([]), do: Config.read(:custom_formats)
  defp custom_formats([{:settled, entries} | _]), do: entries || []
  defp custom_formats([{:custom_formats, entries} | _]), do: entries
  defp custom_formats([_ | rest]), do: custom_formats(rest)

  defp by_protocol(number, options) when is_integer(number) and abs(number) > @largest do
    # Only nanoseconds can pass 64 bits and stay in range; the float is out of range in any unit.
    with :nanosecond when abs(number) < @far_nanoseconds <- options[:unit],
         {:ok, datetime} <- DateTime.from_unix(Integer.floor_div(number, 1000), :microsecond) do
      datetime
    else
      _ -> 1.0e300
    end
  end

  defp by_protocol(%module{calendar: Calendar.ISO} = value, _options)
       when module in [Date, NaiveDateTime, DateTime],
       do: value

  defp by_protocol({{_, _, _}, {_, _, second}} = erl, _options) when is_integer(second), do: erl
  defp by_protocol(number, _options) when is_number(number), do: number

  # `apply/3` keeps the type checker from judging by the implementations that it happens to see.
  defp by_protocol(value, options) do
    with module when module != nil <- Convertible.impl_for(value),
         {:ok, timestamp} when not is_binary(timestamp) <- apply(module, :to_timestamp, [value]) do
      if is_integer(timestamp), do: by_protocol(timestamp, options), else: timestamp
    else
      _ -> value
    end
  end
end
