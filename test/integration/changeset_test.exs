defmodule Gettime.ChangesetTest do
  use Gettime.Case, async: true

  @moduletag :frameworks
  @compile {:no_warn_undefined, [Ecto.Changeset, Ecto.Type]}

  defp cast(params, data \\ %{}) do
    {data, %{at: :utc_datetime, zone: Gettime.Ecto.TimeZone}}
    |> Ecto.Changeset.cast(params, [:at, :zone])
    |> Gettime.Ecto.cast_local([:at], timezone: "America/New_York")
  end

  test "errors say why" do
    errors = cast(%{"at" => "2024-03-10T02:30", "zone" => "Mars"}).errors
    assert {"does not exist in %{zone}" <> _, keys} = errors[:at]
    assert {keys[:reason], keys[:zone]} == {:gap, "America/New_York"}
    assert {"is not a known time zone", _} = errors[:zone]
  end

  test "cast_local takes a field over from cast, with its error" do
    assert %{valid?: true, errors: []} = changeset = cast(%{at: "July 1 2024 9am"})
    assert changeset.changes == %{at: ~U[2024-07-01 13:00:00Z]}
    assert %{valid?: false, errors: [zone: _]} = cast(%{at: "July 1 2024 9am", zone: "Mars"})
    assert %{valid?: false, errors: [at: _]} = cast(%{at: "2024-11-03T01:31"})
    assert %{valid?: false} = cast(:invalid)
  end

  test "a zone in JSON loads whatever its name" do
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
