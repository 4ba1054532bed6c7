if Code.ensure_loaded?(Phoenix.Ecto) and Code.ensure_loaded?(Phoenix.Component) do
  defmodule Gettime.ScheduleFieldTest do
    use Gettime.Case, async: true

    import Gettime.Components
    import Phoenix.Component

    alias Gettime.Schedule

    @moduletag :frameworks
    @york "America/New_York"
    @types %{repeats: Gettime.Ecto.Schedule, zone: :string}
    @gym "DTSTART;TZID=Asia/Tokyo:20200101T090000\nRRULE:FREQ=WEEKLY;BYDAY=MO"
    @wordless "DTSTART;TZID=Asia/Tokyo:20200101T090000\nRRULE:FREQ=YEARLY;BYWEEKNO=20"

    # The process's zone and locale must make no difference.
    defp cast(stored, params, opts \\ []) do
      Gettime.put_timezone(random_zone())
      Gettime.put_locale(Enum.random([nil, "fr", "th"]))

      {%{id: 1, zone: nil, repeats: stored && Schedule.parse!(stored)}, @types}
      |> Ecto.Changeset.cast(params, Enum.random([[:zone], [:zone, :repeats]]))
      |> Gettime.Ecto.cast_local([:repeats], [now: ~U[2024-05-15 10:00:00Z]] ++ opts)
    end

    defp html(changeset, locale) do
      assigns = %{form: to_form(changeset, as: :event), locale: locale, zone: @york}

      ~H|<.local_field field={@form[:repeats]} timezone={@zone} locale={@locale} />|
      |> Phoenix.HTML.Safe.to_iodata()
      |> IO.iodata_to_binary()
    end

    defp post(changeset, locale \\ "en") do
      inputs = Regex.scan(~r/<input[^>]* name="([^"]*)" value="([^"]*)"/, html(changeset, locale))
      pairs = for [_, name, value] <- inputs, do: {name, value}
      Plug.Conn.Query.decode(URI.encode_query(pairs))["event"]
    end

    defp type(stored, text, locale \\ "en"),
      do: cast(stored, %{post(cast(stored, %{}), locale) | "repeats" => text})

    defp first(changeset),
      do: changeset.changes.repeats |> Schedule.stream() |> Enum.at(0) |> DateTime.to_iso8601()

    test "words are in the page's zone and language, and stay as they were typed" do
      changeset = type(nil, "jeden Montag um 9 ab 01.07.2024", "de")
      assert first(changeset) == "2024-07-01T09:00:00-04:00"
      assert html(changeset, "de") =~ ~s(<input type="text")
      assert %{"repeats" => "jeden Montag um 9 ab 01.07.2024"} = params = post(changeset, "pl")
      assert cast(nil, params).changes == changeset.changes
    end

    test "a stored schedule is described and edited in its own zone" do
      assert post(cast(@gym, %{}), "de")["repeats"] =~ "Jede Woche am Montag um 09:00, ab dem"
      assert post(cast(@gym, %{}), "th")["repeats"] =~ "Every week on Monday"
      assert first(type(@gym, "every Friday at 10")) == "2024-05-17T10:00:00+09:00"
    end

    test "an untouched text is no change, through any changes of language" do
      dates = Enum.map_join(2021..2220, ",", &"#{&1}0102T030405Z")

      for stored <- [
            @gym,
            @wordless,
            "#{@gym}\nRDATE:#{dates}",
            "DTSTART;TZID=Asia/Calcutta:20200131T090007\nRRULE:FREQ=DAILY;COUNT=9",
            "DTSTART;VALUE=DATE:20200101\nRRULE:FREQ=MONTHLY"
          ] do
        for locale <- ~w(en de ar ja th ru), reduce: cast(stored, %{}) do
          changeset ->
            next = cast(stored, post(changeset, locale))
            assert {next.changes, next.errors} == {%{}, []}
            next
        end
      end
    end

    test "an untouched text undoes no other save, and follows no change of the record's zone" do
      params = post(cast(@gym, %{}))
      assert cast(@wordless, params).changes == %{}

      assert cast(@gym, Map.put(params, "zone", "UTC"), timezone_field: :zone).changes ==
               %{zone: "UTC"}
    end

    test "an edit that is taken back is no change" do
      params = %{post(type(@gym, "every")) | "repeats" => post(cast(@gym, %{}))["repeats"]}
      assert %{valid?: true} = changeset = cast(@gym, params)
      assert changeset.changes == %{}
    end

    test "a pending schedule is saved whole" do
      pending = Ecto.Changeset.put_change(cast(nil, %{}), :repeats, Schedule.parse!(@gym))
      assert cast(nil, post(pending)).changes == pending.changes
    end

    test "blank text clears it" do
      for blank <- ["", "  "], do: assert(type(@gym, blank).changes == %{repeats: nil})
    end

    test "iCalendar text casts, also on one line" do
      long =
        Schedule.parse!("#{@gym}\nRDATE:#{Enum.map_join(2021..2040, ",", &"#{&1}0102T030405Z")}")

      for break <- ["\r\n", " "] do
        assert type(nil, String.replace("#{long}", "\r\n", break)).changes == %{repeats: long}
      end

      edited = String.replace(post(cast(@wordless, %{}))["repeats"], "=20", "=21")
      assert "#{type(@wordless, edited).changes.repeats}" =~ "BYWEEKNO=21"
      assert cast(nil, %{"repeats" => @gym}).changes == %{repeats: Schedule.parse!(@gym)}
    end

    test "words without the hidden inputs need a zone" do
      params = %{"repeats" => "every Monday at 9"}
      assert [repeats: {"needs a known time zone", _}] = cast(nil, params).errors
      assert first(cast(nil, params, timezone: "Europe/Oslo")) == "2024-05-20T09:00:00+02:00"
    end

    test "errors are fixed texts, and what was typed stays text" do
      changeset = type(@gym, ~s("><b>%{zone}))
      assert [repeats: {"is not a schedule", keys}] = changeset.errors
      assert {keys[:reason], keys[:zone]} == {:unexpected_input, "Asia/Tokyo"}
      assert html(changeset, "en") =~ ~s(value="&quot;&gt;&lt;b&gt;%{zone}")
      refute html(changeset, "en") =~ "<b>"

      assert [repeats: {"is not a day of the calendar", _}] =
               type(nil, "daily starting February 30").errors
    end

    test "a param that no form would post is an error, and the form still renders" do
      params = %{post(cast(@gym, %{})) | "repeats" => "daily"}
      junk = [%{"a" => "b"}, ["x"], <<255>>, "?!", String.duplicate("x ", 300_000)]

      for value <- junk,
          path <- [["repeats"], ["_gettime_repeats", "locale"], ["_gettime_repeats", "schedule"]] do
        changeset = cast(@gym, put_in(params, path, value))
        assert [repeats: {"is not a schedule", _}] = changeset.errors
        assert html(changeset, "en") =~ ~s(type="text")
      end
    end
  end
end
