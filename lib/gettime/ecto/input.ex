defmodule Gettime.Ecto.Input do
  @moduledoc false
  # The params of `Gettime.Components.datetime_input/1`. Beside the wall clock, "shown" names the
  # zone that it is in and the instants that it may stand for, so a cast needs nothing else.

  alias Gettime.Ecto.Wall

  @type params :: %{String.t() => String.t()}
  @type t :: %{wall: Wall.t() | nil, zone: Gettime.zone(), known: [DateTime.t()]}

  @precisions %{"minute" => :minute, "second" => :second}

  @doc "The params that show the first of some instants."
  @spec showing([DateTime.t(), ...], Gettime.zone(), Wall.precision()) :: params
  def showing([instant | _] = known, zone, precision) do
    holding(
      Wall.text(instant, zone, precision),
      known,
      Wall.place(instant, zone).time_zone,
      precision
    )
  end

  @doc "The params that hold a text as it is."
  @spec holding(String.t(), [DateTime.t()], Gettime.zone(), Wall.precision() | String.t()) ::
          params
  def holding(text, known, zone, precision) do
    instants = for at <- known, uniq: true, do: DateTime.to_iso8601(Wall.place(at, "UTC"))
    shown = [Gettime.Zones.canonical!(zone), precision | instants]
    %{"local" => text, "shown" => Enum.join(shown, " ")}
  end

  @spec read(term) :: {:ok, t} | {:error, :unsupported_value}
  def read(%{"local" => text, "shown" => shown})
      when is_binary(shown) and byte_size(shown) <= 256 do
    with [zone, precision | instants] <- String.split(shown, " "),
         {:ok, zone} <- Gettime.Zones.canonical(zone),
         {:ok, precision} <- Map.fetch(@precisions, precision),
         {:ok, wall} <- if(text == "", do: {:ok, nil}, else: Wall.from_text(text)) do
      known =
        for text <- instants,
            {:ok, utc} <- [NaiveDateTime.from_iso8601(text)],
            do: DateTime.from_naive!(utc, "Etc/UTC")

      {:ok, %{wall: wall && Wall.at_precision(wall, precision), zone: zone, known: known}}
    else
      _ -> {:error, :unsupported_value}
    end
  end

  def read(_other), do: {:error, :unsupported_value}

  @doc "The same wall clock as if it had been typed in another zone."
  @spec move(map, Gettime.zone(), [DateTime.t()]) :: map
  def move(%{"local" => text, "shown" => shown} = params, zone, known) do
    [_zone, precision | _] = String.split(shown, " ")
    Map.merge(params, holding(text, known, zone, precision))
  end

  @doc "The instant that the input still shows, or `nil` if it was edited."
  @spec untouched(t) :: DateTime.t() | nil
  def untouched(%{wall: wall, zone: zone, known: known}),
    do: wall && Enum.find(known, &Wall.shows?(wall, &1, zone))
end
