defmodule Gettime.Ecto.Schedule do
  @moduledoc """
  An `Ecto.Type` for a `Gettime.Schedule`, stored as its iCalendar text in a `:text` column.

      field :schedule, Gettime.Ecto.Schedule

  A cast takes a schedule or its text. The text must name its zone, by a `TZID` or `Z`. For any
  other, such as the words in a [form](phoenix.md#a-repeat-in-words), use `Gettime.Ecto.cast_local/3`.
  """

  alias Gettime.Ecto.{Message, Wall}
  alias Gettime.Schedule

  @doc false
  @spec type() :: :string
  def type, do: :string

  @doc false
  @spec cast(term) :: {:ok, Schedule.t()} | {:error, keyword}
  def cast(%Schedule{ical: text}),
    do: with({:error, error} <- Schedule.load(text), do: Message.no_schedule(error.reason))

  # A text names its zone if the default zone makes no difference to it.
  def cast(text) do
    with {:ok, %{timezone: zone}} = in_utc <- parse(text, "UTC") do
      if Wall.zone(zone) != "UTC" or parse(text, "+01:00") == in_utc,
        do: in_utc,
        else: Message.error(:invalid_timezone)
    end
  end

  @doc false
  @spec load(term) :: {:ok, Schedule.t()} | :error
  def load(text), do: with({:error, _} <- Schedule.load(text), do: :error)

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

  defp parse(text, zone) do
    with {:error, error} <- Schedule.parse(text, timezone: zone),
         do: Message.no_schedule(error.reason)
  end
end
