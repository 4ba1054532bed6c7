defmodule Mix.Tasks.Gettime.Source do
  @moduledoc false
  # Locates and edits a project's code for the Mix tasks, through Elixir's parser.
  #
  # The parser says where an expression starts, but not always where it ends. So an expression ends
  # with the shortest text that parses to it, which also confirms the start.

  @typedoc "The first byte, and the one after the last."
  @type span :: {non_neg_integer, non_neg_integer}

  @warnings if Version.match?(System.version(), ">= 1.16.0"), do: :emit_warnings, else: :warnings
  @options [{@warnings, false}, columns: true, token_metadata: true]
  # A longer expression is not located, since each token costs one parse.
  @max_characters 4000

  @doc "A file's text, with Unix line ends."
  @spec read(Path.t()) :: String.t()
  def read(path), do: path |> File.read!() |> String.replace("\r\n", "\n")

  @doc "Whether a text may be written to a path: Elixir has to parse."
  @spec writable?(Path.t(), String.t()) :: boolean
  def writable?(path, text), do: not elixir?(path) or match?({:ok, _}, parse(text))

  @doc "Replaces a file's text, and keeps its line ends."
  @spec write!(Path.t(), String.t()) :: :ok
  def write!(path, text) do
    unless writable?(path, text), do: Mix.raise("#{path} would no longer parse")
    line_end = if File.read!(path) =~ "\r\n", do: "\r\n", else: "\n"
    File.write!(path, String.replace(text, "\n", line_end))
  end

  @spec elixir?(Path.t()) :: boolean
  def elixir?(path), do: Path.extname(path) in [".ex", ".exs"]

  @doc "Formats the new text if the old one was formatted, so that no other line changes."
  @spec format(Path.t(), String.t(), String.t()) :: String.t()
  def format(path, old, new) do
    {formatter, _options} = Mix.Tasks.Format.formatter_for_file(path)

    # Elixir 1.19 needs a second pass for a call with options that the first one breaks into lines.
    if writable?(path, new) and formatter.(old) == old, do: formatter.(formatter.(new)), else: new
  end

  @spec parse(String.t(), keyword) :: {:ok, Macro.t()} | {:error, term}
  def parse(text, opts \\ []) do
    if String.valid?(text),
      do: Code.string_to_quoted(text, opts ++ @options),
      else: {:error, {[line: 1], "it is not UTF-8", ""}}
  end

  @doc "Each expression of a text, outermost first. A text that does not parse has none."
  @spec expressions(String.t()) :: [Macro.t()]
  def expressions(text) do
    case parse(text) do
      {:ok, quoted} -> Enum.to_list(Macro.prewalker(quoted))
      {:error, _} -> []
    end
  end

  @doc "Whether a text parses to some code, whatever its layout."
  @spec same?(String.t(), Macro.t()) :: boolean
  def same?(text, quoted) do
    case parse(text) do
      {:ok, parsed} -> bare(parsed) === bare(quoted)
      {:error, _} -> false
    end
  end

  @doc "The comments of an expression."
  @spec comments(String.t()) :: [String.t()]
  def comments(text) do
    case Code.string_to_quoted_with_comments(text, @options) do
      {:ok, _quoted, comments} -> Enum.map(comments, & &1.text)
      {:error, _} -> []
    end
  end

  @doc "Where a call or a capture is in the text that it was parsed from."
  @spec span(String.t(), Macro.t()) :: span | nil
  def span(text, quoted) do
    {token, meta} = first_token(quoted)
    {from, to} = line(text, meta[:line])
    line = slice(text, {from, to})
    # Elixir's versions count columns differently after escapes and combining characters.
    column = byte_size(String.slice(line, 0, meta[:column] - 1))

    with {at, _size} <-
           Enum.min_by(:binary.matches(line, token), &abs(elem(&1, 0) - column), fn -> nil end),
         do: extent(text, from + at, &same?(&1, quoted))
  end

  @doc "Where a line is, without its line end."
  @spec line(String.t(), pos_integer) :: span
  def line(text, number) do
    {before, rest} = text |> String.split("\n", parts: number + 1) |> Enum.split(number - 1)
    from = min(IO.iodata_length(before) + length(before), byte_size(text))
    {from, from + byte_size(List.first(rest, ""))}
  end

  @doc """
  The text of each argument of a call, with the space and comments before it, and then what stands
  between the last one and the closing parenthesis.
  """
  @spec arguments(String.t(), [Macro.t()]) :: {[String.t()], String.t()} | nil
  def arguments(call, args) do
    rest = String.replace(call, ~r/\A[^( ]*[( ]?/, "")

    Enum.reduce_while(args, {[], rest}, fn arg, {texts, rest} ->
      case extent(rest, 0, &same?("f(#{&1})", {:f, [], [arg]})) do
        {0, size} ->
          {text, rest} = :erlang.split_binary(rest, size)
          {:cont, {texts ++ [text], String.replace(rest, ~r/\A *,/, "")}}

        nil ->
          {:halt, nil}
      end
    end)
    |> then(&with({texts, rest} <- &1, do: {texts, String.replace_suffix(rest, ")", "")}))
  end

  @spec slice(String.t(), span) :: String.t()
  def slice(text, {from, to}), do: binary_part(text, from, to - from)

  @doc "Replaces some spans. One that starts inside an earlier one is left out."
  @spec replace(String.t(), [{span, String.t()}]) :: String.t()
  def replace(text, edits) do
    {parts, done} =
      for {{from, to}, new} <- Enum.sort(edits), reduce: {[], 0} do
        {parts, done} when from < done -> {parts, done}
        {parts, done} -> {[parts, slice(text, {done, from}), new], to}
      end

    IO.iodata_to_binary([parts, slice(text, {done, byte_size(text)})])
  end

  defp first_token({{:., _, [{:__aliases__, meta, [first | _]}, _]}, _, _}),
    do: {Atom.to_string(first), meta}

  defp first_token({name, meta, _args}), do: {Atom.to_string(name), meta}

  defp extent(text, from, whole?) do
    window = text |> slice({from, byte_size(text)}) |> String.slice(0, @max_characters)

    Enum.find_value(Regex.scan(~r/[\w?!]+|\S/u, window, return: :index), fn [{at, size}] ->
      if whole?.(binary_part(window, 0, at + size)), do: {from, from + at + size}
    end)
  end

  # `Timex.now` is not the whole of `Timex.now()`.
  defp bare(quoted),
    do: Macro.prewalk(quoted, &Macro.update_meta(&1, fn it -> Keyword.take(it, [:no_parens]) end))
end
