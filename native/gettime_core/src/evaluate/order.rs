//! Decides which number is the day and which the month, once for all the dates of a call.

use crate::civil::{Date, pivot_year};
use crate::context::{Context, DateOrder, Sharing};
use crate::error::{Error, Kind, Result};
use crate::locale::FieldOrder::{self, Dmy, Mdy, Ymd};

/// What one date shows about the order of day and month.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Evidence {
    /// Nothing: it is the same in every order.
    None,
    /// It is possible only month first.
    Mdy,
    /// It is possible only day first.
    Dmy,
    /// It differs between orders.
    Ambiguous,
}

/// Two small numbers, and perhaps a third.
#[derive(Clone, Copy)]
pub(super) struct Unordered {
    pub first: i32,
    pub second: i32,
    /// The third number as a Gregorian year.
    pub year: Option<i32>,
    /// The third number, if it is small enough for a day.
    pub last: Option<i32>,
    pub separator: u8,
}

impl Unordered {
    /// Dates of one layout share their order. Dashes with a short year are a layout of their own,
    /// since only there may the year come first.
    fn layout(self) -> u32 {
        match self.separator {
            b'/' => 0,
            b'.' => 1,
            b'-' => 2 + u32::from(self.last.is_some()),
            _ => 4,
        }
    }

    /// Its year, month and day. A leap year stands in for a missing one.
    #[inline(always)]
    pub(super) fn fields(self, order: FieldOrder, pivot: i32) -> Option<[i32; 3]> {
        let year = self.year.unwrap_or(2000);
        match order {
            Mdy => Some([year, self.first, self.second]),
            Dmy => Some([year, self.second, self.first]),
            Ymd if self.year.is_none() => Some([year, self.first, self.second]),
            Ymd => self.last.map(|day| [pivot_year(self.first, pivot), self.second, day]),
        }
    }

    #[inline(always)]
    fn date(self, order: FieldOrder, pivot: i32) -> Option<Date> {
        self.fields(order, pivot).and_then(|[year, month, day]| Date::checked(year, month, day))
    }
}

/// The dates of one text.
#[derive(Clone, Copy)]
pub(super) struct Dates<'a> {
    all: &'a [Unordered],
    pivot: i32,
    /// Whether each order is possible for all of them.
    allows: [bool; 3],
}

impl<'a> Dates<'a> {
    #[inline(always)]
    pub(super) fn new(all: &'a [Unordered], pivot: i32) -> Self {
        let allow = |order| all.iter().all(|it| it.date(order, pivot).is_some());
        let has_short_year = all.iter().any(|it| it.last.is_some());
        Dates { all, pivot, allows: [allow(Mdy), allow(Dmy), has_short_year && allow(Ymd)] }
    }

    fn allow(&self, order: FieldOrder) -> bool {
        self.allows[order as usize]
    }

    /// Only dashes suggest a short year before the rest.
    fn suggest_year_first(&self) -> bool {
        self.all.iter().all(|it| it.separator == b'-') && self.allow(Ymd)
    }

    /// Two dates that one of them could be.
    fn ambiguity(&self) -> Option<(Date, Date)> {
        if self.allows.iter().filter(|&&it| it).count() < 2 {
            return None;
        }
        let possible =
            [(Ymd, self.suggest_year_first()), (Mdy, self.allow(Mdy)), (Dmy, self.allow(Dmy))];
        self.all.iter().find_map(|it| {
            let mut dates = possible
                .iter()
                .filter_map(|order| it.date(order.0, self.pivot).filter(|_| order.1));
            let first = dates.next()?;
            dates.find(|&other| other != first).map(|other| (first, other))
        })
    }

    pub(super) fn evidence(&self) -> Evidence {
        match (self.ambiguity(), self.allow(Mdy), self.allow(Dmy)) {
            (Some(_), ..) => Evidence::Ambiguous,
            (None, true, false) => Evidence::Mdy,
            (None, false, true) => Evidence::Dmy,
            _ => Evidence::None,
        }
    }

    /// Their order, given the other dates of the call.
    #[inline(always)]
    pub(super) fn order(&self, context: &Context) -> Result<FieldOrder> {
        let is_shared = context.settings.shared_order().get().sharing != Sharing::None;
        match self.all.first() {
            Some(first) if is_shared => self.shared_order(first.layout(), context),
            _ => self.own_order(context),
        }
    }

    /// The orders that are possible, as bits.
    fn possible(&self) -> u16 {
        u16::from(self.allow(Mdy)) << Mdy as u16
            | u16::from(self.allow(Dmy)) << Dmy as u16
            | u16::from(self.suggest_year_first()) << Ymd as u16
    }

