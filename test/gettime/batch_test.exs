defmodule Gettime.BatchTest do
  use Gettime.Case, async: true

  alias Gettime.Samples.Stamp

  @formats [
    "%Y-%m-%d %H:%M:%S %Z",
    "%A %-d %B %y, %-I:%M %P",
    "%c.%f %z",
    "%d%d%d %a%b%p %C",
    "%FT%T%:z|%z|%e|%k|%l|%_m|%_y",
    "%T.%f %L %G-%V-%u %U %q %10Y %_5d",
    "%j %s %::z %-z %_z %3e",
    {:datetime, :long}
  ]

  defp forms do
    [
      & &1,
      &DateTime.to_naive/1,
      &DateTime.to_date/1,
      &DateTime.to_unix/1,
      &(DateTime.to_unix(&1) + 0.5),
      &DateTime.to_iso8601/1,
      &NaiveDateTime.to_string/1,
      &Gettime.to_datetime!(&1, random_zone()),
      &DateTime.to_iso8601(Gettime.to_datetime!(&1, "+05:45")),
      &Calendar.strftime(&1, "%m/%d/%Y %I:%M %p"),
      &%{&1 | year: Enum.random([-44, 0, 1, 9998]), day: 1},
      &%Stamp{result: {:ok, &1}}
    ]
  end

  test "a batch equals convert on each element, alike or mixed, small or large" do
    for kinds <- [forms() | Enum.map(forms(), &[&1])], format <- @formats do
      values = for _ <- 1..Enum.random([3, 40, 300]), do: Enum.random(kinds).(random_utc())
      zone = random_zone()

      opts =
        Enum.random([
          [],
          [db_timezone: random_zone()],
          [locale: "de", date_order: :mdy],
          [dates: :db]
        ])

      assert Gettime.convert_batch(values, zone, format, opts) ==
               {:ok, Enum.map(values, &Gettime.convert!(&1, zone, format, opts))}
    end
  end

  test "a packed struct gives the text of one that the NIF reads by its keys" do
    for _ <- 1..3000 do
      {at, zone, format} = {random_near_transition(), random_zone(), Enum.random(@formats)}
      value = Enum.random([at, DateTime.to_naive(at)])

      assert Gettime.convert(value, zone, format) ==
               Gettime.convert(%Stamp{result: {:ok, value}}, zone, format)
    end
  end

  test "no path trusts a struct's fields" do
    odd = [-1, 0, 7, 13, 16, 24, 32, 60, 64, 10_000, 16_385, 86_400, 1_000_000, 1.0, nil, "1"]
    odd = odd ++ for(bit <- [20, 28, 31, 32, 59, 64], sign <- [1, -1], do: sign * 2 ** bit + 1)

    for struct <- [~U[2024-02-29 01:02:03.4Z], ~N[2024-02-29 01:02:03.4]],
        key <- Map.keys(struct),
        number <- odd,
        field <- [number, {number, 6}, {0, number}] do
      value = %{struct | key => field}
      general = Gettime.convert(value, "Asia/Tokyo", "%F %T", relative: false)
      assert Gettime.convert(value, "Asia/Tokyo", "%F %T") == general

      assert Gettime.convert_batch([value], "Asia/Tokyo", "%F %T") ==
               with({:ok, text} <- general, do: {:ok, [text]})
    end
  end

  test "offsets are refused where only their sum is in range" do
    value = %{~U[2024-02-28 10:20:30Z] | utc_offset: 2 ** 32, std_offset: -(2 ** 32)}

    for format <- ["%T", "%T.%f", {:time, :long}] do
      assert Gettime.convert(value, "UTC", format) == {:error, :unsupported_timestamp_format}

      assert Gettime.convert_batch([value], "UTC", format) ==
               {:error, :unsupported_timestamp_format}
    end
  end

  test "a now: past the calendar's end is an invalid date" do
    now = %{~U[2024-02-28 10:20:30Z] | year: 10_000}
    assert {:error, %{reason: :invalid_date}} = Gettime.from_now(0, now: now)
  end

  test "order holds across pieces, and around items that Elixir must prepare" do
    seconds = Enum.to_list(1..200_000)
    assert Gettime.convert_batch!(seconds, "UTC", "%s") == Enum.map(seconds, &Integer.to_string/1)

    assert Gettime.convert_batch!(Enum.map(seconds, &DateTime.from_unix!/1), "UTC", "%F %T") ==
             Gettime.convert_batch!(seconds, "UTC", "%F %T")

    structs = [~U[2024-01-01 00:00:00Z], ~N[9999-12-31 00:00:00], ~N[2025-01-01 00:00:00]]
    assert Gettime.convert_batch(structs, "UTC", "%Y") == {:ok, ~w(2024 9999 2025)}
  end

  test "the first error wins" do
    good = List.duplicate(~N[2024-01-01 00:00:00], 1000)

    assert Gettime.convert_batch(good ++ ["first", :second]) ==
             {:error, {:unparseable_timestamp, "first"}}

    assert Gettime.convert_batch(good ++ [%{hd(good) | day: 32}]) ==
             {:error, {:datetime_conversion_failed, :invalid_date}}

    assert Gettime.convert_batch([%{hd(good) | hour: 24}, %{hd(good) | day: 0} | good]) ==
             {:error, {:datetime_conversion_failed, :invalid_time}}

    for bad <- [good ++ [nil], good ++ :improper, :not_a_list],
        do: assert(Gettime.convert_batch(bad) == {:error, :unsupported_timestamp_format})
  end

  test "a batch reads the clock once" do
    assert [_] =
             List.duplicate("now", 20_000)
             |> Gettime.convert_batch!("UTC", "%s.%f", relative: true)
             |> Enum.uniq()
  end
end
