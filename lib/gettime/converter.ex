defmodule Gettime.Converter do
  @moduledoc """
  A zone, a format and options that are checked once, for many conversions.

      iex> converter = Gettime.Converter.new!(timezone: "Europe/Berlin", format: {:date, :long}, locale: "de")
      iex> Gettime.convert(~N[2024-01-15 23:30:00], converter)
      {:ok, "16. Januar 2024"}

  It takes the place of the zone, and of all that follows it, in `Gettime.convert/2`,
  `Gettime.convert_batch/2`, `Gettime.stream/2`, `Gettime.to_datetime/2` and `Gettime.HTML.time/3`,
  and of the options in `Gettime.convert_fields/3`.

  The process's zone and locale and the config are read when it is made, and never again. That
  spares each call its lookups, and returns the same text in any process. It is a plain term, so it
  fits an assign, a `Task` or another node, and equal options make equal converters. It follows
  `Gettime.Zones.reload/0`.
  """

  alias Gettime.Boundary.{Options, OptionTable}
  alias Gettime.Converter.Single
  alias Gettime.Error

  @typedoc "A converter. Its fields are private."
  @type t :: %__MODULE__{plan: {term, term, keyword}}

  @enforce_keys [:plan]
  defstruct [:plan]

  @options [:timezone, :format | OptionTable.group(:text)]
  @accepted Options.accept(@options)

  @typedoc "The options of `new/1`."
  @type options :: unquote(Options.type(@options))

  @doc """
  Checks the options, and reads the process's values and the config.

  ## Options

  #{Options.docs(@options)}
  """
  @spec new(options) :: {:ok, t} | {:error, Error.t()}
  def new(opts \\ []) do
    plan = opts |> Options.check!(@accepted) |> Single.plan_of()

    # Validate by converting a sample time.
    with {:ok, plan} <- Single.resolve_config(plan),
         {:ok, _text} <- Single.run(~N[2001-02-03 12:00:00], plan) do
      {:ok, %__MODULE__{plan: plan}}
    else
      {:error, error, _reason} -> {:error, error}
    end
  end

  @doc "Like `new/1`, but raises."
  @spec new!(options) :: t
  def new!(opts \\ []), do: opts |> new() |> Error.unwrap!()

  defimpl Inspect do
    @spec inspect(Gettime.Converter.t(), Inspect.Opts.t()) :: Inspect.Algebra.t()
    def inspect(%{plan: {zone, format, options}}, opts)
        when is_binary(zone) and length(options) >= 0 do
      locale = options[:locale] || options[:default_locale]

      parts = [
        zone,
        Kernel.inspect(format, printable_limit: opts.printable_limit) | List.wrap(locale)
      ]

      "#Gettime.Converter<#{Enum.join(parts, " ")}>"
    end

    def inspect(made_by_hand, opts), do: Inspect.Any.inspect(made_by_hand, opts)
  end
end
