defmodule Gettime.HTML.Attributes do
  @moduledoc false
  # Checks and escapes HTML attributes without `Phoenix.HTML`.

  alias Gettime.Boundary.Options
  alias Gettime.Error

  @escapes %{"&" => "&amp;", "<" => "&lt;", ">" => "&gt;", ~s(") => "&quot;", "'" => "&#39;"}

  @doc "The first pair of each name, with the name as a string."
  @spec named!(term) :: [{String.t(), term}]
  def named!(attrs) when (is_map(attrs) and not is_struct(attrs)) or length(attrs) >= 0,
    do: attrs |> Enum.map(&name!/1) |> Enum.uniq_by(&elem(&1, 0))

  def named!(other), do: Options.invalid!(:attrs, other, "a keyword list or a map")

  @spec escape([{String.t(), term}]) :: iodata
  def escape(named), do: Enum.map(named, &attribute/1)

  # A name cannot be escaped, so one that could end the attribute or the tag is refused.
  defp name!({name, value}) do
    text = if is_atom(name), do: Atom.to_string(name), else: name

    if is_binary(text) and text =~ ~r/\A[a-zA-Z_:@][a-zA-Z0-9_:.@-]*\z/,
      do: {text, value},
      else: raise(ArgumentError, "not an attribute's name: #{Error.describe(name)}")
  end

  defp name!(other), do: Options.invalid!(:attrs, other, "pairs")

  defp attribute({_name, off}) when off in [nil, false], do: []
  defp attribute({name, true}), do: [?\s, name]

  defp attribute({name, values}) when is_list(values),
    do: attribute({name, values |> List.flatten() |> Enum.filter(& &1) |> Enum.join(" ")})

  defp attribute({name, value}) do
    text = String.replace(to_string(value), Map.keys(@escapes), &Map.fetch!(@escapes, &1))
    [?\s, name, ~s(="), text, ?"]
  end
end
