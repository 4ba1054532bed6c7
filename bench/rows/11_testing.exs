# These come after Gettime's other rows, since a first freeze makes each later call look for a clock.
defmodule Bench.Rows.Testing do
  use Bench.Subject, title: "Testing"

  def rows do
    [
      {"`Test.freeze`", utc(), &Gettime.Test.freeze/1},
      {"`Test.advance`", &frozen/0, fn _ -> Gettime.Test.advance(seconds: 1) end},
      {"`Test.unfreeze`", [nil], fn _ -> Gettime.Test.unfreeze() end},
      {"`now`, frozen", &frozen/0, fn _ -> Gettime.now() end}
    ]
  end

  defp frozen, do: [Gettime.Test.freeze(now())]
end
