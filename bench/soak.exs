# mix run bench/soak.exs [mixed | ticker | limits | scale]...
#
# Shows that the library is a good guest in the VM. Prints its figures, and exits with 1 if one is
# out of bounds. docs/safety.md has the method.
for name <- ~w(mixed ticker limits scale), do: Code.require_file("soak/#{name}.exs", __DIR__)

parts = [
  {"mixed", Soak.Mixed},
  {"ticker", Soak.Ticker},
  {"limits", Soak.Limits},
  {"scale", Soak.Scale}
]

verdicts =
  for {name, module} <- parts,
      System.argv() == [] or name in System.argv(),
      {ok?, figure} <- module.run() do
    IO.puts("#{if ok?, do: "ok  ", else: "FAIL"} #{name}: #{figure}")
    ok?
  end

if verdicts == [] or false in verdicts, do: System.halt(1)
