defprotocol Gettime.Convertible do
  @moduledoc """
  Lets a type of your own stand wherever Gettime takes a timestamp.

      defimpl Gettime.Convertible, for: Google.Protobuf.Timestamp do
        def to_timestamp(%{seconds: seconds, nanos: nanos}),
          do: DateTime.from_unix(seconds * 1_000_000_000 + nanos, :nanosecond)
      end

  Gettime reads the ISO calendar's structs, Erlang datetimes, numbers and strings itself, and does
  not consult the protocol for them. It is implemented for the structs of other calendars.
  """

  @doc """
  Returns the value as a `DateTime`, a `NaiveDateTime`, a `Date` or a Unix number. An error becomes
  `:unsupported_timestamp_format`.
  """
  @spec to_timestamp(t) ::
          {:ok, DateTime.t() | NaiveDateTime.t() | Date.t() | number} | {:error, term}
  def to_timestamp(value)
end

defimpl Gettime.Convertible, for: [Date, NaiveDateTime, DateTime] do
  @spec to_timestamp(@for.t()) :: {:ok, @for.t()} | {:error, term}
  def to_timestamp(value) do
    @for.convert(value, Calendar.ISO)
  rescue
    # A hand-made struct can have anything for its fields and its calendar.
    error -> {:error, error}
  end
end
