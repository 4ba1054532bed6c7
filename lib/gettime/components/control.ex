defmodule Gettime.Components.Control do
  @moduledoc false
  # The precision and the limits of `<.local_field>`'s input.

  alias Gettime.Boundary.Options
  alias Gettime.Ecto.{Display, Wall}

  @spec precision!(map) :: Wall.precision()
  def precision!(assigns) do
    with other when other not in [:minute, :second] <- assigns[:precision] || :minute,
         do: Options.invalid!(:precision, other, ":minute or :second")
  end

  @doc "`min`, `max` and `step` in a zone. Without a `max`, Chromium takes years of six digits."
  @spec limits(map, Display.t()) :: keyword
  def limits(assigns, %{zone: zone, posted: %{precision: precision}} = display) do
    last = if precision == :second, do: "9999-12-31T23:59:59", else: "9999-12-31T23:59"
    step = step(assigns[:step], display)

    [
      min: assigns[:min] |> limit(zone, precision) |> first_step(step, precision),
      max: limit(assigns[:max], zone, precision) || last,
      step: step || (precision == :second && 1)
    ]
  end

  # The browser would refuse a saved time between two steps, and so make the user move it.
  defp step(nil, _display), do: nil

  defp step(step, %{text: text, posted: posted}),
    do:
      if(posted.stored? and text != "" and first_step(text, step, posted.precision) != text,
        do: nil,
        else: step
      )

  # A browser counts steps from `min`, or else from the value. They are to count from midnight.
  defp first_step(text, nil, _precision), do: text

  defp first_step(text, step, precision) do
    with {seconds, ""} when seconds > 0 <- Integer.parse("#{step}"),
         {:ok, wall} <- Wall.from_text(text || "0001-01-01T00:00"),
         {:ok, naive} <- Wall.to_naive(wall) do
      past_step = rem(NaiveDateTime.diff(naive, ~N[0001-01-01 00:00:00]), seconds)
      first = NaiveDateTime.add(naive, rem(seconds - past_step, seconds))
      precision = if first.second == 0, do: precision, else: :second
      Wall.text(DateTime.from_naive!(first, "Etc/UTC"), "UTC", precision)
    else
      _ -> text
    end
  end

  defp limit(%_{} = timestamp, zone, precision) do
    case Wall.instant(timestamp, zone) do
      {:ok, instant} -> Wall.text(instant, zone, precision)
      :error -> Options.invalid!(:"min or max", timestamp, "a DateTime or a string")
    end
  end

  defp limit(text, _zone, _precision), do: text
end
