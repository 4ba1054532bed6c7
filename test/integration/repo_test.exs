if Code.ensure_loaded?(Ecto.Adapters.Postgres) do
  defmodule Gettime.RepoTest do
    use Gettime.Case

    import Ecto.Query

    alias Gettime.Ecto.{LocalDateTime, UTCDateTime}

    @moduletag :database

    defmodule Repo do
      use Ecto.Repo, otp_app: :gettime, adapter: Ecto.Adapters.Postgres
    end

    defmodule Slot do
      use Ecto.Schema

      @primary_key false
      embedded_schema do
        field(:local, LocalDateTime, precision: :microsecond)
        field(:utc, UTCDateTime)
      end

      def changeset(slot, params),
        do: slot |> Ecto.Changeset.cast(params, []) |> Gettime.Ecto.cast_local([:local, :utc])
    end

    defmodule Row do
      use Ecto.Schema

      schema "rows" do
        field(:local, LocalDateTime)
        field(:utc, UTCDateTime)
        embeds_one(:slot, Slot, on_replace: :update)
        timestamps(type: LocalDateTime, updated_at: false)
        timestamps(type: UTCDateTime, inserted_at: false)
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

      Gettime.put_timezone("America/New_York")
      local = Gettime.to_datetime!(@at)
      %{row: Repo.insert!(%Row{local: local, utc: @at, slot: %Slot{local: local, utc: @at}})}
    end

    defp column(name), do: hd(hd(Repo.query!("SELECT #{name} FROM rows").rows))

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

    test "timestamps are of either type, and load as they were made", %{row: row} do
      assert {row.inserted_at.time_zone, row.updated_at.time_zone} ==
               {"America/New_York", "Etc/UTC"}

      assert Map.take(Repo.reload!(row), [:inserted_at, :updated_at]) ==
               Map.take(row, [:inserted_at, :updated_at])
    end

    test "columns and JSON hold UTC, and load in the reader's zone", %{row: row} do
      assert {column("local::text"), column("utc::text")} ==
               {"2024-11-03 06:30:45", "2024-11-03 06:30:45"}

      assert column("slot") == %{
               "local" => "2024-11-03T06:30:45.000000Z",
               "utc" => "2024-11-03T06:30:45Z"
             }

      Gettime.put_timezone("Asia/Tokyo")
      row = Repo.reload!(row)
      assert {iso(row.local), row.utc, row.slot.utc} == {"2024-11-03T15:30:45+09:00", @at, @at}
      assert iso(row.slot.local) == "2024-11-03T15:30:45.000000+09:00"
    end

    test "a form for an embed changes only what was edited", %{row: row} do
      params = %{"slot" => %{"local" => "2024-11-03T01:30", "utc" => "2024-07-01T09:00"}}
      row |> Ecto.Changeset.cast(params, []) |> Ecto.Changeset.cast_embed(:slot) |> Repo.update!()

      assert column("slot") == %{
               "local" => "2024-11-03T06:30:45.000000Z",
               "utc" => "2024-07-01T13:00:00Z"
             }
    end

    test "a query parameter is an instant in any zone, or text in the reader's" do
      for name <- [:local, :utc] do
        for at <- [@at, Gettime.to_datetime!(@at, "Asia/Tokyo"), DateTime.to_naive(@at)] do
          assert Repo.exists?(from(r in Row, where: field(r, ^name) == ^at))
          assert Repo.exists?(from(r in Row, where: field(r, ^name) in ^[at]))
        end

        assert Repo.exists?(from(r in Row, where: field(r, ^name) < ^"2024-11-03 02:00"))
        refute Repo.exists?(from(r in Row, where: field(r, ^name) < ^"2024-11-03 00:59"))

        assert Repo.exists?(
                 from(r in Row, where: field(r, ^name) > datetime_add(^@at, -1, "hour"))
               )

        assert Repo.exists?(
                 from(r in Row, where: datetime_add(field(r, ^name), 1, "hour") > ^@at)
               )
      end

      Repo.update_all(Row, set: [local: at("2024-07-01 09:00", "Asia/Tokyo")])
      assert column("local::text") == "2024-07-01 00:00:00"
    end

    test "PostgreSQL reverses an offset that is text, as the manual warns" do
      noon = "timestamptz '2024-01-15 12:00Z' AT TIME ZONE"
      assert column("(#{noon} '+05:30')::text") == "2024-01-15 06:30:00"
      assert column("(#{noon} '+05:30'::interval)::text") == "2024-01-15 17:30:00"
    end
  end
end