    /// Takes the order that the call's other dates of a layout leave, and notes what these show.
    fn shared_order(&self, layout: u32, context: &Context) -> Result<FieldOrder> {
        let (own, possible) = (|| self.own_order(context), self.possible());
        let setting = context.settings.date_order();
        let is_forced = !matches!(setting, DateOrder::Auto | DateOrder::Strict);
        // Only a locale puts the year first without dashes.
        let is_year_first = || {
            setting == DateOrder::Auto
                && self.allow(Ymd)
                && !self.suggest_year_first()
                && own() == Ok(Ymd)
        };
        if is_forced || possible == 0 || is_year_first() {
            return own();
        }
        let (cell, place) = (context.settings.shared_order(), 3 * layout);
        let mut state = cell.get();
        let (open, is_ambiguous) =
            (possible & !(state.ruled_out >> place), self.ambiguity().is_some());
        if open == 0 && (is_ambiguous || state.sharing == Sharing::Stream) {
            return Err(disagreement(state.sharing));
        }
        state.ruled_out |= (!possible & 0b111) << place;
        let narrowed = Dates { allows: [0, 1, 2].map(|bit| open >> bit & 1 == 1), ..*self };
        let mut order = match (is_ambiguous, open) {
            (_, 1) => Ok(Mdy),
            (_, 2) => Ok(Dmy),
            (true, _) => narrowed.own_order(context),
            (false, _) => own(),
        };
        match (&order, state.sharing) {
            _ if !is_ambiguous => {}
            (&Ok(order), Sharing::Stream) => {
                state.ruled_out |= (0b111 ^ 1 << order as u16) << place
            }
            (&Ok(order), _) => state.relied_on |= (1 << order as u16) << place,
            (Err(_), Sharing::Batch) => {
                (state.is_provisional, state.relied_on) = (true, state.relied_on | open << place);
                order = Ok(if narrowed.allow(Mdy) { Mdy } else { Dmy });
            }
            (Err(_), _) => {}
        }
        cell.set(state);
        order
    }

    /// Where no order is possible, this is the one that best explains the fault.
    #[inline(always)]
    fn own_order(&self, context: &Context) -> Result<FieldOrder> {
        let Some(&Unordered { first, second, separator, .. }) = self.all.first() else {
            return Ok(Mdy);
        };
        let has_year = self.all.iter().any(|it| it.year.is_some());
        let own = match context.settings.date_order() {
            DateOrder::Mdy => return Ok(Mdy),
            DateOrder::Dmy => return Ok(Dmy),
            DateOrder::Ymd => return Ok(Ymd),
            DateOrder::Strict => match self.ambiguity() {
                Some((one, other)) => {
                    let message =
                        format!("this could be {one} or {other}; pass date_order: :mdy or :dmy");
                    return Err(Error::new(Kind::AmbiguousDate, message));
                }
                None => None,
            },
            DateOrder::Auto if self.allow(Ymd) || self.ambiguity().is_some() => {
                let has_short_year = self.all.iter().any(|it| it.last.is_some());
                context.numeric_locale()?.map(|it| it.field_order(has_year, has_short_year))
            }
            DateOrder::Auto => None,
        };
        let [usual, swapped] = if separator == b'/' { [Mdy, Dmy] } else { [Dmy, Mdy] };
        let preferred = [own, self.suggest_year_first().then_some(Ymd), Some(usual), Some(swapped)];
        let is_month_first = second > 12 || first <= 12 && usual == Mdy;
        let possible = preferred.into_iter().flatten().find(|&order| self.allow(order));
        Ok(possible.unwrap_or(if is_month_first { Mdy } else { Dmy }))
    }
}

/// The date of two small numbers and a whole year, in the order of the call.
#[inline(always)]
pub(crate) fn numeric_date(
    [first, second, year]: [i32; 3],
    separator: u8,
    context: &Context,
) -> Option<Date> {
    let numbers = [Unordered { first, second, year: Some(year), last: None, separator }];
    let order = Dates::new(&numbers, context.pivot_year).order(context).ok()?;
    numbers[0].date(order, context.pivot_year)
}

#[cold]
fn disagreement(sharing: Sharing) -> Error {
    let cause = match sharing {
        Sharing::Stream => "an earlier date had its day and month the other way round",
        _ => "the other dates disagree on whether the day or the month is first",
    };
    Error::new(Kind::AmbiguousDate, format!("{cause}; pass date_order: :mdy or :dmy"))
}
