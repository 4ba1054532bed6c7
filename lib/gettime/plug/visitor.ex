defmodule Gettime.Plug.Visitor do
  @moduledoc false
  # Chooses a visitor's zone and locale, in one order for the plug and for LiveView, so that the
  # dead render and the connected one agree.

  alias Gettime.Boundary.{Config, Native, Options, User}
  alias Gettime.Plug.{GettextLocale, Languages}

  @type options :: %{
          from: term,
          assign: atom,
          session_key: String.t(),
          cookie: String.t(),
          locales: [Languages.offer()] | nil,
          locale_from: term,
          gettext: boolean | module,
          on_change: term
        }

  @typedoc """
  What is known of a visitor. The plug leaves it in the session for a LiveView, which sees neither
  cookies nor headers. "chosen" is what the app's function gave, "picked" comes from a picker and
  "browser" from the browser; the locale's keys end in "_locale".
  """
  @type found :: %{optional(String.t()) => term}

  @defaults %{
    from: nil,
    assign: :timezone,
    session_key: "timezone",
    cookie: "gettime_timezone",
    locales: nil,
    locale_from: nil,
    gettext: true,
    on_change: nil
  }

  @handover "gettime"

  @spec options!(keyword, [atom]) :: options
  def options!(opts, allowed) do
    options = Map.merge(@defaults, Map.new(Keyword.validate!(opts, allowed)))
    Enum.each([:from, :locale_from, :on_change], &function!(&1, options[&1]))

    is_atom(options.gettext) ||
      Options.invalid!(:gettext, options.gettext, "a boolean or a backend")

    %{
      options
      | gettext: options.gettext || false,
        session_key: to_string(options.session_key),
        locales: locales!(options.locales)
    }
  end

  @spec handover_key() :: String.t()
  def handover_key, do: @handover

  @spec handover(map | nil) :: found
  def handover(%{@handover => %{} = found}) when not is_struct(found), do: found
  def handover(_session), do: %{}

  @doc "Whether a user is signed in, by the key that Phoenix sets to disconnect them at log-out."
  @spec signed_in?(map | nil) :: boolean
  def signed_in?(session), do: session["live_socket_id"] != nil

  @doc "What one of the app's own functions says."
  @spec ask(term, term) :: term
  def ask(nil, _argument), do: nil
  def ask({module, name}, argument), do: apply(module, name, [argument])
  def ask(fun, argument), do: fun.(argument)

  @doc "The visitor's zone. `check` validates those of `found`, which a session may hold for long."
  @spec zone(found, map | nil, options, (term -> String.t() | nil)) :: String.t() | nil
  def zone(found, session, options, check \\ &User.canonical_zone/1) do
    check.(found["chosen"]) || check.(found["picked"]) ||
      User.canonical_zone(session[options.session_key]) || check.(found["browser"])
  end

  @doc "One of `locales:`, or `nil` without that option."
  @spec locale(found, map | nil, options) :: String.t() | nil
  def locale(_found, _session, %{locales: nil}), do: nil

  def locale(found, session, %{locales: locales}) do
    wanted = [found["chosen_locale"], found["picked_locale"], session["locale"]]
    Languages.choose(wanted ++ [found["browser_locale"]], locales) || default_locale(locales)
  end

  @doc "The canonical name of the first candidate that is a zone."
  @spec first_valid(list) :: String.t() | nil
  def first_valid(candidates), do: Enum.find_value(candidates, &User.canonical_zone/1)

  @doc "Makes a valid zone the process's, or with `nil` clears it, and returns the zone then in force."
  @spec adopt(String.t() | nil) :: String.t()
  def adopt(zone) do
    Config.put(:timezone, zone)
    Config.timezone()
  end

  @doc "Makes an offered locale the process's, and Gettext's."
  @spec adopt_locale(String.t(), options) :: :ok
  def adopt_locale(locale, options) do
    Config.put(:locale, locale)
    GettextLocale.put(locale, options.gettext)
  end

  @doc "The offered locale that is closest to the configured one, which the process's own would hide."
  @spec default_locale([Languages.offer()]) :: String.t()
  def default_locale(locales) do
    own = Config.put(:locale, nil)
    configured = Config.locale()
    Config.put(:locale, own)
    Languages.choose([configured], locales) || hd(locales).name
  end

  defp function!(_key, fun) when is_nil(fun) or is_function(fun), do: :ok
  defp function!(_key, {module, name}) when is_atom(module) and is_atom(name), do: :ok
  defp function!(key, other), do: Options.invalid!(key, other, "a function or {module, function}")

  defp locales!(nil), do: nil

  defp locales!(locales) do
    if match?([_ | _], locales) and Enum.all?(locales, &(is_binary(&1) or is_atom(&1))),
      do: locales |> Enum.map(&locale!(to_string(&1))) |> Languages.offers(),
      else: Options.invalid!(:locales, locales, ~s(a list such as ["en", "de"]))
  end

  defp locale!(name) do
    if Native.locale_known(name),
      do: name,
      else: Options.invalid!(:locales, name, ~s(known locales such as "de" or "pt-BR"))
  end
end
