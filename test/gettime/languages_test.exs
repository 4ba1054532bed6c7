defmodule Gettime.LanguagesTest do
  use Gettime.Case, async: true

  alias Gettime.Plug.{AcceptLanguage, Languages}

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
          {"en-AU,en-GB;q=0.9,en;q=0.8", ~w(en en-GB), "en-GB"},
          {"en-IN", ~w(en-US en-GB), "en-GB"},
          {"es-MX", ~w(es es-419), "es-419"},
          {"es-AR, es;q=0.9", ~w(es-ES es-MX), "es-MX"},
          {"pt-AO", ~w(pt-BR pt-PT), "pt-PT"},
          {"nb", ~w(en no), "no"},
          {"no", ~w(en nb), "nb"},
          {"sr-Latn-RS", ~w(sr sr@latin), "sr@latin"},
          {"en, en-GB;q=0", ~w(en-GB de), nil},
          {"de-AT, de;q=0", ~w(de en), nil},
          {"*, nl, de;q=2, de;q=, ;;", ~w(en de), nil},
          {<<255, ?,>> <> "de", ~w(en de), "de"}
        ],
        do:
          assert(
            Languages.choose(AcceptLanguage.parse([header]), Languages.offers(offered)) == chosen,
            inspect(header)
          )
  end

  test "a wildcard takes the default, unless that is excluded" do
    choose =
      &Languages.choose(AcceptLanguage.parse([&1]), Languages.offers(~w(de en fr)), fn -> "en" end)

    assert Enum.map(["*", "*, fr;q=0.5", "en;q=0, *", "nl, en;q=0"], choose) == ~w(en en de de)
  end

  test "a header's ranges are sorted by weight, and malformed ones are skipped" do
    header = "a;q=0.25, b ; Q=1. ,c;q=1.001,d;q=0.1234,e;q=2,*x,f g,,h;x=1,* ;q=0,i"

    assert AcceptLanguage.parse([header, "j"]) == [
             {"b", 1000},
             {"i", 1000},
             {"j", 1000},
             {"a", 250},
             {"*", 0}
           ]

    assert length(AcceptLanguage.parse([String.duplicate("en,", 40)])) == 32
  end
end
