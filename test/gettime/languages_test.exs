defmodule Gettime.LanguagesTest do
  use Gettime.Case, async: true

  alias Gettime.Plug.Languages

  test "Accept-Language is matched by weight, then by nearness" do
    for {header, offered, chosen} <- [
          {"en;q=0.5, de;q=0.9", ~w(en de), "de"},
          {"fr, de, en", ~w(en de), "de"},
          {"de;q=0, en;q=0.001", ~w(de en), "en"},
          {"de-AT, en;q=0.9", ~w(en de-CH de), "de"},
          {"PT-br", ~w(pt pt_BR), "pt_BR"},
          {"pt", ~w(en pt-BR pt-PT), "pt-BR"},
          {"zh-TW", ~w(zh zh-Hant), "zh-Hant"},
          {"zh-CN", ~w(zh-TW zh-Hans), "zh-Hans"},
          {"*, nl, de;q=2, de;q=, ;;", ~w(en de), nil},
          {<<255, ?,>> <> "de", ~w(en de), "de"}
        ],
        do:
          assert(
            Languages.choose(Languages.accepted([header]), offered) == chosen,
            inspect(header)
          )
  end
end
