defmodule Gettime.Plug.GettextLocale do
  @moduledoc false
  # Keeps Gettext's locale in step with the visitor's, unless the app has set it in this process.
  # Gettext has no function that tells whether it is set or clears it, so this uses its key.

  alias Gettime.Plug.Languages

  @compile {:no_warn_undefined, Gettext}

  @last_set :"$gettime_gettext_locale"

  @doc "Takes the `:gettext` option: a boolean or a backend."
  @spec put(String.t(), boolean | module) :: :ok
  def put(_locale, false), do: :ok

  def put(locale, option) do
    clear()

    if Process.get(Gettext) == nil and Code.ensure_loaded?(Gettext) do
      name = name(locale, option)
      Gettext.put_locale(name)
      Process.put(@last_set, name)
    end

    :ok
  end

  @doc "Takes back what `put/2` set."
  @spec clear() :: :ok
  def clear do
    if Process.delete(@last_set) == Process.get(Gettext), do: Process.delete(Gettext)
    :ok
  end

  # Three letters are a language alone.
  defp name(locale, true),
    do: if(byte_size(locale) <= 3, do: locale, else: String.replace(locale, "-", "_"))

  defp name(locale, backend) do
    known = Gettext.known_locales(backend)

    if locale in known,
      do: locale,
      else: Languages.choose([locale], Languages.offers(known)) || name(locale, true)
  end
end
