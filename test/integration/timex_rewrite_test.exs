defmodule Gettime.TimexRewriteTest do
  use ExUnit.Case

  alias Mix.Tasks.Gettime.Timex.{Cases, Rewriter, Tables}

  @moduletag :timex

  @zones ~w(Etc/UTC America/New_York Europe/Berlin Asia/Kolkata Australia/Lord_Howe)
  @times [:at, :later, :date, :naive, :local]
  @structs [Date, NaiveDateTime, DateTime]
  @directives ~w(d m H I M S j -d -m -H -I -M -S -j Y y B b A a e k l p P F T R D u z s :z %)

  # What the task has to see in the source. The other arguments are variables.
  @literals %{
    step: [
      "[days: 13 * count]",
      "[months: -count]",
      "[weeks: 3, months: 1, days: -count]",
      "[hours: count, minutes: -7]",
      "[days: 1, seconds: count]",
      "[milliseconds: count]"
    ],
    unit: Enum.map(~w(weeks days day hours minutes seconds milliseconds microseconds), &":#{&1}"),
    fields: ["[day: 31]", "[day: 1, hour: 9, minute: 0, second: 59]"],
    first_day: [":sun", ":monday", "3"],
    precision: [":second", ":millisecond", ":nanosecond"],
    inclusive: ["true", "false", ":start", ":end"],
    known_zone: [~s("UTC"), ~s("Europe/Berlin")],
    tokens:
      Enum.map(
        [
          "{YYYY}-{0M}-{0D}",
          "{D}.{M}.{YYYY}",
          "{0D} {Mshort} {YYYY}",
          "{Mfull} {D}, {YYYY}",
          "{YYYY}{0M}{0D}T{h24}{m}{s}",
          "{ISOdate} {h24}:{m}",
          "{WDshort} {D} {Mfull} {YY} {h12}{am}",
          "{ISO:Extended}",
          "{RFC1123}"
        ],
        &inspect/1
      ),
    format:
      Enum.map(
        [
          "%Y-%m-%d",
          "%B %e, %Y",
          "%d %b %Y %H:%M",
          "%d/%m/%Y %H:%M:%S",
          "%F %T" | Enum.map(@directives, &"%#{&1}")
        ],
        &inspect/1
      )
  }

  setup_all do: Gettime.Case.start_timex()

  test "each rewritten call returns what Timex does, on seeded values" do
    :rand.seed(:exsss, 1)

    outcomes =
      for %{timex: recipe} <- Tables.recipes(File.read!(Tables.path())),
          [function | _] = String.split(recipe, "("),
          function in Cases.rewritten() and function not in ~w(Timex.now Timex.today),
          {call, chosen} <- calls(recipe),
          old <- sources(call),
          [{_, new}] = Rewriter.rewrite([{"a.ex", old}]),
          not (new =~ "Timex."),
          [theirs, ours] = Enum.map([old, new], &elem(Code.eval_string(&1), 0)),
          _ <- 1..60,
          values = values(chosen),
          expected <- [run(theirs, values)],
          right?(expected) and not drops_hours?(call, values),
          actual <- [run(ours, values)],
          not noted?(actual, call, values),
          do:
            {function,
             if(plain(actual) != plain(expected), do: {call, values.at, expected, actual})}

    assert for({_, {_, _, _, _} = difference} <- outcomes, do: difference)
           |> Enum.uniq_by(&elem(&1, 0)) == []

    assert Cases.rewritten() -- Enum.map(outcomes, &elem(&1, 0)) == ~w(Timex.now Timex.today)
  end

  test "the clock is in the zone that Timex has it in" do
    for old <- [
          "Timex.now()",
          ~s|Timex.now("Asia/Kolkata")|,
          "Timex.today()",
          ~s|Timex.today("Asia/Kolkata")|
        ] do
      [{_, new}] = Rewriter.rewrite([{"a.ex", old}])
      assert new =~ "Gettime"
      {theirs, _} = Code.eval_string(old)
      Gettime.Test.freeze(if(old =~ "now", do: theirs, else: DateTime.new!(theirs, ~T[12:00:00])))
      assert {^theirs, _} = Code.eval_string(new)
    end
  end

  test "`to_datetime/2` returns an error for an unknown zone, as Timex does" do
    old = "fn zone -> Timex.to_datetime(~N[2024-05-15 10:20:30], zone) end"
    [{_, new}] = Rewriter.rewrite([{"a.ex", old}])
    assert new =~ "Gettime"
    for code <- [old, new], do: assert({:error, _} = elem(Code.eval_string(code), 0).("Nowhere"))
  end

  defp calls(recipe) do
    for {name, literals} <- @literals,
        pattern = ~r/ \K#{name}\b(?!:)/,
        recipe =~ pattern,
        reduce: [{String.replace(recipe, "from_hours(count)", "from_hours(30)"), %{}}] do
      calls ->
        for {call, chosen} <- calls,
            literal <- literals,
            do: {String.replace(call, pattern, literal), Map.put(chosen, name, literal)}
    end
  end

  # With nothing known of the values, with the first one's type in sight, and with all of them.
  defp sources(call) do
    names =
      for {name, _, nil} <- Macro.prewalker(Code.string_to_quoted!(call)), uniq: true, do: name

    times = Enum.filter(names, &(&1 in @times))

    for struct <- @structs, typed <- [[], Enum.take(times, 1), times], uniq: true do
      keys =
        Enum.map_join(
          names,
          ", ",
          &"#{&1}: #{if &1 in typed, do: "%#{inspect(struct)}{} = "}#{&1}"
        )

      # A parse is only rewritten where its reason is discarded.
      body =
        if call =~ "parse(",
          do: "with({:ok, at} <- #{call}, do: at, else: (_ -> {:error, nil}))",
          else: call

      "fn %{#{keys}} -> #{body} end"
    end
  end

  defp values(chosen) do
    seconds =
      Enum.random([1_709_164_800, 1_710_054_000, 1_730_613_600, Enum.random(0..2_000_000_000)])

    values = Map.new(@times, &{&1, value(seconds)})
    options = if chosen[:tokens], do: [syntax: :timex], else: []
    format = elem(Code.eval_string(chosen[:tokens] || chosen[:format] || ~s("%F")), 0)

    Map.merge(values, %{
      text: Gettime.Format.format!(DateTime.from_unix!(seconds), format, options),
      zone: Enum.random(@zones),
      count: Enum.random([Enum.random(1..7), Enum.random(1..28)]),
      year: Enum.random(1900..2100),
      month: Enum.random(1..12)
    })
  end

  defp value(seconds) do
    seconds = seconds + Enum.random([0, Enum.random(-200_000..200_000)])

    utc =
      Enum.random([
        DateTime.from_unix!(seconds),
        DateTime.from_unix!(seconds * 1_000_000 + Enum.random(0..999_999), :microsecond)
      ])

    Enum.random([
      DateTime.to_date(utc),
      DateTime.to_naive(utc),
      Gettime.to_datetime!(utc, Enum.random(@zones))
    ])
  end

  defp run(fun, values) do
    fun.(values)
  rescue
    error -> {:error, error}
  end

  # Timex keeps the old offset after `set`, where the zone has another by then.
  defp right?(%DateTime{} = at),
    do:
      plain(
        Gettime.to_datetime!(DateTime.to_unix(at, :microsecond), at.time_zone, unit: :microsecond)
      ) == plain(at)

  defp right?(%{before: _, after: _}), do: false
  defp right?(result), do: not match?({:error, _}, result)

  # Timex counts no hours between a date and the noon of that day.
  defp drops_hours?(call, values),
    do: call =~ "diff" and not (call =~ ~r/day|week/) and is_struct(values.later, Date)

  # The notes `hours` and `midnight`, and the like for a zone: the value lacks what the call needs.
  defp noted?({:error, _}, call, %{at: at}),
    do:
      (is_struct(at, Date) and call =~ ~r/hours|seconds|%[-:]?[HIMSklpPTRzs]/) or
        (is_struct(at, NaiveDateTime) and call =~ ~r/%:?[zs]/)

  defp noted?(_result, _call, _values), do: false

  # Without the precision, which has a note.
  defp plain(%{microsecond: {micros, _}} = value), do: %{value | microsecond: {micros, 6}}
  defp plain({:ok, value}), do: {:ok, plain(value)}
  defp plain(other), do: other
end
