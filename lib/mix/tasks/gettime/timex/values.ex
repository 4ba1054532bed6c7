defmodule Mix.Tasks.Gettime.Timex.Values do
  @moduledoc false
  # What the source alone shows about the value of an expression.

  alias Mix.Tasks.Gettime.Timex.Scope

  @typedoc "`:now` is in UTC with microseconds, and `:other` is what only Timex takes."
  @type t ::
          {:literal, atom | number | String.t()}
          | {:keywords, [{atom, t}]}
          | :date
          | :naive
          | :utc
          | :now
          | :datetime
          | :time
          | :integer
          | :erlang_datetime
          | :other
          | :unknown

  @sigils %{sigil_D: :date, sigil_N: :naive, sigil_U: :utc, sigil_T: :time}
  @structs %{"Date" => :date, "NaiveDateTime" => :naive, "DateTime" => :datetime, "Time" => :time}
  @utc [{:literal, "UTC"}, {:literal, "Etc/UTC"}]

  @spec of(Macro.t(), Scope.t()) :: t
  def of(literal, _scope) when is_atom(literal) or is_number(literal) or is_binary(literal),
    do: {:literal, literal}

  def of({:-, _, [number]}, _scope) when is_number(number), do: {:literal, -number}
  def of({:_, meta, nil}, _scope), do: Keyword.get(meta, :value, :unknown)
  def of({:@, _, [{name, _, nil}]}, scope), do: Map.get(scope.values, {:@, name}, :unknown)
  def of({name, _, nil}, scope), do: Map.get(scope.values, name, :unknown)
  def of({sigil, _, _}, _scope) when is_map_key(@sigils, sigil), do: @sigils[sigil]
  def of({{:{}, _, [_, _, _]}, {:{}, _, [_, _, _]}}, _scope), do: :erlang_datetime
  def of({_, _}, _scope), do: :other
  def of({:{}, _, _}, _scope), do: :other
  def of({{:., _, [_, field]}, _, []}, _scope) when field in [:year, :month], do: :integer

  def of({:%, _, [{:__aliases__, _, _} = module, _]}, scope),
    do: Map.get(@structs, Scope.full_name(scope, module), :other)

  def of({:<>, _, [left, right]}, scope) do
    case {of(left, scope), of(right, scope)} do
      {{:literal, "" <> left}, {:literal, "" <> right}} -> {:literal, left <> right}
      _ -> :unknown
    end
  end

  def of({:|>, _, [piped, {call, meta, args}]}, scope),
    do: of({call, meta, [piped | List.wrap(args)]}, scope)

  def of({{:., _, [{:__aliases__, _, _} = module, function]}, _, args}, scope),
    do: returned(Scope.full_name(scope, module), function, Enum.map(args, &of(&1, scope)))

  def of(list, scope) when is_list(list) do
    if Keyword.keyword?(list),
      do: {:keywords, for({key, value} <- list, do: {key, of(value, scope)})},
      else: :unknown
  end

  def of(_other, _scope), do: :unknown

  @doc "The scope after a statement, which may bind a variable or an attribute."
  @spec bind(Scope.t(), Macro.t()) :: Scope.t()
  def bind(scope, {:@, _, [{name, _, [value]}]}),
    do: put_in(scope.values[{:@, name}], of(value, scope))

  def bind(scope, {:=, _, [{name, _, nil}, value]}),
    do: put_in(forget_bound(scope, value).values[name], of(value, scope))

  def bind(scope, statement), do: forget_bound(scope, statement)

  @doc "The scope after a pattern, where `%Date{} = date` shows a type."
  @spec match(Scope.t(), Macro.t()) :: Scope.t()
  def match(scope, pattern) do
    parts = Enum.to_list(Macro.prewalker(pattern))
    values = Map.drop(scope.values, for({name, _, nil} <- parts, do: name))

    typed =
      for {:=, _, sides} <- parts,
          [{:%, _, _} = struct, {name, _, nil}] <- [sides, Enum.reverse(sides)],
          into: values,
          do: {name, of(struct, scope)}

    %{scope | values: typed}
  end

  @doc "The scope without the variables that some code binds anew."
  @spec forget_bound(Scope.t(), Macro.t()) :: Scope.t()
  def forget_bound(scope, code) do
    names =
      for {operator, _, [pattern, _]} when operator in [:=, :<-] <- Macro.prewalker(code),
          {name, _, nil} <- Macro.prewalker(pattern),
          do: name

    %{scope | values: Map.drop(scope.values, names)}
  end

  defp returned("DateTime", :utc_now, []), do: :now
  defp returned("NaiveDateTime", :utc_now, []), do: :naive
  defp returned("Date", name, _) when name in [:utc_today, :new!, :add, :convert!], do: :date
  defp returned(module, :to_date, [_]) when module in ~w(Timex DateTime NaiveDateTime), do: :date
  defp returned(module, :today, _) when module in ~w(Timex Gettime), do: :date
  defp returned("Timex", :now, []), do: :now

  defp returned(module, :now, [zone]) when module in ~w(Timex Gettime),
    do: if(zone in @utc, do: :now, else: :datetime)

  defp returned(module, name, [_, zone | _])
       when {module, name} in [{"Timex", :to_datetime}, {"Gettime", :to_datetime!}],
       do: if(zone in @utc, do: :utc, else: :datetime)

  defp returned("Timex", :to_naive_datetime, _), do: :naive
  defp returned("Timex", name, _) when name in [:to_erl, :timezone], do: :other
  defp returned("Timex.Timezone", name, _) when name in [:get, :local], do: :other

  defp returned("Timex.Duration", name, _),
    do: if("#{name}" =~ "from_", do: :other, else: :unknown)

  defp returned(module, name, [first | _])
       when module in ~w(Timex Gettime.Dates) and first in [:date, :naive, :utc, :now, :datetime],
       do:
         if("#{name}" =~ ~r/^(shift|set|add|subtract|beginning_of.*|end_of.*)$/,
           do: first,
           else: :unknown
         )

  defp returned(_module, _function, _args), do: :unknown
end
