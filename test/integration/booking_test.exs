Code.require_file("browser_helper.exs", __DIR__)

defmodule Gettime.BookingTest do
  use Gettime.Case

  import Gettime.Browser

  @moduletag :browser
  @moduletag :capture_log
  @compile {:no_warn_undefined, [Events.Repo, Jason]}

  setup_all do: start(Events)
  setup do: empty_table()

  # New York's clocks go forward on 8 March 2099, three weeks before Berlin's.
  @tag :tmp_dir
  test "a visitor books the slot that spans their clock change", %{tmp_dir: shots} = test do
    [saturday, sunday, flash, left, counts, earlier] =
      browse(test, york(), """
      await open("/booking?day=2099-03-07")
      const saturday = await texts("#slots button")
      await page.click("#month a[href$='03-08']")
      await page.waitForSelector("#month a[href$='03-08'][aria-current]")
      const sunday = await texts("#slots button")
      await page.click("#slots button")
      const booked = [await text("#flash", "Booked"), await texts("#slots button:enabled"), await texts(".count")]
      await page.screenshot({path: #{Jason.encode!(shots)} + "/booking.png", fullPage: true})
      await open("/booking?day=2099-03-15")
      return [saturday, sunday, ...booked, await texts(".earlier")]
      """)

    plain = &String.replace(Enum.join(&1, "|"), ~r/\s/u, "")
    assert plain.(saturday) == "1:30–2:30AM|2:30–3:30AM|3:30–4:30AM"
    assert plain.(sunday) =~ ~r/^1:30.*3:30AM.*\|3:30–4:30AM\|4:30–5:30AM$/u
    assert flash =~ ~r/1:30.*EST.*3:30.*EDT/u
    assert left == tl(sunday)
    assert {counts, earlier} == {~w(1 0 0 0 0 0 0), ~w(1 0 0 0 0 0 0)}

    assert Events.Repo.query!("SELECT starts_at::text, ends_at::text FROM example_bookings").rows ==
             [["2099-03-08 06:30:00", "2099-03-08 07:30:00"]]

    assert browse(test, tokyo(), """
           await open("/booking?day=2099-03-08")
           return texts("#slots button")
           """) == ["16時30分～17時30分", "17時30分～18時30分"]
  end

  defp phone(locale),
    do: Map.merge(york(), %{locale: locale, viewport: %{width: 375, height: 667}, hasTouch: true})

  test "a double tap books one slot, whether or not the reply comes between", test do
    assert browse(test, phone("en"), """
           const seen = []
           for (const [day, between] of [["03", settled], ["04", () => {}]]) {
             await open(`/booking?day=2099-03-${day}`)
             const slot = page.locator("#slots button").first()
             await slot.evaluate(slot => slot.scrollIntoView({block: "center"}))
             const {x, y} = await slot.boundingBox()
             await page.touchscreen.tap(x + 20, y + 20)
             await between()
             await page.touchscreen.tap(x + 20, y + 20)
             await settled()
             seen.push(...await texts("#refusal"))
           }
           return seen
           """) == ["", ""]

    assert Events.Repo.query!("SELECT starts_at::text FROM example_bookings ORDER BY 1").rows ==
             [["2099-03-03 08:00:00"], ["2099-03-04 08:00:00"]]
  end

  test "on a phone a refusal is in view and red, the report is labelled and arrows are large",
       test do
    assert browse(test, phone("en"), """
           await open("/booking?day=2099-03-03")
           const other = await page.context().newPage()
           await other.goto(page.url())
           await other.click(".phx-connected #slots button")
           await other.waitForSelector("#slots :disabled")
           await follow("#slots button >> nth=1", "#flash:not(:empty)")
           await follow("#slots button >> nth=0", "#refusal:not(:empty)")
           const {y, height} = await page.locator("#refusal").boundingBox()
           const arrow = await page.locator("#months a").first().boundingBox()
           return [
             ...await texts("#flash, #refusal"),
             y >= 0 && y + height < 668,
             await page.$eval("#refusal", it => getComputedStyle(it).backgroundColor),
             await page.isVisible("#report th >> nth=2"),
             Math.min(arrow.width, arrow.height) >= 44
           ]
           """) == ["", "That slot is no longer free.", true, "rgb(176, 0, 32)", true, true]
  end

  test "Arabic slots and weekdays run from right to left", test do
    for {locale, direction} <- [{"ar", "rtl"}, {"ja", "ltr"}] do
      assert browse(test, phone(locale), """
             await open("/booking?day=2099-03-03")
             const directions = await page.$$eval("#slots button, #month b, #months, #report bdi", all =>
               [...new Set(all.map(it => getComputedStyle(it).direction))])
             return [...directions, await page.evaluate(() => document.documentElement.scrollWidth)]
             """) == [direction, 375]
    end
  end
end
