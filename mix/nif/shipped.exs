defmodule Mix.Gettime.Shipped do
  @moduledoc false
  # The libraries in the Hex package: the first whole, each other as a delta from it, and a
  # manifest with their checksums and that of their sources.
  #
  # The checksums find damage, and Hex's own cover tampering. So MD5 does, which needs no :crypto.

  alias Mix.Gettime.{Delta, Sources, Target}

  @folder "prebuilt"
  @manifest Path.join(@folder, "manifest")

  @spec folder() :: Path.t()
  def folder, do: @folder

  @spec write([{Target.t(), binary}, ...]) :: :ok
  def write([{_target, base} | _] = libraries) do
    File.mkdir_p!(@folder)
    File.write!(path("base"), :zlib.gzip(base))

    for {target, library} <- libraries do
      delta = :erlang.term_to_binary(Delta.new(base, library))
      File.write!(path(target), :zlib.gzip(delta))
    end

    sums = for {target, library} <- libraries, do: "#{target} #{checksum(library)}\n"
    File.write!(@manifest, ["sources #{Sources.digest()}\n" | sums])
  end

  @doc "The library, or why there is none to trust."
  @spec read(Target.t()) :: {:ok, binary} | {:error, String.t()}
  def read(target) do
    {sources, sums} = Map.pop(manifest(), "sources")

    cond do
      sources == nil ->
        {:error, "only the package has prebuilt libraries"}

      sums[target] == nil ->
        {:error, "the package has libraries only for #{Enum.join(Map.keys(sums), ", ")}"}

      sources != Sources.digest() ->
        {:error, "the Rust sources have changed since the package was made"}

      true ->
        library = unpack(target)

        if library && checksum(library) == sums[target],
          do: {:ok, library},
          else:
            {:error, "its files in #{Path.expand(@folder)} are missing or fail their checksum"}
    end
  end

  defp manifest do
    case File.read(@manifest) do
      {:ok, text} ->
        for [_, key, sum] <- Regex.scan(~r/(\S+) (\S+)/, text), into: %{}, do: {key, sum}

      {:error, _} ->
        %{}
    end
  end

  defp unpack(target) do
    target |> gunzip() |> :erlang.binary_to_term([:safe]) |> Delta.expand(gunzip("base"))
  rescue
    # Each step has its own way to fail on a damaged file.
    _ -> nil
  end

  defp gunzip(name), do: name |> path() |> File.read!() |> :zlib.gunzip()
  defp path(name), do: Path.join(@folder, name <> ".gz")
  defp checksum(library), do: library |> :erlang.md5() |> Base.encode16()
end
