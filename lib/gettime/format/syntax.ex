defmodule Gettime.Format.Syntax do
  @moduledoc """
  A format language of your own, for the `syntax:` option. The module only splits a format into
  tokens; Gettime's formatter and parser run them.

      defmodule MyApp.Moment do
        @behaviour Gettime.Format.Syntax

        @tokens %{"YYYY" => :year, "MM" => :month, "DD" => :day, "D" => {:day, :unpadded}}

        @impl true
        def tokenize(format) do
          pieces = Regex.split(~r/YYYY|MM|DD?/, format, include_captures: true, trim: true)
          {:ok, Enum.map(pieces, &Map.get(@tokens, &1, &1))}
        end
      end

  `c:tokenize/1` runs on each call, unless the format went through `Gettime.Format.compile/2`.
  """

  alias Gettime.Boundary.Options
  alias Gettime.Error

  @directives [
    year: "Y",
    year_2_digit: "y",
    century: "C",
    quarter: "q",
    month: "m",
    month_name: "B",
    abbreviated_month_name: "b",
    day: "d",
    day_of_year: "j",
    day_of_week: "u",
    day_of_week_name: "A",
    abbreviated_day_of_week_name: "a",
    iso_year: "G",
    iso_week: "V",
    hour: "H",
    hour_12: "I",
    am_pm: "p",
    minute: "M",
    second: "S",
    millisecond: "L",
    microsecond: "f",
    epoch: "s",
    zone_offset: "z",
    zone_abbr: "Z",
    zone_name: ":Z"
  ]

  @flags %{unpadded: "-", spaces: "_", zeros: "0"}

  @typedoc "A part of a timestamp."
  @type field ::
          unquote(
            @directives
            |> Keyword.keys()
            |> Enum.reverse()
            |> Enum.reduce(&{:|, [], [&1, &2]})
          )

  @typedoc "Literal text, a field, a field with its padding, or any strftime directives."
  @type token ::
          String.t() | field | {field, :unpadded | :spaces | :zeros} | {:strftime, String.t()}

  @doc "Splits a format into tokens."
  @callback tokenize(format :: String.t()) :: {:ok, [token]} | {:error, term}

  @doc false
  @spec to_strftime(term, String.t()) :: String.t() | {:invalid, String.t()}
  def to_strftime(module, format) do
    unless is_atom(module) and Code.ensure_loaded?(module) and
             function_exported?(module, :tokenize, 1) do
      Options.invalid!(:syntax, module, ":strftime, :timex or a Gettime.Format.Syntax module")
    end

    case module.tokenize(format) do
      {:ok, tokens} -> Enum.map_join(tokens, &directive/1)
      {:error, message} when is_binary(message) -> {:invalid, message}
      {:error, reason} -> {:invalid, "invalid format: #{Error.describe(reason)}"}
    end
  end

  defp directive(text) when is_binary(text), do: String.replace(text, "%", "%%")
  defp directive({:strftime, directives}), do: directives

  defp directive({field, padding}),
    do: "%" <> Map.fetch!(@flags, padding) <> Keyword.fetch!(@directives, field)

  defp directive(field), do: "%" <> Keyword.fetch!(@directives, field)
end
