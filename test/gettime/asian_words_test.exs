defmodule Gettime.AsianWordsTest do
  use ExUnit.Case, async: true

  alias Gettime.{Interval, Phrase}

  # A Wednesday. The phrases are model-labelled.
  @now ~U[2024-05-15 10:20:00Z]

  defp show(%Gettime.Schedule{}), do: :repeat
  defp show(%Date{} = date), do: Calendar.strftime(date, "%m-%d")
  defp show(%DateTime{} = time), do: Calendar.strftime(time, "%m-%d %H:%M")
  defp show(%Interval{from: from, until: until}), do: show(from) <> "/" <> show(until)

  defp read(text, locale) do
    case Phrase.parse(text, now: @now, locale: locale) do
      {:ok, time} -> show(time)
      {:error, _} -> :refused
    end
  end

  defp find(text, locale),
    do: text |> Phrase.find!(now: @now, locale: locale) |> Enum.map(&show(&1.value))

  defp misses(rows, fun) do
    for {locale, text, expected} <- rows,
        found = fun.(text, locale),
        found != expected,
        do: {text, found}
  end

  test "an ordinal hour or weekday is no day of the month" do
    rows = [
      {"ar", "غدا في التاسعة صباحا", "05-16 09:00"},
      {"ar", "الساعة الحادية عشرة", "05-15 11:00"},
      {"ar", "في الحادية عشرة", "05-15 11:00"},
      {"ar", "الجمعة الخامسة والنصف مساء", "05-17 17:30"},
      {"ar", "الخامس والعشرين من يونيو", "06-25 00:00"},
      {"he", "חמישי בערב", "05-16 18:00"},
      {"he", "שלישי בשבוע הבא", "05-21 00:00"},
      {"he", "בשלישי ביוני", "06-03 00:00"},
      {"he", "בעוד שני ימים", "05-17 10:20"},
      {"vi", "thứ sáu tuần tới", "05-24 00:00"},
      {"vi", "chiều thứ bảy", "05-18 15:00"}
    ]

    assert misses(rows, &read/2) == []
  end

  test "times and amounts are read as they are spoken" do
    rows = [
      {"ar", "بكره الساعه 8 الا ربع مساء", "05-16 19:45"},
      {"ar", "بعد ربع ساعة", "05-15 10:35"},
      {"he", "מחר בשמונה וחצי בערב", "05-16 20:30"},
      {"he", "מחר ב-14:30", "05-16 14:30"},
      {"hi", "शुक्रवार को शाम साढ़े पांच बजे", "05-17 17:30"},
      {"hi", "आज शाम पौने सात बजे", "05-15 18:45"},
      {"he", "מחר בעשרה לשמונה", "05-16 07:50"},
      {"he", "עשרה ליוני", "06-10 00:00"},
      {"id", "jam 3 lewat 10 sore", "05-15 15:10"},
      {"ar", "اليوم الثاني من يونيو", "06-02 00:00"},
      {"th", "3 เดือนที่แล้ว", "02-15 10:20"},
      {"vi", "14g30", "05-15 14:30"},
      {"hi", "दोपहर डेढ़ बजे", "05-15 13:30"},
      {"hi", "साढ़े तीन घंटे बाद", "05-15 13:50"},
      {"hi", "11 बजकर 20 मिनट", "05-15 11:20"},
      {"id", "lusa jam setengah delapan malam", "05-17 19:30"},
      {"ms", "esok pukul 3 petang", "05-16 15:00"},
      {"kk", "жұма күні кешкі сағат жетіде", "05-17 19:00"},
      {"kk", "үш күннен кейін", "05-18 10:20"},
      {"th", "พรุ่งนี้ 2 ทุ่ม", "05-16 20:00"},
      {"th", "สามทุ่มครึ่ง", "05-15 21:30"},
      {"th", "พรุ่งนี้ตีห้า", "05-16 05:00"},
      {"th", "วันศุกร์บ่ายสองโมง", "05-17 14:00"},
      {"th", "มะรืนนี้ 9 โมงเช้า", "05-17 09:00"},
      {"th", "2 โมงเช้า", :refused},
      {"tr", "yirmibeş haziran", "06-25 00:00"},
      {"vi", "8 giờ kém 10 tối mai", "05-16 19:50"},
      {"vi", "2 tiếng nữa", "05-15 12:20"}
    ]

    assert misses(rows, &read/2) == []
  end

  test "a sentence gives the whole time, with its prefixes and endings" do
    rows = [
      {"ar", "عندي اجتماع بعد غد في الرابعة عصرا مع المدير", ["05-17 16:00"]},
      {"ar", "احجز طاولة لمساء الجمعة", ["05-17 18:00"]},
      {"he", "פגישה עם דנה מחר בשעה 16:00 במשרד", ["05-16 16:00"]},
      {"he", "נדבר ביום ראשון בבוקר", ["05-19 09:00"]},
      {"hi", "मुझे सोमवार को सुबह 9 बजे याद दिलाना", ["05-20 09:00"]},
      {"id", "rapat besok sore jam 4 dengan tim", ["05-16 16:00"]},
      {"kk", "Жиналыс ертең сағат 15:30-да басталады", ["05-16 15:30"]},
      {"th", "ประชุมพรุ่งนี้เวลา 14:00 น.", ["05-16 14:00"]},
      {"th", "พรุ่งนี้คืนหนังสือ", ["05-16"]},
      {"th", "ซื้อมา 3 เดือนที่แล้ว", ["02-15"]},
      {"th", "จ่ายวันที่ 5 เดือนหน้า", ["06-05"]},
      {"id", "bayar tanggal 5 bulan depan", ["06-05"]},
      {"ar", "الدفع يوم 5 من الشهر القادم", ["06-05"]},
      {"he", "תשלום ב-5 בחודש הבא", ["06-05"]},
      {"th", "พรุ่งนี้จะไปตลาด", ["05-16"]},
      {"th", "เข้าออฟฟิศ 14:00 ส่งงาน", ["05-15 14:00"]},
      {"th", "เจอกันวันเสาร์หกโมงเย็นนะ", ["05-18 18:00"]},
      {"tr", "cuma akşamki maçı kaydet", ["05-17 18:00"]},
      {"vi", "họp lúc 3 giờ chiều mai với khách", ["05-16 15:00"]}
    ]

    assert misses(rows, &find/2) == []
  end

  test "a count of things is no hour or minute" do
    rows = [
      {"tr", "yarın akşam 8'de 12 kişi geliyor", ["05-16 20:00"]},
      {"tr", "yarın saat 14'te bir toplantı var", ["05-16 14:00"]},
      {"zh", "下周天气如何", ["05-20 00:00/05-27 00:00"]},
      {"zh", "明天上午三个会议", ["05-16 09:00"]}
    ]

    assert misses(rows, &find/2) == []
  end

  test "repeats, greetings and words that only open like a time give no single time" do
    rows = [
      {"ar", "كل يوم الساعة السابعة صباحا", [:repeat]},
      {"ar", "صباح الخير، ستبدأ الرحلة", []},
      {"he", "כל יום שני בשעה 8", [:repeat]},
      {"he", "הספר השני שלי", []},
      {"he", "שבת שלום לכולם", []},
      {"hi", "हर सोमवार को योग", [:repeat]},
      {"id", "setiap hari Senin jam 7", [:repeat]},
      {"kk", "әр жұма сайын", [:repeat]},
      {"th", "วิ่งทุกวันจันทร์", []},
      {"th", "ดวงจันทร์สวยมาก", []},
      {"ar", "النتيجة 7 من 10", []},
      {"vi", "thêm 5g đường", []},
      {"vi", "mỗi thứ hai", [:repeat]}
    ]

    assert misses(rows, &find/2) == []
  end
end
