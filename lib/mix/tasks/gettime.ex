defmodule Mix.Tasks.Gettime do
  @shortdoc "Shows a timestamp in a zone and format"

  @moduledoc """
  Shows a timestamp, or each line of standard input, in a zone and format.

      mix gettime TIMESTAMP [ZONE] [FORMAT]
      mix gettime "2024-01-15 14:30:00" America/New_York
      mix gettime - Europe/Paris "%F %R" < timestamps.txt

  With `-`, the input may be UTF-8 or UTF-16, with a BOM, any line ends, blank lines and quotes.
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

  alias Gettime.Boundary.{Config, Options}
  alias Gettime.Converter.Single
  alias Gettime.Parser.DateOrder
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
  @choices [date_order: Options.accept([:date_order]).date_order, syntax: ~w(strftime timex)a]
  @usage "usage: mix gettime TIMESTAMP|- [ZONE] [FORMAT]; see `mix help gettime`"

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

  defp convert("-", zone, format, opts) do
    # A bad zone, format or locale is one error, not one for each line.
    ok!(Single.text(0, zone, format, opts))
    lines = read_lines()
    if lines == [], do: IO.puts(:stderr, "the input is empty")
    opts = Keyword.put_new_lazy(opts, :date_order, fn -> order(lines, opts) end)

    plan = ok!(Single.resolve_config(Single.text_plan(zone, format, opts)))
    convert = &Single.run(&1, plan)

    failures =
      lines
      |> skip_headings(convert)
      |> Stream.map(fn {line, number} -> {convert_line(line, convert), number} end)
      |> Stream.chunk_every(1000)
      |> Enum.reduce(0, &(report(&1) + &2))

    if failures > 0, do: exit({:shutdown, 1}), else: :ok
  end

  defp convert(timestamp, zone, format, opts),
    do: IO.puts(ok!(Single.text(timestamp, zone, format, opts)))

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

  defp order(lines, opts) do
    with :auto <- Config.read(:date_order) do
      case lines |> Stream.map(&elem(&1, 0)) |> DateOrder.detect() do
        {:ok, order} ->
          order

        {:error, %{reason: :no_numeric_dates}} ->
          :auto

        {:error, error} ->
          if opts[:locale] && error.reason != :conflict, do: :auto, else: unsettled(error)
      end
    end
  end

  defp unsettled(error) do
    IO.puts(:stderr, "#{error.message}; pass --date-order mdy, dmy or auto")
    :strict
  end

  defp read_lines do
    case LineFile.lines(read_bytes(String.to_integer(System.otp_release()))) do
      {:ok, lines} -> lines
      {:error, message} -> Mix.raise(message)
    end
  end

  defp read_bytes(otp) when otp < 26 do
    :io.setopts(encoding: :latin1)
    bytes = Enum.join(IO.binstream(:stdio, 65_536))
    :io.setopts(encoding: :unicode)
    bytes
  end

  # These decode the input before we can ask, as UTF-8 up to a bad byte and as Latin-1 from there.
  # They drop a last byte that could open a UTF-8 letter, so UTF-16 without a mark may be refused.
  defp read_bytes(_otp) do
    text = Enum.join(IO.stream(:stdio, 65_536))
    latin1? = :io.getopts()[:encoding] == :latin1
    :io.setopts(encoding: :unicode)
    if latin1?, do: for(<<char::utf8 <- text>>, into: "", do: undecode(char)), else: text
  end

  defp undecode(char) when char < 256, do: <<char>>
  defp undecode(char), do: <<char::utf8>>

  defp ok!({:ok, value}), do: value
  defp ok!({:error, error, _reason}), do: Mix.raise(for_shell(error))

  # The library's remedies name options; here they are switches, or cannot be given.
  defp for_shell(%{message: message}) do
    message
    |> String.replace("date_order: :mdy or :dmy", "--date-order mdy or dmy")
    |> String.replace(~r/; pass assume_date:[^(]*?(?= \(|$)/, "")
  end
end
