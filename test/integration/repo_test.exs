if Code.ensure_loaded?(Ecto.Adapters.Postgres) do
  defmodule Gettime.RepoTest do
    use Gettime.Case

    @moduletag :database

    defmodule Repo do
      use Ecto.Repo, otp_app: :gettime, adapter: Ecto.Adapters.Postgres
    end

    defmodule Slot do
      use Ecto.Schema

      @primary_key false
      embedded_schema do
        field(:local, :utc_datetime_usec)
        field(:utc, :utc_datetime)
      end
    end

    defmodule Row do
      use Ecto.Schema

      schema "rows" do
        field(:local, :utc_datetime)
        field(:utc, :utc_datetime)
        embeds_one(:slot, Slot)
        timestamps(type: :utc_datetime)
      end
    end

    @at ~U[2024-11-03 06:30:45Z]

    setup do
      {:ok, _} = Application.ensure_all_started(:ecto_sql)
      {:ok, _} = Application.ensure_all_started(:postgrex)
      start_supervised!({Repo, url: System.fetch_env!("DATABASE_URL"), pool_size: 1, log: false})

      Repo.query!("""
      CREATE TEMPORARY TABLE rows (
        id serial, local timestamp(0), utc timestamp(0), slot jsonb,
        inserted_at timestamp(0), updated_at timestamp(0)
      )
      """)

      # As the timestamp types of 0.2.0 to 0.4.0 wrote it.
      Repo.query!("""
      INSERT INTO rows VALUES (
        1, '2024-11-03 06:30:45', '2024-11-03 06:30:45',
        '{"local": "2024-11-03T06:30:45.000120Z", "utc": "2024-11-03T06:30:45Z"}',
        '2024-11-03 06:30:45', '2024-11-03 06:30:45'
      )
      """)

      :ok
    end

    test "PostgreSQL parses a duration's text" do
      for amounts <- [
            [days: -1],
            [weeks: 1, days: 2, hours: -3],
            [seconds: -1, microseconds: -500_000]
          ] do
        text = Gettime.Duration.to_iso8601!(amounts)

        %{rows: [[seconds]]} =
          Repo.query!("SELECT extract(epoch FROM $1::text::interval)::float8", [text])

        assert seconds == Gettime.Duration.total(amounts, :second)
      end
    end

    test "the columns and JSON of LocalDateTime and UTCDateTime load as :utc_datetime" do
      Gettime.put_timezone("Asia/Tokyo")
      row = Repo.get!(Row, 1)
      assert [row.local, row.utc, row.inserted_at, row.updated_at] == [@at, @at, @at, @at]
      assert row.slot == %Slot{local: ~U[2024-11-03 06:30:45.000120Z], utc: @at}
    end

    test "PostgreSQL and Gettime agree on a stored zone" do
      for zone <- ["+05:30", "-03:00", "+05:30:15", "Asia/Tokyo", "UTC"] do
        {:ok, stored} = Gettime.Ecto.TimeZone.dump(zone)
        assert Gettime.Ecto.TimeZone.load(stored) == {:ok, zone}
        sql = "SELECT ($1::timestamptz AT TIME ZONE $2::text)::text"
        assert Repo.query!(sql, [@at, stored]).rows == [[Gettime.convert!(@at, zone, "%F %T")]]
      end
    end
  end
end
