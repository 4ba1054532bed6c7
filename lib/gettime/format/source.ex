defmodule Gettime.Format.Source do
  @moduledoc false
  # Reduces a format that is not compiled to what the NIF takes: a strftime or Timex string, a style
  # or a skeleton.

  alias Gettime.Boundary.Options
  alias Gettime.Format.Syntax

  @options [:syntax, :locale, :hour_cycle, :as, :timezone, :pivot_year] ++
             [:abbreviations, :disambiguate] ++ Options.naming()

  @spec check_options!(term) :: keyword
  def check_options!(opts), do: Options.check!(opts, @options)

  @doc "The NIF refuses `{:invalid, message}`, and so reports it in its turn among other errors."
  @spec resolve(term, keyword) :: {term, keyword}
  def resolve(source, []) when is_binary(source), do: {source, []}

  def resolve(source, options) when is_binary(source) do
    case Options.fetch(options, :syntax) do
      {_, module} when module not in [:strftime, :timex] ->
        {Syntax.to_strftime(module, source), Keyword.delete(options, :syntax)}

      _ ->
        {source, options}
    end
  end

  def resolve({tag, _} = style, options) when tag in [:date, :time, :datetime, :skeleton],
    do: {style, options}

  def resolve(_other, options), do: {nil, options}

  @doc "The message for a format that the NIF refused."
  @spec explain(term, String.t()) :: String.t()
  def explain({:invalid, message}, _from_nif), do: message
  def explain(_source, from_nif), do: from_nif
end
