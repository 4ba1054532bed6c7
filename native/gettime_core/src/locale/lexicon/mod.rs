//! All the words of one locale: CLDR's, and those of the project's own table.

mod amounts;
mod dates;
mod table;
mod trie;

pub(crate) use trie::{Lexicon, Match, Sense, Senses};

pub(super) use table::{is_full, lines_of, sections};

use super::Cldr;

pub(super) fn of(locale: &Cldr) -> Lexicon {
    let mut lexicon = Lexicon::empty(locale);
    lexicon.add_date_words(locale);
    lexicon.add_amount_words(locale);
    lexicon.add_table_words(locale.id.id.language.as_str());
    lexicon
}
