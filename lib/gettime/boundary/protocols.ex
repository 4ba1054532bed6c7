# Mix may compile Gettime before Jason or Phoenix.HTML, and `defimpl` needs its protocol. So these
# are the modules that it would define, which a protocol finds by their name and attribute.
# Their text is ASCII, in which only a quote and a line end need escaping.
for struct <- [Gettime.Duration, Gettime.Interval, Gettime.Schedule],
    protocol <- [Jason.Encoder, JSON.Encoder, Phoenix.HTML.Safe] do
  defmodule Module.concat(protocol, struct) do
    @moduledoc false

    Module.register_attribute(__MODULE__, :__impl__, persist: true)
    @__impl__ [protocol: protocol, for: struct]

    @spec __impl__(:for | :protocol | :target) :: module
    def __impl__(:for), do: unquote(struct)
    def __impl__(:protocol), do: unquote(protocol)
    def __impl__(:target), do: __MODULE__

    if protocol == Phoenix.HTML.Safe do
      @spec to_iodata(struct) :: iodata
      def to_iodata(value), do: String.replace(to_string(value), ~s("), "&quot;")
    else
      @spec encode(struct, term) :: iodata
      def encode(value, _options),
        do: [
          ?",
          value
          |> to_string()
          |> String.replace(~s("), ~S(\"))
          |> String.replace("\r\n", ~S(\r\n)),
          ?"
        ]
    end
  end
end
