defmodule Gettime.ZonesTest do
  use Gettime.Case

  alias Gettime.{TimeZoneDatabase, Zones}

  describe "TimeZoneDatabase" do
    test "drives DateTime through a gap and an overlap" do
      from_naive = &DateTime.from_naive(&1, "Europe/Copenhagen", TimeZoneDatabase)
      assert {:gap, last, first} = from_naive.(~N[2019-03-31 02:30:00])

      assert {iso(last), iso(first)} ==
               {"2019-03-31T01:59:59.999999+01:00", "2019-03-31T03:00:00+02:00"}

      assert {:ambiguous, %{zone_abbr: "CEST", std_offset: 3600}, %{zone_abbr: "CET"}} =
               from_naive.(~N[2018-10-28 02:30:00])

      assert DateTime.now("Mars", TimeZoneDatabase) == {:error, :time_zone_not_found}
      assert Calendar.get_time_zone_database() == Calendar.UTCOnlyTimeZoneDatabase
    end

    test "agrees with to_datetime around transitions" do
      for _ <- 1..2000 do
        %{time_zone: zone} = local = random_near_transition()
        assert DateTime.shift_zone!(Gettime.to_utc!(local), zone, TimeZoneDatabase) == local

        assert local in Tuple.to_list(
                 DateTime.from_naive(DateTime.to_naive(local), zone, TimeZoneDatabase)
               )
      end
    end

    test "splits a half-hour saving, and knows negative years" do
      assert %{utc_offset: 37_800, std_offset: 1800} = at("2024-01-15", "Australia/Lord_Howe")

      assert {:ok, %{zone_abbr: "LMT"}} =
               DateTime.from_naive(~N[-0100-01-01 00:00:00], "Europe/Paris", TimeZoneDatabase)
    end
  end

  test "transitions lie strictly after or before the instant" do
    spring = ~U[2024-03-31 01:00:00Z]
    assert Zones.next_transition!("Europe/Paris", spring).at == ~U[2024-10-27 01:00:00Z]
    assert Zones.previous_transition!("Europe/Paris", spring).at == ~U[2023-10-29 01:00:00Z]
    assert Zones.previous_transition!("Europe/Paris", ~U[2024-03-31 01:00:00.5Z]).at == spring
    assert Zones.next_transition("Asia/Tokyo", spring) == {:ok, nil}
    assert Zones.previous_transition("+01:00", spring) == {:ok, nil}
  end

  test "a picker's options are canonical, from west to east" do
    names = for {_label, name} <- Zones.options(now: ~U[2024-01-15 00:00:00Z]), do: name
    assert Enum.sort(names) == Zones.canonical_names()
    assert Enum.all?(names, &(Zones.canonical!(&1) == &1))
    assert {hd(names), List.last(names)} == {"Pacific/Midway", "Pacific/Kiritimati"}
    assert "UTC" in names
  end

  test "a Windows name works wherever a zone does" do
    assert Zones.canonical("w. europe standard time") == {:ok, "Europe/Berlin"}
    assert Zones.canonical("India Standard Time") == {:ok, "Asia/Kolkata"}
    assert Gettime.to_datetime!(0, "Tokyo Standard Time").time_zone == "Asia/Tokyo"

    assert Gettime.to_utc("2024-07-01 09:00", "Eastern Standard Time") ==
             {:ok, ~U[2024-07-01 13:00:00Z]}
  end

  test "a near miss gets a suggestion" do
    for name <- ["America/New York", "Amercia/New_York", "new york", "US/New_York"] do
      {:error, error} = Zones.canonical(name)
      assert error.message =~ ~s(did you mean "America/New_York")
    end

    {:error, error} = Zones.canonical("Mars/Olympus")
    refute error.message =~ "did you mean"
  end

  test "the local zone comes from TZ" do
    for {setting, result} <- [
          {"Asia/Calcutta", "Asia/Kolkata"},
          {":/usr/share/zoneinfo/Europe/Oslo", "Europe/Oslo"},
          {"posix/Europe/Paris", "Europe/Paris"},
          {"/usr/share/zoneinfo/posix/Europe/Paris", "Europe/Paris"},
          {"UTC0", "UTC"},
          {"<+00>0", "UTC"},
          {"", "UTC"}
        ] do
      put_variable("TZ", setting)
      assert Zones.local() == {:ok, result}
    end

    # POSIX counts these westwards.
    for rule <- ["UTC-4", "<+03>-3", "+03"] do
      put_variable("TZ", rule)
      assert failure(Zones.local()) == {:invalid_timezone, nil}
    end
  end

  describe "reload" do
    @describetag :tmp_dir

    setup do
      on_exit(&Zones.reload!/0)
    end

    # A version 1 TZif file of one period.
    defp write_zone(folder, name, offset) do
      path = Path.join(folder, name)
      File.mkdir_p!(Path.dirname(path))

      File.write!(
        path,
        <<"TZif", 0::128, 0::32, 0::32, 0::32, 0::32, 1::32, 4::32, offset::32, 0, 0, "TST", 0>>
      )
    end

    test "a pinned folder is the only source", %{tmp_dir: folder} do
      write_zone(folder, "Test/Zone", 3600)
      File.write!(Path.join(folder, "tzdata.zi"), "# version 2030a\n")
      File.write!(Path.join(folder, "zone.tab"), "not a zone")
      put_config(:tzdb, {:path, folder})
      refute Gettime.valid_timezone?("Test/Zone")
      assert Zones.reload() == {:ok, "2030a"}
      assert Gettime.convert(0, "test/zone", "%R %Z") == {:ok, "01:00 TST"}
      assert Gettime.available_timezones() == ["Etc/UTC", "Test/Zone", "UTC"]
    end

    test "UTC never comes from a file", %{tmp_dir: folder} do
      for name <- ["UTC", "Etc/UTC", "Zulu", "Etc/GMT"], do: write_zone(folder, name, 3600)
      put_config(:tzdb, {:path, folder})
      Zones.reload!()

      for name <- ["UTC", "Etc/UTC", "Zulu", "Etc/GMT"],
          do: assert(Gettime.convert_batch([0], name, "%R") == {:ok, ["00:00"]})
    end

    test "an alias follows its zone, whichever of the two the folder has", %{tmp_dir: folder} do
      for {name, offset} <- [
            {"Europe/Kyiv", 60},
            {"Asia/Calcutta", 120},
            {"America/New_York", 180},
            {"US/Eastern", 240},
            {"Europe/Athens", 300},
            {"EET", 360}
          ],
          do: write_zone(folder, name, offset)

      put_config(:tzdb, {:path, folder})
      Zones.reload!()
      minutes = &Gettime.convert!(0, &1, "%-M")
      assert Enum.map(~w(Europe/Kiev Asia/Kolkata US/Eastern EET), minutes) == ~w(1 2 3 6)
    end

    test "a folder that counts leap seconds is refused", %{tmp_dir: folder} do
      File.write!(
        Path.join(folder, "Leap"),
        <<"TZif", 0::128, 0::64, 1::32, 0::32, 1::32, 4::32, 0::48, "TST", 0, 78_796_800::32,
          1::32>>
      )

      put_config(:tzdb, {:path, folder})
      assert {:error, %{reason: :invalid_zone_data, message: message}} = Zones.reload()
      assert message =~ "leap seconds"
    end

    test "damaged or vanishing data leaves the old in use", %{tmp_dir: folder} do
      for name <- ["Europe/Paris", "Europe/Oslo"], do: write_zone(folder, name, 60)
      put_config(:tzdb, {:path, folder})
      assert Zones.reload() == {:ok, "unknown"}
      paris = Path.join(folder, "Europe/Paris")

      for damage <- [
            &File.write!(&1, "TZif2 cut short"),
            &File.write!(&1, ""),
            &File.rm!/1,
            fn _ -> File.rm_rf!(folder) end
          ] do
        damage.(paris)
        assert failure(Zones.reload()) == {:invalid_zone_data, nil}
        assert Gettime.convert(0, "Europe/Paris", "%R") == {:ok, "00:01"}
      end
    end

    test "calls see one release or the other while it is swapped", %{tmp_dir: folder} do
      write_zone(folder, "Europe/Paris", 60)
      put_config(:tzdb, :bundled)
      test = self()

      # The reader reports each change that it sees, and the next reload waits for that.
      watch = fn watch, last ->
        [text] = [0, 0] |> Gettime.convert_batch!("Europe/Paris", "%R %Z") |> Enum.uniq()
        if text != last, do: send(test, {:seen, text})
        watch.(watch, text)
      end

      start_supervised!({Task, fn -> watch.(watch, "01:00 CET") end})

      for _ <- 1..20, {source, text} <- [{{:path, folder}, "00:01 TST"}, bundled: "01:00 CET"] do
        Application.put_env(:gettime, :tzdb, source)
        Zones.reload!()
        assert_receive {:seen, seen}, 10_000
        assert seen == text
      end
    end

    test "a batch and a group keep the release that they started with", %{tmp_dir: folder} do
      write_zone(folder, "Europe/Paris", 60)
      put_config(:tzdb, :bundled)

      # The custom parser runs between the chunks, after the first ones are converted.
      reload = fn _text ->
        Application.put_env(:gettime, :tzdb, {:path, folder})
        Zones.reload!()
        {:ok, ~N[1970-01-01 12:00:00]}
      end

      put_config(:custom_input_formats, [{~r/^reload$/, fn text, _regex -> reload.(text) end}])
      noons = List.duplicate(~N[1970-01-01 12:00:00], 5000)
      items = noons ++ ["reload" | noons]

      Zones.reload!()
      texts = Gettime.convert_batch!(items, "Europe/Paris", "%R")
      assert {Enum.uniq(texts), Gettime.convert!(0, "Europe/Paris", "%R")} == {["13:00"], "00:01"}

      Application.put_env(:gettime, :tzdb, :bundled)
      Zones.reload!()
      day = Gettime.Interval.of!(~D[1970-01-01], :day)
      groups = Gettime.Interval.group!(items, day, [hours: 1], db_timezone: "Europe/Paris")
      assert for({hour, [_ | _]} <- groups, do: hour.from.hour) == [11]
    end

    test "the config holds before the application starts", %{tmp_dir: folder} do
      write_zone(folder, "Europe/Paris", 60)

      script =
        ~s[Application.put_env(:gettime, :tzdb, {:path, "#{folder}"}); IO.write(Gettime.convert!(0, "Europe/Paris", "%R"))]

      assert System.cmd("elixir", ["-pa", Application.app_dir(:gettime, "ebin"), "-e", script]) ==
               {"00:01", 0}
    end

    test "a system folder without a version is passed over aloud", %{tmp_dir: folder} do
      write_zone(folder, "Europe/Paris", 60)
      script = ~s[IO.puts(Gettime.convert!(0, "Europe/Paris", "%Z")); Logger.flush()]
      arguments = ["-pa", Application.app_dir(:gettime, "ebin"), "-e", script]
      {output, 0} = System.cmd("elixir", arguments, env: [{"TZDIR", folder}])
      assert output =~ "states no version" and output =~ "CET"
    end

    test ":newest takes the system's folder only if it is newer", %{tmp_dir: folder} do
      write_zone(folder, "Europe/Paris", 60)

      script = """
      System.put_env("TZDIR", "#{folder}")
      Application.ensure_all_started(:gettime)
      show = fn -> IO.puts(Enum.map_join(["Europe/Paris", "Asia/Tokyo"], " ", &Gettime.convert!(0, &1, "%Z"))) end
      show.()
      File.write!("#{folder}/+VERSION", "2999a")
      Gettime.Zones.reload!() && show.()
      File.rm_rf!("#{folder}")
      {:error, _} = Gettime.Zones.reload()
      show.()
      """

      File.write!(Path.join(folder, "+VERSION"), "2001a")
      arguments = ["-pa", Application.app_dir(:gettime, "ebin"), "-e", script]

      assert System.cmd("elixir", arguments) ==
               {"CET JST\nTST JST\nTST JST\n", 0}
    end
  end

  defp put_variable(name, value) do
    previous = System.get_env(name)

    on_exit(fn ->
      if previous, do: System.put_env(name, previous), else: System.delete_env(name)
    end)

    System.put_env(name, value)
  end

  test "a select's options include a given name once, whatever it is" do
    names = &Enum.map(Gettime.Zones.options(include: &1), fn {_label, name} -> name end)
    plain = names.(nil)

    for name <- ["Asia/Calcutta", "Etc/UTC", "+05:30", "Mars/Olympus"],
        do: assert(names.([name, name]) -- plain == [name])

    for listed_or_junk <- ["Europe/Paris", "", true, %{}],
        do: assert(names.(listed_or_junk) == plain)
  end

  test "no transition lies past the year 9999" do
    assert Zones.next_transition("America/New_York", ~N[9999-12-01 00:00:00]) == {:ok, nil}
  end
end
