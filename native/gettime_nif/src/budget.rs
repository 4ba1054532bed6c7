//! How long one piece of a batch may keep its scheduler and its core.

use rustler::Env;
use std::time::{Duration, Instant};

/// A normal scheduler's whole time slice.
const TIME_SLICE: Duration = Duration::from_millis(1);
const INLINE: Duration = Duration::from_micros(250);
/// Long enough to make the hop to a dirty scheduler cheap, and short enough to share it fairly.
const DIRTY: Duration = Duration::from_millis(4);
/// A core that was lent is then kept for as long, up to this, or busy neighbours would starve us.
const KEPT_AFTER_LENDING: Duration = Duration::from_micros(500);

pub struct Budget {
    deadline: Instant,
    /// When a dirty scheduler next offers its core.
    next_offer: Option<Instant>,
}

impl Budget {
    pub fn inline() -> Budget {
        Budget { deadline: Instant::now() + INLINE, next_offer: None }
    }

    pub fn dirty() -> Budget {
        let now = Instant::now();
        Budget { deadline: now + DIRTY, next_offer: Some(now) }
    }

    /// Reports the share of the time slice that an inline piece has used.
    pub fn report(&self, env: Env) {
        let used = (Instant::now() + INLINE).duration_since(self.deadline);
        let percent = 100 * used.as_micros() / TIME_SLICE.as_micros();
        rustler::schedule::consume_timeslice(env, percent.clamp(1, 100) as i32);
    }

    /// A test for whether a step must be given up. On a dirty scheduler none is, so work goes on.
    pub fn is_overdue(&self) -> impl Fn() -> bool + use<> {
        let deadline = self.next_offer.is_none().then_some(self.deadline);
        move || deadline.is_some_and(|it| Instant::now() >= it)
    }

    /// Whether the time is up. To be asked every few tens of microseconds.
    pub fn is_spent(&mut self) -> bool {
        let now = Instant::now();
        if now >= self.deadline {
            return true;
        }
        // With every core busy, a normal scheduler waits milliseconds for the operating system
        // unless we offer ours.
        if self.next_offer.is_some_and(|due| now >= due) {
            std::thread::yield_now();
            let lent = now.elapsed();
            self.deadline += lent;
            self.next_offer = Some(now + lent + lent.min(KEPT_AFTER_LENDING));
        }
        false
    }
}
