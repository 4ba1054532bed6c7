defmodule Events.Form do
  @moduledoc "A form of the kind that `mix phx.gen.live` makes."
  use Phoenix.LiveView, layout: {Events.Layout, :app}

  import Events.Components
  import Gettime.Components

  alias Events.{Agenda, Event, Filter, Flash, Wording}
  alias Phoenix.LiveView.Socket

  on_mount({Gettime.LiveView, locales: Events.Locales.all()})

  @impl true
  @spec mount(map, map, Socket.t()) :: {:ok, Socket.t()}
  def mount(params, _session, socket) do
    event = if id = params["id"], do: Agenda.get!(id), else: %Event{}
    zones = Gettime.Zones.options(include: event.timezone)
    back = Filter.path("/", Filter.text(params))
    form = to_form(Event.changeset(event))
    {:ok, assign(socket, event: event, form: form, zones: zones, back: back)}
  end

  @impl true
  @spec handle_event(String.t(), map, Socket.t()) :: {:noreply, Socket.t()}
  def handle_event("validate", %{"event" => params}, socket) do
    changeset = Event.changeset(socket.assigns.event, params)
    {:noreply, assign(socket, form: to_form(changeset, action: :validate))}
  end

  def handle_event("save", %{"event" => params}, socket) do
    case socket.assigns.event |> Event.changeset(params) |> Agenda.save() do
      {:ok, event} ->
        socket = Flash.put(socket, :info, "Saved #{Wording.event(event)}.")
        {:noreply, push_navigate(socket, to: socket.assigns.back)}

      {:error, %Ecto.Changeset{} = changeset} ->
        {:noreply, assign(socket, form: to_form(changeset))}

      {:error, message} ->
        {:noreply, Flash.put(socket, :error, message)}
    end
  end

  @impl true
  @spec render(map) :: Phoenix.LiveView.Rendered.t()
  def render(assigns) do
    ~H"""
    <.form for={@form} id="event" class="stack" phx-change="validate" phx-submit="save">
      <.input field={@form[:title]} label="Title" />
      <.local_field :let={field} field={@form[:repeats]} timezone={[@form[:timezone].value, @timezone]} locale={@locale}>
        <.input field={field} label="Repeats" placeholder="every Monday at 9" />
      </.local_field>
      <%!-- A repeat has its own start and, once it is saved, its own zone. --%>
      <.local_field
        :let={field}
        :if={@form[:repeats].value in [nil, ""]}
        field={@form[:starts_at]}
        timezone={[@form[:timezone].value, @timezone]}
      >
        <.input field={field} type="datetime-local" label="Starts" />
      </.local_field>
      <.input
        :if={!@event.repeats or @form[:repeats].value in [nil, ""]}
        field={@form[:timezone]}
        type="select"
        label="Held in"
        prompt="My own zone"
        options={@zones}
      />
      <.local_field :let={field} field={@form[:remind_at]} timezone={@timezone}>
        <.input field={field} type="datetime-local" label="Remind me" />
      </.local_field>
      <p><button>Save</button> <.link navigate={@back}>Cancel</.link></p>
    </.form>
    """
  end
end
