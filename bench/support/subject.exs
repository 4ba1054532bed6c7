defmodule Bench.Subject do
  @moduledoc false
  # A file of bench/rows defines one module, whose `rows/0` lists `{name, inputs, call}` or
  # `{name, inputs, call, peers}`.
  #
  #   * `inputs` is a list, or a function that returns one in the process that is timed. An empty list
  #     leaves the row out.
  #   * `call` takes one input.
  #   * `peers` are other ways to do it, such as `[tz: fun]`, by the keys of `Bench.Measure`. A peer
  #     must return the same value, unless it is `{:similar, fun}`.

  @type row :: %{name: String.t(), inputs: list | (() -> list), call: fun, peers: keyword}

  @frameworks [Plug.Conn, Phoenix.LiveView, Phoenix.HTML.FormData.Ecto.Changeset, Ecto.Query]

  defmacro __using__(title: title) do
    quote do
      @moduledoc false
      @compile {:no_warn_undefined,
                [
                  Timex,
                  Datix,
                  Datix.NaiveDateTime,
                  DateTimeParser,
                  ICal.Recurrence,
                  Timex.Duration,
                  Elixir.Duration,
                  {Date, :shift, 2}
                ]}

      import Bench.Inputs, warn: false

      alias Gettime.{Components, Converter, DateMath, Dates, Duration, Format, HTML}, warn: false
      alias Gettime.{Interval, Phrase, Schedule, Zones}, warn: false

      def title, do: unquote(title)
    end
  end

  @doc "Each subject's title and rows, in the order of the files."
  @spec load_all() :: [{String.t(), [row]}]
  def load_all do
    for path <- Path.wildcard(Path.expand("../rows/*.exs", __DIR__)),
        loadable?(Path.basename(path)),
        {module, _code} <- Code.require_file(path),
        do: {module.title(), for(row <- module.rows(), elem(row, 1) != [], do: row(row))}
  end

  defp loadable?(file) do
    absent = if file =~ "phoenix", do: Enum.reject(@frameworks, &Code.ensure_loaded?/1), else: []
    if absent != [], do: IO.puts(:stderr, "Skipping #{file}, which needs #{inspect(absent)}.")
    absent == []
  end

  defp row({name, inputs, call}), do: row({name, inputs, call, []})

  defp row({name, inputs, call, peers}),
    do: %{name: name, inputs: inputs, call: call, peers: peers}
end
