defmodule Events.Layout do
  use Phoenix.Component

  @spec root(map) :: Phoenix.LiveView.Rendered.t()
  def root(assigns) do
    ~H"""
    <!DOCTYPE html>
    <html lang="en">
      <head>
        <.head title="Events" />
        <meta name="csrf-token" content={Plug.CSRFProtection.get_csrf_token()} />
        <script src="/js/phoenix.min.js"></script>
        <script src="/js/phoenix_live_view.min.js"></script>
        <script type="module">
          import {keepTimesCurrent, visitorParams} from "/js/gettime.js"
          const _csrf_token = document.querySelector("meta[name=csrf-token]").content
          window.liveSocket = new LiveView.LiveSocket("/live", Phoenix.Socket, {params: visitorParams({_csrf_token})})
          liveSocket.connect()
          keepTimesCurrent()
        </script>
      </head>
      <body>{@inner_content}</body>
    </html>
    """
  end

  attr(:title, :string, required: true)

  @spec head(map) :: Phoenix.LiveView.Rendered.t()
  def head(assigns) do
    ~H"""
    <meta charset="utf-8" />
    <meta name="viewport" content="width=device-width, initial-scale=1" />
    <title>{@title}</title>
    <link rel="icon" href="data:," />
    <link rel="stylesheet" href="/app.css" />
    """
  end

  @spec app(map) :: Phoenix.LiveView.Rendered.t()
  def app(assigns) do
    ~H"""
    {live_render(@socket, Events.Picker, id: "picker", sticky: true)}
    <main data-zone={@timezone}>
      <Events.Flash.messages flash={@flash} />
      {@inner_content}
    </main>
    """
  end
end
