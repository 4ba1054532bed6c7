defmodule Gettime.Samples do
  @moduledoc false
  # A user's extensions. Protocols are consolidated before test scripts load, so they live here.

  defmodule Stamp do
    @moduledoc false
    defstruct [:result]

    defimpl Gettime.Convertible do
      def to_timestamp(%{result: fun}) when is_function(fun, 0), do: fun.()
      def to_timestamp(stamp), do: stamp.result
    end
  end

  defmodule Quarters do
    @moduledoc false
    @behaviour Gettime.Parser

    @impl true
    def preflight(%{string: <<"Q", quarter, " ", year::binary-4>>} = parser),
      do: {:ok, %{parser | preflight: {String.to_integer(year), quarter - ?0}}}

    def preflight(_parser), do: {:error, :not_compatible}

    @impl true
    def parse(%{preflight: {year, quarter}} = parser) do
      send(self(), {:parsed, parser.context, parser.mod})
      Date.new(year, quarter * 3 - 2, 1)
    end
  end

  defmodule Moment do
    @moduledoc false
    @behaviour Gettime.Format.Syntax

    @tokens %{"YYYY" => :year, "MMM" => :abbreviated_month_name, "D" => {:day, :unpadded}}

    @impl true
    def tokenize("?"), do: {:error, "no such token"}

    def tokenize(format) do
      pieces = Regex.split(~r/YYYY|MMM|D/, format, include_captures: true, trim: true)
      {:ok, Enum.map(pieces, &Map.get(@tokens, &1, &1))}
    end
  end

  def year_only(string, regex),
    do: Date.new(regex |> Regex.run(string) |> List.last() |> String.to_integer(), 1, 1)
end
