defmodule Events.Filter do
  @moduledoc "The filter box: two date-math bounds, and the query that they make."
  use Phoenix.Component

  import Ecto.Query

  @spec default() :: map
  def default, do: %{"from" => "now-1M/d", "to" => "now+1y/y"}

  @spec restrict(Ecto.Queryable.t(), map) :: {:ok, Ecto.Query.t()} | {:error, Gettime.Error.t()}
  def restrict(query, filter) do
    with {:ok, {first, last}} <- Gettime.DateMath.range(filter["from"], filter["to"]),
         do: {:ok, where(query, [e], e.starts_at >= ^first and e.starts_at <= ^last)}
  end

  attr(:filter, :map, required: true)
  attr(:error, :string, default: nil)

  @spec box(map) :: Phoenix.LiveView.Rendered.t()
  def box(assigns) do
    ~H"""
    <form id="filter" phx-change="filter">
      From <input name="from" value={@filter["from"]} /> to <input name="to" value={@filter["to"]} />
      <span class="error">{@error}</span>
    </form>
    """
  end
end
