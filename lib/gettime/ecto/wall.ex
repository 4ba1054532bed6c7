defmodule Gettime.Ecto.Wall do
  @moduledoc false
  # The wall clock that a form's control holds, as numbers from the year down. A control has as
  # many as it shows, so the length of the list is its precision.

  alias Gettime.Converter.Single

  @type t :: [integer]
  @type precision :: :minute | :second

  @names ~w(year month day hour minute second)a
  @max_text_bytes 1024

  @doc "Parses the value of a `datetime-local` input."
  @spec from_text(term) :: {:ok, t} | :error
  def from_text(
        <<year::binary-4, ?-, month::binary-2, ?-, day::binary-2, ?T, hour::binary-2, ?:,
          minute::binary-2, rest::binary>>
      ) do
    wall = Enum.map([year, month, day, hour, minute | seconds(rest)], &digits/1)
    if :lists.member(:invalid, wall), do: :error, else: {:ok, wall}
  end

  def from_text(_other), do: :error

  defp seconds(""), do: []
  defp seconds(<<?:, second::binary-2>>), do: [second]

  defp seconds(<<?:, second::binary-2, ?., fraction::binary>>) when byte_size(fraction) in 1..3,
    do: [second, binary_part(fraction <> "00", 0, 3)]

  defp seconds(_other), do: [:invalid]

  @doc "Parses a datetime select, as `nil` if nothing is chosen."
  @spec from_select(map) :: {:ok, t | nil} | {:error, atom}
  def from_select(select) do
    [year, month, day, hour, minute, second] = parts = Enum.map(@names, &part(select, &1))
    unset = [:blank, :absent]

    cond do
      :invalid in parts or Enum.all?(parts, &(&1 == :absent)) -> {:error, :unsupported_value}
      Enum.all?([year, month, day, hour, minute], &(&1 in unset)) -> {:ok, nil}
      Enum.any?([year, month, day], &(&1 in unset)) -> {:error, :missing_date}
      :blank in [hour, minute] -> {:error, :missing_time}
      hour == :absent and minute != :absent -> {:error, :missing_time}
      minute == :absent and second not in unset -> {:error, :missing_time}
      true -> {:ok, Enum.take_while(parts, &is_integer/1)}
    end
  end

  @spec to_naive(t) :: {:ok, NaiveDateTime.t()} | {:error, :invalid_date | :invalid_time}
  def to_naive(wall) do
    [year, month, day, hour, minute, second, millisecond] = pad(wall, 7)
    NaiveDateTime.new(year, month, day, hour, minute, second, {millisecond * 1000, 3})
  end

  @doc "Restores the zero seconds that a browser leaves out."
  @spec at_precision(t, precision) :: t
  def at_precision(wall, :minute), do: wall
  def at_precision(wall, :second), do: pad(wall, 6)

  @doc "The value of a `datetime-local` input that shows an instant."
  @spec text(DateTime.t(), Gettime.zone(), precision) :: String.t()
  def text(instant, zone, precision), do: instant |> place(zone) |> text(precision)

  @doc "The same for a result of `place/2`."
  @spec text(DateTime.t(), precision) :: String.t()
  def text(local, precision),
    do: Gettime.HTML.datetime_local(local, timezone: local.time_zone, precision: precision)

  @doc "A param as an input's value, which is blank for anything that nobody could have typed."
  @spec typed(term, pos_integer) :: String.t()
  def typed(text, max_bytes \\ @max_text_bytes)

  def typed(text, max_bytes) when is_binary(text) and byte_size(text) <= max_bytes,
    do: if(String.valid?(text), do: text, else: "")

  def typed(_junk, _max_bytes), do: ""

  @doc "A zone's offset at an instant, such as `\"-05:00\"`."
  @spec offset(DateTime.t(), Gettime.zone()) :: String.t()
  def offset(instant, zone), do: instant |> place(zone) |> Gettime.Format.format!("%:z")

  @doc "A zone's canonical name, or `nil` for any other term."
  @spec zone(term) :: Gettime.zone() | nil
  defdelegate zone(name), to: Gettime.Boundary.User, as: :canonical_zone

  @doc "A timestamp in UTC. A date is the start of that day in the zone."
  @spec instant(term, Gettime.zone()) :: {:ok, DateTime.t()} | :error
  def instant(nil, _zone), do: :error

  def instant(timestamp, zone) do
    with {:error, _, _} <- Single.run(timestamp, Single.plan(zone, :utc, dates: :local)),
         do: :error
  end

  @doc "Whether a control that holds `wall` is showing an instant in a zone."
  @spec shows?(t, DateTime.t(), Gettime.zone()) :: boolean
  def shows?(wall, instant, zone) do
    %{microsecond: {micros, _}} = local = place(instant, zone)
    List.starts_with?(Enum.map(@names, &Map.fetch!(local, &1)) ++ [div(micros, 1000)], wall)
  end

  @doc """
  An instant in a zone. The sentinels of the years 1 and 9999 stay in UTC where the zone would push
  them out of the years that an input can hold.
  """
  @spec place(DateTime.t(), Gettime.zone()) :: DateTime.t()
  def place(instant, zone) do
    case Single.datetime(instant, zone, []) do
      {:ok, %{year: year} = local} when year >= 1 -> local
      _ -> instant |> Single.datetime("UTC", []) |> Gettime.Error.unwrap!()
    end
  end

  defp pad(wall, length), do: wall ++ List.duplicate(0, max(length - length(wall), 0))

  defp part(select, name) do
    case Map.get(select, Atom.to_string(name), Map.get(select, name, :absent)) do
      :absent -> :absent
      blank when blank in ["", nil] -> :blank
      number when number in 0..9999 -> number
      text when is_binary(text) and byte_size(text) <= 4 -> digits(text)
      _other -> :invalid
    end
  end

  defp digits(text, number \\ 0)

  defp digits(<<digit, rest::binary>>, number) when digit in ?0..?9,
    do: digits(rest, number * 10 + digit - ?0)

  defp digits("", number), do: number
  defp digits(_other, _number), do: :invalid
end
