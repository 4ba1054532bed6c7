defmodule Gettime.Schedule do
  @moduledoc """
  Times that recur, as in RFC 5545. See [Schedules](schedules.md).

      iex> mondays = Gettime.Schedule.new!(~D[2024-01-01], every: :week, on: [:monday], at: ~T[09:00:00], timezone: "Europe/Berlin")
      iex> mondays |> Gettime.Schedule.next(~U[2024-03-30 12:00:00Z]) |> DateTime.to_iso8601()
      "2024-04-01T09:00:00+02:00"

  Every result is in the schedule's zone. A timestamp means what it does in `Gettime.convert/4`, but
  a date alone is the start of that day in the schedule's zone. Any other term raises.
  """

  alias Gettime.Boundary.{Call, Config, Native, Options, Structs, Timestamp}
  alias Gettime.{Error, Interval}
  alias Gettime.Schedule.{Recovered, Search}

  @typedoc "A schedule. Of its fields, only `:timezone` is public."
  @type t :: %__MODULE__{timezone: String.t(), ical: String.t()}

  @enforce_keys [:timezone, :ical]
  defstruct @enforce_keys

  # A longer text, or more dates, are read on a dirty scheduler.
  @inline_bytes 8192
  @inline_dates 500

  @new [
    :every,
    :on,
    :days,
    :months,
    :at,
    :count,
    :until,
    :except,
    :ends_at,
    :lasting,
    :week_start,
    {:timezone, :relative}
  ]
  @parse [:start, {:timezone, :floating}, :now, :locale, :date_order, :week_start, :weekend]
  @describe [:locale, {:start, :shown}]
  @accepted_by_describe Options.accept(@describe)
  @accepted_by_stream Options.accept([:from])
  @accepted_by_new Options.accept(@new)
  @accepted_by_parse Options.accept(@parse)

  @typedoc "The options of `new/2`."
  @type options :: unquote(Options.type(@new))

  @doc """
  A schedule from a start on. The start is an occurrence only if it fits, and gives the month, the
  weekday, the day and the time that the options do not. A `NaiveDateTime`, there or in an option, is on the
  schedule's wall clock.

  ## Options

  #{Options.docs(@new)}

  ## Examples

      iex> Gettime.Schedule.new!(~D[2024-01-01], every: :month, on: {:friday, -1}, at: ~T[17:00:00], count: 2)
      ...> |> Gettime.Schedule.stream()
      ...> |> Enum.to_list()
      [~U[2024-01-26 17:00:00Z], ~U[2024-02-23 17:00:00Z]]
  """
  @spec new(Gettime.timestamp(), options) :: {:ok, t} | {:error, Error.t()}
  def new(start, opts \\ []) do
    options = opts |> Options.check!(@accepted_by_new) |> Config.with_timezone()

    build(
      {:new, Timestamp.prepare(start, options)},
      length(options[:except] || []) > @inline_dates,
      options
    )
  end

  @doc "Like `new/2`, but raises."
  @spec new!(Gettime.timestamp(), options) :: t
  def new!(start, opts \\ []), do: start |> new(opts) |> Error.unwrap!()

  @doc """
  Parses [words](schedules.md#in-words) such as "every Monday at 9", or the lines DTSTART, DTEND or
  DURATION, RRULE, RDATE and EXDATE.

  ## Options

  #{Options.docs(@parse)}

  ## Examples

      iex> "every other Tuesday at 9" |> Gettime.Schedule.parse!(now: ~U[2024-05-15 10:00:00Z]) |> to_string()
      "DTSTART:20240521T090000Z\\r\\nRRULE:FREQ=WEEKLY;INTERVAL=2;BYDAY=TU"

      iex> {:error, error} = Gettime.Schedule.parse("DTSTART:20240101T090000Z\\nRRULE:FREQ=WEEKLY;BYMONTHDAY=1")
      iex> {error.reason, error.message}
      {:invalid_rule, "BYMONTHDAY cannot go with FREQ=WEEKLY"}
  """
  @spec parse(String.t(), unquote(Options.type(@parse))) :: {:ok, t} | {:error, Error.t()}
  def parse(text, opts \\ []) do
    options = opts |> Options.check!(@accepted_by_parse) |> Config.with_timezone()
    build({:parse, Timestamp.text(text)}, long?(text), options)
  end

  # A stored text, which is never refused for what it costs to count.
  @doc false
  @spec load(term) :: {:ok, t} | {:error, Error.t()}
  def load(text),
    do: build({:load, Timestamp.text(text)}, long?(text), default_user_timezone: "UTC")

  @doc "Like `parse/2`, but raises."
  @spec parse!(String.t(), unquote(Options.type(@parse))) :: t
  def parse!(text, opts \\ []), do: text |> parse(opts) |> Error.unwrap!()

  @doc """
  Says all that a schedule's rule says. With `start: true`, `parse/2` returns the same occurrences
  for the result, given the schedule's zone. A rule or a language that words cannot express in full is
  an error.

  ## Options

  #{Options.docs(@describe)}

  ## Examples

      iex> fridays = Gettime.Schedule.new!(~D[2024-01-01], on: {:friday, -1}, at: ~T[17:00:00])
      iex> Gettime.Schedule.describe(fridays, locale: "de")
      {:ok, "Jeden Monat am letzten Freitag um 17:00"}
  """
  @spec describe(t, unquote(Options.type(@describe))) :: {:ok, String.t()} | {:error, Error.t()}
  def describe(schedule, opts \\ []) do
    {start?, options} = opts |> Options.check!(@accepted_by_describe) |> Keyword.pop(:start)
    ask(:describe, schedule, [{:with_start, start?} | options])
  end

  @doc "Like `describe/2`, but raises."
  @spec describe!(t, unquote(Options.type(@describe))) :: String.t()
  def describe!(schedule, opts \\ []), do: schedule |> describe(opts) |> Error.unwrap!()

  @doc """
  A start and the options from which `new/2` builds the same occurrences, as an edit form needs them.
  A rule that those cannot express is an error.

      iex> "every other Tuesday at 9" |> Gettime.Schedule.parse!(now: ~U[2024-05-15 10:00:00Z]) |> Gettime.Schedule.to_options()
      {:ok, {~N[2024-05-21 09:00:00], [every: [weeks: 2], on: [:tuesday], at: [~T[09:00:00]], timezone: "Etc/UTC"]}}
  """
  @spec to_options(t) :: {:ok, {Date.t() | NaiveDateTime.t(), options}} | {:error, Error.t()}
  def to_options(schedule) do
    with {:ok, {start, pairs}} <- ask(:options, schedule, []) do
      zone = schedule |> Map.take([:timezone]) |> Map.to_list()
      {:ok, {Structs.build(start), Recovered.options(pairs) ++ zone}}
    end
  end

  @doc "Like `to_options/1`, but raises."
  @spec to_options!(t) :: {Date.t() | NaiveDateTime.t(), options}
  def to_options!(schedule), do: schedule |> to_options() |> Error.unwrap!()

  @doc """
  The schedule's lines, folded and joined by CRLF. They name its zone, so `parse/2` returns the same
  schedule anywhere.

      iex> ~N[2024-01-01 09:00:00] |> Gettime.Schedule.new!(every: [weeks: 2], timezone: "Asia/Tokyo") |> Gettime.Schedule.to_ical()
      "DTSTART;TZID=Asia/Tokyo:20240101T090000\\r\\nRRULE:FREQ=WEEKLY;INTERVAL=2"
  """
  @spec to_ical(t) :: String.t()
  def to_ical(%__MODULE__{ical: ical}) when is_binary(ical), do: ical

  def to_ical(other),
    do: Error.expected!("a Gettime.Schedule", other)

  @doc "The occurrences, lazily and in order. `from:` is a timestamp to start at, and is inclusive."
  @spec stream(t, unquote(Options.type([:from]))) :: Enumerable.t(DateTime.t())
  def stream(schedule, opts \\ []) do
    from = Options.check!(opts, @accepted_by_stream)[:from]
    Search.stream(to_ical(schedule), {:from, from})
  end

  @doc "The first occurrence strictly after a timestamp, or `nil`."
  @spec next(t, Gettime.timestamp()) :: DateTime.t() | nil
  def next(schedule, timestamp),
    do: Search.one(to_ical(schedule), {:after, Timestamp.prepare(timestamp, [])})

  @doc "The first occurrence after the current time, or `nil`."
  @spec next(t) :: DateTime.t() | nil
  def next(schedule), do: Search.one(to_ical(schedule), {:after, :now})

  @doc "The last occurrence strictly before a timestamp, or `nil`."
  @spec previous(t, Gettime.timestamp()) :: DateTime.t() | nil
  def previous(schedule, timestamp),
    do: Search.one(to_ical(schedule), {:before, Timestamp.prepare(timestamp, [])})

  @doc "The occurrences inside an interval. Raises `Gettime.Error` if there are more than a million."
  @spec between(t, Interval.t()) :: [DateTime.t()]
  def between(schedule, interval),
    do: Search.all(to_ical(schedule), {:within, Timestamp.interval(interval)}, &Structs.build/1)

  @doc """
  Each occurrence from its start to its end, clipped to an interval. One that began earlier counts
  too. The schedule needs a length, unless it is of whole days.

      iex> nights = Gettime.Schedule.new!(~D[2024-01-01], at: ~T[22:00:00], ends_at: ~T[06:00:00])
      iex> for it <- Gettime.Schedule.intervals(nights, Gettime.Interval.of!(~D[2024-05-15], :day)), do: {it.from.hour, it.until.hour}
      [{0, 6}, {22, 0}]
  """
  @spec intervals(t, Interval.t()) :: [Interval.t()]
  def intervals(schedule, interval),
    do:
      Search.all(
        to_ical(schedule),
        {:overlapping, Timestamp.interval(interval)},
        &Interval.of_ends/1
      )

  defp long?(text), do: is_binary(text) and byte_size(text) > @inline_bytes

  defp build(source, long?, options) do
    with {:ok, {ical, zone}} <- run(source, long?, options),
         do: {:ok, %__MODULE__{timezone: zone, ical: ical}}
  end

  defp ask(question, schedule, options) do
    text = to_ical(schedule)
    run({question, text}, long?(text), options)
  end

  defp run(source, true, options), do: Call.run(options, &Native.schedule_dirty(source, &1))

  defp run(source, false, options) do
    with {:ok, :dirty} <- Call.run(options, &Native.schedule_inline(source, &1)),
         do: run(source, true, options)
  end

  defimpl String.Chars do
    @spec to_string(Gettime.Schedule.t()) :: String.t()
    def to_string(schedule), do: Gettime.Schedule.to_ical(schedule)
  end

  defimpl Inspect do
    @spec inspect(Gettime.Schedule.t(), Inspect.Opts.t()) :: Inspect.Algebra.t()
    def inspect(%{ical: ical}, _opts) when is_binary(ical),
      do:
        "#Gettime.Schedule<#{ical |> String.replace("\r\n ", "") |> String.replace("\r\n", " ")}>"

    def inspect(other, opts), do: Inspect.Any.inspect(other, opts)
  end
end
