defmodule Gettime.Interval.Steps do
  @moduledoc false
  # Cuts an interval into pieces. The NIF gives a few edges at a time, as datetimes and as bytes.

  alias Gettime.Boundary.{Call, Native, Structs}
  alias Gettime.Duration.Counts
  alias Gettime.Error

  @doc "The pieces, lazily. `ends` is the interval as the NIF takes it."
  @spec stream(struct, term, term) :: {:ok, Enumerable.t()} | {:error, Error.t()}
  def stream(interval, ends, step) do
    with {:ok, _first, runs} <- runs(interval, ends, step, false, []),
         do: {:ok, Stream.flat_map(runs, &elem(&1, 0))}
  end

  @doc "The pieces, if they are not too many, and the bytes of their edges."
  @spec all(struct, term, term, keyword) :: {:ok, [struct], binary} | {:error, Error.t()}
  def all(interval, ends, step, options) do
    with {:ok, first, runs} <-
           runs(interval, ends, step, true, Keyword.take(options, [:zone_data])) do
      {pieces, edges} = Enum.flat_map_reduce(runs, first, &{elem(&1, 0), &2 <> elem(&1, 1)})
      {:ok, pieces, edges}
    end
  end

  # A run is some pieces, and the bytes of the edges at which they end.
  defp runs(interval, ends, step, bounded?, options) do
    step = Counts.totals!(step)

    with {:ok, {first, last}} <- Call.run(options, &Native.check_step(ends, step, bounded?, &1)) do
      start = if first != last, do: {interval, 0}
      {:ok, first, Stream.unfold(start, &run(&1, {ends, step, options}, last))}
    end
  end

  defp run(nil, _call, _last), do: nil

  defp run({rest, count}, {ends, step, options}, last) do
    {edges, bytes, count} =
      options |> Call.run(&Native.edges(ends, step, count, &1)) |> Error.unwrap!()

    {pieces, rest} =
      Enum.map_reduce(edges, rest, fn fields, rest ->
        edge = Structs.build(fields)
        {%{rest | until: edge}, %{rest | from: edge}}
      end)

    if count, do: {{pieces, bytes}, {rest, count}}, else: {{pieces ++ [rest], bytes <> last}, nil}
  end
end
