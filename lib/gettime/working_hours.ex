defmodule Gettime.WorkingHours do
  @moduledoc """
  A week's opening hours and the dates that differ, for deadlines and bookings. See
  [Working hours](schedules.md#working-hours).

      iex> hours = Gettime.WorkingHours.new!([monday: [{"09:00", "17:00"}], friday: [{"09:00", "12:00"}]], timezone: "Europe/Berlin")
      iex> hours |> Gettime.WorkingHours.shift(~U[2024-03-29 10:00:00Z], hours: 4) |> DateTime.to_iso8601()
      "2024-04-01T12:00:00+02:00"

  Every result is in the hours' zone. A timestamp means what it does in `Gettime.convert/4`, but
  a date alone is the start of that day in the hours' zone. Any other term raises.
  """

  alias Gettime.Boundary.{Call, Config, Counts, Native, Options, Structs, Timestamp}
  alias Gettime.{Duration, Error, Interval}
  alias Gettime.WorkingHours.Days

  @typedoc "Working hours. Of the fields, only `:timezone` is public."
  @type t :: %__MODULE__{timezone: String.t(), table: binary}

  @typedoc "An opening and a closing time."
  @type period :: {Time.t() | String.t(), Time.t() | String.t()}

  @typedoc "The periods of each weekday that has any."
  @type week :: Enumerable.t({atom | String.t() | 1..7, period | [period]})

  @enforce_keys [:timezone, :table]
  defstruct @enforce_keys

  @new [{:dates, :hours}, {:timezone, :hours}]
  @slots [{:every, :slot}, :busy, :buffer]
  @accepted_by_new Options.accept(@new)
  @accepted_by_slots Options.accept(@slots)

  @typedoc "The options of `new/2`."
  @type options :: unquote(Options.type(@new))

  @doc """
  Builds hours from each weekday's `{opens, closes}` periods. A weekday that is left out is closed.

  A time is a `Time` or its text, and counts in whole seconds. A closing time may be "24:00", and one
  that is not after its opening time is on the next day. Hours that overlap or are malformed return an
  error that names the day.

  ## Options

  #{Options.docs(@new)}

  ## Examples

      iex> Gettime.WorkingHours.new!([friday: [{~T[22:00:00], ~T[06:00:00]}]], dates: %{~D[2024-12-27] => []}, timezone: "Asia/Tokyo") |> inspect()
      "#Gettime.WorkingHours<Friday 22:00-06:00, 2024-12-27 closed in Asia/Tokyo>"
      iex> {:error, error} = Gettime.WorkingHours.new(friday: [{"22:00", "06:00"}], saturday: [{"05:00", "24:00"}])
      iex> {error.reason, error.message}
      {:conflict, "Friday: 22:00-06:00 overlaps 05:00-24:00 on Saturday"}
  """
  @spec new(week, options) :: {:ok, t} | {:error, Error.t()}
  def new(week, opts \\ []) do
    {dates, options} = opts |> Options.check!(@accepted_by_new) |> Keyword.pop(:dates, [])
    options = Config.with_timezone(options)

    with {:ok, days} <- Days.prepare(week, dates),
         {:ok, {table, zone}} <-
           with(
             {:ok, :dirty} <- Call.run(options, &Native.hours_inline(days, &1)),
             do: Call.run(options, &Native.hours_dirty(days, &1))
           ),
         do: {:ok, %__MODULE__{timezone: zone, table: table}}
  end

  @doc "Like `new/2`, but raises."
  @spec new!(week, options) :: t
  def new!(week, opts \\ []), do: week |> new(opts) |> Error.unwrap!()

  @doc "Returns whether a timestamp is in the hours. An opening time is, and a closing time is not."
  @spec open?(t, Gettime.timestamp()) :: boolean
  def open?(hours, timestamp), do: ask!(hours, {:open?, Timestamp.prepare(timestamp, [])})

  @doc "Returns the timestamp itself if it is in the hours, or else the next opening time, or `nil`."
  @spec next_open(t, Gettime.timestamp()) :: DateTime.t() | nil
  def next_open(hours, timestamp),
    do: hours |> ask!({:next_open, Timestamp.prepare(timestamp, [])}) |> datetime()

  @doc """
  Returns the time at which so much working time has passed, or `nil` if the hours or the calendar end
  first. A negative duration goes back.

  The duration is in hours and shorter units. Days raise, since a working day has no fixed length.
  A deadline that uses up a period is its closing time or, going back, its opening time.
  """
  @spec shift(t, Gettime.timestamp(), Duration.duration()) :: DateTime.t() | nil
  def shift(hours, timestamp, duration),
    do: hours |> ask!({:shift, Timestamp.prepare(timestamp, []), counts!(duration)}) |> datetime()

  @doc """
  Returns the working time between two timestamps, in hours and shorter units. It is negative if
  `until` is the earlier.

      iex> hours = Gettime.WorkingHours.new!(monday: [{"09:00", "17:30"}])
      iex> Gettime.WorkingHours.between(hours, ~D[2024-01-01], ~D[2024-02-01])
      %Gettime.Duration{hour: 42, minute: 30}
  """
  @spec between(t, Gettime.timestamp(), Gettime.timestamp()) :: Duration.t()
  def between(hours, from, until) do
    question = {:between, Timestamp.prepare(from, []), Timestamp.prepare(until, [])}
    Duration.build(ask!(hours, question))
  end

  @doc """
  Returns the open parts of an interval, in order. Periods that meet are joined. Raises
  `Gettime.Error` if the interval has more than 100,000 periods.
  """
  @spec intervals(t, Interval.t()) :: [Interval.t()]
  def intervals(hours, interval), do: list!(hours, {:intervals, Timestamp.interval(interval)}, [])

  @doc """
  Returns the free slots of a length that start in an interval, in order.

  They stand on a grid from each opening time, so neither a booking nor the interval's ends move them.
  A slot is open throughout, and may run on into a period that meets its own. The length and the
  options are in hours and shorter units. Raises `Gettime.Error` if the interval has more than
  100,000 periods or places on the grid.

  ## Options

  #{Options.docs(@slots)}

  ## Examples

      iex> hours = Gettime.WorkingHours.new!(monday: [{"09:00", "12:00"}])
      iex> busy = [Gettime.Interval.new!(~U[2024-01-01 10:10:00Z], ~U[2024-01-01 10:20:00Z])]
      iex> day = Gettime.Interval.of!(~D[2024-01-01], :day)
      iex> for slot <- Gettime.WorkingHours.slots(hours, day, [hours: 1], every: [minutes: 30], busy: busy), do: DateTime.to_time(slot.from)
      [~T[09:00:00], ~T[10:30:00], ~T[11:00:00]]
  """
  @spec slots(t, Interval.t(), Duration.duration(), unquote(Options.type(@slots))) ::
          [Interval.t()]
  def slots(hours, interval, length, opts \\ []) do
    options = Options.check!(opts, @accepted_by_slots)
    list!(hours, {:slots, Timestamp.interval(interval), counts!(length)}, options)
  end

  @doc false
  @spec ask(term, term, keyword) :: Call.result()
  def ask(%__MODULE__{table: table, timezone: zone}, question, options) do
    reply =
      with :dirty <- Call.reply(options, &Native.ask_hours_inline(table, zone, question, &1)),
           do: Call.reply(options, &Native.ask_hours_dirty(table, zone, question, &1))

    Call.result(reply)
  end

  def ask(other, _question, _options) do
    message = "expected a Gettime.WorkingHours, got: #{Error.describe(other)}"
    {:error, Error.new(:unsupported_value, message)}
  end

  defp ask!(hours, question), do: hours |> ask(question, []) |> Error.argument!()

  defp list!(hours, question, options) do
    case ask(hours, question, options) do
      {:error, %Error{reason: :too_long} = error} -> raise error
      result -> result |> Error.argument!() |> Enum.map(&Interval.of_ends/1)
    end
  end

  defp counts!(duration), do: duration |> Counts.of() |> Error.argument!()

  defp datetime(nil), do: nil
  defp datetime(fields), do: Structs.build(fields)

  defimpl Inspect do
    @spec inspect(Gettime.WorkingHours.t(), Inspect.Opts.t()) :: Inspect.Algebra.t()
    def inspect(hours, opts) do
      case {Gettime.WorkingHours.ask(hours, :text, []), hours} do
        {{:ok, text}, %{timezone: zone}} when is_binary(zone) ->
          "#Gettime.WorkingHours<#{text} in #{zone}>"

        _damaged ->
          Inspect.Any.inspect(hours, opts)
      end
    end
  end
end
