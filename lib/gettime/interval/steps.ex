defmodule Gettime.Interval.Steps do
  @moduledoc false
  # Cuts an interval into pieces. The NIF gives a few edges at a time, as datetimes and as bytes.

  alias Gettime.Boundary.{Call, Counts, Native, Options, OptionTable, Structs, Timestamp}
  alias Gettime.Error

  @limit OptionTable.default(:limit)

  @doc "The step without the options that were written in its own list, and all the options."
  @spec separate!(term, term, Options.accepted()) :: {term, keyword}
  def separate!(step, opts, accepted) do
    if Keyword.keyword?(step) and is_list(opts) do
      {own, step} = Keyword.split(step, [:partial | Map.keys(accepted)])
      {step, Options.check!(own ++ opts, accepted)}
    else
      {step, Options.check!(opts, accepted)}
    end
  end

  @doc "The pieces, lazily."
  @spec stream(term, term, keyword) :: {:ok, Enumerable.t()} | {:error, Error.t()}
  def stream(interval, step, options) do
    with {:ok, _first, opens_whole?, runs} <- runs(interval, step, nil, options) do
      pieces = Stream.flat_map(runs, &elem(&1, 0))

      {:ok,
       if(options[:partial] == false and not opens_whole?,
         do: Stream.drop(pieces, 1),
         else: pieces
       )}
    end
  end

  @doc "The pieces, if they are not too many, and the bytes of their edges."
  @spec all(term, term, keyword) :: {:ok, {[struct], binary}} | {:error, Error.t()}
  def all(interval, step, options) do
    with {:ok, first, _opens_whole?, runs} <-
           runs(interval, step, options[:limit] || @limit, options) do
      {:ok, Enum.flat_map_reduce(runs, first, &{elem(&1, 0), &2 <> elem(&1, 1)})}
    end
  end

  # A run is some pieces, and the bytes of the edges at which they end.
  defp runs(interval, step, limit, options) do
    {ends, step} = {Timestamp.interval(interval), Counts.totals!(step)}

    with {:ok, {first, last, opens_whole?}} <-
           Call.run(options, &Native.check_step(ends, step, limit, &1)) do
      start = if first != last, do: {interval, {0, first}}
      runs = Stream.unfold(start, &run(&1, {ends, step, options}, <<last::64-little>>))
      {:ok, <<first::64-little>>, opens_whole?, runs}
    end
  end

  defp run(nil, _call, _last), do: nil

  defp run({rest, position}, {ends, step, options}, last) do
    {edges, bytes, next} =
      options |> Call.run(&Native.edges(ends, step, position, &1)) |> Error.unwrap!()

    {pieces, rest} =
      Enum.map_reduce(edges, rest, fn fields, rest ->
        edge = Structs.build(fields)
        {%{rest | until: edge}, %{rest | from: edge}}
      end)

    case {next, options[:partial]} do
      {{_count, _instant}, _} -> {{pieces, bytes}, {rest, next}}
      {false = _closes_whole?, false} -> {{pieces, bytes}, nil}
      _ -> {{pieces ++ [rest], bytes <> last}, nil}
    end
  end
end
