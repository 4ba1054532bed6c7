defmodule Mix.Tasks.Gettime.TimexTest do
  use ExUnit.Case, async: true

  import ExUnit.CaptureIO

  @moduletag :tmp_dir

  defp report(dir, files, args \\ []) do
    for {name, source} <- files, path = Path.join(dir, name) do
      File.mkdir_p!(Path.dirname(path))
      File.write!(path, source)
    end

    capture_io(fn -> Mix.Tasks.Gettime.Timex.run(args ++ [dir]) end)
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

    assert report =~ ~s|Timex.format!/3\n    Gettime.Format.format!(d, "%F")\n\n|
    assert report =~ "Timex.banana/0\n    No replacement is known."
    assert report =~ "Uses of Timex: 3. With a replacement: 2."
  end

  test "a replacement that would end its sigil holds up no other call", %{tmp_dir: dir} do
    sigil = ~S|~H"{Timex.today()}"|
    report(dir, [{"a.ex", "#{sigil}\nTimex.end_of_day(at)\n"}], ["--write"])
    assert File.read!(Path.join(dir, "a.ex")) == "#{sigil}\nGettime.Dates.end_of(at, :day)\n"
  end

  test "braces that HEEx shows as text stay as they are", %{tmp_dir: dir} do
    page = fn call ->
      """
      <code phx-no-curly-interpolation id={#{call}}>{Timex.today()}</code> {#{call}}
      <script :if={%{a: 1}.a > 0}>f(() => {Timex.today()}, <%= #{call} %>)</script>
      <script src="a.js" /> {#{call}}
      """
    end

    report(dir, [{"a.heex", page.("Timex.weekday(@at)")}], ["--write"])
    assert File.read!(Path.join(dir, "a.heex")) == page.("Date.day_of_week(@at)")
  end

  test "a week's first day as a string is left", %{tmp_dir: dir} do
    report = report(dir, [{"a.ex", ~s|Timex.beginning_of_week(date, "sun")|}], ["--write"])
    assert report =~ "Warning (arguments)"
    assert report =~ "Rewritten: 0. Left: 1."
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

  defp rewrite(dir, source, name \\ "a.ex") do
    report(dir, [{name, source}], ["--write"])
    File.read!(Path.join(dir, name))
  end

  test "words and examples do not count as a replacement", %{tmp_dir: dir} do
    assert report(dir, [{"a.ex", "use Timex\nTimex.local()\nTimex.weekday(d, day)\nTimex.now()"}]) =~
             "Uses of Timex: 4. With a replacement: 1."
  end

  test "a warning shows only where the arguments allow its case", %{tmp_dir: dir} do
    for {source, names} <- [
          {"Timex.shift(d, days: n)", []},
          {"Timex.shift(d, years: 1)", ["leap"]},
          {"Timex.shift(d, hours: 1)", ["hours", "precision"]},
          {"Timex.now() |> Timex.shift(hours: 1)", []},
          {"Timex.diff(Timex.now(), b, :months)", ["months"]},
          {"Timex.diff(a, b, :seconds)", []},
          {"Timex.diff(a, Timex.today(), :days)", []},
          {"Timex.diff(Timex.today(), b, :days)", ["dropped"]},
          {"Timex.before?(a, Timex.now())", ["dropped"]},
          {"Timex.to_date({2024, 1, 1})", ["arguments"]},
          {"Timex.set(d, day: n)", ["set"]},
          {~s|with {:ok, at} <- Timex.parse(s, "{ISOdate}"), do: at|, ["errors"]},
          {~s|case Timex.parse(s, "{ISOdate}") do\n{:ok, at} -> at\n_ -> nil\nend|, []},
          {~s|Timex.parse!(s, "{D}.{M}.{YYYY}")|, []},
          {~s|Timex.parse!(s, "{ISO:Extended:Z}")|, ["offset"]},
          {~s|Timex.parse!(s, "{h24}:{m}")|, ["parse"]},
          {"Timex.now(:utc)", ["arguments"]},
          {"def f(%DateTime{} = at), do: Timex.to_erl(at)", []},
          {"at = Timex.now()\nfn at -> Timex.to_erl(at) end", ["types"]},
          {"at = Timex.now()\nfor at <- all, do: Timex.to_erl(at)", ["types"]},
          {~s|@f "%f"\ndef f(at), do: Timex.format!(Timex.now(), @f, :strftime)|, ["strftime"]},
          {"case Timex.now(z) do\n{:error, _} -> 0\nend", ["errors"]},
          {"def f(z) do\nat = Timex.now(z)\nmatch?({:error, _}, at)\nend", ["errors"]},
          {"with {:ok, s} <- Timex.format(d, f) do\ns\nelse\n{:error, why} -> why\nend",
           ["errors"]},
          {"with %DateTime{} = at <- Timex.to_datetime(n, z), do: at", ["ambiguous"]}
        ] do
      shown =
        Regex.scan(~r/Warning \((\w+)\)/, report(dir, [{"a.ex", source}]), capture: :all_but_first)

      assert {source, Enum.concat(shown)} == {source, names}
    end
  end

  test "--write follows pipes, captures, aliases and nested calls", %{tmp_dir: dir} do
    for {old, new} <- [
          {"Timex.end_of_month(Timex.shift(Timex.today, days: -n))",
           ~s|Gettime.Dates.end_of(Gettime.Dates.shift(Gettime.today("UTC"), days: -n), :month)|},
          {"x |> Timex.to_unix", ~s[x |> Gettime.to_utc!("UTC") |> DateTime.to_unix()]},
          {"x |> Timex.days_to_end_of_week()",
           "x |> then(fn date -> 7 - Date.day_of_week(date) end)"},
          {"2 * Timex.days_to_end_of_week(x)", "2 * (7 - Date.day_of_week(x))"},
          {"[&Timex.weekday/1, &Timex.now/0, &Timex.day(&1)]",
           ~s|[&Date.day_of_week/1, fn -> Gettime.now("UTC") end, &Date.day_of_year(&1)]|},
          {"alias Timex, as: T\nT.weekday  d", "alias Timex, as: T\nDate.day_of_week(d)"},
          {"Timex.before?(~D[2024-01-01], Timex.today())",
           ~s|Gettime.Dates.before?(~D[2024-01-01], Gettime.today("UTC"))|},
          {~S|"é👩‍👩‍👧 Timex.day(d) #{Timex.day(d)}" # Timex.day(d)|,
           ~S|"é👩‍👩‍👧 Timex.day(d) #{Date.day_of_year(d)}" # Timex.day(d)|},
          {"Timex.shift( # why\r\n   d, # start\r\n   days: 1 # one\r\n)",
           "Gettime.Dates.shift( # why\r\n   d, # start\r\n   days: 1 # one\r\n)"},
          {~s|@doc """\niex> d\n...> \|> Timex.day()\n"""|,
           ~s|@doc """\niex> d\n...> \|> Date.day_of_year()\n"""|}
        ] do
      assert rewrite(dir, old) == new
    end

    assert rewrite(dir, "<p>Timex.day(@d) <%= Timex.day(@d) %></p>", "a.eex") ==
             "<p>Timex.day(@d) <%= Date.day_of_year(@d) %></p>"
  end

  test "--write leaves and lists what could change its meaning", %{tmp_dir: dir} do
    for source <- [
          "Timex.compare(a, b)",
          "Timex.diff(a, b, :months)",
          "Timex.diff(a, b, unit)",
          "Timex.shift(a, opts)",
          "Timex.Duration.from_hours(1)",
          "Timex.to_datetime(a, next_zone())",
          "local = z\na |> Timex.to_datetime(local)",
          "alias Shop.Date\nTimex.weekday(d)",
          "@clock &Timex.now/0",
          ~s|Timex.format!(d, "%F", # ISO\n:strftime)|,
          ~s|~H"{Timex.now()}"|
        ] do
      assert report(dir, [{"a.ex", source}], ["--write"]) =~ "Rewritten: 0. Left: 1."
      assert File.read!(Path.join(dir, "a.ex")) == source
    end
  end

  test "--write formats a file that was formatted", %{tmp_dir: dir} do
    name = String.duplicate("a", 60)
    new = rewrite(dir, "Timex.after?(#{name}, Timex.today())\n")
    assert new =~ "Gettime.Dates.after?(" and new == "#{Code.format_string!(new)}\n"
  end

  test "each warning of a recipe is explained, and each explanation is used" do
    alias Mix.Tasks.Gettime.Timex.Tables
    page = File.read!(Tables.path())
    used = ~w(arguments errors) ++ Enum.flat_map(Tables.recipes(page), & &1.warnings)
    assert MapSet.new(used) == MapSet.new(Map.keys(Tables.warnings(page)))
  end
end
