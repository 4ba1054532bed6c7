//! The rules of the grammar that hold only in some languages, or only in some kinds of text.

use super::word::Usage;

#[derive(Clone, Copy)]
enum Languages {
    All,
    English,
    /// All but English.
    Others,
    Only(&'static [&'static str]),
}

const DATES: u8 = Usage::Date as u8;
const PHRASES: u8 = Usage::Phrase as u8;
const DURATIONS: u8 = Usage::Duration as u8;
const ANY: u8 = DATES | PHRASES | DURATIONS;

/// The languages that put a noun after what describes it, and the larger unit first.
const HEAD_FINAL: &[&str] = &["hi", "hu", "ja", "kk", "ko", "tr", "yue", "zh"];

/// Declares each switch with the kinds of text and the languages in which it is on.
macro_rules! switches {
    ($($(#[$doc:meta])* $name:ident: $($usages:expr => $languages:expr),+;)*) => {
        /// A rule that the lexer or the grammar can be told to apply.
        #[derive(Clone, Copy)]
        pub(crate) enum Switch {
            $($(#[$doc])* $name),*
        }

        const TABLE: &[(Switch, u8, Languages)] = {
            use Languages::*;
            &[$($((Switch::$name, $usages, $languages)),+),*]
        };
    };
}

switches! {
    /// A number before a unit is an amount, so "2 days" holds no date and "14h" no time.
    Amounts: PHRASES | DURATIONS => All;
    /// A word may be a zone. In prose, only one after a time is.
    ZoneWords: ANY => All;
    /// "twenty-five".
    NumberWords: PHRASES | DURATIONS => All;
    /// As in GNU date, six digits are a date, three may be a year, and the 17 of "nov 14 17" is an hour.
    GnuDigits: PHRASES => All;
    /// As in GNU date, a zone may stand anywhere, and takes any offset of up to four digits.
    GnuZones: PHRASES => All;
    /// As in GNU date, other words in parentheses may stand anywhere.
    GnuComments: PHRASES | DURATIONS => All;
    /// The separators of logs and file names: "2024 01 15", "14-30-00", "14 30 00".
    LooseSeparators: DATES => All;
    /// "22:09 PM", and a "PM" before its time.
    LooseMeridiem: DATES => All, PHRASES => Others;
    /// "15. 1. 2024." closes its year with a dot.
    DotAfterYear: DATES => All, PHRASES => Others;

    /// The minutes of "2 hours 10" and of "10 to noon".
    LooseMinutes: PHRASES | DURATIONS => All;

    /// "at 14h30", "0900 hrs", "6p".
    ClockWords: PHRASES => English;
    /// "at 3" is in the afternoon, and "9 to 5" a working day.
    AfternoonHours: PHRASES => English;
    /// "third friday" counts from today.
    CountedWeekdays: PHRASES => English;
    /// An amount needs no direction or count, "after" may open one, and amounts may stand anywhere.
    LooseAmounts: PHRASES | DURATIONS => English;
    /// "m", "s" and "d" are units only after a number, and "M" could be minutes or months.
    LetterUnits: PHRASES | DURATIONS => English;
    /// Digits alone are a time, and an ordinal word alone is a day.
    BareNumbers: PHRASES => English;
    /// "end of May" needs its "of".
    OfAfterEdge: PHRASES => English;
    /// In prose, an "of" after a day opens the whole that it is a part of: "Monday of Lent".
    OfBeforeWhole: PHRASES => English;
    /// "in the next week" runs from now, where "next week" is the calendar's.
    RollingAfterPreposition: PHRASES => English;
    /// "3-day". In a phrase that describes a noun.
    HyphenedAmounts: DURATIONS => English;
    /// PostgreSQL's "1 mon" is a month. Where there can be dates, it is Monday.
    MonIsMonth: DURATIONS => All;
    /// "1,000 days". Where there can be dates, that could be two numbers.
    CommaThousands: DURATIONS => English;

    /// Refuses what is often an idiom: "last day", "past noon", "12 in the morning".
    CautiousPhrases: PHRASES => Others;
    /// "15. Mai" and "15.5.".
    OrdinalDot: ANY => Others;
    /// "um 14.30", "GMT+5.30".
    DottedTimes: ANY => Others;
    /// "14 h 30", "14:30 Uhr", "3 y media".
    WordsInTimes: ANY => Others;
    /// A year may stand apart from its date, with a marker or an era: "2024 г.", "44 v. Chr.".
    MarkedYears: ANY => Others;
    /// "2 часа ночи" in an absolute date.
    DaypartInDates: DATES => Others;
    /// "1時間半".
    HalfAfterUnit: ANY => Others;
    /// "treinta y dos", "tres y cuarto", "huit heures moins cinq".
    AndInNumbers: ANY => Others;
    /// A "one" after a unit is its count: Arabic says "in week one" for "in a week".
    OneAfterUnit: PHRASES => Others;
    /// "week" directly before a date is the week of that date.
    WeekBeforeDate: PHRASES => Others;
    /// "depuis 3 jours" runs up to now.
    SinceBeforeAmount: PHRASES => Others;

    /// "15.10" is a day and a month.
    ShortDottedDates: PHRASES => Only(&["be", "bg", "de", "nb", "nn", "no", "pl", "ru", "uk"]);
    /// "15.10" is a time.
    BareDottedTimes: PHRASES => Only(&["da", "es", "fi", "fr", "id", "it", "ms", "nl", "pt", "sv"]);
    /// "o piątej" is five o'clock.
    OrdinalHours: PHRASES => Only(&["be", "lt", "pl", "ru", "uk"]);
    /// The "på" of "ti på åtte" is "to", and elsewhere "on".
    OnBeforeHour: PHRASES => Only(&["da", "nb", "nn", "no", "sv"]);
    /// "lundi en huit".
    WeekdayInEight: PHRASES => Only(&["es", "fr"]);
    /// A period stands before what is picked from it: "ekimin birinci salısı".
    PeriodFirst: PHRASES => Only(HEAD_FINAL);
    /// "from", "to" and "for" follow their noun: 今日から, 3日間.
    Postpositions: PHRASES => Only(HEAD_FINAL);
    /// "next" and "last" always precede their period, so none belongs to the word before it.
    StepBeforePeriod: PHRASES => Only(HEAD_FINAL);
    /// An amount counts from the date before it: 5月20日の3日後.
    AmountAfterDate: PHRASES => Only(HEAD_FINAL);
    /// The word for a decade may follow its number after a space: "90 년대".
    SpacedDecades: PHRASES => Only(HEAD_FINAL);
    /// "2024.5" is a year and a month.
    DottedYearMonth: PHRASES => Only(HEAD_FINAL);
    /// The "to" of "ten to eight" follows the hour and the minutes: "sekize on var".
    MinusAfterMinutes: PHRASES => Only(HEAD_FINAL);
    /// A number after "noon" is the hour and not the minutes: 正午12時.
    HourAfterNoon: PHRASES => Only(HEAD_FINAL);

    /// An ordinal follows its noun: "minggu pertama".
    OrdinalAfterNoun: PHRASES => Only(&["ar", "he", "id", "ms", "th", "vi"]);
    /// "साढ़े तीन" is "half and three".
    FractionFirst: PHRASES | DURATIONS => Only(&["hi"]);
    /// "sekizi 20 geçe".
    PastAfterMinutes: PHRASES => Only(&["tr"]);
    /// "2024 15 қаңтар".
    YearDayMonth: ANY => Only(&["brx", "kk", "ky", "ug"]);
    /// "2024, ака, 15".
    CommaAfterMonth: ANY => Only(&["cv"]);
    /// "Jan 15: 14:30".
    ColonBeforeTime: ANY => Only(&["ne"]);
    /// "15 yanvar 2024/14:30".
    SlashBeforeTime: DATES => Only(&["az"]);
    /// "09:30 [GMT+8]" is no RFC 9557 suffix.
    BracketedZoneNames: ANY => Only(&["yue", "zh"]);
    /// The 五 of 下周五 is a weekday.
    WeekdayAfterWeek: PHRASES => Only(&["yue", "zh"]);
    /// "5日から10日まで" closes its second end too.
    UntilAfterRange: PHRASES => Only(HEAD_FINAL);
}

/// The switches that are on.
#[derive(Clone, Copy)]
pub(crate) struct Switches(u64);

impl Switches {
    /// For a text in the English of the grammar itself.
    pub(crate) fn english(usage: Usage) -> Switches {
        const fn of(usage: u8) -> Switches {
            let (mut bits, mut row) = (0, 0);
            while row < TABLE.len() {
                let (switch, usages, languages) = TABLE[row];
                let is_on = matches!(languages, Languages::All | Languages::English);
                bits |= ((is_on && usages & usage != 0) as u64) << switch as u32;
                row += 1;
            }
            Switches(bits)
        }
        match usage {
            Usage::Date => const { of(DATES) },
            Usage::Phrase => const { of(PHRASES) },
            Usage::Duration => const { of(DURATIONS) },
        }
    }

    /// For a text in the words of a locale with this language.
    pub(super) fn of(language: &str, usage: Usage) -> Switches {
        let is_on = |(_, usages, languages): &&(Switch, u8, Languages)| {
            usages & usage as u8 != 0
                && match languages {
                    Languages::All | Languages::Others => true,
                    Languages::English => false,
                    Languages::Only(listed) => listed.contains(&language),
                }
        };
        Switches(TABLE.iter().filter(is_on).fold(0, |bits, row| bits | 1 << row.0 as u32))
    }

    /// Without the rules that would take ordinary words and numbers of a sentence for a time.
    pub(crate) fn in_prose(self) -> Switches {
        use Switch::*;
        let loose = [GnuDigits, GnuZones, BareNumbers, CountedWeekdays, LooseMinutes];
        loose.into_iter().fold(self, Switches::without)
    }

    pub(crate) fn without(self, switch: Switch) -> Switches {
        Switches(self.0 & !(1 << switch as u32))
    }

    pub(crate) fn has(self, switch: Switch) -> bool {
        self.0 >> switch as u32 & 1 == 1
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_rule_of_one_language_is_off_in_the_others() {
        let has = |language| Switches::of(language, Usage::Date).has(Switch::YearDayMonth);
        assert!(has("kk") && !has("de"));
        assert!(!Switches::english(Usage::Date).has(Switch::YearDayMonth));
    }

    #[test]
    fn a_rule_of_phrases_is_off_in_dates() {
        assert!(Switches::english(Usage::Phrase).has(Switch::ClockWords));
        assert!(!Switches::english(Usage::Date).has(Switch::ClockWords));
    }
}
