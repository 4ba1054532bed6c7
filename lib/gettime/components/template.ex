defmodule Gettime.Components.Template do
  @moduledoc false
  # Makes what `~H` would, at run time. Gettime does not depend on LiveView, so Mix may compile it
  # first, when neither that macro nor its struct exists.

  @compile {:no_warn_undefined, Phoenix.HTML}

  @typedoc "A dynamic part: the assigns that it reads, and a thunk for its escaped HTML."
  @type part :: {{:only | :except, [atom]}, function}

  @spec new(map, [String.t()], [part]) :: struct
  def new(assigns, static, parts) do
    dynamic = fn track? ->
      changed = if track?, do: assigns[:__changed__]
      for {reads, html} <- parts, do: if(changed == nil or changed?(changed, reads), do: html.())
    end

    fingerprint = static |> :erlang.md5() |> :binary.decode_unsigned()
    struct!(Phoenix.LiveView.Rendered, static: static, dynamic: dynamic, fingerprint: fingerprint)
  end

  @doc "The part for every assign but the component's own, as attributes."
  @spec rest(map, [atom]) :: part
  def rest(assigns, own) do
    own = [:__changed__, :__given__, :inner_block | own]
    {{:except, own}, fn -> assigns |> Map.drop(own) |> Enum.sort() |> attributes() end}
  end

  @spec attributes(Enumerable.t()) :: iodata
  def attributes(pairs), do: pairs |> Phoenix.HTML.attributes_escape() |> elem(1)

  defp changed?(changed, {:only, keys}), do: Enum.any?(keys, &is_map_key(changed, &1))
  defp changed?(changed, {:except, keys}), do: Map.drop(changed, keys) != %{}
end
