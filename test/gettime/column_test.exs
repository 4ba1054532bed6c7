defmodule Gettime.ColumnTest do
  use Gettime.Case, async: true

  import Gettime, only: [parse_batch: 1, parse_batch: 2]

  test "a column has one order, wherever the date that settles it stands" do
    cells = List.duplicate("01/02/2024", 3000)
    assert {:ok, [~D[2024-02-01] | _]} = parse_batch(cells ++ ["25/02/2024"])
    assert {:ok, [~D[2024-01-02] | _]} = parse_batch(cells ++ ["02/25/2024"])
    assert {:ok, [~D[2024-02-01] | _]} = parse_batch(cells, locale: "fr")
    assert {:error, %{reason: :ambiguous_date, index: 0}} = parse_batch(cells)

    assert {:error, %{reason: :ambiguous_date}} =
             parse_batch(["13/01/2024", "01/02/2024", "01/13/2024"])
  end

  test "its values have one type" do
    dates = List.duplicate("2024-01-15", 3000)
    assert {:ok, [~N[2024-01-15 00:00:00] | _]} = parse_batch(dates ++ ["2024-01-15 9:30"])

    mixed = ["2024-01-15 12:00", "2024-01-15T12:00:00Z", "2024-01-15"]
    assert {:error, %{reason: :conflict, index: 1}} = parse_batch(mixed)
    assert {:ok, times} = parse_batch(mixed, timezone: "Europe/Paris")

    assert Enum.map(times, &Gettime.convert!(&1, "UTC", "%d %R")) == [
             "15 11:00",
             "15 12:00",
             "14 23:00"
           ]

    assert {:error, %{reason: :conflict, index: 1}} = parse_batch(["2024-01-15", "9:30"])
  end

  test "cells as people save them are the clean ones" do
    cells = [
      "\uFEFF15/01/2024",
      ~s( "15/01/2024" ),
      "15 JAN 2024",
      "45306",
      ~s(="2024-01-15"),
      "15.1.24"
    ]

    assert parse_batch(cells) == {:ok, List.duplicate(~D[2024-01-15], 6)}
    assert parse_batch([nil, "", " \t", ~s("")]) == {:ok, [nil, nil, nil, nil]}
    assert parse_batch([]) == {:ok, []}
  end

  test "an error names its row, or stays in it" do
    assert {:error, %{index: 0, message: "row 1: " <> _}} = parse_batch(["Date", "2024-01-15"])

    assert {:ok,
            [
              {:error, %{index: 0}},
              ~D[2024-02-01],
              {:error, %{index: 2}},
              ~D[2024-02-25],
              {:error, %{index: 4}}
            ]} = parse_batch(["Date", "01/02/2024", 5, "25/02/2024", "31/02/2024"], errors: :keep)

    assert {:error, %{reason: :invalid_timezone, index: nil}} =
             parse_batch(["1"], timezone: "Mars")
  end

  test "each cell is what the grammar makes of it" do
    :rand.seed(:exsss, 3)
    number = &String.pad_leading("#{:rand.uniform(&1) - 1}", :rand.uniform(2), "0")

    for _ <- 1..4000 do
      date =
        Enum.join([number.(33), number.(15), 1890 + :rand.uniform(220)], Enum.random(~w(/ . -)))

      time = Enum.join(Enum.take([number.(26), number.(62), number.(62)], Enum.random(2..3)), ":")
      text = Enum.random([date, "#{date} #{time}"])

      opts =
        Enum.random([
          [date_order: :mdy],
          [date_order: :dmy],
          [date_order: :strict],
          [locale: "ja"],
          [locale: "de"],
          [locale: "am-u-ca-ethiopic"]
        ])

      alone = with {:ok, value} <- Gettime.parse(text, opts), do: [value]
      batch = with {:ok, values} <- parse_batch([text], opts), do: values
      reason = &with({:error, error} <- &1, do: error.reason)
      assert {text, opts, reason.(batch)} == {text, opts, reason.(alone)}
    end
  end
end
