defmodule Events.ErrorHTML do
  use Phoenix.Component

  @spec render(String.t(), map) :: Phoenix.LiveView.Rendered.t()
  def render(template, assigns) do
    assigns = Map.put(assigns, :title, Phoenix.Controller.status_message_from_template(template))

    ~H"""
    <!DOCTYPE html>
    <html lang="en">
      <head><Events.Layout.head title={@title} /></head>
      <body>
        <h1>{@title}</h1>
        <p><a href="/">Back to the events</a></p>
      </body>
    </html>
    """
  end
end
