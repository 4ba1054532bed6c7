defmodule Gettime.ChangesetTest do
  use Gettime.Case, async: true

  @moduletag :frameworks
  @compile {:no_warn_undefined, [Ecto.Changeset, Ecto.ParameterizedType, Ecto.Type]}

  defp type(opts), do: Ecto.ParameterizedType.init(Gettime.Ecto.UTCDateTime, opts)

  defp cast(params) do
    types = %{at: type([]), zone: Gettime.Ecto.TimeZone}
    Ecto.Changeset.cast({%{}, types}, params, [:at, :zone])
  end

  test "casts in the current zone" do
    Gettime.put_timezone("America/New_York")
    changeset = cast(%{"at" => "2024-07-01T09:00", "zone" => "asia/calcutta"})
    assert changeset.changes == %{at: ~U[2024-07-01 13:00:00Z], zone: "Asia/Kolkata"}
  end

  test "errors say why" do
    Gettime.put_timezone("America/New_York")
    errors = cast(%{"at" => "2024-03-10T02:30", "zone" => "Mars"}).errors
    assert {"does not exist in this time zone" <> _, keys} = errors[:at]
    assert keys[:reason] == :gap
    assert {"is not a known time zone", _} = errors[:zone]
  end

  test "an embedded value comes back from JSON in any zone" do
    Gettime.put_timezone("Asia/Tokyo")
    type = type(precision: :microsecond)
    value = ~U[2024-07-01 13:00:00.000001Z]
    {:ok, dumped} = Ecto.Type.embedded_dump(type, value, :json)
    assert Ecto.Type.embedded_load(type, DateTime.to_iso8601(dumped), :json) == {:ok, value}
  end
end
