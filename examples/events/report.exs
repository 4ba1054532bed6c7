defmodule Events.Report do
  @moduledoc "The dashboard's figures, in the current zone and locale. Repeats are not counted."

  import Ecto.Query
  import Gettime.Query

  alias Events.{Event, Repo}
  alias Gettime.Interval

  @type t :: %{
          period: Interval.t(),
          step: keyword,
          bars: [{Interval.t(), non_neg_integer}],
          total: non_neg_integer,
          earlier: Interval.t(),
          earlier_total: non_neg_integer
        }

  @spec build(term) :: {:ok, t} | {:error, String.t()}
  def build(text) do
    opts = [whole: true, week_start: :locale, now: Gettime.now()]

    with {:ok, period} <- Interval.parse(text, opts),
         {:ok, earlier} <- Interval.parse(text, [periods_back: 1] ++ opts) do
      step = Interval.step(period, at_most: 40, week_start: :locale)
      bars = bars(period, step)

      {:ok,
       %{
         period: period,
         step: step,
         bars: bars,
         total: bars |> Enum.map(&elem(&1, 1)) |> Enum.sum(),
         earlier: earlier,
         earlier_total: Repo.aggregate(events(earlier), :count)
       }}
    else
      {:error, error} -> {:error, Gettime.Error.user_message(error)}
    end
  end

  defp bars(period, step) do
    cut = [align: true, week_start: :locale]

    from(e in events(period),
      group_by: selected_as(:bar),
      select: {selected_as(bucket(e.starts_at, ^period, ^step, ^cut), :bar), count()}
    )
    |> Repo.all()
    |> Interval.fill(period, step, [default: 0] ++ cut)
  end

  defp events(period),
    do: from(e in Event, where: within(e.starts_at, ^period) and is_nil(e.repeats))
end
