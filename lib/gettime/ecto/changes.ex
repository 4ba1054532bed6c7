defmodule Gettime.Ecto.Changes do
  @moduledoc false
  # Puts the outcome of a cast into a changeset, in place of what `Ecto.Changeset.cast/4` made.

  @type outcome :: :unchanged | {:ok, term} | {:error, keyword}

  @doc "A value that equals the data is a change only if it is forced, now or before."
  @spec put(changeset, atom, outcome, boolean) :: changeset when changeset: map
  def put(%{changes: changes} = changeset, field, outcome, force?) do
    current = Map.get(changeset.data, field)
    force? = force? or (is_map_key(changes, field) and same?(changes[field], current))
    changeset = forget(changeset, field)

    case with(:unchanged <- outcome, do: {:ok, current}) do
      {:ok, value} ->
        if force? or not same?(value, current),
          do: %{changeset | changes: Map.put(changeset.changes, field, value)},
          else: changeset

      {:error, keys} ->
        add_error(changeset, field, keys)
    end
  end

  @doc "The keys of a field's cast error, or `nil`."
  @spec cast_error(map, atom) :: keyword | nil
  def cast_error(%{errors: errors}, field) do
    with {_field, {_message, keys}} <- Enum.find(errors, &cast_error?(&1, field)), do: keys
  end

  @doc "Whether the data is a saved row or embed, rather than the defaults of a new one."
  @spec saved?(map) :: boolean
  def saved?(%{data: data}),
    do: match?(%{__meta__: %{state: :loaded}}, data) or Map.get(data, :id) != nil

  defp cast_error?({key, {_message, keys}}, field),
    do: key == field and keys[:validation] == :cast

  defp forget(%{errors: []} = changeset, field),
    do: %{changeset | changes: Map.delete(changeset.changes, field)}

  defp forget(%{errors: errors} = changeset, field) do
    changes = Map.delete(changeset.changes, field)
    kept = Enum.reject(errors, &cast_error?(&1, field))

    # An invalid association or embed leaves no error in its parent.
    nested = changes |> Map.values() |> Enum.flat_map(&List.wrap/1)
    mended? = kept == [] and not Enum.any?(nested, &match?(%{valid?: false}, &1))
    %{changeset | changes: changes, errors: kept, valid?: changeset.valid? or mended?}
  end

  defp add_error(changeset, field, keys) do
    {message, keys} = Keyword.pop(keys, :message)
    error = {field, {message, [type: changeset.types[field], validation: :cast] ++ keys}}
    %{changeset | errors: changeset.errors ++ [error], valid?: false}
  end

  defp same?(%Gettime.Schedule{} = a, b), do: a == b
  defp same?(%module{} = a, %module{} = b), do: module.compare(a, b) == :eq
  defp same?(a, b), do: a == b
end
