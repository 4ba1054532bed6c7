defmodule Gettime.FormatTest do
  use Gettime.Case, async: true

  alias Gettime.Format
  alias Gettime.Samples.Moment

  @value Gettime.to_datetime!(~U[2024-01-07 09:05:03.012Z], "America/St_Johns")

  # Older versions pad by bytes, and `%c` by its pieces.
  @pads_by_graphemes Calendar.strftime(~D[2024-01-07], "%11x") == "02024-01-07"

  defp random_format do
    for _ <- 1..Enum.random(1..6), into: "" do
      modifiers =
        Enum.random([
          "",
          "",
          "",
          "-",
          "_",
          "0",
          "#{Enum.random(1..30)}",
          "_12",
          "07",
          "-5",
          "4_",
          "_0"
        ])

      letters = if @pads_by_graphemes or modifiers == "", do: ~c"cxX", else: []

      Enum.random(["", " ", ":", "é", "at"]) <>
        "%" <> modifiers <> <<Enum.random(letters ++ ~c"aAbBdfHIjmMpPqSuyYzZ%")>>
    end
  end

  describe "printing" do
    test "gives the bytes of Calendar.strftime on random values and formats" do
      for _ <- 1..5000 do
        {zone, format} = {random_zone(), random_format()}

        utc = %{
          random_utc()
          | year: Enum.random([1, 999, 1900, 1970, 2024, 9998]),
            day: Enum.random(1..28)
        }

        local = Gettime.to_datetime!(utc, zone)
        assert Gettime.convert(utc, zone, format) == {:ok, Calendar.strftime(local, format)}

        for value <- [
              local,
              DateTime.to_naive(local),
              DateTime.to_date(local),
              DateTime.to_time(local)
            ] do
          case Format.format(value, format) do
            {:ok, text} -> assert text == Calendar.strftime(value, format)
            {:error, _} -> assert catch_error(Calendar.strftime(value, format))
          end
        end
      end
    end

    test "takes Calendar.strftime's options, partial functions included" do
      opts = [
        month_names: fn 1 -> "Jänner" end,
        abbreviated_month_names: &"M#{&1}",
        day_of_week_names: fn 7 -> "søndag" end,
        abbreviated_day_of_week_names: &"D#{&1}",
        am_pm_names: fn :am -> "Vörm." end,
        preferred_date: "%-d. %B",
        preferred_time: "%Hh%M",
        preferred_datetime: "%x, %X"
      ]

      format = "%B %b %A %a %p %P %x %X %c"
      assert Format.format!(@value, format, opts) == Calendar.strftime(@value, format, opts)
      assert Format.format!(@value, "%10B|%_11x", opts) == "    Jänner|  7. Jänner"

      if @pads_by_graphemes,
        do: assert(Calendar.strftime(@value, "%10B|%_11x", opts) == "    Jänner|  7. Jänner")
    end

    test "a width counts graphemes, and a negative year's sign stands outside it" do
      assert Format.format!(~D[2024-02-15], "%5B", locale: "hi") == " फ़रवरी"
      assert Format.format!(~D[-0001-01-15], "%y %Y %_3y") == "-01 -0001 -  1"
    end

    test "a plain map needs only the fields that are printed" do
      zoned = %{hour: 9, minute: 5, utc_offset: 3600, std_offset: 0, zone_abbr: "CET"}
      assert Format.format(zoned, "%R %z %Z") == {:ok, Calendar.strftime(zoned, "%H:%M %z %Z")}
      assert Format.format(%{month: 2}, "%B", month_names: &"M#{&1}") == {:ok, "M2"}

      for format <- ["%Y", "%d", "%a", "%S", "%j"],
          do: assert(failure(Format.format(%{month: 2}, format)) == {:invalid_format, nil})
    end

    test "%N is the fraction in nine digits, or in as many as its width" do
      assert Format.format!(@value, "%N %3N %2N") == "012000000 012 01"
    end

    test "the GNU and Timex directives" do
      assert Format.format!(@value, "%e|%k|%l|%s|%F|%T|%R|%r|%D|%C") ==
               " 7| 5| 5|1704618303|2024-01-07|05:35:03|05:35|05:35:03 AM|01/07/24|20"

      assert Format.format!(@value, "%G %g %V %U %W %w %L %:z %::z") ==
               "2024 24 01 01 01 0 012 -03:30 -03:30:00"

      assert Format.format!(@value, "%v %h%n%t%^a %^10B %:Z %S%.f") ==
               " 7-Jan-2024 Jan\n\tSUN    JANUARY America/St_Johns 03.012"

      assert Format.format!(~D[-0001-11-30], "%Y %_Y %-Y") == "-0001 -   1 -1"
    end

    test "named formats keep English names and convert to UTC where they say Z" do
      assert Format.format!(@value, "{RFC1123} {Mfull}", syntax: :timex, locale: "de") ==
               "Sun, 07 Jan 2024 05:35:03 -0330 Januar"

      assert Format.format!(@value, "{ISO:Extended:Z} {h24} {{}}", syntax: :timex) ==
               "2024-01-07T09:05:03.012Z 05 {}"
    end

    test "bad formats and limits" do
      for {format, position} <- [
            {"%Y %Q", 3},
            {"%", 0},
            {"%256Y", 0},
            {"%99999999999Y", 0},
            {String.duplicate("a", 4097), nil}
          ],
          do: assert(failure(Format.compile(format)) == {:invalid_format, position})

      assert byte_size(Format.format!(@value, "%255Y")) == 255

      assert {:error, _} =
               Format.format(@value, "%x", preferred_date: "%c", preferred_datetime: "%x")

      assert {:error, _} =
               Format.format(@value, String.duplicate("%x", 2000),
                 preferred_date: String.duplicate("%255Y", 800)
               )

      assert failure(Format.compile("{YYYY} {Y}", syntax: :timex)) == {:invalid_format, 7}
    end
  end

  describe "reading" do
    test "what is printed reads back, in both syntaxes" do
      formats = [
        strftime: "%Y-%m-%dT%H:%M:%S.%f%::z",
        strftime: "%A, %e %B %Y %l:%M:%S%.f %p %::z",
        strftime: "%_Y%_m%_d%_H%_M%_S%.f %::z",
        strftime: "%G-W%V-%u %T%.f %::z %:Z",
        strftime: "%C%y %j %r%.f %Z %::z",
        strftime: "%Y %U %w %-H.%-M.%-S %f %::z",
        strftime: "%^a %^b %-d %6Y %X%.f %::z",
        timex: "{WDfull} {D} {Mshort} {YYYY} {h12}:{m}:{s}{ss}{am} {Z::}",
        timex: "{ISOweek-day} {ISOtime} {Z::} {Zname}",
        timex: "{ISOord}T{_h24}:{m}:{s}{ss}{Z::}"
      ]

      for _ <- 1..300, {syntax, format} <- formats do
        local = Gettime.to_datetime!(random_utc(), random_zone())
        opts = [syntax: syntax, locale: Enum.random([nil, "en", "pl", "ru", "fr", "ja", "tr"])]
        text = Format.format!(local, format, opts)
        read = Format.parse!(text, format, opts)
        assert DateTime.compare(read, local) == :eq, text
      end
    end

    test "named formats read back" do
      names =
        ~w(ISO:Extended ISO:Extended:Z ISO:Basic ISO:Basic:Z RFC3339 RFC3339z RFC1123 RFC1123z RFC822 RFC822z ASN1:UTCtime ASN1:GeneralizedTime:Z ASN1:GeneralizedTime:TZ)

      for _ <- 1..100, name <- names do
        local = Gettime.to_datetime!(Enum.random(200_000_000..3_000_000_000), random_zone())
        format = Format.compile!("{#{name}}", syntax: :timex)
        assert Format.parse(Format.format!(local, format), format) == Gettime.to_utc(local)
      end
    end

    test "case, spacing and quoting change nothing" do
      for text <- [
            "JAN 15, 2024 02:30 pm",
            "Jan  15,\u00A02024 2:30\u202FPM",
            "\uFEFF \"Jan 15, 2024 02:30 PM\"\r\n"
          ],
          do: assert(Format.parse(text, "%b %d, %Y %I:%M %p") == {:ok, ~N[2024-01-15 14:30:00]})
    end

    test "as: :best follows the format's fields" do
      assert Format.parse!("2024-03", "%Y-%m") == ~D[2024-03-01]
      assert Format.parse!("10:30", "%R") == ~T[10:30:00]
      assert Format.parse!("-1.5", "%s.%f") == ~U[1969-12-31 23:59:58.5Z]

      assert iso(Format.parse("2024-07-01 10", "%F %H", as: :datetime, timezone: "Europe/Paris")) ==
               "2024-07-01T10:00:00+02:00"
    end

    test "Datix's options" do
      assert Format.parse!("21", "%y", pivot_year: 20).year == 1921
      assert Format.parse!("69", "%y").year == 1969

      names = [
        abbreviated_day_of_week_names: ~w(Mo Di Mi Do Fr Sa So),
        am_pm_names: [am: "vm", pm: "nm"]
      ]

      assert Format.strptime("Di 1 nm", "%a %-I %p", names) ==
               {:ok, %{day_of_week: 2, hour_12: 1, am_pm: :pm}}

      assert Format.parse!("15.1.2024", "%x", preferred_date: "%d.%m.%Y", calendar: Calendar.ISO) ==
               ~D[2024-01-15]

      assert Format.strptime!("CEST+0200", "%Z%z") == %{zone_abbr: "CEST", zone_offset: 7200}
    end

    test "contradictions and bad fields are errors with their byte" do
      for {text, format, error} <- [
            {"02 03", "%d %d", {:conflict, 3}},
            {"2024-06-01 001", "%F %j", {:conflict, 11}},
            {"2024-06-01 W01", "%F W%V", {:conflict, 12}},
            {"13 AM", "%H %p", {:conflict, 3}},
            {"0 1971", "%s %Y", {:conflict, 2}},
            {"EST+0100", "%Z%z", {:conflict, 0}},
            {"2023-02-29", "%F", {:invalid_date, 8}},
            {"25:00", "%R", {:invalid_time, 0}},
            {"10:30", "%I:%M", {:invalid_time, 0}},
            {"10:30 XYZ", "%R %Z", {:unexpected_input, 6}},
            {"2024-01-15 junk", "%F", {:unexpected_input, 10}}
          ] do
        assert failure(Format.parse(text, format)) == error
      end
    end
  end

  test "a compiled format is a plain term" do
    format = Format.compile!("%B", month_names: &"month #{&1}")
    assert format |> Macro.escape() |> Code.eval_quoted() |> elem(0) == format
    assert Gettime.convert(0, "UTC", format) == {:ok, "month 1"}

    assert Gettime.convert(0, "UTC", Format.compile!("%B"), syntax: :timex, locale: "de") ==
             {:ok, "Januar"}
  end

  test "a syntax of one's own" do
    assert Gettime.convert(0, "UTC", "D MMM YYYY 100%", syntax: Moment) ==
             {:ok, "1 Jan 1970 100%"}

    assert Format.parse("5 Mar 2024", Format.compile!("D MMM YYYY", syntax: Moment)) ==
             {:ok, ~D[2024-03-05]}

    assert {:error, %{message: "no such token"}} = Format.compile("?", syntax: Moment)

    assert {:error, {:formatting_failed, %{message: "no such token"}}} =
             Gettime.convert(0, "UTC", "?", syntax: Moment)
  end
end
