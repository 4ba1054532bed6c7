defmodule Gettime.LiveView.Page do
  @moduledoc false
  # The hooked LiveViews of one browser page, which share a transport process. They find each other
  # through two registries. A call would not do: a parent may be busy, or not hooked at all.

  @compile {:no_warn_undefined, Phoenix.Component}

  @typedoc "`values` are the view's zone and locale."
  @type entry :: %{
          role: :root | :sticky | :nested,
          options: map,
          signed_in?: boolean,
          values: map
        }

  @key :"$gettime_live_view"
  @by_view __MODULE__.ByView
  @by_transport __MODULE__.ByTransport

  @spec registries() :: [{module, keyword}]
  def registries,
    do: [
      {Registry, keys: :unique, name: @by_view},
      {Registry, keys: :duplicate, name: @by_transport}
    ]

  @doc "Starts this view's entry. Other processes see it only if the view is connected."
  @spec join(struct, map, boolean) :: :ok
  def join(%{transport_pid: transport} = socket, options, signed_in?) do
    if transport && transport not in Registry.keys(@by_transport, self()) do
      _ = Registry.register(@by_view, self(), nil)
      {:ok, _owner} = Registry.register(@by_transport, transport, nil)
    end

    put(%{role: role(socket), options: options, signed_in?: signed_in?, values: %{}})
  end

  @doc "This view's entry, if it has one."
  @spec own() :: entry | nil
  def own, do: Process.get(@key)

  @spec update((entry -> entry)) :: :ok
  def update(fun), do: if(entry = own(), do: put(fun.(entry)), else: :ok)

  @doc "The values of a view's parent if that is hooked, or else those of the page's root."
  @spec inherited(struct, map) :: map
  def inherited(socket, options) do
    cond do
      role(socket) == :root -> %{}
      socket.transport_pid == nil -> dead_values(socket, options)
      entry = lookup(socket.parent_pid) || root(socket.transport_pid) -> entry.values
      true -> %{}
    end
  end

  @doc "The page's other views."
  @spec others(pid) :: [{pid, entry}]
  def others(transport) do
    for {pid, nil} <- Registry.lookup(@by_transport, transport),
        pid != self(),
        entry = lookup(pid),
        do: {pid, entry}
  end

  defp put(entry) do
    Process.put(@key, entry)
    _ = Registry.update_value(@by_view, self(), fn _ -> entry end)
    :ok
  end

  defp lookup(pid), do: Enum.find_value(Registry.lookup(@by_view, pid), &elem(&1, 1))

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
end
