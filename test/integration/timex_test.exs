defmodule Gettime.TimexTest do
  use ExUnit.Case

  alias Mix.Tasks.Gettime.Timex.Tables

  @moduletag :timex

  @page File.read!(Tables.path())
  @timex_values """
  {duration, gap} = {Timex.Duration.from_minutes(90), Timex.Duration.from_minutes(30)}
  [interval, part] = for until <- [~D[2024-05-19], ~D[2024-05-16]], do: Timex.Interval.new(from: date, until: until)
  """
  @reads_clock ~r/\.(now|today)\(|\{relative|from_now\(later|get\(zone\)/

  setup_all do: Gettime.Case.start_timex()

  test "each recipe returns what Timex does" do
    [current, _old] = String.split(@page, "## Old names")

    differences =
      for %{result: "" <> _} = recipe <- Tables.recipes(current),
          {theirs, ours} = results(recipe),
          not agrees?(recipe, theirs, ours),
          do: {recipe.timex, theirs, ours}

    assert differences == []
  end

  test "monthly steps differ as their warning says" do
    from = ~D[2024-01-31]

    interval =
      Timex.Interval |> apply(:new, [[from: from, until: [months: 3], step: [months: 1]]])

    pieces = Gettime.Interval.split(Gettime.Interval.new!(from, ~D[2024-04-01]), months: 1)
    assert interval |> Enum.take(3) |> Enum.map(& &1.day) == [31, 29, 29]
    assert Enum.map(pieces, & &1.from.day) == [31, 29, 31]
  end

  test "a recipe without a warning also holds for other types, signs and lengths" do
    [current, _old] = String.split(@page, "## Old names")

    for {ours, theirs} <- [
          {"at = ~N[2023-12-31 23:30:00]; later = ~N[2023-12-01 01:00:00]", nil},
          {~s|[at, later] = Enum.map([-3, 500], &Gettime.to_datetime!(1_715_558_400 + &1 * 3600, zone))|,
           nil},
          {"date = ~U[2021-01-03 00:00:00Z]; count = 1; first_day = :wed", nil},
          {"duration = %Duration{day: -2, microsecond: {-500_000, 6}}",
           "duration = Timex.Duration.from_microseconds(-172_800_500_000)"}
        ],
        %{result: "" <> _, warnings: []} = recipe <- Tables.recipes(current),
        not (recipe.timex =~ @reads_clock or recipe.timex =~ ~r/Timezone|to_erl/) do
      expected = value("#{@timex_values}#{theirs || ours}\n#{recipe.timex}")
      assert {recipe.timex, value("#{ours}\n#{recipe.write}")} == {recipe.timex, expected}
    end
  end

  test "the old names are those that Timex 3.7 lacks" do
    [current, old] = String.split(@page, "## Old names")

    exported? = fn %{timex: timex} ->
      {{:., _, [{:__aliases__, _, parts}, name]}, _, args} = Code.string_to_quoted!(timex)
      function_exported?(Code.ensure_loaded!(Module.concat(parts)), name, length(args))
    end

    assert Enum.reject(Tables.recipes(current), exported?) == []
    assert Enum.filter(Tables.recipes(old), exported?) == []
  end

  # Timex's clock cannot be frozen, so ours follows it, and the values stand at a distance from it.
  defp results(recipe) do
    clock =
      if recipe.timex =~ @reads_clock,
        do:
          "Gettime.Test.unfreeze()\n[at, later] = for it <- [-75, 75], do: Dates.shift(Gettime.now(), hours: it)\n",
        else: ""

    steps = if recipe.write =~ "Interval.split", do: " |> Enum.to_list()", else: ""
    {value(clock <> @timex_values <> recipe.timex <> steps), value(clock <> recipe.write)}
  end

  defp agrees?(_recipe, same, same), do: true

  defp agrees?(_recipe, sign, order) when order in [:lt, :eq, :gt],
    do: sign == [lt: -1, eq: 0, gt: 1][order]

  defp agrees?(_recipe, {:zone, offset}, {_micros, offset}), do: true

  # CLDR writes a count in digits.
  defp agrees?(%{warnings: [_, "locales"]}, "eine " <> rest, ours), do: ours == "1 " <> rest

  # Two readings of the real clock.
  defp agrees?(recipe, {theirs, offset}, {ours, offset}), do: agrees?(recipe, theirs, ours)

  defp agrees?(recipe, theirs, ours) when is_integer(theirs) and is_integer(ours),
    do: recipe.timex =~ @reads_clock and abs(ours - theirs) < 60_000_000

  defp agrees?(_recipe, _theirs, _ours), do: false

  defp value(code), do: (Tables.setup(@page) <> code) |> Code.eval_string() |> elem(0) |> plain()

  # Without what the two libraries' types and precisions add.
  defp plain(%{megaseconds: mega, seconds: seconds, microseconds: micros}),
    do: (mega * 10 ** 6 + seconds) * 10 ** 6 + micros

  defp plain(%Gettime.Duration{} = duration),
    do: round(Gettime.Duration.total(duration, :microsecond))

  defp plain(%{offset_utc: utc, offset_std: std}), do: {:zone, utc + std}
  defp plain(%{from: from, until: until}), do: {plain(from), plain(until)}
  defp plain(%NaiveDateTime{} = naive), do: plain(DateTime.from_naive!(naive, "Etc/UTC"))

  defp plain(%DateTime{} = at),
    do: {DateTime.to_unix(at, :microsecond), at.utc_offset + at.std_offset}

  defp plain(%Time{} = time), do: Time.to_erl(time)
  defp plain({:ok, value}), do: {:ok, plain(value)}
  defp plain(list) when is_list(list), do: Enum.map(list, &plain/1)
  defp plain(other), do: other
end
