defmodule Gettime.MistakesTest do
  # Each usual mistake in `mistakes.txt` is a call, and below it the message that it raises.
  use Gettime.Case, async: true

  alias Gettime.{Error, Interval, Schedule}

  @external_resource path = Path.join(__DIR__, "mistakes.txt")
  @aliases "alias Gettime.{DateMath, Dates, Duration, Format, HTML, Interval, Phrase, Schedule, WorkingHours, Zones}"

  for [call, message] <-
        path |> File.read!() |> String.split(~r/\R */, trim: true) |> Enum.chunk_every(2) do
    test call do
      date = ~D[2024-01-15]

      binding = [
        date: date,
        at: ~U[2024-01-15 10:00:00Z],
        interval: Interval.of!(date, :day),
        schedule: Schedule.new!(date)
      ]

      error = catch_error(Code.eval_string("#{@aliases}; #{unquote(call)}", binding))
      assert error.__struct__ in [ArgumentError, Error]
      assert error.message == unquote(message)
    end
  end

  test "a hand-made struct is named, and its fields are not shown" do
    for fields <- [[year: Integer.pow(7, 100_000)], [day: nil], [calendar: :other]] do
      assert Error.describe(Map.merge(~D[2024-01-15], Map.new(fields))) == "%Date{...}"
    end

    assert Error.describe([%URI{userinfo: "name:secret"}]) == "[%URI{...}]"
  end
end
