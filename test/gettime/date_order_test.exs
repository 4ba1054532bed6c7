defmodule Gettime.DateOrderTest do
  # One call has one order of day and month.
  use Gettime.Case, async: true

  alias Gettime.{DateMath, Duration, Interval}

  defp batch(texts, opts \\ []), do: Gettime.convert_batch(texts, "UTC", "%F", opts)
  defp stream(texts), do: texts |> Gettime.stream("UTC", "%F") |> Enum.map(&elem(&1, 1))

  test "a date with one possible reading settles the others, wherever it stands" do
    for size <- [2, 70, 3000], opts <- [[], [date_order: :strict], [locale: "en-US"]] do
      dates = for _ <- 2..size, do: Date.new!(2024, Enum.random(1..12), Enum.random(1..12))
      dates = List.insert_at(dates, Enum.random([0, div(size, 2), size]), ~D[2024-02-25])

      for layout <- ["%d/%m/%Y", "%m.%d.%Y", "%-d/%-m/%y 09:30"] do
        texts = Enum.map(dates, &Calendar.strftime(&1, layout))
        assert batch(texts, opts) == {:ok, Enum.map(dates, &Date.to_iso8601/1)}
      end
    end
  end

  test "it settles only those of its own layout" do
    assert batch(["01/02/2024", "25.02.2024", "24-01-15", "15-01-2024"]) ==
             {:ok, ["2024-01-02", "2024-02-25", "2024-01-15", "2024-01-15"]}
  end

  test "where dates disagree, only one that could be either is an error" do
    assert batch(["25/02/2024", "02/26/2024", "03/03/2024"]) ==
             {:ok, ["2024-02-25", "2024-02-26", "2024-03-03"]}

    for texts <- [
          ["01/02/2024", "25/02/2024", "02/26/2024"],
          ["25/02/2024", "01/02/2024", "02/26/2024"]
        ],
        do: assert(batch(texts) == {:error, {:ambiguous_timestamp, "01/02/2024"}})
  end

  test "under :strict, the first error is that of the settled order" do
    strict = &batch(&1, date_order: :strict)
    assert strict.(["01/02/2024", "soon"]) == {:error, {:ambiguous_timestamp, "01/02/2024"}}

    assert strict.(["01/02/2024", "soon", "25/02/2024"]) ==
             {:error, {:unparseable_timestamp, "soon"}}
  end

  test "rows share one order" do
    rows = [%{a: "01/02/2024", b: nil}, %{a: "03/04/2024", b: "25/04/2024"}]

    assert Gettime.convert_fields!(rows, [:a, :b], format: "%F") ==
             [%{a: "2024-02-01", b: nil}, %{a: "2024-04-03", b: "2024-04-25"}]
  end

  test "a stream keeps the order of its first date, each time that it is run" do
    assert stream(["25/02/2024", "01/02/2024", "02/26/2024", "03/03/2024"]) ==
             ["2024-02-25", "2024-02-01", {:ambiguous_timestamp, "02/26/2024"}, "2024-03-03"]

    lazy = Gettime.stream(["01/02/2024", "25/02/2024", "02/25/2024"], "UTC", "%F")

    for _ <- 1..2,
        do: assert([ok: "2024-01-02", error: _, ok: "2024-02-25"] = Enum.to_list(lazy))
  end

  test "two ends share one order" do
    {from, until} = {"03/04/2024", "13/04/2024"}
    assert Interval.new!(from, until).from == ~U[2024-04-03 00:00:00Z]
    assert Interval.parse!("#{from}||/d to #{until}||/d").from == ~U[2024-04-03 00:00:00Z]
    assert {~U[2024-04-03 00:00:00Z], _} = DateMath.range!(from, until)
    assert Duration.between(from, until) == %Duration{day: 10}
  end
end
