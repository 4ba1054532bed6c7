defmodule Gettime.DurationRoundingTest do
  use Gettime.Case

  alias Gettime.Duration

  test "round: :down never shows more than is left" do
    for {duration, opts, text} <- [
          {[days: 1, hours: 23, minutes: 39], [parts: 2], "1 day, 23 hours"},
          {47 * 3600, [parts: 1], "1 day"},
          {-47 * 3600, [parts: 1], "-1 day"},
          {59, [smallest: :minute], "0 minutes"},
          {59.9, [style: :clock], "0:59"},
          {[hours: 1, minutes: 119], [parts: 1], "2 hours"},
          {[days: 364], [largest: :year, parts: 1], "12 months"}
        ] do
      assert Duration.format!(duration, [round: :down] ++ opts) == text
    end
  end
end
