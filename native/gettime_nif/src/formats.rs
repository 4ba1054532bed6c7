//! A call's compiled formats and templates, by way of its thread's caches.

use crate::atoms::atoms;
use crate::call::{Call, Setting};
use crate::decode::{self, locale_tag};
use crate::options::Options;
use crate::raw::Word;
use crate::thread::BYTES_PER_PERCENT;
use gettime_core::cache::Key;
use gettime_core::context::Settings;
use gettime_core::error::Result;
use gettime_core::format::{Format, Names, Preferred, Template};
use gettime_core::locale::{Locale, Style};
use std::rc::Rc;

/// Longer formats are compiled on each call, so that the caches stay small in bytes too.
const MAX_CACHED_FORMAT_BYTES: usize = 256;

impl<'a> Call<'a, '_> {
    /// A compiled format string.
    #[inline(always)]
    pub fn format(&self, source: &[u8]) -> Result<Rc<Format>> {
        const DEFAULT: &Preferred = &Preferred([None, None, None]);
        let Options { syntax, ref rare, .. } = *self.options;
        let preferred = rare.as_ref().map_or(DEFAULT, |rare| &rare.preferred);
        let build = || {
            // Two bytes such as `%c` can stand for a dozen items to compile and print.
            self.thread.charge(BYTES_PER_PERCENT + 4 * source.len());
            Format::compile(source, syntax, preferred).map(Rc::new)
        };
        if source.len() > MAX_CACHED_FORMAT_BYTES || rare.is_some() && preferred != DEFAULT {
            return build();
        }
        self.thread.formats.borrow_mut().get_or_build((syntax as u8, source, &[]), build)
    }

    /// The locale's part of a cache key.
    #[inline(always)]
    pub fn locale_key(&self) -> &'a [u8] {
        let Options { ambient_locale, locale, .. } = *self.options;
        match locale.or(ambient_locale).filter(|&it| it != atoms().nil.into()) {
            Some(tag) => locale_tag(self.vm, tag).unwrap_or(b"?"),
            None => &[],
        }
    }

    /// The rest of a cache key, for a style or a skeleton. Kinds 0 and 1 are the syntaxes.
    #[inline(always)]
    pub fn layout_key(&self, format: Word<'a>, has_zone: bool) -> Option<(u8, &'a [u8])> {
        const STYLES: &[u8; 12] = &[0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11];
        let cycle = self.options.hour_cycle.map_or(2, |it| it as u8);
        let (kind, [tag, detail]) = (2 + 2 * cycle + u8::from(has_zone), self.vm.tuple_of(format)?);
        if tag == atoms().skeleton.into() {
            return Some((kind + 6, self.vm.bytes(detail)?));
        }
        let Style(parts, length) = decode::style(tag, detail)?;
        Some((kind, &STYLES[4 * parts as usize + length as usize..][..1]))
    }

    /// The template of a format string, a style or a skeleton, for values that have a zone or that
    /// have none.
    #[inline(always)]
    pub fn template(&self, format: Word<'a>, has_zone: bool) -> Result<Rc<Template>> {
        let key = self.template_key(format, has_zone).ok_or_else(decode::not_a_format)?;
        let recent = self.thread.templates.borrow_mut().recent(key);
        let template = match recent {
            Some(template) if self.options.rare.is_none() => template,
            _ => self.find_template(key.0, key.1, format, has_zone)?,
        };
        if template.is_localized && self.options.locale.is_none() {
            self.given(self.options.ambient_locale, Setting::Locale);
        }
        Ok(template)
    }

    #[inline(always)]
    fn template_key(&self, format: Word<'a>, has_zone: bool) -> Option<Key<'a>> {
        let (kind, source) = match self.vm.bytes(format) {
            Some(source) => (self.options.syntax as u8, source),
            None => self.layout_key(format, has_zone)?,
        };
        Some((kind, source, self.locale_key()))
    }

    #[inline(never)]
    fn find_template(
        &self,
        kind: u8,
        source: &[u8],
        format: Word<'a>,
        has_zone: bool,
    ) -> Result<Rc<Template>> {
        let build = || self.build_template(format, has_zone);
        // The caller's own names and layouts are no part of the key.
        if source.len() > MAX_CACHED_FORMAT_BYTES || self.options.rare.is_some() && kind < 2 {
            return build();
        }
        self.thread.templates.borrow_mut().get_or_build((kind, source, self.locale_key()), build)
    }

    #[cold]
    fn build_template(&self, format: Word<'a>, has_zone: bool) -> Result<Rc<Template>> {
        if let Some(source) = self.vm.bytes(format) {
            self.thread.charge(BYTES_PER_PERCENT);
            let format = self.format(source)?;
            let locale = if format.has_names() { self.locale()? } else { None };
            return format
                .template(Names { custom: self.custom_names(), locale: locale.map(Locale::names) })
                .map(Rc::new);
        }
        self.thread.charge(10 * BYTES_PER_PERCENT);
        let layout = decode::layout(self.vm, format)?;
        self.in_language(|locale| {
            Template::of_style(locale, layout, self.options.hour_cycle, has_zone).map(Rc::new)
        })
    }
}
