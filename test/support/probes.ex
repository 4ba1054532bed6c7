defmodule Gettime.Probes do
  @moduledoc false
  # Each public function that takes options, with inputs on which those can make a difference.

  alias Gettime.{Converter, DateMath, Dates, Duration, Format, HTML, Interval, Phrase, Schedule}
  alias Gettime.WorkingHours

  @york "America/New_York"
  @utc ~U[2024-05-12 02:20:30Z]
  @naive ~N[2024-05-12 02:20:30]
  @values [@utc, @naive, ~N[2024-03-10 02:30:00], ~N[2024-03-09 02:30:00], ~D[2024-05-12]] ++
            [~U[2023-12-31 23:30:00Z], ~N[2023-12-31 23:30:00], ~N[2024-04-30 23:30:00]]
  @texts ["01/02/2024", "01/02/70", "2024-01-15 10:00 IST", "15 März 2024", "Aug 9", "14:30"] ++
           ["2024-01-15", "2024-03-10 02:30", "86400000", "2024-01-15T10:00+02:00", "2016/01/05"]
  @phrases ["next friday", "end of the week", "in 3 business days", "this weekend", "march 5"] ++
             ["morgen", "at 9", "tomorrow"]
  @math ["now/w", "paid+1d", "now/fy", "now/M+1d/d", "01/02/70||+1d", "2024-03-09 02:30||+1d"] ++
          ["2024-01-15 10:00 IST||+1d"]
  @timestamps [1_715_480_430 | @values ++ @texts ++ @phrases ++ @math]
  @formats ["%a %A %b %B %p", "%c|%x|%X", "{YYYY} %R", {:datetime, :medium}]
  @formatted [
    {"Sun 12 May 2024 AM", "%a %d %b %Y %p"},
    {"Sunday 12 May 70", "%A %d %B %y"},
    {"12 Mai 2024", "%d %B %Y"},
    {"2024-03-10 02:30", "%F %R"},
    {"2024-05-12 10:00 IST", "%F %R %Z"},
    {"2024", "{YYYY}"},
    {"x 2024", "%B %Y"},
    {"00", "%y"},
    {"Thursday 70-01-01", "%A %y-%m-%d"},
    {"5", "%c"},
    {"5", "%x"},
    {"5", "%X"}
  ]

  defmodule Epoch do
    @moduledoc false
    def preflight(parser), do: {:ok, parser}
    def parse(_parser), do: {:ok, ~D[1970-01-01]}
  end

  @doc "Their options depend on a framework's structs, and their own tests cover them."
  def framework_modules, do: [Gettime.Ecto, Gettime.Plug, Gettime.LiveView, Gettime.Query]

  def probes do
    text = fn call ->
      for format <- ["%F %R", "{YYYY}", {:datetime, :medium}], do: call.(format)
    end

    pairs = for a <- @values, b <- [~U[2024-05-11 23:00:00Z], ~D[2024-05-17], @naive], do: {a, b}
    days = Interval.new!(~U[2024-01-03 06:00:00Z], ~U[2024-06-01 00:00:00Z], timezone: @york)
    all = Interval.new!(~D[1970-01-01], ~D[2071-01-01], timezone: @york)
    durations = [[days: 400, seconds: 90], 5430]
    office = WorkingHours.new!([monday: {"09:00", "12:00"}], timezone: @york)

    for {module, name, inputs, call} <- [
          {Gettime, :at, ["2:30"], &Gettime.at(~D[2024-03-10], &1, @york, &2)},
          {Gettime, :convert, @timestamps, &text.(fn it -> Gettime.convert(&1, nil, it, &2) end)},
          {Gettime, :convert, @timestamps, &Gettime.convert(&1, &2)},
          {Gettime, :convert_batch, @timestamps, &Gettime.convert_batch([&1], &2)},
          {Gettime, :stream, @timestamps, &Enum.to_list(Gettime.stream([&1], &2))},
          {Gettime, :convert_fields, @timestamps, &Gettime.convert_fields(%{at: &1}, [:at], &2)},
          {Gettime, :to_datetime, @timestamps, &Gettime.to_datetime(&1, &2)},
          {Gettime, :to_date, @timestamps, &Gettime.to_date(&1, &2)},
          {Gettime, :to_utc, @timestamps, &Gettime.to_utc(&1, &2)},
          {Gettime, :from_now, @timestamps, &Gettime.from_now/2},
          {Gettime, :parse, @texts, &Gettime.parse/2},
          {Gettime, :parse_batch, @texts, &Gettime.parse_batch([&1], &2)},
          {Converter, :new, @timestamps, &Gettime.convert(&1, Converter.new!(&2))},
          {HTML, :time, @timestamps, &html(HTML.time(&1, &2))},
          {HTML, :relative_time, @timestamps, &html(HTML.relative_time(&1, &2))},
          {HTML, :datetime_local, @timestamps, &HTML.datetime_local/2},
          {Phrase, :parse, @phrases ++ @texts, &Phrase.parse/2},
          {Phrase, :find, @phrases ++ @texts, &Phrase.find("Lunch " <> &1, &2)},
          {DateMath, :from, @math, &DateMath.from/2},
          {DateMath, :to, @math, &DateMath.to/2},
          {DateMath, :range, @math, &DateMath.range(&1, &1, &2)},
          {Format, :format, @values, &for(it <- @formats, do: Format.format(&1, it, &2))},
          {Format, :parse, @formatted, &Format.parse(elem(&1, 0), elem(&1, 1), &2)},
          {Format, :strptime, @formatted, &Format.strptime(elem(&1, 0), elem(&1, 1), &2)},
          {Format, :compile, @formatted, &compiled/2},
          {Interval, :new, @timestamps, &Interval.new(&1, &1, &2)},
          {Interval, :of, @timestamps,
           &for(it <- [:minute, :quarter], do: Interval.of(&1, it, &2))},
          {Interval, :step, [7, 91, 420, 5479],
           &Interval.step(Interval.new!(~D[2024-01-01], Date.add(~D[2024-01-01], &1)), &2)},
          {Interval, :parse,
           [
             "1/2/70 10:00 IST to 11:00",
             "2024-03-10 2:30 to 5:00",
             "paid/d",
             "7d" | @phrases ++ @math
           ], &Interval.parse/2},
          {Interval, :format, @formats, &Interval.format(days, &1, &2)},
          {Interval, :from_dates, [~D[2024-05-12]], &Interval.from_dates(Date.range(&1, &1), &2)},
          {Interval, :split, [[weeks: 1], [months: 3]],
           &Enum.to_list(Interval.split(days, &1, &2))},
          {Interval, :fill, [[weeks: 1], [months: 3]], &Interval.fill([], days, &1, &2)},
          {Interval, :group, [%{at: 86_400} | @timestamps], &held(&1, days, all, &2)},
          {Duration, :between, pairs, &Duration.between(elem(&1, 0), elem(&1, 1), &2)},
          {Duration, :parse, ["90", "2 Tage"], &Duration.parse/2},
          {Duration, :format, durations, &Duration.format/2},
          {Duration, :to_iso8601, durations, &Duration.to_iso8601/2},
          {Schedule, :new, [~D[2024-01-31]], &occurrences(Schedule.new!(&1, &2))},
          {Schedule, :parse,
           [
             "DTSTART:20240101T090000",
             "FREQ=DAILY",
             "every weekend",
             "every 1/2",
             "jeden Tag",
             "every other week on Sunday and Monday"
           ], &occurrences(Schedule.parse!(&1, &2))},
          {Schedule, :describe, [@utc], &Schedule.describe!(Schedule.new!(&1), &2)},
          {Schedule, :stream, [@utc], &Enum.take(Schedule.stream(Schedule.new!(&1), &2), 1)},
          {WorkingHours, :new, [[monday: {"09:00", "12:00"}]], &WorkingHours.new/2},
          {WorkingHours, :slots, [[hours: 1]], &WorkingHours.slots(office, days, &1, &2)},
          {Gettime.Zones, :options, [nil], fn _, opts -> Gettime.Zones.options(opts) end},
          {Dates, :shift, @values,
           &for(it <- [:day, :business_day], do: Dates.shift(&1, [{it, 1}], &2))},
          {Dates, :set, @values, &Dates.set(&1, [day: 10], &2)},
          {Dates, :diff, pairs, &Dates.diff(elem(&1, 0), elem(&1, 1), :business_day, &2)},
          {Dates, :compare, pairs,
           &for(it <- [:week, :quarter], do: Dates.compare(elem(&1, 0), elem(&1, 1), it, &2))},
          {Dates, :same?, pairs,
           &for(it <- [:week, :quarter], do: Dates.same?(elem(&1, 0), elem(&1, 1), it, &2))},
          {Dates, :before?, @values, &Dates.before?(&1, ~D[2024-05-12], &2)},
          {Dates, :after?, @values, &Dates.after?(&1, ~D[2024-05-12], &2)},
          {Dates, :between?, [~N[2024-05-12 00:00:00] | @values],
           &Dates.between?(&1, ~D[2024-05-12], ~D[2024-05-13], &2)},
          {Dates, :beginning_of, @values,
           &for(it <- [:week, :quarter], do: Dates.beginning_of(&1, it, &2))},
          {Dates, :end_of, @values, &for(it <- [:week, :quarter], do: Dates.end_of(&1, it, &2))},
          {Dates, :iso_week, @values, &Dates.iso_week/2},
          {Dates, :iso_triplet, @values, &Dates.iso_triplet/2},
          {Dates, :week_of_month, @values, &Dates.week_of_month/2},
          {Dates, :month_grid, @values, &Dates.month_grid/2},
          {Dates, :day_name, [3], &Dates.day_name/2},
          {Dates, :month_name, [3], &Dates.month_name/2},
          {Dates, :day_to_num, ["Montag"], &Dates.day_to_num/2},
          {Dates, :month_to_num, ["März"], &Dates.month_to_num/2}
        ],
        do: %{module: module, name: name, inputs: inputs, call: call}
  end

  @doc "Options that others need beside them to have an effect."
  def contexts do
    zones = [timezone: @york, format: "%F %R"]

    [
      zones ++ [relative: true, align: true],
      zones ++ [db_timezone: @york, dates: :db],
      [db_timezone: @york, unit: :minute],
      [timezone: "Asia/Tokyo", db_timezone: "Pacific/Niue"],
      [format: {:datetime, :medium}, week_start: :locale, align: true],
      [format: "{YYYY}", by: :calendar, unit: :week],
      [by: :recent, now: ~U[2024-05-12 12:00:00Z]],
      [parts: 1],
      [every: [weeks: 2], on: [:sunday, :wednesday]],
      [busy: hd(samples(:busy))],
      []
    ]
  end

  @doc "Values of an option. Of a key with two meanings, a function refuses the other's."
  def samples(key) do
    names = &List.duplicate("x", &1)

    Keyword.fetch!(
      [
        abbreviated_day_of_week_names: [names.(7)],
        abbreviated_month_names: [names.(12)],
        abbreviations: [%{"IST" => "Asia/Jerusalem"}, %{"IST" => -36_000}],
        align: [true],
        am_pm_names: [names.(2)],
        as: [:date, :best, :datetime],
        assume_date: [~D[2021-01-01]],
        assume_time: [~T[23:00:00]],
        at: [~T[09:00:00]],
        attrs: [[class: "a"]],
        buffer: [[minutes: 10]],
        busy: [[%Interval{from: ~U[2024-05-13 14:00:00Z], until: ~U[2024-05-13 15:00:00Z]}]],
        by: [:calendar, :recent, :at],
        count: [1],
        date_order: [:dmy],
        dates: [:db, %{~D[2024-05-13] => []}],
        day_of_week_names: [names.(7)],
        days: [[5]],
        db_timezone: ["Asia/Tokyo", "Pacific/Niue"],
        default: [0],
        default_time: [~T[09:00:00]],
        disambiguate: [:earlier, :reject],
        ends_at: [~T[10:00:00]],
        every: [:week, [minutes: 30]],
        except: [[~D[2024-02-01]]],
        fiscal_year_start: [4, 6],
        at_most: [2, 13],
        errors: [:keep],
        periods_back: [1],
        whole: [true],
        format: ["%Y"],
        from: [~D[2025-01-01]],
        holidays: [[~D[2024-05-13], ~D[2024-05-16]]],
        hour_cycle: [:h23],
        include: ["Asia/Calcutta"],
        inclusive: [true],
        keep_offset: [true],
        largest: [:hour],
        lasting: [[hours: 1]],
        limit: [1],
        locale: ["de", "en-US"],
        markers: [[paid: @utc]],
        month_names: [names.(12)],
        months: [[6]],
        next_weekday: [:next_week],
        now: [~U[2020-01-07 00:00:00Z]],
        on: [[:friday]],
        parsers: [[Epoch]],
        partial: [false],
        parts: [1],
        pivot_year: [80],
        precision: [:second],
        prefer: [:future],
        preferred_date: ["%-d"],
        preferred_datetime: ["%-d"],
        preferred_time: ["%-H"],
        relative: [true],
        round: [:down],
        round_up: [:last],
        smallest: [:hour],
        start: [@utc, true],
        style: [:clock],
        syntax: [:timex],
        timezone: ["Asia/Tokyo", "Pacific/Niue"],
        unit: [:millisecond, :minute],
        until: [~D[2024-02-01]],
        week_start: [:sunday],
        weekend: [[5, 6], [1, 2]],
        workdays: [[~D[2024-05-12], ~D[2024-05-18]]],
        width: [:short]
      ],
      key
    )
  end

  @doc "The options of a function, as its error for an unknown one lists them."
  def accepted(probe) do
    [{:raised, message} | _] = results(%{probe | inputs: [hd(probe.inputs)]}, unknown: true)
    [_, list] = String.split(message, "; use ")
    # Its one value is the default.
    for([name] <- Regex.scan(~r/\w+/, list), do: String.to_atom(name)) -- [:calendar]
  end

  def results(probe, opts) do
    for input <- probe.inputs do
      try do
        probe.call.(input, opts)
      rescue
        error in [ArgumentError, Gettime.Error] -> {:raised, error.message}
      end
    end
  end

  defp html({:safe, iodata}), do: IO.iodata_to_binary(iodata)

  defp compiled({text, source}, opts) do
    format = Format.compile!(source, opts)
    [Format.parse(text, format) | for(value <- [@utc, @naive], do: Format.format(value, format))]
  end

  defp held(item, days, all, opts) do
    for {interval, step} <- [
          {days, [weeks: 1]},
          {days, [days: 1]},
          {days, [months: 3]},
          {all, [years: 10]}
        ],
        {piece, [_]} <- Interval.group!([item], interval, step, opts),
        do: piece
  end

  defp occurrences(schedule), do: {to_string(schedule), Enum.take(Schedule.stream(schedule), 3)}
end
