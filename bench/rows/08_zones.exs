defmodule Bench.Rows.Zones do
  use Bench.Subject, title: "Zones and settings"

  def rows do
    [
      {"`DateTime.shift_zone` on `TimeZoneDatabase`", utc(),
       &in_zone(&1, Gettime.TimeZoneDatabase), tz: &in_zone/1},
      {"`valid_timezone?`", [zone()], &Gettime.valid_timezone?/1,
       tz: &match?({:ok, _}, DateTime.shift_zone(now(), &1, tz()))},
      {"`available_timezones`", [nil], fn _ -> Gettime.available_timezones() end,
       timex: {:similar, fn _ -> Timex.timezones() end}},
      {"`Zones.canonical`", ["asia/calcutta"], &Zones.canonical/1},
      {"`Zones.canonical_names`", [nil], fn _ -> Zones.canonical_names() end},
      {"`Zones.offset`", utc(), &Zones.offset(zone(), &1), tz: {:similar, &in_zone/1}},
      {"`Zones.next_transition`", utc(), &Zones.next_transition(zone(), &1)},
      {"`Zones.previous_transition`", utc(), &Zones.previous_transition(zone(), &1)},
      {"`Zones.options`", [zone()], &Zones.options(include: &1)},
      {"`Zones.options`, German", ["de"], &Zones.options(locale: &1)},
      {"`Zones.local`", [nil], fn _ -> Zones.local() end},
      {"`Zones.version`", [nil], fn _ -> Zones.version() end},
      {"`Zones.reload`", [nil], fn _ -> Zones.reload() end},
      {"`get_timezone`", [nil], fn _ -> Gettime.get_timezone() end},
      {"`put_timezone`", [zone()], &Gettime.put_timezone/1},
      {"`with_timezone`", [zone()], &Gettime.with_timezone(&1, fn -> :ok end)},
      {"`get_locale`", [nil], fn _ -> Gettime.get_locale() end},
      {"`put_locale`", ["de"], &Gettime.put_locale/1},
      {"`with_locale`", ["de"], &Gettime.with_locale(&1, fn -> :ok end)}
    ]
  end
end
