//! What the word tables say about a spelling, apart from its meaning.

/// A class of words. A spelling may be in several, and needs no meaning to be in one.
#[derive(Clone, Copy)]
pub(crate) enum Class {
    /// It is also an everyday word or a name: "sat", "Tom".
    Homonym,
    /// In lower case it is also a verb: "march", "end".
    Verb,
    /// No number counts it, so the "at 5" before it is a time: "with", "if".
    Connective,
    /// A preposition that is too common to make an hour of a bare number: the Spanish "a".
    WeakPreposition,
    /// An English word that means something else in other languages: "mo", "est".
    FalseFriend,
    /// It names a zone in lower case too: "utc", "pacific".
    Zone,
    /// After an apostrophe it is a part of the word before: the "d" of "we'd".
    Contraction,
    /// The ending of "week's" and "1990s".
    PossessiveOrPlural,
    /// A unit in the plural.
    Plural,
    /// A short unit that a word can count, as in "an hr".
    Abbreviation,
    /// A "next" whose weekend is this week's: "coming".
    Imminent,
    /// An "at" that names the latest time: "by".
    Deadline,
    /// It makes the years of its text fiscal ones: "FY".
    Fiscal,

    // `find` derives these from a token's senses. No table lists them.
    /// It says by itself that the text is about time.
    Anchor,
    /// It says nothing by itself: a preposition, an article or punctuation.
    FunctionWord,
    /// It is a word of time that has no value, so what stands beside it is only a part.
    Inexact,
}

/// A set of classes.
#[derive(Clone, Copy, Default)]
pub(crate) struct Classes(u16);

impl Classes {
    #[inline(always)]
    pub(crate) fn of(classes: &[Class]) -> Classes {
        Classes(classes.iter().fold(0, |bits, &class| bits | 1 << class as u16))
    }

    pub(crate) fn has(self, class: Class) -> bool {
        self.0 >> class as u16 & 1 == 1
    }

    pub(crate) fn set(&mut self, class: Class, is_member: bool) {
        self.0 = self.0 & !(1 << class as u16) | u16::from(is_member) << class as u16;
    }

    pub(crate) fn union(self, other: Classes) -> Classes {
        Classes(self.0 | other.0)
    }
}
