//! The printer. Wherever `Calendar.strftime/3` answers, it gives the same bytes.

use super::item::{Directive, Field, Item, range};
use super::{Format, NameList, Names, Syntax, invalid};
use crate::civil::{Date, Time, Wall};
use crate::error::Result;
use crate::zoned::Local;

/// The two digits of each number below 100. Any `u8` is an index, and needs no bounds check.
pub(super) const DIGITS: [[u8; 2]; 256] = {
    let (mut digits, mut number) = ([[0; 2]; 256], 0);
    while number < 100 {
        digits[number as usize] = [b'0' + number / 10, b'0' + number % 10];
        number += 1;
    }
    digits
};

/// The value to print.
#[derive(Clone, Copy)]
pub struct Subject<'a> {
    /// Absent in a `Time`.
    pub date: Option<Date>,
    /// Absent in a `Date`.
    pub time: Option<Time>,
    /// Present in a `DateTime`.
    pub zone: Option<ZoneFields<'a>>,
}

/// What a `DateTime` says of its zone.
#[derive(Clone, Copy)]
pub struct ZoneFields<'a> {
    /// Seconds east of UTC.
    pub offset: i32,
    /// Such as `EST`.
    pub abbreviation: &'a [u8],
    /// Such as `America/New_York`.
    pub name: &'a [u8],
}

impl<'a> From<&'a Local<'_>> for Subject<'a> {
    #[inline]
    fn from(local: &'a Local) -> Self {
        let abbreviation = local.period.abbreviation.as_bytes();
        let zone =
            ZoneFields { offset: local.period.offset, abbreviation, name: local.zone_name() };
        Subject { date: Some(local.date), time: Some(local.time), zone: Some(zone) }
    }
}

impl Subject<'_> {
    pub(crate) fn date(&self) -> Result<Date> {
        self.date.ok_or_else(|| invalid("the format needs a date, and the value has none"))
    }

    pub(crate) fn time(&self) -> Result<Time> {
        self.time.ok_or_else(|| invalid("the format needs a time of day, and the value has none"))
    }

    /// The reading of a UTC clock. A value without a zone is taken to be in UTC.
    pub(crate) fn utc_wall(&self) -> Result<Wall> {
        let wall = self.date()?.at(self.time.unwrap_or(Time::MIDNIGHT));
        Ok(wall.to_instant(self.zone.map_or(0, |zone| zone.offset)).to_wall(0))
    }
}

impl Format {
    /// Appends the value's text to `out`.
    pub fn print(&self, subject: &Subject, names: Names, out: &mut Vec<u8>) -> Result<()> {
        if self.is_read_only {
            return Err(invalid("invalid Timex format: {s-epoch} cannot be printed with padding"));
        }
        let mut subject = *subject;
        if self.syntax == Syntax::Timex {
            subject.time.get_or_insert(Time::MIDNIGHT);
        }
        self.print_items(&self.items, &subject, names, &mut Recased::default(), out)
    }

    fn print_items(
        &self,
        mut items: &[Item],
        subject: &Subject,
        names: Names,
        recased: &mut Recased,
        out: &mut Vec<u8>,
    ) -> Result<()> {
        while let [item, rest @ ..] = items {
            items = rest;
            match *item {
                // Most literals are one byte, for which a call to `memcpy` is dear.
                Item::Literal(start, end) => match &self.literals[range(start, end)] {
                    &[byte] => out.push(byte),
                    bytes => out.extend_from_slice(bytes),
                },
                Item::Directive(directive) => {
                    self.print_directive(directive, subject, names, recased, out)?
                }
                Item::Optional(_) => {}
                Item::Padded(count, width, pad) => {
                    let ((group, rest), start) = (items.split_at(count.into()), out.len());
                    self.print_items(group, subject, names, recased, out)?;
                    pad_from(start, width, pad, out);
                    items = rest;
                }
                Item::InUtc(count) => {
                    let (date, time) = subject.utc_wall()?.split(subject.time()?.precision)?;
                    let utc = Subject { date: Some(date), time: Some(time), zone: None };
                    let (group, rest) = items.split_at(count.into());
                    self.print_items(group, &utc, names, recased, out)?;
                    items = rest;
                }
            }
        }
        Ok(())
    }

    fn print_directive(
        &self,
        directive: Directive,
        subject: &Subject,
        names: Names,
        recased: &mut Recased,
        out: &mut Vec<u8>,
    ) -> Result<()> {
        use Field::*;
        let names = if directive.standard { Names::default() } else { names };
        let name = |list, index| names.get(list, index, self.has_day).as_bytes();
        let (date, time) = (|| subject.date(), || subject.time());
        let text = match directive.field {
            MonthName => name(NameList::Months, date()?.month - 1),
            ShortMonthName => name(NameList::ShortMonths, date()?.month - 1),
            WeekdayName => name(NameList::Weekdays, date()?.weekday() - 1),
            ShortWeekdayName => name(NameList::ShortWeekdays, date()?.weekday() - 1),
            UpperMeridiem | LowerMeridiem => name(NameList::Meridiems, time()?.hour / 12),
            Abbreviation => subject.zone.map_or(&[][..], |zone| zone.abbreviation),
            ZoneName => subject.zone.map_or(&[][..], |zone| zone.name),
            _ => return print_numeric(directive, subject, out),
        };
        let start = out.len();
        if directive.upper || directive.field == UpperMeridiem {
            recased.print(text, true, out);
        } else if directive.field == LowerMeridiem {
            recased.print(text, false, out);
        } else {
            out.extend_from_slice(text);
        }
        pad_from(start, directive.width, directive.pad, out);
        Ok(())
    }
}

