if Code.ensure_loaded?(Phoenix.Component) do
  defmodule Gettime.ComponentsTest do
    use Gettime.Case, async: true

    import Gettime.Components
    import Phoenix.Component

    @moduletag :frameworks
    @at ~U[2024-01-15 14:30:45Z]

    defp html(rendered), do: rendered |> Phoenix.HTML.Safe.to_iodata() |> IO.iodata_to_binary()

    defp page(assigns) do
      ~H(<.time value={@at} timezone={@zone} format="%R" class={@class} />)
    end

    test "a frozen clock, a Time, an interval and a duration are rendered" do
      Gettime.Test.freeze(~U[2024-01-15 16:10:00Z])

      assigns = %{
        at: @at,
        day: Gettime.Interval.of!(@at, :day),
        length: %Gettime.Duration{day: 1}
      }

      assert html(~H(<.relative_time value={@at} round={:down} />)) =~
               ~r/data-gettime-round="down".*>1 hour ago</

      assert html(~H(<.time value={~T[09:30:00]} locale="de" />)) =~ ">09:30<"
      assert html(~H(<.time value={@day} />)) =~ ">Jan 15, 2024<"
      assert html(~H(<b title={@length}>{@day}</b>)) == ~s(<b title="P1D">#{assigns.day}</b>)

      assert Jason.decode!(Jason.encode!([assigns.length, assigns.day])) == [
               "P1D",
               "#{assigns.day}"
             ]
    end

    test "locale= does not change which day a stored text is" do
      for locale <- ["en", "de", "en-GB"] do
        assigns = %{locale: locale}

        for rendered <- [
              ~H(<.time value="03/04/2025 12:00" locale={@locale} />),
              ~H(<.relative_time value="03/04/2025 12:00" locale={@locale} />)
            ],
            do: assert(html(rendered) =~ ~s(datetime="2025-03-04T12:00))
      end
    end

    test "attributes are passed on, and everything is escaped" do
      assigns = %{at: @at, js: Phoenix.LiveView.JS.push("go")}

      assert html(~H"""
             <.time value={@at} format="<b>%R" class={["a", nil]} data={[row_id: ">"]} phx-click={@js} />
             """) ==
               ~s(<time class="a" data-row-id="&gt;" ) <>
                 ~s(phx-click="[[&quot;push&quot;,{&quot;event&quot;:&quot;go&quot;}]]" ) <>
                 ~s(datetime="2024-01-15T14:30:45Z">&lt;b&gt;14:30</time>)

      assert html(~H(<.relative_time value={@at} now={@at} title="<" />)) ==
               ~s(<time datetime="2024-01-15T14:30:45Z" title="&lt;">now</time>)

      assert html(~H(<.time value={nil} class="a" /><.relative_time value={nil} />)) == ""
    end

    test "a misspelt attribute is logged once, and other libraries' attributes are not" do
      assigns = %{at: @at}
      log = &ExUnit.CaptureLog.capture_log(fn -> html(&1) end)
      misspelt = ~H(<.relative_time value={@at} now={@at} time_zone="Asia/Tokyo" />)
      assert log.(misspelt) =~ "has no attribute time_zone"
      refute log.(misspelt) =~ "time_zone"
      assert log.(~H(<.time value={@at} fromat="%R" />)) =~ "Did you mean format?"
      refute log.(~H(<.time value={@at} x-data="a" onclick="b" role="c" />)) =~ "<.time>"
    end

    test "only what depends on a changed assign is rendered again" do
      sent = fn changed ->
        assigns = %{at: @at, zone: "Asia/Tokyo", class: "a", __changed__: %{changed => true}}
        [component] = page(assigns).dynamic.(true)
        component && Enum.map(component.dynamic.(true), &(&1 && IO.iodata_to_binary(&1)))
      end

      assert sent.(:other) == nil
      assert sent.(:class) == [~s( class="a"), nil]
      assert sent.(:zone) == [nil, ~s( datetime="2024-01-15T14:30:45Z">23:30</time>)]
    end

    test "an attribute that leaves a dynamic list leaves the element" do
      assigns = %{at: @at, rest: [], __changed__: %{rest: true}}
      [component] = ~H(<.time value={@at} {@rest} />).dynamic.(true)
      assert [[], _] = component.dynamic.(true)
    end
  end
end
