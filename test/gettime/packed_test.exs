defmodule Gettime.PackedTest do
  # A datetime crosses to the NIF as an integer from 2^58 up, where nanoseconds lie too.
  use Gettime.Case

  alias Gettime.{Dates, Format, Interval}

  @format "%x %X.%f"
  @lookalike Gettime.Boundary.Timestamp.prepare(~U[2024-03-05 00:00:00Z], [])

  test "a number that looks packed is a Unix number, wherever it is given" do
    edges = for power <- [58, 59], step <- [-1, 0], do: Integer.pow(2, power) + step
    opts = [unit: :nanosecond]

    for number <- [@lookalike | edges] do
      utc = DateTime.from_unix!(div(number, 1000), :microsecond)
      text = Calendar.strftime(utc, @format)

      assert Gettime.convert(number, "UTC", @format, opts) == {:ok, text}
      assert Gettime.to_datetime(number, "UTC", opts) == {:ok, utc}
      assert Gettime.convert_batch([number], "UTC", @format, opts) == {:ok, [text]}
      assert Gettime.convert_batch([utc, number], "UTC", @format, opts) == {:ok, [text, text]}

      assert Gettime.convert_fields(%{at: number}, [:at], [as: :datetime] ++ opts) ==
               {:ok, %{at: utc}}

      day = Interval.of!(number, :day, opts)
      assert Interval.group([number], day, [days: 1], opts) == {:ok, [{day, [number]}]}
    end
  end

  test "such a number is no calendar value" do
    assert {:error, {:unix_conversion_failed, _}} = Gettime.convert(@lookalike)
    assert {:unsupported_value, _} = failure(Format.format(@lookalike, "%F"))
    assert_raise ArgumentError, fn -> Dates.shift(@lookalike, days: 1) end
    assert_raise ArgumentError, fn -> Dates.iso_week(@lookalike) end
    assert_raise ArgumentError, fn -> Gettime.from_now(0, now: @lookalike) end
  end

  test "a struct's module says whether it has a zone, whatever its keys" do
    naive = Map.merge(~N[2024-03-05 01:02:03], %{time_zone: "Asia/Tokyo", utc_offset: 32_400})
    assert Gettime.convert(naive, "UTC", "%T") == {:ok, "01:02:03"}
    assert Gettime.from_now(~U[2024-03-05 00:02:03Z], now: naive) == {:ok, "1 hour ago"}

    for key <- [:utc_offset, :std_offset] do
      assert Gettime.convert(Map.delete(~U[2024-03-05 01:02:03Z], key)) ==
               {:error, :unsupported_timestamp_format}
    end
  end

  test "a field past its bits does not spill into the next" do
    for value <- [~U[2024-03-05 01:02:03Z], ~N[2024-03-05 01:02:03.5]],
        {key, wrap} <- [year: 16_384, month: 16, day: 32, hour: 32, minute: 64, second: 64] do
      forged = Map.update!(value, key, &(&1 + wrap))
      assert {:error, {:datetime_conversion_failed, _}} = Gettime.convert(forged)
      assert {:error, {:datetime_conversion_failed, _}} = Gettime.convert_batch([value, forged])
    end
  end
end
