defmodule Gettime.Format.Source do
  @moduledoc false
  # Reduces any kind of format to what the NIF takes: a strftime or Timex string, or a style.

  alias Gettime.{Format, Options}

  @options [:syntax, :locale, :hour_cycle, :as, :timezone, :pivot_year] ++
             [:abbreviations, :disambiguate] ++ Options.naming()

  @spec check_options!(term) :: keyword
  def check_options!(opts), do: Options.check!(opts, @options)

  @doc "The NIF refuses `{:invalid, message}`, and so reports it in its turn among other errors."
  @spec resolve(term, keyword) :: {term, keyword}
  def resolve(source, []) when is_binary(source), do: {source, []}
  def resolve(%Format{source: source, options: []}, []) when is_binary(source), do: {source, []}

  def resolve(%Format{source: source, options: bound}, options) do
    resolve(source, Keyword.merge(check_options!(bound), Keyword.delete(options, :syntax)))
  rescue
    # `Format.compile/2` has checked the options, so this struct was made by hand.
    ArgumentError -> {nil, options}
  end

  def resolve(source, options) when is_binary(source) do
    case options[:syntax] do
      syntax when syntax in [nil, :strftime, :timex] -> {source, options}
      module -> {Format.Syntax.to_strftime(module, source), Keyword.delete(options, :syntax)}
    end
  end

  def resolve({parts, _length} = style, options) when parts in [:date, :time, :datetime],
    do: {style, options}

  def resolve(_other, options), do: {nil, options}

  @doc "The message for a format that the NIF refused."
  @spec explain(term, String.t()) :: String.t()
  def explain({:invalid, message}, _from_nif), do: message
  def explain(_source, from_nif), do: from_nif
end
