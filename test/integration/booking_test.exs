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
      const booked = [await text("#flash", "Booked"), await texts("#slots button"), await texts(".count")]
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
end
