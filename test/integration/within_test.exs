adapters = [
  {Ecto.Adapters.Postgres, Postgrex, :database, [:iso8601]},
  {Ecto.Adapters.SQLite3, Exqlite, :sqlite, [:iso8601, :text_datetime]},
  {Ecto.Adapters.MyXQL, MyXQL, :mysql, [:iso8601]}
]

for {adapter, driver, tag, datetime_types} <- adapters,
    Code.ensure_loaded?(adapter) and Code.ensure_loaded?(driver) do
  defmodule Module.concat(Gettime.WithinTest, driver) do
    use Gettime.Case

    # The rule: a query returns the rows for which `Interval.contains?/2` holds.

    import Ecto.Query
    import Gettime.Query

    alias Gettime.Interval

    @moduletag tag
    @database tag

    defmodule Repo do
      use Ecto.Repo, otp_app: :gettime, adapter: adapter
    end

    defmodule Row do
      use Ecto.Schema

      schema "within_rows" do
        field(:utc, :utc_datetime)
        field(:utc_usec, :utc_datetime_usec)
        field(:naive, :naive_datetime)
        field(:naive_usec, :naive_datetime_usec)
        field(:day, :date)
      end
    end

    @columns [:utc, :utc_usec, :naive, :naive_usec, :day]
    @zones ["UTC", "America/New_York", "Asia/Tokyo", "+05:30"]

    defp start(datetime_type, db_zone) do
      {app, options} =
        %{
          database: {:postgrex, url: System.get_env("DATABASE_URL")},
          mysql: {:myxql, url: System.get_env("MYSQL_URL")},
          sqlite: {:ecto_sqlite3, database: ":memory:"}
        }[@database]

      for app <- [:ecto_sql, app], do: {:ok, _} = Application.ensure_all_started(app)
      Application.put_env(:ecto_sqlite3, :datetime_type, datetime_type)
      on_exit(fn -> Application.delete_env(:ecto_sqlite3, :datetime_type) end)
      put_config(:default_db_timezone, db_zone)
      start_supervised!({Repo, options ++ [pool_size: 1, log: false]})

      {second, micro, day} =
        %{
          database: {"timestamp(0)", "timestamp", "date"},
          mysql: {"datetime", "datetime(6)", "date"},
          sqlite: {"text", "text", "text"}
        }[@database]

      Repo.query!("""
      CREATE TEMPORARY TABLE within_rows (
        id integer, utc #{second}, utc_usec #{micro}, naive #{second}, naive_usec #{micro}, day #{day}
      )
      """)

      # Every half hour and the moment before it, around the night in which New York's clocks go back.
      times =
        for half_hours <- 0..192, micros <- [-1, 0] do
          DateTime.add(
            ~U[2024-11-01 00:00:00.000000Z],
            half_hours * 1_800_000_000 + micros,
            :microsecond
          )
        end

      sentinels = [~U[0001-01-01 00:00:00.000000Z], ~U[9999-12-31 23:59:59.000000Z]]
      rows = for {at, id} <- Enum.with_index(sentinels ++ times), do: row(id, at)
      Repo.insert_all(Row, rows)
      Repo.all(from(r in Row, order_by: r.id))
    end

    defp row(id, at) do
      whole = DateTime.truncate(at, :second)
      [naive, naive_usec] = Enum.map([whole, at], &DateTime.to_naive/1)
      day = DateTime.to_date(at)
      %{id: id, utc: whole, utc_usec: at, naive: naive, naive_usec: naive_usec, day: day}
    end

    defp periods do
      for zone <- @zones,
          period <- [
            Interval.of!(~D[2024-11-02], :day, timezone: zone),
            Interval.of!(~D[2024-11-03], :day, timezone: zone),
            Interval.new!(~U[2024-11-01 16:30:00Z], ~U[2024-11-03 06:30:00Z], timezone: zone),
            Interval.new!(~U[2024-11-03 05:30:00Z], ~U[2024-11-03 06:15:00Z], timezone: zone),
            Interval.parse!("past 7000 years", now: ~U[2024-11-02 12:00:00Z], timezone: zone),
            Interval.new!(~U[2024-11-03 00:00:00Z], ~U[9999-12-30 12:00:00Z], timezone: zone)
          ],
          do: period
    end

    defp ids(source, where),
      do: Repo.all(from(r in source, where: ^where, order_by: r.id, select: r.id))

    defp inside(rows, column, period),
      do: for(row <- rows, inside?(Map.fetch!(row, column), period), do: row.id)

    # The last second of 9999 has no instant in a zone west of UTC.
    defp inside?(%{year: 9999}, _period), do: false
    defp inside?(value, period), do: Interval.contains?(period, value)

    for datetime_type <- datetime_types, db_zone <- ["UTC", "America/New_York", "Asia/Tokyo"] do
      describe "with #{datetime_type} and the database zone #{db_zone}" do
        setup do: %{rows: start(unquote(datetime_type), unquote(db_zone))}

        test "within heeds a field's type", %{rows: rows} do
          fractions = Interval.new!(~U[2024-11-02 03:59:59.5Z], ~U[2024-11-02 05:00:00.5Z])

          repeated = Interval.new!(~U[2024-11-03 05:30:00Z], ~U[2024-11-03 06:15:20Z])

          for period <- [fractions, repeated | periods()], column <- @columns do
            found = ids(Row, dynamic([r], within(field(r, ^column), ^period)))
            assert {column, period, found} == {column, period, inside(rows, column, period)}
          end
        end

        test "within serves an update", %{rows: rows} do
          period = Interval.of!(~D[2024-11-03], :day, timezone: "Asia/Tokyo")

          for column <- @columns do
            query = from(r in Row, where: within(field(r, ^column), ^period))
            {count, _} = Repo.update_all(query, inc: [id: 1000])
            assert count == length(inside(rows, column, period))
          end
        end

        test "within takes a type without a schema", %{rows: rows} do
          for period <- periods(),
              {column, where} <- [
                utc: dynamic([r], within(type(r.utc, :utc_datetime), ^period)),
                naive: dynamic([r], within(type(r.naive, :naive_datetime), ^period)),
                day: dynamic([r], within(type(r.day, :date), ^period))
              ] do
            assert {column, period, ids("within_rows", where)} ==
                     {column, period, inside(rows, column, period)}
          end
        end

        untyped =
          cond do
            tag == :database and db_zone == "UTC" -> @columns -- [:day]
            tag == :database -> []
            db_zone == "UTC" -> @columns
            true -> [:naive, :naive_usec, :day]
          end

        if untyped == [] do
          test "within raises for a column whose zone it cannot know" do
            assert_raise DBConnection.EncodeError, fn ->
              ids("within_rows", dynamic([r], within(r.naive, ^hd(periods()))))
            end
          end
        else
          test "within takes a column of no known type", %{rows: rows} do
            for period <- periods(), column <- unquote(untyped) do
              found = ids("within_rows", dynamic([r], within(field(r, ^column), ^period)))
              assert {column, period, found} == {column, period, inside(rows, column, period)}
            end
          end
        end

        if tag == :database do
          test "bucket agrees with within", %{rows: rows} do
            for zone <- @zones, column <- @columns, step <- [[days: 1], [minutes: 20]] do
              period = Interval.parse!("Nov 2 - 3, 2024", timezone: zone)

              counts =
                Repo.all(
                  from(r in Row,
                    where: within(field(r, ^column), ^period),
                    group_by: selected_as(:piece),
                    select:
                      {selected_as(bucket(field(r, ^column), ^period, ^step), :piece), count()}
                  )
                )

              expected =
                for piece <- Interval.split(period, step),
                    do: {piece, length(inside(rows, column, piece))}

              assert Interval.fill(counts, period, step, default: 0) == expected,
                     inspect({zone, column, step})
            end
          end
        end
      end
    end
  end
end
