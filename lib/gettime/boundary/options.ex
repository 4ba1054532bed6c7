defmodule Gettime.Boundary.Options do
  @moduledoc false
  # Checks options and puts them in the form that the NIF reads. Zones and locales often come from
  # users, so the NIF checks those and gives an error; any other bad value is a bug, and raises.

  alias Gettime.Boundary.{Call, Config, Native, Timestamp}
  alias Gettime.Error

  @compile {:inline, check!: 4, fetch: 2}

  @units ~w(microsecond millisecond second minute hour day week month quarter year)a
  @weekdays ~w(monday tuesday wednesday thursday friday saturday sunday)a

  @choices [
    as: [:best, :date, :time, :naive, :datetime],
    by: [:elapsed, :calendar],
    date_order: Config.date_orders(),
    dates: [:db, :local],
    disambiguate: [:compatible, :earlier, :later, :reject],
    hour_cycle: [:h12, :h23],
    inclusive: [true, false, :start, :end],
    largest: [:year, :week, :day, :hour, :minute, :second],
    next_weekday: [:first, :next_week],
    relative: [true, false],
    round_up: [:every, :last],
    unit: [:second, :millisecond, :microsecond, :nanosecond, :filetime, :ticks],
    width: [:long, :short, :narrow]
  ]

  @name_counts [
    month_names: 12,
    abbreviated_month_names: 12,
    day_of_week_names: 7,
    abbreviated_day_of_week_names: 7
  ]

  @preferred [:preferred_datetime, :preferred_date, :preferred_time]

  # Bounds on what one call hands to the NIF.
  @max_name_bytes 255
  @max_entries 256

  @doc "The options that bear on reading a free-form string."
  @spec reading() :: [atom]
  def reading, do: [:date_order, :pivot_year, :abbreviations, :locale, :disambiguate]

  @doc "The name and preferred-format options of `Calendar.strftime/3` and Datix."
  @spec naming() :: [atom]
  def naming, do: [:am_pm_names | Keyword.keys(@name_counts)] ++ @preferred

  @doc "The options, with the first of each key and without those that are `nil`."
  @spec check!(term, [atom]) :: keyword
  def check!([], _allowed), do: []
  def check!(opts, allowed), do: check!(opts, allowed, allowed, [])

  @doc "Takes the first of a key out of options that are not checked yet."
  @spec pop(term, atom, term) :: {term, term}
  def pop(opts, key, default) do
    case fetch(opts, key) do
      {_key, value} when length(opts) >= 0 -> {value, Enum.reject(opts, &match?({^key, _}, &1))}
      _ -> {default, opts}
    end
  end

  @doc "The first pair with a key. On a short list, this is faster than a BIF."
  @spec fetch(term, atom) :: {atom, term} | nil
  def fetch([{key, _} = pair | _], key), do: pair
  def fetch([_ | rest], key), do: fetch(rest, key)
  def fetch(_end, _key), do: nil

  @doc "Fixes the present, for work that must read the clock only once."
  @spec with_now(keyword) :: keyword
  def with_now(options) do
    if Keyword.has_key?(options, :now),
      do: options,
      else:
        options ++ [now: {elem(Timestamp.with_zone(DateTime.utc_now()), 0), Config.timezone()}]
  end

  @doc "The singular of a unit's name."
  @spec unit!(term) :: atom
  for unit <- @units do
    def unit!(name) when name in [unquote(unit), unquote(:"#{unit}s")], do: unquote(unit)
  end

  def unit!(other),
    do:
      raise(ArgumentError, "unknown unit #{Error.describe(other)}; use one of #{inspect(@units)}")

  @spec invalid!(atom, term, String.t()) :: no_return
  def invalid!(key, value, expected),
    do: raise(ArgumentError, "#{key}: must be #{expected}, got: #{Error.describe(value)}")

  # One loop also seeks each key among those `left`, since a call costs more than a step.
  defp check!([], _left, _allowed, checked), do: checked

  defp check!([{key, value} | rest], [key | _], allowed, checked) do
    if value == nil or (checked != [] and fetch(checked, key) != nil),
      do: check!(rest, allowed, allowed, checked),
      else: check!(rest, allowed, allowed, [{key, value!(key, value)} | checked])
  end

  defp check!([{_, _} | _] = opts, [_ | left], allowed, checked),
    do: check!(opts, left, allowed, checked)

  defp check!([{key, _} | _], [], allowed, _checked),
    do: raise(ArgumentError, "unknown option #{Error.describe(key)}; use #{inspect(allowed)}")

  defp check!(other, _left, _allowed, _checked),
    do: raise(ArgumentError, "options must be a keyword list, got: #{Error.describe(other)}")

  for {key, choices} <- @choices do
    defp value!(unquote(key), value) when value in unquote(choices), do: value

    defp value!(unquote(key), value),
      do: invalid!(unquote(key), value, unquote("one of #{inspect(choices)}"))
  end

  defp value!(:locale, name) when is_atom(name), do: Atom.to_string(name)

  defp value!(key, value)
       when key in [:timezone, :db_timezone, :locale, :syntax, :format, :attrs],
       do: value

  defp value!(:now, now) do
    case Timestamp.with_zone(now) do
      {wall, zone} = packed when is_binary(zone) and not is_map(wall) -> packed
      _ -> Timestamp.with_zone(datetime!(:now, now))
    end
  end

  defp value!(:pivot_year, year) when year in 0..100, do: year
  defp value!(:pivot_year, other), do: invalid!(:pivot_year, other, "from 0 to 100")
  defp value!(:fiscal_year_start, month) when month in 1..12, do: month
  defp value!(:fiscal_year_start, other), do: invalid!(:fiscal_year_start, other, "from 1 to 12")

  for {name, number} <- Enum.with_index(@weekdays, 1) do
    short = name |> Atom.to_string() |> binary_part(0, 3) |> String.to_atom()
    defp value!(:week_start, day) when day in unquote([name, short, number]), do: unquote(number)
  end

  defp value!(:week_start, :locale), do: 0

  defp value!(:week_start, other),
    do: invalid!(:week_start, other, "a weekday such as :sunday, or :locale")

  defp value!(:assume_date, %Date{} = date), do: date
  defp value!(:assume_date, other), do: invalid!(:assume_date, other, "a Date or true")
  defp value!(:assume_time, %Time{} = time), do: time
  defp value!(:assume_time, other), do: invalid!(:assume_time, other, "a Time or true")

  defp value!(:markers, markers), do: entries!(:markers, markers, &datetime!(:markers, &1))

  defp value!(:abbreviations, meanings) do
    entries!(:abbreviations, meanings, fn
      meaning when is_binary(meaning) or meaning in -86_399..86_399 -> meaning
      other -> invalid!(:abbreviations, other, "zones or offsets in seconds")
    end)
  end

  defp value!(key, layout) when key in @preferred and byte_size(layout) <= 4096, do: layout
  defp value!(key, other) when key in @preferred, do: invalid!(key, other, "a format string")

  defp value!(:am_pm_names, fun) when is_function(fun, 1),
    do: value!(:am_pm_names, [fun.(:am), fun.(:pm)])

  defp value!(:am_pm_names, am: am, pm: pm), do: value!(:am_pm_names, [am, pm])
  defp value!(:am_pm_names, pm: pm, am: am), do: value!(:am_pm_names, [am, pm])
  defp value!(:am_pm_names, names), do: names!(:am_pm_names, names, 2)
  defp value!(key, names), do: names!(key, names, Keyword.fetch!(@name_counts, key))

  defp names!(key, fun, count) when is_function(fun, 1),
    do: names!(key, Enum.map(1..count, fun), count)

  defp names!(key, names, count) when length(names) == count do
    if Enum.all?(names, &name?/1), do: names, else: invalid!(key, names, "short strings")
  end

  defp names!(key, other, count), do: invalid!(key, other, "#{count} names or a function")

  defp name?(name),
    do: is_binary(name) and byte_size(name) <= @max_name_bytes and String.valid?(name)

  defp entries!(key, %{} = map, check), do: entries!(key, Map.to_list(map), check)

  defp entries!(key, entries, check) when length(entries) <= @max_entries do
    Enum.map(entries, fn
      {name, value} when is_atom(name) ->
        {Atom.to_string(name), check.(value)}

      {name, value} ->
        if name?(name), do: {name, check.(value)}, else: invalid!(key, name, "named by strings")

      other ->
        invalid!(key, other, "pairs")
    end)
  end

  defp entries!(key, other, _check),
    do: invalid!(key, other, "a map or keyword list of at most #{@max_entries}")

  defp datetime!(_key, %DateTime{} = datetime), do: datetime

  defp datetime!(key, timestamp) do
    value = Timestamp.prepare(timestamp, [])

    case Call.value([], &Native.to_datetime(value, Config.timezone(), :as_datetime, &1)) do
      {:ok, datetime} -> datetime
      {:error, _} -> invalid!(key, timestamp, "a timestamp")
    end
  end
end
