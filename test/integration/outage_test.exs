Code.require_file("browser_helper.exs", __DIR__)

defmodule Gettime.OutageTest do
  use Gettime.Case

  # What the example does when its database or its server fails.

  import Gettime.Browser

  @moduletag :browser
  @moduletag :capture_log
  @moduletag timeout: 120_000
  @compile {:no_warn_undefined, [Events, Events.Agenda, Events.Endpoint, Events.Repo]}

  setup do: start(Events)
  setup do: empty_table()

  test "a failed insert says so, and keeps what was typed", test do
    tables = ~w(example_events example_bookings)

    alter = fn change ->
      for table <- tables, do: Events.Repo.query!("ALTER TABLE #{table} #{change}")
    end

    alter.("ADD CONSTRAINT broken CHECK (false)")

    seen =
      try do
        browse(test, york(), """
        const seen = []
        for (const [path, fields, button] of [
          ["/", {"#event_title": "Call tomorrow"}, "#add button"],
          ["/", {textarea: "2024-01-15"}, "#import button"],
          ["/new", {"#event_title": "Call", "#event_starts_at": "2024-01-15T09:00"}, "#event button"],
          ["/booking?day=2099-03-03", {}, "#slots button"]
        ]) {
          await open(path)
          for (const field in fields) await fill(field, fields[field])
          await follow(button, "#refusal:not(:empty)")
          const kept = await Promise.all(Object.keys(fields).map(field => page.inputValue(field)))
          seen.push([await page.innerText("#refusal"), ...kept])
        }
        return seen
        """)
      after
        alter.("DROP CONSTRAINT broken")
      end

    kept = [["Call tomorrow"], ["2024-01-15"], ["Call", "2024-01-15T09:00"], []]
    assert seen == Enum.map(kept, &["That could not be saved. Please try again." | &1])
  end

  test "a lost connection shows until it is back", test do
    assert browse(test, york(), """
           await open("/new")
           const seen = [await page.isVisible("#offline")]
           await page.evaluate(() => liveSocket.disconnect())
           await page.waitForSelector("#offline")
           seen.push(await page.innerText("#offline"))
           await page.evaluate(() => liveSocket.connect())
           await page.waitForSelector("#offline", {state: "hidden"})
           return seen
           """) == [false, "The connection is lost. Nothing is saved until it is back."]
  end

  test "an open edit outlives a restart", test do
    insert(~N[2024-01-15 14:30:00])
    {:ok, {_ip, port}} = Events.Endpoint.server_info(:http)
    parent = self()

    # A subscriber is linked to the app, which is about to stop.
    spawn(fn ->
      Events.Agenda.subscribe()
      receive do: (:saved -> send(parent, :saved))
    end)

    # The save in a second tab tells this process that the edit is open.
    visit =
      Task.async(fn ->
        browse(test, york(), """
        await open("/1/edit")
        await keys("#event_title", "Control+a", "kept")
        const reconnecting = page.waitForEvent("websocket")
        const other = await page.context().newPage()
        await other.goto("/1/edit")
        await other.click(".phx-connected #event button")
        await reconnecting
        await settled()
        const seen = await page.inputValue("#event_title")
        await follow("#event button", "table")
        return seen
        """)
      end)

    assert_receive :saved, 60_000
    stop_supervised!(Events)
    url = System.fetch_env!("DATABASE_URL")
    start_supervised!(%{id: Events, start: {Events, :start_link, [url, port]}})

    assert Task.await(visit, :infinity) == "kept"
    assert stored("title") == [["kept"]]
  end
end
