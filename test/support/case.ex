defmodule Gettime.Case do
  @moduledoc false

  use ExUnit.CaseTemplate

  using do
    quote do
      import Gettime.Case
    end
  end

  # Properties draw the same values on every run.
  setup do
    :rand.seed(:exsss, {20, 24, 1})
    :ok
  end

  @doc "Sets config for one test, which must not be async."
  def put_config(key, value) do
    previous = Application.fetch_env(:gettime, key)
    Application.put_env(:gettime, key, value)

    ExUnit.Callbacks.on_exit(fn ->
      case previous do
        {:ok, value} -> Application.put_env(:gettime, key, value)
        :error -> Application.delete_env(:gettime, key)
      end
    end)
  end

  @doc "A wall time in a zone. An offset in the text picks one of two occurrences."
  def at(text, zone), do: Gettime.to_datetime!(text, zone, db_timezone: zone)

  def iso(%DateTime{} = datetime), do: DateTime.to_iso8601(datetime)
  def iso({:ok, datetime}), do: iso(datetime)

  @doc "The reason and position of an error."
  def failure({:error, %Gettime.Error{reason: reason, position: position}}),
    do: {reason, position}

  @doc "Asserts that `parse` returns an error for each text."
  def refute_parsed(texts, parse) do
    for text <- texts,
        do: ExUnit.Assertions.assert({^text, {:error, %Gettime.Error{}}} = {text, parse.(text)})
  end

  @doc "Each locale that has CLDR's patterns and ICU4X's names."
  def cldr_locales do
    for row <- File.stream!("native/gettime_core/src/locale/patterns.tsv"),
        [tag, _] <- [String.split(row, "\t", parts: 2)],
        match?({:ok, _}, Gettime.Format.format(~D[2024-01-01], "%B", locale: tag)),
        do: tag
  end

  def random_zone, do: Enum.random(Gettime.available_timezones())

  @doc "A UTC time of 1900 to 2100, at a random precision."
  def random_utc do
    precision = Enum.random(0..6)
    step = Integer.pow(10, 6 - precision)
    utc = DateTime.from_unix!(Enum.random(-2_208_988_800..4_102_444_800))
    %{utc | microsecond: {div(Enum.random(0..999_999), step) * step, precision}}
  end

  @doc "A time within two days of a transition, in its zone."
  def random_near_transition do
    zone = random_zone()

    case Gettime.Zones.previous_transition!(zone, random_utc()) do
      nil ->
        random_near_transition()

      %{at: at} ->
        reach = Enum.random([1, 3600, 172_800])
        Gettime.to_datetime!(DateTime.add(at, Enum.random(-reach..reach)), zone)
    end
  end

  @doc "Starts Timex with tzdata's updater off, and later undoes its change of the zone database."
  def start_timex do
    Application.load(:tzdata)
    Application.put_env(:tzdata, :autoupdate, :disabled)
    database = Calendar.get_time_zone_database()
    {:ok, _} = Application.ensure_all_started(:timex)
    ExUnit.Callbacks.on_exit(fn -> Calendar.put_time_zone_database(database) end)
  end
end
