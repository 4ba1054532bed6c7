defmodule Events.LastSaved do
  @moduledoc "A nested LiveView, which has its parent's zone and locale."
  use Phoenix.LiveView

  import Gettime.Components

  on_mount({Gettime.LiveView, locales: Events.Locales.all()})

  @impl true
  @spec mount(term, map, socket) :: {:ok, socket} when socket: Phoenix.LiveView.Socket.t()
  def mount(_params, _session, socket),
    do: {:ok, assign(socket, at: Events.Repo.aggregate(Events.Event, :max, :updated_at))}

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
