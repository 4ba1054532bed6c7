//! A locale's words, in a trie of letters without case or accents.

use crate::locale::spelling::{
    continues_syllable, forms, is_letter, is_silent, is_thai, is_unspaced,
};
use crate::locale::{Class, Classes, Cldr, Switches, Usage, Word};
use std::collections::HashMap;
use std::hash::{BuildHasherDefault, Hasher};

/// One meaning of a spelling: up to four words, or none for a filler.
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Sense {
    words: [Word; 4],
    len: u8,
    /// A bit for each [`Usage`].
    usages: u8,
    /// Whether it is written with no space beside its neighbour, as Hebrew's small words are.
    joins: bool,
    /// Whether it is only the ending of another word.
    is_ending: bool,
    /// A hash of its letters with their accents.
    spelling: u32,
}

/// The word that opens a text.
pub(crate) struct Match<'a> {
    pub length: usize,
    pub senses: Senses<'a>,
}

/// Every meaning that a word can have where it stands.
#[derive(Clone, Copy)]
pub(crate) struct Senses<'a> {
    /// A thin reference keeps a token small.
    entry: &'a Vec<Sense>,
    usage: Usage,
    /// Whether it follows a word or a number without a space.
    is_attached: bool,
    /// Whether the accents as typed single out some of the senses.
    is_exact: bool,
    /// A hash of the letters as typed.
    spelling: u32,
}

#[derive(Clone, Copy, Default)]
struct Node {
    /// An index into the entries, of which the first is empty.
    entry: u16,
    /// The entry of the one month or weekday that the letters so far lead to.
    name: u16,
    /// The fewest letters that are left of that name.
    rest: u8,
    /// The classes of the spelling that ends here.
    classes: Classes,
}

/// A Turkish word can have two endings.
const MAX_JOINED: u8 = 2;
/// An edge has room for 15 bits of node.
const MAX_NODES: usize = 1 << 15;
const SEVERAL_NAMES: u16 = u16::MAX;

#[derive(Default)]
struct EdgeHasher(u64);

impl Hasher for EdgeHasher {
    fn write(&mut self, bytes: &[u8]) {
        bytes.iter().for_each(|&byte| self.write_u32(self.0 as u32 ^ u32::from(byte)));
    }

    #[inline]
    fn write_u32(&mut self, key: u32) {
        let product = u64::from(key).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        self.0 = product ^ product >> 32;
    }

    fn finish(&self) -> u64 {
        self.0
    }
}

pub(crate) struct Lexicon {
    edges: HashMap<u32, u16, BuildHasherDefault<EdgeHasher>>,
    nodes: Vec<Node>,
    entries: Vec<Vec<Sense>>,
    /// The endings that a month or a weekday takes in other cases.
    pub(super) endings: Vec<&'static str>,
    has_joining_words: bool,
    /// A bit for each ASCII digit or mark that opens a spelling.
    opening_marks: u128,
    /// What parts a number's thousands, and what opens its fraction.
    pub number_marks: (char, char),
    /// For dates, phrases and durations.
    switches: [Switches; 3],
}

impl Sense {
    pub(crate) fn words(&self) -> &[Word] {
        &self.words[..self.len.into()]
    }

    /// Whether the two differ only in a value, so that no grammar could choose between them.
    pub(crate) fn rivals(&self, other: &Sense) -> bool {
        self.len == other.len
            && self.words() != other.words()
            && self.words().iter().zip(other.words()).all(|(a, b)| a == b || a.rivals(*b))
    }
}

impl<'a> std::ops::Deref for Match<'a> {
    type Target = Senses<'a>;

    fn deref(&self) -> &Senses<'a> {
        &self.senses
    }
}

impl<'a> Senses<'a> {
    /// Whether it is typed whole and with the accents of one of its senses.
    pub(crate) fn is_exact(&self) -> bool {
        self.is_exact
    }

    /// Whether it can be the ending of the word before it.
    pub(crate) fn is_ending(&self) -> bool {
        self.senses().any(|it| it.is_ending)
    }

    /// Whether any of its senses opens with such a word.
    pub(crate) fn has(&self, is_such: impl Fn(Word) -> bool) -> bool {
        self.senses().any(|it| it.words().first().is_some_and(|&word| is_such(word)))
    }

    /// The likeliest first.
    #[inline]
    pub(crate) fn senses(&self) -> impl Iterator<Item = &'a Sense> + Clone + use<'a> {
        let Senses { entry, usage, is_attached, is_exact, spelling } = *self;
        let fits = move |it: &&Sense| {
            (!is_exact || spelling == it.spelling) && (is_attached || !it.is_ending)
        };
        entry.iter().filter(move |it| it.usages & usage as u8 != 0).filter(fits)
    }
}

#[inline]
fn edge(node: usize, letter: char) -> u32 {
    (node as u32) << 17 | u32::from(letter) & 0x1ffff
}

