# DATABASE_URL=ecto://postgres@127.0.0.1/postgres mix run examples/events/run.exs
Code.require_file("app.exs", __DIR__)

{:ok, _} = Events.start_link(System.fetch_env!("DATABASE_URL"), 4000)
Process.sleep(:infinity)
