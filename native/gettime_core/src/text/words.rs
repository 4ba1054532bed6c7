//! The English words of dates and phrases, and the markers of Chinese, Japanese and Korean dates.

use crate::civil::Unit;
use crate::locale::{Daypart, Word};

/// The meaning of an English word in lower case.
#[inline(always)]
pub(super) fn english(word: &[u8]) -> Option<Word> {
    use Word::{Month, Weekday};
    Some(match word {
        b"jan" | b"january" => Month(1),
        b"feb" | b"february" => Month(2),
        b"mar" | b"march" => Month(3),
        b"apr" | b"april" => Month(4),
        b"may" => Month(5),
        b"jun" | b"june" => Month(6),
        b"jul" | b"july" => Month(7),
        b"aug" | b"august" => Month(8),
        b"sep" | b"sept" | b"september" => Month(9),
        b"oct" | b"october" => Month(10),
        b"nov" | b"november" => Month(11),
        b"dec" | b"december" => Month(12),
        b"mon" | b"monday" => Weekday(1),
        b"tue" | b"tues" | b"tuesday" => Weekday(2),
        b"wed" | b"weds" | b"wednes" | b"wednesday" => Weekday(3),
        b"thu" | b"thur" | b"thurs" | b"thursday" => Weekday(4),
        b"fri" | b"friday" => Weekday(5),
        b"sat" | b"saturday" => Weekday(6),
        b"sun" | b"sunday" => Weekday(7),
        b"am" => Word::Meridiem(false),
        b"pm" => Word::Meridiem(true),
        b"ad" | b"ce" => Word::Era(false),
        b"bc" | b"bce" => Word::Era(true),
        b"st" | b"nd" | b"rd" | b"th" => Word::Suffix,
        b"t" => Word::T,
        b"microsecond" | b"microseconds" | b"us" => Word::Unit(Unit::Microsecond, 1),
        b"millisecond" | b"milliseconds" | b"ms" => Word::Unit(Unit::Millisecond, 1),
        b"second" => Word::Second,
        b"s" | b"sec" | b"secs" | b"seconds" => Word::Unit(Unit::Second, 1),
        b"m" | b"min" | b"mins" | b"minute" | b"minutes" => Word::Unit(Unit::Minute, 1),
        b"h" | b"hr" | b"hrs" | b"hour" | b"hours" => Word::Unit(Unit::Hour, 1),
        b"d" | b"day" | b"days" => Word::Unit(Unit::Day, 1),
        b"w" | b"wk" | b"wks" | b"week" | b"weeks" => Word::Unit(Unit::Week, 1),
        b"fortnight" | b"fortnights" => Word::Unit(Unit::Week, 2),
        b"mo" | b"mos" | b"mth" | b"mths" | b"month" | b"months" => Word::Unit(Unit::Month, 1),
        b"quarter" | b"quarters" => Word::Unit(Unit::Quarter, 1),
        b"y" | b"yr" | b"yrs" | b"year" | b"years" => Word::Unit(Unit::Year, 1),
        b"decade" | b"decades" => Word::Unit(Unit::Year, 10),
        b"last" | b"previous" => Word::Step(-1),
        b"this" => Word::Step(0),
        b"next" | b"coming" => Word::Step(1),
        b"yesterday" => Word::Day(-1),
        b"today" => Word::Day(0),
        b"tomorrow" | b"tmrw" | b"tmr" => Word::Day(1),
        b"tonight" => Word::Tonight,
        b"midnight" => Word::Daypart(Daypart::Midnight),
        b"morning" => Word::Daypart(Daypart::Morning),
        b"noon" | b"midday" => Word::Daypart(Daypart::Noon),
        b"afternoon" => Word::Daypart(Daypart::Afternoon),
        b"evening" => Word::Daypart(Daypart::Evening),
        b"night" => Word::Daypart(Daypart::Night),
        b"start" | b"beginning" => Word::Edge(false),
        b"end" => Word::Edge(true),
        b"after" | b"from" => Word::After,
        b"about" | b"around" | b"approximately" | b"approx" | b"roughly" | b"exactly"
        | b"sharp" => Word::About,
        b"just" | b"right" => Word::Just,
        b"couple" => Word::Couple,
        b"time" => Word::Time,
        b"weekend" => Word::Weekend,
        b"weekday" | b"workday" => Word::Workday,
        b"eod" => Word::DayEnd,
        b"ago" | b"earlier" | b"back" => Word::Ago,
        b"and" => Word::And,
        b"a" | b"an" => Word::Article,
        b"at" | b"by" => Word::At,
        b"before" => Word::Before,
        b"half" => Word::Half,
        b"in" => Word::In,
        b"later" | b"hence" => Word::Later,
        b"now" => Word::Now,
        b"oclock" => Word::OClock,
        b"of" => Word::Of,
        b"on" => Word::On,
        b"past" => Word::Past,
        b"the" => Word::The,
        b"to" => Word::To,
        _ => return number(word),
    })
}

