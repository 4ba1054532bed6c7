defmodule Events.Flash do
  @moduledoc "Confirmations and refusals. They float over the page, so they are always in view."
  use Phoenix.Component

  alias Phoenix.LiveView
  alias Phoenix.LiveView.{JS, Socket}

  @doc "Replaces the message, so that a refusal never stands beside an older confirmation."
  @spec put(Socket.t(), :info | :error, String.t()) :: Socket.t()
  def put(socket, kind, text),
    do: socket |> LiveView.clear_flash() |> LiveView.put_flash(kind, text)

  attr(:flash, :map, required: true)

  @spec messages(map) :: Phoenix.LiveView.Rendered.t()
  def messages(assigns) do
    ~H"""
    <div id="messages">
      <p id="flash" role="status">{Phoenix.Flash.get(@flash, :info)}</p>
      <p id="refusal" role="alert">{Phoenix.Flash.get(@flash, :error)}</p>
      <button :if={@flash != %{}} phx-click="lv:clear-flash" aria-label="Close">×</button>
    </div>
    <p id="offline" role="alert" hidden phx-disconnected={JS.remove_attribute("hidden")} phx-connected={JS.set_attribute({"hidden", ""})}>The connection is lost. Nothing is saved until it is back.</p>
    """
  end
end
