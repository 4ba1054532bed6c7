defmodule Mix.Gettime.Trial do
  @moduledoc false
  # Tries the installed library in another VM, since a wrong one can crash the VM that loads it.

  @compile {:no_warn_undefined, Gettime.Boundary.Native}

  @expected "2024-01-15 09:30:00 EST"
  # lib/ is not built yet, and the library loads only into the module that has all of its stubs.
  @boundary ~w(lib/gettime/boundary/library.ex lib/gettime/boundary/native.ex)
  @flag_variables ~w(ERL_AFLAGS ERL_FLAGS ERL_ZFLAGS)
  @patience :timer.minutes(2)

  @spec run() :: :ok | {:error, String.t()}
  def run do
    erl = Path.join([:code.root_dir(), "bin", "erl"])
    paths = [Application.app_dir(:elixir, "ebin"), Mix.Project.compile_path()]

    start = """
    application:ensure_all_started(elixir),
    'Elixir.Code':require_file(list_to_binary("mix/nif/trial.exs")),
    '#{__MODULE__}':convert().
    """

    # The app's flags may name its node, or files beside it. Only the JIT's are kept, which an
    # emulated processor needs.
    flags = Enum.map_join(@flag_variables, " ", &System.get_env(&1, ""))
    jit = List.flatten(Regex.scan(~r/(\+J\w+)\s+(\w+)/, flags, capture: :all_but_first))
    args = jit ++ ~w(-noinput -boot no_dot_erlang -pa) ++ paths ++ ["-eval", start]
    env = [{"ERL_CRASH_DUMP_SECONDS", "0"} | Enum.map(@flag_variables, &{&1, nil})]
    options = [stderr_to_stdout: true, env: env]

    case System.cmd(erl, args, options) do
      {_output, 0} ->
        :ok

      {output, status} ->
        {:error, String.trim("its trial ended with status #{status}\n#{output}")}
    end
  rescue
    error in ErlangError -> {:error, "its trial could not start: #{Exception.message(error)}"}
  end

  @doc "Runs in the other VM."
  @spec convert() :: no_return
  def convert do
    :timer.apply_after(@patience, :erlang, :halt, [2, [flush: false]])
    Code.put_compiler_option(:ignore_module_conflict, true)

    loaded? =
      Enum.all?(Enum.flat_map(@boundary, &Code.compile_file/1), fn {module, beam} ->
        :erlang.module_loaded(module) or :code.load_binary(module, [], beam) == {:module, module}
      end)

    if not loaded?, do: System.halt(1)
    Gettime.Boundary.Native.reload_zones(:bundled, nil)

    case Gettime.Boundary.Native.convert(1_705_329_000, "America/New_York", "%F %T %Z", []) do
      @expected -> System.halt(0)
      {:assumed, _settings, @expected} -> System.halt(0)
      other -> IO.puts("It gave #{inspect(other)} for #{inspect(@expected)}.")
    end

    System.halt(1)
  end
end
