defmodule Gettime.Components.Rest do
  @moduledoc false
  # The attributes that a component passes on to its element. LiveView checks attributes at compile
  # time only through `attr/3`, which needs LiveView when Gettime compiles. So a misspelt one is
  # found when it is first rendered.

  alias Gettime.Boundary.Warning

  @html ~w(accesskey aria autocapitalize autocomplete autocorrect autofocus class contenteditable
           data dir disabled draggable enterkeyhint exportparts form hidden id inert inputmode is
           itemid itemprop itemref itemscope itemtype lang list max min nonce part phx placeholder
           popover readonly required role size slot spellcheck step style tabindex title
           translate)a

  @reserved [:__changed__, :__given__, :inner_block]

  @doc "The assigns that are not among the component's `own`, sorted."
  @spec take(map, atom, [atom]) :: list
  def take(assigns, component, own) do
    rest =
      for {name, _} = pair <- Map.to_list(assigns),
          name not in @reserved,
          not :lists.member(name, own),
          do: pair

    for {name, _value} <- rest, do: check(name, component, own)
    :lists.sort(rest)
  end

  # A string is a key of a dynamic map, and not something that was typed in a template.
  defp check(name, _component, _own) when name in @html or not is_atom(name), do: :ok
  defp check(name, component, own), do: check(Atom.to_string(name), name, component, own)

  for prefix <- ~w(phx- data- aria- on) do
    defp check(unquote(prefix) <> _, _name, _component, _own), do: :ok
  end

  defp check(text, name, component, own) do
    # Other libraries' attributes, such as `x-data` and `@click`, have punctuation.
    if not String.contains?(text, ["-", ":", "@"]) or letters(name) in Enum.map(own, &letters/1),
      do: Warning.once({component, name}, fn -> message(name, component, own) end)
  end

  defp message(name, component, own) do
    closeness = &String.jaro_distance(letters(&1), letters(name))
    nearest = Enum.max_by(own, closeness)
    hint = if closeness.(nearest) > 0.8, do: "Did you mean #{nearest}?"

    "Gettime's <.#{component}> has no attribute #{name}, and passes it on to the HTML element. " <>
      (hint || "Its attributes are: #{Enum.join(own, ", ")}")
  end

  defp letters(name),
    do: name |> Atom.to_string() |> String.downcase() |> String.replace(["-", "_"], "")
end
