Code.require_file("browser_helper.exs", __DIR__)

defmodule Gettime.ReportTest do
  use Gettime.Case

  import Gettime.Browser, only: [empty_table: 0]

  alias Events.{Repo, Report}

  @moduletag :database
  @moduletag :capture_log
  @compile {:no_warn_undefined, [Events, Repo, Report]}

  @changes [
    {"America/New_York", ~D[2024-03-10]},
    {"America/New_York", ~D[2024-11-03]},
    {"Europe/Berlin", ~D[2023-10-29]},
    {"Australia/Lord_Howe", ~D[2023-10-01]},
    {"America/Sao_Paulo", ~D[2017-10-15]},
    {"America/Sao_Paulo", ~D[2018-02-17]}
  ]

  setup_all do
    Code.require_file("examples/events/app.exs")
    url = System.fetch_env!("DATABASE_URL")
    start_supervised!(%{id: Events, start: {Events, :start_link, [url, 0]}})
    :ok
  end

  setup do: empty_table()

  test "the chart's counts are PostgreSQL's own across clock changes" do
    :rand.seed(:exsss, 35)
    # PostgreSQL's weeks start on Monday.
    Gettime.put_locale("en-GB")

    units =
      for {zone, day} <- @changes, reach <- [0, 3, 15, 100, 500, 1500, 5000] do
        empty_table()
        Gettime.put_timezone(zone)
        insert_around(day, reach)

        [first, last] =
          for sign <- [-1, 1], do: Date.add(day, sign * Enum.random(div(reach, 2)..reach))

        {:ok, %{step: [{unit, 1}]} = report} = Report.build("#{first}..#{last}")

        # PostgreSQL starts an hour that lost its first half before the change, so days are compared.
        by = if zone == "Australia/Lord_Howe" and unit == :hours, do: :days, else: unit
        bars = if by == unit, do: report.bars, else: [{report.period, report.total}]
        counts = for {piece, count} <- bars, count > 0, do: {piece.from, count}
        expected = counts(zone, by, first, last)

        assert expected != []
        assert {zone, first, last, truncate(counts, zone, by)} == {zone, first, last, expected}
        assert report.total == expected |> Enum.map(&elem(&1, 1)) |> Enum.sum()
        unit
      end

    assert Enum.sort(Enum.uniq(units)) == ~w(days hours months quarters weeks years)a
  end

  test "a period is whole days, and is compared with the same part of the one before" do
    Gettime.put_timezone("America/New_York")
    Gettime.Test.freeze(~U[2024-03-15 16:00:00Z])

    insert(
      ~w(02-01T04:59:59 02-01T05:00:00 02-15T16:59:59 02-15T17:00:00 03-09T04:59:59 03-09T05:00:00 03-16T03:59:59)
      |> Enum.map(&NaiveDateTime.from_iso8601!("2024-" <> &1))
    )

    assert {:ok, %{total: 2, earlier_total: 2}} = Report.build("month to date")
    assert {:ok, %{bars: bars, earlier_total: 1}} = Report.build("last 7 days")
    assert Enum.map(bars, &elem(&1, 1)) == [1, 0, 0, 0, 0, 0, 1]
  end

  test "any param gives a report of at most 40 bars, or a sentence" do
    for zone <- ~w(UTC America/New_York Pacific/Kiritimati) do
      Gettime.put_timezone(zone)

      for text <- [
            "now to now",
            "0001-01-01/5000-01-01",
            "5100-01-01/9999-12-30",
            "last 3000 years"
          ] do
        assert {:ok, %{bars: bars}} = Report.build(text)
        assert length(bars) <= 40
      end

      for param <-
            [
              nil,
              5,
              ["today"],
              %{"a" => "b"},
              "",
              <<255>>,
              "\0",
              "soon",
              "-9999-01-01/9999-12-30"
            ] ++
              ["last 99999999999999999999 days", String.duplicate("today ", 100_000)] do
        assert {:error, message} = Report.build(param)
        assert message in Gettime.Error.Sentences.all()
      end
    end
  end

  test "the manual's recipe is the example's code" do
    [_, recipe] = Regex.run(~r/```elixir\n(def build.*?)```/s, File.read!("docs/intervals.md"))
    words = &Enum.join(String.split(&1), " ")
    assert words.(File.read!("examples/events/report.exs")) =~ words.(recipe)
  end

  # Half of the rows are on a half hour near the change, or a second before one.
  defp insert_around(day, reach) do
    noon = NaiveDateTime.new!(day, ~T[12:00:00])
    near = for half <- -72..72, do: half * 1800 - Enum.random(0..1)

    far =
      for _ <- near, do: Enum.random(-(reach + 1)..(reach + 1)) * 86_400 + Enum.random(0..86_399)

    insert(Enum.map(near ++ far, &NaiveDateTime.add(noon, &1)))
  end

  defp insert(times),
    do:
      Repo.query!("INSERT INTO example_events (starts_at) SELECT unnest($1::timestamp[])", [times])

  defp counts(zone, unit, first, last) do
    sql = """
    SELECT date_trunc($1, starts_at AT TIME ZONE 'UTC', $2), count(*) FROM example_events
    WHERE (starts_at AT TIME ZONE 'UTC' AT TIME ZONE $2)::date BETWEEN $3 AND $4 GROUP BY 1 ORDER BY 1
    """

    for [start, count] <- Repo.query!(sql, [field(unit), zone, first, last]).rows,
        do: {DateTime.to_unix(start), count}
  end

  # Only the first bar may start inside its unit, where the period does.
  defp truncate([{from, count} | rest], zone, unit) do
    sql = "SELECT date_trunc($1, $2::timestamptz, $3)"
    [[start]] = Repo.query!(sql, [field(unit), Gettime.to_datetime!(from, "UTC"), zone]).rows
    for {start, count} <- [{start, count} | rest], do: {DateTime.to_unix(start), count}
  end

  defp field(unit), do: String.trim_trailing("#{unit}", "s")
end
