defmodule Gettime.Visitor do
  @moduledoc false
  # Chooses a visitor's zone, in one order for the plug and for LiveView, so that the dead render
  # and the connected one agree.

  alias Gettime.Boundary.Options
  alias Gettime.{Error, Zones}

  @type options :: %{from: term, assign: atom, session_key: String.t(), cookie: String.t()}

  @defaults %{from: nil, assign: :timezone, session_key: "timezone", cookie: "gettime_timezone"}

  # Where the plug leaves what it found, for a LiveView, which sees the session and no cookies.
  @handover "gettime"

  @spec options!(keyword, [atom]) :: options
  def options!(opts, allowed) do
    options = Map.merge(@defaults, Map.new(Keyword.validate!(opts, allowed)))

    case options.from do
      from when is_nil(from) or is_function(from) -> :ok
      {module, name} when is_atom(module) and is_atom(name) -> :ok
      other -> Options.invalid!(:from, other, "a function or {module, function}")
    end

    %{options | session_key: to_string(options.session_key)}
  end

  @spec handover_key() :: String.t()
  def handover_key, do: @handover

  @doc "What the app's own function says."
  @spec ask(options, list) :: term
  def ask(%{from: nil}, _arguments), do: nil
  def ask(%{from: {module, name}}, arguments), do: apply(module, name, arguments)
  def ask(%{from: fun}, arguments), do: apply(fun, arguments)

  @doc "The canonical name of the first candidate that is a zone."
  @spec first_valid(list) :: String.t() | nil
  def first_valid(candidates) do
    Enum.find_value(candidates, fn candidate ->
      with {:ok, name} <- Zones.canonical(candidate), do: name, else: ({:error, %Error{}} -> nil)
    end)
  end

  @doc "Makes a zone the process's, or with `nil` clears it, and gives the zone then in force."
  @spec adopt(String.t() | nil) :: String.t()
  def adopt(zone) do
    Gettime.put_timezone(zone)
    Gettime.get_timezone()
  end
end
