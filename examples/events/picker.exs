defmodule Events.Picker do
  @moduledoc "A sticky header. What is picked here reaches every view on the page, and stays."
  use Phoenix.LiveView

  alias Phoenix.LiveView.Socket

  on_mount({Gettime.LiveView, locales: Events.Locales.all()})

  @impl true
  @spec mount(term, map, Socket.t()) :: {:ok, Socket.t()}
  def mount(_params, _session, socket), do: {:ok, socket}

  @impl true
  @spec handle_event(String.t(), map, Socket.t()) :: {:noreply, Socket.t()}
  def handle_event("pick", %{"timezone" => zone}, socket),
    do: {:noreply, Gettime.LiveView.put_timezone(socket, zone)}

  def handle_event("pick", %{"locale" => locale}, socket),
    do: {:noreply, Gettime.LiveView.put_locale(socket, locale)}

  # A recovered form would count as a pick.
  @impl true
  @spec render(map) :: Phoenix.LiveView.Rendered.t()
  def render(assigns) do
    ~H"""
    <h1>Events in <span id="zone">{@timezone}</span></h1>
    <form id="pick-zone" phx-change="pick" phx-auto-recover="ignore">
      <select name="timezone" aria-label="Time zone" dir={if @locale == "ar", do: "rtl"}>
        {Phoenix.HTML.Form.options_for_select(Gettime.Zones.options(locale: @locale, include: @timezone), @timezone)}
      </select>
    </form>
    <form id="pick-locale" phx-change="pick" phx-auto-recover="ignore">
      <select name="locale" aria-label="Language">
        {Phoenix.HTML.Form.options_for_select(Events.Locales.all(), @locale)}
      </select>
    </form>
    """
  end
end
