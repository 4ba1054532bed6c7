//! The English words of dates and phrases.

use super::{Class, Classes, Daypart, Word};
use crate::civil::Unit;

/// The meaning of an English word in lower case.
#[inline(always)]
pub(crate) fn word(word: &[u8]) -> Option<Word> {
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
        b"mo" | b"mos" | b"mons" | b"mth" | b"mths" | b"month" | b"months" => {
            Word::Unit(Unit::Month, 1)
        }
        b"qtr" | b"qtrs" | b"quarter" | b"quarters" => Word::Unit(Unit::Quarter, 1),
        b"semester" => Word::Unit(Unit::Month, 6),
        b"y" | b"cy" | b"yr" | b"yrs" | b"year" | b"years" => Word::Unit(Unit::Year, 1),
        b"fy" | b"fiscal" => Word::Unit(Unit::Year, 1),
        b"full" | b"complete" | b"completed" | b"whole" => Word::Full,
        b"decade" | b"decades" => Word::Unit(Unit::Year, 10),
        b"last" | b"previous" | b"prev" | b"preceding" => Word::Step(-1),
        b"this" | b"current" => Word::Step(0),
        b"penultimate" => Word::Step(-2),
        b"closest" | b"nearest" => Word::Nearest,
        b"next" | b"nxt" | b"coming" | b"upcoming" | b"following" => Word::Step(1),
        b"yesterday" | b"yday" => Word::Day(-1),
        b"today" | b"tod" | b"tdy" => Word::Day(0),
        b"tomorrow" | b"tmrw" | b"tmr" | b"tmw" | b"tom" | b"tomo" => Word::Day(1),
        b"tomorow" | b"tommorow" | b"tommorrow" => Word::Day(1),
        b"tonight" | b"tonite" => Word::Tonight,
        b"midnight" => Word::Daypart(Daypart::Midnight),
        b"morning" | b"morn" => Word::Daypart(Daypart::Morning),
        b"noon" | b"noonish" | b"midday" => Word::Daypart(Daypart::Noon),
        b"afternoon" => Word::Daypart(Daypart::Afternoon),
        b"evening" => Word::Daypart(Daypart::Evening),
        b"night" => Word::Daypart(Daypart::Night),
        b"start" | b"beginning" => Word::Edge(false),
        b"end" => Word::Edge(true),
        b"after" => Word::After,
        b"from" => Word::FromOrAfter,
        b"for" | b"over" | b"during" | b"lasting" => Word::For,
        b"within" => Word::Within,
        b"starting" | b"commencing" => Word::Starting,
        b"wtd" => Word::ToDate(Unit::Week),
        b"mtd" => Word::ToDate(Unit::Month),
        b"qtd" => Word::ToDate(Unit::Quarter),
        b"ytd" | b"fytd" => Word::ToDate(Unit::Year),
        b"q" => Word::Q,
        b"about" | b"around" | b"approximately" | b"approx" | b"roughly" | b"exactly"
        | b"sharp" | b"ish" | b"precisely" => Word::About,
        b"just" | b"right" => Word::Just,
        b"couple" | b"pair" => Word::Couple,
        b"time" => Word::Time,
        b"weekend" => Word::Weekend,
        b"weekday" | b"weekdays" | b"workday" | b"workdays" => Word::Workday,
        b"nights" => Word::Nights,
        b"workweek" => Word::Workweek,
        b"eod" => Word::EndOf(Unit::Day),
        b"eow" => Word::EndOf(Unit::Week),
        b"eom" => Word::EndOf(Unit::Month),
        b"eoq" => Word::EndOf(Unit::Quarter),
        b"eoy" => Word::EndOf(Unit::Year),
        b"mondays" => Word::Weekdays(1),
        b"tuesdays" => Word::Weekdays(2),
        b"wednesdays" => Word::Weekdays(3),
        b"thursdays" => Word::Weekdays(4),
        b"fridays" => Word::Weekdays(5),
        b"saturdays" => Word::Weekdays(6),
        b"sundays" => Word::Weekdays(7),
        b"early" | b"late" => Word::EarlyOrLate,
        b"more" | b"extra" | b"additional" | b"another" | b"further" | b"calendar" => Word::Filler,
        b"every" | b"each" => Word::Every,
        b"other" | b"alternate" => Word::Other,
        b"hourly" => Word::Each(Unit::Hour, 1),
        b"daily" | b"everyday" => Word::Each(Unit::Day, 1),
        b"weekly" => Word::Each(Unit::Week, 1),
        b"biweekly" | b"fortnightly" => Word::Each(Unit::Week, 2),
        b"monthly" => Word::Each(Unit::Month, 1),
        b"quarterly" => Word::Each(Unit::Month, 3),
        b"yearly" | b"annually" => Word::Each(Unit::Year, 1),
        b"bimonthly" | b"semiweekly" | b"semimonthly" => Word::Repeat,
        b"mornings" => Word::Dayparts(Daypart::Morning),
        b"afternoons" => Word::Dayparts(Daypart::Afternoon),
        b"evenings" => Word::Dayparts(Daypart::Evening),
        b"nightly" => Word::Dayparts(Daypart::Night),
        b"weekends" => Word::Weekends,
        b"times" | b"occurrences" => Word::Times,
        b"once" => Word::Occasions(1),
        b"twice" => Word::Occasions(2),
        b"except" | b"excluding" => Word::Except,
        b"christmas" | b"easter" | b"thanksgiving" => Word::Holiday,
        b"same" | b"few" | b"several" | b"mid" | b"middle" | b"eve" | b"century" | b"season"
        | b"spring" | b"summer" | b"autumn" | b"fall" | b"winter" | b"dawn" | b"dusk"
        | b"sunrise" | b"sunset" | b"lunchtime" | b"bedtime" => Word::Vague,
        b"or" => Word::Or,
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
        b"until" | b"till" | b"til" | b"through" | b"thru" => Word::Until,
        b"between" => Word::Between,
        b"since" => Word::Since,
        _ => return number(word),
    })
}

