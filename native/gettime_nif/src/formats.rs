//! A call's compiled formats and templates, by way of its thread's caches.

use crate::atoms::{choose, key};
use crate::call::{BYTES_PER_PERCENT, Call};
use crate::decode;
use crate::raw::Word;
use gettime_core::error::Result;
use gettime_core::format::{Format, Names, Preferred, Shape, Syntax, Template};
use gettime_core::locale::{HourCycle, Length, Locale, NameList, NameTable};
use gettime_core::recent::Labels;
use std::rc::Rc;

/// Longer formats are compiled on each call, so that the caches stay small in bytes too.
const MAX_CACHED_FORMAT_BYTES: usize = 256;
const ANY_FORMAT: &str = "a format string, a compiled format, a style such as :medium or \
 {:date, :long}, a standard such as :iso8601, {:skeleton, \"yMMMd\"} or {:pattern, \"d MMM\"}";

/// A byte as a key of its own.
fn byte(value: u8) -> &'static [u8] {
    static ALL: [[u8; 1]; 256] = {
        let (mut all, mut index) = ([[0]; 256], 0);
        while index < 256 {
            (all[index], index) = ([index as u8], index + 1);
        }
        all
    };
    &ALL[usize::from(value)]
}

impl<'a> Call<'a, '_> {
    #[inline(always)]
    fn syntax(&self) -> Syntax {
        choose!(self.option(key!("syntax")), { "timex" => Syntax::Timex })
            .unwrap_or(Syntax::Strftime)
    }

    #[inline(always)]
    pub fn hour_cycle(&self) -> Option<HourCycle> {
        choose!(self.option(key!("hour_cycle")), { "h12" => HourCycle::H12, "h23" => HourCycle::H23 })
    }

    /// The caller's own names of months, weekdays and halves of the day.
    #[inline(always)]
    pub fn custom_names(&self) -> Result<Option<Box<NameTable>>> {
        if self.is_customized() { self.read_names() } else { Ok(None) }
    }

    /// Whether the options have names or layouts of their own, which no cache holds.
    #[inline(always)]
    fn is_customized(&self) -> bool {
        self.option(key!("customized")).is_some()
    }

    fn read_names(&self) -> Result<Option<Box<NameTable>>> {
        let mut table = None::<Box<NameTable>>;
        for (key, list) in [
            (key!("month_names"), NameList::Months),
            (key!("abbreviated_month_names"), NameList::ShortMonths),
            (key!("day_of_week_names"), NameList::Weekdays),
            (key!("abbreviated_day_of_week_names"), NameList::ShortWeekdays),
            (key!("am_pm_names"), NameList::Meridiems),
        ] {
            if let Some(names) = self.option(key) {
                table.get_or_insert_default().set(list, decode::get(self.vm, names)?);
            }
        }
        Ok(table)
    }

    /// A compiled format string.
    #[inline(always)]
    pub fn format(&self, format: Word<'a>) -> Result<Rc<Format>> {
        let other =
            || decode::not_a_format("a format string or a compiled format", self.vm, format);
        let source = self.vm.bytes(format).ok_or_else(other)?;
        let build = || {
            // Two bytes such as `%c` can stand for a dozen items to compile and print.
            self.charge(BYTES_PER_PERCENT + 4 * source.len());
            let preferred = Preferred(
                [key!("preferred_datetime"), key!("preferred_date"), key!("preferred_time")]
                    .map(|key| self.vm.bytes(self.option(key)?).map(Into::into)),
            );
            Format::compile(source, self.syntax(), &preferred).map(Rc::new)
        };
        if source.len() > MAX_CACHED_FORMAT_BYTES || self.is_customized() {
            return build();
        }
        self.caches.formats.borrow_mut().get_or_build((self.syntax() as u8, source, &[]), build)
    }

    /// The locale's part of a cache key.
    #[inline(always)]
    pub fn locale_key(&self) -> &'a [u8] {
        self.locale_tag().map_or(&[], |tag| decode::locale_tag(self.vm, tag).unwrap_or(b"?"))
    }

    /// The rest of a cache key, for any format but a string. Kinds 0 and 1 are the syntaxes.
    #[inline(always)]
    pub fn layout_key(&self, format: Word<'a>, shape: Shape) -> Option<(u8, &'a [u8])> {
        let parts = [shape.has_date, shape.has_time, shape.has_zone];
        let cycle = self.hour_cycle().map_or(2, |it| it as u8);
        let kind = 2 + parts.into_iter().fold(cycle, |bits, has| 2 * bits + u8::from(has));
        let (class, source) =
            match (self.vm.elements(format), decode::style(self.vm, format, shape)) {
                (_, Some(style)) => {
                    let code = |length: Option<Length>| length.map_or(0, |it| it as u8 + 1);
                    (0, byte(code(style.date()) << 4 | code(style.time())))
                }
                (&[tag, text], _) => {
                    (choose!(tag, { "skeleton" => 1, "pattern" => 2 })?, self.vm.bytes(text)?)
                }
                _ => (3, byte(decode::standard(format)? as u8)),
            };
        Some((kind + 24 * class, source))
    }

    /// The template of any format, for values of a shape.
    #[inline(always)]
    pub fn template(&self, format: Word<'a>, shape: Shape) -> Result<Rc<Template>> {
        let string = self.vm.bytes(format);
        let key = match string {
            Some(source) => Some((self.syntax() as u8, source)),
            None => self.layout_key(format, shape),
        };
        let Some((kind, source)) = key else {
            return Err(decode::not_a_format(ANY_FORMAT, self.vm, format));
        };
        let build = || self.build_template(format, shape).map(Rc::new);
        let is_custom = string.is_some() && self.is_customized();
        let template = match is_custom || source.len() > MAX_CACHED_FORMAT_BYTES {
            true => build()?,
            false => self
                .caches
                .templates
                .borrow_mut()
                .get_or_build((kind, source, self.locale_key()), build)?,
        };
        if template.is_localized {
            self.needed_locale_tag();
        }
        Ok(template)
    }

    /// The templates of `by: :recent`, for times or for whole days.
    #[inline]
    pub fn labels(&self, has_time: bool) -> Result<Rc<Labels>> {
        let cycle = self.hour_cycle();
        let kind = 2 * cycle.map_or(2, |it| it as u8) + u8::from(has_time);
        self.caches.labels.borrow_mut().get_or_build((kind, self.locale_key(), &[]), || {
            self.charge(20 * BYTES_PER_PERCENT);
            Ok(Rc::new(Labels::new(cycle, has_time)))
        })
    }

    #[cold]
    fn build_template(&self, format: Word<'a>, shape: Shape) -> Result<Template> {
        if let Some(standard) = decode::standard(format) {
            return standard.template(shape);
        }
        if let Some(layout) = decode::layout(self.vm, format, shape) {
            self.charge(10 * BYTES_PER_PERCENT);
            return Template::of_style(
                self.language()?,
                layout?,
                self.hour_cycle(),
                shape.has_zone,
            );
        }
        if let &[_, pattern] = self.vm.elements(format) {
            self.charge(20 * BYTES_PER_PERCENT);
            return Template::of_pattern(
                self.language()?,
                self.vm.bytes(pattern).unwrap_or_default(),
                shape.has_zone,
            );
        }
        self.charge(BYTES_PER_PERCENT);
        let format = self.format(format)?;
        let locale = if format.has_names() { self.locale()? } else { None };
        format.template(Names {
            custom: self.custom_names()?.as_deref(),
            locale: locale.map(Locale::names),
        })
    }
}
