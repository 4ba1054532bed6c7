defmodule Gettime.OptionsTest do
  # Every option that a function accepts can change its result, and a setting means the same from
  # the config as from the process or an option.
  use Gettime.Case

  import Gettime.Probes

  @moduletag :capture_log

  setup do
    Gettime.Test.freeze(~U[2024-05-15 22:20:30Z])
  end

  test "every public function with options has a probe" do
    {:ok, modules} = :application.get_key(:gettime, :modules)

    with_options =
      for module <- modules -- framework_modules(),
          {:docs_v1, _, _, _, %{}, _, docs} <- [Code.fetch_docs(module)],
          {{:function, name, _arity}, _, [signature], %{}, _} <- docs,
          signature =~ "opts" and not String.ends_with?("#{name}", "!"),
          do: {module, name}

    assert length(with_options) > 50
    assert with_options -- Enum.map(probes(), &{&1.module, &1.name}) == []
  end

  test "each accepted option has an effect" do
    ignored =
      for probe <- probes(), key <- accepted(probe), not changes?(probe, key) do
        {probe.module, probe.name, key}
      end

    assert ignored == []
  end

  test "the default that an option's docs name is the one that it has" do
    for probe <- probes(),
        {:docs_v1, _, _, _, _, _, docs} = Code.fetch_docs(probe.module),
        {{:function, name, _}, _, _, %{"en" => doc}, _} when name == probe.name <- docs,
        [_, key, code] <- Regex.scan(~r/^  \* `:(\w+)` - .* Defaults to `([^`]+)`\.$/m, doc),
        context <- contexts() do
      {key, {default, _}} = {String.to_atom(key), Code.eval_string(code)}
      others = context |> Keyword.take(accepted(probe)) |> Keyword.delete(key)

      assert {name, key, results(probe, [{key, default} | others])} ==
               {name, key, results(probe, others)}
    end
  end

  test "a zone or a locale means the same from the config as from the process" do
    for {key, values, put} <- [
          {:default_user_timezone, ["Asia/Tokyo", "America/Denver"], &Gettime.put_timezone/1},
          {:default_locale, ["de", "ar", "th", "en-u-ca-ethiopic"], &Gettime.put_locale/1}
        ],
        value <- values do
      put.(value)
      from_process = Enum.map(probes(), &{&1.module, &1.name, results(&1, [])})
      put.(nil)
      put_config(key, value)
      from_config = Enum.map(probes(), &{&1.module, &1.name, results(&1, [])})
      Application.delete_env(:gettime, key)
      for {a, b} <- Enum.zip(from_process, from_config), do: assert({value, a} == {value, b})
    end
  end

  test "the other settings mean the same from the config as from an option" do
    for {key, option, value} <- [
          {:default_db_timezone, :db_timezone, "Asia/Tokyo"},
          {:date_order, :date_order, :dmy},
          {:dates, :dates, :db}
        ],
        probe <- probes(),
        option in accepted(probe),
        # Its `dates:` are the days that differ, and no setting.
        probe.module != Gettime.WorkingHours,
        others = Keyword.take([timezone: "America/Denver"], accepted(probe)) do
      from_option = results(probe, [{option, value} | others])
      put_config(key, value)
      from_config = results(probe, others)
      Application.delete_env(:gettime, key)
      assert {probe.name, key, from_config} == {probe.name, key, from_option}
    end
  end

  defp changes?(probe, key) do
    accepted = accepted(probe)

    Enum.any?(contexts(), fn context ->
      others = context |> Keyword.take(accepted) |> Keyword.delete(key)
      usual = results(probe, others)
      Enum.any?(samples(key), &differs?(results(probe, [{key, &1} | others]), usual, key))
    end)
  end

  # A value that the function refuses outright is no effect.
  defp differs?(results, usual, key),
    do: results != usual and not Enum.all?(results, &(inspect(&1) =~ "#{key}: must be"))
end
