defmodule Gettime.Schedule.Lines do
  @moduledoc false
  # Writes the options of `Gettime.Schedule.new/2` as iCalendar, for the one parser to check.

  alias Gettime.Boundary.{Call, Native, Options, Structs, Timestamp}
  alias Gettime.Converter.Single
  alias Gettime.{Dates, Error}
  alias Gettime.Duration.Counts
  alias Gettime.Schedule.Search

  @type result :: {:ok, struct} | {:error, Error.t()}

  @frequencies ~w(YEARLY MONTHLY WEEKLY DAILY HOURLY MINUTELY SECONDLY)
  @short ~w(HOURLY MINUTELY SECONDLY)
  @weekdays {"MO", "TU", "WE", "TH", "FR", "SA", "SU"}
  @most_items 1000
  # The parser's errors name a rule's parts, and the caller wrote options.
  @option_names %{
    "BYDAY" => "on:",
    "BYMONTH" => "months:",
    "BYMONTHDAY" => "days:",
    "COUNT" => "count:",
    "DTSTART" => "the start",
    "DURATION" => "lasting:",
    "EXDATE" => "except:",
    "FREQ=MONTHLY or YEARLY" => "every: :month or :year",
    "FREQ=WEEKLY" => "every: :week",
    "INTERVAL" => "every:",
    "UNTIL" => "until:",
    " rules" => " different minutes in at:"
  }

  @spec build(term, keyword, (String.t() -> result)) :: result
  def build(start, options, parse) do
    own_zone =
      if is_struct(start, DateTime), do: Gettime.Interval.new!(start, start).from.time_zone

    zone = Single.zone(options[:timezone] || own_zone)
    parse = &with({:error, error} <- parse.(&1), do: {:error, name_options(error)})

    with {:ok, %{time_zone: zone}} <- datetime(0, zone, []),
         {:ok, start} <- value(start, zone),
         {:ok, wall} <- wall(start, zone),
         {:ok, until} <- values(Enum.reject([options[:until]], &is_nil/1), zone),
         {:ok, except} <- values(list!(:except, options[:except]), zone),
         options = with_defaults(options, wall),
         rules = rules(options, wall),
         wall = timed(wall, options),
         until = Enum.map(until, &last_instant(&1, wall, zone)),
         {:ok, bare} <- parse.(lines(wall, zone, Enum.map(rules, &(&1 <> limit(nil, until))))) do
      count = integer!(:count, options[:count])
      limit = shared_limit(bare, count, until, rules)
      first = Enum.at(Search.stream(bare, nil), 0)

      others =
        Enum.map(rules, &(&1 <> limit)) ++
          length_lines(options) ++
          repeated_start(bare, start, count, until) ++ Enum.map(except, &"EXDATE:#{stamp(&1)}")

      parse.(lines(opening(first, wall, options), zone, others))
    end
  end

  defp name_options(error) do
    message = String.replace(error.message, Map.keys(@option_names), &@option_names[&1])
    %{error | message: message}
  end

  defp datetime(value, zone, opts),
    do: with({:error, error, _reason} <- Single.datetime(value, zone, opts), do: {:error, error})

  defp utc(naive, zone, policy),
    do: datetime(naive, "UTC", db_timezone: zone, disambiguate: policy)

  defp with_defaults(options, start) do
    counts_weekdays? = Enum.any?(list!(:on, options[:on]), &is_tuple/1)
    options = if counts_weekdays?, do: options ++ [every: :month], else: options
    # RFC 5545 would take a yearly rule's days in every month, and count its weekdays in the year.
    if (options[:days] || counts_weekdays?) && elem(frequency(options[:every]), 0) == "YEARLY",
      do: options ++ [months: start.month],
      else: options
  end

  # A repeated wall time is its first instant, which lies before a start in the second pass.
  defp repeated_start(bare, %DateTime{} = start, count, until) do
    early =
      bare
      |> Search.stream(nil)
      |> Stream.take(max(count || @most_items, 0))
      |> Enum.take_while(&(DateTime.to_unix(&1) < DateTime.to_unix(start)))

    Enum.flat_map(early, fn time ->
      [first, second] =
        for policy <- [:earlier, :later],
            do: Error.unwrap!(utc(DateTime.to_naive(time), bare.timezone, policy))

      is_added = first != second and not Enum.any?(until, &Dates.after?(second, &1))
      ["EXDATE:#{stamp(first)}" | if(is_added, do: ["RDATE:#{stamp(second)}"], else: [])]
    end)
  end

  defp repeated_start(_bare, _start, _count, _until), do: []

  # A date, a wall time, or an instant in UTC, which can name either pass of a repeated wall time.
  defp value(%module{} = value, _zone) when module in [Date, NaiveDateTime],
    do: Call.value([], &Native.wall(Timestamp.fields(value), &1))

  defp value(text, zone) when is_binary(text) do
    with {:ok, value} <- Call.value([timezone: zone], &Native.parse(text, &1)),
         do: value(value, zone)
  end

  defp value({{_, _, _}, {_, _, _}} = erlang, _zone) do
    with {:ok, utc} <- datetime(erlang, "UTC", db_timezone: "UTC"),
         do: {:ok, DateTime.to_naive(utc)}
  end

  defp value(other, _zone), do: datetime(other, "UTC", [])

  defp values([], _zone), do: {:ok, []}

  defp values([first | rest], zone) do
    with {:ok, first} <- value(first, zone),
         {:ok, rest} <- values(rest, zone),
         do: {:ok, [first | rest]}
  end

  defp wall(%DateTime{} = utc, zone),
    do: with({:ok, local} <- datetime(utc, zone, []), do: {:ok, DateTime.to_naive(local)})

  defp wall(value, _zone), do: {:ok, value}

  defp timed(%Date{} = date, options) do
    has_times? =
      options[:at] || options[:ends_at] || elem(frequency(options[:every]), 0) in @short

    if has_times?, do: NaiveDateTime.new!(date, ~T[00:00:00]), else: date
  end

  defp timed(naive, _options), do: naive

  # Other programs count DTSTART as an occurrence, so it becomes the first, unless a gap is in the way.
  defp opening(first, start, options) do
    own_time = if is_struct(start, Date), do: ~T[00:00:00], else: NaiveDateTime.to_time(start)
    times = Enum.map([own_time | times(options)], &Time.truncate(&1, :second))

    cond do
      first == nil or DateTime.to_time(first) not in times or overtaken?(first, times) -> start
      is_struct(start, Date) -> DateTime.to_date(first)
      true -> DateTime.to_naive(first)
    end
  end

  # Whether a gap moves an earlier wall time, of that day or the day before, up to or past `first`.
  defp overtaken?(first, times) do
    {wall, day} = {DateTime.to_naive(first), DateTime.to_date(first)}

    instants =
      for date <- [Date.add(day, -1), day],
          time <- times,
          earlier = NaiveDateTime.new!(date, time),
          NaiveDateTime.compare(earlier, wall) == :lt,
          {:ok, instant} <- [utc(earlier, first.time_zone, :compatible)],
          do: instant

    Enum.any?(instants, &(DateTime.compare(&1, first) != :lt))
  end

  # COUNT counts one rule, so several share an UNTIL.
  defp shared_limit(bare, count, [], [_, _ | _]) when count in 1..1_000_000 do
    last = Enum.at(Search.stream(bare, nil), count - 1)
    limit(nil, if(last, do: [Error.unwrap!(datetime(last, "UTC", []))], else: []))
  end

  defp shared_limit(_bare, count, until, _rules), do: limit(count, until)

  # Beside a start with a time, RFC 5545 wants UNTIL in UTC.
  defp last_instant(%Date{} = date, %Date{}, _zone), do: date

  # A gap at the day's end must not move it into the next day.
  defp last_instant(%Date{} = date, _start, zone),
    do: utc_or_wall(NaiveDateTime.new!(date, ~T[23:59:59]), zone, :earlier)

  defp last_instant(%NaiveDateTime{} = naive, _start, zone),
    do: utc_or_wall(naive, zone, :compatible)

  defp last_instant(utc, _start, _zone), do: utc

  # The end of the year 9999 may have no UTC.
  defp utc_or_wall(naive, zone, policy) do
    case utc(naive, zone, policy) do
      {:ok, utc} -> utc
      {:error, _} -> naive
    end
  end

  defp lines(%NaiveDateTime{} = start, "Etc/UTC", others),
    do: Enum.join(["DTSTART:#{stamp(start)}Z" | others], "\n")

  defp lines(start, zone, others),
    do: Enum.join([~s(DTSTART;TZID="#{zone}":#{stamp(start)}) | others], "\n")

  defp stamp(%Date{} = date), do: Date.to_iso8601(date, :basic)
  defp stamp(%module{} = value), do: module.to_iso8601(%{value | microsecond: {0, 0}}, :basic)

  defp limit(count, until),
    do: part("COUNT", List.wrap(count)) <> part("UNTIL", Enum.map(until, &stamp/1))

  defp rules(options, start) do
    {frequency, interval} = frequency(options[:every])

    week_start =
      for day <- List.wrap(options[:week_start]),
          do:
            weekday(Date.day_of_week(Dates.beginning_of(~D[2024-01-01], :week, week_start: day)))

    if frequency in @short and options[:at],
      do: Options.invalid!(:every, options[:every], "a day or longer beside at:")

    rule =
      "RRULE:FREQ=#{frequency};INTERVAL=#{interval}" <>
        part("BYDAY", Enum.map(list!(:on, options[:on]), &weekday/1)) <>
        part("BYMONTHDAY", Enum.map(list!(:days, options[:days]), &integer!(:days, &1))) <>
        part("BYMONTH", Enum.map(list!(:months, options[:months]), &integer!(:months, &1))) <>
        part("WKST", week_start) <> month_end(frequency, options, start)

    # A rule has every hour of its list at every minute of it, so 9:00 and 14:30 are two rules.
    minutes = Enum.group_by(times(options), &{&1.hour, &1.second}, & &1.minute)

    hours =
      Enum.group_by(
        minutes,
        fn {{_, second}, all} -> {Enum.sort(all), second} end,
        &elem(elem(&1, 0), 0)
      )

    timed =
      for {{minutes, second}, hours} <- hours,
          do: part("BYHOUR", hours) <> part("BYMINUTE", minutes) <> part("BYSECOND", [second])

    if timed == [], do: [rule], else: Enum.map(timed, &(rule <> &1))
  end

  # A day that comes from the start clamps to the end of a shorter month.
  defp month_end(frequency, options, %{day: day, month: month}) do
    own_month = if frequency == "YEARLY" and !options[:months], do: [month], else: []

    cond do
      frequency not in ~w(MONTHLY YEARLY) or day < 29 or options[:on] || options[:days] -> ""
      frequency == "YEARLY" and !options[:months] and month != 2 -> ""
      day == 31 or frequency == "YEARLY" -> part("BYMONTH", own_month) <> ";BYMONTHDAY=-1"
      true -> part("BYMONTHDAY", Enum.to_list(28..day)) <> ";BYSETPOS=-1"
    end
  end

  defp frequency(nil), do: {"DAILY", 1}
  defp frequency(unit) when is_atom(unit), do: frequency([{unit, 1}])

  defp frequency(step) do
    {months, days, micros} = Counts.totals!(step)
    counts = elem(Call.bare!([], &Native.duration_counts(elem(Counts.of(step), 1), &1)), 0)
    below_second = List.last(counts)

    case Enum.reject(Enum.zip(@frequencies, counts), &(elem(&1, 1) == 0)) do
      [only] when below_second == 0 ->
        only

      _ when days == 0 and micros == 0 ->
        {"MONTHLY", months}

      _ when months == 0 and micros == 0 ->
        {"DAILY", days}

      _ when months == 0 and days == 0 and rem(micros, 1_000_000) == 0 ->
        {"SECONDLY", div(micros, 1_000_000)}

      _ ->
        Options.invalid!(:every, step, "months, days or seconds, and no mix of those")
    end
  end

  defp length_lines(options) do
    case {options[:ends_at], options[:lasting]} do
      {nil, nil} ->
        []

      {time, nil} ->
        ["X-GETTIME-ENDS-AT:#{stamp(time!(:ends_at, time))}"]

      {nil, length} ->
        # Seconds are elapsed time, which days are not.
        split = if is_number(length) or is_tuple(length), do: [largest: :hour], else: []
        ["DURATION:" <> Error.argument!(Gettime.Duration.to_iso8601(length, split))]

      {_time, length} ->
        Options.invalid!(:lasting, length, "absent beside ends_at:")
    end
  end

  defp times(options), do: Enum.map(list!(:at, options[:at]), &time!(:at, &1))

  defp time!(_key, %Time{} = time),
    do: Structs.build(Call.bare!([], &Native.wall(Timestamp.fields!(time), &1)))

  defp time!(key, other), do: Options.invalid!(key, other, "a Time")

  defp weekday({day, nth}), do: "#{integer!(:on, nth)}#{weekday(day)}"
  defp weekday(day), do: elem(@weekdays, Options.weekday!(:on, day) - 1)

  defp part(_name, []), do: ""
  defp part(name, values), do: ";#{name}=#{Enum.join(values, ",")}"

  defp integer!(:count, nil), do: nil
  defp integer!(_key, number) when is_integer(number) and abs(number) < 1.0e12, do: number
  defp integer!(key, other), do: Options.invalid!(key, other, "in whole numbers")

  # An empty list would widen the rule to every day, where the caller meant none.
  defp list!(key, []) when key != :except,
    do: Options.invalid!(key, [], "a list that is not empty")

  defp list!(_key, list) when length(list) <= @most_items, do: list

  defp list!(key, list) when is_list(list),
    do: Options.invalid!(key, list, "a list of at most #{@most_items}")

  defp list!(key, %module{} = all) when module in [Range, Date.Range, MapSet],
    do: list!(key, Enum.take(all, @most_items + 1))

  defp list!(_key, one), do: List.wrap(one)
end
