Code.require_file("browser_helper.exs", __DIR__)

defmodule Gettime.DashboardTest do
  use Gettime.Case

  import Gettime.Browser

  @moduletag :browser
  @moduletag :capture_log
  @moduletag timeout: 120_000

  setup_all do: start(Events)
  setup do: empty_table()

  test "a typed period and a preset each get a comparison and a step that fits", test do
    for at <- [~N[2024-03-01 04:59:59], ~N[2024-03-01 05:00:00], ~N[2024-03-10 07:00:00]],
        do: insert(at)

    [month, quarter, preset] =
      browse(test, york(), """
      const look = async () =>
        [...await texts("#comparison, figcaption span"), `${await page.locator("#chart div").count()} bars`]
      await open("/")
      await keys("[name=period]", "march 2024", "Enter")
      const seen = [await look()]
      await keys("[name=period]", "Control+a", "q2 2024")
      seen.push(await look())
      await keys("#presets a:has-text('Last 7 days')", "Enter")
      await page.waitForURL("**/?period=last+7+days")
      await settled()
      return [...seen, [...await look(), ...await values("[name=period]"), ...await texts("#presets [aria-current]")]]
      """)

    assert plain(month) == [
             "2 in this period, against 1 in February 1 – 29, 2024",
             "Events per day, without repeats",
             "31 bars"
           ]

    assert plain(quarter) == [
             "0 in this period, against 3 in January 1 – March 31, 2024",
             "Events per week, without repeats",
             "14 bars"
           ]

    assert [_, _, "7 bars", "last 7 days", "Last 7 days"] = preset
  end

  test "any period in the URL gives a chart or a plain sentence", test do
    assert browse(test, york(), """
           const seen = []
           for (const query of ["[]=a", "[a]=b", "=+", "=0001-01-01/5000-01-01", "=now+to+now", "=%00", "=<b>soon"]) {
             await open("/?period" + query)
             seen.push([await page.locator("#period").count(), await page.innerText("#filter .error")])
           }
           return seen
           """) ==
             List.duplicate([1, ""], 5) ++
               List.duplicate(
                 [0, "That was not understood. Check the spelling, or write it another way."],
                 2
               )
  end

  test "the import names bad rows, asks for the order, and then stores every row", test do
    [bad, asked, preview, done] =
      browse(test, york(), """
      const look = async () =>
        [...await texts("#import :is(legend, .error, #preview)"), `${await page.isEnabled("#import button")}`]
      await open("/?period=2024")
      await keys("textarea", "date", "Enter", "01/02/2024", "Enter", "Enter", "2024-03-10 02:30")
      const seen = [await look()]
      await keys("textarea", "Control+a", "01/02/2024", "Enter", "Enter", "03/07/2024 9:30", "Enter")
      seen.push(await look())
      await keys("[name=order][value=dmy]", "Space")
      seen.push(await look())
      await keys("#import button", "Enter")
      await text("#comparison", "2 in this")
      return [...seen, [await text("#flash", "Imported"), ...await values("textarea"), ...await texts("#comparison b")]]
      """)

    question = "Which comes first in these dates?"

    assert bad == [
             question,
             "Row 1: That was not understood. Check the spelling, or write it another way.",
             "Row 4: That time does not exist on that day, because the clocks go forward.",
             "false"
           ]

    assert asked == [question, "false"]

    assert plain(preview) ==
             [question, "Ready to import: Feb 1, 2024, 12:00 AM – Jul 3, 2024, 9:30 AM", "true"]

    assert done == ["Imported 2 events.", "", "2", "0"]
    assert stored("starts_at::text") == [["2024-02-01 05:00:00"], ["2024-07-03 13:30:00"]]
  end

  @compile {:no_warn_undefined, Events.Column}
  test "a column's own dates settle its order, and a long one is refused" do
    for break <- ["\n", "\r\n", "\r"] do
      column = Events.Column.parse("01/02/2024#{break}25/02/2024#{break}", "mdy", "UTC")

      assert column == %{
               times: [~U[2024-02-01 00:00:00Z], ~U[2024-02-25 00:00:00Z]],
               errors: [],
               ambiguous?: false
             }
    end

    rows = &Events.Column.parse(String.duplicate("2024-01-01\n", &1), nil, "UTC")
    assert length(rows.(1000).times) == 1000
    assert %{times: [], errors: ["Paste at most 1000 rows."]} = rows.(1001)
  end
end
