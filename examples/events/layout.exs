defmodule Events.Layout do
  use Phoenix.Component

  @spec root(map) :: Phoenix.LiveView.Rendered.t()
  def root(assigns) do
    ~H"""
    <!DOCTYPE html>
    <html>
      <head>
        <meta charset="utf-8" />
        <meta name="csrf-token" content={Plug.CSRFProtection.get_csrf_token()} />
        <title>Events</title>
        <link rel="icon" href="data:," />
        <script src="/js/phoenix.min.js"></script>
        <script src="/js/phoenix_live_view.min.js"></script>
        <script type="module">
          import {keepTimesCurrent, visitorParams} from "/js/gettime.js"
          const _csrf_token = document.querySelector("meta[name=csrf-token]").content
          window.liveSocket = new LiveView.LiveSocket("/live", Phoenix.Socket, {params: visitorParams({_csrf_token})})
          liveSocket.connect()
          keepTimesCurrent()
        </script>
        <style>
          body { font: 15px sans-serif; margin: 24px; color: #222 }
          form { margin: 12px 0 } input, select, button { font: inherit; padding: 4px }
          #picker { display: flex; gap: 8px; align-items: baseline } #picker h1 { flex: 1; margin: 0 }
          #event label { display: block; margin: 8px 0 }
          #event label > :first-child { display: inline-block; width: 7em }
          h2 { font-size: 18px; margin: 12px 0 8px }
          #chart { display: flex; align-items: flex-end; gap: 2px; height: 48px; margin-bottom: 8px }
          #chart div { flex: 1; min-height: 2px; background: #4169aa }
          table { border-collapse: collapse; width: 100% }
          th, td { text-align: left; padding: 8px; border-bottom: 1px solid #ddd }
          .error { color: #b00020 }
        </style>
      </head>
      <body>{@inner_content}</body>
    </html>
    """
  end

  @spec app(map) :: Phoenix.LiveView.Rendered.t()
  def app(assigns) do
    ~H"""
    {live_render(@socket, Events.Picker, id: "picker", sticky: true)}
    <main data-zone={@timezone}>{@inner_content}</main>
    """
  end
end
