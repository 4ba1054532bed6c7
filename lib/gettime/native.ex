defmodule Gettime.Native do
  @moduledoc false
  # The NIFs. One that takes options may answer `{:need, key}`, which `Gettime.Call` serves.

  @on_load :load
  @compile {:autoload, false}

  @type options :: keyword
  @type failure :: {:need, atom} | {:error, atom, String.t(), non_neg_integer | nil}
  @type reply :: {:ok, term} | failure
  @type quick_reply :: String.t() | {String.t()} | nil
  @type piece :: {rest :: term, results :: list, :ok | failure}

  @spec convert(term, term, term, options) :: reply
  def convert(_value, _zone, _output, _options), do: :erlang.nif_error(:not_loaded)

  @spec convert_quickly(term, term, term, term) :: quick_reply
  def convert_quickly(_value, _zone, _format, _db_zone), do: :erlang.nif_error(:not_loaded)

  # The year to the second, the microsecond and its precision, and the two offsets follow.
  @spec convert_struct_quickly(unquote_splicing(List.duplicate(quote(do: term), 13))) ::
          quick_reply
  def convert_struct_quickly(_zone, _format, _db_zone, _, _, _, _, _, _, _, _, _, _),
    do: :erlang.nif_error(:not_loaded)

  @spec convert_inline(term, list, term, term, options) :: piece
  def convert_inline(_list, _results, _zone, _output, _options),
    do: :erlang.nif_error(:not_loaded)

  @spec convert_dirty(term, list, term, term, options) :: piece
  def convert_dirty(_list, _results, _zone, _output, _options), do: :erlang.nif_error(:not_loaded)

  @spec reverse_dirty(list, list) :: {rest :: list, reversed :: list}
  def reverse_dirty(_list, _reversed), do: :erlang.nif_error(:not_loaded)

  @spec format(term, term, options) :: reply
  def format(_value, _output, _options), do: :erlang.nif_error(:not_loaded)

  @spec check_format(term, options) :: reply
  def check_format(_source, _options), do: :erlang.nif_error(:not_loaded)

  @spec from_now(term, options) :: reply
  def from_now(_value, _options), do: :erlang.nif_error(:not_loaded)

  @spec parse(term, options) :: reply
  def parse(_value, _options), do: :erlang.nif_error(:not_loaded)

  @spec order_evidence(term, options) :: reply
  def order_evidence(_string, _options), do: :erlang.nif_error(:not_loaded)

  @spec parse_format(term, term, options) :: reply
  def parse_format(_string, _format, _options), do: :erlang.nif_error(:not_loaded)

  @spec strptime(term, term, options) :: reply
  def strptime(_string, _format, _options), do: :erlang.nif_error(:not_loaded)

  @spec custom_format(term, term, options) :: reply
  def custom_format(_string, _format, _options), do: :erlang.nif_error(:not_loaded)

  @spec custom_pattern(term, term, options) :: reply | :uncompiled
  def custom_pattern(_string, _source, _options), do: :erlang.nif_error(:not_loaded)

  @spec custom_pattern_dirty(term, term, options) :: reply
  def custom_pattern_dirty(_string, _source, _options), do: :erlang.nif_error(:not_loaded)

  @spec parse_phrase(term, options) :: reply
  def parse_phrase(_string, _options), do: :erlang.nif_error(:not_loaded)

  @spec date_math(term, boolean, options) :: reply
  def date_math(_string, _rounds_up?, _options), do: :erlang.nif_error(:not_loaded)

  @spec shift(term, keyword, options) :: reply
  def shift(_value, _amounts, _options), do: :erlang.nif_error(:not_loaded)

  @spec boundary(term, atom, boolean, options) :: reply
  def boundary(_value, _unit, _end?, _options), do: :erlang.nif_error(:not_loaded)

  @spec set(term, term, options) :: reply
  def set(_value, _naive, _options), do: :erlang.nif_error(:not_loaded)

  @spec diff(term, term, atom, options) :: reply
  def diff(_a, _b, _unit, _options), do: :erlang.nif_error(:not_loaded)

  @spec compare(term, term, atom, options) :: reply
  def compare(_a, _b, _unit, _options), do: :erlang.nif_error(:not_loaded)

  @spec iso_triplet(term) :: reply
  def iso_triplet(_value), do: :erlang.nif_error(:not_loaded)

  @spec from_iso_triplet(term) :: reply
  def from_iso_triplet(_triplet), do: :erlang.nif_error(:not_loaded)

  @spec parse_duration(term, options) :: reply
  def parse_duration(_string, _options), do: :erlang.nif_error(:not_loaded)

  @spec duration_to_iso(list) :: reply
  def duration_to_iso(_counts), do: :erlang.nif_error(:not_loaded)

  @spec format_duration(list, options) :: reply
  def format_duration(_counts, _options), do: :erlang.nif_error(:not_loaded)

  @spec period_at(term, integer) :: reply
  def period_at(_zone, _seconds), do: :erlang.nif_error(:not_loaded)

  @spec periods_at_wall(term, integer) :: reply
  def periods_at_wall(_zone, _seconds), do: :erlang.nif_error(:not_loaded)

  @spec transition(term, integer, boolean) :: reply
  def transition(_zone, _seconds, _next?), do: :erlang.nif_error(:not_loaded)

  @spec canonical_zone(term) :: reply
  def canonical_zone(_name), do: :erlang.nif_error(:not_loaded)

  @spec zone_names(boolean) :: [String.t()]
  def zone_names(_only_places?), do: :erlang.nif_error(:not_loaded)

  @spec zones_version() :: String.t()
  def zones_version, do: :erlang.nif_error(:not_loaded)

  @spec reload_zones(atom | String.t()) :: reply
  def reload_zones(_source), do: :erlang.nif_error(:not_loaded)

  defp load do
    path = Application.app_dir(:gettime, "priv/native/gettime_nif")
    :erlang.load_nif(String.to_charlist(path), 0)
  end
end
