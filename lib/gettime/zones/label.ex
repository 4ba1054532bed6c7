defmodule Gettime.Zones.Label do
  @moduledoc false
  # What a zone picker calls a zone.

  alias Gettime.Converter.Single
  alias Gettime.Error

  @doc "A function from a zone's name to its label, without the offset."
  @spec namer(term, term) :: (String.t() -> String.t())
  def namer(_at, nil), do: &String.replace(&1, "_", " ")

  def namer(at, locale) do
    print = &(at |> Single.text(&1, {:skeleton, &2}, locale: locale) |> Error.unwrap!())
    # CLDR has a word for a city that it does not know.
    unknown = print.("+00:01", "VVV")

    fn zone ->
      {city, region} = {print.(zone, "VVV"), print.(zone, "vvvv")}
      named? = region not in [print.(zone, "O"), print.(zone, "OOOO")]

      cond do
        zone == "UTC" -> print.(zone, "zzzz")
        city == unknown -> String.replace(zone, "_", " ")
        not named? -> city
        String.contains?(region, city) -> region
        true -> "#{city} – #{region}"
      end
    end
  end
end