/// The compound words that open with a word in lower case, each as its ending and its meaning.
#[inline(always)]
pub(crate) fn compounds(word: &[u8]) -> Option<&'static [(&'static str, Word)]> {
    use {super::Daypart::*, Word::*};
    Some(match word {
        b"a" => &[("m", Meridiem(false)), ("d", Era(false))],
        b"p" => &[("m", Meridiem(true))],
        b"b" => &[("c", Era(true))],
        b"o" => &[("clock", OClock)],
        b"w" => &[("/c", WeekFrom)],
        b"to" => &[("date", SoFar)],
        b"so" => &[("far", SoFar)],
        b"at" => &[
            ("the moment", Now),
            ("the minute", Now),
            ("this moment", Now),
            ("this time", Now),
            ("the present time", Now),
            ("present", Now),
        ],
        b"mid" => &[("day", Word::Daypart(Noon)), ("night", Word::Daypart(Midnight))],
        b"work" | b"working" | b"business" => &[
            ("week", Workweek),
            ("day", Workday),
            ("days", Workday),
            ("hours", Vague),
            ("hour", Vague),
        ],
        b"up" => &[("to", Until), ("until", Until)],
        b"once" => &[("per", Occasions(1))],
        b"bi" => &[("weekly", Each(self::Unit::Week, 2))],
        b"but" => &[("not", Except)],
        b"ending" => &[("on", Until), ("after", For)],
        // Alone, "fiscal" is a year, so it must not stay apart from any unit after it.
        b"fiscal" | b"financial" => &[
            ("years", Unit(self::Unit::Year, 1)),
            ("year", Unit(self::Unit::Year, 1)),
            ("quarters", Unit(self::Unit::Quarter, 1)),
            ("quarter", Unit(self::Unit::Quarter, 1)),
            ("months", Unit(self::Unit::Month, 1)),
            ("month", Unit(self::Unit::Month, 1)),
            ("weeks", Vague),
            ("week", Vague),
            ("days", Vague),
            ("day", Vague),
        ],
        b"prior" => &[("to", Before)],
        b"ahead" => &[("of", Before)],
        b"later" => &[("than", After)],
        b"earlier" => &[("than", Before)],
        b"no" | b"not" => &[("later than", Until), ("earlier than", Starting)],
        b"as" => &[("of", Starting), ("from", Starting)],
        b"cyber" | b"whit" => &[("monday", Holiday)],
        b"maundy" => &[("thursday", Holiday)],
        b"shrove" | b"super" => &[("tuesday", Holiday)],
        b"good" | b"black" => &[("friday", Holiday)],
        b"ash" => &[("wednesday", Holiday)],
        b"palm" => &[("sunday", Holiday)],
        _ => return None,
    })
}

