defmodule Gettime.ForgedStructTest do
  use Gettime.Case

  test "a struct's module says whether it has a zone, whatever its keys" do
    naive = Map.merge(~N[2024-03-05 01:02:03], %{time_zone: "Asia/Tokyo", utc_offset: 32_400})
    assert Gettime.convert(naive, "UTC", "%T") == {:ok, "01:02:03"}
    assert Gettime.from_now(~U[2024-03-05 00:02:03Z], now: naive) == {:ok, "1 hour ago"}

    for key <- [:utc_offset, :std_offset] do
      assert Gettime.convert(Map.delete(~U[2024-03-05 01:02:03Z], key)) ==
               {:error, :unsupported_timestamp_format}
    end
  end

  test "a field out of range is an error" do
    for value <- [~U[2024-03-05 01:02:03Z], ~N[2024-03-05 01:02:03.5]],
        {key, wrap} <- [year: 16_384, month: 16, day: 32, hour: 32, minute: 64, second: 64] do
      forged = Map.update!(value, key, &(&1 + wrap))
      assert {:error, {:datetime_conversion_failed, _}} = Gettime.convert(forged)
      assert {:error, {:datetime_conversion_failed, _}} = Gettime.convert_batch([value, forged])
    end
  end
end
