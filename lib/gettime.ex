defmodule Gettime do
  @moduledoc """
  Shows any timestamp in the user's time zone, format and language.

      iex> Gettime.convert(~N[2024-01-15 14:30:00], "America/New_York")
      {:ok, "2024-01-15 09:30:00 EST"}

      iex> Gettime.convert("Jan 15, 2024 2:30 PM UTC", "Europe/Berlin", {:date, :long}, locale: "de")
      {:ok, "15. Januar 2024"}

  [Converting](converting.md) lists the inputs, options, config keys and errors.

  Each function that returns `{:ok, _} | {:error, _}` has a `!` variant that raises `Gettime.Error`.
  An unknown option, or a value that an option does not take, raises `ArgumentError`.
  """

  alias Gettime.Boundary.{
    Call,
    Config,
    CustomFormats,
    Native,
    Options,
    OptionTable,
    User,
    Timestamp
  }

  alias Gettime.Converter.{Batch, Fields, Lazy, Local, Single}
  alias Gettime.Parser.{Column, DateOrder, FreeForm}
  alias Gettime.{Converter, Error}

  @typedoc "A calendar struct, Erlang datetime, Unix number, string or `Gettime.Convertible`."
  @type timestamp :: Gettime.Convertible.t()

  @typedoc "An IANA name in any letter case, or a fixed offset such as `\"+05:30\"`."
  @type zone :: String.t()

  @typedoc "How much a style spells out."
  @type length :: :short | :medium | :long | :full

  @typedoc "A locale's own layout, by its length or by a [skeleton](formats.md#skeletons)."
  @type style ::
          length
          | {:date | :time | :datetime, length}
          | {:datetime, length, length}
          | {:skeleton, String.t()}

  @typedoc "Any of the [formats](formats.md)."
  @type format ::
          String.t()
          | Gettime.Format.t()
          | style
          | {:pattern, String.t()}
          | :iso8601
          | :rfc9557
          | :rfc2822
          | :http
          | :ical

  @typedoc "One of the four calendar structs."
  @type value :: Date.t() | Time.t() | NaiveDateTime.t() | DateTime.t()

  @typedoc "Why a conversion failed."
  @type reason ::
          :invalid_db_timezone_config
          | :invalid_user_timezone_config
          | {:invalid_timezone, term}
          | :unsupported_timestamp_format
          | {:unparseable_timestamp, binary}
          | {:ambiguous_timestamp, String.t()}
          | {:unix_conversion_failed, :invalid_unix_time}
          | {:datetime_conversion_failed, atom}
          | {:formatting_failed, Exception.t()}

  @typedoc "A field to replace, a field and the key to write, or an association and its fields."
  @type field :: atom | String.t() | {atom | String.t(), atom | String.t() | [field]}

  @text OptionTable.group(:text)
  @conversion OptionTable.group(:conversion)
  @fields [:timezone, :format, {:as, :field} | @text]
  @distance OptionTable.group(:distance)

  @accepted_by_fields Options.accept(@fields)
  @accepted_by_from_now Options.accept(@distance)

  @typedoc "The options of `convert/4`."
  @type text_options :: unquote(Options.type(@text))

  @typedoc "The options of `to_datetime/3`."
  @type conversion_options :: unquote(Options.type(@conversion))

  @typedoc "The options of `to_utc/3`."
  @type typed_options :: unquote(Options.type(OptionTable.group(:typed)))

  @typedoc "What says the zone: its name, `nil` for the current one, a converter, or all the options."
  @type target :: zone | nil | Converter.t() | keyword

  @typedoc "The options of `convert_fields/3`."
  @type fields_options :: unquote(Options.type(@fields))

  @typedoc "The options of `from_now/2`."
  @type from_now_options :: unquote(Options.type(@distance))

  @typedoc "The options of `parse/2`."
  @type parse_options :: unquote(Options.type(FreeForm.options()))

  @doc """
  Returns the current time in a zone, or with `nil` in the current zone. Raises `Gettime.Error` for
  an unknown zone. `Gettime.Test` freezes this clock.
  """
  @spec now(zone | nil) :: DateTime.t()
  def now(zone \\ nil), do: Single.now(zone)

  @doc "Returns the date of `now/1`."
  @spec today(zone | nil) :: Date.t()
  def today(zone \\ nil), do: zone |> Single.now() |> DateTime.to_date()

  @doc """
  Returns the `DateTime` at which a zone's clocks show a date and a time. Either may be a string.

  ## Options

  #{Options.docs([:disambiguate])}

  ## Examples

      iex> Gettime.at!(~D[2024-07-01], ~T[09:00:00], "America/New_York") |> DateTime.to_iso8601()
      "2024-07-01T09:00:00-04:00"
  """
  @spec at(
          Date.t() | String.t(),
          Time.t() | String.t(),
          zone | nil | keyword,
          unquote(Options.type([:disambiguate]))
        ) :: {:ok, DateTime.t()} | {:error, Error.t()}
  defdelegate at(date, time, zone \\ nil, opts \\ []), to: Local

  @doc "Like `at/4`, but raises."
  @spec at!(
          Date.t() | String.t(),
          Time.t() | String.t(),
          zone | nil | keyword,
          unquote(Options.type([:disambiguate]))
        ) :: DateTime.t()
  def at!(date, time, zone \\ nil, opts \\ []),
    do: date |> at(time, zone, opts) |> Error.unwrap!()

  @doc """
  Returns a timestamp's date in a zone. A `Date` stays itself. Takes the options of `to_datetime/3`.

      iex> Gettime.to_date(~U[2024-05-15 02:20:30Z], "America/New_York")
      {:ok, ~D[2024-05-14]}
  """
  @spec to_date(timestamp, target, conversion_options) ::
          {:ok, Date.t()} | {:error, Error.t()}
  defdelegate to_date(timestamp, zone \\ nil, opts \\ []), to: Local, as: :date

  @doc "Like `to_date/3`, but raises."
  @spec to_date!(timestamp, target, conversion_options) :: Date.t()
  def to_date!(timestamp, zone \\ nil, opts \\ []),
    do: timestamp |> to_date(zone, opts) |> Error.unwrap!()

  @doc """
  Formats a timestamp in a zone. `nil` stands for the current zone or the default format.

  In place of the zone, it takes a `Gettime.Converter`, or the options with `timezone:` and
  `format:` among them. So do the other conversions of this module.

  ## Options

  #{Options.docs(@text)}

  ## Examples

      iex> Gettime.convert(1_705_329_000, "Asia/Tokyo", "%B %d, %Y at %I:%M %p")
      {:ok, "January 15, 2024 at 11:30 PM"}

      iex> Gettime.convert(~U[2024-01-15 14:30:00Z], timezone: "Asia/Tokyo", format: "%R")
      {:ok, "23:30"}

      iex> Gettime.convert("soon", "Asia/Tokyo")
      {:error, {:unparseable_timestamp, "soon"}}
  """
  @spec convert(timestamp, target, format | nil, text_options) ::
          {:ok, String.t()} | {:error, reason}
  def convert(timestamp, zone \\ nil, format \\ nil, opts \\ []),
    do: timestamp |> text(zone, format, opts) |> with_reason()

  @doc "Like `convert/4`, but raises."
  @spec convert!(timestamp, target, format | nil, text_options) :: String.t()
  def convert!(timestamp, zone \\ nil, format \\ nil, opts \\ []),
    do: timestamp |> text(zone, format, opts) |> Error.unwrap!()

  @doc """
  Converts a list as `convert/4` would each element, or returns the first error. Its numeric dates
  have [one order](converting.md#the-order-of-day-and-month) of day and month.

  ## Options

  #{Options.docs(@text)}

  ## Examples

      iex> Gettime.convert_batch([0, "2024-01-15T15:45:00Z"], "America/Chicago", "%F %R")
      {:ok, ["1969-12-31 18:00", "2024-01-15 09:45"]}
  """
  @spec convert_batch([timestamp], target, format | nil, text_options) ::
          {:ok, [String.t()]} | {:error, reason}
  def convert_batch(timestamps, zone \\ nil, format \\ nil, opts \\ []),
    do: timestamps |> Batch.texts(plan!(zone, format, opts)) |> with_reason()

  @doc "Like `convert_batch/4`, but raises."
  @spec convert_batch!([timestamp], target, format | nil, text_options) :: [
          String.t()
        ]
  def convert_batch!(timestamps, zone \\ nil, format \\ nil, opts \\ []),
    do: timestamps |> Batch.texts(plan!(zone, format, opts)) |> Error.unwrap!()

  @doc """
  Converts lazily, and returns `{:ok, text}` or `{:error, reason}` for each item. The first numeric
  date settles the order of day and month, and a later one that contradicts it is an error.

  The zone, locale and config are those of the calling process at the time of this call, wherever
  the stream is run.

  ## Options

  #{Options.docs(@text)}

  ## Examples

      iex> [0, :never] |> Gettime.stream("UTC", "%Y") |> Enum.to_list()
      [{:ok, "1970"}, {:error, :unsupported_timestamp_format}]
  """
  @spec stream(Enumerable.t(), target, format | nil, text_options) ::
          Enumerable.t()
  def stream(enumerable, zone \\ nil, format \\ nil, opts \\ []) do
    plan = plan!(zone, format, opts)

    case if(is_struct(zone, Converter), do: {:ok, plan}, else: Single.resolve_config(plan)) do
      {:ok, plan} -> Lazy.texts(enumerable, plan)
      failure -> Stream.map(enumerable, fn _ -> with_reason(failure) end)
    end
  end

  @doc """
  Returns a timestamp as a `DateTime` in a zone.

  ## Options

  #{Options.docs(@conversion)}

  ## Examples

      iex> Gettime.to_datetime!(~N[2024-07-01 12:00:00], "Europe/Paris") |> to_string()
      "2024-07-01 14:00:00+02:00 CEST Europe/Paris"
  """
  @spec to_datetime(timestamp, target, conversion_options) ::
          {:ok, DateTime.t()} | {:error, reason}
  def to_datetime(timestamp, zone \\ nil, opts \\ []),
    do: timestamp |> datetime(zone, opts) |> with_reason()

  @doc "Like `to_datetime/3`, but raises."
  @spec to_datetime!(timestamp, target, conversion_options) :: DateTime.t()
  def to_datetime!(timestamp, zone \\ nil, opts \\ []),
    do: timestamp |> datetime(zone, opts) |> Error.unwrap!()

  @doc """
  Returns what a user typed in a zone as UTC. A value with an offset of its own keeps it.

  ## Options

  #{Options.docs(OptionTable.group(:typed))}

  ## Examples

      iex> Gettime.to_utc("2024-07-01T09:00", "America/New_York")
      {:ok, ~U[2024-07-01 13:00:00Z]}
  """
  @spec to_utc(timestamp, zone | nil | keyword, typed_options) ::
          {:ok, DateTime.t()} | {:error, reason}
  def to_utc(local, zone \\ nil, opts \\ []),
    do: local |> Single.utc(zone, opts) |> with_reason()

  @doc "Like `to_utc/3`, but raises."
  @spec to_utc!(timestamp, zone | nil | keyword, typed_options) :: DateTime.t()
  def to_utc!(local, zone \\ nil, opts \\ []),
    do: local |> Single.utc(zone, opts) |> Error.unwrap!()

  @doc """
  Converts fields of a struct, a map or a list of them, in one batch.

  A field is `:at` to replace it, `at: :at_text` to write another key, or `comments: [:at]` to
  enter an association. `nil` and unloaded associations pass through.

  A `Gettime.Converter` may replace the options.

  ## Options

  #{Options.docs(@fields)}

  ## Examples

      iex> post = %{at: ~U[2024-01-15 14:30:00Z], comments: [%{at: 0}, %{at: nil}]}
      iex> Gettime.convert_fields(post, [at: :day, comments: [:at]], timezone: "Asia/Tokyo", format: "%F")
      {:ok, %{at: ~U[2024-01-15 14:30:00Z], day: "2024-01-15", comments: [%{at: "1970-01-01"}, %{at: nil}]}}

  A bad value's error has the path to it, with rows counted from 0:

      iex> Gettime.convert_fields([%{at: 0}, %{at: "soon"}], [:at])
      {:error, {:field_conversion_failed, [1, :at], {:unparseable_timestamp, "soon"}}}
  """
  @spec convert_fields(rows, [field], fields_options | Converter.t()) ::
          {:ok, rows}
          | {:error,
             reason | {:field_conversion_failed, list, reason | :missing_field | :not_a_row}}
        when rows: map | [map | nil] | nil
  def convert_fields(rows, fields, opts \\ []),
    do: rows |> fields(fields, opts) |> with_reason()

  @doc "Like `convert_fields/3`, but raises."
  @spec convert_fields!(rows, [field], fields_options | Converter.t()) :: rows
        when rows: map | [map | nil] | nil
  def convert_fields!(rows, fields, opts \\ []),
    do: rows |> fields(fields, opts) |> Error.unwrap!()

  @doc """
  Says how far a timestamp is from the current time. [Locales](locales.md#relative-time) has the
  thresholds between units.

  ## Options

  #{Options.docs(@distance)}

  ## Examples

      iex> Gettime.from_now(~U[2024-01-10 12:00:00Z], now: ~U[2024-01-15 12:00:00Z], locale: "ru")
      {:ok, "5 дней назад"}
  """
  @spec from_now(timestamp, from_now_options) :: {:ok, String.t()} | {:error, Error.t()}
  def from_now(timestamp, opts \\ []) do
    options = opts |> Options.check!(@accepted_by_from_now) |> Config.with_timezone()
    value = Timestamp.prepare(timestamp, options)
    Call.run(options, &Native.from_now(value, &1))
  end

  @doc "Like `from_now/2`, but raises."
  @spec from_now!(timestamp, from_now_options) :: String.t()
  def from_now!(timestamp, opts \\ []), do: timestamp |> from_now(opts) |> Error.unwrap!()

  @doc """
  Parses a date, a time or both without a format. [Parsing](parsing.md) lists what
  is accepted and refused.

  ## Options

  #{Options.docs(FreeForm.options())}

  ## Examples

      iex> Gettime.parse("March 3rd, 2024 at 4pm")
      {:ok, ~N[2024-03-03 16:00:00]}
  """
  @spec parse(String.t(), parse_options) :: {:ok, value} | {:error, Error.t()}
  def parse(string, opts \\ []), do: FreeForm.parse(string, opts)

  @doc "Like `parse/2`, but raises."
  @spec parse!(String.t(), parse_options) :: value
  def parse!(string, opts \\ []), do: string |> parse(opts) |> Error.unwrap!()

  @doc """
  Parses a [column](parsing.md#a-column) of cells into values of one type, with one order of day and
  month. `nil` and blank cells are `nil`. An error has the `index` of its cell.

  ## Options

  #{Options.docs(Column.options())}

  ## Examples

      iex> Gettime.parse_batch(["01/02/2024", "", "25/02/2024 9:30"])
      {:ok, [~N[2024-02-01 00:00:00], nil, ~N[2024-02-25 09:30:00]]}
  """
  @spec parse_batch(Enumerable.t(String.t() | nil), unquote(Options.type(Column.options()))) ::
          {:ok, [value | nil | {:error, Error.t()}]} | {:error, Error.t()}
  def parse_batch(strings, opts \\ []), do: Column.parse(strings, opts)

  @doc "Like `parse_batch/2`, but raises."
  @spec parse_batch!(Enumerable.t(String.t() | nil), unquote(Options.type(Column.options()))) ::
          [value | nil | {:error, Error.t()}]
  def parse_batch!(strings, opts \\ []), do: strings |> parse_batch(opts) |> Error.unwrap!()

  @doc """
  Finds the order of day and month that a set of strings is written in.

  The error's reason is `:conflict` if the strings disagree, `:ambiguous_date` if none settles it,
  and `:no_numeric_dates` if the order makes no difference to any.

      iex> Gettime.detect_date_order(["01/02/2024", "25/02/2024"])
      {:ok, :dmy}
  """
  @spec detect_date_order(Enumerable.t()) :: {:ok, :mdy | :dmy} | {:error, Error.t()}
  def detect_date_order(strings), do: DateOrder.detect(strings)

  @doc "Like `detect_date_order/1`, but raises."
  @spec detect_date_order!(Enumerable.t()) :: :mdy | :dmy
  def detect_date_order!(strings), do: strings |> detect_date_order() |> Error.unwrap!()

  @doc "Every IANA name, old aliases included, sorted."
  @spec available_timezones() :: [String.t()]
  def available_timezones, do: Call.reply([], &Native.zone_names(false, &1))

  @doc """
  Whether a term is a zone that Gettime takes.

      iex> Enum.map(["europe/paris", "+05:30", "Mars/Olympus", nil], &Gettime.valid_timezone?/1)
      [true, true, false, false]
  """
  @spec valid_timezone?(term) :: boolean
  defdelegate valid_timezone?(zone), to: User, as: :zone?

  @doc """
  Puts `{pattern, parser}` at the head of the `:custom_input_formats` of this node.
  [Converting](converting.md#custom-formats) lists the kinds of entry.
  """
  @spec add_custom_format(Regex.t() | :regex | :format, term) :: :ok | {:error, Error.t()}
  def add_custom_format(pattern, parser), do: CustomFormats.add({pattern, parser})

  @doc "A custom-format parser for a regex that captures year, month, day, hour, minute and second."
  @spec parse_dot_format(String.t(), Regex.t()) :: {:ok, NaiveDateTime.t()} | {:error, atom}
  def parse_dot_format(string, regex), do: CustomFormats.from_captures(string, regex, :ymd)

  @doc "A custom-format parser for a regex that captures day, month, year, hour, minute and second."
  @spec parse_dmy_format(String.t(), Regex.t()) :: {:ok, NaiveDateTime.t()} | {:error, atom}
  def parse_dmy_format(string, regex), do: CustomFormats.from_captures(string, regex, :dmy)

  @doc """
  Sets this process's zone, or with `nil` clears it. Returns the value that it had, and raises
  `Gettime.Error` for an unknown zone. Other processes, a `Task` among them, do not inherit it.
  """
  @spec put_timezone(zone | nil) :: zone | nil
  defdelegate put_timezone(zone), to: User

  @doc "This process's zone, or else the configured one."
  @spec get_timezone() :: zone
  defdelegate get_timezone(), to: Config, as: :timezone

  @doc """
  Runs a function with this process's zone set, and then restores it.

      iex> Gettime.with_timezone("Asia/Kolkata", fn -> Gettime.convert!(0) end)
      "1970-01-01 05:30:00 IST"
  """
  @spec with_timezone(zone | nil, function) :: term
  defdelegate with_timezone(zone, fun), to: User

  @doc """
  Sets this process's locale, or with `nil` clears it. Returns the value that it had, and raises
  `Gettime.Error` for a malformed or unknown locale.
  """
  @spec put_locale(String.t() | atom) :: String.t() | nil
  defdelegate put_locale(locale), to: User

  @doc "This process's locale, or else the configured one, or else `nil`."
  @spec get_locale() :: String.t() | nil
  defdelegate get_locale(), to: Config, as: :locale

  @doc """
  Runs a function with this process's locale set, and then restores it.

      iex> Gettime.with_locale("de", fn -> Gettime.convert!(~D[2024-05-15], "UTC", :long) end)
      "15. Mai 2024"
  """
  @spec with_locale(String.t() | atom, function) :: term
  defdelegate with_locale(locale, fun), to: User

  @compile {:inline, text: 4, with_reason: 1}

  defp text(timestamp, %Converter{plan: {zone, format, [_ | _] = options}}, nil, []),
    do: Single.run(timestamp, zone, format, options)

  defp text(timestamp, %Converter{} = converter, format, opts),
    do: Single.run(timestamp, plan!(converter, format, opts))

  defp text(timestamp, zone, format, opts), do: Single.text(timestamp, zone, format, opts)

  defp datetime(timestamp, %Converter{} = converter, opts),
    do: Single.run(timestamp, put_elem(plan!(converter, nil, opts), 1, :datetime))

  defp datetime(timestamp, zone, opts), do: Single.datetime(timestamp, zone, opts)

  defp fields(rows, fields, %Converter{} = converter),
    do: Fields.run(rows, fields, plan!(converter, nil, []))

  defp fields(rows, fields, opts) do
    plan = opts |> Options.check!(@accepted_by_fields) |> Single.plan_of()
    Fields.run(rows, fields, plan)
  end

  defp plan!(%Converter{plan: {_, _, [_ | _]} = plan}, nil, []), do: plan

  defp plan!(%Converter{}, _format, _opts),
    do: raise(ArgumentError, "a Gettime.Converter takes no format or options beside it")

  defp plan!(zone, format, opts), do: Single.text_plan(zone, format, opts)

  defp with_reason({:error, _error, reason}), do: {:error, reason}
  defp with_reason(ok), do: ok
end
