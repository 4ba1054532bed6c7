defmodule Gettime.FormsTest do
  use Gettime.Case, async: true

  # The rule: saving a form changes no time that the person did not edit. A map stands in for the
  # changeset, so that this runs with no framework.

  alias Gettime.Ecto.{Input, LocalDateTime, PageZones, TimeZone, UTCDateTime}

  @york "America/New_York"

  defp field(type \\ LocalDateTime, opts \\ []), do: {type, type.init(opts)}

  defp load({type, params}, utc) do
    {:ok, value} = type.load(utc, nil, params)
    value
  end

  defp cast(field, data, params, opts \\ []) do
    changes = for {"zone", zone} <- params, zone != data[:zone], into: %{}, do: {:zone, zone}
    types = %{at: {:parameterized, field}, zone: TimeZone}
    changeset = %{data: data, types: types, params: params, changes: changes, errors: []}
    Gettime.Ecto.cast_local(Map.put(changeset, :valid?, true), [:at], opts)
  end

  # What the generated input holds: the change, or else the param, or else the data.
  defp stock(changeset) do
    case changeset.changes[:at] || changeset.params["at"] || changeset.data.at do
      %DateTime{} = value -> Calendar.strftime(value, "%Y-%m-%dT%H:%M")
      text -> text
    end
  end

  defp saved({type, params}, changeset) do
    assert changeset.errors == []
    {:ok, utc} = type.dump(Map.get(changeset.changes, :at, changeset.data.at), nil, params)
    utc
  end

  defp switch(zone) do
    Gettime.put_timezone(zone)
    PageZones.add(zone)
  end

  defp open(zone, before \\ []) do
    Gettime.put_timezone(zone)
    PageZones.start(zone, before)
  end

  # Most are near a transition of the zone, and many of those in an overlap.
  defp sample(type) do
    near = random_near_transition()
    at = if :rand.uniform(4) == 1, do: random_utc(), else: near
    field = field(type, precision: Enum.random([:second, :microsecond]))
    {:ok, utc} = type.dump(%{at | microsecond: random_utc().microsecond}, nil, elem(field, 1))
    {field, utc, near.time_zone}
  end

  defp overlap?(utc, zone) do
    wall = Gettime.convert!(utc, zone, "%FT%T")
    match?({:error, _}, Gettime.to_utc(wall, zone, disambiguate: :reject))
  end

  describe "an untouched time" do
    test "survives the generated input, through switches of zone and reconnects" do
      overlaps =
        Enum.count(1..2000, fn _ ->
          {field, utc, zone} = sample(LocalDateTime)
          open(zone)

          # A row may come from another process, and so in any zone.
          loaded_in = Enum.random([zone, zone, "UTC", "+03:07"])
          data = %{at: Gettime.with_timezone(loaded_in, fn -> load(field, utc) end)}
          form = cast(field, data, %{})
          assert stock(form) == Gettime.convert!(utc, zone, "%FT%R")

          Enum.reduce(1..4, {data, form}, fn _, {data, form} ->
            step = Enum.random([:change, :switch, :reconnect])
            if step == :switch, do: switch(random_zone() |> not_in(loaded_in))
            if step == :reconnect, do: open(random_zone(), PageZones.get().all)
            data = if step == :reconnect, do: %{at: load(field, utc)}, else: data
            form = cast(field, data, %{"at" => stock(form)})
            assert {saved(field, form), form.changes} == {utc, %{}}
            {data, form}
          end)

          overlap?(utc, zone)
        end)

      assert overlaps > 200
    end

    test "survives datetime_input under either type, with or without cast_local" do
      for _ <- 1..2000 do
        {{type, params} = field, utc, zone} = sample(Enum.random([LocalDateTime, UTCDateTime]))
        param = Input.showing([load(field, utc)], zone, Enum.random([:minute, :second]))

        # A browser leaves out seconds that are zero.
        param = Map.update!(param, "local", &String.replace(&1, ~r/(T.....):00$/, "\\1"))
        Gettime.put_timezone(random_zone())
        {:ok, value} = type.cast(param, params)
        assert type.dump(value, nil, params) == {:ok, utc}
        assert cast(field, %{at: load(field, utc)}, %{"at" => param}).changes == %{}
      end
    end

    test "survives in its record's own zone, a select and a text input" do
      for _ <- 1..1000 do
        {field, utc, zone} = sample(LocalDateTime)
        open(random_zone())
        data = %{at: load(field, utc), zone: zone}
        form = cast(field, data, %{}, timezone_field: :zone)
        assert stock(form) == Gettime.convert!(utc, zone, "%FT%R")

        local = form.data.at
        select = Map.new(~w(year month day hour minute)a, &{"#{&1}", "#{Map.get(local, &1)}"})
        input = Input.showing([local], Enum.random([zone, random_zone()]), :minute)

        for param <- [stock(form), select, DateTime.to_iso8601(local), input] do
          params = %{"at" => param, "zone" => Enum.random([zone, nil])}
          assert saved(field, cast(field, data, params, timezone_field: :zone)) == utc
        end
      end
    end

    test "is shown in the reader's zone where code put it in the changeset" do
      open(@york)
      form = %{cast(field(), %{at: nil}, %{}) | changes: %{at: ~U[2024-01-15 14:30:00Z]}}
      assert stock(Gettime.Ecto.cast_local(form, :at)) == "2024-01-15T09:30"
    end
  end

  defp not_in(zone, other), do: if(Gettime.Zones.canonical!(zone) == other, do: @york, else: zone)

  describe "an edited time" do
    test "is read in the reader's zone, and then stays where it is" do
      for _ <- 1..2000 do
        {field, utc, zone} = sample(LocalDateTime)
        open(zone)
        data = %{at: load(field, utc)}
        wall = utc |> Gettime.to_datetime!(zone) |> DateTime.to_naive()
        wall = NaiveDateTime.add(wall, 60 * Enum.random([-1, 1]) * Enum.random(1..720))
        typed = Calendar.strftime(wall, "%Y-%m-%dT%H:%M")
        input = %{Input.showing([utc], zone, :minute) | "local" => typed}

        for param <- [typed, input], form = cast(field, data, %{"at" => param}) do
          case Gettime.to_utc(typed, zone, disambiguate: :reject) do
            {:ok, meant} ->
              assert DateTime.compare(saved(field, form), meant) == :eq
              assert stock(form) == typed

            {:error, {_, reason}} ->
              assert %{valid?: false, errors: [at: {_, keys}]} = form
              assert keys[:reason] == reason
          end
        end
      end
    end

    test "may be the wall clock of an earlier zone, in a row that was loaded since" do
      open(@york)
      switch("Europe/Berlin")
      data = %{at: load(field(), ~U[2024-01-15 14:30:00Z])}
      form = cast(field(), data, %{"at" => "2024-01-15T09:30"})
      assert saved(field(), form) == ~U[2024-01-15 08:30:00Z]
    end

    test "may be its seconds alone, or blank" do
      open(@york)
      data = %{at: load(field(), ~U[2024-01-15 14:30:45Z])}
      input = Input.showing([data.at], @york, :second)

      for param <- ["2024-01-15T09:30:00", %{input | "local" => "2024-01-15T09:30"}],
          do:
            assert(
              saved(field(), cast(field(), data, %{"at" => param})) == ~U[2024-01-15 14:30:00Z]
            )

      for param <- ["", " ", nil, %{input | "local" => ""}],
          do: assert(cast(field(), data, %{"at" => param}).changes == %{at: nil})
    end

    test "is read in its record's own zone, whose change keeps the wall clock" do
      open(@york)

      for type <- [LocalDateTime, UTCDateTime],
          {stored, own, shown_in} <- [
            {nil, nil, @york},
            {~U[2024-07-01 13:00:00Z], nil, @york},
            {~U[2024-07-01 07:00:00Z], "Europe/Paris", "Europe/Paris"}
          ],
          known = [at("2024-07-01 09:00", shown_in)],
          param <- ["2024-07-01T09:00", Input.showing(known, shown_in, :minute)] do
        data = %{at: load(field(type), stored), zone: own}
        params = %{"at" => param, "zone" => "Asia/Tokyo"}
        form = cast(field(type), data, params, timezone_field: :zone)
        assert saved(field(type), form) == ~U[2024-07-01 00:00:00Z]
      end
    end

    test "is an error beside an unknown zone, or in a forged input" do
      params = %{"at" => "2024-07-01T09:00", "zone" => "Mars"}

      assert [at: {"needs a known time zone", _}] =
               cast(field(), %{at: nil}, params, timezone_field: :zone).errors

      past_the_end = %{
        "local" => "2024-07-01T09:00",
        "shown" => "UTC minute 9999-12-31T23:59:59-23:00"
      }

      assert saved(field(), cast(field(), %{at: nil}, %{"at" => past_the_end})) ==
               ~U[2024-07-01 09:00:00Z]

      for shown <- ["Mars minute", "UTC", "UTC day", <<255>>, ["UTC minute"], nil] do
        params = %{"at" => %{"local" => "2024-07-01T09:00", "shown" => shown}}
        assert [at: {"is not a date and time", _}] = cast(field(), %{at: nil}, params).errors
      end
    end
  end

  test "a field of another type, or an unknown option, raises" do
    assert_raise ArgumentError, ~r/must be a field of type/, fn -> cast({Date, []}, %{}, %{}) end
    assert_raise ArgumentError, fn -> cast(field(), %{}, %{}, timezone_field: :absent) end
    assert_raise ArgumentError, fn -> cast(field(), %{}, %{}, zone: :zone) end
  end
end
