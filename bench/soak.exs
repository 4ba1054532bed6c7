# mix run bench/soak.exs [mixed | ticker | limits | typed | scale]...
#
# Shows that the library is a good guest in the VM. Prints its figures, and exits with 1 if one is
# out of bounds. docs/safety.md has the method.

# Each part has a VM of its own. Those that weigh memory turn off its cache of freed segments.
parts = [
  {"mixed", "+MMmcs 0"},
  {"ticker", ""},
  {"limits", ""},
  {"typed", ""},
  {"scale", "+MMmcs 0"}
]

verdicts =
  case System.argv() do
    ["--here", name] ->
      Code.require_file("soak/#{name}.exs", __DIR__)

      for {ok?, figure} <- Module.concat(Soak, Macro.camelize(name)).run() do
        IO.puts("#{if ok?, do: "ok  ", else: "FAIL"} #{name}: #{figure}")
        ok?
      end

    chosen ->
      for {name, flags} <- parts, chosen == [] or name in chosen do
        env = [{"ELIXIR_ERL_OPTIONS", "#{System.get_env("ELIXIR_ERL_OPTIONS")} #{flags}"}]
        arguments = ["run", "--no-compile", __ENV__.file, "--here", name]
        elem(System.cmd("mix", arguments, env: env, into: IO.stream()), 1) == 0
      end
  end

if verdicts == [] or false in verdicts, do: System.halt(1)