#[inline]
fn mix(hash: u32, letter: char) -> u32 {
    hash.wrapping_mul(31).wrapping_add(letter.into())
}

/// Each letter that counts, with and without its accents, and the byte after it.
struct Letters<'t> {
    rest: std::str::CharIndices<'t>,
    follows_break: bool,
}

fn letters(text: &str) -> Letters<'_> {
    Letters { rest: text.char_indices(), follows_break: false }
}

impl Iterator for Letters<'_> {
    type Item = (char, char, usize);

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        loop {
            let letter = self.rest.next()?.1;
            let [exact, plain] = if letter == '-' { [' '; 2] } else { forms(letter) };
            if !(is_silent(letter) || plain == ' ' && self.follows_break) {
                self.follows_break = matches!(plain, ' ' | '.');
                return Some((
                    if plain == '\'' { plain } else { exact },
                    plain,
                    self.rest.offset(),
                ));
            }
        }
    }
}

impl Lexicon {
    pub(super) fn empty(locale: &Cldr) -> Lexicon {
        Lexicon {
            edges: HashMap::with_capacity_and_hasher(1700, Default::default()),
            nodes: vec![Node::default()],
            entries: vec![Vec::new()],
            endings: Vec::new(),
            has_joining_words: false,
            opening_marks: 0,
            number_marks: locale.number_marks(),
            switches: [Usage::Date, Usage::Phrase, Usage::Duration]
                .map(|usage| Switches::of(locale.id.id.language.as_str(), usage)),
        }
    }

    pub(super) fn add(&mut self, spelling: &str, words: &[Word]) {
        let usages = words.iter().fold(7, |usages, word| usages & word.usages());
        self.add_as(spelling, words, usages, false);
    }

    pub(super) fn add_as(&mut self, spelling: &str, words: &[Word], usages: u8, joins: bool) {
        let is_edge = |it| is_silent(it) || matches!(forms(it)[1], ' ' | '.' | '-' | ',');
        let is_ending = spelling.starts_with('~');
        let (marked, spelling) = (spelling, spelling.trim_start_matches('~'));
        let (joins, spelling) = (joins || spelling.ends_with('-'), spelling.trim_matches(is_edge));
        if !spelling.contains(|it| is_letter(it) || it == '°')
            || self.nodes.len() + spelling.len() >= MAX_NODES
        {
            return;
        }
        let mut sense =
            Sense { words: [Word::T; 4], len: 0, usages, joins, is_ending, spelling: 0 };
        for (place, word) in sense.words.iter_mut().zip(words) {
            (*place, sense.len) = (*word, sense.len + 1);
        }
        let name = match *words {
            [Word::Month(_) | Word::Weekday(_)] => self.name_entry(Sense { joins: false, ..sense }),
            _ => 0,
        };
        let mut rest = if name > 0 { letters(spelling).count() } else { 0 };
        let mut node = 0;
        for (exact, plain, _) in letters(spelling) {
            node = self.child(node, plain);
            sense.spelling = mix(sense.spelling, exact);
            if name > 0 {
                let node = &mut self.nodes[node];
                rest -= 1;
                node.name = if node.name == 0 || node.name == name { name } else { SEVERAL_NAMES };
                node.rest = node.rest.min(rest.min(255) as u8);
            }
        }
        if self.nodes[node].entry == 0 {
            self.nodes[node].entry = self.entries.len() as u16;
            self.entries.push(Vec::with_capacity(1));
        }
        self.has_joining_words |= joins || is_ending;
        self.opening_marks |= 1_u128.checked_shl(spelling.as_bytes()[0].into()).unwrap_or(0);
        let senses = &mut self.entries[usize::from(self.nodes[node].entry)];
        match senses.iter_mut().find(|it| {
            it.words() == words && (it.spelling, it.is_ending) == (sense.spelling, is_ending)
        }) {
            Some(known) => {
                (known.usages, known.joins) = (known.usages | usages, known.joins | joins)
            }
            None => senses.push(sense),
        }
        // German is also typed with an e for each umlaut.
        if spelling.contains(['ä', 'ö', 'ü', 'ß']) {
            let typed =
                marked.replace('ß', "ss").replace('ä', "ae").replace('ö', "oe").replace('ü', "ue");
            self.add_as(&typed, words, usages, joins);
        }
    }

    /// The node after a letter, which is added if it is new.
    fn child(&mut self, node: usize, letter: char) -> usize {
        usize::from(*self.edges.entry(edge(node, letter)).or_insert_with(|| {
            self.nodes.push(Node { rest: u8::MAX, ..Node::default() });
            self.nodes.len() as u16 - 1
        }))
    }

    pub(super) fn add_to_class(&mut self, spelling: &str, class: Class) {
        if self.nodes.len() + spelling.len() < MAX_NODES {
            let node = letters(spelling).fold(0, |node, (_, plain, _)| self.child(node, plain));
            self.nodes[node].classes.set(class, true);
        }
    }

