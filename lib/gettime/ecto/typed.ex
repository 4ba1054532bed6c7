defmodule Gettime.Ecto.Typed do
  @moduledoc false
  # Resolves a param to an instant in a given zone. Nothing here depends on the process.

  alias Gettime.Converter.Single
  alias Gettime.Ecto.{Posted, Wall}

  @type result :: {:ok, DateTime.t() | nil} | {:error, atom}

  @doc """
  The instant of a param that `<.local_field>` posted. If its wall clock is that of the displayed
  instant or of the `stored` one, that instant is returned with its seconds and its offset.
  """
  @spec from_field(term, Posted.t(), DateTime.t() | nil, keyword) :: result
  def from_field(param, %Posted{zone: zone} = posted, stored, opts) do
    chosen = posted.offset && List.keyfind(occurrences(param, zone, opts), posted.offset, 0)

    untouched =
      for {:ok, wall} <- [Wall.from_text(param)],
          %DateTime{} = known <- [posted.instant, stored],
          Wall.shows?(Wall.at_precision(wall, posted.precision), known, zone),
          chosen == nil or Wall.offset(known, zone) == posted.offset,
          do: known

    case {untouched, chosen} do
      {[known | _], _} -> checked({:ok, known})
      {[], {_offset, instant}} -> {:ok, instant}
      {[], nil} -> instant(param, zone, opts)
    end
  end

  @doc "The instant of any param. Blank text is `nil`, and a bare number is no time."
  @spec instant(term, Gettime.zone(), keyword) :: result
  def instant(param, zone, opts) do
    cond do
      blank?(param) -> {:ok, nil}
      number?(param) -> {:error, :unexpected_input}
      true -> param |> parse(zone, with_defaults(opts)) |> checked()
    end
  end

  @doc "The two offsets and instants of a time that occurs twice, and otherwise none."
  @spec occurrences(term, Gettime.zone(), keyword) :: [{String.t(), DateTime.t()}]
  def occurrences(param, zone, opts) do
    case instant(param, zone, [{:disambiguate, :reject} | opts]) do
      {:error, :ambiguous} ->
        for choice <- [:earlier, :later],
            {:ok, at} <- [instant(param, zone, [{:disambiguate, choice} | opts])],
            do: {Wall.offset(at, zone), at}

      _once_or_never ->
        []
    end
  end

  @doc "Without a `locale:`, the process's own would decide what 01/02/2024 means."
  @spec with_defaults(keyword) :: keyword
  def with_defaults(opts) do
    if Keyword.get(opts, :locale),
      do: opts ++ [disambiguate: :reject],
      else: opts ++ [disambiguate: :reject, locale: "en", date_order: :strict]
  end

  @spec blank?(term) :: boolean
  def blank?(<<first, _::binary>>) when first in ?!..?~, do: false
  def blank?(param), do: param == nil or (is_binary(param) and String.trim(param) == "")

  # In any script's digits, and inside any quotes or brackets, which the parser skips.
  defp number?(text) when is_binary(text) and byte_size(text) <= 1024,
    do:
      not plainly_date?(text) and String.valid?(text) and
        text =~ ~r/\A[^\pL\pN]*+\pN++([.,٫]\pN++)?[^\pL\pN]*\z/u

  defp number?(param), do: is_number(param)

  # An ASCII letter or a separator between digits rules out a number, and spares most text the regex.
  defp plainly_date?(<<letter, _::binary>>) when letter in ?a..?z or letter in ?A..?Z, do: true

  defp plainly_date?(<<left, mark, right, _::binary>>)
       when left in ?0..?9 and mark in ~c"-/:" and right in ?0..?9,
       do: true

  defp plainly_date?(<<_byte, rest::binary>>), do: plainly_date?(rest)
  defp plainly_date?(""), do: false

  # It comes from code and not from a person, so it is in the database zone.
  defp parse(%NaiveDateTime{} = naive, _zone, opts), do: Single.datetime(naive, "UTC", opts)

  defp parse(%{} = select, zone, opts) when not is_struct(select) do
    with {:ok, [_ | _] = wall} <- Wall.from_select(select),
         {:ok, naive} <- Wall.to_naive(wall),
         do: Single.utc(naive, zone, opts)
  end

  defp parse(param, zone, opts), do: Single.utc(param, zone, opts)

  # No input holds such a year, and databases refuse the earliest ones.
  defp checked({:ok, %DateTime{year: year}}) when year < 0, do: {:error, :out_of_range}
  defp checked({:error, %{reason: reason}, _failure}), do: {:error, reason}
  defp checked(result), do: result
end
