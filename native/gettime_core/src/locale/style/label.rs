//! The patterns of a message list's labels, such as "Yesterday, 2:30 PM".

use super::{HourCycle, IcuFallback, Layout, Length, Skeleton, Style};
use crate::civil::Unit;
use crate::error::Result;
use crate::locale::icu::no_data;
use crate::locale::{Cldr, Piece, Width};
use icu_casemap::TitlecaseMapper;
use icu_casemap::options::{TitlecaseOptions, TrailingCase};

/// How a label names its day.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Label {
    Yesterday,
    Today,
    Tomorrow,
    Weekday,
    MonthAndDay,
    WithYear,
}

impl Cldr {
    /// The pieces of a label. It stands alone, and so starts with a capital.
    pub(crate) fn label(
        &self,
        label: Label,
        cycle: Option<HourCycle>,
        has_time: bool,
    ) -> Result<(Vec<Piece>, IcuFallback)> {
        let time = Style::Time(Length::Short);
        let skeleton = |letters| self.style(Layout::Skeleton(Skeleton::of(letters)), cycle, false);
        let (mut pieces, rare) = match (label, self.day_word(label)) {
            (Label::Today, _) if has_time => self.style(time.into(), cycle, false)?,
            (_, Some(word)) => {
                let joint = self.patterns().get(".relative").ok_or_else(|| no_data("joints"))?;
                let pattern = if has_time { joint } else { "{1}" };
                let pattern = pattern.replace("{0}", &self.style_pattern(time, cycle, false)?);
                let (mut pieces, rare) = self.lay_out(&pattern, time.fields(false), cycle);
                for piece in &mut pieces {
                    if let Piece::Literal(text) = piece {
                        *text = text.replace("{1}", word);
                    }
                }
                (pieces, rare)
            }
            (Label::WithYear, _) => skeleton("yMMMd")?,
            (Label::MonthAndDay, _) => skeleton("MMMd")?,
            _ => skeleton(if has_time { "Ejm" } else { "E" })?,
        };
        match pieces.first_mut() {
            Some(Piece::Literal(text)) => self.capitalize(text),
            Some(Piece::Names(_, names)) => names.iter_mut().for_each(|it| self.capitalize(it)),
            _ => {}
        }
        Ok((pieces, rare))
    }

    /// Its word for a day. A locale without one inherits the English word, which is of no use.
    fn day_word(&self, label: Label) -> Option<&'static str> {
        let (days, english) = match label {
            Label::Yesterday => (-1, "yesterday"),
            Label::Today => (0, "today"),
            Label::Tomorrow => (1, "tomorrow"),
            _ => return None,
        };
        let words = self.relative_data(Unit::Day, Width::Long)?;
        let word = words.get_relative(days)?;
        let is_inherited = word == english && !self.is_english();
        // Hindi has one word for both days, which in a list is taken for the past.
        let is_ambiguous = label == Label::Tomorrow && words.get_relative(-1) == Some(word);
        (!is_inherited && !is_ambiguous).then_some(word)
    }

    /// Title case is not upper case: Georgian has none, and Turkish keeps the dot of its "i".
    fn capitalize(&self, text: &mut String) {
        let mut options = TitlecaseOptions::default();
        options.trailing_case = Some(TrailingCase::Unchanged);
        let titled = TitlecaseMapper::new().titlecase_segment_to_string(text, &self.id.id, options);
        *text = titled.into_owned();
    }
}
