defmodule Gettime.PlugTest do
  use Gettime.Case

  @moduletag :frameworks
  @compile {:no_warn_undefined,
            [Gettext, Plug.Conn, Plug.Session, Plug.Test, Bandit, ThousandIsland]}

  defmodule App do
    @compile {:no_warn_undefined, Plug.Conn}

    def init(opts), do: opts

    def call(conn, _opts) do
      conn =
        if conn.request_path == "/",
          do: Gettime.Plug.call(conn, Gettime.Plug.init([])),
          else: conn

      Plug.Conn.send_resp(conn, 200, "<#{Gettime.get_timezone()} #{inspect(self())}>")
    end
  end

  setup_all do
    for app <- [:bandit, :gettext], do: {:ok, _} = Application.ensure_all_started(app)
    :ok
  end

  defp request(cookie, session, opts \\ []) do
    conn = Plug.Test.conn(:get, "/")

    conn =
      if cookie,
        do: Plug.Conn.put_req_header(conn, "cookie", "gettime_timezone=#{cookie}"),
        else: conn

    conn = if session, do: Plug.Test.init_test_session(conn, session), else: conn
    Gettime.Plug.call(conn, Gettime.Plug.init(opts))
  end

  test "the app's function beats the session, which beats the cookie" do
    session = %{"timezone" => "Europe/Oslo"}

    assert request("Asia%2FTokyo", session, from: fn _ -> "us/eastern" end).assigns.timezone ==
             "America/New_York"

    assert request("Asia%2FTokyo", session, from: fn _ -> nil end).assigns.timezone ==
             "Europe/Oslo"

    assert request("Asia%2FTokyo", nil).assigns.timezone == "Asia/Tokyo"
    assert Gettime.convert(0) == {:ok, "1970-01-01 09:00:00 JST"}
  end

  test "an invalid value falls back to the default" do
    put_config(:default_user_timezone, "Europe/Paris")
    Gettime.put_timezone("Asia/Tokyo")

    for cookie <- ["Mars", "%", "%FF%00", ""] do
      assert request(cookie, %{"timezone" => 7}, assign: :zone).assigns.zone == "Europe/Paris"
      assert Gettime.get_timezone() == "Europe/Paris"
    end
  end

  defp visit(method, headers, session, opts \\ []) do
    %{Plug.Test.conn(method, "/") | req_headers: headers}
    |> Plug.Test.init_test_session(session)
    |> Gettime.Plug.call(Gettime.Plug.init(opts))
  end

  test "the cookie and the session entry of 0.2.0 keep their form" do
    session = %{"gettime" => %{"chosen" => nil, "browser" => "Asia/Tokyo"}}
    assert Plug.Conn.get_session(request("Asia%2FTokyo", %{})) == session
    assert Plug.Conn.get_session(request(nil, %{})) == %{}
  end

  test "a pick beats the session and the browser, but not the app's function" do
    cookies = [{"cookie", "gettime_timezone=Asia/Tokyo; gettime_picked_timezone=Europe%2FBerlin"}]
    session = %{"timezone" => "Europe/Oslo"}
    assert visit(:get, cookies, session).assigns.timezone == "Europe/Berlin"
    assert visit(:get, cookies, session, from: fn _ -> "UTC" end).assigns.timezone == "UTC"
  end

  test "a user's picks end when they log out, and a guest's stay" do
    picks =
      "gettime_timezone=Asia/Tokyo; gettime_picked_timezone=Africa/Cairo; gettime_picked_locale=de"

    by_user = picks <> "; gettime_picked_signed_in=true"

    seen = fn cookies, session ->
      conn = visit(:get, [{"cookie", cookies}], session, locales: ["en", "de"])
      {conn.assigns, for({name, %{max_age: 0}} <- Enum.sort(conn.resp_cookies), do: name)}
    end

    kept = {%{timezone: "Africa/Cairo", locale: "de"}, []}
    assert seen.(picks, %{}) == kept
    assert seen.(by_user, %{"live_socket_id" => "users_sessions:1"}) == kept

    assert seen.(by_user, %{}) ==
             {%{timezone: "Asia/Tokyo", locale: "en"},
              ~w(gettime_picked_locale gettime_picked_signed_in gettime_picked_timezone)}
  end

  test "the locale comes from the function, the pick, the session, the header, the config" do
    locale = fn headers, session, from ->
      opts = [locales: [:en, "de", "fr", "pl", "ja", "ru"], locale_from: fn _ -> from end]
      locale = visit(:get, headers, session, opts).assigns.locale
      assert Gettime.get_locale() == locale
      locale
    end

    header = [{"accept-language", "nl, en;q=0.2, ja-JP;q=0.8"}]
    picked = [{"cookie", "gettime_picked_locale=fr"} | header]
    assert locale.(picked, %{"locale" => "pl"}, :de) == "de"
    assert locale.(picked, %{"locale" => "pl"}, "nl") == "fr"
    assert locale.(header, %{"locale" => "pl"}, nil) == "pl"
    assert locale.(header, %{}, nil) == "ja"
    assert locale.([], %{}, nil) == "en"
    put_config(:default_locale, "ru")
    assert locale.([], %{}, nil) == "ru"
  end

  test "the locale is set only with locales:, and ends with the response" do
    header = [{"accept-language", "de"}]
    Plug.Conn.send_resp(visit(:get, header, %{}, locales: ["de"]), 200, "")
    assert Gettime.get_locale() == nil
    Gettime.put_locale("pl")
    conn = Plug.Conn.send_resp(visit(:get, header, %{}), 200, "")
    assert {conn.assigns[:locale], Gettime.get_locale()} == {nil, "pl"}
  end

  test "an unknown locale raises at init" do
    assert_raise ArgumentError, ~r/"english"/, fn -> Gettime.Plug.init(locales: ["english"]) end
    assert Gettime.Plug.init(locales: ["sr@latin", "pt_BR", :de])
  end

  test "Gettext's locale follows until the response, unless the app has set it or opted out" do
    visit = &visit(:get, [{"accept-language", "pt-BR"}], %{}, [locales: ["en", "pt-BR"]] ++ &1)
    conn = visit.([])
    assert Gettext.get_locale() == "pt_BR"
    Plug.Conn.send_resp(conn, 200, "")
    assert Gettext.get_locale() == "en"
    visit.(gettext: false)
    assert Gettext.get_locale() == "en"
    Gettext.put_locale("pl")
    visit.([])
    assert Gettext.get_locale() == "pl"
  end

  test "forged cookies and headers are ignored, and make no atom" do
    for text <- ["forged_by_a_visitor", "%FF", <<255>>, "de;q=x", String.duplicate("a,", 9000)] do
      names = ~w(gettime_timezone gettime_picked_timezone gettime_picked_locale)
      headers = [{"cookie", Enum.map_join(names, "; ", &"#{&1}=#{text}x")}]
      headers = if text =~ ";", do: [], else: headers
      session = %{"gettime" => text, "locale" => [text]}
      conn = visit(:post, [{"accept-language", text} | headers], session, locales: ["en", "de"])
      assert conn.assigns == %{timezone: "UTC", locale: "en"}
    end

    for text <- ["forged_by_a_visitor", "forged_by_a_visitorx"],
        do: assert_raise(ArgumentError, fn -> String.to_existing_atom(text) end)
  end

  test "the session and the cookies of 0.4.0 still name the zone" do
    found = %{"chosen" => nil, "browser" => "Asia/Tokyo", "picked" => "Europe/Berlin"}
    cookies = "gettime_timezone=Asia%2FTokyo; gettime_picked_timezone=Europe%2FBerlin"
    conn = visit(:post, [{"cookie", cookies}], %{"gettime" => Map.put(found, "form", "UTC")})
    assert conn.assigns.timezone == "Europe/Berlin"
    assert Plug.Conn.get_session(conn) == %{"gettime" => found}
  end

  test "a chunked response keeps the zone for its chunks" do
    Plug.Conn.send_chunked(request("Asia/Tokyo", nil), 200)
    assert Gettime.get_timezone() == "Asia/Tokyo"
  end

  test "one request's zone does not reach the next on a kept-alive connection" do
    options = [
      plug: App,
      ip: :loopback,
      port: 0,
      startup_log: false,
      http_1_options: [clear_process_dict: false]
    ]

    {:ok, {ip, port}} = ThousandIsland.listener_info(start_supervised!({Bandit, options}))
    {:ok, socket} = :gen_tcp.connect(ip, port, [:binary, active: false])

    get = fn path, header ->
      :ok = :gen_tcp.send(socket, "GET #{path} HTTP/1.1\r\nhost: localhost\r\n#{header}\r\n")
      {:ok, reply} = :gen_tcp.recv(socket, 0, 5000)
      Regex.run(~r/<(\S+) (.*)>/, reply, capture: :all_but_first)
    end

    cookie = "cookie: gettime_timezone=Asia/Tokyo\r\n"
    assert ["Asia/Tokyo", process] = get.("/", cookie)
    assert get.("/", "") == ["UTC", process]
    assert get.("/", cookie) == ["Asia/Tokyo", process]
    assert get.("/without-the-plug", "") == ["UTC", process]
  end
end
