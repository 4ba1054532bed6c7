//! What CLDR says of one locale, which its names, patterns and words are all built from.

use super::calendar::Calendar;
use super::digits::Digits;
use super::icu::no_data;
use super::patterns::Patterns;
use super::tag::Language;
use crate::error::Result;
use once_cell::unsync::OnceCell;

/// The order in which a locale writes a numeric date.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum FieldOrder {
    Mdy,
    Dmy,
    Ymd,
}

/// A locale's data. Each part is loaded on first use.
pub struct Cldr {
    pub(super) id: icu_locale_core::Locale,
    language: Language,
    pub(super) calendar: Option<Calendar>,
    pub(super) digits: OnceCell<Option<Digits>>,
    pub(super) field_orders: OnceCell<[FieldOrder; 2]>,
    patterns: OnceCell<Patterns>,
    plurals: OnceCell<icu_plurals::PluralRules>,
    decimals: OnceCell<icu_decimal::DecimalFormatter>,
}

impl Cldr {
    pub(super) fn new(id: icu_locale_core::Locale) -> Cldr {
        Cldr {
            language: Language::of(&id),
            calendar: Calendar::of(&id),
            id,
            digits: OnceCell::new(),
            field_orders: OnceCell::new(),
            patterns: OnceCell::new(),
            plurals: OnceCell::new(),
            decimals: OnceCell::new(),
        }
    }

    /// Its tag and direction.
    pub fn language(&self) -> &Language {
        &self.language
    }

    pub(crate) fn is_english(&self) -> bool {
        self.id.id.language.as_str() == "en"
    }

    /// Its calendar, unless that is the Gregorian.
    pub(crate) fn calendar(&self) -> Option<&Calendar> {
        self.calendar.as_ref()
    }

    pub(super) fn patterns(&self) -> &Patterns {
        self.patterns.get_or_init(|| Patterns::of(&self.id))
    }

    pub(super) fn plurals(&self) -> Result<&icu_plurals::PluralRules> {
        self.plurals.get_or_try_init(|| {
            icu_plurals::PluralRules::try_new_cardinal((&self.id).into()).map_err(no_data)
        })
    }

    pub(super) fn decimals(&self) -> Result<&icu_decimal::DecimalFormatter> {
        self.decimals.get_or_try_init(|| {
            icu_decimal::DecimalFormatter::try_new((&self.id).into(), Default::default())
                .map_err(no_data)
        })
    }

    /// What parts a number's thousands, and what opens its fraction.
    pub(super) fn number_marks(&self) -> (char, char) {
        let mut sample = icu_decimal::input::Decimal::from(123_456);
        sample.multiply_pow10(-1);
        let text = self.decimals().map(|it| it.format(&sample).to_string()).unwrap_or_default();
        let mut marks = text.chars().filter(|it| !it.is_numeric()).rev();
        let decimal = marks.next().unwrap_or('.');
        (marks.next().unwrap_or(','), decimal)
    }
}
