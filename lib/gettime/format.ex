defmodule Gettime.Format do
  @moduledoc """
  Formats and parses by a format. [Formats](formats.md) lists the directives and tokens.

  These functions never read the process's zone. A compiled format holds the options of both
  formatting and parsing, so that it serves both ways.
  """

  alias Gettime.Boundary.{Call, CustomFormats, Native, Options, OptionTable, Timestamp}
  alias Gettime.Error
  alias Gettime.Format.{PlainMap, Source}

  @typedoc "A checked format with its options. A plain term, fit for an attribute or another node."
  @type t :: %__MODULE__{source: String.t(), options: keyword}

  @shared [:syntax, :locale | OptionTable.group(:names)]
  @format [{:timezone, :shown}, :db_timezone, :disambiguate, :hour_cycle | @shared]
  @parse [{:timezone, :home} | OptionTable.group(:reading)] ++ @shared
  @strptime [:pivot_year | @shared]

  @unplaced {:error,
             Error.new(:unsupported_value, "timezone: needs a map with a date and a time")}

  @bindable Options.accept(OptionTable.group(:bindable))
  @accepted_by_compile Options.accept(OptionTable.group(:bindable) -- [:hour_cycle])
  @accepted_by_format Options.accept(@format)
  @accepted_by_parse Options.accept(@parse)
  @accepted_by_strptime Options.accept(@strptime)

  @typedoc "The options of every function here."
  @type options :: unquote(Options.type(@parse ++ @format))

  @enforce_keys [:source]
  defstruct [:source, options: []]

  @doc """
  Checks a format and binds the options of `format/3` and `parse/3` to it. An option given later
  overrides a bound one. A bound `timezone:` also holds where `Gettime.convert/4` is given no zone.

  ## Examples

      iex> format = Gettime.Format.compile!("{D} {Mfull} {YYYY}", syntax: :timex, locale: "fr")
      iex> Gettime.Format.format(~D[2024-08-15], format)
      {:ok, "15 août 2024"}
  """
  @spec compile(String.t() | t, options) :: {:ok, t} | {:error, Error.t()}
  def compile(format, opts \\ []) do
    {source, options} = checked(format, opts, @accepted_by_compile)

    with {:ok, _} <- run(source, options, &Native.check_format(source, &1)),
         do:
           {:ok,
            %__MODULE__{
              source: Error.detach(source),
              options: Error.detach(Keyword.delete(options, :customized))
            }}
  end

  @doc "Like `compile/2`, but raises."
  @spec compile!(String.t() | t, options) :: t
  def compile!(format, opts \\ []), do: format |> compile(opts) |> Error.unwrap!()

  @doc """
  Formats a calendar struct as it stands, unless there is a `timezone:`. As in
  `Calendar.strftime/3`, a plain map will do if it has the fields that the format needs.

  ## Options

  #{Options.docs(@format)}

  ## Examples

      iex> Gettime.Format.format(~T[16:05:00], "%-I:%M %P")
      {:ok, "4:05 pm"}

      iex> Gettime.Format.format(~D[2024-01-15], {:date, :long}, locale: "pl")
      {:ok, "15 stycznia 2024"}
  """
  @spec format(Gettime.value() | map | Gettime.Convertible.t(), Gettime.format(), options) ::
          {:ok, String.t()} | {:error, Error.t()}
  def format(value, format, opts \\ []) do
    given = calendar_value(value)
    {filled, lacked} = PlainMap.fill(given)

    with {:ok, value} <- in_zone(filled, lacked, format, opts) do
      shown = if value == filled, do: given, else: value
      {source, options} = checked(format, bind_names(opts, shown), @accepted_by_format)
      labels = {if(is_map(value), do: Map.get(value, :zone_abbr)), lacked}
      run(source, options, &Native.format(Timestamp.fields(value), labels, source, &1))
    end
  end

  @doc "Like `format/3`, but raises."
  @spec format!(Gettime.value() | map | Gettime.Convertible.t(), Gettime.format(), options) ::
          String.t()
  def format!(value, format, opts \\ []), do: value |> format(format, opts) |> Error.unwrap!()

  @doc """
  Parses a string by a format. Fields that the format lacks come from 0000-01-01 00:00:00, and
  fields that contradict each other are an error.

  ## Options

  #{Options.docs(@parse)}

  ## Examples

      iex> Gettime.Format.parse("15/01/2024 2:30 pm -0500", "%d/%m/%Y %I:%M %p %z")
      {:ok, ~U[2024-01-15 19:30:00Z]}

      iex> {:error, error} = Gettime.Format.parse("Friday 2019-06-01", "%A %F")
      iex> error.message
      "the weekday contradicts the other fields (at byte 0)"
  """
  @spec parse(String.t(), String.t() | t, options) :: {:ok, Gettime.value()} | {:error, Error.t()}
  def parse(string, format, opts \\ []) do
    {source, options} = checked(format, opts, @accepted_by_parse)
    read(string, source, options)
  end

  @doc "Like `parse/3`, but raises."
  @spec parse!(String.t(), String.t() | t, options) :: Gettime.value()
  def parse!(string, format, opts \\ []), do: string |> parse(format, opts) |> Error.unwrap!()

  @doc """
  Parses a string by a format, and returns the fields that it held.

  The keys are `:year`, `:year_2_digit`, `:century`, `:quarter`, `:month`, `:day`, `:day_of_year`,
  `:day_of_week`, `:iso_year`, `:iso_year_2_digit`, `:iso_week`, `:week_from_sunday`,
  `:week_from_monday`, `:hour`, `:hour_12`, `:am_pm`, `:minute`, `:second`, `:microsecond`,
  `:epoch`, `:zone_offset`, `:zone_abbr` and `:zone_name`.

  ## Options

  #{Options.docs(@strptime)}

  ## Examples

      iex> Gettime.Format.strptime("21/01/10 1 PM", "%y/%m/%d %-I %p")
      {:ok, %{year_2_digit: 21, month: 1, day: 10, hour_12: 1, am_pm: :pm}}
  """
  @spec strptime(String.t(), String.t() | t, options) :: {:ok, map} | {:error, Error.t()}
  def strptime(string, format, opts \\ []) do
    {source, options} = checked(format, opts, @accepted_by_strptime)

    with {:ok, fields} <-
           run(source, options, &Native.strptime(Timestamp.text(string), source, &1)),
         do: {:ok, Map.new(fields)}
  end

  @doc "Like `strptime/3`, but raises."
  @spec strptime!(String.t(), String.t() | t, options) :: map
  def strptime!(string, format, opts \\ []),
    do: string |> strptime(format, opts) |> Error.unwrap!()

  # Any format as the NIF takes it, and the checked options with those that are bound to it.
  @doc false
  @spec resolve(term, keyword) :: {term, keyword}
  def resolve(%__MODULE__{source: source, options: []}, []) when is_binary(source),
    do: {source, []}

  def resolve(%__MODULE__{source: source, options: bound} = format, options)
      when is_binary(source) do
    bound = Options.check!(bound, @bindable)
    Source.resolve(source, Keyword.merge(bound, Keyword.delete(options, :syntax)))
  rescue
    # `compile/2` has checked the options, so this struct was made by hand.
    ArgumentError -> {Timestamp.other(format), options}
  end

  def resolve(format, options), do: Source.resolve(format, options)

  defp checked(format, opts, accepted), do: resolve(format, Options.check!(opts, accepted))

  defp calendar_value(%{calendar: Calendar.ISO} = value), do: value
  defp calendar_value(string) when is_binary(string), do: CustomFormats.parse(string, [])
  defp calendar_value(other), do: Timestamp.convert(other)

  # Functions for names are called with the shifted value, so they are not checked yet.
  defp in_zone(%module{} = value, lacked, format, opts)
       when module in [DateTime, NaiveDateTime] and length(opts) >= 0 and
              (opts != [] or is_struct(format)) do
    own =
      for {key, _} = pair when key in [:timezone, :db_timezone, :disambiguate] <- opts, do: pair

    {_source, options} = checked(format, own, @accepted_by_format)

    case options[:timezone] do
      nil -> {:ok, value}
      zone -> if PlainMap.placed?(lacked), do: shift(value, zone, options), else: @unplaced
    end
  end

  defp in_zone(value, _lacked, _format, _opts), do: {:ok, value}

  defp shift(value, zone, options),
    do: Call.value(options, &Native.convert(Timestamp.fields(value), zone, :datetime, &1))

  defp read(_string, {:invalid, message}, _options),
    do: {:error, Error.new(:invalid_format, message)}

  defp read(string, source, options),
    do: Call.value(options, &Native.parse_format(Timestamp.text(string), source, &1))

  defp run({:invalid, message}, _options, _nif), do: {:error, Error.new(:invalid_format, message)}
  defp run(_source, options, nif), do: Call.run(options, nif)

  # `Calendar.strftime/3` calls a name function for the value's own name alone, so it may be partial.
  defp bind_names([{key, fun} | rest], value) when is_function(fun, 1) or is_function(fun, 2) do
    name = fn argument ->
      if is_function(fun, 1), do: fun.(argument), else: fun.(argument, value)
    end

    names =
      case {key, value, weekday(value)} do
        {:am_pm_names, %{hour: hour}, _} ->
          List.duplicate(name.(if hour < 12, do: :am, else: :pm), 2)

        {:am_pm_names, _, _} ->
          nil

        {key, %{month: month}, day}
        when key in [:month_names, :abbreviated_month_names] and day != nil ->
          List.duplicate(name.(month), 12)

        {key, _, day}
        when key in [:day_of_week_names, :abbreviated_day_of_week_names] and day != nil ->
          List.duplicate(name.(day), 7)

        _ ->
          fun
      end

    [{key, names} | bind_names(rest, value)]
  end

  defp bind_names([option | rest], value), do: [option | bind_names(rest, value)]
  defp bind_names(tail, _value), do: tail

  defp weekday(value) do
    with {%{year: year, month: month, day: day}, _lacked}
         when is_integer(year) and is_integer(month) and is_integer(day) <- PlainMap.fill(value),
         {:ok, date} <- Date.new(year, month, day) do
      Date.day_of_week(date)
    else
      _no_date -> nil
    end
  end
end
