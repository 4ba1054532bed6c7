defmodule Mix.Tasks.Gettime.Install.Script do
  @moduledoc false
  # The installer's edit of app.js. It searches a copy in which the comments are blank.

  alias Mix.Tasks.Gettime.Source

  @path "lib/gettime/priv/static/gettime.js"
  # Strings are matched too, since "//" or "/*" in one starts no comment.
  @strings_and_comments ~r{"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|`(?:\\.|[^`\\])*`|\\.|//[^\n]*|/\*.*?\*/}s

  @spec path() :: String.t()
  def path, do: @path

  @spec imported?(String.t()) :: boolean
  def imported?(text),
    do: text =~ "gettime" and code(text) =~ ~r/\bfrom ["'].*gettime(\.js)?["']/

  @doc "The new text, or `nil` if the script is not as Phoenix generates it."
  @spec edit(String.t()) :: String.t() | nil
  def edit(text) do
    code = code(text)

    # Up to the call's next parenthesis, since other calls have params too.
    case Regex.run(~r/\bnew LiveSocket\((?:[^()]*?\bparams: (\{[^{}\n]*\}))?/, code,
           return: :index
         ) do
      nil ->
        with_import(text, code, "reportTimezone", "reportTimezone()\n", [])

      [_socket, {at, size}] ->
        wrap = [{{at, at}, "visitorParams("}, {{at + size, at + size}, ")"}]
        with_import(text, code, "visitorParams", "", wrap)

      [_socket] ->
        nil
    end
  end

  defp with_import(text, code, name, call, edits) do
    line = ~s(import {keepTimesCurrent, reloadFirstPage, #{name}} from "#{@path}"\n)

    with [{at, size}] <- Regex.run(~r/^import [^"';]*["'].*["'];? *\n/m, code, return: :index) do
      new = Source.replace(text, [{{at + size, at + size}, line} | edits])
      String.trim_trailing(new) <> "\n\n#{call}keepTimesCurrent()\nreloadFirstPage()\n"
    end
  end

  # The line ends inside a comment go too, so that no line is added there.
  defp code(text) do
    Regex.replace(@strings_and_comments, text, fn
      <<first, _::binary>> = match when first in ~c"/`" -> String.duplicate(" ", byte_size(match))
      string -> string
    end)
  end
end
