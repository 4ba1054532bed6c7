defmodule Gettime.ClockTest do
  use Gettime.Case, async: true

  alias Gettime.{DateMath, Interval, Phrase, Test, Zones}

  @at ~U[2024-03-09 17:00:00Z]
  @ny "America/New_York"

  setup do: Test.freeze(@at)

  test "now and today are in the zone given, or else the current one" do
    assert Gettime.now() == @at
    assert iso(Gettime.with_timezone(@ny, &Gettime.now/0)) == "2024-03-09T12:00:00-05:00"
    assert Gettime.today("Pacific/Auckland") == ~D[2024-03-10]
    assert_raise Gettime.Error, ~r/Mars/, fn -> Gettime.now("Mars/Olympus") end
  end

  test "everything that reads the clock reads the frozen one" do
    assert Phrase.parse!("in 1 hour") == ~U[2024-03-09 18:00:00Z]
    assert DateMath.range!("now-1h", "now") == {~U[2024-03-09 16:00:00Z], @at}
    assert Interval.parse!("today").from == ~U[2024-03-09 00:00:00Z]
    assert Gettime.parse!("10:00", assume_date: true) == ~N[2024-03-09 10:00:00]
    assert Gettime.convert_batch!(["tomorrow"], "UTC", "%F", relative: true) == ["2024-03-10"]
    assert Zones.next_transition!(@ny).at == ~U[2024-03-10 07:00:00Z]
    assert {"(UTC-05:00) America/New York", @ny} in Zones.options()
    {:safe, html} = Gettime.HTML.relative_time(~U[2024-03-09 16:55:00Z])
    assert IO.iodata_to_binary(html) =~ ">5 minutes ago<"
  end

  test "a converter follows the clock" do
    converter = Gettime.Converter.new!(format: "%F", relative: true)
    Test.advance(days: 1)
    assert Gettime.convert!("today", converter) == "2024-03-10"
  end

  test "tasks share the clock, at any depth" do
    nested = fn -> Task.await(Task.async(fn -> Test.advance(minutes: 1) end)) end
    Task.await(Task.async(nested))
    assert Gettime.now() == ~U[2024-03-09 17:01:00Z]
  end

  test "a task's own clock leaves its caller's alone" do
    assert Task.await(Task.async(fn -> Test.freeze(0) && Gettime.today() end)) == ~D[1970-01-01]
    assert Task.await(Task.async(fn -> Test.unfreeze() && Gettime.now() end)) != @at
    assert Gettime.now() == @at
  end

  test "another process has the real clock, and cannot advance it" do
    {:ok, agent} = Agent.start_link(fn -> Process.delete(:"$callers") end)
    assert {_, 6} = Agent.get(agent, fn _ -> Gettime.now().microsecond end)
    Test.unfreeze()
    assert_raise ArgumentError, ~r/not frozen/, fn -> Test.advance(days: 1) end
  end

  test "days advance by the calendar of the frozen value" do
    Test.freeze(at("2024-03-09 12:00", @ny))
    Test.advance(days: 1)
    assert Gettime.now() == ~U[2024-03-10 16:00:00Z]
  end

  test "it keeps any time of the calendar, with its precision" do
    for time <- [~U[-9999-01-01 00:00:00.001Z], ~U[9999-12-31 23:59:59.999999Z]] do
      Test.freeze(time)
      assert Gettime.now() == time
    end
  end

  test "tasks that advance one clock lose no step" do
    Gettime.Test.freeze(@at)
    step = fn -> for _ <- 1..500, do: Gettime.Test.advance(seconds: 1) end
    1..4 |> Enum.map(fn _ -> Task.async(step) end) |> Task.await_many()
    assert DateTime.diff(Gettime.now(), @at) == 2000
  end
end
