defmodule Gettime.Interval do
  @moduledoc """
  A period, from one instant up to but not including another. See [Intervals](intervals.md).

      iex> week = Gettime.Interval.of!(~D[2024-01-10], :week, timezone: "Europe/Berlin")
      iex> {DateTime.to_iso8601(week.from), DateTime.to_iso8601(week.until)}
      {"2024-01-08T00:00:00+01:00", "2024-01-15T00:00:00+01:00"}

  Both ends are in one zone, whose calendar these functions use. Query it with
  `Gettime.Query.within/2`, since a database driver may drop the offset of a pinned end.

  `to_string/1`, Jason, `JSON` and HEEx all show an interval in ISO 8601 with its zone's name, which
  `parse/2` turns into the same value.

  A timestamp means what it does in `Gettime.convert/4`, so a date alone is the start of that day in
  the interval's zone.
  """

  alias Gettime.Boundary.{Call, Config, Counts, Native, Options, OptionTable, Structs, Timestamp}
  alias Gettime.Converter.Single
  alias Gettime.{Dates, Duration, Error, Format}
  alias Gettime.Interval.{Group, Steps}

  @typedoc "An interval. `until` is not before `from`, and is in its zone."
  @type t :: %__MODULE__{from: DateTime.t(), until: DateTime.t()}

  @typedoc "Amounts as in `Gettime.Dates.shift/3` but for business days, such as `[days: 1]`."
  @type step :: keyword | struct

  @enforce_keys [:from, :until]
  defstruct [:from, :until]

  # More than this are merged on a dirty scheduler.
  @inline_intervals 500

  @at_most OptionTable.default(:at_most)
  @conversion OptionTable.group(:conversion)
  @new [{:timezone, :relative} | @conversion]
  @parse [
           :now,
           {:timezone, :relative},
           :prefer,
           :week_start,
           :next_weekday,
           :markers,
           :fiscal_year_start,
           :whole,
           :periods_back,
           :holidays,
           :workdays,
           :weekend
         ] ++
           OptionTable.group(:parsing)
  @format [:locale, :hour_cycle, :syntax]
  @of [:fiscal_year_start | @new]
  @step [:at_most, :week_start, :locale, :fiscal_year_start]
  @cut [:align, :week_start, :locale, :fiscal_year_start]
  @split [:partial | @cut]
  @fill [:default, :limit | @cut]
  @group [{:by, :item}, :align, :limit, :fiscal_year_start | @conversion]

  @accepted_by_new Options.accept(@new)
  @accepted_by_of Options.accept(@of)
  @accepted_by_step Options.accept(@step)
  @accepted_by_from_dates Options.accept([:timezone])
  @accepted_by_parse Options.accept(@parse)
  @accepted_by_format Options.accept(@format)
  @accepted_by_split Options.accept(@split)
  @accepted_by_fill Options.accept(@fill)
  @accepted_by_group Options.accept(@group)

  @typedoc "The options of `new/3`. `of/3` also takes `fiscal_year_start:`."
  @type options :: unquote(Options.type(@new))

  @typedoc "The options of `parse/2`."
  @type parse_options :: unquote(Options.type(@parse))

  @typedoc "The options of `format/3`."
  @type format_options :: unquote(Options.type(@format))

  @typedoc "The options of `group/4`."
  @type group_options :: unquote(Options.type(@group))

  @doc """
  The interval between two timestamps, of which the second is not inside.

  ## Options

  #{Options.docs(@new)}

  ## Examples

      iex> Gettime.Interval.new(~D[2024-01-05], "2024-01-11T12:00:00Z")
      {:ok, %Gettime.Interval{from: ~U[2024-01-05 00:00:00Z], until: ~U[2024-01-11 12:00:00Z]}}
  """
  @spec new(Gettime.timestamp(), Gettime.timestamp(), options) :: {:ok, t} | {:error, Error.t()}
  def new(from, until, opts \\ []) do
    options = options(opts)
    {from, until} = {Timestamp.prepare(from, options), Timestamp.prepare(until, options)}
    build(options, &Native.interval_between(from, until, &1))
  end

  @doc "Like `new/3`, but raises."
  @spec new!(Gettime.timestamp(), Gettime.timestamp(), options) :: t
  def new!(from, until, opts \\ []), do: from |> new(until, opts) |> Error.unwrap!()

  @doc """
  The day, week, month, quarter or year, or the shorter unit, that holds a timestamp.

  ## Options

  #{Options.docs(@new)}

  ## Examples

      iex> Gettime.Interval.of(~U[2024-05-15 10:20:30Z], :quarter)
      {:ok, %Gettime.Interval{from: ~U[2024-04-01 00:00:00Z], until: ~U[2024-07-01 00:00:00Z]}}
  """
  @spec of(Gettime.timestamp(), Gettime.Dates.unit(), unquote(Options.type(@of))) ::
          {:ok, t} | {:error, Error.t()}
  def of(timestamp, unit, opts \\ []) do
    options = opts |> Options.check!(@accepted_by_of) |> Config.with_timezone()
    {value, unit} = {Timestamp.prepare(timestamp, options), Options.unit!(unit)}
    build(options, &Native.interval_of(value, unit, &1))
  end

  @doc "Like `of/3`, but raises."
  @spec of!(Gettime.timestamp(), Gettime.Dates.unit(), unquote(Options.type(@of))) :: t
  def of!(timestamp, unit, opts \\ []), do: timestamp |> of(unit, opts) |> Error.unwrap!()

  @doc """
  Parses a period: a named or a rolling one, two ends, an ISO 8601 interval or date math.

  ## Options

  #{Options.docs(@parse)}

  ## Examples

      iex> Gettime.Interval.parse("now-7d/d to now/d", now: ~U[2024-05-15 10:20:30Z])
      {:ok, %Gettime.Interval{from: ~U[2024-05-08 00:00:00Z], until: ~U[2024-05-16 00:00:00Z]}}
  """
  @spec parse(String.t(), parse_options) :: {:ok, t} | {:error, Error.t()}
  def parse(string, opts \\ []) do
    opts
    |> Options.check!(@accepted_by_parse)
    |> Config.with_timezone()
    |> build(&Native.parse_interval(Timestamp.text(string), &1))
  end

  @doc "Like `parse/2`, but raises."
  @spec parse!(String.t(), parse_options) :: t
  def parse!(string, opts \\ []), do: string |> parse(opts) |> Error.unwrap!()

  @doc """
  Formats an interval. A format without a time shows the last day inside, and a length alone, such
  as `:medium`, shows times unless the interval is whole days. A style or a skeleton shows what the
  ends share only once, and any other format shows ends that are alike once.

  ## Options

  #{Options.docs(@format)}

  ## Examples

      iex> days = Gettime.Interval.new!(~D[2024-01-05], ~D[2024-01-11])
      iex> Gettime.Interval.format(days, {:date, :long}, locale: "de")
      {:ok, "5.–10. Januar 2024"}
  """
  @spec format(t, Gettime.format(), format_options) :: {:ok, String.t()} | {:error, Error.t()}
  def format(interval, format \\ {:date, :medium}, opts \\ []) do
    {format, options} = Format.resolve(format, Options.check!(opts, @accepted_by_format))
    Call.run(options, &Native.format_interval(Timestamp.interval(interval), format, &1))
  end

  @doc "Like `format/3`, but raises."
  @spec format!(t, Gettime.format(), format_options) :: String.t()
  def format!(interval, format \\ {:date, :medium}, opts \\ []),
    do: interval |> format(format, opts) |> Error.unwrap!()

  @doc """
  Both ends in ISO 8601, which `parse/2` parses. An end whose offset has seconds is in UTC.
  `to_string/1` also names the zone.

      iex> Gettime.Interval.of!(~D[2024-03-31], :day, timezone: "Europe/Paris") |> Gettime.Interval.to_iso8601()
      "2024-03-31T00:00:00+01:00/2024-04-01T00:00:00+02:00"
  """
  @spec to_iso8601(t) :: String.t()
  def to_iso8601(interval),
    do: interval |> format(:iso8601) |> Error.argument!()

  @doc """
  Returns the same instants in another zone, whose calendar then counts. Raises `Gettime.Error` for
  an unknown zone.

      iex> day = Gettime.Interval.of!(~D[2024-01-05], :day, timezone: "Asia/Tokyo")
      iex> Gettime.Interval.in_zone(day, "UTC")
      %Gettime.Interval{from: ~U[2024-01-04 15:00:00Z], until: ~U[2024-01-05 15:00:00Z]}
  """
  @spec in_zone(t, Gettime.zone() | nil) :: t
  def in_zone(interval, zone) do
    %{from: from, until: until} = checked!(interval)
    new!(from, until, timezone: Single.zone(zone))
  end

  @doc """
  Moves both ends, as `Gettime.Dates.shift/3` does. Whole days stay whole days.

      iex> "February 2024" |> Gettime.Interval.parse!() |> Gettime.Interval.shift(years: -1)
      %Gettime.Interval{from: ~U[2023-02-01 00:00:00Z], until: ~U[2023-03-01 00:00:00Z]}
  """
  @spec shift(t, step) :: t
  def shift(interval, step) do
    {ends, step} = {Timestamp.interval(interval), Counts.totals!(step)}
    [] |> build(&Native.shift_interval(ends, step, &1)) |> Error.argument!()
  end

  @doc """
  The period that ends as this one starts. It has as many calendar months or whole days if this one is
  made of those, and otherwise the same length.

      iex> "March 2024" |> Gettime.Interval.parse!() |> Gettime.Interval.previous()
      %Gettime.Interval{from: ~U[2024-02-01 00:00:00Z], until: ~U[2024-03-01 00:00:00Z]}
  """
  @spec previous(t) :: t
  def previous(interval),
    do:
      []
      |> build(&Native.previous_interval(Timestamp.interval(interval), &1))
      |> Error.argument!()

  @doc """
  The whole days of a `Date.Range`, in the zone of `timezone:` or else the current one. Raises
  `Gettime.Error` for an unknown zone.

      iex> Gettime.Interval.from_dates(Date.range(~D[2024-01-05], ~D[2024-01-10]))
      %Gettime.Interval{from: ~U[2024-01-05 00:00:00Z], until: ~U[2024-01-11 00:00:00Z]}
  """
  @spec from_dates(Date.Range.t(), unquote(Options.type([:timezone]))) :: t
  def from_dates(range, opts \\ [])

  def from_dates(%Date.Range{first: first, last: last, step: step} = range, opts)
      when step in [1, -1] do
    {first, last} = if step == 1, do: {first, last}, else: {last, first}
    opts = [{:dates, :local} | Options.check!(opts, @accepted_by_from_dates)]
    %{from: from} = days = of!(first, :day, opts)
    %{days | until: if(Enum.empty?(range), do: from, else: of!(last, :day, opts).until)}
  end

  def from_dates(other, _opts),
    do: Error.expected!("a Date.Range with every day", other)

  @doc """
  The days that an interval touches.

      iex> "Jan 5 - 10, 2024" |> Gettime.Interval.parse!() |> Gettime.Interval.to_dates()
      Date.range(~D[2024-01-05], ~D[2024-01-10])
  """
  @spec to_dates(t) :: Date.Range.t()
  def to_dates(interval) do
    [first, last] = Call.bare!([], &Native.interval_dates(Timestamp.interval(interval), &1))
    Date.range(Structs.build(first), Structs.build(last), 1)
  end

  @doc """
  Cuts an interval into a lazy stream of intervals. Each step is counted from `from`, so month ends
  do not drift, and the last piece stops at `until`. Raises unless the step goes forward.

  ## Options

  #{Options.docs(@split)}

  ## Examples

      iex> Gettime.Interval.new!(~D[2024-01-31], ~D[2024-04-15])
      ...> |> Gettime.Interval.split(months: 1)
      ...> |> Enum.map(&DateTime.to_date(&1.until))
      [~D[2024-02-29], ~D[2024-03-31], ~D[2024-04-15]]
  """
  @spec split(t, step, unquote(Options.type(@split))) :: Enumerable.t()
  def split(interval, step, opts \\ []) do
    {step, options} = Steps.separate!(step, opts, @accepted_by_split)
    interval |> Steps.stream(step, options) |> Error.argument!()
  end

  @doc """
  Returns each piece of `split/3` with its value, given the `{index, value}` pairs of a query that
  groups by `Gettime.Query.bucket/4`. Other indexes are left out, and one that is given twice
  raises.

  ## Options

  #{Options.docs(@fill)}

  ## Examples

      iex> days = Gettime.Interval.new!(~D[2024-01-05], ~D[2024-01-08])
      iex> for {day, n} <- Gettime.Interval.fill([{1, 7}], days, [days: 1], default: 0), do: {day.from.day, n}
      [{5, 0}, {6, 7}, {7, 0}]
  """
  @spec fill(Enumerable.t({integer | nil, value}), t, step, unquote(Options.type(@fill))) :: [
          {t, value | term}
        ]
        when value: term
  def fill(pairs, interval, step, opts \\ []) do
    {step, options} = Steps.separate!(step, opts, @accepted_by_fill)
    {default, options} = Keyword.pop(options, :default)
    values = Group.by_index!(pairs)

    {pieces, _edges} = interval |> Steps.all(step, Call.pin(options)) |> Error.argument!()
    Enum.with_index(pieces, &{&1, Map.get(values, &2, default)})
  end

  @doc """
  Returns each piece of `split/3`, empty ones too, with the items that fall in it, in their order.
  Items outside the interval, or whose time is `nil`, are left out. More pieces than `limit:` are an
  error.

  ## Options

  #{Options.docs(@group)}

  ## Examples

      iex> days = Gettime.Interval.new!(~D[2024-01-05], ~D[2024-01-07], timezone: "Asia/Tokyo")
      iex> rows = [%{id: 1, at: ~U[2024-01-05 16:00:00Z]}, %{id: 2, at: nil}]
      iex> {:ok, groups} = Gettime.Interval.group(rows, days, [days: 1], by: :at)
      iex> for {day, rows} <- groups, do: {day.from.day, Enum.map(rows, & &1.id)}
      [{5, []}, {6, [1]}]
  """
  @spec group(Enumerable.t(), t, step, group_options) :: {:ok, [{t, list}]} | {:error, Error.t()}
  def group(items, interval, step, opts \\ []) do
    {step, options} = Steps.separate!(step, opts, @accepted_by_group)
    {by, options} = options |> Call.pin() |> Keyword.pop(:by)

    with {:ok, {pieces, edges}} <- Steps.all(interval, step, options),
         {:ok, lists} <- Group.lists(items, by, {edges, interval.from.time_zone}, options),
         do: {:ok, Enum.zip(pieces, lists)}
  end

  @doc "Like `group/4`, but raises."
  @spec group!(Enumerable.t(), t, step, group_options) :: [{t, list}]
  def group!(items, interval, step, opts \\ []),
    do: items |> group(interval, step, opts) |> Error.unwrap!()

  @doc """
  Whether a timestamp is inside. `nil` is not, and any other term that is no timestamp raises.

      iex> day = Gettime.Interval.of!(~D[2024-01-05], :day)
      iex> {Gettime.Interval.contains?(day, day.from), Gettime.Interval.contains?(day, day.until)}
      {true, false}
  """
  @spec contains?(t, Gettime.timestamp() | nil) :: boolean
  def contains?(%__MODULE__{}, nil), do: false

  def contains?(interval, timestamp) do
    {ends, value} = {Timestamp.interval(interval), Timestamp.prepare(timestamp, [])}
    [] |> Config.with_locale() |> Call.bare!(&Native.interval_contains(ends, value, &1))
  end

  @doc """
  The finest step that cuts an interval into at most so many pieces with `align: true`. It is a
  minute, an hour, a day, a week, a month, a quarter, a year, or a round number of years.

  ## Options

  #{Options.docs(@step)}

  ## Examples

      iex> ~D[2024-05-15] |> Gettime.Interval.of!(:year) |> Gettime.Interval.step(at_most: 60)
      [weeks: 1]
  """
  @spec step(t, unquote(Options.type(@step))) :: keyword
  def step(interval, opts \\ []) do
    {most, options} = opts |> Options.check!(@accepted_by_step) |> Keyword.pop(:at_most, @at_most)
    fit = &Native.fitting_step(Timestamp.interval(interval), most, &1)
    {place, count} = options |> Call.run(fit) |> Error.argument!()
    [{elem({:minutes, :hours, :days, :weeks, :months, :quarters, :years}, place), count}]
  end

  @doc """
  The length of an interval, in days of its zone and shorter units.

      iex> "2-4pm" |> Gettime.Interval.parse!() |> Gettime.Interval.duration()
      %Gettime.Duration{hour: 2}
  """
  @spec duration(t) :: Duration.t()
  def duration(interval) do
    %{from: from, until: until} = checked!(interval)
    Duration.between(from, until)
  end

  @doc "Compares two intervals by their starts, and then by their ends. `Enum.sort/2` takes the module."
  @spec compare(t, t) :: :lt | :eq | :gt
  def compare(a, b) do
    {a, b} = {checked!(a), checked!(b)}
    with :eq <- Dates.compare(a.from, b.from), do: Dates.compare(a.until, b.until)
  end

  @doc "Whether two intervals share an instant. Those that only meet do not."
  @spec overlaps?(t, t) :: boolean
  def overlaps?(a, b), do: intersection(a, b) != nil

  @doc """
  The instants that two intervals share, in the zone of the first, or `nil` if there are none.

      iex> week = Gettime.Interval.of!(~D[2024-01-31], :week)
      iex> Gettime.Interval.intersection(week, Gettime.Interval.of!(~D[2024-02-01], :month))
      %Gettime.Interval{from: ~U[2024-02-01 00:00:00Z], until: ~U[2024-02-05 00:00:00Z]}
  """
  @spec intersection(t, t) :: t | nil
  def intersection(a, b),
    do:
      []
      |> build(&Native.intersection(Timestamp.interval(a), Timestamp.interval(b), &1))
      |> Error.argument!()

  @doc """
  Joins intervals that overlap or meet. The result is sorted, has no empty interval, and is in the
  zone of the first interval given.

      iex> ["Jan 8 - 9, 2024", "Jan 5 - 7, 2024"] |> Enum.map(&Gettime.Interval.parse!/1) |> Gettime.Interval.merge()
      [%Gettime.Interval{from: ~U[2024-01-05 00:00:00Z], until: ~U[2024-01-10 00:00:00Z]}]
  """
  @spec merge(Enumerable.t(t)) :: [t]
  def merge(intervals), do: subtract(intervals, [])

  @doc """
  What is left of some intervals without the others, in the form that `merge/1` returns. Either
  side may be a single interval.

      iex> [day, lunch] = Enum.map(["9:00-17:00", "12:00-13:00"], &Gettime.Interval.parse!/1)
      iex> for free <- Gettime.Interval.subtract([day], [lunch]), do: {free.from.hour, free.until.hour}
      [{9, 12}, {13, 17}]
  """
  @spec subtract(Enumerable.t(t) | t, Enumerable.t(t) | t) :: [t]
  def subtract(intervals, others) do
    {intervals, others} = {all_ends!(intervals), all_ends!(others)}

    nif =
      if length(intervals) + length(others) > @inline_intervals,
        do: &Native.subtract_dirty/3,
        else: &Native.subtract_inline/3

    Enum.map(Call.bare!([], &nif.(intervals, others, &1)), &of_ends/1)
  end

  # The interval of the NIF's two ends.
  @doc false
  @spec of_ends({tuple, tuple}) :: t
  def of_ends({from, until}),
    do: %__MODULE__{from: Structs.build(from), until: Structs.build(until)}

  defp checked!(%__MODULE__{from: _, until: _} = interval), do: interval

  defp checked!(other),
    do: Error.expected!("a Gettime.Interval", other)

  defp all_ends!(%__MODULE__{} = interval), do: [Timestamp.interval(interval)]
  defp all_ends!(list) when length(list) >= 0, do: Enum.map(list, &Timestamp.interval/1)

  defp all_ends!(other) do
    if is_function(other, 2) or (is_map(other) and Enumerable.impl_for(other)),
      do: Enum.map(other, &Timestamp.interval/1),
      else: Error.expected!("a list of intervals", other)
  end

  defp options(opts), do: opts |> Options.check!(@accepted_by_new) |> Config.with_timezone()

  defp build(options, nif) do
    with {:ok, {_, _} = ends} <- Call.run(options, nif), do: {:ok, of_ends(ends)}
  end

  defimpl String.Chars do
    @spec to_string(Gettime.Interval.t()) :: String.t()
    def to_string(interval), do: Gettime.Interval.format!(interval, :rfc9557)
  end

  defimpl Inspect do
    @spec inspect(Gettime.Interval.t(), Inspect.Opts.t()) :: Inspect.Algebra.t()
    def inspect(interval, opts) do
      "#Gettime.Interval<#{Gettime.Interval.to_iso8601(interval)} #{interval.from.time_zone}>"
    rescue
      # It was made by hand.
      ArgumentError -> Inspect.Any.inspect(interval, opts)
    end
  end
end
