for name <- ~w(sources target delta shipped cargo trial),
    do: Code.require_file("nif/#{name}.exs", __DIR__)

defmodule Mix.Tasks.Compile.GettimeNif do
  @moduledoc false
  # Chooses the Rust library and installs it: the one that GETTIME_NIF names, else the package's
  # if it passes a trial, else one that cargo builds.

  use Mix.Task.Compiler

  alias Mix.Gettime.{Cargo, Shipped, Sources, Target, Trial}

  @typep choice :: {:named, Path.t()} | {:cross, Target.t()} | :source | :host

  @impl true
  @spec run([String.t()]) :: {:ok | :noop, []}
  def run(args) do
    choice = choice()
    {inputs, files} = {inputs(choice), files(choice)}

    if "--force" not in args and File.read(stamp_file()) == {:ok, stamp(inputs, files)} do
      {:noop, []}
    else
      clean()
      provide(choice, files)
      File.mkdir_p!(Path.dirname(stamp_file()))
      File.write!(stamp_file(), stamp(inputs, files))
      {:ok, []}
    end
  end

  @impl true
  @spec clean() :: :ok
  def clean,
    do: Enum.each([stamp_file(), host_folder(), file(folder(), Target.host())], &File.rm_rf/1)

  @spec choice() :: choice
  defp choice do
    [named, build] = Enum.map(~w(NIF BUILD), &System.get_env("GETTIME_#{&1}", ""))
    target = Target.wanted(System.get_env())
    build? = build not in ["", "0", "false"]
    cross? = target != Target.host()

    cond do
      named != "" and File.regular?(named) -> {:named, named}
      named != "" -> Mix.raise("GETTIME_NIF names no file: #{named}")
      build? and cross? -> refuse(target, "GETTIME_BUILD builds only for this machine")
      build? -> :source
      cross? -> {:cross, target}
      true -> :host
    end
  end

  # It covers what was installed, so that compiling mends a damaged or missing library.
  defp stamp(inputs, files),
    do: "#{inputs} #{files |> Enum.filter(&File.exists?/1) |> Sources.digest()}"

  defp inputs({:named, path}), do: Sources.digest([path])
  defp inputs(choice), do: "#{inspect(choice)} #{Target.host()} #{Sources.digest()}"

  # An app may call Gettime as it compiles, so a cross build needs this machine's library too.
  defp files({:cross, target}), do: [file(folder(), target), file(host_folder(), Target.host())]
  defp files(_choice), do: [file(folder(), Target.host())]

  defp file(folder, target), do: Path.join(folder, "gettime_nif" <> Target.extension(target))

  # Of the two folders that a release takes, only ebin/ is each environment's own. priv/ is a link
  # to the sources.
  defp folder, do: Mix.Project.compile_path()
  defp stamp_file, do: Path.join(Mix.Project.manifest_path(), "compile.gettime_nif")

  # A release leaves it behind.
  defp host_folder, do: Path.join(Mix.Project.app_path(), "host")

  defp provide({:named, path}, [file]), do: install(File.read!(path), file)
  defp provide(:source, [file]), do: install(Cargo.build!(), file)

  defp provide({:cross, target}, [file, host_file]) do
    case Shipped.read(target) do
      {:ok, library} -> install(library, file)
      {:error, why} -> refuse(target, why)
    end

    provide(:host, [host_file])
  end

  defp provide(:host, [file]) do
    with {:ok, library} <- Shipped.read(Target.host()),
         :ok <- install(library, file),
         :ok <- Trial.run() do
      :ok
    else
      {:error, why} ->
        Mix.shell().info("Gettime has no usable prebuilt library for #{Target.host()}: #{why}")
        provide(:source, [file])
    end
  end

  @spec refuse(Target.t(), String.t()) :: no_return
  defp refuse(target, why) do
    Mix.raise("""
    Gettime has no library for the target #{target}: #{why}

    Build one for that platform, and set GETTIME_NIF to its absolute path.
    """)
  end

  # A VM that has the old file mapped would crash if it were written into.
  defp install(library, file) do
    File.mkdir_p!(Path.dirname(file))
    temporary = "#{file}.#{System.pid()}"
    File.write!(temporary, library)
    File.chmod!(temporary, 0o755)
    File.rename!(temporary, file)
  end
end
