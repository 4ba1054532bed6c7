defmodule Gettime.Boundary.OptionDocs do
  @moduledoc false
  # The docs and the typespecs of options, from their table.

  alias Gettime.Boundary.OptionTable

  @doc "A Markdown list of the options, for a function's doc."
  @spec list([OptionTable.id()]) :: String.t()
  def list(ids) do
    Enum.map_join(OptionTable.rows(ids), "\n", fn {key, type, default, description} ->
      values =
        if values = values(type), do: " (#{Enum.map_join(values, ", ", &"`#{inspect(&1)}`")})"

      "  * `#{inspect(key)}` - #{description}#{values}." <>
        default(default)
    end)
  end

  @doc "The quoted type of a keyword list of the options."
  @spec type([OptionTable.id()]) :: Macro.t()
  def type(ids),
    do: [
      union(for {key, type, _, _} <- OptionTable.rows(ids), do: {key, union([spec(type), nil])})
    ]

  defp default(nil), do: ""
  defp default(source) when is_binary(source), do: " Defaults to #{source}."
  defp default(value), do: " Defaults to `#{inspect(value, charlists: :as_lists)}`."

  defp values({kind, choices}) when kind in [:units, :counting], do: choices
  defp values(type), do: if(is_list(type), do: type)

  defp spec(choices) when is_list(choices), do: union(choices)
  defp spec({:counting, choices}), do: union(choices)
  defp spec({:units, _choices}), do: quote(do: atom)
  defp spec(first..last//_), do: quote(do: unquote(first)..unquote(last))
  defp spec({:assumed, module}), do: quote(do: unquote(module).t() | boolean)
  defp spec({:struct, module}), do: quote(do: unquote(module).t())
  defp spec({:named, type}), do: quote(do: Enumerable.t({atom | String.t(), unquote(spec(type))}))
  defp spec({:names, _count}), do: quote(do: [String.t()] | function)
  defp spec(:meridiems), do: quote(do: keyword(String.t()) | [String.t()] | function)
  defp spec(:zone_or_offset), do: quote(do: String.t() | integer)
  defp spec(:weekday), do: quote(do: atom | 1..7)
  defp spec(:weekend), do: quote(do: [atom | 1..7])
  defp spec(:holidays), do: quote(do: Enumerable.t(Date.t()))
  defp spec(:dated_hours), do: quote(do: Enumerable.t({Date.t(), tuple | [tuple]}))
  defp spec(:intervals), do: quote(do: [Gettime.Interval.t()])
  defp spec(:locale), do: quote(do: String.t() | atom)
  defp spec(type) when type in [:zone, :layout], do: quote(do: String.t())
  defp spec(type) when type in [:timestamp, :format], do: quote(do: Gettime.unquote(type)())

  defp spec({count, type}) when count in [:list, :any_number],
    do: quote(do: unquote(spec(type)) | Enumerable.t(unquote(spec(type))))

  defp spec(:nth_weekday), do: quote(do: atom | 1..7 | {atom | 1..7, integer})
  defp spec(:time), do: quote(do: Time.t() | String.t())
  defp spec(:step), do: quote(do: atom | keyword | struct)
  defp spec(:duration), do: quote(do: keyword | struct | number)
  defp spec(:integer), do: quote(do: integer)
  defp spec(:attributes), do: quote(do: keyword | [{String.t(), term}] | map)
  defp spec(type) when type in [:syntax, :parser, :field], do: quote(do: atom)
  defp spec(type) when type in [:accessor, :param, :term], do: quote(do: term)

  defp union(types), do: types |> Enum.reverse() |> Enum.reduce(&{:|, [], [&1, &2]})
end
