defmodule Gettime.Format do
  @moduledoc """
  Formats and parses by a format. [Formats](formats.md) lists the directives and tokens.

  Every function accepts the options of the others, so that one list or one compiled format serves
  both ways.
  """

  alias Gettime.Boundary.{Call, CustomFormats, Native, Options, OptionTable, Timestamp}
  alias Gettime.Error
  alias Gettime.Format.{PlainMap, Source}

  @typedoc "A checked format with its options. A plain term, fit for an attribute or another node."
  @type t :: %__MODULE__{source: String.t(), options: keyword}

  @shared [:syntax, :locale | OptionTable.group(:names)]
  @format [{:timezone, :shown}, :hour_cycle | @shared]
  @parse [
    :as,
    {:timezone, :home},
    :pivot_year,
    :abbreviations,
    :disambiguate,
    :keep_offset,
    :calendar | @shared
  ]

  @typedoc "The options of every function here."
  @type options :: unquote(Options.type(@parse ++ @format))

  @enforce_keys [:source]
  defstruct [:source, options: []]

  @doc """
  Checks a format and binds options to it. An option given later overrides a bound one.

  ## Options

  #{Options.docs(@parse)}

  ## Examples

      iex> format = Gettime.Format.compile!("{D} {Mfull} {YYYY}", syntax: :timex, locale: "fr")
      iex> Gettime.Format.format(~D[2024-08-15], format)
      {:ok, "15 août 2024"}
  """
  @spec compile(String.t() | t, options) :: {:ok, t} | {:error, Error.t()}
  def compile(format, opts \\ []) do
    {source, options} = checked(format, opts)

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
  Formats a calendar struct as it stands, unless this call has `timezone:`. As in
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
    with {:ok, value} <- value |> calendar_value() |> in_zone(opts) do
      {source, options} = checked(format, bind_names(opts, value))

      print = fn value ->
        abbreviation = if is_map(value), do: Map.get(value, :zone_abbr)
        run(source, options, &Native.format(Timestamp.fields(value), abbreviation, source, &1))
      end

      if is_map(value) and not is_map_key(value, :__struct__),
        do: PlainMap.print(value, print),
        else: print.(value)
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
    {source, options} = checked(format, opts)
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

  #{Options.docs([:pivot_year | @shared])}

  ## Examples

      iex> Gettime.Format.strptime("21/01/10 1 PM", "%y/%m/%d %-I %p")
      {:ok, %{year_2_digit: 21, month: 1, day: 10, hour_12: 1, am_pm: :pm}}
  """
  @spec strptime(String.t(), String.t() | t, options) :: {:ok, map} | {:error, Error.t()}
  def strptime(string, format, opts \\ []) do
    {source, options} = checked(format, opts)

    with {:ok, fields} <-
           run(source, options, &Native.strptime(Timestamp.text(string), source, &1)),
         do: {:ok, Map.new(fields)}
  end

  @doc "Like `strptime/3`, but raises."
  @spec strptime!(String.t(), String.t() | t, options) :: map
  def strptime!(string, format, opts \\ []),
    do: string |> strptime(format, opts) |> Error.unwrap!()

  defp checked(format, []), do: Source.resolve(format, [])
  defp checked(format, opts), do: Source.resolve(format, Source.check_options!(opts))

  defp calendar_value(%{calendar: Calendar.ISO} = value), do: value
  defp calendar_value(string) when is_binary(string), do: CustomFormats.parse(string, [])
  defp calendar_value(other), do: Timestamp.convert(other)

  defp in_zone(%module{} = value, opts)
       when module in [DateTime, NaiveDateTime] and length(opts) > 0 do
    options =
      Source.check_options!(
        for {key, _} = pair when key in [:timezone, :disambiguate] <- opts, do: pair
      )

    case options[:timezone] do
      nil ->
        {:ok, value}

      zone ->
        Call.value(
          [{:db_timezone, zone} | options],
          &Native.convert(Timestamp.fields(value), zone, :datetime, &1)
        )
    end
  end

  defp in_zone(value, _opts), do: {:ok, value}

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
      case {key, value,
            Call.run([], &Native.iso_triplet(Timestamp.fields(PlainMap.fill(value, 0)), &1))} do
        {:am_pm_names, %{hour: hour}, _} ->
          List.duplicate(name.(if hour < 12, do: :am, else: :pm), 2)

        {:am_pm_names, _, _} ->
          nil

        {key, %{month: month}, {:ok, _}} when key in [:month_names, :abbreviated_month_names] ->
          List.duplicate(name.(month), 12)

        {key, _, {:ok, {_, _, day}}}
        when key in [:day_of_week_names, :abbreviated_day_of_week_names] ->
          List.duplicate(name.(day), 7)

        _ ->
          fun
      end

    [{key, names} | bind_names(rest, value)]
  end

  defp bind_names([option | rest], value), do: [option | bind_names(rest, value)]
  defp bind_names(tail, _value), do: tail
end
