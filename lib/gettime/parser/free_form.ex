defmodule Gettime.Parser.FreeForm do
  @moduledoc false
  # `Gettime.parse/2`: the caller's parsers, then the grammar.

  require Gettime.Boundary.{Call, Config}

  alias Gettime.Boundary.{Call, Config, Native, Options}
  alias Gettime.Converter.Single
  alias Gettime.{Error, Parser}

  @options [:as, :timezone, :assume_date, :assume_time, :unit] ++ Options.reading()
  @max_input_bytes 1024

  @spec parse(term, term) :: Call.result()
  def parse(string, []), do: read(string, [])

  def parse(string, opts) do
    {parsers, rest} = Options.pop(opts, :parsers, [])

    options =
      rest |> spell_out(:assume_date) |> spell_out(:assume_time) |> Options.check!(@options)

    # The length of a Unix time tells its unit, so no other would have an effect.
    unless options[:unit] in [nil, :filetime, :ticks],
      do: Options.invalid!(:unit, options[:unit], ":filetime or :ticks")

    case by_parsers(string, parsers!(parsers), options[:as], opts) do
      nil ->
        read(string, options)

      {:ok, %_{} = value} ->
        finish(value, options)

      {:error, %Error{}} = error ->
        error

      {:error, reason} ->
        {:error, Error.new(:parser_failed, "the parser failed: #{Error.describe(reason)}")}
    end
  end

  defp read(string, options) when is_binary(string), do: finish(string, options)

  defp read(other, _options),
    do:
      {:error, Error.new(:unsupported_value, "expected a string, got: #{Error.describe(other)}")}

  defp finish(value, options),
    do: Call.built(Call.inlined(Config.with_own_locale(options), &Native.parse(value, &1)))

  defp spell_out(opts, key) do
    case Options.pop(opts, key, nil) do
      {true, rest} when key == :assume_time -> [{key, ~T[00:00:00]} | rest]
      {true, rest} -> [{key, today(rest)} | rest]
      {false, rest} -> rest
      _ -> opts
    end
  end

  # With a bad zone there is no today, and the NIF reports the zone.
  defp today(opts) do
    {zone, _} = Options.pop(opts, :timezone, nil)

    case Single.datetime(DateTime.utc_now(), zone, []) do
      {:ok, now} -> DateTime.to_date(now)
      {:error, _, _} -> nil
    end
  end

  defp parsers!([module | rest]) when is_atom(module) do
    if Code.ensure_loaded?(module) and function_exported?(module, :preflight, 1),
      do: [module | parsers!(rest)],
      else: Options.invalid!(:parsers, module, "Gettime.Parser modules")
  end

  defp parsers!(none) when none in [[], nil], do: []
  defp parsers!(other), do: Options.invalid!(:parsers, other, "a list of modules")

  defp by_parsers(string, [_ | _] = parsers, as, opts)
       when is_binary(string) and byte_size(string) <= @max_input_bytes do
    context = if as == :naive, do: :datetime, else: as || :best
    parser = %Parser{string: String.trim(string), context: context, opts: opts}

    Enum.find_value(parsers, fn module ->
      case module.preflight(%{parser | mod: module}) do
        {:ok, prepared} -> module.parse(prepared)
        {:error, _} -> nil
      end
    end)
  end

  defp by_parsers(_string, _parsers, _as, _opts), do: nil
end
