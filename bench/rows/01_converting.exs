defmodule Bench.Rows.Converting do
  use Bench.Subject, title: "Converting"

  def rows do
    german = [timezone: zone(), format: {:datetime, :medium}, locale: "de"]
    converter = Converter.new!(german)

    [
      {"`convert`, a `DateTime`", utc(), &Gettime.convert(&1, zone(), format()),
       tz: &by_tz/1,
       timex: {:similar, &(&1 |> Timex.to_datetime(zone()) |> Timex.format!(format(), :strftime))}},
      {"`convert`, a `NaiveDateTime`, by the config", naive(), &Gettime.convert/1,
       tz: &by_tz(DateTime.from_naive!(&1, "Etc/UTC"))},
      {"`convert`, a random zone each time",
       Enum.zip(utc(), Stream.cycle(Enum.shuffle(Zones.canonical_names()))),
       &Gettime.convert(elem(&1, 0), elem(&1, 1), format()),
       tz:
         {:similar,
          &Calendar.strftime(DateTime.shift_zone!(elem(&1, 0), elem(&1, 1), tz()), format())}},
      {"`convert`, ISO 8601", utc(), &Gettime.convert(&1, "UTC", :iso8601),
       elixir: &DateTime.to_iso8601/1},
      {"`convert`, a German style", utc(),
       &Gettime.convert(&1, zone(), {:datetime, :medium}, locale: "de")},
      {"`convert`, a German skeleton", utc(),
       &Gettime.convert(&1, zone(), {:skeleton, "yMMddjms"}, locale: "de")},
      {"`convert`, a German style by a converter", utc(), &Gettime.convert(&1, converter)},
      {"`Converter.new`", [german], &Converter.new/1},
      {"`convert_batch`, 3 `DateTime`s", [utc(3)], &Gettime.convert_batch!(&1, zone(), format()),
       tz: &Enum.map(&1, fn at -> by_tz(at) end)},
      {"`convert_batch`, 10,000 `DateTime`s", [utc(10_000)],
       &Gettime.convert_batch!(&1, zone(), format()), tz: &Enum.map(&1, fn at -> by_tz(at) end)},
      {"`convert_batch`, 10,000 integers", [seconds(10_000)],
       &Gettime.convert_batch!(&1, zone(), format()),
       tz: &Enum.map(&1, fn at -> by_tz(DateTime.from_unix!(at)) end)},
      {"`convert_batch`, 10,000 ISO strings", [texts("%xT%XZ", 10_000)],
       &Gettime.convert_batch!(&1, zone(), format()),
       tz: &Enum.map(&1, fn text -> by_tz(elem(DateTime.from_iso8601(text), 1)) end)},
      {"`convert_fields`, one row", records(1000),
       &Gettime.convert_fields(&1, [:at], timezone: zone()), tz: &%{&1 | at: by_tz(&1.at)}},
      {"`convert_fields`, 10,000 rows", [records(10_000)],
       &Gettime.convert_fields(&1, [:at], timezone: zone()),
       tz: &Enum.map(&1, fn row -> %{row | at: by_tz(row.at)} end)},
      {"`stream`, 3 items", [utc(3)], &Enum.to_list(Gettime.stream(&1, zone(), format())),
       tz: &Enum.to_list(Stream.map(&1, fn at -> {:ok, by_tz(at)} end))},
      {"`stream`, 10,000 items", [utc(10_000)],
       &Enum.to_list(Gettime.stream(&1, zone(), format())),
       tz: &Enum.to_list(Stream.map(&1, fn at -> {:ok, by_tz(at)} end))},
      {"`to_datetime`", utc(), &Gettime.to_datetime(&1, zone()), tz: &in_zone/1},
      {"`to_date`", utc(), &Gettime.to_date(&1, zone()), tz: &DateTime.to_date(in_zone(&1))},
      {"`to_utc`", ["2024-07-01T09:00:00"], &Gettime.to_utc(&1, zone()),
       tz:
         &(&1
           |> NaiveDateTime.from_iso8601!()
           |> DateTime.from_naive!(zone(), tz())
           |> DateTime.shift_zone("Etc/UTC"))},
      {"`at`", dates(), &Gettime.at(&1, ~T[09:00:00], zone()),
       tz: &DateTime.new(&1, ~T[09:00:00], zone(), tz())},
      {"`now`", [zone()], &Gettime.now/1, tz: {:similar, &DateTime.now!(&1, tz())}},
      {"`today`", [zone()], &Gettime.today/1,
       tz: {:similar, &DateTime.to_date(DateTime.now!(&1, tz()))}}
    ]
  end

  defp records(count), do: for(at <- utc(count), do: %{id: 1, at: at})
end
