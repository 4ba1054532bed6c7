# Mix may compile Gettime before Jason or Phoenix.HTML, and `defimpl` needs its protocol. So these
# are the modules that it would define, which a protocol finds by their name and attribute.
# Their text has no character that JSON or HTML would escape.
for struct <- [Gettime.Duration, Gettime.Interval],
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
      def to_iodata(value), do: to_string(value)
    else
      @spec encode(struct, term) :: iodata
      def encode(value, _options), do: [?", to_string(value), ?"]
    end
  end
end
