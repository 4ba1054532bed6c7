defmodule Mix.Tasks.Gettime.TimexTest do
  use ExUnit.Case, async: true

  import ExUnit.CaptureIO

  @moduletag :tmp_dir

  defp report(dir, files) do
    for {name, source} <- files, path = Path.join(dir, name) do
      File.mkdir_p!(Path.dirname(path))
      File.write!(path, source)
    end

    capture_io(fn -> Mix.Tasks.Gettime.Timex.run([dir]) end)
  end

  defp places(report),
    do: for([_, place] <- Regex.scan(~r/(\w+\.\w+:\d+: Timex.*)/, report), do: place)

  test "a call has its replacement with its own arguments, and its warning", %{tmp_dir: dir} do
    report =
      report(dir, [
        {"a.ex",
         ~s|Timex.compare(a.at, b) > 0\nTimex.format!(d, "%F", :strftime)\nTimex.banana()|}
      ])

    assert report =~
             "Timex.compare/2\n    Gettime.Dates.compare(a.at, b)\n    Warning (compare): Timex returns -1"

    assert report =~ ~s|Timex.format!/3\n    Gettime.Format.format!(d, "%F")\n    Warning|
    assert report =~ "Timex.banana/0\n    No replacement is known."
    assert report =~ "Uses of Timex: 3. With a replacement: 2."
  end

  test "the arguments choose the recipe, and a guide's own are marked as an example", %{
    tmp_dir: dir
  } do
    for {call, advice} <- [
          {"Timex.day_to_num(name)", ~s|Gettime.Dates.day_to_num(name, locale: "en")|},
          {"Timex.Duration.from_hours(1.5)", "%Gettime.Duration{second: round(3600 * 1.5)}"},
          {"Timex.Duration.from_hours(n)", "%Gettime.Duration{hour: n}"},
          {"Timex.Duration.to_hours(d, truncate: true)",
           "trunc(Gettime.Duration.total(d, :hour))"},
          {~s|Timex.parse(s, "{RFC1123}")|,
           ~s|Gettime.Format.parse(s, "{RFC1123}", syntax: :timex, keep_offset: true)|},
          {~s|Timex.parse(s, "%F %z", :strftime)|,
           ~s|Gettime.Format.parse(s, "%F %z", keep_offset: true)|},
          {~s|Timex.parse(s, "%F", :strftime)|, ~s|Gettime.Format.parse(s, "%F", as: :naive)|},
          {~s|Timex.from_now(t, "de")|, ~s|Gettime.from_now!(t, round: :down, locale: "de")|},
          {"t |> Timex.shift(days: 1)", "|> Gettime.Dates.shift(days: 1)"},
          {"Timex.weekday(d, day)",
           "For example, Timex.weekday(date, :sunday) becomes Date.day_of_week(date, :sunday)"}
        ] do
      assert Regex.scan(~r/^    (?!Warning)(.*)/m, report(dir, [{"a.ex", call}]),
               capture: :all_but_first
             ) == [[advice]]
    end
  end

  test "it follows aliases, imports, pipes, captures and delegates, within their scope", %{
    tmp_dir: dir
  } do
    source = """
    defmodule A do
      use Timex
      alias Timex, as: T
      import Timex, only: [shift: 2]
      defdelegate clock(zone), to: T, as: :now
      def f(x), do: x |> T.to_date |> shift(days: 1)
      def g(%Interval{}), do: {&Timex.today/0, Duration.zero(), "Timex.now()"}
    end

    defmodule B do
      alias Timex.{Timezone}
      def f(x), do: {Duration.new!(x), shift(x, 1), apply(Timezone, :get, [x])}
    end
    """

    assert places(report(dir, [{"a.ex", source}, {"deps/timex/t.ex", "Timex.now()"}])) == [
             "a.ex:2: Timex",
             "a.ex:5: Timex.now/1",
             "a.ex:6: Timex.to_date/1",
             "a.ex:6: Timex.shift/2",
             "a.ex:7: Timex.Interval",
             "a.ex:7: Timex.today/0",
             "a.ex:7: Timex.Duration.zero/0",
             "a.ex:12: Timex.Timezone.get/1"
           ]
  end

  test "it searches templates, sigils and doctests, with the aliases of macros", %{tmp_dir: dir} do
    files = [
      {"web.ex", "def view, do: quote(do: alias(Timex.Timezone))"},
      {"a.ex", ~s|def f(assigns) do\n~H"""\n<p>Timex.now()\n{Timezone.get(@z)}</p>\n"""\nend|},
      {"a.exs", ~s|@doc """\nAs Timex.now() does.\n\n    iex> Timex.today()\n"""|},
      {"b.eex", "{Timex.zero}<%# Timex.now() %>\n<%= if Timex.after?(a, b) do %><% end %>"},
      {"c.heex", ~s|<a :for={d <- Timex.timezones()}\n title={Timex.format!(d, "{D}")} />|}
    ]

    assert places(report(dir, files)) == [
             "a.ex:4: Timex.Timezone.get/1",
             "a.exs:4: Timex.today/0",
             "b.eex:2: Timex.after?/2",
             "c.heex:1: Timex.timezones/0",
             "c.heex:2: Timex.format!/2"
           ]
  end

  test "it says what it could not parse, and changes nothing", %{tmp_dir: dir} do
    report = report(dir, [{"a.ex", "\nTimex.now("}, {"b.eex", "<%= Timex.now([ %>"}])
    assert report =~ ~r/Could not parse \S+a\.ex:2: missing terminator/
    assert report =~ "Places that could not be parsed: 2."
    assert File.read!(Path.join(dir, "a.ex")) == "\nTimex.now("
  end

  test "each warning of a recipe is explained, and each explanation is used" do
    alias Mix.Tasks.Gettime.Timex.Tables
    page = File.read!(Tables.path())
    used = Enum.flat_map(Tables.recipes(page), & &1.warnings)
    assert MapSet.new(used) == MapSet.new(Map.keys(Tables.warnings(page)))
  end
end
