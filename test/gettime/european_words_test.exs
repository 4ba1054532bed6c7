defmodule Gettime.EuropeanWordsTest do
  use ExUnit.Case, async: true

  alias Gettime.Phrase

  # A Wednesday. The phrases are model-labelled.
  @now ~U[2024-05-15 10:20:00Z]

  defp show(%Gettime.Schedule{}), do: "repeat"
  defp show(%Date{} = date), do: Calendar.strftime(date, "%m-%d")
  defp show(%DateTime{} = time), do: Calendar.strftime(time, "%m-%d %H:%M")
  defp show(%{from: from, until: until}), do: show(from) <> "/" <> show(until)

  # A row is a locale, a text and its values. The result is the rows that get other values.
  defp misread(rows, read) do
    for row <- String.split(rows, "\n", trim: true),
        [locale, text, expected] = row |> String.split("|") |> Enum.map(&String.trim/1),
        got = read.(text, now: @now, locale: locale),
        got != expected,
        do: {row, got}
  end

  defp parse(text, opts) do
    case Phrase.parse(text, opts) do
      {:ok, time} -> show(time)
      {:error, _} -> "none"
    end
  end

  defp find(text, opts) do
    case Phrase.find!(text, opts) do
      [] -> "none"
      matches -> Enum.map_join(matches, ", ", &show(&1.value))
    end
  end

  test "spoken clock times" do
    rows = """
    bg | утре в осем без десет вечерта | 05-16 19:50
    cs | zítra ve čtvrt na osm | 05-16 07:15
    cs | zítra ve tři čtvrtě na osm | 05-16 07:45
    cs | v pátek v půl osmé večer | 05-17 19:30
    da | i morgen kvart i otte | 05-16 07:45
    da | fredag klokken fem i halv ni | 05-17 08:25
    el | αύριο στις οκτώ παρά είκοσι το βράδυ | 05-16 19:40
    el | αύριο στις 2 το μεσημέρι | 05-16 14:00
    el | αύριο στις πεντέμισι το απόγευμα | 05-16 17:30
    fi | huomenna puoli kahdeksalta | 05-16 07:30
    fi | perjantai-iltana seitsemältä | 05-17 19:00
    hr | sutra u pola osam navečer | 05-16 19:30
    hu | holnap negyed nyolckor | 05-16 07:15
    hu | pénteken este háromnegyed 9-kor | 05-17 20:45
    lt | rytoj pusę aštuonių vakaro | 05-16 19:30
    nb | fredag ti på halv ni | 05-17 08:20
    nb | ti på åtte | 05-15 07:50
    nb | fem på åtte i kveld | 05-15 19:55
    da | syv minutter i otte | 05-15 07:53
    da | tre dage i maj | none
    nb | to timer på fredag | none
    sv | fredag tio i åtta | 05-17 07:50
    ro | mâine la opt fără un sfert | 05-16 07:45
    sk | zajtra o pol ôsmej večer | 05-16 19:30
    sr | сутра у пола осам увече | 05-16 19:30
    sr-Latn | sutra u deset do osam | 05-16 07:50
    """

    assert misread(rows, &parse/2) == []
  end

  test "an article before a half is no whole unit" do
    rows = """
    nb | om en halv time | 05-15 10:50
    nn | om ein halv time | 05-15 10:50
    nb | om en og en halv time | 05-15 11:50
    da | om to og en halv time | 05-15 12:50
    hu | egy fél óra múlva | 05-15 10:50
    ro | peste o jumătate de oră | 05-15 10:50
    hr | za sat i pol | 05-15 11:50
    el | σε μιάμιση ώρα | 05-15 11:50
    lt | po pusantros valandos | 05-15 11:50
    """

    assert misread(rows, &parse/2) == []
  end

  test "a Greek weekday after a time is no day of the month" do
    rows = """
    el | 18:45 την Πέμπτη | 05-16 18:45
    el | 18:45 Πέμπτη | 05-16 18:45
    el | εικοστή τρίτη Μαΐου στις 18:45 | 05-23 18:45
    """

    assert misread(rows, &parse/2) == []
  end

  test "sentences" do
    rows = """
    bg | Ще се видим довечера в 8 пред киното | 05-15 20:00
    cs | Sejdeme se zítra v šest večer u kina | 05-16 18:00
    da | Vi ses torsdag morgen klokken 7 på stationen | 05-16 07:00
    el | Θα έρθω την Παρασκευή στις 6 μμ με το τρένο | 05-17 18:00
    fi | Soita äidille huomisaamuna kahdeksalta | 05-16 08:00
    hr | Nazovi me u petak u 5 popodne | 05-17 17:00
    hu | Találkozzunk holnap este hétkor a mozinál | 05-16 19:00
    hu | Zárva leszünk csütörtöktől szombatig | 05-16 00:00/05-19 00:00
    fi | Olen poissa torstaista lauantaihin | 05-16 00:00/05-19 00:00
    nb | Vi møtes klokka fem på fredag | 05-17 05:00
    nb | Toget går i morgen kvart på åtte | 05-16 07:45
    ro | Lucrez mâine de la 9 până la 11 | 05-16 09:00/05-16 11:00
    ro | Plecăm pe 3 iunie la 7 | 06-03 07:00
    ro | Vin luni la 10 | 05-20 10:00
    ro | Vin peste două luni | 07-15
    hu | A vonat május 20-án 8-kor indul | 05-20 08:00
    hu | Két hét múlva jövök | 05-29
    hu | Jövő héten kedden ráérek | 05-21
    cs | Přijdu za dvě hodiny | 05-15 12:20
    sk | Prídem o dve hodiny | 05-15 12:20
    bg | Ще дойда след два часа | 05-15 12:20
    bg | Срещата е на 20 май в 14 часа | 05-20 14:00
    el | Φεύγω στις 20 Μαΐου στις 14:00 | 05-20 14:00
    hr | Dolazim za dva sata | 05-15 12:20
    hr | Sastanak je 20. svibnja u 14 sati | 05-20 14:00
    fi | Tulen parin tunnin päästä | 05-15 12:20
    sr-Latn | Probudi me sutra za 7 sati ujutru | 05-16 07:00
    sr-Latn | Vidimo se sledeće nedelje u utorak | 05-21
    da | Vi ses næste uge på tirsdag | 05-21
    el | Πάρε με αύριο | 05-16
    nb | Lag middag i morgen | 05-16
    lt | Susitinkam penktadienį šeštą vakaro | 05-17 18:00
    nb | Ring meg i morra klokka 14 om bilen | 05-16 14:00
    ro | Ne vedem vineri la ora 6 seara la gară | 05-17 18:00
    ro | Ne vedem mâine la 6 | 05-16 06:00
    sk | Zavolaj mi v piatok o tretej poobede | 05-17 15:00
    sr | Видимо се у суботу у девет ујутру | 05-18 09:00
    sr-Latn | Vraćam se za tri nedelje | 06-05
    """

    assert misread(rows, &find/2) == []
  end

  test "a repeat, a holiday, a greeting or a homonym is no single time" do
    rows = """
    bg | Тренирам всеки петък в 18:00 | repeat
    cs | Cvičím každé pondělí v 18:00 | repeat
    da | Jeg svømmer om mandagen klokken 18 | none
    el | Τρέχω κάθε Κυριακή στις 9 | repeat
    fi | Uin maanantaisin klo 18 | repeat
    hr | Plivam petkom u 18 sati | repeat
    hu | Minden kedden 18:00-kor úszom | repeat
    lt | Bėgioju kiekvieną pirmadienį | repeat
    nb | Takk og god helg | none
    ro | Nu mai vreau cafea | none
    ro | Alerg joia la 7 | repeat
    fi | Jaa se kahdeksi osaksi | none
    sk | Prídem na Veľký piatok | none
    """

    assert misread(rows, &find/2) == []
  end
end
