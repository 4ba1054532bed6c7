defmodule Events.Components do
  @moduledoc "Stands in for the core components of `mix phx.new`."
  use Phoenix.Component

  alias Phoenix.HTML.Form

  attr(:field, Phoenix.HTML.FormField, required: true)
  attr(:type, :string, default: "text")
  attr(:label, :string, default: nil)
  attr(:prompt, :string, default: nil)
  attr(:options, :list, default: [])
  attr(:rest, :global, include: ~w(placeholder))

  @doc "Prints a field's value as the generated input does, and knows nothing of Gettime."
  @spec input(map) :: Phoenix.LiveView.Rendered.t()
  def input(%{type: "select"} = assigns) do
    ~H"""
    <.labelled field={@field} label={@label}>
      <select id={@field.id} name={@field.name} {@rest}>
        <option :if={@prompt} value="">{@prompt}</option>
        {Form.options_for_select(@options, @field.value)}
      </select>
    </.labelled>
    """
  end

  def input(assigns) do
    ~H"""
    <.labelled field={@field} label={@label}>
      <input type={@type} id={@field.id} name={@field.name} value={Form.normalize_value(@type, @field.value)} dir={@type == "text" && "auto"} {@rest} />
    </.labelled>
    """
  end

  attr(:field, Phoenix.HTML.FormField, required: true)
  attr(:label, :string, default: nil)
  slot(:inner_block, required: true)

  @doc "A control with its label, and with its errors once it has been used."
  @spec labelled(map) :: Phoenix.LiveView.Rendered.t()
  def labelled(assigns) do
    ~H"""
    <label>
      <span :if={@label}>{@label}</span>
      {render_slot(@inner_block)}
      <span :for={error <- @field.errors} :if={used_input?(@field)} class="error">{translate_error(error)}</span>
    </label>
    """
  end

  defp translate_error({message, keys}) do
    Enum.reduce(keys, message, fn {key, value}, message ->
      String.replace(message, "%{#{key}}", fn _ -> to_string(value) end)
    end)
  end
end
