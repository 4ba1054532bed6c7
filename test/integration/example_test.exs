defmodule Gettime.ExampleTest do
  use Gettime.Case

  @moduletag :browser
  @moduletag :capture_log
  @compile {:no_warn_undefined, [Events, Events.Repo, Events.Endpoint, Jason]}

  @tag :tmp_dir
  @tag timeout: 180_000
  test "two browsers in two zones each see their own time", %{tmp_dir: shots} do
    Code.require_file("examples/events/app.exs")

    start_supervised!(%{
      id: Events,
      start: {Events, :start_link, [System.fetch_env!("DATABASE_URL"), 0]}
    })

    Events.Repo.query!("TRUNCATE events")
    {:ok, {_ip, port}} = Events.Endpoint.server_info(:http)

    arguments = [
      "test/integration/browser.mjs",
      "http://127.0.0.1:#{port}/",
      System.find_executable("chromium"),
      shots
    ]

    {json, 0} = System.cmd("node", arguments)
    seen = Jason.decode!(json)

    # On a first visit only the connected render knows the zone. After it, both do.
    assert seen["renders"] == [
             ["UTC", "America/New_York"],
             ["America/New_York", "America/New_York"],
             ["UTC", "Asia/Tokyo"],
             ["Asia/Tokyo", "Asia/Tokyo"]
           ]

    assert seen["gap"] == [
             "starts_at does not exist in this time zone, because the clocks go forward"
           ]

    assert seen["yorkAll"] == [
             "2027-03-01 09:30 EST",
             "2027-03-14 23:00 EDT",
             "2027-03-17 11:00 EDT"
           ]

    assert seen["tokyoAll"] == [
             "2027-03-01 23:30 JST",
             "2027-03-15 12:00 JST",
             "2027-03-18 00:00 JST"
           ]

    assert {seen["yorkDay"], seen["tokyoDay"]} == {["2027-03-14 23:00 EDT"], []}

    assert seen["picked"] == [
             "01.03.2027, 15:30:00",
             "15.03.2027, 04:00:00",
             "17.03.2027, 16:00:00"
           ]

    assert Events.Repo.query!("SELECT starts_at, entered_in FROM events ORDER BY id LIMIT 1").rows ==
             [[~N[2027-03-01 14:30:00], "America/New_York"]]
  end
end
