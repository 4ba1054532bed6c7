if Code.ensure_loaded?(Ecto.Adapters.Postgres) do
  defmodule Gettime.RangeTest do
    use Gettime.Case

    import Ecto.Query
    import Gettime.Query

    alias Ecto.Changeset
    alias Gettime.{Dates, Duration, Interval}

    @moduletag :database

    defmodule Repo do
      use Ecto.Repo, otp_app: :gettime, adapter: Ecto.Adapters.Postgres
    end

    defmodule Booking do
      use Ecto.Schema

      schema "ranges" do
        field(:during, Gettime.Ecto.Interval)
      end
    end

    setup do
      for app <- [:ecto_sql, :postgrex], do: {:ok, _} = Application.ensure_all_started(app)
      start_supervised!({Repo, url: System.fetch_env!("DATABASE_URL"), pool_size: 1, log: false})
      Repo.query!("SET TIME ZONE 'Asia/Tokyo'")
      Repo.query!("CREATE TEMPORARY TABLE ranges (id serial, during tstzrange)")
      :ok
    end

    # Half hours from the midnight before New York's clocks fall back.
    defp period(from, until) do
      [from, until] =
        for it <- [from, until], do: DateTime.add(~U[2024-11-03 04:00:00Z], 1800 * it)

      Interval.new!(from, until, timezone: "America/New_York")
    end

    defp cast(during), do: Changeset.cast(%Booking{}, %{during: during}, [:during])

    defp stored(range) do
      %{rows: [[id]]} =
        Repo.query!("INSERT INTO ranges (during) VALUES ($1::text::tstzrange) RETURNING id", [
          range
        ])

      Repo.get!(Booking, id).during
    end

    test "an interval loads as the same instants, in UTC" do
      %{id: id} = Repo.insert!(cast(period(3, 5)))
      booking = Repo.get!(Booking, id)

      assert booking.during == %Interval{
               from: ~U[2024-11-03 05:30:00Z],
               until: ~U[2024-11-03 06:30:00Z]
             }

      assert Changeset.cast(booking, %{during: period(3, 5)}, [:during]).changes == %{}
    end

    test "overlaps finds the rows of Interval.overlaps?, by a GiST index" do
      random = fn least -> Enum.random(0..20) |> then(&period(&1, &1 + Enum.random(least..4))) end
      rows = for _ <- 1..40, do: Repo.insert!(%Booking{during: random.(1)})
      Repo.query!("CREATE INDEX by_range ON ranges USING gist (during)")
      Repo.query!("SET enable_seqscan = off")

      for _ <- 1..40, period = random.(0), source <- [Booking, "ranges"] do
        query = from(b in source, where: overlaps(b.during, ^period), select: b.id)

        assert Enum.sort(Repo.all(query)) ==
                 for(row <- rows, Interval.overlaps?(row.during, period), do: row.id)
      end

      assert Repo.explain(:all, from(b in Booking, where: overlaps(b.during, ^period(1, 2)))) =~
               "by_range"
    end

    test "an exclusion constraint stops a double booking, and not the next one" do
      Repo.query!(
        "ALTER TABLE ranges ADD CONSTRAINT no_overlap EXCLUDE USING gist (during WITH &&)"
      )

      book =
        &(&1
          |> cast()
          |> Changeset.exclusion_constraint(:during, name: :no_overlap)
          |> Repo.insert())

      assert {:ok, _} = book.(period(2, 4))
      assert {:ok, _} = book.(period(4, 6))

      assert {:error, %{errors: [during: {_, [{:constraint, :exclusion} | _]}]}} =
               book.(period(3, 5))
    end

    # Postgrex raises for infinity itself, and logs the connection that it drops.
    @tag :capture_log
    test "other programs' ranges load as the same instants or raise" do
      assert stored("(2024-01-01 10:00Z,2024-01-01 11:00Z]") ==
               %Interval{
                 from: ~U[2024-01-01 10:00:00.000001Z],
                 until: ~U[2024-01-01 11:00:00.000001Z]
               }

      point = stored("[2024-01-01 10:00Z,2024-01-01 10:00Z]")
      assert DateTime.diff(point.until, point.from, :microsecond) == 1
      assert stored(nil) == nil

      for {range, message} <- [
            {"empty", ~r/cannot load.*:empty/s},
            {"[2024-01-01 10:00Z,)", ~r/cannot load.*:unbound/s},
            {"(,2024-01-01 10:00Z)", ~r/cannot load.*:unbound/s},
            {"[2024-01-01 10:00Z,9999-12-31 23:59:59.999999Z]", ~r/cannot load/},
            {"[2024-01-01 10:00Z,infinity)", ~r/infinity/}
          ] do
        assert_raise ArgumentError, message, fn -> stored(range) end
      end

      stop_supervised!(Repo)
    end

    test "a cast takes only what has a length and one meaning" do
      for text <- [to_string(period(3, 5)), "2024-11-03T05:30Z/PT1H"],
          do: assert(Gettime.Ecto.Interval.equal?(cast(text).changes.during, period(3, 5)))

      for {value, message} <- [
            {period(3, 3), "must end after it starts"},
            {"2024-11-03T05:30/PT1H", "needs a known time zone"},
            {"last 2 hours", "needs a known time zone"},
            {"soon", "is invalid"},
            {5, "is invalid"}
          ] do
        assert [during: {^message, _}] = cast(value).errors
      end

      assert_raise Ecto.ChangeError, fn -> Repo.insert!(%Booking{during: period(3, 3)}) end
    end

    test "an embed keeps the instants" do
      {:ok, dumped} = Ecto.Type.embedded_dump(Gettime.Ecto.Interval, period(3, 5), :json)
      json = dumped |> Jason.encode!() |> Jason.decode!()
      {:ok, loaded} = Ecto.Type.embedded_load(Gettime.Ecto.Interval, json, :json)
      assert Gettime.Ecto.Interval.equal?(loaded, period(3, 5))
    end

    test "PostgreSQL's interval is a duration" do
      for text <- ["14 months 3 days 26:05:06.5", "-1 day -00:00:01.25", "1 month -2 days 00:30"] do
        sql = "SELECT $1::text::interval, timestamp '2024-01-31 12:00' + $1::text::interval"
        %{rows: [[%Postgrex.Interval{} = interval, moved]]} = Repo.query!(sql, [text])
        assert NaiveDateTime.compare(Dates.shift(~N[2024-01-31 12:00:00], interval), moved) == :eq

        assert Repo.query!("SELECT $1::text::interval", [Duration.to_iso8601!(interval)]).rows ==
                 [[interval]]
      end

      hours = %Postgrex.Interval{secs: 9000}
      assert Duration.format!(hours) == "2 hours, 30 minutes"
      assert Duration.total(hours, :hour) == 2.5
      assert Enum.count(Interval.split(period(0, 10), hours)) == 2
      assert Interval.shift(period(0, 1), hours) == period(5, 6)
    end
  end
end
