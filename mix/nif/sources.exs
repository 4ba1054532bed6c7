defmodule Mix.Gettime.Sources do
  @moduledoc false
  # The files that the Rust library is built from.

  @patterns ~w(Cargo.{toml,lock} .cargo/config.toml native/*/{Cargo.toml,build.rs} native/*/src/**)

  @spec paths() :: [Path.t()]
  def paths,
    do: for(pattern <- @patterns, path <- Path.wildcard(pattern), File.regular?(path), do: path)

  @doc "Of contents and not times, since a checkout or a copied layer changes every time."
  @spec digest([Path.t()]) :: String.t()
  def digest(paths \\ paths()),
    do: paths |> Enum.map(&[&1, File.read!(&1)]) |> :erlang.md5() |> Base.encode16()
end
