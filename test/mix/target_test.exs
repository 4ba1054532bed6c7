defmodule Mix.Gettime.TargetTest do
  use ExUnit.Case, async: true

  alias Mix.Gettime.Target

  test "Erlang's names for a platform give one target" do
    for {target, names} <- [
          {"x86_64-unknown-linux-gnu",
           ~w(x86_64-pc-linux-gnu x86_64-redhat-linux-gnu x86_64-suse-linux)},
          {"aarch64-unknown-linux-gnu", ~w(aarch64-unknown-linux-gnu aarch64-amazon-linux-gnu)},
          {"x86_64-unknown-linux-musl", ~w(x86_64-pc-linux-musl x86_64-alpine-linux-musl)},
          {"aarch64-unknown-linux-musl", ~w(aarch64-alpine-linux-musl)},
          {"aarch64-apple-darwin",
           ~w(aarch64-apple-darwin23.4.0 arm-apple-darwin20.6.0 arm64-apple-darwin24)},
          {"x86_64-apple-darwin", ~w(x86_64-apple-darwin22.1.0)},
          {"x86_64-pc-windows-gnu", ~w(win32 x86_64-pc-windows)}
        ],
        name <- names do
      assert {name, Target.from_erlang(name)} == {name, target}
    end
  end

  test "a platform that only looks like a target keeps its name" do
    for name <- ~w(aarch64-unknown-linux-android x86_64-pc-linux-gnux32 amd64-portbld-freebsd14) do
      assert Target.from_erlang(name) == name
    end
  end
end
