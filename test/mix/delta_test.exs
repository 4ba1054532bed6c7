defmodule Mix.Gettime.DeltaTest do
  use ExUnit.Case, async: true

  alias Mix.Gettime.Delta

  test "data that has moved is not stored again" do
    [a, b, new] = for _ <- 1..3, do: :rand.bytes(100_000)
    binary = "x" <> b <> new <> a
    delta = Delta.new(a <> "yz" <> b, binary)

    assert Delta.expand(delta, a <> "yz" <> b) == binary
    assert byte_size(:erlang.term_to_binary(delta)) < byte_size(new) + 200
  end

  test "empty, short and repeating binaries come back as they were" do
    binaries = for size <- [0, 1, 31, 32, 33, 64, 1000], do: :binary.copy("a", size)

    for base <- binaries, binary <- binaries do
      assert Delta.expand(Delta.new(base, binary), base) == binary
    end
  end
end
