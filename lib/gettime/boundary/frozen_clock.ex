defmodule Gettime.Boundary.FrozenClock do
  @moduledoc false
  # A test's clock lives in the dictionary of the process that froze it, and so ends with the test.
  # Its time is in an atomics array, which any process that finds the clock can move.

  @key :"$gettime_clock"

  @typedoc "Unix microseconds, and their precision."
  @type time :: {integer, 0..6}
  @type t :: {:atomics.atomics_ref(), Gettime.zone()}

  @spec freeze(time, Gettime.zone()) :: :ok
  def freeze(time, zone) do
    clock = {:atomics.new(1, []), zone}
    Process.put(@key, clock)
    :atomics.put(elem(clock, 0), 1, pack(time))
  end

  @doc "Returns to the real clock, even under a caller whose own is frozen."
  @spec unfreeze() :: :ok
  def unfreeze do
    Process.put(@key, :real)
    :ok
  end

  @doc "The frozen clock of this process, or else of its nearest caller."
  @spec find() :: t | nil
  def find do
    with :real <-
           Process.get(@key) || Enum.find_value(List.wrap(Process.get(:"$callers")), &of/1),
         do: nil
  end

  @spec time(t | nil) :: time | nil
  def time(nil), do: nil
  def time({array, _zone}), do: unpack(:atomics.get(array, 1))

  @doc """
  Replaces the time by a function of it and of the zone whose calendar the clock advances by. The
  function runs again if another process has moved the clock meanwhile.
  """
  @spec update(t, (time, Gettime.zone() -> time)) :: :ok
  def update({array, zone} = clock, move) do
    packed = :atomics.get(array, 1)

    case :atomics.compare_exchange(array, 1, packed, pack(move.(unpack(packed), zone))) do
      :ok -> :ok
      _moved -> update(clock, move)
    end
  end

  defp pack({micros, precision}), do: 8 * micros + precision
  defp unpack(packed), do: {Integer.floor_div(packed, 8), Integer.mod(packed, 8)}

  defp of(pid) when is_pid(pid) and node(pid) == node() do
    with {:dictionary, entries} <- Process.info(pid, :dictionary),
         {@key, clock} <- List.keyfind(entries, @key, 0),
         do: clock
  end

  defp of(_other), do: nil
end
