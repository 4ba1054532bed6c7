defmodule Gettime.Schedule.Search do
  @moduledoc false
  # Runs a query on a schedule's text, in as many calls as the NIF's time limit takes.

  alias Gettime.Boundary.{Call, Native, Structs}
  alias Gettime.Error

  @type query :: {:from | :after | :before | :within | :overlapping, term}

  @inline_calls 32
  # Reading a longer text could take much of a time slice.
  @inline_bytes 16_384
  @most_listed 1_000_000
  # The rest of a longer list is counted first, which is quick, so that too many fail early.
  @listed_uncounted 10_000
  # A stream's runs grow, so that taking a few is cheap too.
  @first_run 8
  @longest_run 256

  @spec one(String.t(), query) :: DateTime.t() | nil
  def one(ical, query) do
    case take(ical, query, {[], 1, true}, start(ical, [])) do
      {[fields], _saved} -> Structs.build(fields)
      {[], _saved} -> nil
    end
  end

  @doc "The stream of a query, whose timestamp is checked at once."
  @spec stream(String.t(), query) :: Enumerable.t()
  def stream(ical, query) do
    {[], saved} = take(ical, query, {[], 0, true}, start(ical, []))

    Stream.resource(
      fn -> {saved, @first_run, start(ical, Call.pin([]))} end,
      fn
        {nil, _size, _progress} = done ->
          {:halt, done}

        {saved, size, progress} ->
          {found, saved} = take(ical, query, {saved, size, true}, progress)
          {Enum.map(found, &Structs.build/1), {saved, min(4 * size, @longest_run), progress}}
      end,
      & &1
    )
  end

  @spec all(String.t(), query, (term -> item)) :: [item] when item: term
  def all(ical, query, build) do
    progress = start(ical, [])
    {found, saved} = take(ical, query, {[], @listed_uncounted, true}, progress)
    Enum.map(found ++ counted_rest(ical, query, saved, progress), build)
  end

  defp counted_rest(_ical, _query, nil, _progress), do: []

  defp counted_rest(ical, query, saved, progress) do
    most = @most_listed - @listed_uncounted + 1

    case take(ical, query, {saved, most, false}, progress) do
      {_all, nil} ->
        elem(take(ical, query, {saved, most, true}, progress), 0)

      _more ->
        raise Error.new(:too_long, "there are more than a million occurrences; use stream/2")
    end
  end

  defp start(ical, options),
    do: {if(byte_size(ical) > @inline_bytes, do: 0, else: @inline_calls), options}

  # Returns `most` occurrences and how far the search has come, or fewer and `nil`.
  defp take(ical, query, {_saved, most, builds?} = wanted, progress) do
    inline = &Native.occurrences_inline(ical, query, wanted, &1)

    case Call.piece(progress, inline, &Native.occurrences_dirty(ical, query, wanted, &1)) do
      {{found, saved}, _progress} when saved == nil or length(found) == most ->
        {found, saved}

      {{found, saved}, progress} ->
        {rest, saved} = take(ical, query, {saved, most - length(found), builds?}, progress)
        {found ++ rest, saved}

      {failure, _progress} ->
        failure |> Call.result() |> Error.argument!()
    end
  end
end
