defmodule Mix.Tasks.Gettime.Timex.Scope do
  @moduledoc false
  # Which names stand for Timex's modules and functions at a place in a file.

  alias Mix.Tasks.Gettime.Timex.{Names, Values}

  @typedoc """
  `inherited` are the aliases that a macro or a view may have given the file. They are a guess, so
  they count only before a function that Timex has. `patterns` match the expression at hand, and
  `matched` has those that the function matches each variable against.
  """
  @type t :: %__MODULE__{
          aliases: %{atom => [atom]},
          inherited: %{atom => [atom]},
          imports: [{String.t(), keyword}],
          values: %{(atom | {:@, atom}) => Values.t()},
          patterns: [Macro.t()],
          matched: %{atom => [Macro.t()]},
          attribute?: boolean
        }

  defstruct aliases: %{},
            inherited: %{},
            imports: [],
            values: %{},
            patterns: [],
            matched: %{},
            attribute?: false

  @used ~w(AmbiguousDateTime AmbiguousTimezoneInfo Duration Interval Timezone TimezoneInfo)a

  @doc "The scope after an `alias`, `import`, `require` or `use`."
  @spec declare(t, atom, [Macro.t()]) :: t
  def declare(scope, :alias, [{{:., _, [{:__aliases__, _, base}, :{}]}, _, members} | _]) do
    for {:__aliases__, meta, parts} <- members,
        reduce: scope,
        do: (scope -> declare(scope, :alias, [{:__aliases__, meta, base ++ parts}]))
  end

  def declare(scope, kind, [{:__aliases__, _, parts} | rest]) do
    opts = Enum.find(rest, [], &Keyword.keyword?/1)

    case {kind, expand(scope.aliases, parts), opts[:as]} do
      {kind, full, {:__aliases__, _, [short]}} when kind in [:alias, :require] ->
        put_in(scope.aliases[short], full)

      {:alias, full, _} ->
        put_in(scope.aliases[List.last(full)], full)

      {:use, [:Timex], _} ->
        %{scope | aliases: Enum.into(@used, scope.aliases, &{&1, [:Timex, &1]})}

      {:import, [:Timex | _] = full, _} ->
        %{scope | imports: [{Enum.join(full, "."), opts} | scope.imports]}

      _ ->
        scope
    end
  end

  def declare(scope, _kind, _args), do: scope

  @doc "The name of Timex's module that some code stands for, if any."
  @spec module(t, Macro.t(), atom) :: String.t() | nil
  def module(scope, {:__aliases__, _, [first | _] = parts}, function) do
    guess = if not is_map_key(scope.aliases, first), do: name(expand(scope.inherited, parts))
    name(expand(scope.aliases, parts)) || if guess && Names.function?(guess, function), do: guess
  end

  def module(_scope, _other, _function), do: nil

  @doc "A module's name, by the file's own aliases."
  @spec full_name(t, Macro.t()) :: String.t()
  def full_name(scope, {:__aliases__, _, parts}),
    do: scope.aliases |> expand(parts) |> Enum.map_join(".", &if(is_atom(&1), do: &1, else: "?"))

  @doc "The module of Timex's that a function was imported from, if any."
  @spec importer(t, atom, arity) :: String.t() | nil
  def importer(scope, function, arity) do
    listed? = &(is_list(&1) and {function, arity} in &1)

    Enum.find_value(scope.imports, fn {module, opts} ->
      known? =
        if is_list(opts[:only]),
          do: listed?.(opts[:only]),
          else: Names.function?(module, function)

      known? and not listed?.(opts[:except]) and module
    end)
  end

  @doc "Its aliases of Timex's modules."
  @spec timex_aliases(t) :: %{atom => [atom]}
  def timex_aliases(scope), do: Map.filter(scope.aliases, &name(elem(&1, 1)))

  defp expand(_aliases, [:"Elixir" | parts]) when parts != [], do: parts
  defp expand(aliases, [first | rest]), do: Map.get(aliases, first, [first]) ++ rest

  defp name([:Timex | _] = parts), do: Enum.join(parts, ".")
  defp name(_other), do: nil
end
