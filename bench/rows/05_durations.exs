defmodule Bench.Rows.Durations do
  use Bench.Subject, title: "Durations"

  def rows do
    [
      {"`parse`, ISO 8601", ["P1DT2H"], &Duration.parse/1,
       elixir_1_17: {:similar, &Elixir.Duration.from_iso8601/1}},
      {"`parse`, words", ["1 day and 1.5 hours"], &Duration.parse/1},
      {"`format`", [93_600], &Duration.format/1,
       timex: {:similar, &Timex.format_duration(Timex.Duration.from_seconds(&1), :humanized)}},
      {"`format`, Russian", [93_600], &Duration.format(&1, locale: "ru")},
      {"`to_iso8601`", [[day: 1, hour: 2]], &Duration.to_iso8601/1,
       elixir_1_17: &Elixir.Duration.to_iso8601(struct(Elixir.Duration, &1))},
      {"`between`", utc(), &Duration.between(now(), &1)},
      {"`between`, in years", dates(), &Duration.between(~D[1990-06-15], &1, largest: :year)},
      {"`add`", [[hour: 1, minute: 45]], &Duration.add(&1, minute: 30),
       elixir_1_17:
         {:similar,
          &Elixir.Duration.add(Elixir.Duration.new!(&1), Elixir.Duration.new!(minute: 30))}},
      {"`negate`", [[hour: 1]], &Duration.negate/1,
       elixir_1_17: {:similar, &Elixir.Duration.negate(Elixir.Duration.new!(&1))}},
      {"`total`", [[hour: 1, minute: 30]], &Duration.total(&1, :millisecond),
       elixir_1_17: &apply(Kernel, :to_timeout, [&1])},
      {"`to_elixir`",
       if(Code.ensure_loaded?(Elixir.Duration), do: [Duration.parse!("P1DT2H")], else: []),
       &Duration.to_elixir/1}
    ]
  end
end
