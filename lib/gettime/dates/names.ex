defmodule Gettime.Dates.Names do
  @moduledoc false
  # Names of weekdays and months, by way of the printer and the reader.

  alias Gettime.Boundary.Options
  alias Gettime.{Error, Format}

  @spec day_name(term, term) :: String.t()
  # 2024 opens on a Monday.
  def day_name(number, opts) when number in 1..7,
    do: name(Date.new!(2024, 1, number), {"%A", "%a"}, opts)

  def day_name(other, _opts), do: Options.invalid!(:weekday, other, "from 1 to 7")

  @spec month_name(term, term) :: String.t()
  def month_name(number, opts) when number in 1..12,
    do: name(Date.new!(2024, number, 1), {"%B", "%b"}, opts)

  def month_name(other, _opts), do: Options.invalid!(:month, other, "from 1 to 12")

  @spec day_to_num(term, term) :: 1..7
  def day_to_num(name, opts), do: fields(name, {"%A", "%a"}, opts).day_of_week

  @spec month_to_num(term, term) :: 1..12
  def month_to_num(name, opts), do: fields(name, {"%B", "%b"}, opts).month

  defp name(date, {long, short}, opts) do
    {width, options} = opts |> Options.check!([:locale, :width]) |> Keyword.pop(:width, :long)
    date |> Format.format(if(width == :long, do: long, else: short), options) |> Error.argument!()
  end

  defp fields(name, formats, opts) when is_atom(name),
    do: fields(Atom.to_string(name), formats, opts)

  defp fields(name, {long, short}, opts) do
    options = Options.check!(opts, [:locale])

    result =
      with {:error, _} <- Format.strptime(name, long, options),
           do: Format.strptime(name, short, options)

    Error.argument!(result)
  end
end
