defmodule Gettime.Schedule.Search do
  @moduledoc false
  # Asks the NIF for the occurrences in a window of Unix seconds, which it can enter anywhere.
  # Callers pass microseconds.

  alias Gettime.Boundary.{Call, Native, Structs, Timestamp}
  alias Gettime.Error

  @inline_calls 32
  @most_listed 1_000_000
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
          {found, next} = take(schedule, {from, @latest, size}, false, {@inline_calls, options})
          {Enum.map(found, &Structs.build/1), {next, min(4 * size, @longest_run), options}}
      end,
      & &1
    )
  end

  @spec first(struct, integer) :: DateTime.t() | nil
  def first(schedule, from) do
    {found, _next} = take(schedule, {seconds(from), @latest, 1}, false, start())
    if found != [], do: Structs.build(hd(found))
  end

  @spec last(struct, integer) :: DateTime.t() | nil
  def last(schedule, until) do
    fields = look_back(schedule, seconds(until), @day, start())
    fields && Structs.build(fields)
  end

  @doc "Every occurrence of a window, or with `lengths?` the start and the end of each."
  @spec all(struct, {integer, integer}, boolean) :: list
  def all(schedule, {from, until}, lengths?) do
    case take(schedule, {seconds(from), seconds(until), @most_listed + 1}, lengths?, start()) do
      {found, nil} when lengths? ->
        for {from, until} <- found, do: {Structs.build(from), Structs.build(until)}

      {found, nil} ->
        Enum.map(found, &Structs.build/1)

      _more ->
        raise Error.new(:too_long, "there are more than a million occurrences; use stream/2")
    end
  end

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
    case take(schedule, {from, until, @first_run}, false, progress) do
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
         lengths?,
         progress
       ) do
    inline = &Native.occurrences_inline(ical, ends, window, lengths?, &1)

    case Call.piece(progress, inline, &Native.occurrences_dirty(ical, ends, window, lengths?, &1)) do
      {{found, next}, _progress} when next == nil or length(found) == most ->
        {found, next}

      {{found, next}, progress} ->
        {rest, next} = take(schedule, {next, until, most - length(found)}, lengths?, progress)
        {found ++ rest, next}

      {failure, _progress} ->
        failure |> Call.result() |> Error.argument!()
    end
  end
end
