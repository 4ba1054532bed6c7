defmodule Gettime.Match do
  @moduledoc "An expression that `Gettime.Phrase.find/2` found in a text."

  @typedoc """
  The expression as written, the byte at which it starts, and what it stands for. `edge` is `:until`
  for a deadline such as "by Friday", `:from` for a start such as "from Monday", and otherwise `nil`.
  """
  @type t :: %__MODULE__{
          text: String.t(),
          position: non_neg_integer,
          value: Date.t() | DateTime.t() | Gettime.Interval.t() | Gettime.Schedule.t(),
          edge: :from | :until | nil
        }

  @enforce_keys [:text, :position, :value]
  defstruct [:text, :position, :value, :edge]
end
