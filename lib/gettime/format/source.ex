defmodule Gettime.Format.Source do
  @moduledoc false
  # Reduces any format but a compiled one to what the NIF takes: a strftime or Timex string, a style, a standard's
  # name, a skeleton or a pattern.

  alias Gettime.Boundary.{OptionTable, Timestamp}
  alias Gettime.Format.Syntax

  @lengths [:short, :medium, :long, :full]
  @standards [:iso8601, :rfc9557, :rfc2822, :http, :ical]
  @names OptionTable.group(:names)

  @doc """
  The format and its checked options. The NIF refuses
  `{:invalid, message}`, and so reports it in its turn among other errors.
  """
  @spec resolve(term, keyword) :: {term, keyword}
  def resolve(source, []) when is_binary(source), do: {source, []}

  def resolve(source, options) when is_binary(source), do: string(options, source, options)

  def resolve({parts, length} = style, options)
      when (parts in [:date, :time, :datetime] and length in @lengths) or
             (parts in [:skeleton, :pattern] and is_binary(length)),
      do: {style, options}

  def resolve({:datetime, date, time} = style, options)
      when date in @lengths and time in @lengths,
      do: {style, options}

  def resolve(name, options) when name in @standards or name in @lengths, do: {name, options}

  def resolve(other, options), do: {Timestamp.other(other), options}

  @doc "The message for a format that the NIF refused."
  @spec explain(term, String.t()) :: String.t()
  def explain({:invalid, message}, _from_nif), do: message
  def explain(_source, from_nif), do: from_nif

  defp string([{:syntax, module} | rest], source, options) when module not in [:strftime, :timex],
    do: string(rest, Syntax.to_strftime(module, source), Keyword.delete(options, :syntax))

  defp string([{key, _} | rest], source, options) when key in @names,
    do: string(rest, source, Keyword.put(options, :customized, true))

  defp string([_ | rest], source, options), do: string(rest, source, options)
  defp string([], source, options), do: {source, options}
end
