defmodule Gettime.LiveView.Browser do
  @moduledoc false
  # What a LiveView and `gettime.js` tell each other, by connect params and events.

  alias Gettime.LiveView.Page
  alias Gettime.Plug.Visitor
  alias Phoenix.LiveView

  @compile {:no_warn_undefined, Phoenix.LiveView}

  @doc "The connect params. A dead render has none, and a nested view may not ask for them."
  @spec params(struct) :: map
  def params(socket) do
    readable? = LiveView.connected?(socket) and socket.parent_pid == nil
    params = readable? && LiveView.get_connect_params(socket)
    if is_map(params) and not is_struct(params), do: params, else: %{}
  end

  @doc "Updates what the plug found, which is as old as the socket, by what the browser says now."
  @spec update(Visitor.found(), map) :: Visitor.found()
  def update(found, params) do
    found = Map.put(found, "browser", Visitor.first_valid([params["timezone"], found["browser"]]))

    case params do
      %{"gettime" => %{"picked" => %{} = picked}} when not is_struct(picked) ->
        Map.merge(found, %{"picked" => picked["timezone"], "picked_locale" => picked["locale"]})

      _ ->
        found
    end
  end

  @doc "Has the browser keep a pick, or with `nil` forget it. The plug ends a user's at log-out."
  @spec remember(socket, :timezone | :locale, String.t() | nil) :: socket when socket: struct
  def remember(socket, key, value) do
    pick = if Page.own()[:signed_in?], do: %{key => value, signed_in: true}, else: %{key => value}

    if LiveView.connected?(socket),
      do: LiveView.push_event(socket, "gettime:picked", pick),
      else: socket
  end
end
