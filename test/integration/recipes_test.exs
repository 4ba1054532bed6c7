defmodule Gettime.RecipesTest do
  # Runs the modules that the manual's recipes show.
  use Gettime.Case

  alias Gettime.{Interval, Schedule}

  @compile {:no_warn_undefined, [Plug.Conn, Plug.Test]}

  defp recipe(page, module) do
    pattern = ~r/^defmodule #{inspect(module)} do$.*?^end$/ms
    [source] = Regex.run(pattern, File.read!("docs/#{page}.md"))
    [{^module, _code}] = Code.compile_string(source)
    module
  end

  @tag :frameworks
  test "a signed-in user's stored zone and locale beat the browser's" do
    visitor = recipe("phoenix", MyAppWeb.Visitor)
    opts = [from: {visitor, :timezone}, locale_from: {visitor, :locale}, locales: ["en", "de"]]

    seen = fn scope ->
      %{Plug.Test.conn(:get, "/") | req_headers: [{"cookie", "gettime_timezone=Asia/Tokyo"}]}
      |> Plug.Conn.assign(:current_scope, scope)
      |> Gettime.Plug.call(Gettime.Plug.init(opts))
      |> then(&{&1.assigns.timezone, &1.assigns.locale})
    end

    assert seen.(%{user: %{timezone: "Europe/Berlin", locale: "de"}}) == {"Europe/Berlin", "de"}
    assert seen.(%{user: %{timezone: nil, locale: nil}}) == {"Asia/Tokyo", "en"}
    assert seen.(nil) == {"Asia/Tokyo", "en"}
  end

  @tag :ical
  test "a calendar file keeps its times on the way in and out" do
    database = Calendar.get_time_zone_database()
    Calendar.put_time_zone_database(Gettime.TimeZoneDatabase)
    on_exit(fn -> Calendar.put_time_zone_database(database) end)
    file = recipe("calendar-files", MyApp.CalendarFile)

    ics = """
    BEGIN:VCALENDAR
    BEGIN:VEVENT
    UID:gym
    SUMMARY:Gym\\, upstairs
    DTSTART;TZID=W. Europe Standard Time:20240325T090000
    DTEND;TZID=W. Europe Standard Time:20240325T100000
    RRULE:FREQ=WEEKLY;COUNT=4;
     BYDAY=MO,WE
    BEGIN:VALARM
    TRIGGER:-PT5M
    DURATION:PT5M
    END:VALARM
    END:VEVENT
    BEGIN:VEVENT
    UID:gym
    SUMMARY:Moved
    RECURRENCE-ID;TZID=W. Europe Standard Time:20240327T090000
    DTSTART:20240328T180000
    DURATION:PT2H
    END:VEVENT
    END:VCALENDAR
    """

    year = Interval.of!(~D[2024-01-01], :year)
    parse = &for({event, {:ok, schedule}} <- file.parse(&1, "Asia/Tokyo"), do: {event, schedule})

    times = fn pairs ->
      for {event, schedule} <- pairs,
          occurrence <- Schedule.intervals(schedule, year),
          do: {event.summary, Interval.to_iso8601(occurrence)}
    end

    expected = [
      {"Gym, upstairs", "2024-03-25T09:00:00+01:00/2024-03-25T10:00:00+01:00"},
      {"Gym, upstairs", "2024-04-01T09:00:00+02:00/2024-04-01T10:00:00+02:00"},
      {"Gym, upstairs", "2024-04-03T09:00:00+02:00/2024-04-03T10:00:00+02:00"},
      {"Moved", "2024-03-28T18:00:00+09:00/2024-03-28T20:00:00+09:00"}
    ]

    pairs = parse.(String.replace(ics, "\n", "\r\n"))
    assert times.(pairs) == expected
    assert pairs |> file.format() |> parse.() |> times.() == expected
  end
end
