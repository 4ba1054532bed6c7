if Code.ensure_loaded?(Phoenix.Ecto) and Code.ensure_loaded?(Phoenix.Component) do
  defmodule Gettime.LocalFieldFormTest do
    use Gettime.Case, async: true

    import Ecto.Changeset
    import ExUnit.CaptureLog
    import Gettime.Components
    import Gettime.Ecto
    import Phoenix.Component

    @moduletag :frameworks
    @york "America/New_York"
    @at ~U[2024-11-03 06:30:45Z]

    defmodule Slot do
      use Ecto.Schema

      embedded_schema do
        field(:at, :utc_datetime)
      end

      def changeset(slot, params), do: slot |> cast(params, [:at]) |> cast_local([:at])
    end

    defmodule Event do
      use Ecto.Schema

      schema "events" do
        field(:at, :utc_datetime)
        embeds_many(:slots, Slot)
      end
    end

    defp html(rendered), do: rendered |> Phoenix.HTML.Safe.to_iodata() |> IO.iodata_to_binary()

    defp render(source, attrs \\ []) do
      assigns = %{form: to_form(source, as: :event), attrs: attrs ++ [timezone: @york]}
      html(~H|<.local_field field={@form[:at]} {Enum.uniq_by(@attrs, &elem(&1, 0))} />|)
    end

    # What a browser would post.
    defp params(html) do
      pairs =
        for [input] <- Regex.scan(~r/<input[^>]*>/, html),
            not (input =~ "radio") or input =~ "checked",
            do: {attribute(input, "name"), attribute(input, "value")}

      Plug.Conn.Query.decode(URI.encode_query(pairs))["event"]
    end

    defp attribute(html, name), do: List.last(Regex.run(~r/ #{name}="([^"]*)"/, html))

    defp schemaless(params),
      do: {%{at: @at}, %{at: :utc_datetime}} |> cast(params, [:at]) |> cast_local([:at])

    test "a schemaless form shows the zone, and saves either of two occurrences" do
      html = render(schemaless(%{}))
      assert html =~ ~s(class="gettime-zone">America/New_York<)
      assert %{"at" => "2024-11-03T01:30"} = params = params(html)
      assert schemaless(params).changes == %{}

      assert schemaless(put_in(params["_gettime_at"]["offset"], "-04:00")).changes ==
               %{at: ~U[2024-11-03 05:30:00Z]}
    end

    test "embeds save only what was edited" do
      slots = for {id, at} <- [a: @at, b: @at], do: %Slot{id: "#{id}", at: at}
      change = &(%Event{slots: slots} |> cast(&1, []) |> cast_embed(:slots))
      assigns = %{form: to_form(change.(%{}))}

      params =
        ~H"""
        <.inputs_for :let={slot} field={@form[:slots]}>
          <.local_field field={slot[:at]} timezone="Asia/Tokyo" />
        </.inputs_for>
        """
        |> html()
        |> params()
        |> put_in(["slots", "1", "at"], "2024-07-01T09:00")

      assert Enum.map(apply_action!(change.(params), :update).slots, & &1.at) ==
               [@at, ~U[2024-07-01 00:00:00Z]]
    end

    test "without the hidden inputs, the cast is Ecto's own in any process" do
      Gettime.put_timezone("Asia/Tokyo")
      select = %{"year" => "2024", "month" => "1", "day" => "2", "hour" => "3", "minute" => "4"}

      for param <- ["2024-01-15T09:30", "2024-01-15T09:30:00+01:00", @at, select, nil, "", "x"],
          listed <- [[:at], []] do
        ours = %Event{} |> cast(%{at: param}, listed) |> cast_local([:at])
        ectos = cast(%Event{}, %{at: param}, [:at])
        assert {ours.changes, ours.errors} == {ectos.changes, ectos.errors}
      end
    end

    test "a changeset that forgot cast_local raises, and one that cannot be checked warns" do
      assert_raise ArgumentError, ~r/add: Gettime.Ecto.cast_local\(\[:at\]\)/, fn ->
        render(cast(%Event{}, %{}, [:at]))
      end

      assert capture_log(fn -> render(change(%Event{})) end) =~ "cannot check how :at is saved"
    end

    test "junk is an error, and the form still renders" do
      params = params(render(schemaless(%{})))

      for junk <- [true, 1.0e300, %{"a" => "b"}, ["x"], ~s("><b>)],
          forged <- [%{params | "at" => junk}, %{params | "_gettime_at" => junk}, %{"at" => junk}] do
        assert %{valid?: false} = changeset = schemaless(forged)
        for source <- [changeset, forged], do: refute(render(source) =~ "<b>")
      end
    end

    test "a time with an offset is that instant in a naive field" do
      for type <- [:naive_datetime, :naive_datetime_usec],
          param <- ["2024-01-05T12:00:00+09:00", "2024-01-05 03:00:00Z", ~U[2024-01-05 03:00:00Z]] do
        changeset = {%{}, %{at: type}} |> cast(%{at: param}, [:at]) |> cast_local([:at])
        assert NaiveDateTime.compare(changeset.changes.at, ~N[2024-01-05 03:00:00]) == :eq
      end
    end

    test "a forced change stays one" do
      untouched = params(render(schemaless(%{})))
      event = %Event{id: 1, at: @at}
      by_cast = cast(event, %{at: @at}, [:at], force_changes: true)
      by_call = event |> cast(untouched, [:at]) |> force_change(:at, @at)

      for changeset <- [by_cast, by_call],
          opts <- [[], [timezone: @york]],
          do: assert(cast_local(changeset, [:at], opts).changes == %{at: @at})

      for params <- [untouched, %{"at" => @at}], changeset = cast(event, params, [:at]) do
        assert cast_local(changeset, [:at]).changes == %{}
        assert cast_local(changeset, [:at], force_changes: true).changes == %{at: @at}
      end
    end

    test "the two occurrences have labels of the app's, escaped" do
      html = render(schemaless(%{}), offset_labels: ["erstes Mal", "<zweites>"])
      assert html =~ "> erstes Mal (UTC-04:00)<" and html =~ "> &lt;zweites&gt; (UTC-05:00)<"
      assert_raise ArgumentError, fn -> render(schemaless(%{}), offset_labels: ["one"]) end
    end

    test "phx-change on the component raises" do
      assert_raise ArgumentError, ~r/Put it on the form/, fn ->
        render(schemaless(%{}), "phx-change": "validate")
      end
    end

    test "a value that carries its hidden inputs is cast and shown as with them" do
      packed = %{"at" => "2024-01-16T10:00?_gettime=&zone=America%2FNew_York"}
      assert schemaless(packed).changes == %{at: ~U[2024-01-16 15:00:00Z]}

      for source <- [schemaless(packed), packed],
          do: assert(params(render(source))["at"] == "2024-01-16T10:00")

      for query <- ["zone=Mars", "%", "zone=%FF", ""],
          do: refute(schemaless(%{"at" => "2024-01-16T10:00?_gettime=&#{query}"}).valid?)
    end

    test "min and max are DateTimes or text, and max is set by default" do
      limits = &for(name <- ["min", "max"], do: attribute(render(schemaless(%{}), &1), name))
      assert limits.(min: ~U[2024-01-01 12:00:00Z]) == ["2024-01-01T07:00", "9999-12-31T23:59"]

      assert limits.(min: "2024-01-01T00:00", max: @at) == [
               "2024-01-01T00:00",
               "2024-11-03T01:30"
             ]
    end
  end
end