/// The classes of a spelling in lower case. They hold among another language's words too.
#[inline(always)]
pub(crate) fn classes(word: &[u8]) -> Classes {
    use Class::*;
    let of = Classes::of;
    match word {
        b"jan" | b"mar" | b"dec" | b"mon" | b"wed" | b"sat" | b"sun" | b"tod" | b"tom"
        | b"tomo" | b"second" | b"us" | b"ad" | b"am" | b"fall" => of(&[Homonym]),
        b"may" => of(&[Homonym, Verb]),
        b"march" | b"start" | b"end" => of(&[Verb]),
        b"with" | b"if" | b"then" | b"so" | b"but" | b"when" | b"please" | b"i" | b"we"
        | b"you" | b"he" | b"she" | b"they" | b"it" | b"is" | b"as" | b"ok" | b"works"
        | b"near" => of(&[Connective]),
        b"utc" | b"gmt" | b"eastern" | b"central" | b"mountain" | b"pacific" | b"standard"
        | b"daylight" => of(&[Zone]),
        b"cet" | b"cest" | b"bst" | b"est" | b"edt" | b"cst" | b"cdt" | b"mst" | b"mdt"
        | b"pst" | b"pdt" => of(&[Zone, FalseFriend]),
        b"mo" => of(&[FalseFriend]),
        b"m" => of(&[FalseFriend, Contraction]),
        b"d" => of(&[Contraction]),
        b"s" => of(&[Contraction, PossessiveOrPlural, Plural]),
        b"microseconds" | b"milliseconds" | b"ms" | b"secs" | b"seconds" | b"mins" | b"minutes"
        | b"hrs" | b"hours" | b"days" | b"wks" | b"weeks" | b"fortnights" | b"mos" | b"mons"
        | b"mths" | b"months" | b"weekdays" | b"workdays" | b"qtrs" | b"quarters" | b"yrs"
        | b"years" | b"decades" => of(&[Plural]),
        b"hr" | b"wk" | b"yr" => of(&[Abbreviation]),
        b"fy" | b"fytd" | b"fiscal" | b"financial" => of(&[Fiscal]),
        b"by" => of(&[Deadline]),
        b"coming" | b"upcoming" => of(&[Imminent]),
        _ => of(&[]),
    }
}

/// What a table such as [`word`] or [`classes`] says of a word in any case, with or without a dot.
pub(crate) fn look_up<T>(written: &str, table: impl FnOnce(&[u8]) -> T) -> T {
    let (mut lower, written) = ([0; 16], written.trim_end_matches('.').as_bytes());
    lower.iter_mut().zip(written).for_each(|(place, byte)| *place = byte.to_ascii_lowercase());
    table(&lower[..written.len().min(16)])
}

/// A cardinal or an ordinal in words.
fn number(word: &[u8]) -> Option<Word> {
    use Word::{Cardinal, Ordinal};
    Some(match word {
        b"zero" | b"oh" => Cardinal(0),
        b"one" => Cardinal(1),
        b"two" => Cardinal(2),
        b"three" => Cardinal(3),
        b"four" => Cardinal(4),
        b"five" => Cardinal(5),
        b"six" => Cardinal(6),
        b"seven" => Cardinal(7),
        b"eight" => Cardinal(8),
        b"nine" => Cardinal(9),
        b"ten" => Cardinal(10),
        b"eleven" => Cardinal(11),
        b"twelve" => Cardinal(12),
        b"thirteen" => Cardinal(13),
        b"fourteen" => Cardinal(14),
        b"fifteen" => Cardinal(15),
        b"sixteen" => Cardinal(16),
        b"seventeen" => Cardinal(17),
        b"eighteen" => Cardinal(18),
        b"nineteen" => Cardinal(19),
        b"twenty" => Cardinal(20),
        b"thirty" => Cardinal(30),
        b"forty" => Cardinal(40),
        b"fifty" => Cardinal(50),
        b"sixty" => Cardinal(60),
        b"seventy" => Cardinal(70),
        b"eighty" => Cardinal(80),
        b"ninety" => Cardinal(90),
        b"hundred" => Cardinal(100),
        b"thousand" => Cardinal(1000),
        b"first" => Ordinal(1),
        b"third" => Ordinal(3),
        b"fourth" => Ordinal(4),
        b"fifth" => Ordinal(5),
        b"sixth" => Ordinal(6),
        b"seventh" => Ordinal(7),
        b"eighth" => Ordinal(8),
        b"ninth" => Ordinal(9),
        b"tenth" => Ordinal(10),
        b"eleventh" => Ordinal(11),
        b"twelfth" => Ordinal(12),
        b"thirteenth" => Ordinal(13),
        b"fourteenth" => Ordinal(14),
        b"fifteenth" => Ordinal(15),
        b"sixteenth" => Ordinal(16),
        b"seventeenth" => Ordinal(17),
        b"eighteenth" => Ordinal(18),
        b"nineteenth" => Ordinal(19),
        b"twentieth" => Ordinal(20),
        b"thirtieth" => Ordinal(30),
        _ => return None,
    })
}
