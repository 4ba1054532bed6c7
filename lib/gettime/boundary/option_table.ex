defmodule Gettime.Boundary.OptionTable do
  @moduledoc false
  # Every option, once: its type, its default and its description. `Gettime.Boundary.Options`
  # derives the checks, typespecs and docs. `{key, variant}` is a key with a second meaning. A default
  # is a value, or a string that says where it comes from.

  @type id :: atom | {atom, atom}

  @unix_units [:millisecond, :microsecond, :nanosecond, :filetime, :ticks]
  @largest [:year, :month, :week, :day, :hour, :minute, :second]
  @lengths @largest ++ [:millisecond, :microsecond]
  @distances [:second, :minute, :hour, :day, :week, :month, :quarter, :year]

  @table [
    {:abbreviations, {:named, :zone_or_offset}, nil, "meanings of zone abbreviations"},
    {:abbreviated_day_of_week_names, {:names, 7}, nil, "the names of `%a`, from Monday"},
    {:abbreviated_month_names, {:names, 12}, nil, "the names of `%b`"},
    {:align, [true, false], false,
     "whether to cut at the calendar's own edges, such as the 1st of a month"},
    {:am_pm_names, :meridiems, nil, "the names of `%p`"},
    {:as, [:best, :date, :time, :naive, :datetime], :best, "the type of the result"},
    {{:as, :field}, [:text, :datetime], :text, "what a field becomes"},
    {{:as, :phrase}, [:datetime, :best], :datetime,
     "`:best` returns a `Date` for a day without a time"},
    {:assume_date, {:assumed, Date}, nil, "supplies what a text's date lacks; `true` is today"},
    {:assume_time, {:assumed, Time}, nil, "supplies a text's missing time; `true` is midnight"},
    {:at, {:list, :time}, "that of the start", "a `Time` or its text, or a list of them"},
    {:at_most, 1..1_000_000, 60, "the most pieces"},
    {:attrs, :attributes, nil, "further HTML attributes, as a keyword list or a map"},
    {:buffer, :duration, nil, "how far a slot keeps from `busy:`, on both sides"},
    {:busy, :intervals, nil, "at most 100,000 intervals that are taken"},
    {:by, [:elapsed, :calendar, :recent], :elapsed,
     "`:calendar` counts days, as in \"yesterday\", and `:recent` labels the time, as in \"Yesterday, 2:30 PM\""},
    {{:by, :item}, :accessor, "the item",
     "the key of an item's timestamp, or a function that returns it"},
    {:calendar, [Calendar.ISO], Calendar.ISO, "the calendar of the result"},
    {:count, :integer, nil,
     "how many wall times it has, counting those that `except:` leaves out"},
    {:date_order, [:auto, :mdy, :dmy, :ymd, :strict], "the config",
     "the order of a numeric date"},
    {:dates, [:local, :db], "the config, or else `:local`",
     "whether a date alone is midnight in the target zone or in the database zone"},
    {{:dates, :hours}, :dated_hours, nil,
     "at most 10,000 `Date`s, each with the periods that replace its weekday's; `[]` is closed"},
    {:day_of_week_names, {:names, 7}, nil, "the names of `%A`, from Monday"},
    {:days, {:list, :integer}, nil, "days of the month, of which -1 is the last"},
    {:db_timezone, :zone, "the config", "the zone of timestamps that carry none"},
    {:default, :term, nil, "the value of a piece that has none"},
    {:default_time, {:struct, Time}, nil, "the time of a text that names a day and no time"},
    {:disambiguate, [:compatible, :earlier, :later, :reject], :compatible,
     "what to do with a wall time that was skipped or repeated"},
    {{:disambiguate, :cast}, [:reject, :compatible, :earlier, :later], :reject,
     "what to do with a wall time that was skipped or repeated"},
    {:ends_at, :time, nil, "the `Time` at which an occurrence ends, on the next day if need be"},
    {:every, :step, "`:day`, or `:month` beside a numbered weekday",
     "a unit from `:second` to `:year`, or a step such as `[weeks: 2]`"},
    {{:every, :slot}, :step, "the length", "the time from one slot's start to the next"},
    {:except, {:any_number, :timestamp}, nil,
     "timestamps to leave out, and `Date`s for whole days"},
    {:errors, [:stop, :keep], :stop,
     "`:keep` leaves `{:error, error}` in the place of a bad cell"},
    {:fiscal_year_start, 1..12, 1, "the month at which the fiscal year and its quarters start"},
    {:force_changes, [true, false], false,
     "whether a time that equals the data is a change too, as in `Ecto.Changeset.cast/4`"},
    {:format, :format, "the config", "the format of the text"},
    {:from, :timestamp, nil, "the first time to look at, which is inclusive"},
    {:holidays, :holidays, nil, "at most 10,000 `Date`s that are no business days"},
    {:hour_cycle, [:h12, :h23], "the locale's", "the clock of a style or a skeleton"},
    {:include, :param, nil, "a zone's name, or a list of names, to list too"},
    {:inclusive, [true, false, :start, :end], false, "which ends count as between"},
    {:keep_offset, [true, false], false,
     "whether a time with an offset keeps it as its zone, in place of UTC"},
    {:largest, {:units, @largest}, nil, "the largest unit to split the time into"},
    {{:largest, :between}, {:units, @largest}, :day, "the largest unit of the result"},
    {:lasting, :duration, nil, "how long an occurrence lasts, such as `[minutes: 30]`"},
    {:limit, 1..1_000_000, 100_000, "the most pieces"},
    {:locale, :locale, "the current locale", "the language"},
    {:markers, {:named, :timestamp}, nil, "names that stand for timestamps in date math"},
    {:month_names, {:names, 12}, nil, "the names of `%B`"},
    {:months, {:list, :integer}, nil, "months, from 1 to 12"},
    {:next_weekday, [:first, :next_week], :first, "which day \"next friday\" is"},
    {:now, :timestamp, "the clock", "the current time"},
    {:on, {:list, :nth_weekday}, nil,
     "weekdays such as `:monday`, or `{:friday, -1}` for the last of the month"},
    {:parsers, {:any_number, :parser}, nil, "`Gettime.Parser` modules to try first"},
    {:partial, [true, false], true, "whether to keep a piece that is shorter than the step"},
    {:parts, 1..9, nil, "the most units to show; the last is rounded"},
    {:periods_back, -100_000..100_000, 0,
     "by how many of the unit or length that the text names to move the period back"},
    {:pivot_year, 0..100, 69, "the first two-digit year of the 1900s"},
    {:precision, [:minute, :second, :millisecond], :minute, "the last field of the text"},
    {:prefer, [:future, :past], nil,
     "where to look for a day, a year or a half of the day that the text leaves open"},
    {:preferred_date, :layout, nil, "the format of `%x`"},
    {:preferred_datetime, :layout, nil, "the format of `%c`"},
    {:preferred_time, :layout, nil, "the format of `%X`"},
    {:relative, [true, false], false, "whether a string may be a phrase or date math"},
    {:round, [:nearest, :down], :nearest, "how the count is rounded"},
    {:round_up, [:every, :last], :every, "at which `/` of date math to round up"},
    {:smallest, {:units, @lengths}, nil, "the shortest unit to show, which is rounded"},
    {:start, :timestamp, nil, "the start of words, or of a rule that has no DTSTART"},
    {{:start, :shown}, [true, false], false, "whether to say the first day too"},
    {:style, [:words, :clock], :words, "`:clock` is a stopwatch's \"45:30\" or \"1:02:03\""},
    {:syntax, :syntax, :strftime,
     "`:timex` or a `Gettime.Format.Syntax` module for other format strings"},
    {:timezone, :zone, "the current zone", "the zone of the result"},
    {{:timezone, :calendar}, :zone, "the value's own", "the zone whose calendar counts"},
    {{:timezone, :cast}, :zone, nil, "the zone of text that does not come from `local_field`"},
    {{:timezone, :floating}, :zone, "the current zone", "the zone of a text that names none"},
    {{:timezone, :home}, :zone, nil,
     "the zone that a text was written for. A date with a time is then a `DateTime`"},
    {{:timezone, :hours}, :zone, "the current zone", "the zone whose clocks show the hours"},
    {{:timezone, :relative}, :zone,
     "that of a `DateTime` that is not in UTC, or else the current zone",
     "the zone whose calendar counts"},
    {{:timezone, :shown}, :zone, nil, "the zone to shift a date with a time to"},
    {:timezone_field, :field, nil,
     "a field with the record's own zone. A change of it in a form keeps the wall-clock time"},
    {:unit, {:counting, [:second | @unix_units]}, "`:second`, and for digits to their length",
     "what a number or a string of digits counts"},
    {{:unit, :bare}, {:units, @lengths}, nil, "the unit of a first number that has none"},
    {{:unit, :digits}, {:counting, [:second | @unix_units]}, "what its length suggests",
     "what a string of digits counts"},
    {{:unit, :distance}, {:units, @distances ++ @unix_units}, nil,
     "the unit of the result or, if shorter than a second, of a Unix number"},
    {:until, :timestamp, nil, "the last day or time at which it may occur"},
    {:workdays, :holidays, nil,
     "at most 10,000 `Date`s that are business days although on a weekend, unless they are holidays"},
    {:weekend, :weekend, [6, 7],
     "the days of the weekend, which are no business days, Monday being 1"},
    {:week_start, :weekday, :monday, "the first day of a week, or `:locale` for the locale's"},
    {:whole, [true, false], false,
     "whether a rolling period is made of whole units, the current one among them"},
    {:width, [:long, :short, :narrow], :long, "how far words are abbreviated"}
  ]

  @parsing [:date_order, :pivot_year, :abbreviations, :locale, :disambiguate]
  @timestamp [:db_timezone, :dates, :unit, :assume_date, :assume_time | @parsing]
  @conversion @timestamp ++ [:relative, :now, :week_start, :next_weekday, :markers]
  @reading [:as, :pivot_year, :abbreviations, :disambiguate, :keep_offset, :calendar]
  @names ~w(month_names abbreviated_month_names day_of_week_names abbreviated_day_of_week_names
            am_pm_names preferred_datetime preferred_date preferred_time)a

  @groups [
    parsing: @parsing,
    timestamp: @timestamp,
    conversion: @conversion,
    typed: @conversion -- [:db_timezone, :dates],
    text: @conversion ++ [:syntax, :hour_cycle],
    distance: [
      :now,
      {:timezone, :relative},
      {:unit, :distance},
      :width,
      :by,
      :round,
      :hour_cycle,
      :week_start | @timestamp
    ],
    names: @names,
    bindable: [:syntax, :locale, :timezone, :db_timezone, :hour_cycle] ++ @reading ++ @names,
    reading: @reading
  ]

  @doc "The options that several functions share."
  @spec group(atom) :: [id]
  def group(name), do: Keyword.fetch!(@groups, name)

  @doc "The type of an option."
  @spec type(id) :: term
  def type(id), do: elem(List.keyfind(@table, id, 0), 1)

  @doc "The default of an option."
  @spec default(id) :: term
  def default(id), do: elem(List.keyfind(@table, id, 0), 2)

  @doc "The key, type, default and description of each option. Of two with one key, the first counts."
  @spec rows([id]) :: [{atom, term, term, String.t()}]
  def rows(ids) do
    for id <- Enum.uniq_by(ids, &key/1) do
      {^id, type, default, description} = List.keyfind(@table, id, 0)
      {key(id), type, default, description}
    end
  end

  defp key({key, _variant}), do: key
  defp key(key), do: key
end
