defmodule Bench.Measure do
  @moduledoc false
  # Times a row and its peers in short turns, so that a noisy moment falls on all of them alike.

  alias Bench.Inputs

  @type result :: %{nanoseconds: float, ratio: float, peer: String.t()}

  @turns 15
  @turn_nanoseconds 6_000_000

  # A peer takes part if its module is on the code path.
  @peers %{
    elixir: {"Elixir", Kernel},
    elixir_1_17: {"Elixir", Duration},
    ecto: {"Ecto alone", Ecto.Changeset},
    tz: {"tz", Tz},
    timex: {"Timex", Timex},
    tz_and_timex: {"tz and Timex", [Tz, Timex]},
    datix: {"Datix", Datix},
    date_time_parser: {"DateTimeParser", DateTimeParser},
    ical: {"ical", [ICal.Recurrence, Tz]},
    chrono_tz: {"chrono-tz in a plain NIF", Bench.Yardstick}
  }

  @spec start_peers() :: :ok
  def start_peers do
    Application.put_env(:tzdata, :autoupdate, :disabled, persistent: true)

    for {app, module} <- [plug: Plug.Conn, timex: Timex],
        Code.ensure_loaded?(module),
        do: {:ok, _} = Application.ensure_all_started(app)

    if Code.ensure_loaded?(Tz), do: Calendar.put_time_zone_database(Inputs.tz())
    :ok
  end

  @doc "The row's median time for a call, and its median ratio to the fastest peer."
  @spec run(Bench.Subject.row()) :: result
  def run(row) do
    {ours, results} = start(row.inputs, row.call)

    for {:error, error} <- results,
        not String.contains?(row.name, "failure"),
        do: raise("#{row.name}: #{inspect(error)}")

    peers = with [] <- peers(row, results), do: [baseline()]
    workers = [ours | Enum.map(peers, &elem(&1, 1))]

    turns =
      for _ <- 1..@turns, do: for(worker <- workers, do: Agent.get(worker, &turn/1, :infinity))

    Enum.each(workers, &Agent.stop/1)
    [own | others] = Enum.zip_with(turns, & &1)

    {ratio, peer} =
      Enum.min(
        for {{label, _}, times} <- Enum.zip(peers, others),
            do: {median(Enum.zip_with(times, own, &(&1 / &2))), label}
      )

    %{nanoseconds: median(own), ratio: ratio, peer: peer}
  end

  defp peers(row, expected) do
    for {key, peer} <- row.peers,
        {label, modules} = Map.fetch!(@peers, key),
        Enum.all?(List.wrap(modules), &Code.ensure_loaded?/1) do
      {worker, results} = start(row.inputs, with({:similar, call} <- peer, do: call))

      # A fast wrong answer is no result.
      for {ours, theirs} <- Enum.zip(expected, results),
          is_function(peer),
          ours != theirs,
          do: raise("#{row.name}: #{inspect(ours)}, but #{label} returns #{inspect(theirs)}")

      {label, worker}
    end
  end

  defp baseline do
    format = Inputs.format()
    {"one `strftime`", elem(start(Inputs.local(), &Calendar.strftime(&1, format)), 0)}
  end

  # A process of its own holds each call's inputs, and pays for its garbage and no other's.
  defp start(inputs, call) do
    {:ok, worker} = Agent.start_link(fn -> nil end)

    prepare = fn nil ->
      Gettime.put_timezone(Inputs.zone())
      Gettime.put_locale("en")
      inputs = if is_function(inputs), do: inputs.(), else: inputs

      results =
        for input <- Enum.take(inputs, 20), do: with({:ok, value} <- call.(input), do: value)

      {results, fill_turn(inputs, call, 1)}
    end

    {worker, Agent.get_and_update(worker, prepare, :infinity)}
  end

  defp fill_turn(inputs, call, count) do
    work = {inputs, call, count}
    each = turn(work)

    if each * count * 4 < @turn_nanoseconds,
      do: fill_turn(inputs, call, count * 4),
      else: {inputs, call, ceil(@turn_nanoseconds / each)}
  end

  defp turn({inputs, call, count}) do
    start = System.monotonic_time(:nanosecond)
    repeat(inputs, inputs, call, count)
    (System.monotonic_time(:nanosecond) - start) / count
  end

  defp repeat(_rest, _inputs, _call, 0), do: :ok
  defp repeat([], [_ | _] = inputs, call, count), do: repeat(inputs, inputs, call, count)

  defp repeat([input | rest], inputs, call, count) do
    call.(input)
    repeat(rest, inputs, call, count - 1)
  end

  defp median(numbers), do: numbers |> Enum.sort() |> Enum.at(div(length(numbers), 2))
end
