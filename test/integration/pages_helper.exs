# Kinds of form that the example lacks, on the example's layout and database.

defmodule Pages.Talk do
  use Ecto.Schema

  schema "example_talks" do
    field(:at, :utc_datetime)
    field(:event_id, :id)
  end

  def changeset(talk, attrs),
    do: talk |> Ecto.Changeset.cast(attrs, [:at]) |> Gettime.Ecto.cast_local([:at])
end

defmodule Pages.Conference do
  use Ecto.Schema
  import Ecto.Changeset

  schema "example_events" do
    field(:title, :string)
    has_many(:talks, Pages.Talk, foreign_key: :event_id, preload_order: [:id])
    has_many(:breaks, Pages.Talk, foreign_key: :event_id)
  end

  def changeset(event, attrs), do: event |> cast(attrs, [:title]) |> cast_assoc(:talks)
end

defmodule Pages.Form do
  use Phoenix.LiveView, layout: {Events.Layout, :app}

  import Events.Components
  import Gettime.Components

  alias Events.Repo

  on_mount({Gettime.LiveView, locales: Events.Locales.all()})

  def mount(_params, _session, socket) do
    # Ecto runs two preloads in tasks, which have no zone.
    event = Pages.Conference |> Repo.get!(1) |> Repo.preload([:talks, :breaks])
    {:ok, assign(socket, event: event, form: to_form(change(event, %{}), as: :event))}
  end

  def handle_event("validate", %{"event" => params}, socket) do
    form = to_form(change(socket.assigns.event, params), as: :event, action: :validate)
    {:noreply, assign(socket, form: form)}
  end

  def handle_event("save", %{"event" => params}, socket) do
    Repo.update!(change(socket.assigns.event, params))
    {:noreply, redirect(socket, to: "/saved")}
  end

  defp change(%schema{} = event, params), do: schema.changeset(event, params)

  def render(assigns) do
    ~H"""
    <.form for={@form} id="event" phx-change="validate" phx-submit="save">
      <.input field={@form[:title]} />
      <.inputs_for :let={talk} field={@form[:talks]}>
        <.local_field :let={field} field={talk[:at]} timezone={@timezone} min={~U[2024-01-01 12:00:00Z]}>
          <.input field={field} type="datetime-local" />
        </.local_field>
      </.inputs_for>
      <button>Save</button>
    </.form>
    """
  end
end

defmodule Pages.Typing do
  use Phoenix.LiveView, layout: {Events.Layout, :app}

  import Events.Components
  import Gettime.Components

  alias Events.{Agenda, Event}

  on_mount({Gettime.LiveView, locales: Events.Locales.all()})

  def mount(params, _session, socket) do
    event = Agenda.get!(1)
    {:ok, assign(socket, event: event, form: to_form(Event.changeset(event)), params: params)}
  end

  def handle_event("validate", %{"event" => params}, socket) do
    form = to_form(Event.changeset(socket.assigns.event, params), action: :validate)
    {:noreply, assign(socket, form: form)}
  end

  def handle_event("autosave", %{"event" => params}, socket) do
    changeset = Event.changeset(socket.assigns.event, params)
    {:noreply, assign(socket, event: Events.Repo.update!(changeset), form: to_form(changeset))}
  end

  def handle_event("save", params, socket) do
    {:noreply, socket} = handle_event("autosave", params, socket)
    {:noreply, redirect(socket, to: "/saved")}
  end

  def render(assigns) do
    limits = for {"step", step} <- assigns.params, do: [min: ~U[2024-01-01 14:07:33Z], step: step]
    assigns = assign(assigns, limits: List.flatten(limits))

    ~H"""
    <.form for={@form} id="event" phx-change="validate" phx-submit="save">
      <.input field={@form[:title]} />
      <.local_field :let={field} field={@form[:starts_at]} timezone={@timezone} {@limits}>
        <.input field={field} type="datetime-local" phx-change={@params["change"]} />
      </.local_field>
      <.input field={@form[:timezone]} type="select" prompt="" options={["Asia/Tokyo"]} />
      <.local_field field={@form[:remind_at]} timezone={@timezone} {@limits} />
      <button>Save</button>
    </.form>
    """
  end
end

defmodule Pages.Controller do
  use Phoenix.Controller, formats: [:html]

  alias Events.{Agenda, Event}

  def edit(conn, _params), do: form(conn, Event.changeset(Agenda.get!(1)))

  def update(conn, %{"event" => params}) do
    case Agenda.get!(1) |> Event.changeset(params) |> Agenda.save() do
      {:ok, _event} -> redirect(conn, to: "/saved")
      {:error, changeset} -> form(conn, changeset)
    end
  end

  def saved(conn, _params), do: html(conn, ~s(<p id="saved">Saved</p>))

  # A sandboxed frame has an origin of its own, so it cannot import the script by its address.
  def frame(conn, _params) do
    script = File.read!(Application.app_dir(:gettime, "priv/static/gettime.js"))

    conn
    |> put_resp_header("content-security-policy", "sandbox allow-scripts")
    |> html(~s(<script type="module">#{script}; window.params = visitorParams\(\)</script>))
  end

  defp form(conn, changeset),
    do:
      conn
      |> put_view(html: Pages.HTML)
      |> render(:edit, form: Phoenix.Component.to_form(changeset))
end

defmodule Pages.HTML do
  use Phoenix.Component

  import Events.Components
  import Gettime.Components

  def edit(assigns) do
    ~H"""
    <.form for={@form} id="event" action="/controller" method="post">
      <.input field={@form[:title]} />
      <.local_field field={@form[:starts_at]} timezone={@timezone} />
      <button>Save</button>
    </.form>
    """
  end
end

defmodule Pages.Router do
  use Phoenix.Router, helpers: false
  import Phoenix.LiveView.Router

  pipeline :browser do
    plug(:accepts, ["html"])
    plug(:fetch_session)
    plug(:protect_from_forgery)
    plug(:put_root_layout, html: {Events.Layout, :root})
    plug(Gettime.Plug, locales: Events.Locales.all())
  end

  scope "/", Pages do
    pipe_through(:browser)

    live("/nested", Form)
    live("/typing", Typing)
    get("/controller", Controller, :edit)
    post("/controller", Controller, :update)
    get("/saved", Controller, :saved)
    get("/frame", Controller, :frame)
  end
end

defmodule Pages.Endpoint do
  use Phoenix.Endpoint, otp_app: :events

  @session [store: :cookie, key: "_pages", signing_salt: "pages"]

  socket("/live", Phoenix.LiveView.Socket, websocket: [connect_info: [session: @session]])

  for app <- [:phoenix, :phoenix_live_view, :gettime], do: plug(Plug.Static, at: "/js", from: app)

  plug(Plug.Parsers, parsers: [:urlencoded])
  plug(Plug.Session, @session)
  plug(Pages.Router)
end

defmodule Pages do
  def endpoint do
    Application.put_env(:events, Pages.Endpoint, Application.fetch_env!(:events, Events.Endpoint))
    Pages.Endpoint
  end
end
