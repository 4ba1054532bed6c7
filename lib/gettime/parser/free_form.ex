defmodule Gettime.Parser.FreeForm do
  @moduledoc false
  # `Gettime.parse/2`: the caller's parsers, then the grammar.

  alias Gettime.Boundary.{Call, Native, Options, OptionTable, Timestamp}
  alias Gettime.{Error, Parser}

  @options [
             :as,
             {:timezone, :home},
             :assume_date,
             :assume_time,
             {:unit, :digits},
             :keep_offset,
             :parsers
           ] ++
             OptionTable.group(:parsing)
  @accepted Options.accept(@options)
  @max_input_bytes 1024

  @spec options() :: [OptionTable.id()]
  def options, do: @options

  @spec parse(term, term) :: Call.result()
  def parse(string, []), do: finish(Timestamp.text(string), [])

  def parse(string, opts) do
    options = Options.check!(opts, @accepted)

    case by_parsers(string, options[:parsers], options[:as], opts) do
      nil ->
        finish(Timestamp.text(string), options)

      {:ok, %_{} = value} ->
        finish(Timestamp.fields(value), options)

      {:error, %Error{}} = error ->
        error

      {:error, reason} ->
        {:error, Error.new(:parser_failed, "the parser failed: #{Error.describe(reason)}")}
    end
  end

  defp finish(value, options), do: Call.value(options, &Native.parse(value, &1))

  @doc "The result of the first of the caller's parsers that takes a string, or `nil`."
  @spec by_parsers(term, [module] | nil, atom, keyword) :: term
  def by_parsers(string, [_ | _] = parsers, as, opts)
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

  def by_parsers(_string, _parsers, _as, _opts), do: nil
end
