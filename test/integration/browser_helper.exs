defmodule Gettime.Browser do
  # Runs the example, the pages of pages_helper.exs and a headless Chromium for a test module.

  import ExUnit.Assertions
  import ExUnit.Callbacks

  @compile {:no_warn_undefined, [Events, Events.Repo, Jason, Pages]}

  def york, do: %{timezoneId: "America/New_York", locale: "en-US"}
  def tokyo, do: %{timezoneId: "Asia/Tokyo", locale: "ja-JP"}

  def edit_title, do: ~s[for (const title of "ABC") await fill("#event_title", title)]
  def pick_berlin, do: ~s[await select("#pick-zone select", "Europe/Berlin")]

  def pick_berlin_in_another_tab do
    """
    await page.evaluate(() => document.cookie = "gettime_picked_timezone=Europe/Berlin; path=/")
    await reconnect()
    await reconnect()
    """
  end

  def start(app) do
    Code.require_file("examples/events/app.exs")
    Code.require_file("pages_helper.exs", __DIR__)
    url = System.fetch_env!("DATABASE_URL")
    start_supervised!(%{id: Events, start: {Events, :start_link, [url, 0]}})
    if app == Pages, do: start_supervised!(Pages.endpoint())
    {:ok, {_ip, port}} = Module.concat(app, Endpoint).server_info(:http)
    chromium = System.find_executable("chromium")
    args = ["test/integration/browser.mjs", "http://127.0.0.1:#{port}/", chromium]
    node = {:spawn_executable, System.find_executable("node")}
    options = [:binary, :exit_status, line: 10_000_000, args: args]
    %{driver: start_supervised!({Agent, fn -> Port.open(node, options) end})}
  end

  def browse(%{driver: driver}, context, script) do
    request = Jason.encode!(%{script: script, context: context})

    exchange = fn port ->
      Port.command(port, [request, ?\n])
      receive do: ({^port, reply} -> reply)
    end

    assert {:data, {:eol, line}} = Agent.get(driver, exchange, :infinity)
    assert %{"errors" => []} = reply = Jason.decode!(line)
    reply["value"]
  end

  # Without the marks of direction, and with ordinary spaces.
  def plain(texts) when is_list(texts), do: Enum.map(texts, &plain/1)

  def plain(text),
    do: text |> String.replace(["\u2068", "\u2069"], "") |> String.replace(~r/\s+/u, " ")

  def empty_table do
    Events.Repo.query!("TRUNCATE example_events, example_bookings RESTART IDENTITY")
    :ok
  end

  def insert(at, zone \\ nil) do
    Events.Repo.query!(
      """
      INSERT INTO example_events (title, starts_at, remind_at, timezone, updated_at)
      VALUES ('<b>Call</b>', $1, $2, $3, $1)
      """,
      [NaiveDateTime.truncate(at, :second), at, zone]
    )
  end

  def stored(columns \\ "title, starts_at::text, remind_at::text"),
    do: Events.Repo.query!("SELECT #{columns} FROM example_events ORDER BY id").rows
end
