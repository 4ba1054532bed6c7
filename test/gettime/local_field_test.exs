defmodule Gettime.LocalFieldTest do
  use Gettime.Case, async: true

  # The rule: the saved time is the displayed one, whatever the zone of the process that casts it.
  # Maps stand in for the changeset and the form, so that this runs with no framework.

  alias Gettime.Ecto.{Display, Message, Posted}

  @york "America/New_York"
  @types [:utc_datetime, :utc_datetime_usec, :naive_datetime, :naive_datetime_usec]

  defp cast(type, data, params, opts \\ []) do
    Gettime.put_timezone(random_zone())
    Gettime.put_locale(Enum.random([nil, "de", "th", "en-US"]))
    changes = for {"zone", zone} <- params, zone != data[:zone], into: %{}, do: {:zone, zone}

    %{data: data, types: %{at: type, zone: :string}, params: params, changes: changes}
    |> Map.merge(%{errors: [], valid?: true})
    |> Gettime.Ecto.cast_local([:at], opts)
  end

  defp display(changeset, zone, precision \\ :minute) do
    form = %{source: changeset, params: changeset.params}
    Display.new(%{form: form, field: :at}, zone, precision)
  end

  # A browser leaves out seconds that are zero, and posts an offset only if there is a choice.
  defp post(display, edits \\ []) do
    text = String.replace(edits[:text] || display.text, ~r/(T.....):00$/, "\\1")
    offset = edits[:offset] || (display.offsets != [] && display.posted.offset)
    hidden = Map.new(Posted.encode(display.posted))

    %{
      "at" => text,
      "_gettime_at" => if(offset, do: Map.put(hidden, "offset", offset), else: hidden)
    }
  end

  defp saved(changeset) do
    assert changeset.errors == []
    Map.get(changeset.changes, :at, changeset.data.at)
  end

  defp held(utc, :utc_datetime), do: DateTime.truncate(utc, :second)
  defp held(%{microsecond: {n, _}} = utc, :utc_datetime_usec), do: %{utc | microsecond: {n, 6}}
  defp held(utc, :naive_datetime), do: DateTime.to_naive(held(utc, :utc_datetime))
  defp held(utc, :naive_datetime_usec), do: DateTime.to_naive(held(utc, :utc_datetime_usec))

  defp sample do
    near = %{random_near_transition() | microsecond: random_utc().microsecond}
    type = Enum.random(@types)
    {type, %{id: 1, at: held(Gettime.to_datetime!(near, "UTC"), type)}, near.time_zone}
  end

  defp wall(value, zone), do: Gettime.convert!(value, zone, "%FT%R")

  test "an untouched time is no change, through any changes of zone" do
    overlaps =
      Enum.count(1..1000, fn _ ->
        {type, data, zone} = sample()
        precision = Enum.random([:minute, :second])
        first = display(cast(type, data, %{}), zone, precision)

        Enum.reduce([random_zone(), zone, random_zone()], first, fn zone, shown ->
          changeset = cast(type, data, post(shown))
          assert {changeset.changes, changeset.errors} == {%{}, []}
          next = display(changeset, zone, precision)
          assert String.starts_with?(next.text, wall(data.at, zone))
          next
        end)

        first.offsets != []
      end)

    assert overlaps > 100
  end

  test "an edited time is saved as it was displayed, and then stays through a change of zone" do
    outcomes =
      for _ <- 1..2000 do
        {type, data, zone} = sample()
        shown = display(cast(type, data, %{}), zone)
        minutes = Enum.random([-1, 1]) * Enum.random(1..90)
        naive = NaiveDateTime.add(NaiveDateTime.from_iso8601!(shown.text <> ":00"), 60 * minutes)
        typed = Calendar.strftime(naive, "%Y-%m-%dT%H:%M")
        changeset = cast(type, data, post(%{shown | offsets: []}, text: typed))

        case DateTime.from_naive(naive, zone, Gettime.TimeZoneDatabase) do
          {:ok, meant} ->
            assert saved(changeset) == held(Gettime.to_datetime!(meant, "UTC"), type)
            other = random_zone()
            moved = display(changeset, other)
            assert moved.text == wall(meant, other)
            assert saved(cast(type, data, post(moved))) == saved(changeset)
            :ok

          {:ambiguous, first, second} ->
            assert [at: {"occurs twice in %{zone}" <> _, _}] = changeset.errors
            asked = display(changeset, random_zone())
            assert {asked.text, asked.zone} == {typed, Gettime.Zones.canonical!(zone)}

            assert for(
                     offset <- asked.offsets,
                     do: saved(cast(type, data, post(asked, offset: offset)))
                   ) ==
                     for(at <- [first, second], do: held(Gettime.to_datetime!(at, "UTC"), type))

            :ambiguous

          {:gap, _, _} ->
            assert [at: {"does not exist in %{zone}" <> _, keys}] = changeset.errors
            assert keys[:zone] == Gettime.Zones.canonical!(zone)
            :gap
        end
      end

    assert %{ok: ok, ambiguous: ambiguous, gap: gap} = Enum.frequencies(outcomes)
    assert min(ok, min(ambiguous, gap)) > 50
  end

  test "an untouched input keeps what someone else has saved since" do
    shown = display(cast(:utc_datetime, %{id: 1, at: ~U[2024-01-15 14:30:45Z]}, %{}), @york)
    assert cast(:utc_datetime, %{id: 1, at: ~U[2025-01-01 00:00:00Z]}, post(shown)).changes == %{}
  end

  test "a new record's default is saved, though its input was not touched" do
    shown = display(cast(:utc_datetime, %{at: ~U[2024-01-15 14:30:45Z]}, %{}), @york)
    assert saved(cast(:utc_datetime, %{at: nil}, post(shown))) == ~U[2024-01-15 14:30:45Z]
  end

  test "giving a record a zone of its own, or another, keeps the wall clock" do
    for {stored, own} <- [
          {~U[2024-01-15 14:00:00Z], nil},
          {~U[2024-01-15 00:00:00Z], "Asia/Tokyo"}
        ] do
      data = %{id: 1, at: stored, zone: own}
      cast = &cast(:utc_datetime, data, &1, timezone_field: :zone)
      shown = display(cast.(%{}), [own, @york])
      changeset = cast.(Map.put(post(shown), "zone", "Europe/Paris"))
      assert saved(changeset) == ~U[2024-01-15 08:00:00Z]

      shown = display(changeset, ["Europe/Paris", @york])
      assert shown.text == "2024-01-15T09:00"

      assert saved(cast.(Map.put(post(shown), "zone", "Europe/Paris"))) ==
               ~U[2024-01-15 08:00:00Z]
    end
  end

  test "text without the hidden inputs is in the record's zone, or else the given one" do
    at =
      &saved(
        cast(:utc_datetime, %{at: nil, zone: &1}, %{"at" => &2},
          timezone: @york,
          timezone_field: :zone
        )
      )

    assert at.(nil, "2024-01-15 09:00") == ~U[2024-01-15 14:00:00Z]
    assert at.("Asia/Tokyo", "2024-01-15 09:00") == ~U[2024-01-15 00:00:00Z]
    assert at.("Asia/Tokyo", "2024-01-15T09:00:00Z") == ~U[2024-01-15 09:00:00Z]
    assert at.("Asia/Tokyo", ~U[2024-01-15 09:00:00Z]) == ~U[2024-01-15 09:00:00Z]
  end

  test "junk is an error, and can be displayed" do
    data = %{id: 1, at: ~U[2024-01-15 14:30:45Z]}
    good = post(display(cast(:utc_datetime, data, %{}), @york))
    junk = [true, 1.0e300, 5, "12345", ["x"], %{"a" => 1}, <<255>>, String.duplicate("9", 5000)]

    forged =
      for(value <- ["202400-01-15T09:30", "01/02/2024" | junk], do: %{good | "at" => value}) ++
        for(value <- junk, do: %{good | "_gettime_at" => value}) ++
        for key <- ~w(zone instant precision stored own_zone default_zone offset other),
            value <- junk,
            do: put_in(good["_gettime_at"][key], value)

    for params <- forged do
      changeset = cast(:utc_datetime, data, params)
      assert %{valid?: false, errors: [at: _]} = changeset, inspect(params)
      assert changeset.changes == %{}
      assert String.valid?(display(changeset, @york).text)
    end
  end

  test "the template for translators lists every message" do
    pot = File.read!(Application.app_dir(:gettime, "priv/gettext/errors.pot"))
    listed = for [_, message] <- Regex.scan(~r/^msgid "(.+)"$/m, pot), do: message
    assert Enum.sort(listed) == Enum.sort(Message.all() ++ Gettime.Error.Sentences.all())
  end
end
