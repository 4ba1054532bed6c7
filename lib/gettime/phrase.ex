defmodule Gettime.Phrase do
  @moduledoc """
  Parses phrases such as "next fri at 5:10pm", in English and in the locale's language.
  [Phrases](phrases.md) has the grammar.
  """

  alias Gettime.Boundary.{Call, Config, Native, Options, OptionTable, Structs, Timestamp}
  alias Gettime.{Error, Interval, Match, Schedule}

  @options [
    :now,
    {:timezone, :relative},
    :prefer,
    :default_time,
    {:as, :phrase},
    :next_weekday,
    :holidays,
    :workdays,
    :weekend,
    :week_start | OptionTable.group(:parsing)
  ]
  @accepted Options.accept(@options)

  # Checking that such a text is UTF-8 could take most of a call's time. A longer one is refused.
  @dirty_sizes 32_768..1_048_576

  @typedoc "The options of `parse/2` and `find/2`."
  @type options :: unquote(Options.type(@options))

  @doc """
  Returns the time that a phrase stands for.

  ## Options

  #{Options.docs(@options)}

  ## Examples

      iex> Gettime.Phrase.parse("2 days and 3 hours ago", now: ~U[2024-05-15 10:00:00Z])
      {:ok, ~U[2024-05-13 07:00:00Z]}
  """
  @spec parse(String.t(), options) :: {:ok, DateTime.t() | Date.t()} | {:error, Error.t()}
  def parse(string, opts \\ []) do
    opts
    |> Options.check!(@accepted)
    |> Config.with_timezone()
    |> Call.value(&Native.parse_phrase(Timestamp.text(string), &1))
  end

  @doc "Like `parse/2`, but raises."
  @spec parse!(String.t(), options) :: DateTime.t() | Date.t()
  def parse!(string, opts \\ []), do: string |> parse(opts) |> Error.unwrap!()

  @doc """
  Finds the dates, times and periods in a text of up to 1 MB. It takes the options of
  `parse/2`. A day is a `Date`, unless `default_time:` gives it a time or `as: :datetime` asks for
  its start. Where only a part of an expression is understood, there is no match.

      iex> Gettime.Phrase.find("Call the bank tomorrow at 9", now: ~U[2024-05-15 10:00:00Z])
      {:ok, [%Gettime.Match{text: "tomorrow at 9", position: 14, value: ~U[2024-05-16 09:00:00Z]}]}

      iex> Gettime.Phrase.find("You may sit in the sun for a second, every other Friday")
      {:ok, []}
  """
  @spec find(String.t(), options) :: {:ok, [Match.t()]} | {:error, Error.t()}
  def find(text, opts \\ []) do
    options = opts |> Options.check!(@accepted) |> Config.with_timezone() |> Config.with_locale()
    inline_calls = if is_binary(text) and byte_size(text) in @dirty_sizes, do: 0, else: 1
    search(Timestamp.text(text), {0, []}, {inline_calls, options})
  end

  @doc "Like `find/2`, but raises."
  @spec find!(String.t(), options) :: [Match.t()]
  def find!(text, opts \\ []), do: text |> find(opts) |> Error.unwrap!()

  defp search(_text, {nil, found}, _progress),
    do: {:ok, Enum.reduce(found, [], &[match(&1) | &2])}

  defp search(text, {position, found}, progress) do
    inline = &Native.find_inline(text, position, found, &1)

    {reply, progress} =
      Call.piece(progress, inline, &Native.find_dirty(text, position, found, &1))

    # Most texts take one call. One that takes more starts again, with one clock and one release.
    case {Call.result(reply), progress} do
      {{:ok, {next, _found} = state}, {calls, options}} ->
        if next == nil or options[:zone_data],
          do: search(text, state, progress),
          else: search(text, {0, []}, {calls + 1, Call.pin(options, true)})

      {error, _progress} ->
        error
    end
  end

  defp match({text, position, edge, kind, value}),
    do: %Match{text: text, position: position, edge: edge, value: value(kind, value)}

  defp value(:value, fields), do: Structs.build(fields)
  defp value(:schedule, {ical, zone}), do: %Schedule{timezone: zone, ical: ical}
  defp value(:interval, ends), do: Interval.of_ends(ends)
end
