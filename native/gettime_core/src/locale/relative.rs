//! "5 days ago" and "tomorrow" in a locale's words.

use super::cldr::Cldr;
use super::duration::Width;
use super::icu::{Sink, load, no_data, sides};
use crate::civil::Unit;
use crate::error::{Error, Kind, Result};
use icu_experimental::provider::Baked;
use icu_experimental::relativetime::provider::*;
use once_cell::unsync::OnceCell;
use std::cell::{Cell, RefCell};
use writeable::Writeable;

/// The counts whose plural forms are kept, since the rules are slow to run.
const SMALL_COUNTS: usize = 100;

/// The patterns of one unit at one width.
pub(super) struct Wording {
    data: &'static RelativeTimePatternData<'static>,
    /// The text before the count and, if that is shown, after it, in each form that was needed.
    forms: RefCell<Vec<(String, Option<String>)>>,
    /// For the future and the past, each count's index into `forms`.
    by_count: [[Cell<Option<u8>>; SMALL_COUNTS]; 2],
}

impl Cldr {
    pub(super) fn relative_data(
        &self,
        unit: Unit,
        width: Width,
    ) -> Option<&'static RelativeTimePatternData<'static>> {
        macro_rules! by_unit {
            ($($unit:ident: $($marker:ident)*;)*) => {
                match unit {
                    $(Unit::$unit => [$(load::<$marker>),*][width as usize](&Baked, &self.id, ""),)*
                    _ => None,
                }
            };
        }
        by_unit! {
            Second: DatetimeRelativeSecondLongV1 DatetimeRelativeSecondShortV1 DatetimeRelativeSecondNarrowV1;
            Minute: DatetimeRelativeMinuteLongV1 DatetimeRelativeMinuteShortV1 DatetimeRelativeMinuteNarrowV1;
            Hour: DatetimeRelativeHourLongV1 DatetimeRelativeHourShortV1 DatetimeRelativeHourNarrowV1;
            Day: DatetimeRelativeDayLongV1 DatetimeRelativeDayShortV1 DatetimeRelativeDayNarrowV1;
            Week: DatetimeRelativeWeekLongV1 DatetimeRelativeWeekShortV1 DatetimeRelativeWeekNarrowV1;
            Month: DatetimeRelativeMonthLongV1 DatetimeRelativeMonthShortV1 DatetimeRelativeMonthNarrowV1;
            Quarter: DatetimeRelativeQuarterLongV1 DatetimeRelativeQuarterShortV1 DatetimeRelativeQuarterNarrowV1;
            Year: DatetimeRelativeYearLongV1 DatetimeRelativeYearShortV1 DatetimeRelativeYearNarrowV1;
        }
    }
}

/// A locale's wordings, by unit and width.
#[derive(Default)]
pub(super) struct RelativeTimes([[OnceCell<Box<Wording>>; 3]; 10]);

impl RelativeTimes {
    #[inline]
    pub(super) fn wording(&self, cldr: &Cldr, unit: Unit, width: Width) -> Result<&Wording> {
        let build = || {
            let too_short =
                || Error::new(Kind::Unsupported, "relative time counts seconds or longer units");
            // In a few of CLDR's patterns, the past is a copy of the future.
            let has_tenses = |data: &&RelativeTimePatternData| {
                let Ok(rules) = cldr.plurals() else { return true };
                let differs = |count: u32| {
                    data.past.get(count.into(), rules) != data.future.get(count.into(), rules)
                };
                [1, 2, 3, 11, 100].into_iter().all(differs)
            };
            let own = cldr.relative_data(unit, width).ok_or_else(too_short)?;
            let others = [Width::Long, Width::Short].map(|it| cldr.relative_data(unit, it));
            let data = [own]
                .into_iter()
                .chain(others.into_iter().flatten())
                .find(has_tenses)
                .unwrap_or(own);
            let by_count = [const { [const { Cell::new(None) }; _] }; 2];
            Ok(Box::new(Wording { data, forms: RefCell::default(), by_count }))
        };
        self.0[unit as usize][width as usize].get_or_try_init(build).map(|it| &**it)
    }
}

impl Wording {
    #[inline]
    pub(super) fn print(
        &self,
        cldr: &Cldr,
        (count, is_past): (u64, bool),
        uses_words: bool,
        out: &mut Vec<u8>,
    ) -> Result<()> {
        if uses_words
            && count < 10
            && let Some(word) =
                self.data.get_relative(if is_past { -(count as i8) } else { count as i8 })
        {
            out.extend_from_slice(word.as_bytes());
            return Ok(());
        }
        let kept = self.by_count[usize::from(is_past)].get(count as usize);
        let form = kept.and_then(Cell::get).map_or_else(|| self.form(cldr, count, is_past), Ok)?;
        kept.inspect(|kept| kept.set(Some(form)));
        let (before, after) = &self.forms.borrow()[usize::from(form)];
        if !before.is_empty() {
            out.extend_from_slice(before.as_bytes());
        }
        if let Some(after) = after {
            print_count(cldr, count, out)?;
            out.extend_from_slice(after.as_bytes());
        }
        Ok(())
    }

    /// There are two tenses of at most eight forms.
    #[inline(never)]
    fn form(&self, cldr: &Cldr, count: u64, is_past: bool) -> Result<u8> {
        let Wording { data, forms, .. } = self;
        let patterns = if is_past { &data.past } else { &data.future };
        let (form, mut forms) =
            (sides(patterns.get(count.into(), cldr.plurals()?)), forms.borrow_mut());
        if !forms.contains(&form) {
            forms.push(form.clone());
        }
        Ok(forms.iter().take_while(|known| **known != form).count() as u8)
    }
}

fn print_count(cldr: &Cldr, count: u64, out: &mut Vec<u8>) -> Result<()> {
    if count < 100 && cldr.digits().is_none() {
        // As a branch, the number of digits would often be mispredicted.
        let ([tens, ones], is_short) = ([count as u8 / 10, count as u8 % 10], count < 10);
        out.extend_from_slice(&[b'0' + [tens, ones][usize::from(is_short)], b'0' + ones]);
        out.truncate(out.len() - usize::from(is_short));
        return Ok(());
    }
    cldr.decimals()?.format(&count.into()).write_to(&mut Sink(out)).map_err(no_data)
}
