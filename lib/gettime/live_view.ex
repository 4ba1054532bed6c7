defmodule Gettime.LiveView do
  @moduledoc """
  Sets a LiveView process's zone and its `:timezone` assign. See [Phoenix and Ecto](phoenix.md).

      live_session :default, on_mount: Gettime.LiveView do
      # or
      on_mount {Gettime.LiveView, from: {MyAppWeb.Auth, :timezone}}

  The zone is the first valid one of: what `from:` gives for the socket, what the `from:` of
  `Gettime.Plug` gave, the session's `"timezone"`, the `"timezone"` connect param, and the cookie
  that the plug saw. Without any it is the configured default.

  Takes the `:from`, `:assign` and `:session_key` options of `Gettime.Plug`.
  """

  alias Gettime.Visitor

  @compile {:no_warn_undefined, [Phoenix.LiveView, Phoenix.Component]}

  @doc "The `on_mount` hook."
  @spec on_mount(:default | keyword, term, map, socket) :: {:cont, socket} when socket: struct
  def on_mount(:default, params, session, socket), do: on_mount([], params, session, socket)

  def on_mount(opts, _params, session, socket) do
    options = Visitor.options!(opts, [:from, :assign, :session_key])
    from_plug = session[Visitor.handover_key()]

    zone =
      Visitor.first_valid([
        Visitor.ask(options, [socket]),
        from_plug["chosen"],
        session[options.session_key],
        Phoenix.LiveView.get_connect_params(socket)["timezone"],
        from_plug["browser"]
      ])

    {:cont, Phoenix.Component.assign(socket, options.assign, Visitor.adopt(zone))}
  end

  @doc """
  Changes the process's zone and the assign, as from a picker. An invalid zone falls back to the
  default. Takes `:assign`.
  """
  @spec put_timezone(socket, term, keyword) :: socket when socket: struct
  def put_timezone(socket, zone, opts \\ []) do
    options = Visitor.options!(opts, [:assign])
    Phoenix.Component.assign(socket, options.assign, Visitor.adopt(Visitor.first_valid([zone])))
  end
end
