defmodule Gettime.Ecto.Posted do
  @moduledoc false
  # What `<.local_field>` posts beside its text, so that a cast needs only the params.

  alias Gettime.Ecto.Wall
  alias Gettime.Schedule

  # The longest schedule fits, also with its hidden inputs appended.
  @max_bytes 400_000

  @typedoc """
    * `zone`, `instant`, `precision` - what the input displayed
    * `schedule`, `locale` - the schedule that a text input started with, and its text's language
    * `stored?` - whether that was a saved record's own value, rather than a pending change
    * `own_zone` - the record's own zone at that time, or `:unknown` if the form could not tell
    * `default_zone` - the zone on display once the record's own is cleared
    * `offset` - the chosen occurrence of a repeated time
  """
  @type t :: %__MODULE__{
          zone: Gettime.zone(),
          instant: DateTime.t() | nil,
          schedule: Schedule.t() | nil,
          locale: String.t() | nil,
          precision: Wall.precision(),
          stored?: boolean,
          own_zone: Gettime.zone() | nil | :unknown,
          default_zone: Gettime.zone() | nil,
          offset: String.t() | nil
        }

  defstruct [
    :zone,
    :instant,
    :schedule,
    :locale,
    :default_zone,
    :offset,
    precision: :minute,
    stored?: false,
    own_zone: :unknown
  ]

  @doc "The size of the longest param that is looked at."
  @spec max_bytes() :: pos_integer
  def max_bytes, do: @max_bytes

  @doc "The key of a field's map among the params."
  @spec key(atom | String.t()) :: String.t()
  def key(field) when is_atom(field), do: key(Atom.to_string(field))
  def key(field), do: "_gettime_" <> field

  @doc "The hidden inputs. The offset is posted by its radio buttons."
  @spec encode(t) :: [{String.t(), String.t()}]
  def encode(posted) do
    pairs = [
      {"zone", posted.zone},
      {"instant", posted.instant && Gettime.Format.format!(posted.instant, :iso8601)},
      {"schedule", posted.schedule && Schedule.to_ical(posted.schedule)},
      {"locale", posted.locale},
      {"precision", posted.precision == :second && "second"},
      {"stored", posted.stored? && "true"},
      {"own_zone", posted.own_zone != :unknown && (posted.own_zone || "")},
      {"default_zone", posted.default_zone}
    ]

    Enum.filter(pairs, &elem(&1, 1))
  end

  @doc """
  Restores the hidden inputs that `gettime.js` appended to a field's value, as it does for an input
  that LiveView posts alone.
  """
  @spec unpack(map, atom | String.t()) :: map
  def unpack(params, field) do
    name = to_string(field)

    with true <- query?(Map.get(params, name)),
         [text, query] <-
           params[name] |> Wall.typed(@max_bytes) |> String.split("?_gettime=&", parts: 2) do
      Map.merge(params, %{name => text, key(field) => URI.decode_query(query)})
    else
      _ -> params
    end
  end

  defp query?("?" <> _), do: true
  defp query?(<<_byte, rest::binary>>), do: query?(rest)
  defp query?(_other), do: false

  @doc "Returns `{:ok, nil}` for params without the hidden inputs, and `:error` for forged ones."
  @spec decode(map, atom | String.t()) :: {:ok, t | nil} | :error
  def decode(params, field) do
    case Map.fetch(params, key(field)) do
      {:ok, %{"zone" => _} = map} -> Enum.reduce_while(map, {:ok, %__MODULE__{}}, &put/2)
      {:ok, _other} -> :error
      :error -> {:ok, nil}
    end
  end

  defp put({key, value}, {:ok, posted}) do
    case entry(key, value) do
      :error -> {:halt, :error}
      [] -> {:cont, {:ok, posted}}
      [{field, value}] -> {:cont, {:ok, %{posted | field => value}}}
    end
  end

  defp entry("zone", name), do: zone(:zone, name)
  defp entry("own_zone", ""), do: [own_zone: nil]
  defp entry("own_zone", name), do: zone(:own_zone, name)
  defp entry("default_zone", name), do: zone(:default_zone, name)
  defp entry("precision", "second"), do: [precision: :second]
  defp entry("stored", "true"), do: [stored?: true]
  defp entry("offset", <<_::binary-6>> = offset), do: [offset: offset]

  defp entry("locale", name) when is_binary(name) and byte_size(name) <= 100,
    do: if(String.valid?(name), do: [locale: name], else: :error)

  defp entry("schedule", text) do
    with {:ok, schedule} <- Gettime.Ecto.Schedule.load(text), do: [schedule: schedule]
  end

  defp entry("instant", text) when is_binary(text) and byte_size(text) <= 32 do
    with true <- String.ends_with?(text, "Z"),
         {:ok, utc} <- NaiveDateTime.from_iso8601(text) do
      [instant: DateTime.from_naive!(utc, "Etc/UTC")]
    else
      _ -> :error
    end
  end

  # LiveView adds this for an input that has not been touched.
  defp entry("_unused_" <> _, _value), do: []
  defp entry(_key, _value), do: :error

  defp zone(key, name), do: if(zone = Wall.zone(name), do: [{key, zone}], else: :error)
end
