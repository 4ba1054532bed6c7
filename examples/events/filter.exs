defmodule Events.Filter do
  @moduledoc "The period in the URL: its presets, its box, and the links that keep it."
  use Phoenix.Component

  @default "next 30 days"
  @presets ["today", @default, "last 7 days", "month to date", "this year"]

  @doc "What the box shows. A URL may also hold a list or a map, or bytes that are not text."
  @spec text(map) :: String.t()
  def text(%{"period" => text}) when is_binary(text),
    do: if(String.valid?(text), do: text, else: "")

  def text(_params), do: ""

  @spec or_default(String.t()) :: String.t()
  def or_default(text), do: if(String.trim(text) == "", do: @default, else: text)

  @spec path(String.t(), String.t()) :: String.t()
  def path(path, ""), do: path
  def path(path, text), do: path <> "?" <> URI.encode_query(period: text)

  attr(:text, :string, required: true)
  attr(:error, :string, default: nil)

  @spec box(map) :: Phoenix.LiveView.Rendered.t()
  def box(assigns) do
    assigns = assign(assigns, presets: @presets)

    ~H"""
    <nav id="presets" class="row" aria-label="Periods">
      <.link
        :for={preset <- @presets}
        patch={path("/", preset)}
        aria-current={preset == or_default(@text) && "true"}
      >{String.capitalize(preset)}</.link>
    </nav>
    <form id="filter" class="row" phx-change="filter" phx-submit="filter">
      <label>
        <span>Or any period</span>
        <input name="period" value={@text} size="30" dir="auto" placeholder="last week, Q3 2024, Jan 5 – 10" />
      </label>
      <span class="error">{@error}</span>
    </form>
    """
  end
end
