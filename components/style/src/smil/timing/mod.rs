//! When animations run: the [timing model](https://www.w3.org/TR/smil-animation/#TimingAndRealWorldClockTime)
//! of SMIL Animation.
//!
//! An animation runs in *intervals*. Its `begin` and `end` lists yield *instance times*, and each
//! interval goes from one begin time to the next end time. An item such as `a.end + 1s` yields a new
//! time for each interval of `a`, so animations can start one another in an endless cycle, and
//! `a.end - 1s` even acts on an end that is only planned. No formula gives the interval at a time:
//! it has to be found by playing the document from its start.
//!
//! Yet a host may ask for any time, in any order, and each answer should cost the same. So
//! [`schedule_all`] plays the document once, and leaves a [`Schedule`] for each animation:
//!
//! 1. `groups` splits the animations into the cycles of their dependencies, and orders those.
//! 2. `simulation` plays one group event by event, and logs every revision of every interval.
//! 3. `period` stops it once its state has repeated. From there on, the log only comes again.
//!
//! What must hold:
//!
//! - A schedule gives the same answer at every time as playing on to that time would. The tests
//!   check that against a simulation that never looks for a period.
//! - Times are whole microseconds. With rounding errors, a state would never repeat exactly.
//! - A change that comes round a cycle to the animation that caused it
//!   [is ignored](https://www.w3.org/TR/smil-animation/#Timing-CyclicDependencies), so each event
//!   settles.
//! - All work is counted in steps, of which a document has a fixed number beyond a few for each
//!   item. A group that runs out begins no more intervals, and a diagnostic says so.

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
pub(crate) use schedule::{Run, Schedule};
pub(crate) use time::Time;

/// The `restart` attribute.
#[derive(Clone, Copy, Debug, Default, Eq, Hash, PartialEq)]
enum Restart {
    #[default]
    Always,
    WhenNotActive,
    Never,
}

/// The timing attributes of one animation element.
#[derive(Clone, Debug, Eq, Hash, PartialEq)]
pub(crate) struct Timing {
    begins: TimeList,
    ends: TimeList,
    restart: Restart,
    pub(crate) durations: Durations,
}

impl Timing {
    /// <https://svgwg.org/specs/animations/#__svg__SVGAnimationElement__beginElement>
    pub(crate) fn add_begin(&mut self, time: Time) {
        self.begins.insert(time);
    }

    /// Adds an end time for `endElement()`. The list becomes open, as with an event: an interval
    /// may still begin after its last end time.
    pub(crate) fn add_end(&mut self, time: Time) {
        self.ends.insert(time);
        self.ends.is_open = true;
    }

    /// Whether it refers to no animation, so that equal timings have equal schedules.
    pub(crate) fn is_independent(&self) -> bool {
        self.links().next().is_none()
    }

    fn links(&self) -> impl Iterator<Item = &Link> {
        self.begins.links.iter().chain(&self.ends.links)
    }
}

/// How long an animation lasts once it has begun. All but `min` are positive.
#[derive(Clone, Copy, Debug, Eq, Hash, PartialEq)]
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
    /// The interval that starts at `begin` and is told to stop at `end`: its
    /// [active duration](https://www.w3.org/TR/smil-animation/#ComputingActiveDur).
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
