# A small Phoenix app on Gettime. docs/phoenix.md says how to run it.

defmodule Events.Locales do
  @spec all() :: [String.t()]
  def all, do: ~w(en de pl ru ja ar th)
end

for file <-
      ~w(repo event agenda report title sentence column wording bookings) ++
        ~w(components flash layout error_html picker filter chart import last_saved index form booking),
    do: Code.require_file("#{file}.exs", __DIR__)

defmodule Events.Router do
  use Phoenix.Router, helpers: false
  import Phoenix.LiveView.Router

  pipeline :browser do
    plug(:accepts, ["html"])
    plug(:fetch_session)
    plug(:fetch_live_flash)
    plug(:protect_from_forgery)
    plug(:put_root_layout, html: {Events.Layout, :root})
    plug(Gettime.Plug, locales: Events.Locales.all())
  end

  scope "/" do
    pipe_through(:browser)

    live("/", Events.Index)
    live("/booking", Events.Booking)
    live("/new", Events.Form)
    live("/:id/edit", Events.Form)
  end
end

defmodule Events.Endpoint do
  use Phoenix.Endpoint, otp_app: :events

  @session [store: :cookie, key: "_events", signing_salt: "events", same_site: "Lax"]

  socket("/live", Phoenix.LiveView.Socket, websocket: [connect_info: [session: @session]])

  plug(Plug.Static, at: "/js", from: :phoenix, only: ~w(phoenix.min.js))
  plug(Plug.Static, at: "/js", from: :phoenix_live_view, only: ~w(phoenix_live_view.min.js))
  plug(Plug.Static, at: "/js", from: :gettime, only: ~w(gettime.js))
  plug(Plug.Static, at: "/", from: __DIR__, only: ~w(app.css))
  plug(Plug.Parsers, parsers: [:urlencoded])
  plug(Plug.Session, @session)
  plug(Events.Router)
end

defmodule Events do
  @doc "Starts the app on the loopback address, with its tables in the database at `url`."
  @spec start_link(String.t(), :inet.port_number()) :: Supervisor.on_start()
  def start_link(url, port) do
    Application.put_env(:phoenix, :json_library, Jason)

    Application.put_env(:events, Events.Endpoint,
      adapter: Bandit.PhoenixAdapter,
      http: [ip: {127, 0, 0, 1}, port: port],
      check_origin: :conn,
      server: true,
      render_errors: [formats: [html: Events.ErrorHTML], layout: false],
      # With a new secret, a restart would reload every open page and discard its edits.
      secret_key_base:
        System.get_env("SECRET_KEY_BASE", String.duplicate("development only ", 4)),
      live_view: [signing_salt: "events-live"]
    )

    for app <- [:jason, :bandit, :postgrex, :ecto_sql, :phoenix_live_view],
        do: {:ok, _} = Application.ensure_all_started(app)

    children = [
      {Events.Repo, url: url, pool_size: 2, log: false},
      {Phoenix.PubSub, name: Events.PubSub},
      Events.Endpoint
    ]

    with {:ok, supervisor} <- Supervisor.start_link(children, strategy: :one_for_one) do
      Events.Repo.query!("""
      CREATE TABLE IF NOT EXISTS example_events (
        id serial PRIMARY KEY, title text, starts_at timestamp(0), timezone text,
        remind_at timestamp, inserted_at timestamp(0), updated_at timestamp(0)
      )
      """)

      Events.Repo.query!("ALTER TABLE example_events ADD COLUMN IF NOT EXISTS repeats text")

      Events.Repo.query!("""
      CREATE TABLE IF NOT EXISTS example_bookings (starts_at timestamp(0) PRIMARY KEY, ends_at timestamp(0))
      """)

      {:ok, supervisor}
    end
  end
end
