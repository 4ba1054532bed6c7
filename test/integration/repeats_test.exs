Code.require_file("browser_helper.exs", __DIR__)

defmodule Gettime.RepeatsTest do
  use Gettime.Case

  import Gettime.Browser

  @moduletag :browser
  @moduletag :capture_log
  @moduletag timeout: 120_000
  @compile {:no_warn_undefined, [Events.Repo, Events.Sentence]}

  @save ~s[await follow("#event button", "table")]

  setup_all do: start(Events)
  setup do: empty_table()

  # New York's clocks go forward on Sunday, 8 March 2099.
  test "a repeat is typed and edited, and keeps its time across a clock change", test do
    seen =
      browse(test, york(), """
      const look = async period => {
        await fill("[name=period]", period)
        return [...await texts("td a, .rule bdi, .starts"), await page.getAttribute(".starts time", "datetime")]
      }
      await open("/")
      await keys("#event_title", "gym, every monday at 9 starting 2099-03-02.", "Enter")
      const seen = [await look("2099")]
      await follow("td a", "#event")
      seen.push(await values("#event_repeats"))
      const right = Array("Every week on Monday".length).fill("ArrowRight")
      await keys("#event_repeats", "Home", ...right, " and friday")
      #{@save}
      seen.push(await look("2099-03-03/2099-04-01"), await look("2099-03-07/2099-04-01"))
      await select("#pick-locale select", "de")
      return [...seen, [await text(".rule bdi", "Woche")]]
      """)

    rule = "gym|Every week on Monday and Friday at 9:00 AM"

    assert Enum.map(seen, &String.replace(Enum.join(&1, "|"), "\u202F", " ")) == [
             "gym|Every week on Monday at 9:00 AM|Mar 2, 2099, 9:00:00 AM|2099-03-02T14:00:00Z",
             "Every week on Monday at 9:00 AM, starting March 2, 2099",
             "#{rule}|Mar 6, 2099, 9:00:00 AM|2099-03-06T14:00:00Z",
             "#{rule}|Mar 9, 2099, 9:00:00 AM|2099-03-09T13:00:00Z",
             "Jede Woche am Montag und Freitag um 09:00"
           ]
  end

  for {rule, shown} <- [
        {"FREQ=WEEKLY;BYDAY=MO", "Jede Woche am Montag um 09:00, ab dem 6. Januar 2020"},
        {"FREQ=YEARLY;BYWEEKNO=20",
         "DTSTART;TZID=Europe/Berlin:20200101T090000 RRULE:FREQ=YEARLY;BYWEEKNO=20"}
      ] do
    test "#{rule} stays as it is when a visitor elsewhere edits the title", test do
      ical = "DTSTART;TZID=Europe/Berlin:20200101T090000\r\nRRULE:#{unquote(rule)}"
      Events.Repo.query!("INSERT INTO example_events (title, repeats) VALUES ('', $1)", [ical])

      assert browse(test, tokyo(), """
             await open("/1/edit")
             await keys("#event_title", "A")
             await select("#pick-locale select", "de")
             await keys("#event_title", "End", "B")
             await reconnect()
             const seen = [...await texts("#event_repeats_gettime_zone"), ...await values("#event_repeats")]
             #{@save}
             return seen
             """) == ["Europe/Berlin", unquote(shown)]

      assert stored("title, repeats") == [["AB", ical]]
    end
  end

  test "a sentence gives its time, and a title without stray marks" do
    Gettime.put_timezone("America/New_York")
    Gettime.Test.freeze(~U[2024-05-15 10:00:00Z])

    for {sentence, title, start} <- [
          {"Report by Friday", "Report", "2024-05-17T09:00"},
          {"Report, by this week.", "Report", "2024-05-19 23:59"},
          {"Report by next week", "Report", "2024-05-20 00:00"},
          {"Tomorrow call the bank at 9", "call the bank", "2024-05-16 09:00"},
          {"On Friday, call the bank at 5pm!", "call the bank", "2024-05-17 17:00"},
          {"Call (tomorrow at 9) the bank", "Call the bank", "2024-05-16 09:00"},
          {"Call (the bank, tomorrow)", "Call (the bank)", "2024-05-16T09:00"},
          {"Learn C# - tomorrow. Bring tea!", "Learn C#. Bring tea!", "2024-05-16T09:00"},
          {"Tomorrow: .NET talk", ".NET talk", "2024-05-16T09:00"}
        ] do
      {:ok, params} = Events.Sentence.params(sentence)
      assert {params["title"], String.slice("#{params["starts_at"]}", 0, 16)} == {title, start}
    end

    for sentence <-
          Enum.map(~w(| / -> • ،), &"Pay rent #{&1} tomorrow") ++
            Enum.map(~w(| / -> • ،), &"tomorrow #{&1} Pay rent") ++
            ["Pay rent 'tomorrow'", "Pay rent 「tomorrow」"] do
      assert {:ok, %{"title" => "Pay rent"}} = Events.Sentence.params(sentence)
    end
  end
end
