defmodule Gettime.LiveViewTest do
  use Gettime.Case, async: true

  @moduletag :frameworks

  defp mount(opts, session, params, fields \\ []) do
    lifecycle = struct!(Phoenix.LiveView.Lifecycle)
    private = %{connect_params: params || %{}, lifecycle: lifecycle, live_temp: %{}}
    fields = [id: "view", transport_pid: params && self(), private: private] ++ fields
    socket = struct!(Phoenix.LiveView.Socket, fields)
    {:cont, socket} = Gettime.LiveView.on_mount(opts, %{}, session, socket)
    assert socket.assigns.timezone == Gettime.get_timezone()
    socket
  end

  defp zone(opts, session, params), do: mount(opts, session, params).assigns.timezone

  test "a choice beats the browser, and the connect params beat the cookie" do
    session = %{"gettime" => %{"browser" => "Asia/Tokyo"}}
    params = %{"timezone" => "Europe/Oslo"}
    assert zone(:default, session, nil) == "Asia/Tokyo"
    assert zone(:default, session, params) == "Europe/Oslo"
    assert zone(:default, Map.put(session, "timezone", "Africa/Cairo"), params) == "Africa/Cairo"

    assert zone(:default, put_in(session["gettime"]["chosen"], "Asia/Dubai"), params) ==
             "Asia/Dubai"

    assert zone([from: fn _socket -> "America/Lima" end], session, params) == "America/Lima"
  end

  test "invalid values fall back to the default" do
    assert zone(:default, %{"timezone" => "Mars"}, %{"timezone" => %{"a" => 1}}) == "UTC"
    socket = mount(:default, %{"timezone" => "Asia/Tokyo"}, nil)
    assert Gettime.LiveView.put_timezone(socket, "Mars").assigns.timezone == "UTC"
    assert Gettime.get_timezone() == "UTC"
  end

  defp picks(socket),
    do: for(["gettime:picked", pick] <- socket.private.live_temp[:push_events] || [], do: pick)

  test "the browser's pick is newer than the one that the plug saw" do
    session = %{"gettime" => %{"picked" => "Asia/Tokyo", "browser" => "Europe/Oslo"}}
    picked = &%{"gettime" => %{"picked" => %{"timezone" => &1}}}
    assert zone(:default, session, %{}) == "Asia/Tokyo"
    assert zone(:default, session, picked.("Africa/Cairo")) == "Africa/Cairo"
    assert zone(:default, session, picked.(nil)) == "Europe/Oslo"
  end

  test "the session and the connect params of 0.4.0 still name the zone" do
    session = %{"gettime" => %{"chosen" => nil, "browser" => "Asia/Tokyo", "form" => "UTC"}}
    sent = %{"picked" => %{"timezone" => "Africa/Cairo"}, "shown" => %{"view" => ["UTC"]}}
    assert zone(:default, session, nil) == "Asia/Tokyo"
    assert zone(:default, session, %{"_mounts" => 1, "gettime" => sent}) == "Africa/Cairo"
  end

  test "a signed-in user's pick is marked as theirs" do
    socket = mount(:default, %{"live_socket_id" => "users_sessions:1"}, %{})

    assert picks(Gettime.LiveView.put_timezone(socket, "Asia/Tokyo")) ==
             [%{timezone: "Asia/Tokyo", signed_in: true}]
  end

  test "a change is remembered unless it says otherwise" do
    socket = mount([locales: ["en", "de"]], %{}, %{})
    assert picks(Gettime.LiveView.put_timezone(socket, "Mars")) == [%{timezone: nil}]
    assert picks(Gettime.LiveView.put_timezone(socket, "japan")) == [%{timezone: "Asia/Tokyo"}]
    assert picks(Gettime.LiveView.put_timezone(socket, "UTC", remember: false)) == []
    assert picks(Gettime.LiveView.put_locale(socket, "de-AT")) == [%{locale: "de"}]
    assert Gettime.LiveView.put_locale(socket, "nl") == socket
    assert Gettime.get_locale() == "de"
  end

  test "the locale is set only with locales:" do
    session = %{"gettime" => %{"browser_locale" => "de"}}
    socket = mount(:default, session, nil)
    assert {socket.assigns[:locale], Gettime.get_locale()} == {nil, nil}
    assert_raise ArgumentError, fn -> Gettime.LiveView.put_locale(socket, "de") end

    opts = [locales: ["en", "de", "pl"]]
    assert mount(opts, session, nil).assigns.locale == "de"
    assert mount(opts, Map.put(session, "locale", "pl"), nil).assigns.locale == "pl"
    assert mount([locale_from: fn _ -> "en" end] ++ opts, session, nil).assigns.locale == "en"
  end

  test "a change from a LiveComponent reaches its view" do
    view = mount([on_change: &put_in(&1.assigns[:told], true)], %{}, %{})
    Gettime.LiveView.put_timezone(put_in(view.assigns[:myself], 1), "Asia/Tokyo")
    assert_received message
    [%{function: follow}] = view.private.lifecycle.handle_info
    assert {:halt, %{assigns: %{timezone: "Asia/Tokyo", told: true}}} = follow.(message, view)
    assert follow.(:other, view) == {:cont, view}
  end

  test "a nested view has its parent's zone, whatever its own function says" do
    mount([from: fn _ -> "Asia/Tokyo" end], %{}, %{})
    parent = self()
    child = fn -> mount([from: fn _ -> "UTC" end], %{}, %{}, parent_pid: parent) end
    assert Task.await(Task.async(child)).assigns.timezone == "Asia/Tokyo"
  end

  test "forged connect params are ignored, and make no atom" do
    for value <- ["forged_in_a_param", 7, ["forged_in_a_param", %{}], %{"forged_in_a_param" => 1}],
        gettime <- [
          value,
          %{"picked" => value},
          %{"picked" => %{"timezone" => value, "locale" => value}}
        ] do
      params = %{"timezone" => value, "gettime" => gettime}
      assert %{timezone: "UTC", locale: "en"} = mount([locales: ["en"]], %{}, params).assigns
    end

    assert_raise ArgumentError, fn -> String.to_existing_atom("forged_in_a_param") end
  end
end
