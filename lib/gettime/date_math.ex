defmodule Gettime.DateMath do
  @moduledoc """
  Evaluates Elasticsearch and Grafana expressions such as `now-7d/d`. [Date math](date-math.md)
  has the grammar.
  """

  alias Gettime.Boundary.{Call, Config, Native, Options, OptionTable, Structs, Timestamp}
  alias Gettime.Error

  @options [:now, {:timezone, :relative}, :markers, :week_start, :fiscal_year_start, :round_up] ++
             OptionTable.group(:parsing)
  @accepted Options.accept(@options)
  @accepted_by_from Options.accept(@options -- [:round_up])

  @typedoc "The options of every function here."
  @type options :: unquote(Options.type(@options))

  @doc """
  Evaluates an expression, rounding down.

  ## Options

  #{Options.docs(@options -- [:round_up])}

  ## Examples

      iex> Gettime.DateMath.from("now-1d/d", now: ~U[2024-05-15 10:20:30Z])
      {:ok, ~U[2024-05-14 00:00:00Z]}
  """
  @spec from(String.t(), options) :: {:ok, DateTime.t()} | {:error, Error.t()}
  def from(string, opts \\ []), do: evaluate(string, false, options(opts, @accepted_by_from))

  @doc "Like `from/2`, but raises."
  @spec from!(String.t(), options) :: DateTime.t()
  def from!(string, opts \\ []), do: string |> from(opts) |> Error.unwrap!()

  @doc """
  Evaluates an expression, rounding up to the last microsecond.

  ## Options

  #{Options.docs(@options)}

  ## Examples

      iex> Gettime.DateMath.to("now-1d/d", now: ~U[2024-05-15 10:20:30Z])
      {:ok, ~U[2024-05-14 23:59:59.999999Z]}
  """
  @spec to(String.t(), options) :: {:ok, DateTime.t()} | {:error, Error.t()}
  def to(string, opts \\ []), do: evaluate(string, true, options(opts, @accepted))

  @doc "Like `to/2`, but raises."
  @spec to!(String.t(), options) :: DateTime.t()
  def to!(string, opts \\ []), do: string |> to(opts) |> Error.unwrap!()

  @doc """
  Returns both inclusive bounds from one reading of the clock. A range that ends before it starts is
  an error.

  ## Options

  #{Options.docs(@options)}

  ## Examples

      iex> Gettime.DateMath.range("now-1M/M", "now-1M/M", now: ~U[2024-03-31 10:00:00Z])
      {:ok, {~U[2024-02-01 00:00:00Z], ~U[2024-02-29 23:59:59.999999Z]}}
  """
  @spec range(String.t(), String.t(), options) ::
          {:ok, {DateTime.t(), DateTime.t()}} | {:error, Error.t()}
  def range(from, to, opts \\ []) do
    {from, to} = {Timestamp.text(from), Timestamp.text(to)}

    with {:ok, {first, last}} <-
           Call.run(options(opts, @accepted), &Native.date_math_range(from, to, &1)),
         do: {:ok, {Structs.build(first), Structs.build(last)}}
  end

  @doc "Like `range/3`, but raises."
  @spec range!(String.t(), String.t(), options) :: {DateTime.t(), DateTime.t()}
  def range!(from, to, opts \\ []), do: from |> range(to, opts) |> Error.unwrap!()

  defp options(opts, accepted), do: opts |> Options.check!(accepted) |> Config.with_timezone()

  defp evaluate(string, up?, options),
    do: Call.value(options, &Native.date_math(Timestamp.text(string), up?, &1))
end
