defmodule Gettime.Format do
  @moduledoc """
  Prints and reads by a format. [Formats](formats.md) lists the directives and tokens.

  ## Options

  | Option | For | Meaning |
  | --- | --- | --- |
  | `:syntax` | all | `:strftime` (default), `:timex` or a `Gettime.Format.Syntax` module |
  | `:locale` | all | the language of names and styles |
  | `:month_names`, `:abbreviated_month_names`, `:day_of_week_names`, `:abbreviated_day_of_week_names` | all | a list, or a function of the number from 1 |
  | `:am_pm_names` | all | `[am: …, pm: …]`, or a function of `:am` or `:pm` |
  | `:preferred_datetime`, `:preferred_date`, `:preferred_time` | all | the layouts of `%c`, `%x` and `%X` |
  | `:hour_cycle` | styles, a skeleton's `j` | `:h12` or `:h23` |
  | `:as` | reading | `:best` (default), `:date`, `:time`, `:naive` or `:datetime` |
  | `:timezone` | reading | where `as: :datetime` places text without a zone; the current zone by default |
  | `:pivot_year`, `:abbreviations`, `:disambiguate` | reading | as in `Gettime.parse/2` |
  | `:calendar` | reading | `Calendar.ISO`, the only one |
  """

  require Gettime.Boundary.{Call, Config}

  alias Gettime.Boundary.{Call, Config, Native, Options, Timestamp}
  alias Gettime.Error
  alias Gettime.Format.{PlainMap, Source}

  @typedoc "A checked format with its options. A plain term, fit for an attribute or another node."
  @type t :: %__MODULE__{source: String.t(), options: keyword}

  @enforce_keys [:source]
  defstruct [:source, options: []]

  @doc """
  Checks a format and binds options to it. An option given later overrides a bound one.

      iex> format = Gettime.Format.compile!("{D} {Mfull} {YYYY}", syntax: :timex, locale: "fr")
      iex> Gettime.Format.format(~D[2024-08-15], format)
      {:ok, "15 août 2024"}
  """
  @spec compile(String.t() | t, keyword) :: {:ok, t} | {:error, Error.t()}
  def compile(format, opts \\ []) do
    {source, options} = checked(format, opts)

    with {:ok, _} <- run(source, options, &Native.check_format(source, &1)),
         do: {:ok, %__MODULE__{source: source, options: options}}
  end

  @doc "Like `compile/2`, but raises."
  @spec compile!(String.t() | t, keyword) :: t
  def compile!(format, opts \\ []), do: format |> compile(opts) |> Error.unwrap!()

  @doc """
  Prints a calendar struct as it stands, with no change of zone. As in `Calendar.strftime/3`, a
  plain map will do if it has the fields that the format needs.

      iex> Gettime.Format.format(~T[16:05:00], "%-I:%M %P")
      {:ok, "4:05 pm"}

      iex> Gettime.Format.format(~D[2024-01-15], {:date, :long}, locale: "pl")
      {:ok, "15 stycznia 2024"}
  """
  @spec format(Gettime.value() | map | Gettime.Convertible.t(), Gettime.format(), keyword) ::
          {:ok, String.t()} | {:error, Error.t()}
  def format(value, format, opts \\ []) do
    {source, options} = checked(format, bind_names(opts, value))
    options = Config.with_own_locale(options)
    print = fn value -> run(source, options, &Native.format(value, source, &1)) end

    if is_map(value) and not is_map_key(value, :__struct__),
      do: PlainMap.print(value, print),
      else: print.(Timestamp.native(value, options))
  end

  @doc "Like `format/3`, but raises."
  @spec format!(Gettime.value() | map | Gettime.Convertible.t(), Gettime.format(), keyword) ::
          String.t()
  def format!(value, format, opts \\ []), do: value |> format(format, opts) |> Error.unwrap!()

  @doc """
  Reads a string by a format. Fields that the format lacks come from 0000-01-01 00:00:00, and
  fields that contradict each other are an error.

      iex> Gettime.Format.parse("15/01/2024 2:30 pm -0500", "%d/%m/%Y %I:%M %p %z")
      {:ok, ~U[2024-01-15 19:30:00Z]}

      iex> {:error, error} = Gettime.Format.parse("Friday 2019-06-01", "%A %F")
      iex> error.message
      "the weekday contradicts the other fields (at byte 0)"
  """
  @spec parse(String.t(), String.t() | t, keyword) :: {:ok, Gettime.value()} | {:error, Error.t()}
  def parse(string, format, opts \\ [])

  def parse(string, %{__struct__: __MODULE__, source: source, options: []}, []),
    do: read(string, source, [])

  def parse(string, format, opts) do
    {source, options} = checked(format, opts)
    read(string, source, options)
  end

  @doc "Like `parse/3`, but raises."
  @spec parse!(String.t(), String.t() | t, keyword) :: Gettime.value()
  def parse!(string, format, opts \\ []), do: string |> parse(format, opts) |> Error.unwrap!()

  @doc """
  Reads a string by a format, and gives the fields that it held.

  The keys are `:year`, `:year_2_digit`, `:century`, `:quarter`, `:month`, `:day`, `:day_of_year`,
  `:day_of_week`, `:iso_year`, `:iso_year_2_digit`, `:iso_week`, `:week_from_sunday`,
  `:week_from_monday`, `:hour`, `:hour_12`, `:am_pm`, `:minute`, `:second`, `:microsecond`,
  `:epoch`, `:zone_offset`, `:zone_abbr` and `:zone_name`.

      iex> Gettime.Format.strptime("21/01/10 1 PM", "%y/%m/%d %-I %p")
      {:ok, %{year_2_digit: 21, month: 1, day: 10, hour_12: 1, am_pm: :pm}}
  """
  @spec strptime(String.t(), String.t() | t, keyword) :: {:ok, map} | {:error, Error.t()}
  def strptime(string, format, opts \\ []) do
    {source, options} = checked(format, opts)

    with {:ok, fields} <- run(source, options, &Native.strptime(string, source, &1)),
         do: {:ok, Map.new(fields)}
  end

  @doc "Like `strptime/3`, but raises."
  @spec strptime!(String.t(), String.t() | t, keyword) :: map
  def strptime!(string, format, opts \\ []),
    do: string |> strptime(format, opts) |> Error.unwrap!()

  # Any kind of format as the NIF takes it, and the checked options with those bound to it.
  @doc false
  @spec resolve(term, keyword) :: {term, keyword}
  def resolve(%__MODULE__{source: source, options: []}, []), do: Source.resolve(source, [])

  def resolve(%__MODULE__{source: source, options: bound}, options) do
    Source.resolve(
      source,
      Keyword.merge(Source.check_options!(bound), Keyword.delete(options, :syntax))
    )
  rescue
    # `compile/2` has checked the options, so this struct was made by hand.
    ArgumentError -> {nil, options}
  end

  def resolve(format, options), do: Source.resolve(format, options)

  defp checked(format, []), do: resolve(format, [])

  defp checked(format, opts) do
    case Options.pop(opts, :calendar, Calendar.ISO) do
      {Calendar.ISO, opts} -> resolve(format, Source.check_options!(opts))
      {other, _} -> Options.invalid!(:calendar, other, "Calendar.ISO")
    end
  end

  defp read(_string, {:invalid, message}, _options),
    do: {:error, Error.new(:invalid_format, message)}

  defp read(string, source, options),
    do: Call.built(Call.inlined(options, &Native.parse_format(string, source, &1)))

  defp run({:invalid, message}, _options, _nif), do: {:error, Error.new(:invalid_format, message)}
  defp run(_source, options, nif), do: Call.run(options, nif)

  # `Calendar.strftime/3` calls a name function for the value's own name alone, so it may be partial.
  defp bind_names([{key, fun} | rest], value) when is_function(fun, 1) or is_function(fun, 2) do
    name = fn argument ->
      if is_function(fun, 1), do: fun.(argument), else: fun.(argument, value)
    end

    names =
      case {key, value, Call.run([], &Native.iso_triplet(PlainMap.fill(value, 0), &1))} do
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
