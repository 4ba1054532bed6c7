Code.require_file("browser_helper.exs", __DIR__)

defmodule Gettime.TypingTest do
  use Gettime.Case

  # Real key presses in `<.local_field>`, with the server's reply between them.

  import Gettime.Browser

  @moduletag :browser
  @moduletag :capture_log
  @moduletag timeout: 120_000
  @compile {:no_warn_undefined, Events.Repo}

  @save ~s[await page.click("#event button"); await page.waitForSelector("#saved")]
  @berlin pick_berlin()

  setup_all do: start(Pages)

  # 07/15/2027 09:00 in New York.
  setup do
    empty_table()
    insert(~N[2027-07-15 13:00:45])
    :ok
  end

  defp type(test, column, query \\ "", script) do
    browse(test, york(), """
    const input = "#event_#{column}"
    const look = async () => [await page.inputValue(input), await page.innerText(`${input}_gettime_zone`)]
    await open("/typing#{query}")
    #{script}
    """)
  end

  defp saved(column), do: hd(hd(stored("#{column}::text")))

  for {column, kind} <- [starts_at: "a slot's input", remind_at: "the plain input"] do
    describe kind do
      @describetag column: column

      test "takes two digits for the day, the hour and the minute", %{column: column} = test do
        type(test, column, ~s[await keys(input, "Tab", "21", "Tab", "1145"); #{@save}])
        assert saved(column) == "2027-07-21 15:45:00"
      end

      test "takes a whole new time over the old one", %{column: column} = test do
        type(test, column, ~s[await keys(input, "122420281030P"); #{@save}])
        assert saved(column) == "2028-12-25 03:30:00"
      end

      for query <- ["", "?step=900"] do
        test "keeps a half-typed date through a zone pick at /typing#{query}", test do
          Events.Repo.query!("UPDATE example_events SET #{test.column} = NULL")

          assert type(test, test.column, unquote(query), """
                 await keys(input, "0715")
                 #{@berlin}
                 await keys("#event_title", "AB")
                 await keys(input, "Tab", "Tab", "20270900A")
                 return look()
                 """) == ["2027-07-15T09:00", "Europe/Berlin"]
        end
      end

      test "keeps its text and its zone if the zone changes between two keys", test do
        assert type(test, test.column, """
               await keys(input, "Tab", "2")
               #{@berlin}
               await page.keyboard.press("1")
               await settled()
               const typing = await look()
               await keys("#event_title", "A")
               #{@save}
               return typing
               """) == ["2027-07-21T09:00", "America/New_York"]

        assert saved(test.column) == "2027-07-21 13:00:00"
      end

      test "stays blank once it is cleared", %{column: column} = test do
        assert type(test, column, """
               await keys(input, "Backspace")
               await keys("#event_title", "AB")
               const cleared = await page.inputValue(input)
               await keys(input, "08")
               return [cleared, await page.inputValue(input)]
               """) == ["", "2027-08-15T09:00"]
      end

      test "counts steps from midnight, whatever min is", %{column: column} = test do
        assert type(test, column, "?step=900", """
               const isValid = async time => {
                 await keys(input, "Tab", "Tab", "Tab", time)
                 await page.focus("#event_title")
                 return page.$eval(input, input => input.checkValidity())
               }
               const seen = [await isValid("1007"), await isValid("1000")]
               #{@save}
               return seen
               """) == [false, true]

        assert saved(column) == "2027-07-15 14:00:00"
      end

      test "offers the first and the second of a repeated time", %{column: column} = test do
        assert type(test, column, """
               await keys(input, "110720270130A")
               const offered = await texts(".gettime-offsets label")
               await keys(".gettime-offsets input >> nth=0", "ArrowDown")
               #{@save}
               return offered
               """) == ["first (UTC-04:00)", "second (UTC-05:00)"]

        assert saved(column) == "2027-11-07 06:30:00"
      end
    end
  end

  test "a stored time between two steps does not block the form", test do
    Events.Repo.query!("UPDATE example_events SET starts_at = '2027-07-15 13:08:45'")
    type(test, :starts_at, "?step=900", ~s[await keys("#event_title", "A"); #{@save}])
    assert saved(:starts_at) == "2027-07-15 13:08:45"
  end

  test "choosing the record's zone and clearing it again changes nothing", test do
    assert type(test, :starts_at, """
           await keys("#event_timezone", "ArrowDown")
           const chosen = await look()
           await keys("#event_timezone", "ArrowUp")
           const cleared = await look()
           #{@save}
           return [chosen, cleared]
           """) == [["2027-07-15T09:00", "Asia/Tokyo"], ["2027-07-15T09:00", "America/New_York"]]

    assert stored("starts_at::text, timezone") == [["2027-07-15 13:00:45", nil]]
  end

  test "an input with its own phx-change is saved in its zone", test do
    assert type(test, :starts_at, "?change=autosave", """
           await keys(input, "Tab", "Tab", "Tab", "10")
           await keys("#event_title", "A")
           return look()
           """) == ["2027-07-15T10:00", "America/New_York"]

    assert saved(:starts_at) == "2027-07-15 14:00:00"
  end
end
