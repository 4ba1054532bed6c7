defmodule Gettime.Components.Control do
  @moduledoc false
  # The precision and the limits of `<.local_field>`'s input.

  alias Gettime.Boundary.Options
  alias Gettime.Ecto.Wall

  @spec precision!(map) :: Wall.precision()
  def precision!(assigns) do
    with other when other not in [:minute, :second] <- assigns[:precision] || :minute,
         do: Options.invalid!(:precision, other, ":minute or :second")
  end

  @doc "`min`, `max` and `step` in a zone. Without a `max`, Chromium takes years of six digits."
  @spec limits(map, Gettime.zone(), Wall.precision()) :: keyword
  def limits(assigns, zone, precision) do
    last = Wall.text(~U[9999-12-31 23:59:59Z], "UTC", precision)

    [
      min: limit(assigns[:min], zone, precision),
      max: limit(assigns[:max], zone, precision) || last,
      step: Map.get(assigns, :step, precision == :second && 1)
    ]
  end

  defp limit(%_{} = timestamp, zone, precision) do
    case Wall.instant(timestamp, zone) do
      {:ok, instant} -> Wall.text(instant, zone, precision)
      :error -> Options.invalid!(:"min or max", timestamp, "a DateTime or a string")
    end
  end

  defp limit(text, _zone, _precision), do: text
end
