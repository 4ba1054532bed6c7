defmodule Bench.Rows.Formatting do
  use Bench.Subject, title: "Formatting"

  def rows do
    long = String.duplicate("%a %d %B %Y %H:%M:%S %Z, ", 5)

    [
      {"`Format.format`, a `Date`", dates(), &Format.format(&1, "%d/%m/%Y"),
       elixir: &Calendar.strftime(&1, "%d/%m/%Y")},
      {"`Format.format`, 40 directives", local(), &Format.format(&1, long),
       elixir: &Calendar.strftime(&1, long)},
      {"`Format.format`, Timex tokens", local(),
       &Format.format(&1, "{D} {Mfull} {YYYY}", syntax: :timex),
       timex: &Timex.format(&1, "{D} {Mfull} {YYYY}")},
      {"`Format.compile`", [format()], &Format.compile/1},
      {"`from_now`", utc(), &Gettime.from_now(&1, now: now()),
       timex: {:similar, &Timex.from_now(&1, now(), "en")}},
      {"`from_now`, `by: :recent`", utc(), &Gettime.from_now(&1, now: now(), by: :recent)},
      {"`from_now`, Russian", utc(), &Gettime.from_now(&1, now: now(), locale: "ru"),
       timex: {:similar, &Timex.from_now(&1, now(), "ru")}},
      {"`HTML.time`, a German style", utc(),
       &HTML.time(&1, format: {:datetime, :medium}, locale: "de")},
      {"`HTML.time`, with attributes", utc(),
       &HTML.time(&1, format: format(), attrs: [class: "starts", id: "a"])},
      {"`HTML.relative_time`", utc(), &HTML.relative_time/1},
      {"`HTML.datetime_local`", utc(), &HTML.datetime_local/1,
       tz: &Calendar.strftime(in_zone(&1), "%Y-%m-%dT%H:%M")},
      {"`Error.user_message`", [elem(Gettime.parse("February 30, 2024"), 1)],
       &Gettime.Error.user_message/1}
    ]
  end
end
