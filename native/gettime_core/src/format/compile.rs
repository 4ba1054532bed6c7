//! Compiles a format's items, or a locale's pattern, to a template.

use super::item::{Directive, Field, Item, range};
use super::template::tail::{Name, Tail};
use super::template::{Nesting, Styling};
use super::{Format, Names, Preferred, Syntax, Template, invalid};
use crate::error::Result;
use crate::locale::{HourCycle, IcuFallback, Layout, Locale, NameList, Piece};
use std::rc::Rc;
use unicode_segmentation::UnicodeSegmentation;

type Measured = Rc<[Name]>;

/// Unicode's case mapping is slow, and a format may ask for the same names a thousand times.
type Prepared = Vec<((Field, bool, bool), Measured)>;

impl Format {
    /// The template that prints this format with these names.
    pub fn template(&self, names: Names) -> Result<Template> {
        if self.is_read_only {
            return Err(invalid("invalid Timex format: {s-epoch} cannot be printed with padding"));
        }
        let mut template = self.compile_items(&self.items, names, &mut Vec::new());
        template.is_localized = self.has_names;
        // `%s` of a date is that of its midnight too.
        let is_epoch = |it: &Item| matches!(it, Item::Directive(it) if it.field == Field::Epoch);
        template.fills_time = self.syntax == Syntax::Timex || self.items.iter().any(is_epoch);
        Ok(template)
    }

    fn compile_items(&self, mut items: &[Item], names: Names, prepared: &mut Prepared) -> Template {
        let mut template = Template::default();
        while let [item, rest @ ..] = items {
            items = rest;
            let mut group = |count: usize| {
                items = &rest[count..];
                self.compile_items(&rest[..count], names, prepared)
            };
            match *item {
                Item::Literal(start, end) => template.literal(&self.literals[range(start, end)]),
                Item::Optional(_) => {}
                Item::InUtc(count) => template.nest(group(count.into()), Nesting::InUtc),
                Item::Padded(count, width, pad) => {
                    template.nest(group(count.into()), Nesting::Padded(width, pad));
                }
                Item::Directive(directive) => match directive.field.names() {
                    Some(list) => template
                        .tail(Tail::Name(directive, self.names(directive, list, names, prepared))),
                    None => template.directive(directive),
                },
            }
        }
        template
    }

    fn names(
        &self,
        directive: Directive,
        list: NameList,
        names: Names,
        prepared: &mut Prepared,
    ) -> Measured {
        let key @ (field, upper, standard) = (directive.field, directive.upper, directive.standard);
        if let Some((_, known)) = prepared.iter().find(|it| it.0 == key) {
            return known.clone();
        }
        let names = if standard { Names::default() } else { names };
        let measured: Measured = (0..list.english().len())
            .map(|index| match names.get(list, index, self.has_day) {
                name if upper || field == Field::UpperMeridiem => name.to_uppercase(),
                name if field == Field::LowerMeridiem => name.to_lowercase(),
                name => name.to_owned(),
            })
            .map(|name| {
                let graphemes =
                    if self.has_padded_names { name.graphemes(true).count() } else { 0 };
                Name::new(name, graphemes)
            })
            .collect();
        prepared.push((key, measured.clone()));
        measured
    }
}

impl Template {
    /// The template of one of the crate's own strftime layouts, all of which compile.
    pub(crate) fn built_in(layout: &str) -> Template {
        let format = Format::compile(layout.as_bytes(), Syntax::Strftime, &Preferred::default());
        format.and_then(|format| format.template(Names::default())).unwrap_or_default()
    }
    /// The template of a style or a skeleton. A value without a zone has a template of its own.
    pub fn of_style(
        locale: &Locale,
        layout: impl Into<Layout>,
        cycle: Option<HourCycle>,
        has_zone: bool,
    ) -> Result<Template> {
        Ok(Template::of_pieces(locale, locale.style(layout.into(), cycle, has_zone)?))
    }

    pub(crate) fn of_pieces(
        locale: &Locale,
        (pieces, rare): (Vec<Piece>, IcuFallback),
    ) -> Template {
        let (calendar, digits) = (locale.calendar().cloned(), locale.digits().copied());
        let mut template = Template::default();
        template.is_localized = true;
        template.style = Some(Box::new(Styling { calendar, digits, rare }));
        for piece in pieces {
            match piece {
                Piece::Literal(text) => template.literal(text.as_bytes()),
                Piece::Zone(namer) => template.tail(Tail::Zone(namer)),
                Piece::Number('y', 2) => template.tail(Tail::ShortOrFullYear),
                Piece::Number(letter, width) => {
                    // Years that have fewer than four digits are rare ones.
                    let width = if letter == 'y' { 4 } else { width };
                    template.directive(Directive { width, ..Directive::new(number_field(letter)) });
                }
                Piece::Names(letter, names) => {
                    let field = match letter {
                        'Q' => Field::Quarter,
                        'M' => Field::MonthName,
                        'E' => Field::WeekdayName,
                        _ => Field::UpperMeridiem,
                    };
                    let names = names.into_iter().map(|name| Name::new(name, 0)).collect();
                    template.tail(Tail::Name(Directive::new(field), names));
                }
            }
        }
        template
    }
}

fn number_field(letter: char) -> Field {
    match letter {
        'y' => Field::Year,
        'Q' => Field::Quarter,
        'M' => Field::Month,
        'd' => Field::Day,
        'H' => Field::Hour,
        'h' => Field::Hour12,
        'K' => Field::Hour11,
        'm' => Field::Minute,
        _ => Field::Second,
    }
}
