defmodule Bench.Inputs do
  @moduledoc false
  # The seeded inputs of the rows, and the conversions that several peers share.

  def zone, do: "America/New_York"
  def format, do: "%Y-%m-%d %H:%M:%S %Z"
  def now, do: ~U[2024-05-15 10:20:30Z]
  def clock, do: [now: now(), timezone: zone()]
  def tz, do: Tz.TimeZoneDatabase

  @doc "Unix times of 2015 to 2027, in random order."
  def seconds(count \\ 1000) do
    :rand.seed(:exsss, 2024)
    for _ <- 1..count, do: 1_420_070_400 + :rand.uniform(410_000_000)
  end

  def utc(count \\ 1000), do: Enum.map(seconds(count), &DateTime.from_unix!/1)
  def naive(count \\ 1000), do: Enum.map(utc(count), &DateTime.to_naive/1)
  def dates(count \\ 1000), do: Enum.map(utc(count), &DateTime.to_date/1)
  def local(count \\ 1000), do: Enum.map(utc(count), &Gettime.to_datetime!(&1, zone()))
  def texts(format, count \\ 1000), do: Enum.map(utc(count), &Calendar.strftime(&1, format))

  def in_zone(at, database \\ tz()), do: DateTime.shift_zone!(at, zone(), database)
  def by_tz(at), do: at |> in_zone() |> Calendar.strftime(format())
end
