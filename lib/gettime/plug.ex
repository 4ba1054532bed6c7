defmodule Gettime.Plug do
  @moduledoc """
  Sets the process's zone and the `:timezone` assign for each request. See
  [Phoenix and Ecto](phoenix.md).

      plug :fetch_session
      plug Gettime.Plug, from: {MyAppWeb.Auth, :timezone}, locales: ["en", "de"]

  The zone is the first valid one of: what `from:` gives for the conn, the visitor's pick (see
  `Gettime.LiveView.put_timezone/3`), the session's `"timezone"`, and the cookie that `gettime.js`
  sets. Without any it is the configured default.

  With `locales:` it also sets the process's locale and the `:locale` assign, to the first match in
  that list for: what `locale_from:` gives, the visitor's pick, the session's `"locale"`, the
  languages of `Accept-Language` by weight, and the configured default. Without any it is the first
  of the list.

  ## Options

    * `:from` - a function of the conn, or `{module, function}`
    * `:assign` - the assign's name, `:timezone` by default
    * `:session_key` - where the app keeps a visitor's choice, `"timezone"` by default
    * `:cookie` - the cookie's name, `"gettime_timezone"` by default
    * `:locales` - the locales that the app offers
    * `:locale_from` - like `:from`, for the locale
    * `:gettext` - whether `locales:` also sets Gettext's locale, with `"pt-BR"` as `"pt_BR"`;
      `true` by default. A Gettext backend gets the closest of its known locales. A Gettext locale
      that your own code has set in the process is left alone.

  A server may use one process for all requests of a connection, so both are cleared when the
  response is sent. A chunked response keeps them, for its chunks, until the plug next runs.
  """

  alias Gettime.Boundary.User
  alias Gettime.Plug.{AcceptLanguage, GettextLocale, Languages, Visitor}
  alias Plug.Conn

  @compile {:no_warn_undefined, Plug.Conn}

  @options [:from, :assign, :session_key, :cookie, :locales, :locale_from, :gettext]

  # The cookies that `gettime.js` writes for a picker.
  @picked_timezone "gettime_picked_timezone"
  @picked_locale "gettime_picked_locale"
  @picked_signed_in "gettime_picked_signed_in"
  @picks [@picked_timezone, @picked_locale, @picked_signed_in]

  @doc "Checks the options, and raises for an unknown locale."
  @spec init(keyword) :: map
  def init(opts), do: Visitor.options!(opts, @options)

  @doc "Sets the zone, and the locale if there are `locales:`, for a `Plug.Conn`."
  @spec call(conn, map) :: conn when conn: struct
  def call(conn, options) do
    # The app's functions must not see an earlier request's values.
    clear(options)
    session = session(conn)
    conn = conn |> Conn.fetch_cookies() |> end_picks(session)
    found = conn |> zones(options) |> with_locales(conn, options)
    zone = Visitor.adopt(Visitor.zone(found, session, options, &Function.identity/1))

    conn
    |> hand_over(session, found)
    |> Conn.assign(options.assign, zone)
    |> put_locale(Visitor.locale(found, session, options), options)
    |> Conn.register_before_send(&release(&1, options))
  end

  # An API's pipeline has no session, and raising is the only way in which Plug says so.
  defp session(conn) do
    Conn.get_session(conn)
  rescue
    ArgumentError -> nil
  end

  # What a user picked must not reach whoever has the browser next.
  defp end_picks(%{cookies: %{@picked_signed_in => _}} = conn, %{} = session) do
    if Visitor.signed_in?(session),
      do: conn,
      else: Enum.reduce(@picks, conn, &Conn.delete_resp_cookie(&2, &1))
  end

  defp end_picks(conn, _session), do: conn

  defp zones(conn, options) do
    %{
      "chosen" => User.canonical_zone(Visitor.ask(options.from, conn)),
      "browser" => User.canonical_zone(cookie(conn, options.cookie))
    }
    |> put_known("picked", User.canonical_zone(cookie(conn, @picked_timezone)))
  end

  defp with_locales(found, _conn, %{locales: nil}), do: found

  defp with_locales(found, conn, %{locales: offers} = options) do
    accepted = conn |> Conn.get_req_header("accept-language") |> AcceptLanguage.parse()
    default = fn -> Visitor.default_locale(offers) end

    found
    |> put_known(
      "chosen_locale",
      Languages.choose([Visitor.ask(options.locale_from, conn)], offers)
    )
    |> put_known(
      "picked_locale",
      Languages.choose([cookie(conn, @picked_locale)], offers)
    )
    |> put_known("browser_locale", Languages.choose(accepted, offers, default))
  end

  defp put_known(found, _key, nil), do: found
  defp put_known(found, key, value), do: Map.put(found, key, value)

  defp cookie(conn, name), do: if(value = conn.cookies[name], do: URI.decode(value))

  # The session is written only when this changes, since a write sends the cookie anew.
  defp hand_over(conn, nil, _found), do: conn

  defp hand_over(conn, session, found) do
    found = if found != %{"chosen" => nil, "browser" => nil}, do: found
    key = Visitor.handover_key()
    if session[key] == found, do: conn, else: Conn.put_session(conn, key, found)
  end

  defp put_locale(conn, nil, _options), do: conn

  defp put_locale(conn, locale, options) do
    Visitor.adopt_locale(locale, options)
    Conn.assign(conn, :locale, locale)
  end

  defp release(conn, options) do
    if conn.state != :set_chunked, do: clear(options)
    conn
  end

  defp clear(options) do
    if options.locales do
      User.put_locale(nil)
      GettextLocale.clear()
    end

    User.put_timezone(nil)
  end
end
