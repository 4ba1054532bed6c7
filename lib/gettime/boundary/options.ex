defmodule Gettime.Boundary.Options do
  @moduledoc false
  # Checks options and puts them in the form that the NIF reads. Zones and locales often come from
  # users, so the NIF checks those and returns an error; any other bad value is a bug, and raises.

  alias Gettime.Boundary.{Counts, OptionDocs, OptionTable, Timestamp}
  alias Gettime.Error

  @typedoc "The type of each key that a function accepts. Build it at compile time."
  @type accepted :: %{atom => term}

  @units ~w(microsecond millisecond second minute hour day week month quarter year)a
  @step_units @units -- [:microsecond, :millisecond]
  @weekdays ~w(monday tuesday wednesday thursday friday saturday sunday)a

  # Bounds on what one call passes to the NIF.
  @max_name_bytes 255
  @max_entries 256
  @max_items 1000
  @max_holidays 10_000
  @max_intervals 100_000

  @enumerables [Range, Date.Range, MapSet]

  @spec accept([OptionTable.id()]) :: accepted
  def accept(ids), do: Map.new(OptionTable.rows(ids), &{elem(&1, 0), elem(&1, 1)})

  @doc "A Markdown list of the options, for a function's doc."
  @spec docs([OptionTable.id()]) :: String.t()
  defdelegate docs(ids), to: OptionDocs, as: :list

  @doc "The quoted type of a keyword list of the options."
  @spec type([OptionTable.id()]) :: Macro.t()
  defdelegate type(ids), to: OptionDocs

  @doc "The options, with the first of each key and without those that are `nil`."
  @spec check!(term, accepted) :: keyword
  def check!([], _accepted), do: []
  def check!(opts, accepted), do: check!(opts, accepted, [])

  @doc "The singular of a unit's name."
  @spec unit!(term) :: atom
  def unit!(name), do: singular(name) || Error.expected!("a unit of #{inspect(@units)}", name)

  @doc "The number of a weekday, Monday being 1."
  @spec weekday!(atom, term) :: 1..7
  def weekday!(key, day), do: weekday(day) || invalid!(key, day, "a weekday such as :sunday")

  @spec invalid!(atom, term, String.t()) :: no_return
  defdelegate invalid!(key, value, expected), to: Error

  defp check!([], _accepted, checked), do: checked

  defp check!([{key, value} | rest], accepted, checked) do
    case accepted do
      %{^key => type} ->
        if value == nil or (checked != [] and given?(checked, key)),
          do: check!(rest, accepted, checked),
          else: check!(rest, accepted, [{key, value!(type, key, value)} | checked])

      _ ->
        raise ArgumentError,
              "unknown option #{Error.describe(key)}; use #{inspect(Enum.sort(Map.keys(accepted)), limit: :infinity)}"
    end
  end

  defp check!(other, _accepted, _checked),
    do: raise(ArgumentError, "options must be a keyword list, got: #{Error.describe(other)}")

  # On a short list, this is faster than a BIF.
  defp given?([{key, _} | _], key), do: true
  defp given?([_ | rest], key), do: given?(rest, key)
  defp given?([], _key), do: false

  defp value!(:locale, _key, name) when is_atom(name), do: Atom.to_string(name)
  defp value!(type, _key, value) when type in [:zone, :locale, :format, :param, :term], do: value

  defp value!(:integer, _key, number) when is_integer(number), do: number
  defp value!(:integer, key, other), do: invalid!(key, other, "in whole numbers")
  defp value!(type, _key, name) when type in [:syntax, :field] and is_atom(name), do: name

  defp value!(:syntax, key, other),
    do: invalid!(key, other, ":strftime, :timex or a Gettime.Format.Syntax module")

  defp value!(:field, key, other), do: invalid!(key, other, "a field's name")
  defp value!(:attributes, _key, attrs) when is_list(attrs) or is_map(attrs), do: attrs
  defp value!(:attributes, key, other), do: invalid!(key, other, "a keyword list or a map")

  defp value!(:accessor, key, by) do
    if is_function(by) and not is_function(by, 1),
      do: invalid!(key, by, "a key or a function of one argument"),
      else: by
  end

  defp value!(:parser, key, module) do
    if is_atom(module) and Code.ensure_loaded?(module) and
         function_exported?(module, :preflight, 1),
       do: module,
       else: invalid!(key, module, "Gettime.Parser modules")
  end

  defp value!(:time, _key, text) when is_binary(text), do: text
  defp value!(:time, _key, %Time{} = time), do: Timestamp.fields!(time)
  defp value!(:time, key, other), do: invalid!(key, other, ~s(a Time, or text such as "9:30"))

  defp value!(:step, key, unit) when unit in [:weekday, :weekdays | @weekdays],
    do: invalid!(key, unit, "a unit such as :week, with the weekdays in on:")

  defp value!(:step, key, unit) when is_atom(unit),
    do: value!(:duration, key, [{value!({:units, @step_units}, key, unit), 1}])

  defp value!(:step, key, step) when is_list(step) or is_map(step),
    do: value!(:duration, key, step)

  defp value!(:step, key, other), do: invalid!(key, other, "a unit, or a step such as [weeks: 2]")
  defp value!(:duration, _key, duration), do: duration |> Counts.of() |> Error.argument!()
  defp value!(:nth_weekday, key, {day, nth}), do: {weekday!(key, day), value!(:integer, key, nth)}
  defp value!(:nth_weekday, key, day), do: weekday!(key, day)

  # An empty list would widen a rule to every day, where the caller meant none.
  defp value!({:list, _type}, key, []), do: invalid!(key, [], "a list that is not empty")

  defp value!({:list, type}, key, %module{} = all) when module in @enumerables,
    do: value!({:list, type}, key, Enum.take(all, @max_items + 1))

  defp value!({:list, type}, key, items), do: value!({:any_number, type}, key, items)

  defp value!({:any_number, _} = type, key, %module{} = all) when module in @enumerables,
    do: value!(type, key, Enum.take(all, @max_items + 1))

  defp value!({:any_number, type}, key, items) when length(items) <= @max_items,
    do: Enum.map(items, &value!(type, key, &1))

  defp value!({:any_number, _type}, key, items) when is_list(items),
    do: invalid!(key, items, "a list of at most #{@max_items}")

  defp value!({:any_number, type}, key, item), do: [value!(type, key, item)]

  defp value!(:timestamp, key, value),
    do:
      with(
        form when tuple_size(form) == 1 or elem(form, 0) == nil <- Timestamp.prepare(value, []),
        do: invalid!(key, value, "a timestamp")
      )

  defp value!(choices, key, value) when is_list(choices),
    do:
      if(:lists.member(value, choices),
        do: value,
        else: invalid!(key, value, "one of #{inspect(choices)}")
      )

  defp value!({:units, choices}, key, name), do: value!(choices, key, singular(name) || name)
  # The NIF tells the unit of a number from that of a result by this name.
  defp value!({:counting, _choices}, _key, :second), do: :unix_second
  defp value!({:counting, choices}, key, value), do: value!(choices, key, value)
  defp value!(first..last//_, _key, value) when value in first..last//1, do: value
  defp value!(first..last//_, key, other), do: invalid!(key, other, "from #{first} to #{last}")

  defp value!(:weekday, _key, :locale), do: :locale

  defp value!(:weekday, key, day),
    do: weekday(day) || invalid!(key, day, "a weekday such as :sunday, or :locale")

  defp value!(:weekend, key, days) when length(days) in 0..7 do
    bits =
      for day <- days,
          reduce: 0,
          do: (bits -> Bitwise.bor(bits, Bitwise.bsl(1, weekday!(key, day))))

    if bits == 0xFE, do: invalid!(key, days, "fewer than seven days"), else: bits
  end

  defp value!(:weekend, key, other), do: invalid!(key, other, "a list of weekdays")

  defp value!(:holidays, key, dates)
       when is_struct(dates, MapSet) or is_struct(dates, Date.Range),
       do: value!(:holidays, key, Enum.take(dates, @max_holidays + 1))

  defp value!(:holidays, key, dates) when length(dates) <= @max_holidays, do: days!(dates, key)

  defp value!(:holidays, key, other),
    do: invalid!(key, other, "a list of at most #{@max_holidays} Dates")

  defp value!(:dated_hours, key, dates)
       when map_size(dates) <= @max_holidays and not is_struct(dates),
       do: value!(:dated_hours, key, Map.to_list(dates))

  defp value!(:dated_hours, key, dates) when length(dates) <= @max_holidays do
    Enum.each(dates, fn entry ->
      (match?({_date, _hours}, entry) && Timestamp.day(elem(entry, 0))) ||
        invalid!(key, entry, "Dates with their hours")
    end)

    dates
  end

  defp value!(:dated_hours, key, other),
    do: invalid!(key, other, "a map of at most #{@max_holidays} Dates and their hours")

  defp value!(:intervals, _key, intervals) when length(intervals) <= @max_intervals,
    do: Enum.map(intervals, &Timestamp.interval/1)

  defp value!(:intervals, key, other),
    do: invalid!(key, other, "a list of at most #{@max_intervals} intervals")

  defp value!({:assumed, _module}, _key, flag) when is_boolean(flag), do: flag
  defp value!({:assumed, module}, _key, %module{} = value), do: Timestamp.fields(value)

  defp value!({:assumed, module}, key, other),
    do: invalid!(key, other, "a #{inspect(module)} or true")

  defp value!({:struct, module}, _key, %module{} = value), do: Timestamp.fields!(value)
  defp value!({:struct, module}, key, other), do: invalid!(key, other, "a #{inspect(module)}")

  defp value!(:layout, _key, layout) when byte_size(layout) <= 4096, do: layout
  defp value!(:layout, key, other), do: invalid!(key, other, "a format string")

  defp value!(:zone_or_offset, _key, value) when is_binary(value) or value in -86_399..86_399,
    do: value

  defp value!(:zone_or_offset, key, other),
    do: invalid!(key, other, "zones or offsets in seconds")

  defp value!({:named, _} = type, key, %{} = map), do: value!(type, key, Map.to_list(map))

  defp value!({:named, type}, key, entries) when length(entries) <= @max_entries do
    Enum.map(entries, fn
      {name, value} when is_atom(name) -> {Atom.to_string(name), value!(type, key, value)}
      {name, value} -> {name!(name, key), value!(type, key, value)}
      other -> invalid!(key, other, "pairs")
    end)
  end

  defp value!({:named, _}, key, other),
    do: invalid!(key, other, "a map or keyword list of at most #{@max_entries}")

  defp value!(:meridiems, key, fun) when is_function(fun, 1),
    do: value!({:names, 2}, key, [fun.(:am), fun.(:pm)])

  defp value!(:meridiems, key, am: am, pm: pm), do: value!({:names, 2}, key, [am, pm])
  defp value!(:meridiems, key, pm: pm, am: am), do: value!({:names, 2}, key, [am, pm])
  defp value!(:meridiems, key, names), do: value!({:names, 2}, key, names)

  defp value!({:names, count}, key, fun) when is_function(fun, 1),
    do: Enum.map(1..count, &name!(fun.(&1), key))

  defp value!({:names, count}, key, names) when length(names) == count,
    do: Enum.map(names, &name!(&1, key))

  defp value!({:names, count}, key, other),
    do: invalid!(key, other, "#{count} names or a function")

  defp days!([], _key), do: []

  defp days!([date | rest], key),
    do: [Timestamp.day(date) || invalid!(key, date, "a list of Dates") | days!(rest, key)]

  defp name!(name, key) do
    if is_binary(name) and byte_size(name) <= @max_name_bytes and String.valid?(name),
      do: name,
      else: invalid!(key, name, "named by short strings")
  end

  for {name, number} <- Enum.with_index(@weekdays, 1) do
    short = name |> Atom.to_string() |> binary_part(0, 3) |> String.to_atom()
    defp weekday(day) when day in unquote([name, short, number]), do: unquote(number)
  end

  defp weekday(_other), do: nil

  for unit <- @units do
    defp singular(name) when name in [unquote(unit), unquote(:"#{unit}s")], do: unquote(unit)
  end

  defp singular(_other), do: nil
end
