defmodule Gettime.ConverterTest do
  use Gettime.Case

  alias Gettime.{Converter, HTML}

  @naive ~N[2024-01-15 14:30:00]

  test "gives what the same options give, in every function" do
    for _ <- 1..300 do
      {zone, format} = {random_zone(), Enum.random(["%c %Z", "%A %B", {:datetime, :long}])}
      opts = Enum.take_random([locale: "pl", db_timezone: "Asia/Tokyo", unit: :millisecond], 2)
      converter = Converter.new!([timezone: zone, format: format] ++ opts)
      values = [random_utc(), @naive, 1_705_329_000, "1 March 2024 9:00", ~D[2024-01-15]]
      texts = Enum.map(values, &Gettime.convert!(&1, zone, format, opts))

      assert Enum.map(values, &Gettime.convert!(&1, converter)) == texts
      assert Gettime.convert_batch(values, converter) == {:ok, texts}
      assert values |> Gettime.stream(converter) |> Enum.to_list() == Enum.map(texts, &{:ok, &1})

      assert Gettime.convert_fields(%{at: @naive}, [:at], converter) ==
               {:ok, %{at: Enum.at(texts, 1)}}

      for value <- values do
        assert Gettime.to_datetime(value, converter) == Gettime.to_datetime(value, zone, opts)

        assert HTML.time(value, converter, attrs: [id: 1]) ==
                 HTML.time(value, [timezone: zone, format: format, attrs: [id: 1]] ++ opts)
      end
    end
  end

  test "reads the process and the config once, and is a plain term" do
    Gettime.put_timezone("Asia/Tokyo")
    put_config(:default_locale, :de)
    put_config(:default_format, "%-d %B %R")
    put_config(:custom_input_formats, [{:format, "%d|%m|%Y"}])
    converter = Converter.new!() |> :erlang.term_to_binary() |> :erlang.binary_to_term()

    for {key, value} <- [
          default_locale: "fr",
          default_db_timezone: 7,
          date_order: :dmy,
          custom_input_formats: []
        ],
        do: put_config(key, value)

    convert = fn ->
      Enum.map([@naive, "01/02/2024", "03|04|2024", :junk], &Gettime.convert(&1, converter))
    end

    assert Task.await(Task.async(convert)) == [
             ok: "15 Januar 23:30",
             ok: "2 Januar 00:00",
             ok: "3 April 00:00",
             error: :unsupported_timestamp_format
           ]
  end

  test "equal options make equal converters, in any order" do
    opts = [timezone: "Europe/Oslo", locale: "nb", unit: :millisecond, format: {:date, :long}]
    assert Converter.new!(opts) == Converter.new!(Enum.reverse(opts))
  end

  test "is checked when it is made" do
    for {opts, reason} <- [
          {[timezone: "Mars"], :invalid_timezone},
          {[db_timezone: "Mars"], :invalid_timezone},
          {[format: "%Q"], :invalid_format},
          {[locale: "xx", format: "%F"], :invalid_locale}
        ],
        do: assert({^reason, _} = failure(Converter.new(opts)))

    assert_raise ArgumentError, fn -> Converter.new(colour: :red) end
    assert_raise ArgumentError, fn -> Gettime.convert(0, Converter.new!(), "%F") end
  end

  @tag :frameworks
  test "default_locale: :gettext follows the process's Gettext locale" do
    put_config(:default_locale, :gettext)
    apply(Gettext, :put_locale, ["pt_BR"])
    assert Gettime.convert(0, "UTC", "%B") == {:ok, "janeiro"}
  end

  test "keeps its regex formats on another node" do
    put_config(:custom_input_formats, [
      {~r/^(\d{2})\/(\d{2})\/(\d{4}) (\d{2}):(\d{2}):(\d{2})$/, :parse_dmy_format}
    ])

    converter = Converter.new!(timezone: "UTC", format: "%F")
    paths = Enum.flat_map(:code.get_path(), &[~c"-pa", &1])
    {:ok, peer, _name} = :peer.start_link(%{connection: :standard_io, args: paths})
    converted = :peer.call(peer, Gettime, :convert, ["03/04/2025 12:00:00", converter], 60_000)
    :peer.stop(peer)
    assert converted == {:ok, "2025-04-03"}
  end
end
