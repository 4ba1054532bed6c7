defmodule Gettime.LiveViewTest do
  use Gettime.Case, async: true

  @moduletag :frameworks

  defp mount(opts, session, params) do
    private = %{connect_params: params || %{}}
    socket = struct!(Phoenix.LiveView.Socket, transport_pid: params && self(), private: private)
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
end
