defmodule Bench.Rows.Phoenix do
  use Bench.Subject, title: "Phoenix and Ecto"

  import Ecto.Query, only: [from: 2]
  import Phoenix.Component, only: [sigil_H: 2, to_form: 2]

  require Gettime.Query

  @locales ~w(en de fr ja)

  def rows do
    {zone_plug, plug} = {Gettime.Plug.init([]), Gettime.Plug.init(locales: @locales)}
    values = for at <- utc(), do: %{at: at}
    typed = %{"at" => "2024-07-01T09:00"}

    posted =
      Map.put(typed, "_gettime_at", %{"zone" => zone(), "instant" => "2024-07-01T12:00:00Z"})

    form =
      typed |> cast() |> Gettime.Ecto.cast_local([:at], timezone: zone()) |> to_form(as: :event)

    week = Interval.of!(now(), :week, timezone: zone())
    year = Interval.of!(now(), :year, timezone: zone())

    [
      {"`Plug.init`, 4 locales", [@locales], &Gettime.Plug.init(locales: &1)},
      {"`Plug.call`, a zone", [conn("en")], &Gettime.Plug.call(&1, zone_plug)},
      {"`Plug.call`, a zone and 3 languages", [conn("de-AT,de;q=0.9,en;q=0.8")],
       &Gettime.Plug.call(&1, plug)},
      {"`Plug.call`, a zone and 32 languages", [conn(String.duplicate("pt-BR;q=0.5,", 32))],
       &Gettime.Plug.call(&1, plug)},
      {"`LiveView.on_mount`", [socket()],
       &Gettime.LiveView.on_mount([locales: @locales], %{}, %{"timezone" => zone()}, &1)},
      {"`LiveView.put_timezone`", &mounted/0, &Gettime.LiveView.put_timezone(&1, "Asia/Tokyo")},
      {"`LiveView.put_locale`", &mounted/0, &Gettime.LiveView.put_locale(&1, "de")},
      {"`<.time>`", values,
       fn assigns -> html(~H(<Components.time value={@at} format={{:datetime, :medium}} />)) end},
      {"`<.relative_time>`", values,
       fn assigns -> html(~H(<Components.relative_time value={@at} />)) end},
      {"`<.local_field>`", [%{field: form[:at], zone: zone()}],
       fn assigns -> html(~H(<Components.local_field field={@field} timezone={@zone} />)) end},
      {"`cast` and `cast_local`, plain text", [typed],
       &Gettime.Ecto.cast_local(cast(&1), [:at], timezone: zone()), ecto: {:similar, &cast/1}},
      {"`cast` and `cast_local`, from `<.local_field>`", [posted],
       &Gettime.Ecto.cast_local(cast(&1), [:at]), ecto: {:similar, &cast/1}},
      {"`Ecto.TimeZone.cast`", [zone()], &Gettime.Ecto.TimeZone.cast/1},
      {"`Ecto.Schedule.load`", [Schedule.to_ical(Schedule.new!(now(), on: [:monday]))],
       &Gettime.Ecto.Schedule.load/1},
      {"`Query.within`, building the query", [week],
       fn period ->
         from(e in "events", where: Gettime.Query.within(e.at, ^period), select: e.id)
       end,
       ecto:
         {:similar,
          fn period ->
            from(e in "events", where: e.at >= ^period.from and e.at < ^period.until, select: e.id)
          end}},
      {"`Query.overlaps`, building the query", [week],
       fn period ->
         from(b in "bookings", where: Gettime.Query.overlaps(b.during, ^period), select: b.id)
       end},
      {"`Query.bucket`, 7 days", [week],
       fn period -> from(e in "events", select: Gettime.Query.bucket(e.at, ^period, days: 1)) end},
      {"`Query.bucket`, 366 days", [year],
       fn period -> from(e in "events", select: Gettime.Query.bucket(e.at, ^period, days: 1)) end}
    ]
  end

  defp html(rendered), do: Phoenix.HTML.Safe.to_iodata(rendered)
  defp cast(params), do: Ecto.Changeset.cast({%{}, %{at: :utc_datetime}}, params, [:at])

  # The session has fetched the cookies by the time that the plug runs.
  defp conn(languages) do
    Plug.Test.conn(:get, "/")
    |> Plug.Conn.put_req_header("accept-language", languages)
    |> Plug.Conn.put_req_header("cookie", "gettime_timezone=Europe/Vienna")
    |> Plug.Conn.fetch_cookies()
    |> Plug.Test.init_test_session(%{})
  end

  defp socket, do: %Phoenix.LiveView.Socket{}

  defp mounted, do: [elem(Gettime.LiveView.on_mount([locales: @locales], %{}, %{}, socket()), 1)]
end
