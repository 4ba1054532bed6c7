defmodule Mix.Tasks.Gettime.Timex.Cases do
  @moduledoc false
  # Which of the guide's warnings a call's arguments allow, and which calls are safe to rewrite.

  alias Mix.Tasks.Gettime.Timex.Values

  @typedoc "`named` has the values by the recipe's names, and `patterns` match the result."
  @type call :: %{
          function: String.t(),
          values: [Values.t()],
          named: %{atom => Values.t()},
          patterns: [Macro.t()],
          returns_errors?: boolean
        }

  @bounds for edge <- ~w(beginning end),
              unit <- ~w(day week month quarter year),
              do: "#{edge}_of_#{unit}"

  # The tests hold each of these against Timex.
  @rewritten Enum.map(
               @bounds ++
                 ~w(now today epoch zero shift subtract set before? after? between? equal? diff
                    to_datetime to_date to_naive_datetime to_erl to_unix from_unix format format!
                    parse parse! weekday weekday! day quarter days_in_month is_leap? iso_week
                    iso_triplet days_to_beginning_of_week days_to_end_of_week century day_name
                    day_shortname month_name month_shortname Timezone.convert),
               &"Timex.#{&1}"
             )

  # The recipe already makes up for these, so they only concern a rename by hand.
  @made_up_for ~w(diff clock wall date julian equal days)
  @time_units [:hours, :minutes, :seconds, :milliseconds, :microseconds]
  @fixed_units Enum.flat_map(
                 ~w(week day hour minute second millisecond microsecond),
                 &[{:literal, :"#{&1}"}, {:literal, :"#{&1}s"}]
               )
  @with_time [:naive, :utc, :now, :datetime]
  @fields %{day: 1..31, hour: 0..23, minute: 0..59, second: 0..59}

  @spec rewritten() :: [String.t()]
  def rewritten, do: @rewritten

  @doc "Whether a call with these warnings is safe to rewrite."
  @spec rewrite?([String.t()], call) :: boolean
  def rewrite?(warnings, call) do
    # These change no instant. The last two raise for a `Date`, which is seldom meant.
    notes = if List.first(call.values) == :date, do: [], else: ~w(precision hours midnight)
    call.function in @rewritten and warnings -- notes == []
  end

  @doc "Those of a recipe's warnings that apply, and of those that any call may have."
  @spec warnings([String.t()], call) :: [String.t()]
  def warnings(names, call), do: Enum.filter(names ++ ~w(arguments errors), &applies?(&1, call))

  @doc "Whether the values are seen to be of one type, and in no zone but UTC."
  @spec alike?(call) :: boolean
  def alike?(%{named: named}) do
    types = named |> Map.take([:at, :date, :later]) |> Map.values() |> Enum.uniq()
    types in [[:date], [:naive], [:time]] or types -- [:utc, :now] == []
  end

  defp applies?(name, _call) when name in @made_up_for, do: false
  defp applies?("mixed", call), do: not alike?(call)

  # In hours or less, what Timex returns after a `Date` is simply wrong.
  defp applies?("dropped", %{function: "Timex.diff", values: [first, second | _]} = call) do
    in_days? = is_map_key(call.named, :unit) and call.named.unit not in Enum.drop(@fixed_units, 4)
    drops_time?(first, second) and (in_days? or first == :date)
  end

  defp applies?("dropped", %{function: "Timex.between?", values: [value, first, last | _]}),
    do: drops_time?(value, first) or drops_time?(last, value)

  defp applies?("dropped", %{values: [first, second | _]}), do: drops_time?(first, second)
  defp applies?("months", call), do: call.named[:unit] not in @fixed_units
  defp applies?("units", call), do: call.named[:unit] not in Enum.take(@fixed_units, -2)
  defp applies?("leap", call), do: step?(call, &(&1 == :years))

  defp applies?("step", call),
    do: step?(call, &(&1 not in [:years, :months, :weeks, :days | @time_units]))

  defp applies?("hours", call),
    do: first(call) in [:date, :unknown] and step?(call, &(&1 in @time_units))

  defp applies?("precision", call),
    do: first(call) not in [:now, :date] and step?(call, &(&1 in @time_units))

  defp applies?("zoned", call),
    do: first(call) not in [:date, :naive, :utc, :now, :erlang_datetime]

  defp applies?("types", call), do: first(call) not in @with_time
  defp applies?("integers", call), do: first(call) not in [:date | @with_time]

  defp applies?("fractions", call),
    do: not match?({:literal, n} when is_integer(n), call.named[:count])

  defp applies?("plural", call),
    do:
      call.named[:precision] not in for(
        unit <- ~w(second millisecond microsecond nanosecond)a,
        do: {:literal, unit}
      )

  defp applies?("cycled", %{named: %{ends: {:keywords, ends}}}),
    do: Keyword.has_key?(ends, :cycled)

  defp applies?("microsecond", %{named: %{fields: {:keywords, fields}}}),
    do: Keyword.has_key?(fields, :microsecond)

  defp applies?("set", %{named: %{fields: {:keywords, fields}}} = call) do
    not Enum.all?(fields, fn
      {field, {:literal, n}} ->
        n in Map.get(@fields, field, []) and (field == :day or first(call) in @with_time)

      _ ->
        false
    end)
  end

  # Other code has no use for an `AmbiguousDateTime`.
  defp applies?("ambiguous", call) do
    local? =
      if zone = call.named[:zone] || call.named[:known_zone],
        do:
          zone not in [{:literal, "UTC"}, {:literal, "Etc/UTC"}] and
            first(call) not in [:utc, :now, :datetime],
        else: first(call) in [:datetime, :unknown] and step?(call, &(&1 not in @time_units))

    local? and pattern?(call, &(match?({:%, _, _}, &1) or match?({:error, _}, &1)))
  end

  # Bad text is to be expected, so a caller may know the reason unless it is discarded here.
  defp applies?("errors", %{function: "Timex.parse"} = call) do
    discarded? =
      Enum.any?(List.flatten(call.patterns), &ignored?(with({:error, reason} <- &1, do: reason)))

    not discarded? or reason_used?(call)
  end

  defp applies?("errors", %{returns_errors?: true} = call),
    do: reason_used?(call)

  defp applies?("errors", call),
    do:
      pattern?(
        call,
        &(match?({:error, _}, &1) or match?({:%, _, [{:__aliases__, _, [_]}, _]}, &1))
      )

  defp applies?("arguments", %{named: named}) do
    Enum.any?(named, fn
      {:zone, {:literal, zone}} ->
        not (is_binary(zone) and Gettime.valid_timezone?(zone))

      {:zone, value} ->
        value != :unknown

      {:first_day, {:literal, day}} ->
        is_binary(day)

      {name, :erlang_datetime} when name in [:naive, :local] ->
        false

      {name, value} ->
        name in [:at, :later, :date, :naive, :local] and
          (value in [:other, :erlang_datetime] or match?({:literal, _}, value))
    end)
  end

  defp applies?("strftime", %{named: %{format: {:literal, "" <> format}}}),
    do: String.replace(format, ~r/%(-?[dmHIMSj]|[YyBbAaeklpPFTRDuzs%]|:z)/, "") =~ "%"

  defp applies?("midnight", %{named: %{format: {:literal, "" <> format}}} = call),
    do: first(call) in [:date, :unknown] and format =~ ~r/%[-_0:]*[HIMSklpPTRrzZsfL]/

  defp applies?("midnight", call), do: first(call) in [:date, :unknown]

  defp applies?("offset", call),
    do: format?(call, &(&1 =~ ~r/\{(Z|ISO:|RFC|UNIX|ASN1|s-epoch)|%:*[zZs]/))

  defp applies?("century", call), do: format?(call, &(&1 =~ ~r/\{[0_]?YY\}|%[-_0]?[yD]/))

  # Any format but that of a whole date and perhaps a time, unless a closer warning applies.
  defp applies?("parse", call) do
    format?(call, fn format ->
      fields = ~r/\{[^}]*\}|%./ |> Regex.scan(format) |> Enum.concat() |> Enum.join()
      tokens = ~r/^(\{ISOdate\}|(\{(0?D|0?M|Mshort|Mfull|YYYY)\}){3})(\{h24\}\{m\}(\{s\})?)?$/
      directives = ~r/^(%F|(%[YmbBde]){3})(%T|%H%M(%S)?)?$/
      not (fields =~ tokens or fields =~ directives or applies?("offset", call))
    end)
  end

  defp applies?(_name, _call), do: true

  defp drops_time?(first, second), do: first in [:date, :unknown] and second != :date

  defp first(call), do: List.first(call.values)

  # A step that cannot be seen may have any unit.
  defp step?(%{named: %{step: {:keywords, step}}}, unit?),
    do: Enum.any?(Keyword.keys(step), unit?)

  defp step?(_call, _unit?), do: true

  # A format that cannot be seen may be any.
  defp format?(%{values: [_text, {:literal, "" <> format} | _]}, fun), do: fun.(format)
  defp format?(_call, _fun), do: true

  defp pattern?(call, fun), do: Enum.any?(Macro.prewalker(call.patterns), fun)

  defp reason_used?(call),
    do: pattern?(call, &(match?({:error, _}, &1) and not ignored?(elem(&1, 1))))

  defp ignored?({name, _, nil}), do: String.starts_with?("#{name}", "_")
  defp ignored?(_pattern), do: false
end
