defmodule Gettime.Boundary.CustomFormats do
  @moduledoc false
  # The entries of `:custom_input_formats`. The agent holds no state: it only makes changes take
  # turns, since the config has no atomic update.

  use Agent

  alias Gettime.Boundary.{Call, Config, Native, Structs, Warning}
  alias Gettime.Error

  @built_in %{parse_dot_format: :ymd, parse_dmy_format: :dmy}
  @max_input_bytes 1024

  @spec start_link(term) :: Agent.on_start()
  def start_link(_), do: Agent.start_link(fn -> nil end, name: __MODULE__)

  @spec add({term, term}) :: :ok | {:error, Error.t()}
  def add(entry) do
    with {:ok, _} <- check(entry) do
      in_turn(fn ->
        entries = proper(Config.read(:custom_input_formats))
        Application.put_env(:gettime, :custom_input_formats, [Error.detach(entry) | entries])
      end)
    end
  end

  @doc "Adds the entries to the options, unless those say what they are."
  @spec pin(keyword) :: keyword
  def pin(options), do: [{:custom_input_formats, entries(options)} | options]

  @doc "The timestamp that the first matching entry returns, or else the string."
  @spec parse(binary, keyword) :: binary | Date.t() | NaiveDateTime.t() | DateTime.t()
  def parse(string, options), do: parse(string, entries(options), options)

  defp entries([]), do: Config.read(:custom_input_formats)
  defp entries([{:custom_input_formats, entries} | _]), do: entries
  defp entries([{:config_read, _} | _]), do: []
  defp entries([_ | rest]), do: entries(rest)

  defp parse(string, entries, options)
       when entries != [] and byte_size(string) <= @max_input_bytes do
    trimmed = String.trim(string)
    # The syntax that a call names is that of its output.
    options = List.keydelete(options, :syntax, 0)

    case Enum.find_value(proper(entries), &try_entry(&1, trimmed, options)) do
      %module{} = value when module != Time -> value
      _ -> string
    end
  end

  defp parse(string, _entries, _options), do: string

  @doc "Parses six numeric captures, the date's three in the given order."
  @spec from_captures(String.t(), Regex.t(), :ymd | :dmy) ::
          {:ok, NaiveDateTime.t()} | {:error, atom}
  def from_captures(string, %Regex{} = regex, order) when byte_size(string) <= @max_input_bytes do
    captures = Regex.run(regex, string, capture: :all_but_first) || []

    case {Enum.map(captures, &Integer.parse/1), order} do
      {[{y, ""}, {m, ""}, {d, ""} | time], :ymd} -> naive({y, m, d}, time)
      {[{d, ""}, {m, ""}, {y, ""} | time], :dmy} -> naive({y, m, d}, time)
      _ -> {:error, :invalid_format}
    end
  rescue
    # A Unicode regex raises on bytes that are not UTF-8.
    ArgumentError -> {:error, :invalid_format}
  end

  def from_captures(_string, _regex, _order), do: {:error, :invalid_format}

  defp naive(date, [{h, ""}, {m, ""}, {s, ""}]), do: NaiveDateTime.from_erl({date, {h, m, s}})
  defp naive(_date, _time), do: {:error, :invalid_format}

  defp check({%Regex{}, fun}) when is_function(fun, 2) or is_map_key(@built_in, fun),
    do: {:ok, nil}

  defp check({%Regex{}, {module, name}}) when is_atom(module) and is_atom(name), do: {:ok, nil}

  defp check({:format, source}) when is_binary(source),
    do: Call.run([], &Native.check_format(source, &1))

  defp check({:regex, source}) when is_binary(source) do
    case Call.run([], &Native.custom_pattern_dirty("", source, &1)) do
      {:error, %Error{reason: :invalid_format}} = error -> error
      _ -> {:ok, nil}
    end
  end

  defp check(entry),
    do: {:error, Error.new(:invalid_format, "not a custom format: #{Error.describe(entry)}")}

  # An entry that is bad or raises has failed like any other, and the next one is tried.
  defp try_entry(entry, string, options) do
    case run(entry, string, options) do
      {:ok, %module{} = value} when module in [Date, Time, NaiveDateTime, DateTime] ->
        value

      {:ok, other} ->
        log_once(entry, "it returned #{Error.describe(other)}, which is no timestamp")

      {:error, %Error{reason: :invalid_format} = error} ->
        log_once(entry, error.message)

      _ ->
        nil
    end
  rescue
    error -> log_once(entry, "it raised: " <> Exception.message(error))
  end

  defp run({:format, source}, string, options),
    do: native(options, &Native.custom_format(string, source, &1))

  defp run({:regex, source}, string, options) do
    native(options, fn options ->
      with :uncompiled <- Native.custom_pattern(string, source, options),
           do: Native.custom_pattern_dirty(string, source, options)
    end)
  end

  defp run(entry, string, _options) do
    with {:ok, _} <- check(entry),
         {regex, parser} = entry,
         {true, regex} <- String.valid?(string) and match(regex, string),
         do: call(parser, string, regex)
  end

  defp native(options, nif) do
    with {:ok, fields} <- options |> Call.reply(nif) |> Call.result(),
         do: {:ok, Structs.build(fields)}
  end

  # From OTP 28, a compiled regex works only on the node that compiled it.
  defp match(regex, string) do
    {Regex.match?(regex, string), regex}
  rescue
    ArgumentError ->
      regex = Regex.compile!(Regex.source(regex), Regex.opts(regex))
      {Regex.match?(regex, string), regex}
  end

  defp call(name, string, regex) when is_atom(name),
    do: from_captures(string, regex, @built_in[name])

  defp call({module, name}, string, regex), do: apply(module, name, [string, regex])
  defp call(fun, string, regex), do: fun.(string, regex)

  defp proper(entries) when length(entries) >= 0, do: entries

  defp proper(other) do
    log_once(other, "the setting must be a list")
    []
  end

  # The config holds few entries, so the marks stay few.
  defp log_once(entry, cause) do
    Warning.once({__MODULE__, :erlang.phash2(entry)}, fn ->
      "Gettime passes over #{Error.describe(entry)} in :custom_input_formats: #{cause}"
    end)

    nil
  end

  # Before the application starts, as in a config script, there is only one caller.
  defp in_turn(fun) do
    if Process.whereis(__MODULE__),
      do: Agent.get(__MODULE__, fn _ -> fun.() end, :infinity),
      else: fun.()
  end
end
