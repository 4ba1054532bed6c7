defmodule Events.Import do
  @moduledoc "A box that makes an event of each pasted date, or of none if a row is bad."
  use Phoenix.LiveComponent

  alias Events.{Agenda, Column}
  alias Gettime.Interval
  alias Phoenix.LiveView.Socket

  @impl true
  @spec mount(Socket.t()) :: {:ok, Socket.t()}
  def mount(socket), do: {:ok, assign(socket, text: "", order: nil)}

  @impl true
  @spec update(map, Socket.t()) :: {:ok, Socket.t()}
  def update(assigns, socket), do: {:ok, socket |> assign(assigns) |> parse()}

  @impl true
  @spec handle_event(String.t(), map, Socket.t()) :: {:noreply, Socket.t()}
  def handle_event("check", %{"column" => text} = params, socket) when is_binary(text),
    do: {:noreply, socket |> assign(text: text, order: params["order"]) |> parse()}

  def handle_event("import", params, socket) do
    {:noreply, socket} = handle_event("check", params, socket)
    {:noreply, save(socket, socket.assigns.column.times)}
  end

  defp save(socket, []), do: socket

  defp save(socket, times) do
    case Agenda.add_all(times) do
      {:ok, count} ->
        events = if count == 1, do: "1 event", else: "#{count} events"
        send(self(), {:flash, :info, "Imported #{events}."})
        socket |> assign(text: "", order: nil) |> parse()

      {:error, message} ->
        send(self(), {:flash, :error, message})
        socket
    end
  end

  defp parse(%{assigns: %{text: text, order: order, timezone: zone}} = socket),
    do: assign(socket, column: Column.parse(text, order, zone))

  @impl true
  @spec render(map) :: Phoenix.LiveView.Rendered.t()
  def render(assigns) do
    ~H"""
    <form id={@id} class="stack" phx-change="check" phx-submit="import" phx-target={@myself}>
      <h2>Import</h2>
      <label>
        <span>Paste a column of dates. Times are in {@timezone}, unless they name a zone.</span>
        <textarea name="column" rows="4" dir="auto">{Phoenix.HTML.Form.normalize_value("textarea", @text)}</textarea>
      </label>
      <div>
        <fieldset :if={@column.ambiguous?}>
          <legend>Which comes first in these dates?</legend>
          <label :for={{order, name} <- [{"dmy", "The day"}, {"mdy", "The month"}]}>
            <input type="radio" name="order" value={order} checked={@order == order} required /> {name}
          </label>
        </fieldset>
        <div :for={error <- @column.errors} class="error">{error}</div>
        <p :if={@column.times != []} id="preview">
          Ready to import: <bdi lang={@locale}>{days(@column.times, @timezone, @locale)}</bdi>
        </p>
      </div>
      <button disabled={@column.times == []}>Import</button>
    </form>
    """
  end

  defp days(times, zone, locale) do
    [first, last] = [Enum.min(times, DateTime), Enum.max(times, DateTime)]

    Interval.format!(Interval.new!(first, last, timezone: zone), {:skeleton, "yMMMdjm"},
      locale: locale
    )
  end
end
