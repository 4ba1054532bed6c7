defmodule Gettime.Boundary.Native do
  @moduledoc false
  # The NIFs. Those of the list end in their options, and `Gettime.Boundary.Call` runs them.

  @on_load :load
  @compile {:autoload, false}

  @type failure :: {:error, atom, String.t(), non_neg_integer | nil}
  @typedoc "A value, a `t:failure/0`, `{:assumed, keys, reply}` or `:unloaded`."
  @type reply :: term

  nifs = [
    convert: ~w(value zone output)a,
    convert_next: ~w(value zone output order)a,
    convert_inline: ~w(list results zone output)a,
    convert_dirty: ~w(list results zone output)a,
    distribute_inline: ~w(items indexes count)a,
    distribute_dirty: ~w(items indexes count)a,
    html: ~w(value zone format kind)a,
    html_time: ~w(value format)a,
    html_interval: ~w(interval zone format)a,
    now: ~w(zone)a,
    clock: [],
    allow_freezing: [],
    to_date: ~w(value zone)a,
    from_now: ~w(value)a,
    format: ~w(value labels format)a,
    check_format: ~w(source)a,
    parse: ~w(value)a,
    order_evidence: ~w(string)a,
    parse_format: ~w(string format)a,
    strptime: ~w(string format)a,
    custom_format: ~w(string format)a,
    custom_pattern: ~w(string source)a,
    custom_pattern_dirty: ~w(string source)a,
    parse_phrase: ~w(string)a,
    find_inline: ~w(text position matches)a,
    find_dirty: ~w(text position matches)a,
    date_math: ~w(string rounds_up?)a,
    date_math_range: ~w(from to)a,
    shift: ~w(value amounts)a,
    boundary: ~w(value unit end?)a,
    date_and_week: ~w(value)a,
    normalize: ~w(fields)a,
    between: ~w(from until)a,
    set: ~w(value edits)a,
    diff: ~w(a b unit)a,
    compare: ~w(a b unit)a,
    iso_triplet: ~w(value)a,
    from_iso_triplet: ~w(triplet)a,
    parse_duration: ~w(string)a,
    duration_counts: ~w(counts)a,
    duration_to_iso: ~w(counts)a,
    format_duration: ~w(counts)a,
    interval_between: ~w(from until)a,
    interval_of: ~w(value unit)a,
    interval_contains: ~w(interval value)a,
    subtract_inline: ~w(intervals others)a,
    subtract_dirty: ~w(intervals others)a,
    intersection: ~w(a b)a,
    parse_interval: ~w(string)a,
    format_interval: ~w(interval format)a,
    check_step: ~w(interval step limit)a,
    edges: ~w(interval step after)a,
    shift_interval: ~w(interval step)a,
    previous_interval: ~w(interval)a,
    interval_dates: ~w(interval)a,
    schedule_inline: ~w(source)a,
    schedule_dirty: ~w(source)a,
    occurrences_inline: ~w(text query progress)a,
    occurrences_dirty: ~w(text query progress)a,
    period_at: ~w(zone seconds)a,
    periods_at_wall: ~w(zone seconds)a,
    transition: ~w(zone seconds next?)a,
    canonical_zone: ~w(name)a,
    zone_names: ~w(only_listed?)a,
    at: ~w(wall zone)a,
    fitting_step: ~w(interval most)a,
    zone_choices: ~w(included)a,
    narrow_name: ~w(kind number)a,
    hours_inline: ~w(days)a,
    hours_dirty: ~w(days)a,
    ask_hours_inline: ~w(table zone question)a,
    ask_hours_dirty: ~w(table zone question)a,
    zones_version: [],
    zone_data: []
  ]

  for {name, terms} <- nifs do
    @spec unquote(name)(unquote_splicing(for _ <- terms, do: quote(do: term)), keyword) :: reply
    def unquote(name)(unquote_splicing(Enum.map(terms, &Macro.var(:"_#{&1}", nil))), _options),
      do: :erlang.nif_error(:not_loaded)
  end

  @spec reload_zones(term, String.t() | nil) :: {String.t(), String.t() | nil} | failure
  def reload_zones(_source, _tzdir), do: :erlang.nif_error(:not_loaded)

  @spec locale_lineage(binary) :: {[String.t()], String.t(), String.t(), String.t()} | nil
  def locale_lineage(_tag), do: :erlang.nif_error(:not_loaded)

  @spec locale_known(binary) :: boolean
  def locale_known(_tag), do: :erlang.nif_error(:not_loaded)

  defp load do
    alias Gettime.Boundary.Library
    Library.report(:erlang.load_nif(Library.path(), 0))
  end
end
