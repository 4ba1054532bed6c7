defmodule Gettime.CustomFormats do
  @moduledoc false
  # The entries of `:custom_input_formats`. The agent holds no state: it only makes additions take
  # turns, since the config has no atomic update.

  use Agent

  alias Gettime.{Call, Config, Error, Native}

  @built_in [:parse_dot_format, :parse_dmy_format]
  @max_input_bytes 1024

  @spec start_link(term) :: Agent.on_start()
  def start_link(_), do: Agent.start_link(fn -> nil end, name: __MODULE__)

  @spec add({term, term}) :: :ok | {:error, Error.t()}
  def add(entry) do
    with {:ok, _} <- check(entry) do
      put = fn _ ->
        Application.put_env(:gettime, :custom_input_formats, [entry | Config.custom_formats()])
      end

      # Before the application starts, as in a config script, there is only one caller.
      if Process.whereis(__MODULE__), do: Agent.get(__MODULE__, put, :infinity), else: put.(nil)
    end
  end

  @doc "The value that the first matching entry of `options[:custom_formats]` gives."
  @spec read(binary, keyword) :: {:ok, Gettime.value()} | :error
  def read(string, options) do
    case :lists.keyfind(:custom_formats, 1, options) do
      {_, [_ | _] = entries} when byte_size(string) <= @max_input_bytes ->
        string = String.trim(string)
        # The syntax that a call names is that of its output.
        options = List.keydelete(options, :syntax, 0)
        Enum.find_value(entries, :error, &try_entry(&1, string, options))

      _ ->
        :error
    end
  end

  @doc "Reads six numeric captures, the date's three in the given order."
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

  defp check({%Regex{}, fun}) when is_function(fun, 2) or fun in @built_in, do: {:ok, nil}
  defp check({%Regex{}, {module, name}}) when is_atom(module) and is_atom(name), do: {:ok, nil}

  defp check({:format, source}) when is_binary(source),
    do: Call.result(Native.check_format(source, []))

  defp check({:regex, source}) when is_binary(source) do
    case Native.custom_pattern_dirty("", source, []) do
      {:error, :invalid_format, _, _} = error -> Call.result(error)
      _ -> {:ok, nil}
    end
  end

  defp check(entry),
    do: {:error, Error.new(:invalid_format, "not a custom format: #{Error.describe(entry)}")}

  defp try_entry(entry, string, options) do
    case run(entry, string, options) do
      {:ok, %module{}} = ok when module in [Date, Time, NaiveDateTime, DateTime] -> ok
      _ -> nil
    end
  rescue
    # An entry that raises has failed like any other, and the next one is tried.
    _ -> nil
  end

  defp run({%Regex{} = regex, parser}, string, _options),
    do: Regex.match?(regex, string) and call(parser, string, regex)

  defp run({:format, source}, string, options),
    do: Call.value(options, &Native.custom_format(string, source, &1))

  defp run({:regex, source}, string, options) do
    Call.value(options, fn options ->
      with :uncompiled <- Native.custom_pattern(string, source, options),
           do: Native.custom_pattern_dirty(string, source, options)
    end)
  end

  defp run(_other, _string, _options), do: nil

  defp call(name, string, regex) when name in @built_in, do: apply(Gettime, name, [string, regex])
  defp call({module, name}, string, regex), do: apply(module, name, [string, regex])
  defp call(fun, string, regex), do: fun.(string, regex)
end
