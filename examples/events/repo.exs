defmodule Events.Repo do
  use Ecto.Repo, otp_app: :events, adapter: Ecto.Adapters.Postgres

  require Logger

  @doc "Runs a write. If the database fails, the page can say so and keep what was typed."
  @spec attempt((() -> result)) :: result | {:error, String.t()} when result: term
  def attempt(write) do
    write.()
  rescue
    error in [
      Postgrex.Error,
      DBConnection.ConnectionError,
      Ecto.ConstraintError,
      Ecto.StaleEntryError
    ] ->
      Logger.error(Exception.format(:error, error, __STACKTRACE__))
      {:error, "That could not be saved. Please try again."}
  end
end
