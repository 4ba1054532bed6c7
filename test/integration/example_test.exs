Code.require_file("browser_helper.exs", __DIR__)

defmodule Gettime.ExampleTest do
  use Gettime.Case

  import Gettime.Browser

  @moduletag :browser
  @moduletag :capture_log
  @moduletag timeout: 120_000
  @compile {:no_warn_undefined, [Events.Agenda, Events.Repo, Jason]}

  setup_all do: start(Events)
  setup do: empty_table()

  describe "the table" do
    @tag :tmp_dir
    test "two browsers each see their own time, day and language", %{tmp_dir: shots} = test do
      york =
        browse(test, york(), """
        await open("/")
        const errors = []
        for (const [title, when] of [
          ["Never", "2027-03-14 02:30"],
          ["Serial", "12345"],
          ["Planning", "first monday of march 2027 at 9:30am"],
          ["Release", "March 14, 2027 11pm"],
          ["Call with Paris", "2 days after 2027-03-15 4pm Europe/Paris"]
        ]) {
          await page.fill("#event_title", title)
          await page.fill("#event_starts_at", when)
          await submit("#add")
          errors.push(...await texts("#add .error"))
        }
        await open("/")
        #{march_and_its_14th("#{shots}/new-york.png")}
        return {errors, month, day}
        """)

      assert york["errors"] == [
               "does not exist in America/New_York, because the clocks go forward",
               "is not a date and time"
             ]

      assert plain(york["month"]) ==
               [
                 "Mar 1, 2027, 9:30:00 AM",
                 "Mar 14, 2027, 11:00:00 PM",
                 "Mar 17, 2027, 11:00:00 AM"
               ]

      assert plain(york["day"]) == ["Mar 14, 2027, 11:00:00 PM"]

      assert browse(test, tokyo(), """
             await open("/")
             #{march_and_its_14th("#{shots}/tokyo.png")}
             return [month, day]
             """) == [["2027/03/01 23:30:00", "2027/03/15 12:00:00", "2027/03/18 0:00:00"], []]

      assert hd(stored()) == ["Planning", "2027-03-01 14:30:00", nil]
    end

    test "the box takes a title with its time", test do
      assert browse(test, tokyo(), """
             await open("/")
             await page.fill("#event_title", "Call the bank tomorrow at 9")
             await page.press("#event_title", "Enter")
             return text("#flash", "Added")
             """)
             |> plain() =~ ~r/^Added “Call the bank” for .* 9:00 JST\.$/u

      [["Call the bank", stored, nil]] = stored()
      start = Gettime.to_datetime!(stored, "Asia/Tokyo")
      saved_on = Gettime.to_date!(Events.Agenda.last_saved_at(), "Asia/Tokyo")
      assert {Date.diff(start, saved_on), start.hour, start.minute} == {1, 9, 0}
    end

    test "a period gives its rows, a heading and a bar for each local day", test do
      # New York's 3 November has 25 hours, from 04:00 UTC to 05:00 on the 4th.
      for at <-
            ~w(02T03:59:59 02T04:00:00 03T04:00:00 03T05:30:00 03T06:30:00 04T04:59:59 05T05:00:00),
          do: insert(NaiveDateTime.from_iso8601!("2024-11-" <> at))

      [english, german, berlin, failed] =
        browse(test, york(), """
        const look = async () => [
          ...await texts("#period"),
          ...await page.locator("#chart div").evaluateAll(bars => bars.map(bar => bar.title)),
          `${await page.locator("td.starts").count()} rows`
        ].map(text => text.replaceAll("\\u2009", " "))
        await open("/")
        await fill("[name=period]", "Nov 2 - 4, 2024")
        const seen = [await look()]
        await select("#pick-locale select", "de")
        await text("#period", "4. November")
        seen.push(await look())
        await select("#pick-zone select", "Europe/Berlin")
        seen.push(await look())
        await fill("[name=period]", "2024-11-04/2024-11-01")
        return [...seen, [...await look(), ...await texts("#filter .error")]]
        """)

      assert english == ["November 2 – 4, 2024", "Nov 2: 1", "Nov 3: 4", "Nov 4: 0", "5 rows"]
      assert german == ["2.–4. November 2024", "2. Nov.: 1", "3. Nov.: 4", "4. Nov.: 0", "5 rows"]
      assert berlin == ["2.–4. November 2024", "2. Nov.: 2", "3. Nov.: 3", "4. Nov.: 1", "6 rows"]

      assert failed == [
               "0 rows",
               "Parts of that contradict each other, or are in the wrong order."
             ]
    end

    test "a component passes on a JS command and data, and text stays escaped", test do
      insert(~N[2024-01-15 14:30:00])

      assert browse(test, york(), """
             await open("/")
             await fill("[name=period]", "2024")
             const seen = [await page.innerText("td a"), await page.getAttribute(".starts time", "data-event")]
             await follow(".starts time", "#event")
             return [...seen, new URL(page.url()).pathname]
             """) == ["<b>Call</b>", "1", "/1/edit"]
    end

    test "the filter lives in the URL, and the chart is labelled", test do
      insert(~N[2024-01-15 14:30:00])

      assert browse(test, york(), """
             await open("/")
             await fill("[name=period]", "January 2024")
             await page.waitForURL("**/?period=January+2024")
             await open(page.url())
             return [await page.inputValue("[name=period]"), ...await texts("#chart b, figcaption > *")]
             """) == ["January 2024", "1", "Jan 1", "Jan 31", "Events per day, without repeats"]
    end

    test "saving or cancelling a form keeps the filter", test do
      insert(~N[2024-01-15 14:30:00])

      assert browse(test, york(), """
             await open("/?period=Jan+2024")
             const seen = []
             for (const [there, back] of [["td a", "#event button"], ["text=full form", "text=Cancel"]]) {
               await follow(there, "#event")
               await follow(back, "table")
               seen.push(...await values("[name=period]"))
             }
             return seen
             """) == ["Jan 2024", "Jan 2024"]
    end

    test "a sentence without one clear time is refused with the cause", test do
      assert browse(test, york(), """
             await open("/")
             const seen = []
             for (const sentence of [
               "Call whenever",
               "Call tomorrow, or else on June 3",
               "Call on March 8, 2099 at 2:30am",
               "On November 1, 2099 call the bank at 1:30am"
             ]) {
               await fill("#event_title", sentence)
               await keys("#event_title", "Enter")
               seen.push(await page.innerText("#refusal"))
             }
             return seen
             """) == [
               "No date or time was understood in that. Add one under “When”.",
               "That has more than one date or time. Add the right one under “When”.",
               "That time does not exist on that day, because the clocks go forward.",
               "That time occurs twice on that day, because the clocks go back."
             ]

      assert stored() == []
    end

    test "adding an event confirms it, clears the box and updates the nested view", test do
      insert(~N[2024-01-15 14:30:00])

      assert browse(test, york(), """
             await open("/")
             const saved = () => page.getAttribute(".at", "datetime")
             const before = await saved()
             await fill("#event_title", "Lunch")
             await fill("#event_starts_at", "March 1, 2024 at noon")
             await page.press("#event_starts_at", "Enter")
             await page.waitForSelector(`.at:not([datetime="${before}"])`)
             return [await text("#flash", "Added"), ...await values("#add input"), await saved()]
             """)
             |> plain() == [
               "Added “Lunch” for Fri, Mar 1, 2024, 12:00 PM EST.",
               "",
               "",
               iso(Events.Agenda.last_saved_at())
             ]
    end

    @tag :tmp_dir
    test "fits a phone, where Arabic times run from right to left", %{tmp_dir: shots} = test do
      insert(~N[2024-01-15 14:30:00], "Asia/Tokyo")
      phone = %{york() | locale: "ar"} |> Map.put(:viewport, %{width: 360, height: 700})

      assert browse(test, Map.put(phone, :isMobile, true), """
             const width = async name => {
               await page.screenshot({path: #{Jason.encode!(shots)} + name})
               return page.evaluate(() => document.documentElement.scrollWidth)
             }
             await open("/?period=2024")
             const seen = await page.$eval(".starts time", time => [time.lang, getComputedStyle(time).direction])
             seen.push(await width("/table.png"))
             await open("/1/edit")
             await fill("#event_remind_at", "2024-11-03T01:30")
             return [...seen, await width("/form.png")]
             """) == ["ar", "rtl", 360, 360]
    end

    test "an unknown event or address gets the error page", test do
      assert browse(test, york(), """
             const seen = []
             for (const path of ["/7/edit", "/2147483648/edit", "/99999999999999999999999/edit", "/x/edit", "/no/such/page"])
               seen.push([(await page.goto(path)).status(), ...await texts("h1")])
             return seen
             """) == List.duplicate([404, "Not Found"], 5)
    end
  end

  describe "saving a form" do
    @edit_title edit_title()
    @save ~s[await follow("#event button", "table")]
    @inputs ~s|[await page.inputValue("#event_starts_at"), await page.inputValue("#event_remind_at")]|
    @berlin pick_berlin()

    for {what, at, shown} <- [
          {"seconds", "2024-01-15 14:30:45", "2024-01-15T09:30"},
          {"the first side of an overlap", "2024-11-03 05:30:00", "2024-11-03T01:30"},
          {"the second side of an overlap", "2024-11-03 06:30:00", "2024-11-03T01:30"}
        ] do
      test "keeps #{what} through edits of the title", test do
        insert(NaiveDateTime.from_iso8601!(unquote(at) <> ".123456"))
        script = ~s[await open("/1/edit"); #{@edit_title}; const shown = #{@inputs}; #{@save}]

        assert browse(test, york(), script <> "; return shown") == [
                 unquote(shown),
                 unquote(shown)
               ]

        assert stored() == [["C", unquote(at), unquote(at) <> ".123456"]]
      end
    end

    for {what, steps} <- [
          {"a switch of zone", @berlin},
          {"a switch of zone and a reconnect", @berlin <> "; await reconnect()"},
          {"a pick in another tab and two reconnects", pick_berlin_in_another_tab()}
        ] do
      test "keeps the times through #{what}", test do
        insert(~N[2024-11-03 06:30:45.5])

        assert browse(test, york(), """
               await open("/1/edit")
               await fill("#event_title", "First")
               #{unquote(steps)}
               #{@edit_title}
               const shown = #{@inputs}
               #{@save}
               return shown
               """) == ["2024-11-03T07:30", "2024-11-03T07:30"]

        assert stored() == [["C", "2024-11-03 06:30:45", "2024-11-03 06:30:45.5"]]
      end

      test "moves a time by the 30 minutes of an edit after #{what}", test do
        insert(~N[2024-01-15 14:30:00])

        assert browse(test, york(), """
               await open("/1/edit")
               await fill("#event_remind_at", "2024-01-15T09:00")
               await page.focus("#event_starts_at")
               #{unquote(steps)}
               const shown = [...#{@inputs}, await page.evaluate(() => document.activeElement.id)]
               await fill("#event_starts_at", "2024-01-15T16:00")
               #{@save}
               return [...shown, ...await texts("#flash")]
               """)
               |> plain() ==
                 [
                   "2024-01-15T15:30",
                   "2024-01-15T15:00",
                   "event_starts_at",
                   "Saved “<b>Call</b>” for Mon, Jan 15, 2024, 4:00 PM GMT+1."
                 ]

        assert stored() == [["<b>Call</b>", "2024-01-15 15:00:00", "2024-01-15 14:00:00"]]
      end
    end

    test "keeps a time whose input has the focus when the zone changes", test do
      insert(~N[2024-01-15 14:30:45])

      assert browse(test, york(), """
             await page.route("**/gettime.js", async route => {
               await page.focus("#event_starts_at")
               await route.continue()
             })
             await open("/1/edit")
             const focused = await page.evaluate(() => [document.activeElement.id, document.activeElement.value])
             await page.focus("#event_remind_at")
             #{@berlin}
             const shown = #{@inputs}
             #{@save}
             return [...focused, ...shown]
             """) == [
               "event_starts_at",
               "2024-01-15T09:30",
               "2024-01-15T15:30",
               "2024-01-15T15:30"
             ]

      assert stored() == [["<b>Call</b>", "2024-01-15 14:30:45", "2024-01-15 14:30:45"]]
    end

    test "reads an edit in the reader's zone, once, and says why it cannot", test do
      insert(~N[2024-01-15 14:30:45])

      assert browse(test, york(), """
             await open("/1/edit")
             await fill("#event_starts_at", "2024-11-03T01:30")
             await fill("#event_remind_at", "2024-03-10T02:30")
             const errors = await texts(".error")
             await fill("#event_starts_at", "2024-07-01T09:00")
             await fill("#event_remind_at", "2024-07-01T08:00")
             #{@edit_title}
             #{@save}
             return errors
             """) == [
               "occurs twice in America/New_York, because the clocks go back",
               "does not exist in America/New_York, because the clocks go forward"
             ]

      assert stored() == [["C", "2024-07-01 13:00:00", "2024-07-01 12:00:00"]]
    end

    for {offset, utc} <- [{"-04:00", "2024-11-03 05:30:00"}, {"-05:00", "2024-11-03 06:30:00"}] do
      test "saves a time that occurs twice at #{offset}", test do
        insert(~N[2024-11-03 06:30:00])

        assert browse(test, york(), """
               await open("/1/edit")
               await fill("#event_remind_at", "2024-11-03T12:00")
               await fill("#event_remind_at", "2024-11-03T01:30")
               await fill("#event_starts_at", "2024-11-04T01:30")
               await fill("#event_starts_at", "2024-11-03T01:30")
               const offered = await texts("#event_starts_at_gettime_offsets label")
               for (const radio of await page.getByRole("radio", {name: "UTC#{unquote(offset)}"}).all()) {
                 await radio.check()
                 await settled()
               }
               #{@edit_title}
               #{@save}
               return offered
               """) == ["first (UTC-04:00)", "second (UTC-05:00)"]

        assert stored() == [["C", unquote(utc), unquote(utc)]]
      end
    end

    test "keeps the wall clock when an event gets a zone of its own", test do
      insert(~N[2024-01-15 14:00:00])

      assert browse(test, york(), """
             const look = async () => [...#{@inputs}, ...await texts(".gettime-zone")]
             await open("/1/edit")
             await select("#event_timezone", "Europe/Berlin")
             await select("#event_timezone", "Europe/Paris")
             #{@edit_title}
             const shown = await look()
             #{@save}
             return shown
             """) == [
               "2024-01-15T09:00",
               "2024-01-15T09:00",
               "Europe/Paris",
               "Europe/Paris",
               "America/New_York"
             ]

      assert stored() == [["C", "2024-01-15 08:00:00", "2024-01-15 14:00:00"]]
    end

    for zone <- ["Asia/Calcutta", "Etc/UTC", "+05:30"] do
      test "keeps the zone #{zone} through edits of the title", test do
        insert(~N[2024-01-15 14:30:45], unquote(zone))

        script =
          ~s[await open("/1/edit"); #{@edit_title}; const zone = await values("#event_timezone")]

        assert browse(test, york(), "#{script}; #{@save}; return zone") == [unquote(zone)]
        assert stored("starts_at::text, timezone") == [["2024-01-15 14:30:45", unquote(zone)]]
      end
    end

    test "takes no year of six digits", test do
      assert browse(test, york(), """
             await open("/new")
             await page.focus("#event_starts_at")
             await page.keyboard.type("011520240930A")
             return page.inputValue("#event_starts_at")
             """) == "2024-01-15T09:30"
    end

    test "reads and shows an event with a zone of its own in that zone", test do
      assert browse(test, york(), """
             await open("/new")
             await fill("#event_starts_at", "2024-07-01T09:00")
             await select("#event_timezone", "Asia/Tokyo")
             #{@edit_title}
             #{@save}
             await open("/1/edit")
             await fill("#event_title", "D")
             const shown = #{@inputs}
             #{@save}
             return shown
             """) == ["2024-07-01T09:00", ""]

      assert stored() == [["D", "2024-07-01 00:00:00", nil]]
    end
  end

  describe "the visitor's zone" do
    @dead ~S"""
    const dead = html => [/data-zone="([^"]*)/, /id="zone">([^<]*)/, /class="at"[^>]*>([^<]*)/].map(it => html.match(it)[1])
    """

    setup do
      insert(~N[2024-01-15 14:30:00])
      :ok
    end

    test "reaches nested and sticky views, and the dead render from the second visit", test do
      assert browse(test, york(), """
             #{@dead}
             return [dead(await open("/")), await texts("#zone, .at"), dead(await open("/"))]
             """) == [
               ["UTC", "UTC", "14:30 UTC"],
               ["America/New_York", "09:30 EST"],
               ["America/New_York", "America/New_York", "09:30 EST"]
             ]
    end

    test "once picked, survives navigation, a reconnect and a reload, as does the locale", test do
      assert browse(test, york(), """
             #{@dead}
             const seen = []
             const look = async () => {
               await fill("[name=period]", "2024")
               seen.push([await page.innerText("#zone"), await text(".at", "CET"), await text(".starts", "15.01")])
             }
             await open("/")
             #{@berlin}
             await select("#pick-locale select", "de")
             await look()
             await follow("text=use the full form", "#event")
             await follow("text=Cancel", "table")
             await look()
             await reconnect()
             await look()
             seen.push(dead(await open("/")))
             await look()
             return seen
             """) ==
               ["Europe/Berlin", "15:30 CET", "15.01.2024, 15:30:00"]
               |> List.duplicate(4)
               |> List.insert_at(3, ["Europe/Berlin", "Europe/Berlin", "15:30 CET"])
    end

    test "is the browser's when the picks are forged", test do
      assert browse(test, tokyo(), """
             await open("/")
             await page.evaluate(() => {
               document.cookie = "gettime_picked_timezone=<script>; path=/"
               document.cookie = "gettime_picked_locale=%FF%; path=/"
             })
             await open("/")
             return [await page.innerText("#zone"), await page.inputValue("#pick-locale select")]
             """) == ["Asia/Tokyo", "ja"]
    end
  end

  describe "a relative time" do
    test "keeps itself current, with no message, and through a patch", test do
      insert(~N[2024-01-15 14:30:00])

      assert browse(test, york(), """
             const sent = []
             page.on("websocket", socket => socket.on("framesent", ({payload}) => sent.push(payload)))
             await page.clock.setFixedTime("2024-01-15T14:30:20Z")
             await open("/")
             const seen = [await text(".ago", "20 seconds")]
             sent.length = 0
             await page.clock.setFixedTime("2024-01-15T17:30:00Z")
             seen.push(await text(".ago", "3 hours"), sent.filter(frame => !frame.includes("heartbeat")))
             await select("#pick-locale select", "de")
             return [...seen, await text(".ago", "Stunden")]
             """) == ["20 seconds ago", "3 hours ago", [], "vor 3 Stunden"]
    end

    test "is worded in the browser as on the server", test do
      for _ <- 1..6 do
        now = DateTime.add(~U[2024-01-01 00:00:00Z], Enum.random(0..60_000_000))

        cases =
          for _ <- 1..300 do
            reach = Enum.random([2, 100, 7200, 200_000, 900_000, 4_000_000, 90_000_000])

            %{
              value: DateTime.add(now, Enum.random(-reach..reach)),
              timezone: Enum.random(~w(UTC America/New_York Australia/Lord_Howe +05:30)),
              locale: Enum.random(~w(en de ru)),
              by: Enum.random([:elapsed, :calendar]),
              week_start: Enum.random([nil, :sunday, 6, :locale]),
              unit:
                Enum.random([nil, nil, nil, nil, :hours, :day, :week, :month, :quarter, :year])
            }
          end

        html = Enum.map_join(cases, &render(Gettime.Components.relative_time(&1)))

        texts =
          browse(test, york(), """
          await page.clock.setFixedTime("#{DateTime.to_iso8601(now)}")
          await open("/")
          await page.evaluate(html => {
            document.body.insertAdjacentHTML("beforeend", `<div id="all">${html}</div>`)
            for (const time of document.querySelectorAll("#all time")) time.textContent = "stale"
          }, #{Jason.encode!(html)})
          return texts("#all time")
          """)

        assert length(texts) == length(cases)

        for {assigns, text} <- Enum.zip(cases, texts) do
          {value, opts} = Map.pop(assigns, :value)
          opts = [now: now] ++ Map.to_list(opts)
          assert {text, value, opts} == {Gettime.from_now!(value, opts), value, opts}
        end
      end
    end
  end

  @compile {:no_warn_undefined, Phoenix.HTML.Safe}
  defp render(rendered), do: rendered |> Phoenix.HTML.Safe.to_iodata() |> IO.iodata_to_binary()

  defp march_and_its_14th(screenshot) do
    """
    const between = async period => {
      await fill("[name=period]", period)
      return texts("td.starts")
    }
    const month = await between("March 2027")
    await page.screenshot({path: #{Jason.encode!(screenshot)}, fullPage: true})
    const day = await between("2027-03-14||/d")
    """
  end
end
