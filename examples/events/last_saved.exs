defmodule Events.LastSaved do
  @moduledoc "A nested LiveView, which has its parent's zone and locale."
  use Phoenix.LiveView

  import Gettime.Components

  alias Events.Agenda

  on_mount({Gettime.LiveView, locales: Events.Locales.all()})

  @impl true
  @spec mount(term, map, socket) :: {:ok, socket} when socket: Phoenix.LiveView.Socket.t()
  def mount(_params, _session, socket) do
    if connected?(socket), do: Agenda.subscribe()
    {:ok, assign(socket, at: Agenda.last_saved_at())}
  end

  @impl true
  @spec handle_info(:saved, socket) :: {:noreply, socket} when socket: Phoenix.LiveView.Socket.t()
  def handle_info(:saved, socket), do: {:noreply, assign(socket, at: Agenda.last_saved_at())}

  @impl true
  @spec render(map) :: Phoenix.LiveView.Rendered.t()
  def render(assigns) do
    ~H"""
    <p :if={@at}>
      Last saved <.relative_time value={@at} timezone={@timezone} locale={@locale} class="ago" />, at
      <.time value={@at} timezone={@timezone} format="%R %Z" class="at" />.
    </p>
    """
  end
end
