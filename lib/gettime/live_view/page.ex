defmodule Gettime.LiveView.Page do
  @moduledoc false
  # The hooked LiveViews of one browser page. Each keeps an entry in its process dictionary, and
  # each monitors the page's transport, so they find each other with no registry or PubSub. A call
  # would not do: a parent may be busy, or not hooked at all.

  @compile {:no_warn_undefined, Phoenix.Component}

  @typedoc "`values` are the view's zone and locale, and `before` its zones before a reconnect."
  @type entry :: %{role: :root | :sticky | :nested, options: map, values: map, before: list}

  @key :"$gettime_live_view"

  @spec join(struct, map) :: :ok
  def join(socket, options) do
    Process.put(@key, %{role: role(socket), options: options, values: %{}, before: []})
    :ok
  end

  @doc "Changes this view's entry, if it has one."
  @spec update((entry -> entry)) :: :ok
  def update(fun) do
    if entry = Process.get(@key), do: Process.put(@key, fun.(entry))
    :ok
  end

  @doc "What a view inherits: that of its parent if that is hooked, or else of the page's root."
  @spec parent(struct, map) :: %{values: map, before: list}
  def parent(socket, options) do
    entry =
      cond do
        role(socket) == :root -> nil
        socket.transport_pid == nil -> %{values: dead_values(socket, options), before: []}
        true -> get(socket.parent_pid) || root(socket.transport_pid)
      end

    Map.take(entry || %{values: %{}, before: []}, [:values, :before])
  end

  @spec get(pid | nil) :: entry | nil
  def get(pid) when pid == self(), do: Process.get(@key)

  def get(pid) do
    with {:dictionary, dictionary} <- info(pid, :dictionary),
         {@key, entry} <- List.keyfind(dictionary, @key, 0),
         do: entry
  end

  @doc "The page's other views."
  @spec others(pid) :: [{pid, entry}]
  def others(transport) do
    {:monitored_by, watchers} = info(transport, :monitored_by) || {:monitored_by, []}
    for pid <- Enum.uniq(watchers), pid != self(), entry = get(pid), do: {pid, entry}
  end

  defp role(%{parent_pid: pid}) when is_pid(pid), do: :nested
  defp role(%{sticky?: true}), do: :sticky
  defp role(_socket), do: :root

  defp root(transport),
    do: Enum.find_value(others(transport), fn {_, entry} -> entry.role == :root && entry end)

  # A dead render runs in the parent's process, where `assign_new` reads the parent's assigns.
  defp dead_values(socket, options) do
    inherited = &Phoenix.Component.assign_new(socket, &1, fn -> nil end).assigns[&1]
    %{timezone: inherited.(options.assign), locale: inherited.(:locale)}
  end

  defp info(pid, item) when is_pid(pid) and node(pid) == node(), do: Process.info(pid, item)
  defp info(_other, _item), do: nil
end
