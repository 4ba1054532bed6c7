defmodule Gettime.Dates do
  @moduledoc """
  Calendar arithmetic on `Date`, `Time`, `NaiveDateTime` and `DateTime`. See
  [Dates and durations](arithmetic.md).

  Days and longer units keep the wall clock, hours and shorter ones are elapsed time, and month ends
  clamp. A `Time` wraps at midnight.

  ## Whose calendar

  A `DateTime` is worked on in its own zone, by Gettime's data. With `timezone:`, that zone's
  calendar counts, and the result stays in the zone of the value:

      iex> Gettime.Dates.beginning_of(~U[2024-05-15 02:20:30Z], :day, timezone: "America/New_York")
      ~U[2024-05-14 04:00:00Z]

  The process's zone plays no part, so a billing period is the same for every visitor. Of two values,
  one in UTC yields to the other's zone. Two other zones need `timezone:` for days and longer units,
  and raise without it.

  A `NaiveDateTime` is in the database zone when there is a `timezone:` or a `DateTime` beside it.
  A `Date` beside an instant is the start of its day.

  `DateTime.shift/3` differs at a clock change: it counts the calendar units from the offset that
  the value has, so a day after noon on the eve of DST is 13:00 there, and noon here.

  Like the standard library's, these functions return bare values and raise `ArgumentError`. A
  result has the type and precision of the value, and more precision only where a shift needs it.
  Units may be singular or plural.
  """

  alias Gettime.Boundary.{Call, Counts, Native, Options, Structs, Timestamp}
  alias Gettime.Dates.{Fields, Names}

  @typedoc "A calendar struct."
  @type t :: Gettime.value()

  @typedoc "`:microsecond`, `:millisecond`, `:second`, `:minute`, `:hour`, `:day`, `:week`, `:month`, `:quarter` or `:year`, or its plural."
  @type unit :: atom

  @weekdays {:monday, :tuesday, :wednesday, :thursday, :friday, :saturday, :sunday}

  # The standard library answers for a plain date, which saves the crossing. It checks neither the
  # calendar nor the range of years, so the core takes any date for which those are in doubt.
  @plain_days -1_000_000..1_000_000

  defguardp is_plain(year, month, day)
            when year in -5000..5000 and month in 1..12 and
                   (day in 1..28 or (day in 29..30 and month != 2))

  defmacrop iso(year, month, day) do
    quote do
      %Date{calendar: Calendar.ISO, year: unquote(year), month: unquote(month), day: unquote(day)}
    end
  end

  @calendar [{:timezone, :calendar}, :db_timezone]
  @shift [:disambiguate | @calendar]
  @workdays [:holidays, :weekend, :workdays]
  @week [:week_start, :locale | @calendar]
  @bounds [:fiscal_year_start | @week]
  @between [:inclusive | @calendar]

  @calendar_options Options.accept(@calendar)
  @set_options Options.accept(@shift)
  @shift_options Options.accept(@shift ++ @workdays)
  @diff_options Options.accept(@calendar ++ @workdays)
  @week_options Options.accept(@week)
  @bounds_options Options.accept(@bounds)
  @between_options Options.accept(@between)

  @typedoc "The options that say whose calendar counts."
  @type calendar_options :: unquote(Options.type(@calendar))

  @typedoc "The options of `shift/3`."
  @type shift_options :: unquote(Options.type(@shift ++ @workdays))

  @typedoc "The options of the functions that work with weeks."
  @type week_options :: unquote(Options.type(@week))

  @typedoc "The same, and the month from which quarters count."
  @type unit_options :: unquote(Options.type(@bounds))

  @typedoc "The options of the functions that return a name."
  @type name_options :: unquote(Options.type([:locale, :width]))

  @doc """
  Moves a value by a keyword list of units, a `Gettime.Duration` or Elixir's `Duration`: first by
  the months, then by the days, then by any `:business_days`, then by the elapsed time. One business
  day after a Saturday is Monday.

  ## Options

  #{Options.docs(@shift ++ @workdays)}

  ## Examples

      iex> Gettime.Dates.shift(~D[2024-01-31], months: 1)
      ~D[2024-02-29]

      iex> noon = Gettime.to_datetime!("2024-03-09 12:00 America/New_York", "America/New_York")
      iex> {Gettime.Dates.shift(noon, days: 1).hour, Gettime.Dates.shift(noon, hours: 24).hour}
      {12, 13}

      iex> Gettime.Dates.shift(~D[2024-12-20], [business_days: 3], holidays: [~D[2024-12-25]])
      ~D[2024-12-26]
  """
  @spec shift(value, keyword | struct, shift_options) :: value when value: t
  def shift(value, amounts, opts \\ [])

  def shift(iso(y, m, d) = date, [{unit, count}], [])
      when is_plain(y, m, d) and unit in [:day, :days] and count in @plain_days,
      do: Date.add(date, count)

  if function_exported?(Code.ensure_loaded!(Date), :shift, 2) do
    @plain_months -30_000..30_000

    def shift(iso(y, m, d) = date, [{unit, count}], [])
        when is_plain(y, m, d) and unit in [:month, :months] and count in @plain_months,
        do: Date.shift(date, %Elixir.Duration{month: count})
  end

  def shift(value, amounts, opts) do
    {value, totals} = {Timestamp.fields!(value), Counts.shift!(amounts)}
    opts |> Options.check!(@shift_options) |> value!(&Native.shift(value, totals, &1))
  end

  @doc """
  `a` minus `b` in whole units: the most by which `b` can be shifted towards `a` without passing it.
  The unit may be `:business_day`.

  ## Options

  #{Options.docs(@calendar ++ @workdays)}

  ## Examples

      iex> Gettime.Dates.diff(~D[2024-02-29], ~D[2024-01-31], :months)
      1

      iex> Gettime.Dates.diff(~N[2024-01-01 00:00:00], ~N[2024-01-03 12:00:00], :days)
      -2
  """
  @spec diff(t, t, unit, unquote(Options.type(@calendar ++ @workdays))) :: integer
  def diff(a, b, unit \\ :second, opts \\ [])

  def diff(iso(y, m, d) = a, iso(y2, m2, d2) = b, unit, [])
      when is_plain(y, m, d) and is_plain(y2, m2, d2) and unit in [:day, :days],
      do: Date.diff(a, b)

  def diff(a, b, unit, opts) do
    unit =
      if unit in [:business_day, :business_days], do: :business_day, else: Options.unit!(unit)

    {a, b} = {Timestamp.fields!(a), Timestamp.fields!(b)}
    opts |> Options.check!(@diff_options) |> Call.bare!(&Native.diff(a, b, unit, &1))
  end

  @doc """
  The first instant of the unit around a value.

  ## Options

  #{Options.docs(@bounds)}

  ## Examples

      iex> Gettime.Dates.beginning_of(~N[2024-05-15 10:20:30], :week, week_start: :sunday)
      ~N[2024-05-12 00:00:00]
  """
  @spec beginning_of(value, unit, unit_options) :: value when value: t
  def beginning_of(value, unit, opts \\ [])

  def beginning_of(iso(y, m, d) = date, :week, []) when is_plain(y, m, d) do
    back = Date.day_of_week(date) - 1
    if back < d, do: %{date | day: d - back}, else: Date.add(date, -back)
  end

  def beginning_of(value, unit, opts), do: boundary(value, unit, false, opts)

  @doc """
  The last instant of the unit around a value, at the value's precision.

  ## Options

  #{Options.docs(@week)}

  ## Examples

      iex> Gettime.Dates.end_of(~N[2024-05-15 10:20:30], :quarter)
      ~N[2024-06-30 23:59:59]

      iex> Gettime.Dates.end_of(~U[2024-05-15 10:20:30.000000Z], :day)
      ~U[2024-05-15 23:59:59.999999Z]
  """
  @spec end_of(value, unit, unit_options) :: value when value: t
  def end_of(value, unit, opts \\ []), do: boundary(value, unit, true, opts)

  @doc """
  Compares the units around two values.

  ## Options

  #{Options.docs(@week)}

  ## Examples

      iex> Gettime.Dates.compare(~N[2024-05-01 00:00:00], ~D[2024-05-31], :month)
      :eq
  """
  @spec compare(t, t, unit, unit_options) :: :lt | :eq | :gt
  def compare(a, b, unit \\ :microsecond, opts \\ []) do
    {a, b, unit} = {Timestamp.fields!(a), Timestamp.fields!(b), Options.unit!(unit)}
    sign = opts |> Options.check!(@bounds_options) |> Call.bare!(&Native.compare(a, b, unit, &1))
    elem({:lt, :eq, :gt}, sign + 1)
  end

  @doc """
  Whether `a` is earlier than `b`. Takes `timezone:` and `db_timezone:`, as `diff/4` does.

      iex> Gettime.Dates.before?(~N[2024-05-15 02:00:00], ~U[2024-05-15 02:20:30Z])
      true
  """
  @spec before?(t, t, calendar_options) :: boolean
  def before?(a, b, opts \\ []), do: order(a, b, opts) < 0

  @doc "Whether `a` is later than `b`. Takes the options of `before?/3`."
  @spec after?(t, t, calendar_options) :: boolean
  def after?(a, b, opts \\ []), do: order(a, b, opts) > 0

  @doc """
  Whether two values are in one unit of the calendar. Takes the options of `compare/4`.

      iex> Gettime.Dates.same?(~U[2024-05-15 02:20:30Z], ~D[2024-05-14], :day, timezone: "America/New_York")
      true
  """
  @spec same?(t, t, unit, unit_options) :: boolean
  def same?(a, b, unit \\ :microsecond, opts \\ []), do: compare(a, b, unit, opts) == :eq

  @doc """
  Whether a value lies strictly between two others.

  ## Options

  #{Options.docs(@between)}

  ## Examples

      iex> Gettime.Dates.between?(~D[2024-01-01], ~D[2024-01-01], ~D[2024-02-01])
      false

      iex> Gettime.Dates.between?(~D[2024-01-01], ~D[2024-01-01], ~D[2024-02-01], inclusive: :start)
      true
  """
  @spec between?(t, t, t, unquote(Options.type(@between))) :: boolean
  def between?(value, first, last, opts \\ []) do
    {inclusive, options} = opts |> Options.check!(@between_options) |> Keyword.pop(:inclusive)
    [from_first, from_last] = Enum.map([first, last], &compare(value, &1, :microsecond, options))

    (from_first == :gt or (from_first == :eq and inclusive in [true, :start])) and
      (from_last == :lt or (from_last == :eq and inclusive in [true, :end]))
  end

  @doc """
  Replaces `:year`, `:month`, `:day`, `:hour`, `:minute`, `:second` or `:microsecond`, or the whole
  `:date` or `:time`. A day past the month's end clamps; any other impossible value raises.

  ## Options

  #{Options.docs(@shift)}

  ## Examples

      iex> Gettime.Dates.set(~N[2024-01-31 10:00:00], month: 2, time: ~T[08:30:00])
      ~N[2024-02-29 08:30:00]
  """
  @spec set(value, keyword, unquote(Options.type(@shift))) :: value when value: t
  def set(value, fields, opts \\ []) do
    {value, edits} = {Timestamp.fields!(value), Fields.edits!(fields)}
    opts |> Options.check!(@set_options) |> value!(&Native.set(value, edits, &1))
  end

  @doc """
  Builds a `Date` or `NaiveDateTime` from an Erlang tuple, clamping each part to its range.

      iex> Gettime.Dates.normalize({{2023, 2, 31}, {25, -1, 0}})
      ~N[2023-02-28 23:00:00]
  """
  @spec normalize(tuple) :: Date.t() | NaiveDateTime.t()
  def normalize(tuple), do: value!([], &Native.normalize(Fields.numbers!(tuple), &1))

  @doc """
  The ISO week's year and number.

      iex> Gettime.Dates.iso_week(~D[2018-12-31])
      {2019, 1}
  """
  @spec iso_week(t, calendar_options) :: {integer, 1..53}
  def iso_week(value, opts \\ []), do: value |> iso_triplet(opts) |> Tuple.delete_at(2)

  @doc """
  The ISO week's year and number, and the weekday with Monday as 1.

      iex> Gettime.Dates.iso_triplet(~D[1970-01-01])
      {1970, 1, 4}
  """
  @spec iso_triplet(t, calendar_options) :: {integer, 1..53, 1..7}
  def iso_triplet(value, opts \\ []),
    do:
      opts
      |> Options.check!(@calendar_options)
      |> Call.bare!(&Native.iso_triplet(Timestamp.fields!(value), &1))

  @doc """
  The date of an ISO triplet.

      iex> Gettime.Dates.from_iso_triplet({2014, 5, 2})
      ~D[2014-01-28]
  """
  @spec from_iso_triplet({integer, 1..53, 1..7}) :: Date.t()
  def from_iso_triplet(triplet),
    do: value!([], &Native.from_iso_triplet(triplet, &1))

  @doc """
  The date of an ordinal day in a year, or a value moved to that day of its own year.

      iex> Gettime.Dates.from_iso_day(180, 2015)
      ~D[2015-06-29]
  """
  @spec from_iso_day(1..366, integer | t) :: t
  def from_iso_day(day, year) when is_integer(year) do
    first = set(~D[0000-01-01], year: year)
    last = if Date.leap_year?(first), do: 366, else: 365
    unless day in 1..last, do: Options.invalid!(:day, day, "from 1 to #{last}")
    Date.add(first, day - 1)
  end

  def from_iso_day(day, %{year: year} = value) when is_integer(year),
    do: set(value, date: from_iso_day(day, year))

  def from_iso_day(_day, other),
    do: Options.invalid!(:year, other, "an integer or a value with a date")

  @doc """
  The week of the month, where week 1 holds the 1st.

  ## Options

  #{Options.docs(@week)}

  ## Examples

      iex> Gettime.Dates.week_of_month(~D[2016-03-14])
      3
  """
  @spec week_of_month(t, week_options) :: 1..6
  def week_of_month(value, opts \\ []) do
    {date, first_day} = date_and_week(value, opts)
    div(Date.diff(date, Date.beginning_of_week(%{date | day: 1}, first_day)), 7) + 1
  end

  @doc """
  The whole weeks that a value's month touches, each as its seven dates. Takes the options of
  `week_of_month/2`.

      iex> for week <- Gettime.Dates.month_grid(~D[2024-05-15], week_start: :sunday), do: hd(week)
      [~D[2024-04-28], ~D[2024-05-05], ~D[2024-05-12], ~D[2024-05-19], ~D[2024-05-26]]
  """
  @spec month_grid(t, week_options) :: [[Date.t()]]
  def month_grid(value, opts \\ []) do
    {date, first_day} = date_and_week(value, opts)
    last = date |> Date.end_of_month() |> Date.end_of_week(first_day)

    %{date | day: 1}
    |> Date.beginning_of_week(first_day)
    |> Date.range(last)
    |> Enum.chunk_every(7)
  end

  @doc """
  The century of a year or a value. The first runs from the year 1 to 100, and the one before is -1.

      iex> {Gettime.Dates.century(2000), Gettime.Dates.century(~D[2001-01-01])}
      {20, 21}
  """
  @spec century(integer | t) :: integer
  def century(year) when is_integer(year) and year > 0, do: div(year + 99, 100)
  def century(year) when is_integer(year), do: div(year, 100) - 1
  def century(value), do: century(elem(date_and_week(value, []), 0).year)

  @doc """
  The Julian date: days since noon UTC on 1 January 4713 BC. A value without a zone is in UTC.

      iex> Gettime.Dates.to_julian(~U[2000-01-01 12:00:00Z])
      2451545.0
  """
  @spec to_julian(t) :: float
  def to_julian(value) do
    j2000 =
      if is_struct(value, DateTime), do: ~U[2000-01-01 12:00:00Z], else: ~N[2000-01-01 12:00:00]

    2_451_545 + diff(value, j2000, :microsecond) / 86_400_000_000
  end

  @doc """
  The name of a weekday, Monday being 1.

  ## Options

  #{Options.docs([:locale, :width])}

  ## Examples

      iex> {Gettime.Dates.day_name(1), Gettime.Dates.day_name(7, locale: "de")}
      {"Monday", "Sonntag"}
  """
  @spec day_name(1..7, name_options) :: String.t()
  defdelegate day_name(number, opts \\ []), to: Names

  @doc """
  The name of a month.

  ## Options

  #{Options.docs([:locale, :width])}

  ## Examples

      iex> Gettime.Dates.month_name(9, width: :short)
      "Sep"
  """
  @spec month_name(1..12, name_options) :: String.t()
  defdelegate month_name(number, opts \\ []), to: Names

  @doc """
  The number of a weekday's full or short name.

  ## Options

  #{Options.docs([:locale])}

  ## Examples

      iex> Gettime.Dates.day_to_num(:tue)
      2
  """
  @spec day_to_num(String.t() | atom, unquote(Options.type([:locale]))) :: 1..7
  defdelegate day_to_num(name, opts \\ []), to: Names

  @doc """
  The number of a month's full or short name.

  ## Options

  #{Options.docs([:locale])}

  ## Examples

      iex> Gettime.Dates.month_to_num("März", locale: "de")
      3
  """
  @spec month_to_num(String.t() | atom, unquote(Options.type([:locale]))) :: 1..12
  defdelegate month_to_num(name, opts \\ []), to: Names

  defp date_and_week(value, opts) do
    options = Options.check!(opts, @week_options)
    {date, first_day} = Call.bare!(options, &Native.date_and_week(Timestamp.fields!(value), &1))
    {Structs.build(date), elem(@weekdays, first_day - 1)}
  end

  # Negative if `a` is the earlier.
  defp order(iso(y, m, d), iso(y2, m2, d2), []) when is_plain(y, m, d) and is_plain(y2, m2, d2),
    do: 512 * (y - y2) + 32 * (m - m2) + d - d2

  defp order(a, b, opts), do: diff(a, b, :microsecond, Options.check!(opts, @calendar_options))

  defp boundary(value, unit, end?, opts) do
    {value, unit} = {Timestamp.fields!(value), Options.unit!(unit)}
    opts |> Options.check!(@bounds_options) |> value!(&Native.boundary(value, unit, end?, &1))
  end

  defp value!(options, nif), do: Structs.build(Call.bare!(options, nif))
end
