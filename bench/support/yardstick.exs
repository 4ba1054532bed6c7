defmodule Bench.Yardstick do
  @moduledoc false
  # The NIFs of bench/yardstick.

  def load do
    target = Path.expand("../../target/yardstick", __DIR__)
    args = ~w(build --release --locked --quiet --target-dir) ++ [target]
    {_, 0} = System.cmd("cargo", args, cd: Path.expand("../yardstick", __DIR__))
    [library] = Path.wildcard("#{target}/release/libyardstick.{so,dylib}")
    # The VM looks for .so on macOS too.
    copy = Path.join(target, "yardstick.so")
    File.rm(copy)
    File.cp!(library, copy)
    :ok = :erlang.load_nif(String.to_charlist(Path.rootname(copy)), 0)
    :persistent_term.put(__MODULE__, true)
  end

  def loaded?, do: :persistent_term.get(__MODULE__, false)

  def chrono_tz(_seconds, _zone, _format), do: :erlang.nif_error(:not_loaded)
  def frozen_checks(_count), do: :erlang.nif_error(:not_loaded)
  def result_list(_items), do: :erlang.nif_error(:not_loaded)
end
