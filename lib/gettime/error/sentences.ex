defmodule Gettime.Error.Sentences do
  @moduledoc false
  # What each reason means to the person who typed. priv/gettext/errors.pot lists these.

  @sentences [
    {[
       :unexpected_input,
       :invalid_rule,
       :unparseable_timestamp,
       :unsupported_value,
       :unsupported_timestamp_format,
       :parser_failed
     ], "That was not understood. Check the spelling, or write it another way."},
    {[:invalid_date], "That date does not exist."},
    {[:invalid_time], "That is not a time of day."},
    {[:conflict], "Parts of that contradict each other, or are in the wrong order."},
    {[:missing_date], "Add the day, the month and the year."},
    {[:missing_time], "Add a time of day."},
    {[:ambiguous_date, :ambiguous_timestamp],
     "That could mean more than one thing. Write it out, with the name of the month."},
    {[:gap], "That time does not exist on that day, because the clocks go forward."},
    {[:ambiguous], "That time occurs twice on that day, because the clocks go back."},
    {[:out_of_range, :invalid_unix_time], "That is too far in the past or the future."},
    {[:too_long], "That is too long."},
    {[:invalid_timezone], "That is not a known time zone."},
    {[:invalid_locale], "That is not a known language."}
  ]

  # The fault is in the app, and nothing that they type can mend it.
  @other "Something went wrong. Please try again later."

  @spec of(term) :: String.t()
  def of({tag, cause}) when tag in [:datetime_conversion_failed, :unix_conversion_failed],
    do: of(cause)

  def of({:field_conversion_failed, _path, cause}), do: of(cause)
  def of({tag, _detail}), do: of(tag)

  def of(reason),
    do:
      Enum.find_value(@sentences, @other, fn {reasons, sentence} ->
        reason in reasons && sentence
      end)

  @spec all() :: [String.t()]
  def all, do: Enum.map(@sentences, &elem(&1, 1)) ++ [@other]
end
