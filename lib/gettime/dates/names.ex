defmodule Gettime.Dates.Names do
  @moduledoc false
  # Names of weekdays and months, by way of the formatter and the parser.

  alias Gettime.Boundary.{Call, Native, Options}
  alias Gettime.{Error, Format}

  @naming Options.accept([:locale, :width])
  @parsing Options.accept([:locale])

  @spec day_name(term, term) :: String.t()
  # 2024 opens on a Monday.
  def day_name(number, opts) when number in 1..7,
    do: name(:day, Date.new!(2024, 1, number), {"%A", "%a"}, opts)

  def day_name(other, _opts), do: Options.invalid!(:weekday, other, "from 1 to 7")

  @spec month_name(term, term) :: String.t()
  def month_name(number, opts) when number in 1..12,
    do: name(:month, Date.new!(2024, number, 1), {"%B", "%b"}, opts)

  def month_name(other, _opts), do: Options.invalid!(:month, other, "from 1 to 12")

  @spec day_to_num(term, term) :: 1..7
  def day_to_num(name, opts), do: fields(name, {"%A", "%a"}, opts).day_of_week

  @spec month_to_num(term, term) :: 1..12
  def month_to_num(name, opts), do: fields(name, {"%B", "%b"}, opts).month

  defp name(kind, date, {long, short}, opts) do
    opts
    |> Options.check!(@naming)
    |> Keyword.pop(:width, :long)
    |> case do
      {:long, options} ->
        Format.format(date, long, options)

      {:short, options} ->
        Format.format(date, short, options)

      {:narrow, options} ->
        Call.run(options, &Native.narrow_name(kind, Map.fetch!(date, kind), &1))
    end
    |> Error.argument!()
  end

  defp fields(name, formats, opts) when is_atom(name),
    do: fields(Atom.to_string(name), formats, opts)

  defp fields(name, {long, short}, opts) do
    options = Options.check!(opts, @parsing)

    result =
      with {:error, _} <- Format.strptime(name, long, options),
           do: Format.strptime(name, short, options)

    Error.argument!(result)
  end
end
