defmodule Gettime.WhoseZoneTest do
  # Each row of the manual's table "Whose zone", with a different zone in every source.
  use Gettime.Case

  alias Gettime.{DateMath, Dates, Duration, Format, HTML, Interval, Phrase, Schedule}

  @utc ~U[2024-05-15 14:00:00Z]
  @current "America/Denver"
  @own "Asia/Tokyo"
  @named "Europe/Athens"

  setup do
    Gettime.put_timezone(@current)
    Gettime.Test.freeze(@utc)
    {:ok, own: Gettime.to_datetime!(@utc, @own)}
  end

  test "the table has the rows that are tested here" do
    [_, section | _] = String.split(File.read!("docs/zones.md"), "## Whose zone")
    [section | _] = String.split(section, "\n## ")

    assert Regex.scan(~r/^\| `([\w.]+)`/m, section, capture: :all_but_first) == [
             ["convert"],
             ["Phrase"],
             ["Dates"]
           ]
  end

  test "conversions and HTML take their argument, or else the current zone", %{own: own} do
    html = fn {:safe, iodata} -> ~r/\w+\/\w+(?=[<"])/ |> Regex.run(to_string(iodata)) |> hd() end
    name = {:pattern, "VV"}

    for value <- [@utc, own], {zone, expected} <- [{@named, @named}, {nil, @current}] do
      assert Gettime.convert!(value, zone, name, now: own) == expected
      assert Gettime.convert_batch!([value], zone, name) == [expected]
      assert Gettime.to_datetime!(value, zone).time_zone == expected
      assert html.(HTML.time(value, timezone: zone, format: name)) == expected
      assert html.(HTML.relative_time(value, timezone: zone, format: name, now: own)) == expected
    end
  end

  test "relative calls take timezone:, then a zone that is not UTC, then the current one", %{
    own: own
  } do
    calls = [
      &Phrase.parse!("noon", [now: &1] ++ &2).time_zone,
      &hd(Phrase.find!("at noon", [now: &1] ++ &2)).value.time_zone,
      &DateMath.from!("now/d", [now: &1] ++ &2).time_zone,
      &Interval.parse!("today", [now: &1] ++ &2).from.time_zone,
      &Interval.of!(&1, :day, &2).from.time_zone,
      &Interval.new!(@utc, &1, &2).from.time_zone,
      &Schedule.new!(&1, &2).timezone
    ]

    for call <- calls do
      assert call.(own, timezone: @named) == @named
      assert call.(own, []) == @own

      for name <- ["UTC", "Etc/GMT", "+00:00"],
          do: assert(call.(Gettime.to_datetime!(@utc, name), []) == @current)
    end

    # Midnight lies between these two only in Tokyo.
    later = DateTime.add(@utc, 7200)
    assert Gettime.from_now!(own, now: later, by: :calendar) == "yesterday"
    assert Gettime.from_now!(later, now: own, by: :calendar) == "tomorrow"
    assert Gettime.from_now!(@utc, now: later, by: :calendar) == "2 hours ago"
    assert Gettime.from_now!(own, now: later, by: :calendar, timezone: @named) == "2 hours ago"
  end

  test "arithmetic and Format take timezone:, or else the value's own", %{own: own} do
    assert Dates.beginning_of(@utc, :day) == ~U[2024-05-15 00:00:00Z]
    assert iso(Dates.beginning_of(own, :day)) == "2024-05-15T00:00:00+09:00"
    assert Dates.beginning_of(@utc, :day, timezone: @named) == ~U[2024-05-14 21:00:00Z]

    assert Duration.between(~U[2024-03-09 12:00:00Z], ~U[2024-03-10 12:00:00Z]) == %Duration{
             day: 1
           }

    assert {Format.format!(@utc, "%Z"), Format.format!(own, "%Z")} == {"UTC", "JST"}
    assert Format.format!(own, Format.compile!("%Z", timezone: @named)) == "EEST"
    assert Format.parse!("2024-05-15 14", "%F %H", as: :datetime) == @utc
  end

  test "of two values, UTC yields in either order, and two other zones need timezone:", %{
    own: own
  } do
    later = DateTime.add(@utc, 7200)
    refute Dates.same?(own, later, :day) or Dates.same?(later, own, :day)
    assert Dates.same?(own, Gettime.to_datetime!(@utc, "Japan"), :day)
    other = Gettime.to_datetime!(DateTime.add(@utc, 2 * 86_400), @named)

    for call <- [
          &Dates.same?(own, other, :day, &1),
          &Dates.diff(own, other, :month, &1),
          &Duration.between(own, other, &1)
        ] do
      assert_raise ArgumentError, ~r/pass timezone:/, fn -> call.([]) end
      assert call.(timezone: @named) in [false, 0, %Duration{day: 2}]
    end

    assert Dates.diff(other, own, :hour) == 48 and Dates.before?(own, other)
  end

  test "a time without a zone is in the database zone, unless a person wrote it for another" do
    put_config(:default_db_timezone, @own)
    {naive, text} = {~N[2024-05-15 23:00:00], "2024-05-15 23:00"}
    assert Gettime.to_datetime!(naive, "UTC") == @utc
    assert Format.format!(naive, "%R", timezone: "UTC") == "14:00"
    assert Gettime.parse!(text, as: :datetime).time_zone == @own
    assert Gettime.to_utc!(naive, "UTC") == ~U[2024-05-15 23:00:00Z]
    assert iso(Gettime.parse(text, timezone: @named)) == "2024-05-15T23:00:00+03:00"
    assert iso(Format.parse(text, "%F %R", timezone: @named)) == "2024-05-15T23:00:00+03:00"
    assert Gettime.parse("2024-05-15", timezone: @named) == {:ok, ~D[2024-05-15]}
  end
end
