# DATABASE_URL=ecto://postgres:postgres@127.0.0.1/postgres elixir examples/events/run.exs
unless Code.ensure_loaded?(Gettime) do
  Mix.install([
    {:gettime, path: Path.expand("../..", __DIR__)},
    {:phoenix, "~> 1.8"},
    {:phoenix_live_view, "~> 1.1"},
    {:phoenix_ecto, "~> 4.6"},
    {:ecto_sql, "~> 3.13"},
    {:postgrex, "~> 0.20"},
    {:bandit, "~> 1.5"},
    {:jason, "~> 1.4"}
  ])
end

Code.require_file("app.exs", __DIR__)

url = System.get_env("DATABASE_URL", "ecto://postgres:postgres@127.0.0.1/postgres")
{:ok, _} = Events.start_link(url, String.to_integer(System.get_env("PORT", "4000")))
Process.sleep(:infinity)
