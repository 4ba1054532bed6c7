defmodule Gettime.Converter.Failure do
  @moduledoc false
  # Turns a failed conversion into both its `Gettime.Error` and its `t:Gettime.reason/0`.

  alias Gettime.Boundary.{Config, Native, User}
  alias Gettime.{Error, Format}

  @type t :: {:error, Error.t(), term}

  @max_input_bytes 1024

  @spec new(Native.failure(), term, {term, term, keyword}) :: t
  def new({:error, kind, message, position}, timestamp, {zone, output, options}) do
    cond do
      !options[:db_timezone] and !options[:typed_in] and not is_binary(db_timezone(options)) ->
        config(:invalid_db_timezone_config, :default_db_timezone)

      zone == :invalid_user_timezone_config ->
        config(zone, :default_user_timezone)

      kind == :invalid_timezone ->
        zones = [options[:db_timezone] || zone, zone | meanings(options)]
        invalid = Enum.find(zones, zone, &(not User.zone?(&1)))
        {:error, Error.new(kind, message), {:invalid_timezone, Error.detach(invalid)}}

      kind in [:invalid_format, :invalid_locale] ->
        message = Format.Source.explain(output, message)

        {:error, Error.new(kind, message, position),
         {:formatting_failed, %ArgumentError{message: message}}}

      kind == :unsupported_value ->
        {:error, Error.new(kind, message), :unsupported_timestamp_format}

      true ->
        error =
          Error.new(kind, "cannot convert #{Error.describe(timestamp)}: #{message}", position)

        {:error, error, reason(kind, timestamp)}
    end
  end

  @doc "Whether a reason is about the call, and not about one of its timestamps."
  @spec general?(Gettime.reason()) :: boolean
  def general?({tag, _}), do: tag in [:invalid_timezone, :formatting_failed]
  def general?(reason), do: reason != :unsupported_timestamp_format

  defp db_timezone(options) do
    if Keyword.has_key?(options, :config_read),
      do: Keyword.get(options, :default_db_timezone, "UTC"),
      else: Config.read(:default_db_timezone)
  end

  defp meanings(options),
    do: for({_name, zone} when is_binary(zone) <- options[:abbreviations] || [], do: zone)

  defp config(reason, key) do
    message = "config :gettime, #{key}: must be a zone's name, such as \"Europe/Paris\""
    {:error, Error.new(reason, message), reason}
  end

  defp reason(:invalid_unix_time = kind, _), do: {:unix_conversion_failed, kind}
  defp reason(:ambiguous_date, string), do: {:ambiguous_timestamp, excerpt(string)}

  defp reason(kind, string)
       when is_binary(string) and
              kind not in [:gap, :ambiguous, :out_of_range, :time_zone_not_found],
       do: {:unparseable_timestamp, excerpt(string)}

  defp reason(kind, _), do: {:datetime_conversion_failed, kind}

  # A copy, so that the error does not keep a large binary alive.
  defp excerpt(string) do
    string
    |> binary_part(0, min(byte_size(string), @max_input_bytes))
    |> String.trim()
    |> :binary.copy()
  end
end
