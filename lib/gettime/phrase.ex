defmodule Gettime.Phrase do
  @moduledoc """
  Parses phrases such as "next fri at 5:10pm", in English and in the locale's language.
  [Phrases](phrases.md) has the grammar.
  """

  alias Gettime.Boundary.{Call, Config, Native, Options, OptionTable, Timestamp}
  alias Gettime.Error

  @options [
    :now,
    {:timezone, :relative},
    :next_weekday,
    :week_start | OptionTable.group(:parsing)
  ]
  @accepted Options.accept(@options)

  @typedoc "The options of `parse/2`."
  @type options :: unquote(Options.type(@options))

  @doc """
  Returns the time that a phrase stands for.

  ## Options

  #{Options.docs(@options)}

  ## Examples

      iex> Gettime.Phrase.parse("2 days and 3 hours ago", now: ~U[2024-05-15 10:00:00Z])
      {:ok, ~U[2024-05-13 07:00:00Z]}
  """
  @spec parse(String.t(), options) :: {:ok, DateTime.t()} | {:error, Error.t()}
  def parse(string, opts \\ []) do
    opts
    |> Options.check!(@accepted)
    |> Config.with_timezone()
    |> Call.value(&Native.parse_phrase(Timestamp.text(string), &1))
  end

  @doc "Like `parse/2`, but raises."
  @spec parse!(String.t(), options) :: DateTime.t()
  def parse!(string, opts \\ []), do: string |> parse(opts) |> Error.unwrap!()
end
