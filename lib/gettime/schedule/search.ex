defmodule Gettime.Schedule.Search do
  @moduledoc false
  # Asks the NIF for the occurrences in a window of Unix seconds, which it can enter anywhere.
  # Callers pass microseconds.

  alias Gettime.Boundary.{Call, Native, Structs, Timestamp}
  alias Gettime.Error

  @inline_calls 32
  @most_listed 1_000_000
  # The rest of a longer list is counted first, which is quick, so that too many fail early.
  @listed_uncounted 10_000
  # A stream's runs grow, so that taking a few is cheap too.
  @first_run 8
  @longest_run 256
  @day 86_400
  # Before the year 0, and after 9999.
  @earliest -62_200_000_000
  @latest 253_500_000_000

  @doc "The wall time from which each rule no longer occurs."
  @spec rule_ends(String.t()) :: {:ok, [integer]} | {:error, Error.t()}
  def rule_ends(ical), do: rule_ends(ical, {[], nil}, {@inline_calls, []})

  @spec instant!(struct, term) :: integer
  def instant!(%{timezone: zone}, timestamp),
    do:
      []
      |> Call.run(&Native.unix_micros(Timestamp.prepare(timestamp, []), zone, &1))
      |> Error.argument!()

  @spec stream(struct, integer | nil) :: Enumerable.t()
  def stream(schedule, from) do
    Stream.resource(
      fn -> {if(from, do: seconds(from), else: @earliest), @first_run, Call.pin([])} end,
      fn
        {nil, _size, _options} = done ->
          {:halt, done}

        {from, size, options} ->
          {found, next} = take(schedule, {from, @latest, size}, :start, {@inline_calls, options})
          {Enum.map(found, &Structs.build/1), {next, min(4 * size, @longest_run), options}}
      end,
      & &1
    )
  end

  @spec first(struct, integer) :: DateTime.t() | nil
  def first(schedule, from) do
    {found, _next} = take(schedule, {seconds(from), @latest, 1}, :start, start())
    if found != [], do: Structs.build(hd(found))
  end

  @spec last(struct, integer) :: DateTime.t() | nil
  def last(schedule, until) do
    fields = look_back(schedule, seconds(until), @day, start())
    fields && Structs.build(fields)
  end

  @doc "The `:start` of every occurrence of a window, or as a `:span` its start and its end."
  @spec all(struct, {integer, integer}, :start | :span) :: list
  def all(schedule, {from, until}, shape) do
    {until, progress} = {seconds(until), start()}
    {found, next} = take(schedule, {seconds(from), until, @listed_uncounted}, shape, progress)
    Enum.map(found ++ counted_rest(schedule, next, until, shape, progress), &build/1)
  end

  defp counted_rest(_schedule, nil, _until, _shape, _progress), do: []

  defp counted_rest(schedule, from, until, shape, progress) do
    window = {from, until, @most_listed - @listed_uncounted + 1}

    case take(schedule, window, :none, progress) do
      {_all, nil} ->
        elem(take(schedule, window, shape, progress), 0)

      _more ->
        raise Error.new(:too_long, "there are more than a million occurrences; use stream/2")
    end
  end

  defp build({from, until}), do: {Structs.build(from), Structs.build(until)}
  defp build(start), do: Structs.build(start)

  defp start, do: {@inline_calls, Call.pin([])}
  defp seconds(micros), do: max(Integer.floor_div(micros + 999_999, 1_000_000), @earliest)

  defp rule_ends(ical, state, progress) do
    case Call.piece(
           progress,
           &Native.rule_ends_inline(ical, state, &1),
           &Native.rule_ends_dirty(ical, state, &1)
         ) do
      {{ends, nil}, _progress} -> {:ok, ends}
      {{_ends, _tally} = state, progress} -> rule_ends(ical, state, progress)
      {failure, _progress} -> Call.result(failure)
    end
  end

  defp look_back(_schedule, until, _width, _progress) when until <= @earliest, do: nil

  defp look_back(schedule, until, width, progress) do
    last_within(schedule, until - width, until, progress) ||
      look_back(schedule, until - width, 8 * width, progress)
  end

  # A window with many occurrences is halved, so that a dense rule is not walked through.
  defp last_within(schedule, from, until, progress) do
    case take(schedule, {from, until, @first_run}, :start, progress) do
      {found, nil} ->
        List.last(found)

      {found, next} ->
        middle = Integer.floor_div(next + until, 2)

        last_within(schedule, middle, until, progress) ||
          last_within(schedule, next, middle, progress) || List.last(found)
    end
  end

  # Returns `most` occurrences and where to go on, or fewer and `nil`.
  defp take(
         %{ical: ical, ends: ends} = schedule,
         {_from, until, most} = window,
         shape,
         progress
       ) do
    inline = &Native.occurrences_inline(ical, ends, window, shape, &1)

    case Call.piece(progress, inline, &Native.occurrences_dirty(ical, ends, window, shape, &1)) do
      {{found, next}, _progress} when next == nil or length(found) == most ->
        {found, next}

      {{found, next}, progress} ->
        {rest, next} = take(schedule, {next, until, most - length(found)}, shape, progress)
        {found ++ rest, next}

      {failure, _progress} ->
        failure |> Call.result() |> Error.argument!()
    end
  end
end
