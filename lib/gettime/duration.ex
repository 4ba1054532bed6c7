defmodule Gettime.Duration do
  @moduledoc """
  Parses and formats durations, as ISO 8601 and in words.

  The struct has the fields of the `Duration` of Elixir 1.17, and `Gettime.Dates.shift/3` takes it.
  The formatting functions take either struct or a keyword list of units, and keep the counts as they
  are. A `Postgrex.Interval` is a duration too, with the years, hours and minutes that PostgreSQL shows.
  They also take elapsed time, as seconds or an Erlang `{mega, seconds, micro}` tuple, and
  split it into units up to days.

  With `largest:`, the weeks and shorter units of any duration are added up and split again, up to
  that unit. A day then has 24 hours, and `largest: :year` counts a year as 365 days and a month as 30.

  `to_string/1`, Jason, `JSON` and HEEx all show a duration in ISO 8601, which `parse/2` parses.
  """

  alias Gettime.Boundary.{Call, Counts, Native, Options, Timestamp}
  alias Gettime.Error

  @typedoc "A count of each unit."
  @type t :: %__MODULE__{
          year: integer,
          month: integer,
          week: integer,
          day: integer,
          hour: integer,
          minute: integer,
          second: integer,
          microsecond: {integer, 0..6}
        }

  @typedoc "What can be formatted."
  @type duration :: t | struct | keyword | number | {integer, integer, integer}

  @between [{:largest, :between}, {:timezone, :calendar}, :db_timezone]
  @parse [:locale, {:unit, :bare}]
  @iso [:largest]
  @format [:locale, :width, :largest, :smallest, :parts, :round, :style]

  @accepted_by_between Options.accept(@between)
  @accepted_by_parse Options.accept(@parse)
  @accepted_by_iso Options.accept(@iso)
  @accepted_by_format Options.accept(@format)

  @typedoc "The options of `format/2`."
  @type format_options :: unquote(Options.type(@format))

  defstruct year: 0, month: 0, week: 0, day: 0, hour: 0, minute: 0, second: 0, microsecond: {0, 0}

  @doc """
  Returns the duration by which `Gettime.Dates.shift/3` moves `from` to `until`. It is negative if
  `until` is the earlier, and has weeks only with `largest: :week`.

  Days keep the wall clock, in the calendar that `Gettime.Dates` would use. So a day or more between
  two zones needs `timezone:`, or `largest: :hour` for elapsed time alone.

  ## Options

  #{Options.docs(@between)}

  ## Examples

      iex> Gettime.Duration.between(~U[2024-05-15 02:20:00Z], ~U[2024-05-16 04:50:00Z])
      %Gettime.Duration{day: 1, hour: 2, minute: 30}

      iex> Gettime.Duration.between(~D[1990-06-15], ~D[2024-05-15], largest: :year)
      %Gettime.Duration{year: 33, month: 11}
  """
  @spec between(
          Gettime.timestamp() | Time.t(),
          Gettime.timestamp() | Time.t(),
          unquote(Options.type(@between))
        ) :: t
  def between(from, until, opts \\ []) do
    options = Options.check!(opts, @accepted_by_between)
    {from, until} = {Timestamp.prepare(from, options), Timestamp.prepare(until, options)}
    build(Call.bare!(options, &Native.between(from, until, &1)))
  end

  @doc """
  Parses ISO 8601, words or a clock's `1:30:00`. The fraction of a unit spills into smaller ones.
  With `locale:`, it parses what `format/2` formats in that locale.

  `1:30` needs `unit: :hour` or `unit: :minute`. Three numbers are always hours, minutes and seconds.

  ## Options

  #{Options.docs(@parse)}

  ## Examples

      iex> Gettime.Duration.parse("P1DT2H")
      {:ok, %Gettime.Duration{day: 1, hour: 2}}

      iex> Gettime.Duration.parse("1 day and 1.5 hours")
      {:ok, %Gettime.Duration{day: 1, hour: 1, minute: 30}}

      iex> Gettime.Duration.parse("2 Tage und 3 Stunden", locale: "de")
      {:ok, %Gettime.Duration{day: 2, hour: 3}}

      iex> Gettime.Duration.parse("1:30", unit: :hour)
      {:ok, %Gettime.Duration{hour: 1, minute: 30}}
  """
  @spec parse(String.t(), unquote(Options.type(@parse))) :: {:ok, t} | {:error, Error.t()}
  def parse(string, opts \\ []) do
    options = Options.check!(opts, @accepted_by_parse)

    with {:ok, counts} <- Call.run(options, &Native.parse_duration(Timestamp.text(string), &1)),
         do: {:ok, build(counts)}
  end

  @doc "Like `parse/2`, but raises."
  @spec parse!(String.t(), unquote(Options.type(@parse))) :: t
  def parse!(string, opts \\ []), do: string |> parse(opts) |> Error.unwrap!()

  @doc """
  Formats a duration in ISO 8601. Each count has its own sign, as in `P-1DT-2H`, which is the form
  that PostgreSQL takes.

  ## Options

  #{Options.docs(@iso)}

  ## Examples

      iex> Gettime.Duration.to_iso8601(93_600.5)
      {:ok, "P1DT2H0.5S"}
  """
  @spec to_iso8601(duration, unquote(Options.type(@iso))) ::
          {:ok, String.t()} | {:error, Error.t()}
  def to_iso8601(duration, opts \\ []) do
    options = Options.check!(opts, @accepted_by_iso)

    with {:ok, counts} <- Counts.of(duration),
         do: options |> Call.reply(&Native.duration_to_iso(counts, &1)) |> Call.result()
  end

  @doc "Like `to_iso8601/2`, but raises."
  @spec to_iso8601!(duration, unquote(Options.type(@iso))) :: String.t()
  def to_iso8601!(duration, opts \\ []), do: duration |> to_iso8601(opts) |> Error.unwrap!()

  @doc """
  Formats a duration in words, or as a stopwatch shows it.

  A clock is rounded to the second and has hours only if there are any. `largest: :hour` always
  shows them, `largest: :minute` never, and `smallest: :minute` shows hours and minutes.

  ## Options

  #{Options.docs(@format)}

  ## Examples

      iex> Gettime.Duration.format(days: 1, hours: 2)
      {:ok, "1 day, 2 hours"}

      iex> Gettime.Duration.format(18_300, locale: "ru")
      {:ok, "5 часов 5 минут"}

      iex> Gettime.Duration.format(95_415, parts: 2)
      {:ok, "1 day, 3 hours"}

      iex> Gettime.Duration.format(95_415, parts: 2, round: :down)
      {:ok, "1 day, 2 hours"}

      iex> Gettime.Duration.format(2730, style: :clock)
      {:ok, "45:30"}
  """
  @spec format(duration, format_options) :: {:ok, String.t()} | {:error, Error.t()}
  def format(duration, opts \\ []) do
    options = Options.check!(opts, @accepted_by_format)

    with {:ok, counts} <- Counts.of(duration),
         do: Call.run(options, &Native.format_duration(counts, &1))
  end

  @doc "Like `format/2`, but raises."
  @spec format!(duration, format_options) :: String.t()
  def format!(duration, opts \\ []), do: duration |> format(opts) |> Error.unwrap!()

  @doc """
  Adds two durations, unit by unit.

      iex> Gettime.Duration.add([hours: 1, minutes: 45], minutes: 30)
      %Gettime.Duration{hour: 1, minute: 75}
  """
  @spec add(duration, duration) :: t
  def add(a, b), do: of_counts(Enum.zip_with(counts!(a), counts!(b), &+/2))

  @doc "Reverses the sign of each unit."
  @spec negate(duration) :: t
  def negate(duration), do: duration |> counts!() |> Enum.map(&-/1) |> of_counts()

  @doc """
  Returns a duration as a number of one unit, with days of 24 hours. Raises `ArgumentError` for
  months and years, which have no fixed length.

      iex> Gettime.Duration.total([hours: 1, minutes: 30], :hour)
      1.5
  """
  @spec total(duration, Gettime.Dates.unit()) :: float
  def total(duration, unit),
    do: Counts.micros!(counts!(duration)) / Counts.micros!(counts!([{unit, 1}]))

  @doc """
  Returns Elixir's own `Duration`, for `DateTime.shift/3`, `to_timeout/1` and Ecto's `:duration`.
  Raises before Elixir 1.17, which has no such struct.
  """
  @spec to_elixir(t | struct) :: struct
  def to_elixir(%{__struct__: module} = duration) when module in [__MODULE__, Duration] do
    if Code.ensure_loaded?(Duration),
      do: struct!(Duration, Map.from_struct(duration)),
      else: raise(ArgumentError, "Duration needs Elixir 1.17, and this is #{System.version()}")
  end

  def to_elixir(%{__struct__: Postgrex.Interval} = interval),
    do: interval |> counts!() |> of_counts() |> to_elixir()

  def to_elixir(other), do: Options.invalid!(:duration, other, "a duration")

  @doc false
  @spec build({[integer], 0..6}) :: t
  def build({[year, month, week, day, hour, minute, second, micros], precision}) do
    %__MODULE__{
      year: year,
      month: month,
      week: week,
      day: day,
      hour: hour,
      minute: minute,
      second: second,
      microsecond: {micros, precision}
    }
  end

  defp counts!(duration) do
    counts = duration |> Counts.of() |> Error.argument!()
    elem(Call.bare!([], &Native.duration_counts(counts, &1)), 0)
  end

  defp of_counts(counts) do
    micros = List.last(counts)
    build({counts, Enum.find([0, 3, 6], &(rem(micros, Integer.pow(10, 6 - &1)) == 0))})
  end

  defimpl Inspect do
    @spec inspect(Gettime.Duration.t(), Inspect.Opts.t()) :: Inspect.Algebra.t()
    def inspect(duration, opts) do
      case Gettime.Duration.to_iso8601(duration) do
        {:ok, text} -> "#Gettime.Duration<#{text}>"
        {:error, _made_by_hand} -> Inspect.Any.inspect(duration, opts)
      end
    end
  end

  defimpl String.Chars do
    @spec to_string(Gettime.Duration.t()) :: String.t()
    def to_string(duration), do: Gettime.Duration.to_iso8601!(duration)
  end
end
