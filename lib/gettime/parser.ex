defmodule Gettime.Parser do
  @moduledoc """
  A parser of your own, for the `parsers:` option of `Gettime.parse/2`.

  The first module whose `c:preflight/1` accepts the string decides the result, be it a value or an
  error. If none does, Gettime's grammar reads it. Gettime then applies `as:`,
  `assume_date:` and `assume_time:` to the value.

      defmodule MyApp.QuarterParser do
        @behaviour Gettime.Parser

        @impl true
        def preflight(%{string: <<"Q", quarter, " ", year::binary-4>>} = parser) when quarter in ?1..?4,
          do: {:ok, %{parser | preflight: {String.to_integer(year), quarter - ?0}}}

        def preflight(_parser), do: {:error, :not_compatible}

        @impl true
        def parse(%{preflight: {year, quarter}}), do: Date.new(year, quarter * 3 - 2, 1)
      end
  """

  @typedoc "The type that the caller asked for. `as: :naive` comes as `:datetime`."
  @type context :: :best | :date | :time | :datetime

  @typedoc "One parse: the trimmed string, the caller's options, and what `c:preflight/1` kept."
  @type t :: %__MODULE__{
          string: String.t(),
          mod: module,
          context: context,
          opts: keyword,
          preflight: term
        }

  defstruct [:string, :mod, :preflight, context: :best, opts: []]

  @doc "Says whether this module reads the string, and may keep what it found in `:preflight`."
  @callback preflight(t) :: {:ok, t} | {:error, :not_compatible}

  @doc "Parses the string."
  @callback parse(t) :: {:ok, Gettime.value()} | {:error, term}
end