/// A cardinal or ordinal in words.
pub(super) fn number(word: &[u8]) -> Option<Word> {
    let position = |list: &[&str]| list.iter().position(|it| it.as_bytes() == word);
    let value = |index: usize| if index < 20 { index } else { (index - 18) * 10 } as i32;
    let cardinal = position(&CARDINALS).map(|index| Word::Cardinal(value(index)));
    cardinal.or_else(|| position(&ORDINALS).map(|index| Word::Ordinal(value(index + 1))))
}

const CARDINALS: [&str; 28] = [
    "zero",
    "one",
    "two",
    "three",
    "four",
    "five",
    "six",
    "seven",
    "eight",
    "nine",
    "ten",
    "eleven",
    "twelve",
    "thirteen",
    "fourteen",
    "fifteen",
    "sixteen",
    "seventeen",
    "eighteen",
    "nineteen",
    "twenty",
    "thirty",
    "forty",
    "fifty",
    "sixty",
    "seventy",
    "eighty",
    "ninety",
];
const ORDINALS: [&str; 21] = [
    "first",
    "second",
    "third",
    "fourth",
    "fifth",
    "sixth",
    "seventh",
    "eighth",
    "ninth",
    "tenth",
    "eleventh",
    "twelfth",
    "thirteenth",
    "fourteenth",
    "fifteenth",
    "sixteenth",
    "seventeenth",
    "eighteenth",
    "nineteenth",
    "twentieth",
    "thirtieth",
];

/// The Chinese, Japanese or Korean word that opens `text`, and its length.
pub(super) fn cjk(text: &str) -> Option<(Word, usize)> {
    let mut letters = text.chars();
    let head = [letters.next()?, letters.next().unwrap_or(' '), letters.next().unwrap_or(' ')];
    let weekday = |names: &str, day| {
        Some(Word::Weekday(names.chars().position(|it| it == day)? as i32 % 7 + 1))
    };
    let (word, count) = match head {
        ['(' | '（', day, ')' | '）'] | [day, '曜', '日'] | [day, '요', '일'] => {
            (weekday("月火水木金土日월화수목금토일", day)?, 3)
        }
        ['星', '期', day] => (weekday("一二三四五六日", day)?, 3),
        ['周' | '週', day, _] => (weekday("一二三四五六日", day)?, 2),
        ['午', '前', _] | ['上', '午', _] | ['오', '전', _] => (Word::Meridiem(false), 2),
        ['午', '後', _] | ['下', '午', _] | ['오', '후', _] => (Word::Meridiem(true), 2),
        ['年' | '년', ..] => (Word::Marker(Unit::Year), 1),
        ['月' | '월', ..] => (Word::Marker(Unit::Month), 1),
        ['日' | '号' | '일', ..] => (Word::Marker(Unit::Day), 1),
        ['時' | '时' | '点' | '點' | '시', ..] => (Word::Marker(Unit::Hour), 1),
        ['分' | '분', ..] => (Word::Marker(Unit::Minute), 1),
        ['秒' | '초', ..] => (Word::Marker(Unit::Second), 1),
        _ => return None,
    };
    Some((word, head[..count].iter().map(|letter| letter.len_utf8()).sum()))
}
