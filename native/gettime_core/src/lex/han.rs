//! What Chinese, Japanese and Korean dates share, whatever the locale.

use super::token::Number;
use crate::civil::Unit;
use crate::locale::Word;

/// The Chinese, Japanese or Korean word that opens `text`, and its length.
pub(super) fn word(text: &str) -> Option<(Word, usize)> {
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

fn digit(letter: char) -> Option<u32> {
    match letter {
        '零' => Some(0),
        '两' | '兩' => Some(2),
        _ => "〇一二三四五六七八九".chars().position(|it| it == letter).map(|it| it as u32),
    }
}

/// The number below a hundred, or the year, that opens `text`, and its length.
pub(super) fn number(text: &str) -> Option<(Number, usize)> {
    let (mut run, mut count) = ([0; 5], 0);
    for value in text.chars().map_while(|it| if it == '十' { Some(10) } else { digit(it) }).take(5)
    {
        (run[count], count) = (value, count + 1);
    }
    let value = match run[..count] {
        [value] | [0, value @ ..10] => value,
        [10, ones @ 1..10] => 10 + ones,
        [tens @ 1..10, 10] => 10 * tens,
        [tens @ 1..10, 10, ones @ 1..10] => 10 * tens + ones,
        [a @ 1..10, b @ ..10, c @ ..10, d @ ..10] => 1000 * a + 100 * b + 10 * c + d,
        _ => return None,
    };
    let digits = if count == 2 && run[0] == 0 { 2 } else { Number::spelled(value).digits };
    Some((Number { value: value.into(), digits }, 3 * count))
}

/// The weekday that follows its week, as the 五 of 下周五 does.
pub(super) fn weekday(text: &str) -> Option<i32> {
    // 下周天气 is next week's weather.
    let opens_word =
        ["天气", "天氣", "日程", "一起", "一定", "一直"].iter().any(|it| text.starts_with(it));
    let first = text.chars().next().filter(|_| !opens_word)?;
    Some("一二三四五六日天".chars().position(|it| it == first)?.min(6) as i32 + 1)
}

/// Whether `text` opens with a word that counts things or people, as the 个 of 两个闹钟 does.
pub(super) fn opens_with_counter(text: &str) -> bool {
    text.starts_with(['个', '個', '位', '名', '人', '张', '張', '件', '杯'])
}
