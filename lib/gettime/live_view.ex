defmodule Gettime.LiveView do
  @moduledoc """
  Sets a LiveView process's zone and its `:timezone` assign. See [Phoenix and Ecto](phoenix.md).

      live_session :default, on_mount: Gettime.LiveView do
      # or
      on_mount {Gettime.LiveView, from: {MyAppWeb.Auth, :timezone}, locales: ["en", "de"]}

  The zone is the first valid one of: what `from:` gives for the socket, what the `from:` of
  `Gettime.Plug` gave, the visitor's pick, the session's `"timezone"`, the `"timezone"` connect
  param, and the cookie that the plug saw. Without any it is the configured default.

  With `locales:` it also sets the process's locale and the `:locale` assign, in the plug's order.
  Give the plug the same list, since only it sees `Accept-Language`.

  A nested or sticky LiveView with this hook takes the zone and locale of its parent, and every
  view on the page follows a change that any of them makes.

  ## Options

  The `:from`, `:assign`, `:session_key`, `:locales`, `:locale_from` and `:gettext` of
  `Gettime.Plug`, and:

    * `:on_change` - a function from socket to socket, or `{module, function}`, that runs in a
      view once it has followed a change made elsewhere on the page, as to reset a stream
  """

  alias Gettime.LiveView.{Browser, Page}
  alias Gettime.Plug.{Languages, Visitor}

  @compile {:no_warn_undefined, [Phoenix.LiveView, Phoenix.Component]}

  @options [:from, :assign, :session_key, :locales, :locale_from, :gettext, :on_change]

  @doc "The `on_mount` hook."
  @spec on_mount(:default | keyword, term, map, socket) :: {:cont, socket} when socket: struct
  def on_mount(:default, params, session, socket), do: on_mount([], params, session, socket)

  def on_mount(opts, _params, session, socket) do
    options = Visitor.options!(opts, @options)
    params = Browser.params(socket)

    # Listed before it looks for its parent, so that no change can fall between the two.
    Page.join(socket, options, Visitor.signed_in?(session))
    inherited = Page.inherited(socket, options)
    socket = take(socket, values(inherited, session, socket, params, options), options)

    {:cont, if(Phoenix.LiveView.connected?(socket), do: connect(socket), else: socket)}
  end

  @doc """
  Changes the process's zone and the assign, as from a picker, in every view of the page. Where the
  connect params come from `visitorParams` of `gettime.js`, the browser keeps the pick for a year,
  or until the user who made it [logs out](phoenix.md#signed-in-users).

  An invalid zone falls back to the default, and the browser forgets its pick.

  Takes `:assign`, and `remember: false` for a change that is to end with the page.
  """
  @spec put_timezone(socket, term, keyword) :: socket when socket: struct
  def put_timezone(socket, zone, opts \\ []) do
    {remember?, opts} = Keyword.pop(opts, :remember, true)
    options = Visitor.options!(opts, [:assign])
    picked = Visitor.first_valid([zone])
    socket = change(socket, %{timezone: picked}, options)
    if remember?, do: Browser.remember(socket, :timezone, picked), else: socket
  end

  @doc """
  Like `put_timezone/3`, for the locale and `@locale`. It is matched against the hook's `locales:`,
  and one that is not offered changes nothing. Takes `:remember`.
  """
  @spec put_locale(socket, term, keyword) :: socket when socket: struct
  def put_locale(socket, locale, opts \\ []) do
    remember? = Keyword.validate!(opts, remember: true)[:remember]
    options = Page.own()[:options]

    offered =
      options[:locales] ||
        raise ArgumentError, "put_locale/3 needs on_mount {Gettime.LiveView, locales: [...]}"

    case Languages.choose([locale], offered) do
      nil ->
        socket

      locale ->
        socket = change(socket, %{locale: locale}, options)
        if remember?, do: Browser.remember(socket, :locale, locale), else: socket
    end
  end

  defp values(inherited, session, socket, params, options) do
    found = session |> Visitor.handover() |> Browser.update(params)

    zone =
      Visitor.first_valid([inherited[:timezone]]) ||
        Visitor.first_valid([Visitor.ask(options.from, socket)]) ||
        Visitor.zone(found, session, options)

    locale =
      options.locales &&
        (Languages.choose([inherited[:locale]], options.locales) ||
           Languages.choose([Visitor.ask(options.locale_from, socket)], options.locales) ||
           Visitor.locale(found, session, options))

    %{timezone: zone, locale: locale}
  end

  defp connect(socket) do
    %{role: role, values: values} = Page.own()

    # A sticky view outlives its parent, and may also mount ahead of it.
    if role == :root, do: tell(socket, values, [:sticky, :nested])

    socket
    |> Phoenix.LiveView.detach_hook(__MODULE__, :handle_info)
    |> Phoenix.LiveView.attach_hook(__MODULE__, :handle_info, &follow/2)
  end

  defp change(socket, values, options) do
    socket = take(socket, values, options)

    if Phoenix.LiveView.connected?(socket) and Page.own() do
      # A LiveComponent's socket is not its view's.
      if socket.assigns[:myself], do: send(self(), {__MODULE__, values})
      tell(socket, values, [:root, :sticky, :nested])
    end

    socket
  end

  defp tell(socket, values, roles) do
    for {pid, %{role: role}} <- Page.others(socket.transport_pid),
        role in roles,
        do: send(pid, {__MODULE__, values})
  end

  defp follow({__MODULE__, values}, socket) do
    %{options: options} = Page.own()
    locale = options.locales && Languages.choose([values[:locale]], options.locales)
    followed = take(socket, Map.put(values, :locale, locale), options)
    keys = [options.assign, :locale]

    cond do
      Map.take(followed.assigns, keys) == Map.take(socket.assigns, keys) -> {:halt, socket}
      options.on_change -> {:halt, Visitor.ask(options.on_change, followed)}
      true -> {:halt, followed}
    end
  end

  defp follow(_message, socket), do: {:cont, socket}

  # Sets the process's values and the assigns.
  defp take(socket, values, options) do
    Enum.reduce(values, socket, fn
      {:timezone, zone}, socket ->
        zone = Visitor.adopt(zone)
        Page.update(&put_in(&1.values[:timezone], zone))
        Phoenix.Component.assign(socket, options.assign, zone)

      {:locale, nil}, socket ->
        socket

      {:locale, locale}, socket ->
        Visitor.adopt_locale(locale, options)
        Page.update(&put_in(&1.values[:locale], locale))
        Phoenix.Component.assign(socket, :locale, locale)
    end)
  end
end
