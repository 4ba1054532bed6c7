defmodule Soak.Limits do
  @moduledoc false
  # The most expensive calls that the limits allow, under `:erlang.system_monitor/2`.

  alias Gettime.{DateMath, Duration, Format, Phrase, Schedule}

  @long_schedule_ms 2
  @now ~U[2024-05-15 10:20:30Z]

  def run do
    calls = calls()
    times = for {name, call} <- calls, do: {median_microseconds(call), name}
    {slowest, name} = Enum.max(times)
    reports = Enum.flat_map([expensive_batch() | searches() ++ calls], &long_schedules/1)

    [
      {slowest < 1000, "the slowest of #{length(calls)} calls, #{name}, takes #{slowest} µs"},
      {reports == [], "schedules of #{@long_schedule_ms} ms or more: #{inspect(reports)}"}
    ]
  end

  defp fill(head, piece, bytes),
    do: head <> String.duplicate(piece, div(bytes - byte_size(head), byte_size(piece)))

  defp calls do
    clock = [now: @now, timezone: "America/New_York"]
    [wide, many] = [fill("", "%255Y", 4096), fill("", "%c", 1400)]
    [phrase, math] = [fill("", "1h ", 1024), fill("now", "/d+M", 1024)]
    [zones, words] = [fill("2024-01-15 ", "a-a-", 1024), fill("", "декабря ", 1024)]

    {months, nested} =
      {fill("", "%B ", 192), fill("noon ", fill("", "(", 32) <> "x" <> fill("", ")", 32), 1024)}

    [senses, hours] = [fill("", "5 de mar a ", 250), fill("", "heure normale de ", 1024)]
    dashes = fill("", "5 de mar de 2024 a las 3 - ", 250)
    names = List.duplicate(fill("", "ß", 255), 12)
    [huge, huge_number] = [String.duplicate("9", 10_000_000), Bitwise.bsl(1, 1_000_000)]

    [
      {"widest format", fn -> {:ok, _} = Gettime.convert(@now, "UTC", wide) end},
      {"most directives", fn -> {:ok, _} = Gettime.convert(@now, "UTC", many) end},
      {"widest format in a batch", fn -> {:ok, _} = Gettime.convert_batch([0], "UTC", wide) end},
      {"longest names in capitals",
       fn -> {:ok, _} = Format.format(@now, fill("", "%^B", 4096), month_names: names) end},
      {"most amounts", fn -> {:ok, _} = Phrase.parse(fill("", "1M", 1024), clock) end},
      {"longest phrase", fn -> {:ok, _} = Phrase.parse(phrase, clock) end},
      {"deepest comments", fn -> {:ok, _} = Phrase.parse(nested, clock) end},
      {"longest date math", fn -> {:ok, _} = DateMath.to(math, clock) end},
      {"longest duration", fn -> {:ok, _} = Duration.parse(phrase) end},
      {"zone-like words",
       fn -> {:error, _} = Gettime.convert(zones, "UTC", nil, relative: true) end},
      {"localized words", fn -> {:error, _} = Gettime.parse(words, locale: "ru") end},
      {"words with two senses",
       fn -> {:error, _} = Phrase.parse(senses, [locale: "es"] ++ clock) end},
      {"words that open zone names", fn -> {:error, _} = Gettime.parse(hours, locale: "fr") end},
      {"most ways to part a period",
       fn -> {:error, _} = Gettime.Interval.parse(dashes, [locale: "es"] ++ clock) end},
      {"localized format",
       fn -> {:ok, _} = Format.parse(words, fill("", "%B ", 3 * 68), locale: "ru") end},
      {"unmatched localized format",
       fn -> {:error, _} = Format.parse(words, months, locale: "ru") end},
      {"huge string", fn -> {:error, _} = Gettime.convert(huge, "UTC") end},
      {"huge zone, format and locale",
       fn -> {:error, _} = Gettime.convert(0, huge, huge, locale: huge) end},
      {"huge number", fn -> {:error, _} = Gettime.convert(huge_number, "UTC") end},
      {"a new locale's full style",
       fn -> Gettime.convert!(@now, "UTC", {:datetime, :full}, locale: new_locale()) end},
      {"a new locale's words", fn -> Gettime.parse!("15 января 2024", locale: new_locale()) end}
    ]
  end

  # It takes many native calls, so only its schedules count.
  defp expensive_batch do
    {items, empty} = {Enum.to_list(1..300), fill("", "%.f", 4096)}
    {"most empty fields in a batch", fn -> Gettime.convert_batch!(items, "UTC", empty) end}
  end

  defp searches do
    find = &fn -> Phrase.find!(fill("", &1, 2000), now: @now, locale: &2) end

    rule =
      &fn ->
        Schedule.next(Schedule.parse!("DTSTART;TZID=Europe/Paris:20240101T000000\n#{&1}"), @now)
      end

    [
      {"most ways to cut a run",
       find.(fill("", "a ", 44) <> "1 " <> fill("", "a ", 44) <> "x ", "en")},
      {"most senses in prose",
       find.("a de a las 5 de mar a 5 de mar a 5 de mar a 5 a de a x ", "es")},
      {"longest list", find.(fill("", "5 de mar, ", 115) <> "x ", "es")},
      {"most rules",
       rule.(fill("", "FREQ=SECONDLY;INTERVAL=120;BYSECOND=1,0;BYMINUTE=59,0;BYHOUR=23\n", 1024))},
      {"most dates", rule.(fill("RDATE:20240101T090000", ",20240102T090000", 60_000))}
    ]
  end

  defp new_locale, do: "ru-v#{10_000 + System.unique_integer([:positive, :monotonic])}"

  defp median_microseconds(call),
    do: Enum.at(Enum.sort(for _ <- 1..21, do: elem(:timer.tc(call), 0)), 10)

  # The operating system can take the core away in any one run. Only our own time recurs.
  defp long_schedules({name, call}) do
    counts = Stream.repeatedly(fn -> count_long_schedules(call) end)
    if counts |> Stream.take(3) |> Enum.all?(&(&1 > 0)), do: [name], else: []
  end

  defp count_long_schedules(call) do
    :erlang.system_monitor(self(), long_schedule: @long_schedule_ms)
    task = Task.async(fn -> Enum.each(1..200, fn _ -> call.() end) end)
    Task.await(task, :infinity)
    :erlang.system_monitor(:undefined)
    drain(task.pid, 0)
  end

  defp drain(pid, count) do
    receive do
      {:monitor, from, :long_schedule, _} ->
        drain(pid, if(from == pid, do: count + 1, else: count))
    after
      10 -> count
    end
  end
end
