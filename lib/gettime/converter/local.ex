defmodule Gettime.Converter.Local do
  @moduledoc false
  # Goes between an instant and its date and time in a zone.

  alias Gettime.Boundary.{Call, Native, Options, Timestamp}
  alias Gettime.Converter.Single
  alias Gettime.Error
  alias Gettime.Parser.FreeForm

  @at Options.accept([:disambiguate])
  @zoned_at Options.accept([:timezone, :disambiguate])

  @spec at(term, term, term, term) :: Call.result()
  def at(date, time, zone, opts) do
    {zone, options} = Single.zone_and_options!(zone, opts, @at, @zoned_at)
    zone = Single.zone(zone)

    with {date, nil} <- part(date, Date),
         {nil, time} <- part(time, Time),
         do: Call.value(options, &Native.at({date, time}, zone, &1))
  end

  @spec date(term, term, term) :: Call.result()
  def date(timestamp, %{plan: plan}, []), do: date_by(timestamp, plan)
  def date(timestamp, zone, opts), do: date_by(timestamp, Single.datetime_plan(zone, opts))

  defp date_by(timestamp, {zone, _output, options}) do
    value = Timestamp.prepare(timestamp, options)
    Call.value(options, &Native.to_date(value, zone, &1))
  end

  # A form has its date and its time as text.
  defp part(text, module) when is_binary(text) do
    case FreeForm.parse(text, []) do
      {:ok, %^module{} = value} -> part(value, module)
      {:ok, _other} -> unsupported(module, text)
      error -> error
    end
  end

  defp part(%module{} = value, module) do
    with {_description} <- Timestamp.fields(value), do: unsupported(module, value)
  end

  defp part(other, module), do: unsupported(module, other)

  defp unsupported(module, value),
    do:
      {:error,
       Error.new(
         :unsupported_value,
         "expected a #{inspect(module)}, got: #{Error.describe(value)}"
       )}
end
