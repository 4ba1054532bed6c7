defmodule Gettime.FormatParseTest do
  use Gettime.Case, async: true

  alias Gettime.Format

  defp assert_parsed(expected, pairs) do
    for {text, format} <- pairs do
      read = Format.parse!(text, format, as: :naive)
      assert {text, NaiveDateTime.compare(read, expected)} == {text, :eq}
    end
  end

  test "strptime parses what C's and Ruby's do" do
    assert_parsed(~N[2021-05-06 09:02:31.177], [
      {"2021-05-06 09:02:31.177", "%F %T.%N"},
      {"2021-05-06 09:02:31.177000000", "%F %T.%L"},
      {"2021- 5- 6  9: 2:31.177", "%Y-%m-%d %H:%M:%S.%3N"},
      {"Thursday May 6 2021 090231177", "%a %B %d %Y %H%M%S%L"},
      {"1620291751177", "%s%3f"},
      {"1620291751177", "%s%L"},
      {"1620291751177000000", "%s%N"}
    ])

    assert Format.parse("002024-01-15", "%12x") == {:ok, ~D[2024-01-15]}
  end

  test "a field leaves the digits of what follows it" do
    assert_parsed(~N[2021-05-06 09:02:31.177], [
      {"2021-05-06 09:02:31.177000Z", "%F %T.%L000Z"},
      {"2021-05-06 09:02:31.177000000Z", "%F %T.%f000Z"},
      {"2021-05-06 09:02:31.1774", "%F %T.%L%u"},
      {"2021 09:02:31.177126", "%Y %T.%3f%j"},
      {"2021 09:02:31.177000126", "%Y %T.%3f%j"},
      {"1620291751177000", "%s%_6f"},
      {"05-06 09:02:31.17700021", "%m-%d %T.%9f%y"},
      {"2021-05-06 31.1770009:02", "%F %S.%L%07R"},
      {"2021-05 09:02:31.1776th", "%Y-%m %T.%L%o"},
      {"1620291751   177", "%s%_6L"},
      {" 210506 09:02:31.177", "%y%m%d %T.%L"},
      {"2021-05-06 090231 177", "%F %H%M%S %L"},
      {"2021-05-06  090231.177", "%F%H%M%S.%L"}
    ])
  end

  test "Unix seconds do not lend their digits to a short fraction" do
    for precision <- 0..3, format <- ["%s%f", "%s%6f", "%s%9f"] do
      value = %{~U[2021-05-06 09:02:31Z] | microsecond: {0, precision}}
      text = Format.format!(value, format)
      assert {^text, ^format, {:error, _}} = {text, format, Format.parse(text, format)}
    end

    assert {:error, _} = Format.parse("1620291751177123", "%s%9f")
    assert Format.parse("1500000", "%s%f") == {:ok, ~U[1970-01-01 00:00:01.500000Z]}
  end

  test "fields of a format that contradict each other" do
    refute_parsed(["02-29 001", "03-01 059"], &Format.parse(&1, "%m-%d %j"))
    assert {:ok, _} = Format.parse("03-01 060", "%m-%d %j")
    refute_parsed(["2023 2024-06"], &Format.parse(&1, "%Y %G-%m"))
    format = "{ISOdate} {Zname} {Zabbr}"

    refute_parsed(
      ["2024-01-15 Europe/Paris Asia/Tokyo"],
      &Format.parse(&1, format, syntax: :timex)
    )
  end

  test "an unpadded offset with a leading zero is hours" do
    assert Format.parse("2024-01-15 10:00 +05", "%F %R %-z") == {:ok, ~U[2024-01-15 05:00:00Z]}
  end
end
