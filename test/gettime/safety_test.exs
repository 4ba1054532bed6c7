defmodule Gettime.SafetyTest do
  use Gettime.Case

  @modules [
    Gettime,
    Gettime.Format,
    Gettime.Phrase,
    Gettime.DateMath,
    Gettime.Dates,
    Gettime.Duration,
    Gettime.Zones,
    Gettime.HTML,
    Gettime.Interval,
    Gettime.Schedule,
    Gettime.WorkingHours,
    Gettime.Converter
  ]
  @structs [
    ~D[2024-01-15],
    ~T[10:00:00],
    ~N[2024-01-15 10:00:00],
    ~U[2024-01-15 10:00:00.5Z],
    %Gettime.Duration{day: 1},
    %Gettime.Interval{from: ~U[2024-01-15 10:00:00Z], until: ~U[2024-01-17 10:00:00Z]},
    %Gettime.Schedule{
      timezone: "Etc/UTC",
      ical: "DTSTART:20240115T090000Z\r\nDURATION:PT1H\r\nRRULE:FREQ=DAILY"
    },
    Gettime.WorkingHours.new!([monday: {"09:00", "17:00"}], timezone: "UTC"),
    %Gettime.Format{source: "%F"}
  ]
  @keys ~w(timezone db_timezone locale now unit as syntax markers abbreviations month_names am_pm_names preferred_date assume_date assume_time
           week_start pivot_year relative dates width by format attrs precision largest parsers days months hour at year inclusive
           smallest parts style round keep_offset prefer default_time every on count until except ends_at lasting from align partial
           default holidays weekend business_days workdays monday busy buffer)a

  defp term(depth \\ 2) do
    case Enum.random(1..if(depth == 0, do: 6, else: 11)) do
      1 ->
        Enum.random([
          0,
          -1,
          7,
          60,
          2 ** 31,
          -(2 ** 63),
          2 ** 64,
          10 ** 400,
          0.5,
          -1.0e308,
          1.0e-320
        ])

      2 ->
        Enum.random([
          nil,
          true,
          :day,
          :date,
          :long,
          :timex,
          :skeleton,
          :pattern,
          :http,
          :clock,
          :locale,
          :calendar,
          :at,
          :format,
          :regex,
          String,
          self(),
          <<1::3>>
        ])

      3 ->
        Enum.random([
          "",
          "UTC",
          "Asia/Tokyo",
          "de",
          "%F %B",
          "{D}",
          "now-1d/d",
          "next fri",
          "2024-01-15",
          "1/2/24",
          "P1D"
        ])

      4 ->
        Enum.random([
          :rand.bytes(Enum.random(1..20)),
          String.duplicate("9", 2000),
          String.duplicate("(", 500)
        ])

      number when number in 5..6 ->
        Enum.random(@structs)

      7 ->
        forged(Enum.random(@structs), depth)

      8 ->
        List.to_tuple(terms(depth))

      9 ->
        Enum.random([terms(depth), [term(0) | term(0)], %{at: term(depth - 1)}])

      _ ->
        for _ <- 1..Enum.random(1..2), do: {Enum.random(@keys), term(depth - 1)}
    end
  end

  defp terms(depth), do: for(_ <- 1..Enum.random(1..3), do: term(depth - 1))

  defp forged(struct, depth) do
    key = struct |> Map.from_struct() |> Map.keys() |> Enum.random()
    Enum.random([Map.delete(struct, key), Map.put(struct, key, term(depth - 1))])
  end

  defp public_functions do
    for module <- @modules,
        {:docs_v1, _, _, _, _, _, docs} = Code.fetch_docs(module),
        {{:function, name, most}, _, _, %{}, meta} <- docs,
        arity <- (most - Map.get(meta, :defaults, 0))..most,
        arity > 0 and name not in [:with_timezone, :with_locale],
        do: {module, name, arity}
  end

  defp outcome(module, name, arguments) do
    result = apply(module, name, arguments)

    if name == :stream and is_list(hd(arguments)) and not List.improper?(hd(arguments)),
      do: Enum.to_list(result)

    :returned
  rescue
    error -> error.__struct__
  after
    Gettime.put_timezone(nil)
    Gettime.put_locale(nil)
    Application.delete_env(:gettime, :custom_input_formats)
  end

  test "arbitrary terms get a result or one of the two documented exceptions" do
    faults =
      for {module, name, arity} <- public_functions(),
          _ <- 1..400,
          arguments = for(_ <- 1..arity, do: term()),
          kind = outcome(module, name, arguments),
          kind not in [:returned, ArgumentError, Gettime.Error],
          do: {module, name, kind, arguments}

    assert Enum.uniq_by(faults, &Tuple.delete_at(&1, 3)) == []
  end

  test "a bad timestamp, zone, format or string is an error tuple, never an exception" do
    for _ <- 1..5000 do
      [a, b, c] = for _ <- 1..3, do: term()
      # A list in place of the zone is the options, and an unknown option raises.
      zone = if is_list(b), do: {b}, else: b

      for result <- [
            Gettime.convert(a, zone, c),
            Gettime.convert(a, "UTC"),
            Gettime.convert_batch(a, "UTC", c),
            Gettime.convert_batch([a, b, c], "UTC"),
            Gettime.to_datetime(a, zone),
            Gettime.to_utc(a, "UTC"),
            Gettime.convert_fields(a, [:at]),
            Gettime.from_now(a),
            Gettime.parse(a),
            Gettime.detect_date_order(a),
            Gettime.Format.format(a, c),
            Gettime.Format.parse(a, c),
            Gettime.Phrase.parse(a),
            Gettime.Phrase.find(a),
            Gettime.DateMath.range(a, b),
            Gettime.Duration.format(a),
            Gettime.Zones.offset(b, a)
          ],
          do: assert(elem(result, 0) in [:ok, :error])
    end
  end

  test "the Ecto types and the zone database answer for any term" do
    for _ <- 1..3000, value = term() do
      select =
        for key <- ~w(year month day hour minute),
            into: %{},
            do: {key, Enum.random(["1", term(0)])}

      for param <- [value, select] do
        result = Gettime.Ecto.Typed.instant(param, "America/New_York", [])
        assert elem(result, 0) in [:ok, :error]
      end

      for function <- [:cast, :load, :dump],
          result = apply(Gettime.Ecto.TimeZone, function, [value]),
          do: assert(result == :error or elem(result, 0) in [:ok, :error])

      days = {Enum.random([0, 739_000, -(10 ** 9), 10 ** 30]), {0, 86_400_000_000}}
      assert {_, _} = Gettime.TimeZoneDatabase.time_zone_period_from_utc_iso_days(days, value)

      assert {_, _} =
               Gettime.TimeZoneDatabase.time_zone_periods_from_wall_datetime(
                 ~N[2024-01-15 10:00:00],
                 value
               )
    end
  end

  @tag :frameworks
  test "the plug and the hook take any term from a visitor" do
    plug = Gettime.Plug.init(locales: ["en", "de"])
    text = fn -> Enum.find(Stream.repeatedly(&term/0), &is_binary/1) end

    for _ <- 1..1000 do
      names = ~w(gettime_timezone gettime_picked_timezone gettime_picked_locale)

      headers = [
        {"cookie", Enum.map_join(names, "; ", &"#{&1}=#{text.()}")},
        {"accept-language", text.()}
      ]

      keys = ~w(timezone locale chosen browser picked_timezone picked_locale)
      forged = Map.new(keys, &{&1, term()})
      session = Map.put(forged, "gettime", Enum.random([forged, term()]))
      private = %{plug_session: session, plug_session_fetch: :done}
      conn = Gettime.Plug.call(struct!(Plug.Conn, req_headers: headers, private: private), plug)

      private = %{
        connect_params: forged,
        lifecycle: struct!(Phoenix.LiveView.Lifecycle),
        live_temp: %{}
      }

      socket = struct!(Phoenix.LiveView.Socket, transport_pid: self(), private: private)
      {:cont, socket} = Gettime.LiveView.on_mount([locales: ["en", "de"]], %{}, session, socket)

      for %{assigns: assigns} <- [conn, socket],
          do: assert(Gettime.valid_timezone?(assigns.timezone) and assigns.locale in ["en", "de"])
    end
  end

  test "impossible structs are errors" do
    for change <- [
          month: 13,
          day: 0,
          day: 32,
          year: 10_000,
          hour: 24,
          second: 60,
          minute: -1,
          minute: 64 + 5,
          microsecond: {1_000_000, 6},
          microsecond: {0, 7},
          utc_offset: 2 ** 30,
          day: 1.0,
          calendar: nil
        ] do
      forged = struct(~U[2024-01-15 10:00:00Z], [change])

      assert {{:error, _}, {:error, _}} =
               {Gettime.convert(forged, "UTC", "%F"),
                Gettime.convert_batch([forged], "UTC", "%F")}
    end
  end

  test "input creates no atoms" do
    run = fn tag ->
      for number <- 1..200, text = "#{tag}#{number}" do
        {Gettime.convert(text), Gettime.convert(0, text),
         Gettime.convert(0, "UTC", "%F", locale: text), Gettime.DateMath.from(text)}
      end
    end

    run.("warm")
    before = :erlang.system_info(:atom_count)
    run.("new")
    assert :erlang.system_info(:atom_count) == before
  end

  test "results and errors keep no large binary alive" do
    slice = binary_part(String.duplicate("x", 1_000_000), 0, 500)
    {:error, {:unparseable_timestamp, excerpt}} = Gettime.convert(slice)
    [text | _] = Gettime.convert_batch!(List.duplicate(0, 1000), "UTC", "%100Y")
    assert Enum.map([excerpt, text], &:binary.referenced_byte_size/1) == [500, 100]
  end

  test "a converter, a compiled format and an error copy a slice of a large binary" do
    slice = binary_part(String.duplicate("x", 1_000_000), 0, 100)

    for term <- [
          Gettime.Converter.new!(format: slice),
          Gettime.Format.compile!(slice),
          Gettime.convert(0, slice),
          Gettime.Phrase.parse(slice),
          Gettime.convert_fields(%{at: slice}, [:at])
        ],
        do: assert({term, largest_binary(term) < 10_000} == {term, true})
  end

  defp largest_binary(text) when is_binary(text), do: :binary.referenced_byte_size(text)
  defp largest_binary([head | tail]), do: max(largest_binary(head), largest_binary(tail))
  defp largest_binary(%{} = map), do: largest_binary(:maps.values(map))
  defp largest_binary(tuple) when is_tuple(tuple), do: largest_binary(Tuple.to_list(tuple))
  defp largest_binary(_other), do: 0

  test "a group of texts with zone names is charged to the caller's time slice" do
    texts = List.duplicate("15. Januar 2024 um 14:30 Mitteleuropäische Normalzeit", 1000)
    day = Gettime.Interval.of!(~D[2024-01-15], :day)
    {:reductions, before} = Process.info(self(), :reductions)
    assert [{^day, ^texts}] = Gettime.Interval.group!(texts, day, [days: 1], locale: "de")
    # A time slice is 4,000 reductions, and preparing the items takes about as many.
    assert elem(Process.info(self(), :reductions), 1) - before > 3 * 4000
  end

  test "large batches go to a dirty scheduler, and small ones do not" do
    Code.ensure_loaded!(Gettime.Boundary.Native)
    :erlang.trace_pattern({Gettime.Boundary.Native, :convert_dirty, 5}, true, [:call_count])

    on_exit(fn ->
      :erlang.trace_pattern({Gettime.Boundary.Native, :convert_dirty, 5}, false, [:call_count])
    end)

    calls = fn ->
      :erlang.trace_info({Gettime.Boundary.Native, :convert_dirty, 5}, :call_count)
    end

    Gettime.convert_batch!(Enum.to_list(1..100), "UTC")
    assert calls.() == {:call_count, 0}
    Gettime.convert_batch!(Enum.to_list(1..1_000_000), "UTC")
    assert {:call_count, count} = calls.()
    assert count > 0
  end

  test "room is reserved for a batch's results, except under a heap limit" do
    heap_after = fn limit ->
      Task.await(
        Task.async(fn ->
          Process.flag(:max_heap_size, limit)
          Gettime.Converter.Heap.reserve(2_000_000)
          elem(Process.info(self(), :heap_size), 1)
        end)
      )
    end

    assert heap_after.(0) >= 2_000_000
    assert heap_after.(1_000_000) < 1_000_000
  end

  test "a large batch leaves its caller's heap settings as they were" do
    Process.flag(:min_heap_size, 1000)

    settings = fn ->
      Keyword.delete(elem(Process.info(self(), :garbage_collection), 1), :minor_gcs)
    end

    before = settings.()
    Gettime.convert_batch!(Enum.to_list(1..1_000_000), "UTC")
    assert settings.() == before
  end

  test "long input is charged to the caller's time slice" do
    reductions = fn text ->
      {:reductions, before} = Process.info(self(), :reductions)
      {:ok, _} = Gettime.parse(text)
      elem(Process.info(self(), :reductions), 1) - before
    end

    assert reductions.(String.pad_leading("2024-01-15", 1024)) > 1000
  end
end
