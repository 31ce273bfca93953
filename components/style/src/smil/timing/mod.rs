//! When animations run: the timing model of SMIL Animation, section 3.
//!
//! An animation's [`Timing`] says what its attributes say. [`schedule_all`] plays the document once,
//! until it ends or starts to repeat itself, and leaves a [`Schedule`] for each animation, in which
//! any time can be looked up.

mod condition;
mod groups;
mod instances;
mod period;
mod read;
mod schedule;
mod simulation;
mod time;

#[cfg(test)]
mod tests;

use condition::Edge;
pub(crate) use groups::schedule_all;
use instances::{Link, TimeList};
pub(crate) use schedule::Schedule;
pub(crate) use time::Time;

/// The `restart` attribute.
#[derive(Clone, Copy, Debug, Default, Eq, PartialEq)]
enum Restart {
    #[default]
    Always,
    WhenNotActive,
    Never,
}

/// The timing attributes of one animation element.
#[derive(Clone, Debug)]
pub(crate) struct Timing {
    begins: TimeList,
    ends: TimeList,
    restart: Restart,
    pub(crate) durations: Durations,
}

impl Timing {
    fn links(&self) -> impl Iterator<Item = &Link> {
        self.begins.links.iter().chain(&self.ends.links)
    }
}

/// How long an animation lasts once it has begun. All but `min` are positive.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Durations {
    /// One iteration.
    simple: Time,
    /// All iterations together.
    repeating: Time,
    min: Time,
    max: Time,
    /// Whether the last value stays afterwards.
    freezes: bool,
}

impl Durations {
    /// The interval that starts at `begin` and is told to stop at `end` (section 3.3.4).
    fn interval(&self, begin: Time, end: Time) -> Interval {
        let active = self.repeating.min(end - begin).max(self.min).min(self.max);
        Interval { begin, end: begin + active }
    }

    /// Where an animation stands at `time`, in or after `interval`; `None` if it has no effect.
    fn position(&self, interval: Interval, time: Time) -> Option<Position> {
        let played = self.repeating.min(interval.end - interval.begin);
        let elapsed = time - interval.begin;
        let is_over = elapsed >= played;
        if is_over && !self.freezes {
            return None;
        }
        let (iteration, progress) = match elapsed.min(played).divided_by(self.simple) {
            _ if !self.simple.is_finite() => (0, 0.0),
            (count, Time::ZERO) if is_over && count > 0 => (count - 1, 1.0),
            (count, rest) => (count, rest.seconds() / self.simple.seconds()),
        };
        Some(Position { begin: interval.begin, iteration, progress })
    }
}

/// One run of an animation, from `begin` up to but excluding `end`.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
struct Interval {
    begin: Time,
    end: Time,
}

impl Interval {
    fn shifted(self, by: Time) -> Self {
        Self { begin: self.begin + by, end: self.end + by }
    }
}

/// Where an active or frozen animation stands.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Position {
    /// When its interval began. Of two animations, the one that began later lies on top.
    pub(crate) begin: Time,
    /// How many iterations came before this one.
    pub(crate) iteration: i64,
    /// The fraction of this iteration that has passed.
    pub(crate) progress: f64,
}
