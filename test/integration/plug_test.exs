defmodule Gettime.PlugTest do
  use Gettime.Case

  @moduletag :frameworks
  @compile {:no_warn_undefined, [Plug.Conn, Plug.Session, Plug.Test, Bandit, ThousandIsland]}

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
    {:ok, _} = Application.ensure_all_started(:bandit)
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
