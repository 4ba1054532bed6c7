defmodule Gettime.Components.Time do
  @moduledoc false
  # `<.time>` and `<.relative_time>`.

  alias Gettime.Boundary.{Options, OptionTable}
  alias Gettime.Components.{Rest, Template}
  alias Gettime.HTML.{Attributes, Element}

  @shared [:locale, :db_timezone, :dates, :unit]
  @options [
    time: [:syntax, :hour_cycle | @shared],
    relative_time: [:now, :width, :by, :round, :week_start, :hour_cycle | @shared]
  ]
  @time Options.accept(OptionTable.group(:text))
  @relative Options.accept(OptionTable.group(:distance))
  @replacing [:datetime, :title, :lang, :dir]

  @nothing Template.new([""])
  @element Template.new([Element.start(), "", ""])

  @spec render(map, :time | :relative_time) :: struct
  def render(%{value: nil} = assigns, _component),
    do: Template.render(@nothing, assigns, fn _changed -> [] end)

  def render(%{value: _} = assigns, component),
    do: Template.render(@element, assigns, &parts(assigns, component, &1))

  def render(_assigns, component), do: raise(ArgumentError, "<.#{component}> needs a value")

  defp parts(assigns, component, changed) do
    {opts, attrs, rest?} = split(:maps.to_list(assigns), component, [], [], false)

    case changed do
      nil ->
        [rest(assigns, component, rest?), finish(assigns, component, opts, attrs)]

      changed ->
        {own, others} = Map.split(changed, own(component))

        [
          if(others != %{}, do: rest(assigns, component, rest?)),
          if(own != %{}, do: finish(assigns, component, opts, attrs))
        ]
    end
  end

  for {component, options} <- @options do
    defp own(unquote(component)),
      do: unquote([:value, :timezone, :format | options] ++ @replacing)

    defp split([{key, _} = pair | tail], unquote(component), opts, attrs, rest?)
         when key in unquote(options),
         do: split(tail, unquote(component), [pair | opts], attrs, rest?)
  end

  defp split([{key, _} | tail], component, opts, attrs, rest?)
       when key in [:value, :timezone, :format, :__changed__],
       do: split(tail, component, opts, attrs, rest?)

  defp split([{key, _} = pair | tail], component, opts, attrs, rest?) when key in @replacing,
    do: split(tail, component, opts, [pair | attrs], rest?)

  defp split([_ | tail], component, opts, attrs, _), do: split(tail, component, opts, attrs, true)
  defp split([], _component, opts, [], rest?), do: {opts, nil, rest?}
  defp split([], _component, opts, attrs, rest?), do: {opts, Enum.sort(attrs), rest?}

  defp rest(_assigns, _component, false), do: []

  defp rest(assigns, component, true),
    do: assigns |> Rest.take(component, own(component)) |> Template.attributes()

  defp finish(%{value: value} = assigns, :time, opts, attrs) do
    value
    |> Element.absolute(
      Map.get(assigns, :timezone),
      Map.get(assigns, :format),
      options!(opts, @time)
    )
    |> Element.finish(attrs, [])
  end

  defp finish(%{value: value} = assigns, :relative_time, opts, attrs) do
    kind = if Map.get(assigns, :now) == nil, do: :live, else: :relative

    values =
      Element.relative(
        value,
        Map.get(assigns, :timezone),
        Map.get(assigns, :format),
        options!(opts, @relative),
        kind
      )

    Element.finish(values, attrs, if(kind == :live, do: live(values, opts[:by], opts), else: []))
  end

  # `locale=` is the visitor's, and must not change which day a stored "01/02/2024" is.
  defp options!([], _accepted), do: []
  defp options!(opts, accepted), do: [{:display_only, true} | Options.check!(opts, accepted)]

  # A label that never changes again needs no script.
  defp live({_datetime, _lang, _dir, _title, _text, ""}, :recent, _opts), do: []

  defp live({_datetime, _lang, _dir, _title, _text, texts}, :recent, _opts),
    do: [~s( data-gettime-relative="recent" data-gettime-texts="), texts, ?"]

  # What the script needs to word the time as the server did. The NIF has checked every value.
  defp live({_datetime, lang, _dir, _title, _text, zone}, by, opts) do
    [
      ~s( data-gettime-relative="),
      if(by == :calendar, do: "calendar", else: "elapsed"),
      ~s(" data-gettime-zone="),
      zone,
      ~s(" data-gettime-locale="),
      lang || "en",
      ?" | live_options(opts, lang)
    ]
  end

  defp live_options([], _lang), do: []

  defp live_options(opts, lang),
    do: Attributes.escape(Enum.flat_map(opts, &live_option(&1, lang)))

  defp live_option({_key, nil}, _lang), do: []
  defp live_option({:round, :down}, _lang), do: [{"data-gettime-round", "down"}]
  defp live_option({:width, width}, _lang), do: [{"data-gettime-width", width}]

  defp live_option({:unit, unit}, _lang) do
    [unit: unit] = Options.check!([unit: unit], @relative)

    if unit in ~w(second minute hour day week month quarter year)a,
      do: [{"data-gettime-unit", unit}],
      else: []
  end

  defp live_option({:week_start, :locale}, lang) do
    first = Gettime.Dates.beginning_of(~D[2024-01-01], :week, week_start: :locale, locale: lang)
    live_option({:week_start, Date.day_of_week(first)}, lang)
  end

  defp live_option({:week_start, day}, _lang), do: [{"data-gettime-week-start", day}]
  defp live_option(_other, _lang), do: []
end
