defmodule Gettime.Ecto.Schedule do
  @moduledoc """
  An `Ecto.Type` for a `Gettime.Schedule`, stored as its iCalendar text in a `:text` column.

      field :schedule, Gettime.Ecto.Schedule

  A cast takes a schedule or its text. A text that names no zone is in the current one.
  """

  alias Gettime.Ecto.Message
  alias Gettime.Schedule

  @doc false
  @spec type() :: :string
  def type, do: :string

  @doc false
  @spec cast(term) :: {:ok, Schedule.t()} | {:error, keyword}
  def cast(%Schedule{ical: text}), do: cast(text)

  def cast(text),
    do: with({:error, error} <- Schedule.parse(text), do: Message.no_schedule(error.reason))

  @doc false
  @spec load(term) :: {:ok, Schedule.t()} | :error
  def load(text), do: with({:error, _} <- Schedule.parse(text, timezone: "UTC"), do: :error)

  @doc false
  @spec dump(term) :: {:ok, String.t()} | :error
  def dump(%Schedule{ical: text}) when is_binary(text), do: {:ok, text}
  def dump(_other), do: :error

  @doc false
  @spec equal?(term, term) :: boolean
  def equal?(a, b), do: a == b

  @doc false
  @spec embed_as(atom) :: :dump
  def embed_as(_format), do: :dump
end