    /// The classes of a whole word.
    pub(crate) fn classes(&self, word: &str) -> Classes {
        let step = |node, (_, plain, _)| Some(usize::from(*self.edges.get(&edge(node, plain))?));
        let node = letters(word.trim_end_matches('.')).try_fold(0, step);
        node.map_or(Classes::default(), |it| self.nodes[it].classes)
    }

    /// The entry that has a month or a weekday as its only sense.
    fn name_entry(&mut self, sense: Sense) -> u16 {
        self.entries.iter().position(|it| *it == [sense]).unwrap_or_else(|| {
            self.entries.push(vec![sense]);
            self.entries.len() - 1
        }) as u16
    }

    pub(crate) fn switches(&self, usage: Usage) -> Switches {
        self.switches[(usage as u8).ilog2() as usize]
    }

    /// Whether a spelling could open with this byte.
    #[inline]
    pub(crate) fn may_open(&self, byte: u8) -> bool {
        byte >= 0x80 || byte.is_ascii_alphabetic() || self.opening_marks >> byte & 1 == 1
    }

    /// The longest spelling that opens `text` and ends where a word does.
    #[inline]
    pub(crate) fn find(&self, text: &str, usage: Usage, is_attached: bool) -> Option<Match<'_>> {
        self.longest(text, usage, is_attached, if self.has_joining_words { MAX_JOINED } else { 0 })
    }

    /// Up to `joined` more words may follow it without a space.
    fn longest(
        &self,
        text: &str,
        usage: Usage,
        is_attached: bool,
        joined: u8,
    ) -> Option<Match<'_>> {
        let (mut node, mut spelling, mut best) = (0, 0, None);
        for (exact, plain, end) in letters(text) {
            let Some(&next) = self.edges.get(&edge(node, plain)) else { break };
            (node, spelling) = (next.into(), mix(spelling, exact));
            let entry @ 1.. = usize::from(self.nodes[node].entry) else { continue };
            let entry = &self.entries[entry];
            let mut found = Senses { entry, usage, is_attached, is_exact: false, spelling };
            if found.senses().next().is_none() {
                continue;
            }
            let rest = text[end..].trim_start_matches(is_silent);
            let after = rest.chars().next().unwrap_or(' ');
            let joins = |it: &Senses| it.senses().any(|sense| sense.joins);
            let next = || self.longest(rest, usage, true, joined.checked_sub(1)?);
            let is_whole = match plain {
                '0'..='9' => !after.is_numeric(),
                _ if continues_syllable(after) => false,
                // Thai's abbreviations are also the letters of most other words.
                _ if is_thai(plain)
                    && usage == Usage::Phrase
                    && text[..end].chars().count() <= 2 =>
                {
                    after == '.'
                        || !found.has(|it| matches!(it, Word::Weekday(_)))
                            && (!is_thai(after) || end > plain.len_utf8())
                }
                _ => {
                    is_unspaced(plain)
                        || is_unspaced(after)
                        || !is_letter(after)
                        || plain == '\''
                        // A prefix is one only before a known word.
                        || next().is_some_and(|it| {
                            let is_link = || joins(&it) && !it.has(|word| word != Word::And);
                            joins(&found) || it.is_ending() || is_link()
                        })
                }
            };
            if is_whole {
                // Hebrew and Zulu put a dash between a word and digits, where it is no sign.
                let is_own = matches!((plain, after), ('a'.., '.' | '॰'))
                    || matches!(after, '-' | '־') && joins(&found);
                let length = text.len() - rest.len() + if is_own { after.len_utf8() } else { 0 };
                found.is_exact = found.senses().any(|it| it.spelling == spelling);
                best = Some(Match { length, senses: found });
            }
        }
        best
    }

    /// The one month or weekday that a word of at least `least` letters opens, or is a case of.
    pub(crate) fn find_name(&self, word: &str, least: usize, usage: Usage) -> Option<Match<'_>> {
        let reach = |stem: &str| {
            let step = |(node, count), (_, plain, _)| {
                Some((usize::from(*self.edges.get(&edge(node, plain))?), count + 1))
            };
            let (node, count) = letters(stem).try_fold((0, 0), step)?;
            Some(self.nodes[node]).filter(|it| count >= least && it.name % SEVERAL_NAMES != 0)
        };
        let inflected = |ending: &&str| {
            let at = word.len().checked_sub(ending.len())?;
            crate::locale::strip_name(word.get(at..)?, ending)?;
            reach(&word[..at]).filter(|it| it.rest <= 2)
        };
        let node = reach(word).or_else(|| self.endings.iter().find_map(inflected))?;
        let entry = &self.entries[usize::from(node.name)];
        let senses = Senses { entry, usage, is_attached: false, is_exact: false, spelling: 0 };
        Some(Match { length: word.len(), senses }).filter(|it| it.senses().next().is_some())
    }
}
