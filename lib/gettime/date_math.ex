defmodule Gettime.DateMath do
  @moduledoc """
  Evaluates Elasticsearch and Grafana expressions such as `now-7d/d`. [Date math](date-math.md)
  has the grammar.

  ## Options

  | Option | Default | Meaning |
  | --- | --- | --- |
  | `:now` | the clock | the value of `now` |
  | `:timezone` | that of `:now`, else the current zone | the zone of rounding and of the result |
  | `:markers` | none | names that stand for timestamps, as a map or keyword list |
  | `:week_start` | `:monday` | where `/w` goes; `:locale` takes the locale's day |
  | `:fiscal_year_start` | `1` | the month at which `/fy` and `/fQ` start |
  | `:round_up` | `:every` | with `:last`, `to/2` rounds up only at a final `/` |

  It also takes `:date_order`, `:locale`, `:pivot_year`, `:abbreviations` and `:disambiguate`, as
  `Gettime.parse/2` does.
  """

  alias Gettime.Boundary.{Call, Config, Native, Options}
  alias Gettime.Error

  @options [:now, :timezone, :markers, :week_start, :fiscal_year_start, :round_up] ++
             Options.reading()

  @doc """
  Evaluates an expression, rounding down.

      iex> Gettime.DateMath.from("now-1d/d", now: ~U[2024-05-15 10:20:30Z])
      {:ok, ~U[2024-05-14 00:00:00Z]}
  """
  @spec from(String.t(), keyword) :: {:ok, DateTime.t()} | {:error, Error.t()}
  def from(string, opts \\ []), do: evaluate(string, false, options(opts))

  @doc "Like `from/2`, but raises."
  @spec from!(String.t(), keyword) :: DateTime.t()
  def from!(string, opts \\ []), do: string |> from(opts) |> Error.unwrap!()

  @doc """
  Evaluates an expression, rounding up to the last microsecond.

      iex> Gettime.DateMath.to("now-1d/d", now: ~U[2024-05-15 10:20:30Z])
      {:ok, ~U[2024-05-14 23:59:59.999999Z]}
  """
  @spec to(String.t(), keyword) :: {:ok, DateTime.t()} | {:error, Error.t()}
  def to(string, opts \\ []), do: evaluate(string, true, options(opts))

  @doc "Like `to/2`, but raises."
  @spec to!(String.t(), keyword) :: DateTime.t()
  def to!(string, opts \\ []), do: string |> to(opts) |> Error.unwrap!()

  @doc """
  Gives both inclusive bounds from one reading of the clock. A range that ends before it starts is
  an error.

      iex> Gettime.DateMath.range("now-1M/M", "now-1M/M", now: ~U[2024-03-31 10:00:00Z])
      {:ok, {~U[2024-02-01 00:00:00Z], ~U[2024-02-29 23:59:59.999999Z]}}
  """
  @spec range(String.t(), String.t(), keyword) ::
          {:ok, {DateTime.t(), DateTime.t()}} | {:error, Error.t()}
  def range(from, to, opts \\ []) do
    options = opts |> options() |> Options.with_now()

    with {:ok, first} <- evaluate(from, false, options),
         {:ok, last} <- evaluate(to, true, options) do
      if DateTime.compare(first, last) == :gt,
        do:
          {:error,
           Error.new(:conflict, "the range ends at #{last}, before its start at #{first}")},
        else: {:ok, {first, last}}
    end
  end

  @doc "Like `range/3`, but raises."
  @spec range!(String.t(), String.t(), keyword) :: {DateTime.t(), DateTime.t()}
  def range!(from, to, opts \\ []), do: from |> range(to, opts) |> Error.unwrap!()

  defp options(opts), do: opts |> Options.check!(@options) |> Config.with_present()

  defp evaluate(string, up?, options), do: Call.value(options, &Native.date_math(string, up?, &1))
end
