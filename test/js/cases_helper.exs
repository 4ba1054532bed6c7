# Writes seeded relative times as JSON: the element, the current time and from_now's own text.
:rand.seed(:exsss, 2024)

# Of LiveView, the component needs only this struct.
unless Code.ensure_loaded?(Phoenix.LiveView.Rendered) do
  defmodule Phoenix.LiveView.Rendered do
    defstruct [:static, :dynamic, :fingerprint]
  end
end

zones = ~w(UTC America/New_York Europe/Berlin Australia/Lord_Howe Asia/Kathmandu America/Santiago)
starts = [~U[2024-03-10 06:00:00Z], ~U[2024-10-27 00:00:00Z], ~U[2024-01-31 12:00:00Z]]

cases =
  for _ <- 1..3000 do
    now = DateTime.add(Enum.random(starts), Enum.random(-200_000..200_000))
    reach = Enum.random([90, 5000, 200_000, 4_000_000, 100_000_000])
    time = DateTime.add(now, Enum.random(-reach..reach))
    value = Enum.random([time, time, time, DateTime.to_date(time)])

    opts = [
      timezone: Enum.random(zones),
      locale: Enum.random(~w(en de ru)),
      by: Enum.random([:elapsed, :calendar]),
      round: Enum.random([:nearest, :down]),
      week_start: Enum.random([:monday, :sunday]),
      unit: Enum.random([nil, nil, nil, :day, :week, :month])
    ]

    Gettime.Test.freeze(now)
    html = Gettime.Components.relative_time(Map.new([value: value] ++ opts)).dynamic.(false)
    text = Gettime.from_now!(value, opts)

    inspect([IO.iodata_to_binary(html), DateTime.to_unix(now, :millisecond), text],
      width: :infinity
    )
  end

# A label is rendered once, and then seen just before and at a later midnight.
labels =
  for _ <- 1..1500, before <- [0, 1] do
    now = DateTime.add(Enum.random(starts), Enum.random(-200_000..200_000))
    reach = Enum.random([200_000, 1_000_000, 40_000_000])
    time = DateTime.add(now, Enum.random(-reach..reach))
    value = Enum.random([time, time, DateTime.to_date(time)])
    zone = Enum.random(zones)
    opts = [timezone: zone, locale: Enum.random(~w(en de fa)), by: :recent]

    Gettime.Test.freeze(now)
    html = Gettime.Components.relative_time(Map.new([value: value] ++ opts)).dynamic.(false)
    day = Date.add(Gettime.today(zone), Enum.random(1..Enum.random([3, 15, 800])))
    later = day |> Gettime.to_datetime!(zone) |> DateTime.to_unix() |> Kernel.-(before)
    text = Gettime.from_now!(value, [now: later] ++ opts)
    inspect([IO.iodata_to_binary(html), 1000 * later, text], width: :infinity)
  end

File.write!(hd(System.argv()), "[#{Enum.join(cases ++ labels, ",\n")}]")
