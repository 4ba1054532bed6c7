# The suite pins what it expects to the bundled data, whatever the machine has.
Application.put_env(:gettime, :tzdb, :bundled)
Gettime.Zones.reload!()

frameworks = [Plug.Conn, Phoenix.LiveView, Ecto.Changeset, Bandit, Gettext]
frameworks? = Enum.all?(frameworks, &Code.ensure_loaded?/1)

database? =
  frameworks? and Code.ensure_loaded?(Ecto.Adapters.Postgres) and
    Version.match?(System.version(), ">= 1.14.1") and System.get_env("DATABASE_URL") != nil

sqlite? = database? and Code.ensure_loaded?(Ecto.Adapters.SQLite3)
mysql? = database? and Code.ensure_loaded?(MyXQL) and System.get_env("MYSQL_URL") != nil
browser? = database? and System.find_executable("chromium") != nil

skipped =
  Enum.reject(
    [
      {:frameworks, frameworks?, "they need Plug, LiveView, Ecto, Bandit and Gettext"},
      {:database, database?, "they also need Elixir 1.14.1, ecto_sql and DATABASE_URL"},
      {:sqlite, sqlite?, "they also need ecto_sqlite3"},
      {:mysql, mysql?, "they also need MyXQL and MYSQL_URL"},
      {:timex, Code.ensure_loaded?(Timex), "they need Timex 3.7"},
      {:ical, Code.ensure_loaded?(ICal), "they need ical 2.0"},
      {:browser, browser?, "they need all that, and chromium"}
    ],
    &elem(&1, 1)
  )

for {tag, _, reason} <- skipped, do: IO.puts("Skipping the #{tag} tests: #{reason}.")

if System.get_env("GETTIME_REQUIRE_FRAMEWORKS") && not browser?,
  do: Mix.raise("Some of the framework tests cannot run here.")

ExUnit.start(exclude: Enum.map(skipped, &elem(&1, 0)))
