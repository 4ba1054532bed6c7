//! The templates of two ends.

use super::Template;
use crate::error::Result;
use crate::locale::{Difference, HourCycle, Layout, Locale, RangeLayout};
use crate::zone::Local;

/// A style or a skeleton, ready to print two ends that have some difference.
pub struct RangeTemplate {
    /// The template of each end, or one for both.
    ends: Vec<Template>,
    /// The text around them, with `{0}` and `{1}` in their places.
    joint: &'static str,
}

impl RangeTemplate {
    /// With `is_rare`, an end is in a year that may need an era.
    pub fn new(
        locale: &Locale,
        layout: Layout,
        cycle: Option<HourCycle>,
        (difference, is_rare): (Difference, bool),
    ) -> Result<RangeTemplate> {
        let whole = |layout| Template::of_style(locale, layout, cycle, true);
        let (ends, joint) = match locale.range(layout, cycle, difference, is_rare)? {
            RangeLayout::Single => (vec![whole(layout)?], "{0}"),
            RangeLayout::Apart(layout, joint) => (vec![whole(layout)?], joint),
            RangeLayout::Shared(halves) => {
                (halves.map(|half| Template::of_pieces(locale, half)).into(), "{0}{1}")
            }
        };
        Ok(RangeTemplate { ends, joint })
    }

    /// Appends the text of two local times.
    pub fn print(&self, ends: &[Local; 2], out: &mut Vec<u8>) -> Result<()> {
        let mut rest = self.joint.as_bytes();
        while let [first, tail @ ..] = rest {
            rest = tail;
            if let (b'{', [digit @ (b'0' | b'1'), b'}', tail @ ..]) = (first, tail) {
                let end = usize::from(digit - b'0');
                self.ends[end % self.ends.len()].print(&ends[end], out)?;
                rest = tail;
            } else {
                out.push(*first);
            }
        }
        Ok(())
    }
}
