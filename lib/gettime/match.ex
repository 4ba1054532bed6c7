defmodule Gettime.Match do
  @moduledoc "An expression that `Gettime.Phrase.find/2` found in a text."

  @typedoc "The expression as written, the byte at which it starts, and what it stands for."
  @type t :: %__MODULE__{
          text: String.t(),
          position: non_neg_integer,
          value: Date.t() | DateTime.t() | Gettime.Interval.t()
        }

  @enforce_keys [:text, :position, :value]
  defstruct [:text, :position, :value]
end
