defmodule Gettime.Zones do
  @moduledoc """
  The zone data: its version and source, and what it says of a zone. See [Time zones](zones.md).

  Where a function takes an instant, any timestamp will do. A date is the start of that day in the
  zone.
  """

  alias Gettime.Boundary.{Call, Native, Options, Structs, ZoneData}
  alias Gettime.Converter.Single
  alias Gettime.Error

  @max_included 1000
  @options [:include, :locale, :now]
  @accepted Options.accept(@options)

  @typedoc "The offsets and abbreviation that hold between two transitions."
  @type period :: Calendar.TimeZoneDatabase.time_zone_period()

  @typedoc "A change of period, at an instant in UTC."
  @type transition :: %{at: DateTime.t(), from: period, to: period}

  @doc "The IANA release in use, such as `\"2026f\"`, or `\"unknown\"` for a folder that states none."
  @spec version() :: String.t()
  def version, do: Call.reply([], &Native.zones_version/1)

  @doc """
  Loads the source that the `:tzdb` config names and swaps it in, while calls go on. Gives its
  version. If the new data is damaged, the old stays in use.
  """
  @spec reload() :: {:ok, String.t()} | {:error, Error.t()}
  defdelegate reload(), to: ZoneData

  @doc "Like `reload/0`, but raises."
  @spec reload!() :: String.t()
  def reload!, do: Error.unwrap!(reload())

  @doc """
  The name to store for a zone: in IANA's spelling, with an old alias replaced. A country's own
  name stays, even where its clocks are another's.

      iex> Enum.map(["asia/calcutta", "US/Eastern", "Europe/Oslo", "UTC-4"], &Gettime.Zones.canonical!/1)
      ["Asia/Kolkata", "America/New_York", "Europe/Oslo", "-04:00"]
  """
  @spec canonical(term) :: {:ok, String.t()} | {:error, Error.t()}
  def canonical(zone), do: Call.run([], &Native.canonical_zone(zone, &1))

  @doc "Like `canonical/1`, but raises."
  @spec canonical!(term) :: String.t()
  def canonical!(zone), do: zone |> canonical() |> Error.unwrap!()

  @doc "The canonical name of every zone that belongs to a country, and `\"UTC\"`, sorted."
  @spec canonical_names() :: [String.t()]
  def canonical_names,
    do: Call.reply([], &Native.zone_names(true, &1))

  @doc """
  A zone's seconds east of UTC at an instant.

      iex> Gettime.Zones.offset("Asia/Kolkata", ~U[2024-01-15 00:00:00Z])
      {:ok, 19_800}
  """
  @spec offset(Gettime.zone(), Gettime.timestamp()) :: {:ok, integer} | {:error, Error.t()}
  def offset(zone, at \\ Single.now("UTC")) do
    with {:ok, at} <- in_zone(at, zone),
         {:ok, {standard, saving, _}} <- Call.run([], &Native.period_at(zone, seconds(at), &1)),
         do: {:ok, standard + saving}
  end

  @doc "Like `offset/2`, but raises."
  @spec offset!(Gettime.zone(), Gettime.timestamp()) :: integer
  def offset!(zone, at \\ Single.now("UTC")), do: zone |> offset(at) |> Error.unwrap!()

  @doc """
  The first transition after an instant, or `nil` if there is none.

      iex> {:ok, change} = Gettime.Zones.next_transition("Europe/Paris", ~D[2024-01-15])
      iex> {change.at, change.from.zone_abbr, change.to.zone_abbr}
      {~U[2024-03-31 01:00:00Z], "CET", "CEST"}
  """
  @spec next_transition(Gettime.zone(), Gettime.timestamp()) ::
          {:ok, transition | nil} | {:error, Error.t()}
  def next_transition(zone, at \\ Single.now("UTC")) do
    with {:ok, at} <- in_zone(at, zone), do: transition(zone, seconds(at), true)
  end

  @doc "Like `next_transition/2`, but raises."
  @spec next_transition!(Gettime.zone(), Gettime.timestamp()) :: transition | nil
  def next_transition!(zone, at \\ Single.now("UTC")),
    do: zone |> next_transition(at) |> Error.unwrap!()

  @doc "The last transition before an instant, or `nil` if there is none."
  @spec previous_transition(Gettime.zone(), Gettime.timestamp()) ::
          {:ok, transition | nil} | {:error, Error.t()}
  def previous_transition(zone, at \\ Single.now("UTC")) do
    with {:ok, %{microsecond: {micros, _}} = at} <- in_zone(at, zone),
         do: transition(zone, if(micros == 0, do: seconds(at) - 1, else: seconds(at)), false)
  end

  @doc "Like `previous_transition/2`, but raises."
  @spec previous_transition!(Gettime.zone(), Gettime.timestamp()) :: transition | nil
  def previous_transition!(zone, at \\ Single.now("UTC")),
    do: zone |> previous_transition(at) |> Error.unwrap!()

  @doc """
  Returns `{label, name}` for each of `canonical_names/0`, from west to east, as a select's options.

  Pass the select's value as `include:`, since a browser picks the first option if none has it. A
  name that is no zone comes first, and blanks are skipped. An unknown locale raises.

  ## Options

  #{Options.docs(@options)}

  ## Examples

      iex> Gettime.Zones.options(include: "Asia/Calcutta") |> List.keyfind("Asia/Calcutta", 1)
      {"(UTC+05:30) Asia/Calcutta", "Asia/Calcutta"}

      iex> Gettime.Zones.options(now: ~U[2024-01-15 00:00:00Z]) |> List.keyfind("America/New_York", 1)
      {"(UTC-05:00) America/New York", "America/New_York"}

      iex> Gettime.Zones.options(now: ~U[2024-01-15 00:00:00Z], locale: "de") |> List.keyfind("Europe/Vienna", 1)
      {"(UTC+01:00) Wien – Mitteleuropäische Zeit", "Europe/Vienna"}
  """
  @spec options(unquote(Options.type(@options))) :: [{String.t(), String.t()}]
  def options(opts \\ []) do
    options = Options.check!(opts, @accepted)
    included = Enum.uniq(for name <- List.wrap(options[:include]), label?(name), do: name)

    if length(included) > @max_included,
      do: Options.invalid!(:include, included, "at most #{@max_included} names")

    options |> Call.run(&Native.zone_choices(included, &1)) |> Error.unwrap!()
  end

  @doc """
  The operating system's zone, from `TZ`, or else from `/etc/localtime` or `/etc/timezone`.
  """
  @spec local() :: {:ok, String.t()} | {:error, Error.t()}
  def local do
    setting = "TZ" |> System.get_env("/etc/localtime") |> String.trim_leading(":")
    name = setting |> system_name() |> String.split("zoneinfo/") |> List.last() |> String.trim()
    name = name |> String.replace_prefix("posix/", "") |> String.replace_prefix("right/", "")
    utc? = name =~ ~r/\A((UTC|UCT|GMT|<[^>]*>)[+-]?0+(:0+)*)?\z/

    # A POSIX rule such as "UTC-4" counts westwards: the reverse of its meaning anywhere else.
    with {:ok, <<sign, _::binary>>} when sign in ~c"+-" <-
           canonical(if utc?, do: "UTC", else: name),
         do: {:error, Error.new(:invalid_timezone, "TZ is a POSIX rule; set it to an IANA name")}
  end

  @doc "Like `local/0`, but raises."
  @spec local!() :: String.t()
  def local!, do: Error.unwrap!(local())

  # A form's value may be any param.
  defp label?(name), do: is_binary(name) and byte_size(name) in 1..255 and String.valid?(name)

  defp system_name("/etc/localtime" = path) do
    with {:error, _} <- File.read_link(path), {:error, _} <- File.read("/etc/timezone") do
      path
    else
      {:ok, name} -> name
    end
  end

  defp system_name(name), do: name

  # Only a date needs the zone, and the last hours of the year 9999 have no local time in some.
  defp in_zone(at, zone) do
    with {:error, _, _} <- Single.datetime(at, if(is_binary(zone), do: zone, else: "UTC"), []),
         {:error, error, _reason} <- Single.datetime(at, "UTC", []),
         do: {:error, error}
  end

  # `DateTime.to_unix/1` refuses the years before 0.
  defp seconds(at), do: DateTime.diff(%{at | microsecond: {0, 0}}, ~U[1970-01-01 00:00:00Z])

  defp transition(zone, seconds, next?) do
    with {:ok, {at, from, to}} <- Call.run([], &Native.transition(zone, seconds, next?, &1)),
         {:ok, at} <- with({:error, _past_the_year_9999} <- in_zone(at, "UTC"), do: {:ok, nil}) do
      {:ok, at && %{at: at, from: Structs.period(from), to: Structs.period(to)}}
    end
  end
end
