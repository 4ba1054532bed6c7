defmodule Mix.Tasks.GettimeTest do
  use Gettime.Case

  import ExUnit.CaptureIO

  @moduletag :tmp_dir
  @lines ["2024-01-15 14:30:00", "01/02/2024 09:00", "25/02/2024 09:00", "2024年3月1日"]
  @texts "2024-01-15 14:30\n2024-02-01 09:00\n2024-02-25 09:00\n2024-03-01 00:00\n"

  defp run(args), do: capture_io(fn -> Mix.Tasks.Gettime.run(args) end)

  # A VM of its own, since the encoding of real standard input is what is under test.
  defp pipe(bytes, args, folder, source \\ "-") do
    [input, errors] = for name <- ["input", "errors"], do: Path.join(folder, name)
    File.write!(input, bytes)

    script =
      ~s[elixir -pa "$EBIN" -e 'Mix.start(); Mix.Tasks.Gettime.run(System.argv())' -- #{source} UTC "$@" <"$IN" 2>"$ERR"]

    env = [{"EBIN", Application.app_dir(:gettime, "ebin")}, {"IN", input}, {"ERR", errors}]
    {output, status} = System.cmd("sh", ["-c", script, "sh" | args], env: env)
    {output, File.read!(errors), status}
  end

  test "one timestamp" do
    assert run(["2024-01-15 14:30:00", "America/New_York"]) == "2024-01-15 09:30:00 EST\n"
    assert run(["-0386380800", "-05:00", "%F %R"]) == "1957-10-03 19:00\n"

    assert run(["--relative", "-1d/d", "UTC", "%A", "--now", "2024-05-15", "--locale=de"]) ==
             "Dienstag\n"
  end

  test "bad arguments" do
    for {args, words} <- [
          {[], "usage"},
          {["x"], "cannot convert"},
          {["0", "--what"], "--what"},
          {["0", "--date-order", "myd"], "not one of"}
        ],
        do: assert_raise(Mix.Error, ~r/#{words}/, fn -> run(args) end)
  end

  test "a list as people save it", %{tmp_dir: folder} do
    windows = Enum.map_join(@lines, &~s("#{&1}"\r\n\r\n))
    utf16 = &:unicode.characters_to_binary(&1, :utf8, {:utf16, &2})

    for bytes <- [
          Enum.join(@lines, "\n"),
          "\uFEFF" <> windows,
          utf16.("\uFEFF" <> windows, :little),
          utf16.("\uFEFF" <> Enum.map_join(@lines, &(&1 <> "\r")), :big)
        ],
        do: assert(pipe(bytes, ["%F %R"], folder, ~s("$IN")) == {@texts, "", 0})

    assert pipe("\uFEFF" <> windows, ["%F %R"], folder) == {@texts, "", 0}
  end

  test "a title and a header are skipped with a notice, and a bad first timestamp is not", %{
    tmp_dir: folder
  } do
    assert {"2024\n", notices, 0} =
             pipe("Export of May 2024\n\ncreated_at\n2024-03-01\n", ["%Y"], folder)

    assert notices =~ ~r/\Aline 1: skipped.*\nline 3: skipped.*created_at"\n\z/

    for first <- ["2024-02-30", "Mar 1 2024 at tea time"],
        do:
          assert(
            {"2024\n", "line 1: cannot" <> _, 1} = pipe("#{first}\n2024-03-01\n", ["%Y"], folder)
          )
  end

  test "several columns and empty input are named", %{tmp_dir: folder} do
    assert {"", errors, 1} = pipe("paid;2024-03-01;12\n", [], folder)
    assert errors =~ "several columns"
    assert pipe("\n", [], folder) == {"", "the input is empty\n", 0}
  end

  test "bad lines are reported by number", %{tmp_dir: folder} do
    assert {"März\nMai\n", errors, 1} =
             pipe(
               "1. März 2024\n\nnope\n\xE4\n2024年5月1日\n",
               ["%B", "--locale", "de"],
               folder,
               ~s("$IN")
             )

    assert errors =~ ~r/\Aline 3: .*"nope".*\nline 4: .*UTF-8.*\n\z/
  end

  test "an order that the input does not settle is not guessed", %{tmp_dir: folder} do
    assert {"2024-03-03\n", errors, 1} = pipe("01/02/2024\n03/03/2024\n", ["%F"], folder)
    assert errors =~ ~r/ambiguous.*--date-order.*\nline 1: /
    assert pipe("01/02/2024\n", ["%F", "--date-order", "dmy"], folder) == {"2024-02-01\n", "", 0}
  end

  test "each layout has its own order", %{tmp_dir: folder} do
    assert pipe("01/03/2024\n02/25/2024\n01.03.2024\n25.03.2024\n", ["%F"], folder) ==
             {"2024-01-03\n2024-02-25\n2024-03-01\n2024-03-25\n", "", 0}
  end

  test "a bad byte on standard input spoils its own line alone", %{tmp_dir: folder} do
    assert {"2024-03-15\n2024-03-16\n", "line 2: " <> _, 1} =
             pipe("15 März 2024\nx\xE9y\n16 März 2024\n", ["%F", "--locale", "de"], folder)
  end
end
