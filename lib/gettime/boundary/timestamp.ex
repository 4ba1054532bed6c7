defmodule Gettime.Boundary.Timestamp do
  @moduledoc false
  # Puts a term in the form that the NIF reads. One of the wrong type becomes `{description}`, for
  # the NIF's error. A struct becomes `{date, clock}` or `{date, clock, zone}`, with its fields packed
  # into two integers, since the NIF needs a call into the VM for each term.

  import Bitwise

  alias Gettime.Boundary.CustomFormats
  alias Gettime.{Convertible, Error}

  @compile {:inline, calendar: 1}

  @largest Integer.pow(2, 63) - 1
  @far_nanoseconds Integer.pow(10, 21)

  # The NIF checks the calendar. An integer that does not fit its bits makes a value that it refuses.
  @no_date 0
  @no_time 31 <<< 35

  defmacrop date(year, month, day) do
    quote do
      case {unquote(year), unquote(month), unquote(day)} do
        {y, m, d} when y in -99_999..99_999 and m in 0..15 and d in 0..31 ->
          (y <<< 9) + (m <<< 5 ||| d)

        {y, m, d} ->
          if is_integer(y) and is_integer(m) and is_integer(d), do: @no_date
      end
    end
  end

  defmacrop clock(hour, minute, second, micros, digits) do
    quote do
      case {unquote(hour), unquote(minute), unquote(second), unquote(micros), unquote(digits)} do
        {h, m, s, us, p}
        when h in 0..31 and m in 0..63 and s in 0..63 and us in 0..999_999 and p in 0..7 ->
          h <<< 35 ||| m <<< 29 ||| s <<< 23 ||| us <<< 3 ||| p

        fields ->
          if fields |> Tuple.to_list() |> Enum.all?(&is_integer/1), do: @no_time
      end
    end
  end

  defguardp is_offset(seconds) when seconds in -93_599..93_599

  @doc "Whether a term is an integer of one word, which is quick to test."
  defguard is_small(term) when term in -0x400_0000_0000_0000..0x400_0000_0000_0000

  @doc "The form of any timestamp."
  @spec prepare(term, keyword) :: term
  def prepare(%{} = map, options), do: with(nil <- calendar(map), do: converted(map, options))
  def prepare(number, _options) when is_small(number) or is_float(number), do: number
  def prepare(number, _options) when number in -@largest..@largest, do: number

  def prepare(string, options) when is_binary(string),
    do: with(%{} = value <- CustomFormats.parse(string, options), do: fields(value))

  def prepare(number, options) when is_integer(number) do
    # Only nanoseconds can pass 64 bits and stay in range; the float is out of range in any unit.
    with :nanosecond when abs(number) < @far_nanoseconds <- options[:unit],
         {:ok, datetime} <- DateTime.from_unix(Integer.floor_div(number, 1000), :microsecond) do
      fields(datetime)
    else
      _ -> 1.0e300
    end
  end

  def prepare(other, options), do: calendar(other) || converted(other, options)

  @doc "The form of a calendar struct or an Erlang datetime."
  @spec fields(term) :: tuple
  def fields(value), do: calendar(value) || other(value)

  @doc "Like `fields/1`, but raises for any other term."
  @spec fields!(term) :: tuple
  def fields!(value) do
    with nil <- calendar(value),
         do:
           raise(
             ArgumentError,
             "expected a Date, Time, NaiveDateTime or DateTime, got: #{Error.describe(value)}"
           )
  end

  @doc "The form of a `Date` alone, in any calendar, or else `nil`."
  @spec day(term) :: integer | nil
  def day(%Date{calendar: Calendar.ISO, year: y, month: m, day: d}), do: date(y, m, d)
  def day(%Date{} = date), do: day(Date.convert!(date, Calendar.ISO))
  def day(_other), do: nil

  @doc "The form of an interval, which is any struct with two such ends. The NIF refuses anything else."
  @spec interval(term) :: tuple
  def interval(%_{from: %DateTime{} = from, until: until}), do: {fields(from), fields(until)}
  def interval(value), do: other(value)

  @doc "The form of a string argument."
  @spec text(term) :: binary | {String.t()}
  def text(string) when is_binary(string), do: string
  def text(value), do: other(value)

  @spec other(term) :: {String.t()}
  def other(value), do: {Error.describe(value)}

  @doc "The timestamp that a `Gettime.Convertible` stands for, or else the term itself."
  @spec convert(term) :: term
  def convert(value) do
    # `apply/3` keeps the type checker from judging by the implementations that it happens to see.
    with module when module != nil <- Convertible.impl_for(value),
         {:ok, timestamp} when not is_binary(timestamp) <- apply(module, :to_timestamp, [value]) do
      timestamp
    else
      _ -> value
    end
  end

  defp converted(value, options) do
    case convert(value) do
      number when is_number(number) -> prepare(number, options)
      other -> fields(other)
    end
  end

  defp calendar(
         %{
           __struct__: module,
           calendar: Calendar.ISO,
           year: y,
           month: m,
           day: d,
           hour: h,
           minute: mi,
           second: s,
           microsecond: {us, digits}
         } = value
       ) do
    date = date(y, m, d)
    clock = clock(h, mi, s, us, digits)

    case {module, value} do
      _ when date == nil or clock == nil ->
        nil

      {NaiveDateTime, _} ->
        {date, clock}

      {DateTime, %{utc_offset: 0, std_offset: 0, time_zone: zone}} ->
        {date, clock, zone}

      {DateTime, %{utc_offset: utc, std_offset: std, time_zone: zone}}
      when is_offset(utc) and is_offset(std) and is_offset(utc + std) ->
        {date, ((utc + std) <<< 40) + clock, zone}

      {DateTime, %{utc_offset: utc, std_offset: std, time_zone: zone}}
      when is_offset(utc) and is_offset(std) ->
        {date, @no_time, zone}

      _ ->
        nil
    end
  end

  defp calendar(%Date{calendar: Calendar.ISO, year: y, month: m, day: d}),
    do: if(date = date(y, m, d), do: {date, nil})

  defp calendar(%Time{
         calendar: Calendar.ISO,
         hour: h,
         minute: m,
         second: s,
         microsecond: {us, digits}
       }),
       do: if(clock = clock(h, m, s, us, digits), do: {nil, clock})

  defp calendar({{y, m, d}, {h, mi, s}}),
    do: fields(%NaiveDateTime{year: y, month: m, day: d, hour: h, minute: mi, second: s})

  defp calendar(_other), do: nil
end
