if Code.ensure_loaded?(Ecto.Adapters.Postgres) do
  defmodule Gettime.QueryTest do
    use Gettime.Case

    import Ecto.Query
    import Gettime.Query

    alias Gettime.Interval

    @moduletag :database
    @york "America/New_York"

    defmodule Repo do
      use Ecto.Repo, otp_app: :gettime, adapter: Ecto.Adapters.Postgres
    end

    defmodule Row do
      use Ecto.Schema

      schema "times" do
        field(:at, :utc_datetime)
        field(:naive, :naive_datetime, source: :plain)
        field(:zoned, :utc_datetime_usec)
      end
    end

    # A second before the day of 25 hours in New York, its first and last, and the one after.
    @times [
      ~U[2024-11-03 03:59:59Z],
      ~U[2024-11-03 04:00:00Z],
      ~U[2024-11-04 04:59:59Z],
      ~U[2024-11-04 05:00:00Z]
    ]

    setup do
      for app <- [:ecto_sql, :postgrex], do: {:ok, _} = Application.ensure_all_started(app)
      start_supervised!({Repo, url: System.fetch_env!("DATABASE_URL"), pool_size: 1, log: false})
      Repo.query!("SET TIME ZONE 'Asia/Tokyo'")

      Repo.query!("""
      CREATE TEMPORARY TABLE times (
        id serial, at timestamp(0), plain timestamp(0), zoned timestamptz, moved timestamp
      )
      """)

      Gettime.put_timezone(@york)
      Repo.insert_all("times", for(at <- @times, do: %{at: at, plain: at, zoned: at}))
      %{day: Interval.of!(~D[2024-11-03], :day)}
    end

    defp ids(source, where),
      do: Repo.all(from(r in source, where: ^where, order_by: r.id, select: r.id))

    test "within takes any column or expression, with or without a schema", %{day: day} do
      for source <- [Row, "times"],
          where <- [
            dynamic([r], within(r.at, ^day)),
            dynamic([r], within(r.zoned, ^day)),
            dynamic([r], within(fragment("plain"), ^day)),
            dynamic([r], within(coalesce(fragment("moved"), r.at), ^day)),
            dynamic([r], within(r.at, ^Interval.in_zone(day, "+05:30")))
          ],
          do: assert(ids(source, where) == [2, 3], inspect({source, where}))

      assert ids(Row, dynamic([r], within(r.naive, ^day))) == [2, 3]
      assert ids(Row, dynamic([r], not within(r.at, ^day))) == [1, 4]
    end

    test "within keeps the microseconds of an end beside a column of seconds" do
      period = Interval.new!(~U[2024-11-03 03:59:59.5Z], ~U[2024-11-04 04:59:59.5Z])
      assert ids(Row, dynamic([r], within(r.at, ^period))) == [2, 3]
    end

    test "bucket counts as group does, in either kind of column and any zone" do
      times =
        for n <- 0..400,
            do:
              DateTime.add(
                Enum.random([~U[2024-03-08 00:00:00Z], ~U[2024-11-01 00:00:00Z]]),
                n * 900
              )

      Repo.insert_all("times", for(at <- times, do: %{at: at, zoned: at}))

      for zone <- [@york, "+05:30"],
          text <- ["March 9 - 11, 2024", "Nov 2 - 4, 2024"],
          column <- [:at, :zoned],
          {step, opts} <- [{[days: 1], []}, {[hours: 5], []}, {[weeks: 1], align: true}] do
        period = Interval.parse!(text, timezone: zone)

        counts =
          Repo.all(
            from(r in "times",
              where: within(field(r, ^column), ^period),
              group_by: selected_as(:piece),
              select:
                {selected_as(bucket(field(r, ^column), ^period, ^step, ^opts), :piece), count()}
            )
          )

        groups =
          for {piece, rows} <- Interval.group!(@times ++ times, period, step, opts),
              do: {piece, length(rows)}

        assert Interval.fill(counts, period, step, [default: 0] ++ opts) == groups
      end
    end

    test "bucket takes a schema's field and a step as written", %{day: day} do
      assert Repo.all(from(r in Row, order_by: r.id, select: bucket(r.at, ^day, hours: 12))) == [
               -1,
               0,
               2,
               3
             ]

      assert Repo.all(
               from(r in Row,
                 order_by: r.id,
                 select: bucket(r.naive, ^day, hours: 12, align: true)
               )
             ) == [-1, 0, 1, 2]
    end

    test "within can use an index", %{day: day} do
      Repo.query!("CREATE INDEX ON times (at)")
      Repo.query!("SET enable_seqscan = off")
      plan = Repo.explain(:all, from(r in Row, where: within(r.at, ^day)))
      assert plan =~ ~r/Index Cond: \(\(at >= .* AND \(at <= /
    end

    test "a schedule is stored as text, and its JSON parses again" do
      schedule = Gettime.Schedule.new!(~D[2024-01-01], on: [:monday], timezone: "+05:30")

      assert Repo.one(from(r in Row, limit: 1, select: type(^schedule, Gettime.Ecto.Schedule))) ==
               schedule

      assert schedule |> Jason.encode!() |> Jason.decode!() |> Gettime.Schedule.parse!() ==
               schedule
    end

    test "a loaded value is the same in any process, and is copied unchanged" do
      row = Repo.get!(Row, 2)
      assert Task.await(Task.async(fn -> Repo.get!(Row, 2) end)) == row
      Repo.insert_all("times", [%{at: DateTime.add(row.at, 60)}])

      assert Repo.query!("SELECT at::text FROM times WHERE id = 5").rows == [
               ["2024-11-03 04:01:00"]
             ]
    end
  end
end