fn pad_from(start: usize, width: u8, pad: u8, out: &mut Vec<u8>) {
    use unicode_segmentation::UnicodeSegmentation;
    let filled = String::from_utf8_lossy(&out[start..]).graphemes(true).take(width.into()).count();
    out.splice(start..start, std::iter::repeat_n(pad, usize::from(width) - filled));
}

/// Unicode's case mapping is slow, and a format may ask for the same name a thousand times.
#[derive(Default)]
struct Recased(Vec<(Vec<u8>, bool, String)>);

impl Recased {
    fn print(&mut self, name: &[u8], is_upper: bool, out: &mut Vec<u8>) {
        if let Some((.., known)) = self.0.iter().find(|it| it.0 == name && it.1 == is_upper) {
            return out.extend_from_slice(known.as_bytes());
        }
        match str::from_utf8(name) {
            Ok(text) if !text.is_ascii() => {
                let text = if is_upper { text.to_uppercase() } else { text.to_lowercase() };
                out.extend_from_slice(text.as_bytes());
                self.0.push((name.to_vec(), is_upper, text));
            }
            _ if is_upper => out.extend(name.iter().map(u8::to_ascii_uppercase)),
            _ => out.extend(name.iter().map(u8::to_ascii_lowercase)),
        }
    }
}

pub(super) fn print_numeric(
    directive: Directive,
    subject: &Subject,
    out: &mut Vec<u8>,
) -> Result<()> {
    use Field::*;
    let Directive { field, width, pad, .. } = directive;
    let (date, time) = (|| subject.date(), || subject.time());
    let number = match field {
        Year | IsoYear | Century | ShortYear | IsoShortYear => {
            let is_iso = matches!(field, IsoYear | IsoShortYear);
            let year = if is_iso { date()?.iso_week().0 } else { date()?.year };
            // The sign stands before the padding, and outside the width.
            if year < 0 {
                out.push(b'-');
            }
            match field {
                Century => year.abs() / 100,
                Year | IsoYear => year.abs(),
                _ => year.abs() % 100,
            }
        }
        Nanosecond => {
            let end = out.len() + if width == 0 { 9 } else { usize::from(width) };
            print_number(time()?.micro.into(), 6, b'0', out);
            out.resize(end, b'0');
            return Ok(());
        }
        Quarter => (date()?.month + 2) / 3,
        Month => date()?.month,
        Day => date()?.day,
        Ordinal => date()?.ordinal(),
        IsoWeek => date()?.iso_week().1,
        SundayWeek => date()?.week_number(7),
        MondayWeek => date()?.week_number(1),
        Weekday => date()?.weekday(),
        WeekdayFromSunday => date()?.weekday() % 7,
        Hour => time()?.hour,
        Hour12 => time()?.hour12(),
        Minute => time()?.minute,
        Second => time()?.second,
        Millisecond => time()?.micro / 1000,
        Epoch => {
            print_number(subject.utc_wall()?.to_instant(0).seconds(), 0, pad, out);
            return Ok(());
        }
        Offset(colons) => {
            print_offset(directive, colons, subject, out);
            return Ok(());
        }
        _ => {
            print_fraction(field == DottedFraction, time()?, out);
            return Ok(());
        }
    };
    print_number(number.into(), width, pad, out);
    Ok(())
}

fn print_fraction(is_dotted: bool, time: Time, out: &mut Vec<u8>) {
    if is_dotted {
        if time.precision == 0 {
            return;
        }
        out.push(b'.');
    }
    print_number(time.micro.into(), 6, b'0', out);
    out.truncate(out.len() - usize::from(6 - time.precision.max(1)));
}

fn print_offset(directive: Directive, colons: u8, subject: &Subject, out: &mut Vec<u8>) {
    // A standard demands an offset, so there a value without one is taken to be in UTC.
    let offset = subject.zone.map(|zone| zone.offset).or(directive.standard.then_some(0));
    let Some(offset) = offset else { return };
    out.push(if offset < 0 { b'-' } else { b'+' });
    let size = i64::from(offset).abs();
    let (hours, minutes) = (size / 3600, size / 60 % 60);
    let lead = if colons == 0 { hours * 100 + minutes } else { hours };
    print_number(lead, directive.width, directive.pad, out);
    for part in [minutes, size % 60].into_iter().take(colons.into()) {
        out.push(b':');
        print_number(part, 2, b'0', out);
    }
}

#[inline(always)]
fn print_number(number: i64, width: u8, pad: u8, out: &mut Vec<u8>) {
    let pair = |number: i64| &DIGITS[usize::from(number as u8)];
    match (number, width, pad) {
        (0..100, 2, b'0') => out.extend_from_slice(pair(number)),
        (0..10_000, 4, b'0') => {
            out.extend_from_slice([*pair(number / 100), *pair(number % 100)].as_flattened())
        }
        _ => print_any_number(number, width, pad, out),
    }
}

fn print_any_number(number: i64, width: u8, pad: u8, out: &mut Vec<u8>) {
    let mut digits = [b'-'; 21];
    let mut at = digits.len();
    let mut rest = number.unsigned_abs();
    while rest > 0 || at == digits.len() {
        at -= 1;
        digits[at] = b'0' + (rest % 10) as u8;
        rest /= 10;
    }
    let digits = &digits[at - usize::from(number < 0)..];
    out.resize(out.len() + usize::from(width).saturating_sub(digits.len()), pad);
    out.extend_from_slice(digits);
}
