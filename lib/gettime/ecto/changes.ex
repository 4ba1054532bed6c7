defmodule Gettime.Ecto.Changes do
  @moduledoc false
  # Puts the outcome of a cast into a changeset, in place of what `Ecto.Changeset.cast/4` made.

  @type outcome :: :unchanged | {:ok, term} | {:error, keyword}

  @spec put(changeset, atom, outcome) :: changeset when changeset: map
  def put(changeset, field, outcome), do: changeset |> forget(field) |> record(field, outcome)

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

  defp forget(%{errors: errors} = changeset, field) do
    changes = Map.delete(changeset.changes, field)
    kept = Enum.reject(errors, &cast_error?(&1, field))

    # An invalid association or embed leaves no error in its parent.
    nested = changes |> Map.values() |> Enum.flat_map(&List.wrap/1)
    mended? = kept == [] and errors != [] and not Enum.any?(nested, &match?(%{valid?: false}, &1))
    %{changeset | changes: changes, errors: kept, valid?: changeset.valid? or mended?}
  end

  defp record(changeset, _field, :unchanged), do: changeset

  defp record(changeset, field, {:ok, value}) do
    if same?(Map.get(changeset.data, field), value),
      do: changeset,
      else: %{changeset | changes: Map.put(changeset.changes, field, value)}
  end

  defp record(changeset, field, {:error, keys}) do
    {message, keys} = Keyword.pop(keys, :message)
    error = {field, {message, [type: changeset.types[field], validation: :cast] ++ keys}}
    %{changeset | errors: changeset.errors ++ [error], valid?: false}
  end

  defp same?(%module{} = a, %module{} = b), do: module.compare(a, b) == :eq
  defp same?(a, b), do: a == b
end
