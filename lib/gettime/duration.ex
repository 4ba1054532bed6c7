defmodule Gettime.Duration do
  @moduledoc """
  Parses and formats durations, as ISO 8601 and in words.

  The struct has the fields of the `Duration` of Elixir 1.17, and `Gettime.Dates.shift/3` takes it.
  The formatting functions take either struct or a keyword list of units, and keep the counts as they
  are. They also take elapsed time, as seconds or an Erlang `{mega, seconds, micro}` tuple, and
  split it into units up to days.

  With `largest:`, the weeks and shorter units of any duration are added up and split again, up to
  that unit. A day then has 24 hours, and `largest: :year` counts a year as 365 days and a month as 30.
  """

  alias Gettime.Boundary.{Call, Native, Options, Timestamp}
  alias Gettime.Error

  @typedoc "A count of each unit."
  @type t :: %__MODULE__{
          year: integer,
          month: integer,
          week: integer,
          day: integer,
          hour: integer,
          minute: integer,
          second: integer,
          microsecond: {integer, 0..6}
        }

  @typedoc "What can be printed."
  @type duration :: t | struct | keyword | number | {integer, integer, integer}

  @units [:year, :month, :week, :day, :hour, :minute, :second, :microsecond]
  @seconds [
    year: 31_536_000,
    month: 2_592_000,
    week: 604_800,
    day: 86_400,
    hour: 3600,
    minute: 60,
    second: 1
  ]
  @max_seconds Integer.pow(10, 18)

  @parse [:locale]
  @iso [:largest]
  @format [:locale, :width, :largest]

  @accepted_by_parse Options.accept(@parse)
  @accepted_by_iso Options.accept(@iso)
  @accepted_by_format Options.accept(@format)

  @typedoc "The options of `format/2`."
  @type format_options :: unquote(Options.type(@format))

  defstruct year: 0, month: 0, week: 0, day: 0, hour: 0, minute: 0, second: 0, microsecond: {0, 0}

  @doc """
  Parses ISO 8601, words or a clock's `1:30:00`. The fraction of a unit spills into smaller ones.
  With `locale:`, it reads what `format/2` prints in that locale.

  ## Options

  #{Options.docs(@parse)}

  ## Examples

      iex> Gettime.Duration.parse("P1DT2H")
      {:ok, %Gettime.Duration{day: 1, hour: 2}}

      iex> Gettime.Duration.parse("1 day and 1.5 hours")
      {:ok, %Gettime.Duration{day: 1, hour: 1, minute: 30}}

      iex> Gettime.Duration.parse("2 Tage und 3 Stunden", locale: "de")
      {:ok, %Gettime.Duration{day: 2, hour: 3}}
  """
  @spec parse(String.t(), unquote(Options.type(@parse))) :: {:ok, t} | {:error, Error.t()}
  def parse(string, opts \\ []) do
    options = Options.check!(opts, @accepted_by_parse)

    with {:ok, {[year, month, week, day, hour, minute, second, micros], precision}} <-
           Call.run(options, &Native.parse_duration(Timestamp.text(string), &1)) do
      {:ok,
       %__MODULE__{
         year: year,
         month: month,
         week: week,
         day: day,
         hour: hour,
         minute: minute,
         second: second,
         microsecond: {micros, precision}
       }}
    end
  end

  @doc "Like `parse/2`, but raises."
  @spec parse!(String.t(), unquote(Options.type(@parse))) :: t
  def parse!(string, opts \\ []), do: string |> parse(opts) |> Error.unwrap!()

  @doc """
  Formats a duration in ISO 8601.

  ## Options

  #{Options.docs(@iso)}

  ## Examples

      iex> Gettime.Duration.to_iso8601(93_600.5)
      {:ok, "P1DT2H0.5S"}
  """
  @spec to_iso8601(duration, unquote(Options.type(@iso))) ::
          {:ok, String.t()} | {:error, Error.t()}
  def to_iso8601(duration, opts \\ []) do
    with {:ok, counts} <- counts(duration, Options.check!(opts, @accepted_by_iso)[:largest]),
         do: Call.run([], &Native.duration_to_iso(counts, &1))
  end

  @doc "Like `to_iso8601/2`, but raises."
  @spec to_iso8601!(duration, unquote(Options.type(@iso))) :: String.t()
  def to_iso8601!(duration, opts \\ []), do: duration |> to_iso8601(opts) |> Error.unwrap!()

  @doc """
  Formats a duration in words.

  ## Options

  #{Options.docs(@format)}

  ## Examples

      iex> Gettime.Duration.format(days: 1, hours: 2)
      {:ok, "1 day, 2 hours"}

      iex> Gettime.Duration.format(18_300, locale: "ru")
      {:ok, "5 часов 5 минут"}
  """
  @spec format(duration, format_options) :: {:ok, String.t()} | {:error, Error.t()}
  def format(duration, opts \\ []) do
    {largest, options} = opts |> Options.check!(@accepted_by_format) |> Keyword.pop(:largest)

    with {:ok, counts} <- counts(duration, largest),
         do: Call.run(options, &Native.format_duration(counts, &1))
  end

  @doc "Like `format/2`, but raises."
  @spec format!(duration, format_options) :: String.t()
  def format!(duration, opts \\ []), do: duration |> format(opts) |> Error.unwrap!()

  @doc """
  Returns Elixir's own `Duration`, for `DateTime.shift/3`, `to_timeout/1` and Ecto's `:duration`.
  Raises before Elixir 1.17, which has no such struct.
  """
  @spec to_elixir(t) :: struct
  def to_elixir(%__MODULE__{} = duration) do
    if Code.ensure_loaded?(Duration),
      do: struct!(Duration, Map.from_struct(duration)),
      else: raise(ArgumentError, "Duration needs Elixir 1.17, and this is #{System.version()}")
  end

  def to_elixir(other), do: Options.invalid!(:duration, other, "a Gettime.Duration")

  # The months, days and microseconds that a struct or keyword list moves a value by.
  @doc false
  @spec totals!(term) :: {integer, integer, integer}
  def totals!(duration), do: totals(amounts!(duration), 0, 0, 0)

  defp totals([], months, days, micros), do: {months, days, micros}

  defp totals([amount | rest], months, days, micros) do
    case amount!(amount) do
      {:year, count} -> totals(rest, months + 12 * count, days, micros)
      {:month, count} -> totals(rest, months + count, days, micros)
      {:week, count} -> totals(rest, months, days + 7 * count, micros)
      {:day, count} -> totals(rest, months, days + count, micros)
      {:microsecond, count} -> totals(rest, months, days, micros + count)
      {unit, count} -> totals(rest, months, days, micros + @seconds[unit] * 1_000_000 * count)
    end
  end

  defp amounts!(list) when length(list) >= 0, do: list

  defp amounts!(%{__struct__: module} = duration) when module in [__MODULE__, Duration],
    do: duration |> Map.take(@units) |> Map.to_list()

  defp amounts!(other), do: Options.invalid!(:duration, other, "a keyword list or a duration")

  defp amount!({:microsecond, {count, _precision}}) when is_integer(count),
    do: {:microsecond, count}

  defp amount!({unit, count}) when is_integer(count) do
    case Options.unit!(unit) do
      :quarter -> {:month, 3 * count}
      :millisecond -> {:microsecond, 1000 * count}
      unit -> {unit, count}
    end
  end

  defp amount!(other), do: Options.invalid!(:duration, other, "units with integer counts")

  defp counts(seconds, largest) when is_number(seconds) and abs(seconds) < @max_seconds,
    do: {:ok, split(round(seconds * 1_000_000), largest || :day)}

  defp counts({mega, seconds, micro}, largest)
       when is_integer(mega) and is_integer(seconds) and is_integer(micro) and
              abs(mega) + abs(seconds) + abs(micro) < @max_seconds,
       do: {:ok, split((mega * 1_000_000 + seconds) * 1_000_000 + micro, largest || :day)}

  defp counts(duration, largest) do
    amounts = Enum.map(amounts!(duration), &amount!/1)

    [years, months | _] =
      counts = for unit <- @units, do: amounts |> Keyword.get_values(unit) |> Enum.sum()

    if largest do
      {_months, days, micros} = totals!(amounts)
      [more_years, more_months | rest] = split(days * 86_400_000_000 + micros, largest)
      {:ok, [years + more_years, months + more_months | rest]}
    else
      {:ok, counts}
    end
  rescue
    error in ArgumentError -> {:error, Error.new(:unsupported_value, error.message)}
  end

  defp split(micros, largest) do
    {counts, rest} =
      Enum.map_reduce(@seconds, micros, fn {_unit, seconds}, rest ->
        size = seconds * 1_000_000
        if seconds > @seconds[largest], do: {0, rest}, else: {div(rest, size), rem(rest, size)}
      end)

    counts ++ [rest]
  end
end
