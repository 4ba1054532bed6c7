defmodule Events.Form do
  @moduledoc "A form of the kind that `mix phx.gen.live` makes."
  use Phoenix.LiveView, layout: {Events.Layout, :app}

  import Events.Components
  import Gettime.Components

  alias Events.{Event, Repo}
  alias Phoenix.LiveView.Socket

  on_mount({Gettime.LiveView, locales: Events.Locales.all()})

  @impl true
  @spec mount(map, map, Socket.t()) :: {:ok, Socket.t()}
  def mount(params, _session, socket) do
    event = if id = params["id"], do: Repo.get!(Event, id), else: %Event{}
    form = to_form(Event.changeset(event))
    {:ok, assign(socket, event: event, form: form, zones: Gettime.Zones.options())}
  end

  @impl true
  @spec handle_event(String.t(), map, Socket.t()) :: {:noreply, Socket.t()}
  def handle_event("validate", %{"event" => params}, socket) do
    changeset = Event.changeset(socket.assigns.event, params)
    {:noreply, assign(socket, form: to_form(changeset, action: :validate))}
  end

  def handle_event("save", %{"event" => params}, socket) do
    case socket.assigns.event |> Event.changeset(params) |> Repo.insert_or_update() do
      {:ok, _event} -> {:noreply, push_navigate(socket, to: "/")}
      {:error, changeset} -> {:noreply, assign(socket, form: to_form(changeset))}
    end
  end

  @impl true
  @spec render(map) :: Phoenix.LiveView.Rendered.t()
  def render(assigns) do
    ~H"""
    <.form for={@form} id="event" phx-change="validate" phx-submit="save">
      <.input field={@form[:title]} label="Title" />
      <.input field={@form[:starts_at]} type="datetime-local" label="Starts" />
      <.input field={@form[:timezone]} type="select" label="Held in" prompt="My own zone" options={@zones} />
      <.labelled field={@form[:remind_at]} label="Remind me">
        <.datetime_input field={@form[:remind_at]} timezone={@timezone} />
      </.labelled>
      <button>Save</button> <.link navigate="/">Cancel</.link>
    </.form>
    """
  end
end
