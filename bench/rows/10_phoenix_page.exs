Code.require_file("../support/page.exs", __DIR__)

defmodule Bench.Rows.Page do
  use Bench.Subject, title: "A whole page"

  alias Bench.Page

  def rows do
    events =
      for {at, id} <- Enum.with_index(utc(100), 1),
          do: %Events.Event{
            id: id,
            title: "Event #{id}",
            starts_at: at,
            remind_at: at,
            timezone: "Europe/Berlin"
          }

    [
      {"A table of 100 events", [events], &Page.Ours.table/1,
       tz_and_timex: {:similar, &Page.Peer.table/1}},
      {"The form, mounted", [hd(events)], &Page.Ours.editor/1,
       tz_and_timex: {:similar, &Page.Peer.editor/1}},
      {"The table and the form", [events], &[Page.Ours.table(&1), Page.Ours.editor(hd(&1))],
       tz_and_timex: {:similar, &[Page.Peer.table(&1), Page.Peer.editor(hd(&1))]}}
    ]
  end
end
