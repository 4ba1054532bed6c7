defmodule Soak.Mixed do
  @moduledoc false
  # Ten million conversions from a thousand processes, while the zone data is swapped and damaged.

  @processes 1000
  @waves 10
  @per_wave 1000
  @distinct 100_000
  @januaries [
    {"de", "Januar"},
    {"fr", "janvier"},
    {"pl", "styczeń"},
    {"ja", "1月"},
    {"tr", "Ocak"}
  ]
  # Zones whose January offset held from 2015 to 2024, so the right text needs no zone database.
  @zones [
    {"America/New_York", -18_000},
    {"Europe/Berlin", 3600},
    {"Asia/Kolkata", 19_800},
    {"Australia/Sydney", 39_600}
  ]

  def run do
    folder = Path.join(System.tmp_dir!(), "gettime_soak_#{System.pid()}")
    reloader = Task.async(fn -> reload(folder, {0, 0}) end)
    # The first wave loads the code and fills the caches, and is not counted.
    [first | waves] = for wave <- 0..@waves, do: wave(wave)
    send(reloader.pid, :stop)
    {swaps, refusals} = Task.await(reloader, :infinity)
    File.rm_rf!(folder)
    Application.delete_env(:gettime, :tzdb)
    Gettime.Zones.reload!()

    wrong = Enum.sum(for wave <- [first | waves], do: wave.wrong)
    atoms = List.last(waves).atoms - first.atoms
    {early, late} = waves |> Enum.map(& &1.resident) |> Enum.split(div(@waves, 2))

    [
      {wrong == 0, "#{wrong} wrong of #{@waves * @processes * @per_wave} conversions"},
      {swaps > 0 and refusals > 0,
       "#{swaps} reloads, and #{refusals} refused for a damaged or absent folder"},
      {atoms == 0, "#{atoms} new atoms"},
      # One sample can hold 30 MB of emptied process heaps, so the late ones count by their median.
      {Enum.at(Enum.sort(late), div(length(late), 2)) <= 1.1 * Enum.max(early),
       "resident MB after each million: #{Enum.join(early ++ late, " ")}"}
    ]
  end

  defp wave(wave) do
    wrong =
      1..@processes
      |> Enum.map(fn process ->
        Task.async(fn -> work((wave * @processes + process) * @per_wave) end)
      end)
      |> Task.await_many(:infinity)
      |> Enum.sum()

    {resident, 0} = System.cmd("ps", ["-o", "rss=", "-p", System.pid()])

    %{
      wrong: wrong,
      atoms: :erlang.system_info(:atom_count),
      resident: div(String.to_integer(String.trim(resident)), 1024)
    }
  end

  # Of each thousand items, 300 go in one batch and the rest one by one.
  defp work(first) do
    singles = Enum.count((first + 300)..(first + @per_wave - 1), &(not right?(&1)))
    {zone, offset} = zone(:erlang.phash2(first, 2 * @distinct))
    utc = Enum.map(first..(first + 299), &instant/1)
    texts = Gettime.convert_batch!(Enum.with_index(utc, &input/2), zone, "%Y-%m-%d %H:%M:%S")
    singles + Enum.count(Enum.zip(utc, texts), fn {utc, text} -> text != wall(utc, offset) end)
  end

  defp right?(number) do
    tag = :erlang.phash2(number, @distinct)
    {utc, {zone, offset}} = {instant(number), zone(:erlang.phash2({number}, 2 * @distinct))}
    {language, january} = Enum.at(@januaries, rem(tag, 5))

    wall = wall(utc, offset)

    # A variant subtag makes each locale distinct, and falls back to its language.
    {format, opts, expected} =
      case rem(number, 10) do
        0 ->
          {"%B %T", [locale: "#{language}-v#{@distinct + tag}"],
           "#{january} #{binary_part(wall, 11, 8)}"}

        1 ->
          {"#{tag} {ISOdate} {ISOtime}", [syntax: :timex], "#{tag} #{wall}"}

        _ ->
          {"#{tag} %F %T", [], "#{tag} #{wall}"}
      end

    Gettime.convert(input(utc, number), zone, format, opts) == {:ok, expected}
  end

  defp instant(number),
    do:
      NaiveDateTime.add(
        NaiveDateTime.new!(2015 + rem(number, 10), 1, 3, 0, 0, 0),
        rem(number * 104_729, 25 * 86_400)
      )

  defp wall(utc, offset), do: utc |> NaiveDateTime.add(offset) |> NaiveDateTime.to_string()

  defp zone(tag) when tag >= @distinct, do: Enum.at(@zones, rem(tag, 4))

  # Offsets to the second, so that there are as many zones as formats.
  defp zone(tag) do
    seconds = tag - div(@distinct, 2)

    {"#{if seconds < 0, do: "-", else: "+"}#{Time.add(~T[00:00:00], abs(seconds)) |> Time.truncate(:second)}",
     seconds}
  end

  defp input(utc, number) do
    case rem(div(number, 10), 5) do
      0 -> utc
      1 -> DateTime.from_naive!(utc, "Etc/UTC")
      2 -> NaiveDateTime.diff(utc, ~N[1970-01-01 00:00:00])
      3 -> NaiveDateTime.to_iso8601(utc) <> "Z"
      4 -> Calendar.strftime(utc, "%b %-d, %Y %I:%M:%S %p")
    end
  end

  defp reload(folder, {swaps, refusals}) do
    attempt = fn source ->
      Application.put_env(:gettime, :tzdb, source)
      elem(Gettime.Zones.reload(), 0)
    end

    for {name, _} <- @zones do
      File.mkdir_p!(Path.dirname(Path.join(folder, name)))
      File.cp!(Path.join("/usr/share/zoneinfo", name), Path.join(folder, name))
    end

    [:ok, :ok, :ok] = Enum.map([:bundled, :system, {:path, folder}], attempt)
    File.write!(Path.join(folder, "Europe/Berlin"), "TZif2 damaged")
    :error = attempt.({:path, folder})
    File.rm_rf!(folder)
    :error = attempt.({:path, folder})

    receive do
      :stop -> {swaps + 3, refusals + 2}
    after
      0 -> reload(folder, {swaps + 3, refusals + 2})
    end
  end
end
