defmodule Events.Column do
  @moduledoc "Parses a column of dates that was pasted from a spreadsheet."

  @most_rows 1000
  @orders %{"dmy" => :dmy, "mdy" => :mdy}

  @type t :: %{times: [DateTime.t()], errors: [String.t()], ambiguous?: boolean}

  @doc "`order` is \"dmy\" or \"mdy\", and counts only where the dates leave it open."
  @spec parse(String.t(), String.t() | nil, String.t()) :: t
  def parse(text, order, zone) do
    cells =
      text |> String.trim_trailing() |> String.split(["\r\n", "\n", "\r"], parts: @most_rows + 1)

    if length(cells) > @most_rows,
      do: %{times: [], errors: ["Paste at most #{@most_rows} rows."], ambiguous?: false},
      else: parse_cells(cells, @orders[order], zone)
  end

  defp parse_cells(cells, order, zone) do
    opts = [as: :datetime, timezone: zone, disambiguate: :reject, errors: :keep]

    # The reader's locale says nothing of the program that wrote the column.
    strict = Gettime.parse_batch!(cells, [date_order: :strict] ++ opts)
    ambiguous? = Enum.any?(strict, &match?({:error, %{reason: :ambiguous_date}}, &1))

    rows =
      cond do
        not ambiguous? -> strict
        order -> Gettime.parse_batch!(cells, [date_order: order] ++ opts)
        true -> Enum.reject(strict, &match?({:error, %{reason: :ambiguous_date}}, &1))
      end

    errors =
      for {:error, error} <- rows,
          do: "Row #{error.index + 1}: #{Gettime.Error.user_message(error)}"

    times = for %DateTime{} = time <- rows, errors == [], order || not ambiguous?, do: time
    %{times: times, errors: errors, ambiguous?: ambiguous?}
  end
end
