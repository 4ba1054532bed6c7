Code.require_file("browser_helper.exs", __DIR__)

defmodule Gettime.PagesTest do
  use Gettime.Case

  import Gettime.Browser

  @moduletag :browser
  @moduletag :capture_log
  @moduletag timeout: 120_000
  @compile {:no_warn_undefined, Events.Repo}

  @edit_title edit_title()
  @save ~s[await page.click("#event button"); await page.waitForSelector("#saved")]
  @berlin pick_berlin()

  setup_all do: start(Pages)
  setup do: empty_table()

  describe "inputs_for after two preloads" do
    setup do
      insert(~N[2024-01-15 14:30:00])
      Events.Repo.query!("DROP TABLE IF EXISTS example_talks")
      Events.Repo.query!("CREATE TABLE example_talks (id serial, event_id int, at timestamp(0))")

      Events.Repo.query!("""
      INSERT INTO example_talks (event_id, at)
      VALUES (1, '2024-01-15 14:30:45'), (1, '2024-11-03 06:30:00')
      """)

      :ok
    end

    defp talks, do: Events.Repo.query!("SELECT at::text FROM example_talks ORDER BY id").rows

    test "keeps each child's time through edits of the name", test do
      assert browse(test, york(), """
             await open("/nested")
             #{@edit_title}
             const shown = await values("[type=datetime-local]")
             #{@save}
             return shown
             """) == ["2024-01-15T09:30", "2024-11-03T01:30"]

      assert talks() == [["2024-01-15 14:30:45"], ["2024-11-03 06:30:00"]]
    end

    test "saves one child's edit, and gives the slot's input limits that follow the zone", test do
      assert browse(test, york(), """
             const limits = () => page.$eval("#event_talks_0_at", input => [input.min, input.max])
             await open("/nested")
             const before = await limits()
             await fill("#event_talks_0_at", "2024-01-15T10:00")
             #{@berlin}
             #{@edit_title}
             const seen = [before, await limits(), await values("[type=datetime-local]")]
             #{@save}
             return seen
             """) == [
               ["2024-01-01T07:00", "9999-12-31T23:59"],
               ["2024-01-01T13:00", "9999-12-31T23:59"],
               ["2024-01-15T16:00", "2024-11-03T07:30"]
             ]

      assert talks() == [["2024-01-15 15:00:00"], ["2024-11-03 06:30:00"]]
    end
  end

  describe "a controller's form" do
    @look ~s|[await page.inputValue("#event_starts_at"), ...await texts(".gettime-zone")]|

    test "saves an edit on the first visit in the zone that it displayed", test do
      insert(~N[2024-01-15 14:30:45])

      assert browse(test, york(), """
             await page.goto("/controller")
             const first = #{@look}
             await page.fill("#event_starts_at", "2024-01-15T15:00")
             #{@save}
             await page.goto("/controller")
             return [first, #{@look}]
             """) == [["2024-01-15T14:30", "UTC"], ["2024-01-15T10:00", "America/New_York"]]

      assert stored("starts_at::text") == [["2024-01-15 15:00:00"]]
    end

    test "keeps an edit through a failed save, and asks which of two times is meant", test do
      insert(~N[2024-01-15 14:30:45])

      assert browse(test, york(), """
             const post = () => Promise.all([page.waitForNavigation(), page.click("#event button")])
             await page.goto("/controller")
             await page.fill("#event_title", "")
             await page.fill("#event_starts_at", "2024-01-15T15:00")
             await post()
             const failed = #{@look}
             await page.fill("#event_title", "Late")
             await page.fill("#event_starts_at", "2024-11-03T01:30")
             await post()
             await page.getByLabel("UTC-05:00").check()
             #{@save}
             return failed
             """) == ["2024-01-15T10:00", "America/New_York"]

      assert stored("starts_at::text") == [["2024-11-03 06:30:00"]]
    end
  end

  test "the script works where cookies throw, and keeps a pick for the page", test do
    assert browse(test, york(), """
           await page.goto("/frame")
           return page.evaluate(() => {
             let thrown
             try { document.cookie } catch (error) { thrown = error.name }
             dispatchEvent(new CustomEvent("phx:gettime:picked", {detail: {timezone: "Asia/Tokyo"}}))
             return [thrown, params().timezone, params().gettime.picked.timezone]
           })
           """) == ["SecurityError", "America/New_York", "Asia/Tokyo"]
  end
end
