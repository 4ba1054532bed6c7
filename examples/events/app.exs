# A one-page Phoenix app on Gettime. docs/phoenix.md says how to run it.

defmodule Events.Repo do
  use Ecto.Repo, otp_app: :events, adapter: Ecto.Adapters.Postgres
end

defmodule Events.Event do
  use Ecto.Schema

  schema "events" do
    field(:title, :string)
    field(:starts_at, Gettime.Ecto.UTCDateTime, relative: true)
    field(:entered_in, Gettime.Ecto.TimeZone)
  end

  @spec changeset(map) :: Ecto.Changeset.t()
  def changeset(params) do
    %__MODULE__{}
    |> Ecto.Changeset.cast(params, [:title, :starts_at, :entered_in])
    |> Ecto.Changeset.validate_required([:title, :starts_at])
  end
end

Code.require_file("page.exs", __DIR__)

defmodule Events.Router do
  use Phoenix.Router, helpers: false
  import Phoenix.LiveView.Router

  pipeline :browser do
    plug(:fetch_session)
    plug(:protect_from_forgery)
    plug(:put_root_layout, html: {Events.Layout, :root})
    plug(Gettime.Plug)
  end

  scope "/" do
    pipe_through(:browser)

    live_session :default, on_mount: Gettime.LiveView do
      live("/", Events.Page)
    end
  end
end

defmodule Events.Endpoint do
  use Phoenix.Endpoint, otp_app: :events

  @session [store: :cookie, key: "_events", signing_salt: "events", same_site: "Lax"]

  socket("/live", Phoenix.LiveView.Socket, websocket: [connect_info: [session: @session]])

  plug(Plug.Static, at: "/js", from: :phoenix, only: ~w(phoenix.min.js))
  plug(Plug.Static, at: "/js", from: :phoenix_live_view, only: ~w(phoenix_live_view.min.js))
  plug(Plug.Static, at: "/js", from: :gettime, only: ~w(gettime.js))
  plug(Plug.Session, @session)
  plug(Events.Router)
end

defmodule Events do
  @doc "Starts the app on the loopback address, with its table in the database at `url`."
  @spec start_link(String.t(), :inet.port_number()) :: Supervisor.on_start()
  def start_link(url, port) do
    Application.put_env(:phoenix, :json_library, Jason)

    Application.put_env(:events, Events.Endpoint,
      adapter: Bandit.PhoenixAdapter,
      http: [ip: {127, 0, 0, 1}, port: port],
      check_origin: :conn,
      server: true,
      secret_key_base: Base.encode64(:crypto.strong_rand_bytes(48)),
      live_view: [signing_salt: "events-live"]
    )

    for app <- [:jason, :bandit, :postgrex, :ecto_sql, :phoenix_live_view],
        do: {:ok, _} = Application.ensure_all_started(app)

    children = [{Events.Repo, url: url, pool_size: 2, log: false}, Events.Endpoint]

    with {:ok, supervisor} <- Supervisor.start_link(children, strategy: :one_for_one) do
      Events.Repo.query!("""
      CREATE TABLE IF NOT EXISTS events
        (id serial PRIMARY KEY, title text, starts_at timestamp(0), entered_in text)
      """)

      {:ok, supervisor}
    end
  end
end
