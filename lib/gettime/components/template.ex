defmodule Gettime.Components.Template do
  @moduledoc false
  # Builds what `~H` would, at run time. Gettime does not depend on LiveView, so Mix may compile it
  # first, when neither that macro nor its struct exists.

  @compile {:no_warn_undefined, [Phoenix.Component, Phoenix.HTML, Phoenix.LiveView.Rendered]}

  @typedoc "The assigns that changed, or `nil` if everything must be rendered."
  @type changed :: map | nil

  @typedoc "The static parts and their fingerprint. Compute it at compile time."
  @type t :: {[String.t()], non_neg_integer}

  @spec new([String.t()]) :: t
  def new(static),
    do: {static, static |> Enum.intersperse(0) |> :erlang.md5() |> :binary.decode_unsigned()}

  @doc "`dynamic` takes `t:changed/0`, and returns each part between the static ones or `nil`."
  @spec render(t, map, (changed -> list)) :: struct
  def render({static, fingerprint}, assigns, dynamic) do
    tracked = fn
      true -> dynamic.(assigns[:__changed__])
      false -> dynamic.(nil)
    end

    empty = Phoenix.LiveView.Rendered.__struct__()
    %{empty | static: static, dynamic: tracked, fingerprint: fingerprint}
  end

  @doc "`render_slot/2` is a macro, so this has a component call it: `intersperse/1`, on one item."
  @spec slot(list, term) :: struct
  def slot(entries, argument) do
    assigns = %{__changed__: nil, enum: [argument], inner_block: entries, separator: []}
    Phoenix.Component.intersperse(assigns)
  end

  @spec attributes(list) :: iodata
  def attributes([]), do: []
  def attributes(pairs), do: pairs |> Phoenix.HTML.attributes_escape() |> elem(1)

  @doc "One attribute, of a fixed name and a result of `escape/1`."
  @spec attribute(String.t(), iodata | boolean | nil) :: iodata
  def attribute(_name, absent) when absent in [nil, false], do: []
  def attribute(name, true), do: [?\s, name]
  def attribute(name, escaped), do: [?\s, name, "=\"", escaped, ?"]

  @doc "Escapes a value once, for all the places where it stands. `nil` and booleans stay."
  @spec escape(term) :: iodata | boolean | nil
  def escape(flag) when flag in [nil, false, true], do: flag
  def escape(value), do: value |> Phoenix.HTML.html_escape() |> elem(1)
end
