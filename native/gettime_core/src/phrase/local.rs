//! What a phrase in a locale's words may not do. English has fixed readings for its loose forms,
//! but the same words in another language often mean something else.

use super::Relative;
use crate::civil::Unit;
use crate::error::{Error, Result};
use crate::locale::{Daypart, Word};
use crate::text::clock::in_daypart;
use crate::text::scanner::Scanner;

/// An amount, as it was written.
#[derive(Clone, Copy)]
pub(super) struct Written {
    pub position: usize,
    pub has_count: bool,
    pub is_signed: bool,
    /// Whether a word before it gives its direction.
    pub is_led: bool,
    /// Whether it counts so many years that it is likelier one, as in 2025年前.
    pub is_year: bool,
    pub follows_on: bool,
}

impl Scanner<'_, '_, '_> {
    /// Checks the amount that ends at the cursor. "3点10分前" and "demain 14h" hold none.
    pub(super) fn check_amount(&self, amount: Written, has_elapsed_time: bool) -> Result<()> {
        use Word::{After, Ago, Before, Later};
        let is_told = amount.is_led || matches!(self.word(0), Some(Ago | Later | After | Before));
        let is_beside = self.found.has_date() || self.found.time.is_some() && has_elapsed_time;
        // 日前 is "recently".
        let is_idiom =
            !amount.has_count && self.text[amount.position..].starts_with(|it| it >= '\u{2e80}');
        if is_told == amount.is_signed
            || is_beside
            || is_idiom
            || amount.is_year
            || amount.follows_on
        {
            let what = "an amount with one direction, and no date before it";
            return Err(Error::expected(what, self.text, amount.position));
        }
        Ok(())
    }

    /// Checks the whole phrase.
    pub(super) fn check_phrase(&self, relative: &Relative) -> Result<()> {
        let found = &self.found;
        let names_day = found.weekday.is_some() || relative.day.is_some();
        let (what, position) = match (relative.shift_at, found.daypart) {
            // "el último día de mayo" is not the day before May.
            (Some(at), _)
                if found.month.is_some()
                    && relative.unit_step.is_some_and(|it| it < Unit::Year) =>
            {
                ("no step beside a month", at)
            }
            // "en el mes de junio" is not a month after June.
            (Some(at), _) if relative.lacks_count && (names_day || found.has_date()) => {
                ("a count", at)
            }
            _ if found.month.is_some() && found.day.is_none() && found.time.is_some() => {
                ("a day", found.date_at)
            }
            (_, Some((part, at))) if names_day && self.is_night_in_doubt(part, relative) => {
                ("a 24-hour time, since that night has two dates", at)
            }
            _ => return self.check_twelve(),
        };
        Err(Error::expected(what, self.text, position))
    }

    /// "Friday night at 2" is Saturday, and "Friday at 2 at night" may not be.
    fn is_night_in_doubt(&self, part: Daypart, relative: &Relative) -> bool {
        let (Daypart::Hours(first, last), Some(written)) = (part, self.found.time) else {
            return false;
        };
        let is_early = in_daypart(&self.found, part).is_some_and(|it| it.0.hour < 6 && !it.1);
        is_early
            && (last >= 24 || first == 0 && (written.hour == 12 || relative.leads_with_daypart))
    }
}
