defmodule Gettime.Phrase do
  @moduledoc """
  Reads phrases such as "next fri at 5:10pm", in English and in the locale's language.
  [Phrases](phrases.md) has the grammar.

  ## Options

  | Option | Default | Meaning |
  | --- | --- | --- |
  | `:now` | the clock | what the phrase is relative to |
  | `:timezone` | that of `:now`, else the current zone | the zone of the phrase and the result |
  | `:next_weekday` | `:first` | with `:next_week`, "next friday" is that of next week |
  | `:week_start` | `:monday` | the first day of a week, or `:locale` |

  It also takes `:date_order`, `:locale`, `:pivot_year`, `:abbreviations` and `:disambiguate`, as
  `Gettime.parse/2` does.
  """

  require Gettime.Boundary.Config

  alias Gettime.Boundary.{Call, Config, Native, Options}
  alias Gettime.Error

  @options [:now, :timezone, :next_weekday, :week_start] ++ Options.reading()

  @doc """
  Gives the time that a phrase stands for.

      iex> Gettime.Phrase.parse("2 days and 3 hours ago", now: ~U[2024-05-15 10:00:00Z])
      {:ok, ~U[2024-05-13 07:00:00Z]}
  """
  @spec parse(String.t(), keyword) :: {:ok, DateTime.t()} | {:error, Error.t()}
  def parse(string, opts \\ []) do
    opts
    |> Options.check!(@options)
    |> Config.with_present()
    |> Config.with_own_locale()
    |> Call.value(&Native.parse_phrase(string, &1))
  end

  @doc "Like `parse/2`, but raises."
  @spec parse!(String.t(), keyword) :: DateTime.t()
  def parse!(string, opts \\ []), do: string |> parse(opts) |> Error.unwrap!()
end
