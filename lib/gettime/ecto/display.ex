defmodule Gettime.Ecto.Display do
  @moduledoc false
  # What `<.local_field>` shows and posts for a form's field.

  alias Gettime.Boundary.Config
  alias Gettime.Ecto.{Changes, LocalCast, Posted, Typed, Wall}

  @typedoc "`offsets` are those of a wall clock that occurs twice."
  @type t :: %{text: String.t(), zone: Gettime.zone(), offsets: [String.t()], posted: Posted.t()}

  @doc "Takes a `Phoenix.HTML.FormField`, and a zone or a list of candidates."
  @spec new(map, term, Wall.precision()) :: t
  def new(%{form: %{source: source}, field: name} = field, wanted, precision) do
    zones = LocalCast.zones(source, name)
    %{zone: zone} = posted = in_zone(zones, wanted)

    {content, stored?} =
      if zones, do: from_changeset(field), else: {from_form(field, zone), false}

    {text, zone, instant} = show(content, zone, precision)
    offsets = text |> Typed.occurrences(zone, []) |> Enum.map(&elem(&1, 0))

    %{
      text: text,
      zone: zone,
      offsets: offsets,
      posted: %{
        posted
        | zone: zone,
          instant: instant,
          offset: if(instant && offsets != [], do: Wall.offset(instant, zone)),
          precision: precision,
          stored?: stored?
      }
    }
  end

  @doc "The zones to post, from those that `cast_local` noted and those of the component."
  @spec in_zone(keyword | nil, term) :: Posted.t()
  def in_zone(zones, wanted) do
    own = zones[:own_zone]

    # The record's own zone may be among the candidates, and leaves them when it is cleared.
    wanted = wanted |> List.wrap() |> Enum.map(&Wall.zone/1) |> List.delete(own)

    default = Enum.find(wanted, & &1) || zones[:timezone] || Wall.zone(Config.timezone()) || "UTC"

    %Posted{
      zone: own || default,
      own_zone: Keyword.get(zones || [], :own_zone, :unknown),
      default_zone: own && default
    }
  end

  # The field's value is the param where that changed nothing, and the param is in an older zone.
  defp from_changeset(%{form: %{source: changeset, params: params}, field: name}) do
    param = Map.get(params || %{}, "#{name}", :absent)

    cond do
      keys = Changes.cast_error(changeset, name) ->
        {{:typed, param, keys[:reason], keys[:zone]}, false}

      is_map_key(changeset.changes, name) ->
        {{:value, changeset.changes[name]}, false}

      # `validate_required/3` drops the change to `nil`.
      Typed.blank?(param) ->
        {{:value, nil}, false}

      true ->
        {{:value, Map.get(changeset.data, name)}, Changes.saved?(changeset)}
    end
  end

  defp from_form(%{value: text, form: %{params: params}, field: name}, zone)
       when is_binary(text) do
    params = params |> Map.put("#{name}", text) |> Posted.unpack(name)
    text = params["#{name}"]

    posted =
      case Posted.decode(params, name) do
        {:ok, %Posted{} = posted} -> posted
        _ -> %Posted{zone: zone}
      end

    case Typed.from_field(text, posted, nil, []) do
      {:ok, instant} -> {:value, instant}
      {:error, reason} -> {:typed, text, reason, posted.zone}
    end
  end

  defp from_form(%{value: %_{} = value}, _zone), do: {:value, value}
  defp from_form(_junk, _zone), do: {:value, nil}

  defp show({:value, value}, zone, precision) do
    case Wall.instant(value, zone) do
      {:ok, instant} ->
        local = Wall.place(instant, zone)
        zone = if local.time_zone == zone, do: zone, else: Wall.zone(local.time_zone)
        {Wall.text(local, precision), zone, instant}

      :error ->
        {"", zone, nil}
    end
  end

  # A skipped or repeated time is not an instant, so it stays in the zone that its error names.
  defp show({:typed, text, reason, typed_in}, zone, _precision),
    do: {Wall.typed(text), (reason in [:gap, :ambiguous] && typed_in) || zone, nil}
end
