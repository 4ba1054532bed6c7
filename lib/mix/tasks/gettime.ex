defmodule Mix.Tasks.Gettime do
  @shortdoc "Shows a timestamp in a zone and format"

  @moduledoc """
  Shows a timestamp, or each line of a file or of standard input, in a zone and format.

      mix gettime TIMESTAMP [ZONE] [FORMAT]
      mix gettime "2024-01-15 14:30:00" America/New_York
      mix gettime timestamps.txt Europe/Paris "%F %R"
      cut -f 2 orders.tsv | mix gettime - Europe/Paris

  The input is UTF-8, or what its byte-order mark says. It may have any line ends, blank lines and
  quotes.
  A title or header above the first timestamp is skipped, with a notice on standard error.
  Each bad line goes to standard error with its number, and makes the exit status 1.

  The order of day and month is detected from the whole input. If the input does not settle it, the
  task says so and refuses the lines that could be read either way, unless `--date-order`,
  `--locale` or the config gives the order.

  ## Options

    * `--date-order auto|mdy|dmy|ymd|strict`: the order of day and month
    * `--relative`: also read phrases and date math, such as `tomorrow 9am` and `now-1d/d`
    * `--now TIMESTAMP`: the current time, for `--relative`
    * `--db-timezone ZONE`: the zone of timestamps that carry none
    * `--locale LOCALE`: the language of names, in and out
    * `--syntax strftime|timex`: the syntax of FORMAT
  """

  use Mix.Task

  alias Gettime.Boundary.{Config, OptionTable}
  alias Gettime.Converter.{Lazy, Single}
  alias Mix.Tasks.Gettime.LineFile

  @requirements ["app.config"]

  @switches [
    date_order: :string,
    relative: :boolean,
    now: :string,
    db_timezone: :string,
    locale: :string,
    syntax: :string
  ]
  @choices [date_order: OptionTable.type(:date_order), syntax: ~w(strftime timex)a]
  @unsettled "the order of day and month is ambiguous; pass --date-order mdy, dmy or auto"
  @usage "usage: mix gettime TIMESTAMP|PATH|- [ZONE] [FORMAT]; see `mix help gettime`"

  @impl true
  @spec run([String.t()]) :: :ok
  def run(args) do
    {:ok, _} = Application.ensure_all_started(:gettime)
    {opts, positional} = parse_args(args, [], [])
    opts = opts |> Enum.map(&option!/1) |> Keyword.put_new(:now, Gettime.now("UTC"))

    case positional do
      [input | rest] when length(rest) <= 2 ->
        convert(input, Enum.at(rest, 0), Enum.at(rest, 1), opts)

      _ ->
        Mix.raise(@usage)
    end
  end

  # Only `--` opens an option, since `-1d` and `-05:00` are arguments.
  defp parse_args([], opts, positional), do: {opts, Enum.reverse(positional)}
  defp parse_args(["--" | rest], opts, positional), do: {opts, Enum.reverse(positional, rest)}

  defp parse_args(["--" <> _ = switch | _] = args, opts, positional) do
    case OptionParser.next(args, strict: @switches) do
      {:ok, key, value, rest} -> parse_args(rest, [{key, value} | opts], positional)
      _ -> Mix.raise("unknown or incomplete option #{switch}\n#{@usage}")
    end
  end

  defp parse_args([argument | rest], opts, positional),
    do: parse_args(rest, opts, [argument | positional])

  defp option!({key, text}) when key in [:date_order, :syntax] do
    choice = Enum.find(@choices[key], &(Atom.to_string(&1) == text))
    {key, choice || Mix.raise("#{inspect(text)} is not one of #{Enum.join(@choices[key], ", ")}")}
  end

  defp option!({:now, text}), do: {:now, ok!(Single.datetime(text, "UTC", []))}
  defp option!(option), do: option

  defp convert(input, zone, format, opts) do
    cond do
      input == "-" ->
        convert_lines(&standard_input/0, zone, format, opts)

      File.exists?(input) and not File.dir?(input) ->
        convert_lines(fn -> File.read!(input) end, zone, format, opts)

      true ->
        IO.puts(ok!(Single.text(input, zone, format, opts)))
    end
  end

  defp standard_input do
    :io.setopts(:standard_io, encoding: :latin1)
    with :eof <- IO.binread(:stdio, :eof), do: ""
  after
    :io.setopts(:standard_io, encoding: :unicode)
  end

  defp convert_lines(read, zone, format, opts) do
    # A bad zone, format or locale is one error, not one for each line.
    ok!(Single.text(0, zone, format, opts))
    lines = LineFile.lines(read.())
    if lines == [], do: IO.puts(:stderr, "the input is empty")
    opts = Keyword.put_new_lazy(opts, :date_order, fn -> order(opts) end)
    plan = ok!(Single.resolve_config(Single.text_plan(zone, format, opts)))
    convert = lines |> Stream.map(&elem(&1, 0)) |> Lazy.in_order_of(plan)

    results =
      for {line, number} <- skip_headings(lines, convert),
          do: {convert_line(line, convert), number}

    if Enum.any?(results, &match?({{:error, %{reason: :ambiguous_date}, _}, _}, &1)),
      do: IO.puts(:stderr, @unsettled)

    failures = results |> Stream.chunk_every(1000) |> Enum.reduce(0, &(report(&1) + &2))

    if failures > 0, do: exit({:shutdown, 1}), else: :ok
  end

  defp skip_headings(lines, convert) do
    case Enum.split_while(lines, fn {line, _number} -> heading?(line, convert) end) do
      {_all, []} ->
        lines

      {headings, rest} ->
        for {line, number} <- headings,
            do:
              IO.puts(
                :stderr,
                "line #{number}: skipped the heading #{Gettime.Error.describe(line)}"
              )

        rest
    end
  end

  # A line that opens as a date does is a timestamp gone wrong.
  defp heading?(line, convert) do
    match?(
      {:error, %{reason: reason}, _} when reason in [:unexpected_input, :missing_date],
      convert.(line)
    ) and
      not (line =~ ~r/\A\W*(\d|\w{3,9}\.? \d\d?\b)/) and not columns?(line, convert)
  end

  defp convert_line(line, convert) do
    with {:error, error, reason} <- convert.(line) do
      hint = "it looks like several columns; pass only the one with the timestamp, as with cut"
      columns? = error.reason in [:unexpected_input, :conflict] and columns?(line, convert)

      {:error, if(columns?, do: %{error | message: "#{error.message}; #{hint}"}, else: error),
       reason}
    end
  end

  defp columns?(line, convert) do
    line |> LineFile.cells() |> Enum.any?(&match?({:ok, _}, convert.(&1)))
  end

  defp report(results) do
    IO.write(for {{:ok, text}, _} <- results, do: [text, ?\n])

    errors =
      for {{:error, error, _}, number} <- results, do: "line #{number}: #{for_shell(error)}\n"

    IO.write(:stderr, errors)
    length(errors)
  end

  defp order(opts) do
    with :auto <- Config.read(:date_order), do: if(opts[:locale], do: :auto, else: :strict)
  end

  defp ok!({:ok, value}), do: value
  defp ok!({:error, error, _reason}), do: Mix.raise(for_shell(error))

  # The library's remedies name options; here they are switches, or cannot be given.
  defp for_shell(%{message: message}) do
    message
    |> String.replace("date_order: :mdy or :dmy", "--date-order mdy or dmy")
    |> Gettime.Error.without_options()
  end
end
