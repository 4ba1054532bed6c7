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

  test "cast_local takes a field over from cast, with its error" do
    Gettime.put_timezone("America/New_York")

    data =
      {%{at: ~U[2024-11-03 06:30:45Z], zone: nil}, %{at: type([]), zone: Gettime.Ecto.TimeZone}}

    cast = &(data |> Ecto.Changeset.cast(&1, [:at, :zone]) |> Gettime.Ecto.cast_local([:at]))

    assert %{valid?: true, errors: []} = changeset = cast.(%{at: "2024-11-03T01:30"})
    assert changeset.changes == %{}
    assert %{valid?: false, errors: [zone: _]} = cast.(%{at: "2024-11-03T01:30", zone: "Mars"})
    assert %{valid?: false, errors: [at: _]} = cast.(%{at: "2024-11-03T01:31"})
    assert %{valid?: false} = cast.(:invalid)
  end

  test "an embedded value comes back from JSON in any zone" do
    Gettime.put_timezone("Asia/Tokyo")
    type = type(precision: :microsecond)
    value = ~U[2024-07-01 13:00:00.000001Z]
    {:ok, dumped} = Ecto.Type.embedded_dump(type, value, :json)
    assert Ecto.Type.embedded_load(type, DateTime.to_iso8601(dumped), :json) == {:ok, value}
  end

  test "stored JSON without an offset is UTC, and a stored zone loads whatever its name" do
    Gettime.put_timezone("America/New_York")

    for module <- [Gettime.Ecto.UTCDateTime, Gettime.Ecto.LocalDateTime] do
      type = Ecto.ParameterizedType.init(module, [])
      {:ok, loaded} = Ecto.Type.embedded_load(type, "2024-01-15T14:30:00", :json)
      assert DateTime.compare(loaded, ~U[2024-01-15 14:30:00Z]) == :eq
    end

    for call <- [&Ecto.Type.embedded_load/3, &Ecto.Type.embedded_dump/3],
        do: assert(call.(Gettime.Ecto.TimeZone, "Mars/Olympus", :json) == {:ok, "Mars/Olympus"})
  end

  test "a zone that is posted back under its stored name is no change" do
    for name <- ["Asia/Calcutta", "Etc/UTC", "+05:30"] do
      data = {%{zone: name}, %{zone: Gettime.Ecto.TimeZone}}
      assert List.keymember?(Gettime.Zones.options(include: name), name, 1)
      assert Ecto.Changeset.cast(data, %{zone: name}, [:zone]).changes == %{}
    end
  end
end
