defmodule Gettime.TimexTest do
  use ExUnit.Case

  alias Mix.Tasks.Gettime.Timex.Tables

  @moduletag :timex

  @page File.read!(Tables.path())
  @timex_values """
  {duration, gap} = {Timex.Duration.from_minutes(90), Timex.Duration.from_minutes(30)}
  [interval, part] = for until <- [~D[2024-05-19], ~D[2024-05-16]], do: Timex.Interval.new(from: date, until: until)
  """
  # Timex's clock cannot be frozen.
  @reads_clock ~r/\.(now|today)\(|\{relative|from_now\(later|get\(zone\)/
  @differing ~w(compare info interval julian locales relative)

  setup_all do
    Application.load(:tzdata)
    Application.put_env(:tzdata, :autoupdate, :disabled)
    database = Calendar.get_time_zone_database()
    {:ok, _} = Application.ensure_all_started(:timex)
    on_exit(fn -> Calendar.put_time_zone_database(database) end)
  end

  test "each recipe returns what Timex does, unless a warning says how it differs" do
    [current, _old] = String.split(@page, "## Old names")

    differences =
      for %{result: "" <> _} = recipe <- Tables.recipes(current),
          not (recipe.timex =~ @reads_clock),
          [theirs, ours] = Enum.map([@timex_values <> recipe.timex, recipe.write], &value/1),
          theirs != ours and recipe.warnings -- @differing == recipe.warnings,
          do: {recipe.timex, theirs, ours}

    assert differences == []
  end

  test "a recipe without a warning also holds for other types, signs and lengths" do
    [current, _old] = String.split(@page, "## Old names")

    for {ours, theirs} <- [
          {"at = ~N[2023-12-31 23:30:00]; later = ~N[2023-12-01 01:00:00]", nil},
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

  defp value(code), do: (Tables.setup(@page) <> code) |> Code.eval_string() |> elem(0) |> plain()

  # Without what the two libraries' types and precisions add.
  defp plain(%{megaseconds: mega, seconds: seconds, microseconds: micros}),
    do: (mega * 10 ** 6 + seconds) * 10 ** 6 + micros

  defp plain(%Gettime.Duration{} = duration),
    do: round(Gettime.Duration.total(duration, :microsecond))

  defp plain(%{from: from, until: until}), do: {plain(from), plain(until)}
  defp plain(%NaiveDateTime{} = naive), do: plain(DateTime.from_naive!(naive, "Etc/UTC"))

  defp plain(%DateTime{} = at),
    do: {DateTime.to_unix(at, :microsecond), at.utc_offset + at.std_offset}

  defp plain(%Time{} = time), do: Time.to_erl(time)
  defp plain({:ok, value}), do: {:ok, plain(value)}
  defp plain(list) when is_list(list), do: Enum.map(list, &plain/1)
  defp plain(other), do: other
end
