defmodule Gettime.FieldsTest do
  use Gettime.Case, async: true

  defmodule Post do
    defstruct [:at, :label, :author, comments: []]
  end

  @unloaded %{__struct__: Ecto.Association.NotLoaded, __field__: :author}
  @opts [timezone: "Asia/Tokyo", format: "%R"]

  test "structs, nested preloads, nil and unloaded associations" do
    posts = [
      %Post{
        at: ~N[2024-01-15 01:00:00],
        author: %{"seen" => 60},
        comments: [%{at: 120}, %{at: nil}]
      },
      nil,
      %Post{label: "stale", author: @unloaded, comments: @unloaded}
    ]

    assert Gettime.convert_fields!(posts, [at: :label, author: ["seen"], comments: [:at]], @opts) ==
             [
               %Post{
                 at: ~N[2024-01-15 01:00:00],
                 label: "10:00",
                 author: %{"seen" => "09:01"},
                 comments: [%{at: "09:02"}, %{at: nil}]
               },
               nil,
               %Post{author: @unloaded, comments: @unloaded}
             ]
  end

  test "a field can be replaced and written elsewhere too, in either order" do
    for fields <- [[:at, at: :copy], [{:at, :copy}, :at]],
        do:
          assert(
            Gettime.convert_fields(%{at: 0}, fields, @opts) ==
              {:ok, %{at: "09:00", copy: "09:00"}}
          )
  end

  test "as: :datetime" do
    assert [%{at: at}, %{at: nil}] =
             Gettime.convert_fields!([%{at: 0}, %{at: nil}], [:at],
               timezone: "Asia/Tokyo",
               as: :datetime
             )

    assert iso(at) == "1970-01-01T09:00:00+09:00"
  end

  test "many rows equal convert on each field" do
    rows =
      for id <- 1..2000,
          do: %{id: id, a: random_utc(), b: Enum.random([nil, DateTime.to_naive(random_utc())])}

    convert = &(&1 && Gettime.convert!(&1, "Europe/Paris"))

    assert Gettime.convert_fields!(rows, [:a, :b], timezone: "Europe/Paris") ==
             Enum.map(rows, &%{&1 | a: convert.(&1.a), b: convert.(&1.b)})
  end

  test "an error names the row and the field" do
    rows = [%Post{at: nil}, %Post{at: 0, comments: [%{at: 0}, %{at: :never}]}]
    fields = [:at, comments: [:at]]

    assert Gettime.convert_fields(rows, fields) ==
             {:error,
              {:field_conversion_failed, [1, :comments, 1, :at], :unsupported_timestamp_format}}

    assert_raise Gettime.Error, ~r/^at \[1, :comments, 1, :at\]/, fn ->
      Gettime.convert_fields!(rows, fields)
    end

    assert Gettime.convert_fields(rows, [:typo]) ==
             {:error, {:field_conversion_failed, [0, :typo], :missing_field}}

    assert Gettime.convert_fields([%{at: 0}, 5], [:at]) ==
             {:error, {:field_conversion_failed, [1], :not_a_row}}

    assert Gettime.convert_fields(rows, [:at], timezone: "Mars") ==
             {:error, {:invalid_timezone, "Mars"}}
  end

  test "the work of an error grows in step with its depth" do
    reductions = fn depth ->
      {row, fields} =
        Enum.reduce(1..depth, {%{at: "never"}, [:at]}, fn _, {row, fields} ->
          {%{child: row}, [child: fields]}
        end)

      {:reductions, before} = Process.info(self(), :reductions)
      assert {:error, _} = Gettime.convert_fields(row, fields)
      elem(Process.info(self(), :reductions), 1) - before
    end

    assert reductions.(4000) < 8 * reductions.(1000)
  end
end
