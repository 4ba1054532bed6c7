defmodule Gettime.Error do
  @moduledoc """
  The error of every `!` function, and of all others but the conversions that keep the reasons of
  `t:Gettime.reason/0`.

  `:message` gives the cause and the remedy. `:position` is the byte of the text or format at which
  it failed, counted from 0, or `nil`.

  | `:reason` | Cause |
  | --- | --- |
  | `:unexpected_input` | text that the grammar or format does not allow there |
  | `:invalid_date`, `:invalid_time` | 30 February, hour 25 |
  | `:conflict` | parts that contradict each other, or a part given twice |
  | `:missing_date`, `:missing_time` | a part that the result needs is absent |
  | `:ambiguous_date` | day and month could be either way round |
  | `:no_numeric_dates` | `Gettime.detect_date_order/1` had nothing to go by |
  | `:gap`, `:ambiguous` | a wall time that was skipped or repeated, under `disambiguate: :reject` |
  | `:out_of_range`, `:invalid_unix_time` | outside the years -9999 to 9999 |
  | `:too_long` | past a limit of size or nesting |
  | `:invalid_step` | an interval's step is zero or has a negative part |
  | `:invalid_rule` | a schedule is malformed or contradicts itself |
  | `:invalid_timezone`, `:time_zone_not_found` | an unknown zone, or an unknown database zone |
  | `:invalid_db_timezone_config`, `:invalid_user_timezone_config` | the key is not a string |
  | `:invalid_format`, `:invalid_locale` | a bad format, pattern or locale |
  | `:unsupported_value` | a type that the function does not take |
  | `:missing_field`, `:not_a_row` | `Gettime.convert_fields!/3` or `Gettime.Interval.group/4` met another shape |
  | `:parser_failed` | a `Gettime.Parser` returned an error |
  | `:invalid_zone_data` | a damaged or unreadable zone folder |
  """

  @typedoc "An error. `index` is that of a cell of `Gettime.parse_batch/2`, from 0."
  @type t :: %__MODULE__{
          reason: atom,
          message: String.t(),
          position: non_neg_integer | nil,
          index: non_neg_integer | nil
        }

  @huge Integer.pow(10, 30)
  @calendar_types [Date, Time, NaiveDateTime, DateTime]
  @max_calendar_bytes 512

  defexception [:reason, :message, :position, :index]

  @doc """
  Returns a plain English sentence for the person who typed the text. It also takes the
  `t:Gettime.reason/0` of a conversion.

      iex> {:error, error} = Gettime.parse("February 30, 2024")
      iex> Gettime.Error.user_message(error)
      "That date does not exist."

  The sentences are fixed, and repeat nothing that was typed. `priv/gettext/errors.pot` lists them,
  so `Gettext.dgettext(MyAppWeb.Gettext, "errors", sentence)` translates them.
  """
  @spec user_message(t | Gettime.reason()) :: String.t()
  def user_message(%__MODULE__{reason: reason}), do: Gettime.Error.Sentences.of(reason)
  def user_message(reason), do: Gettime.Error.Sentences.of(reason)

  @doc false
  @spec new(atom, String.t(), non_neg_integer | nil) :: t
  def new(reason, message, position \\ nil)
  def new(reason, message, nil), do: %__MODULE__{reason: reason, message: message}

  def new(reason, message, position),
    do: %__MODULE__{
      reason: reason,
      message: IO.iodata_to_binary([message, " (at byte ", Integer.to_string(position), ?)]),
      position: position
    }

  @doc false
  @spec unwrap!({:ok, value} | {:error, t} | {:error, t, term}) :: value when value: var
  def unwrap!({:ok, value}), do: value
  def unwrap!({:error, error}), do: raise(error)
  def unwrap!({:error, error, _reason}), do: raise(error)

  # For functions that return bare values, and raise as the standard library does.
  @doc false
  @spec argument!({:ok, value} | {:error, t}) :: value when value: var
  def argument!({:ok, value}), do: value
  def argument!({:error, error}), do: raise(ArgumentError, without_options(error.message))

  @doc false
  @spec expected!(String.t(), term) :: no_return
  def expected!(what, value),
    do: raise(ArgumentError, "expected #{what}, got: #{describe(value)}")

  @doc false
  @spec invalid!(atom, term, String.t()) :: no_return
  def invalid!(key, value, expected),
    do: raise(ArgumentError, "#{key}: must be #{expected}, got: #{describe(value)}")

  # For a call that takes no options.
  @doc false
  @spec without_options(String.t()) :: String.t()
  def without_options(message),
    do: String.replace(message, ~r/; pass (assume_date|assume_time):[^(]*?(?= \(|$)/, "")

  # A short view of any term. Plain `inspect/2` trips on hand-made structs and stalls on bignums.
  @doc false
  @spec describe(term) :: String.t()
  def describe(term), do: inspect(term, limit: 8, printable_limit: 64, inspect_fun: &shorten/2)

  defp shorten(number, _opts) when is_integer(number) and abs(number) > @huge,
    do: "a huge integer"

  defp shorten(%module{calendar: Calendar.ISO} = value, opts) when module in @calendar_types do
    if :erlang.external_size(value) <= @max_calendar_bytes,
      do: Inspect.inspect(value, opts),
      else: named(module)
  rescue
    _malformed -> named(module)
  end

  defp shorten(%module{}, _opts), do: named(module)
  defp shorten(term, opts), do: Inspect.inspect(term, opts)

  # The fields stay out, since a schema's may be redacted.
  defp named(module), do: "%#{inspect(module)}{...}"

  # A copy of a term that is kept, in which no slice keeps a larger binary alive.
  @doc false
  @spec detach(term) :: term
  def detach(binary) when is_binary(binary),
    do:
      if(:binary.referenced_byte_size(binary) > byte_size(binary),
        do: :binary.copy(binary),
        else: binary
      )

  def detach([head | tail]), do: [detach(head) | detach(tail)]

  def detach(tuple) when is_tuple(tuple),
    do: tuple |> Tuple.to_list() |> detach() |> List.to_tuple()

  def detach(other), do: other
end
