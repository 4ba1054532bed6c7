defmodule Gettime.Plug do
  @moduledoc """
  Sets the process's zone and the `:timezone` assign for each request. See
  [Phoenix and Ecto](phoenix.md).

      plug :fetch_session
      plug Gettime.Plug, from: {MyAppWeb.Auth, :timezone}

  The zone is the first valid one of: what `from:` gives for the conn, the session's `"timezone"`,
  and the cookie that `gettime.js` sets. Without any it is the configured default.

  ## Options

    * `:from` - a function of the conn, or `{module, function}`
    * `:assign` - the assign's name, `:timezone` by default
    * `:session_key` - where the app keeps a visitor's choice, `"timezone"` by default
    * `:cookie` - the cookie's name, `"gettime_timezone"` by default

  A server may use one process for all requests of a connection, so the zone is cleared when the
  response is sent. A chunked response keeps it, for its chunks, until the plug next runs.
  """

  alias Gettime.Visitor
  alias Plug.Conn

  @compile {:no_warn_undefined, Plug.Conn}

  @doc "Checks the options."
  @spec init(keyword) :: map
  def init(opts), do: Visitor.options!(opts, [:from, :assign, :session_key, :cookie])

  @doc "Sets the zone for a `Plug.Conn`."
  @spec call(conn, map) :: conn when conn: struct
  def call(conn, options) do
    # The app's function must not see an earlier request's zone.
    Gettime.put_timezone(nil)
    conn = Conn.fetch_cookies(conn)
    session = if conn.private[:plug_session_fetch] == :done, do: Conn.get_session(conn)
    chosen = Visitor.first_valid([Visitor.ask(options, [conn])])
    browser = Visitor.first_valid([decode(conn.req_cookies[options.cookie])])
    zone = Visitor.first_valid([chosen, session[options.session_key], browser])

    conn
    |> hand_over(session, {chosen, browser})
    |> Conn.assign(options.assign, Visitor.adopt(zone))
    |> Conn.register_before_send(&release/1)
  end

  defp decode(nil), do: nil
  defp decode(cookie), do: URI.decode(cookie)

  # The session is written only when this changes, since a write sends the cookie anew.
  defp hand_over(conn, nil, _found), do: conn

  defp hand_over(conn, session, {chosen, browser}) do
    found = if chosen || browser, do: %{"chosen" => chosen, "browser" => browser}
    key = Visitor.handover_key()
    if session[key] == found, do: conn, else: Conn.put_session(conn, key, found)
  end

  defp release(conn) do
    if conn.state != :set_chunked, do: Gettime.put_timezone(nil)
    conn
  end
end
