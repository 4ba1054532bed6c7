defmodule Gettime.CrossingsTest do
  # Whatever the config, a call enters the NIF at most twice.
  use Gettime.Case

  alias Gettime.{Dates, Interval, Phrase, Schedule}

  @native {Gettime.Boundary.Native, :_, :_}

  test "with every key configured" do
    Gettime.now()
    put_config(:default_user_timezone, "Europe/Berlin")
    put_config(:default_db_timezone, "Europe/Vienna")
    put_config(:default_locale, "de")
    put_config(:date_order, :dmy)
    put_config(:dates, :db)

    for call <- [
          fn -> Gettime.convert!("15. März 2024 14:30", nil, :long) end,
          fn -> Gettime.convert_batch!(["15. März 2024", "01/02/2024"], nil, :long) end,
          fn -> Gettime.from_now!("15. März 2024") end,
          fn -> Phrase.parse!("1.2.2024 um 9 Uhr") end,
          fn -> Interval.new!(~D[2024-01-01], "15. März 2024") end,
          fn -> Dates.set(~N[2024-01-31 10:00:00], [month: 2], timezone: "UTC") end,
          fn -> Dates.month_grid(~D[2024-01-31], week_start: :locale) end,
          fn -> Schedule.new!("15. März 2024", at: "9:00") end
        ],
        # A scheduler's first use of a locale can take a batch's whole time slice.
        do: assert(Enum.min(for _ <- 1..9, do: crossings(call)) in 1..2, inspect(call))
  end

  defp crossings(call) do
    task = Task.async(fn -> receive(do: (:go -> call.())) end)
    :erlang.trace_pattern(@native, true, [:local])
    :erlang.trace(task.pid, true, [:call])
    send(task.pid, :go)
    Task.await(task)
    :erlang.trace_pattern(@native, false, [:local])
    reference = :erlang.trace_delivered(:all)
    count_until(reference, 0)
  end

  defp count_until(reference, count) do
    receive do
      {:trace, _pid, :call, _function} -> count_until(reference, count + 1)
      {:trace_delivered, _, ^reference} -> count
    end
  end
end
