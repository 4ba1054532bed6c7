defmodule Bench.Rows.Yardstick do
  use Bench.Subject, title: "Plain Rust"

  alias Bench.Yardstick

  def rows do
    batch = if Yardstick.loaded?(), do: [seconds(10_000)], else: []

    [
      {"`convert_batch`, 10,000 integers", batch, &Gettime.convert_batch!(&1, zone(), format()),
       chrono_tz: &Yardstick.chrono_tz(&1, zone(), format())},
      {"The limit: a list of 10,000 results alone", batch, &Yardstick.result_list/1},
      {"10,000 checks for a frozen clock", Enum.map(batch, &length/1), &Yardstick.frozen_checks/1}
    ]
  end
end
