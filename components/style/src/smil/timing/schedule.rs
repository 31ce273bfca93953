//! What an animation does over the whole of time, in a form that is quick to look up.

use std::sync::Arc;

use super::{Durations, Interval, Position, Time};

/// An animation's intervals as they are known from the time `at` until the next revision.
///
/// The plan matters as well as the outcome, because `a.end - 1s` acts on an end that is yet to come.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub(super) struct Revision {
    pub(super) at: Time,
    /// The interval that ended most recently.
    pub(super) last: Option<Interval>,
    /// The interval that is running or waited for.
    pub(super) current: Option<Interval>,
}

impl Revision {
    pub(super) fn shifted(self, by: Time) -> Self {
        Self {
            at: self.at + by,
            last: self.last.map(|interval| interval.shifted(by)),
            current: self.current.map(|interval| interval.shifted(by)),
        }
    }
}

/// The interval that an animation is in or has last left.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Run {
    pub(crate) begin: Time,
    pub(crate) end: Time,
    pub(crate) is_active: bool,
    pub(crate) iteration: i64,
    pub(crate) iteration_begin: Time,
}

/// The revisions of one animation in order of time: a lead-in, then a cycle that repeats for ever.
#[derive(Clone, Debug, Default)]
pub(crate) struct Schedule {
    revisions: Arc<[Revision]>,
    /// How many revisions at the end form the cycle; none if the animation comes to rest.
    cycle: usize,
    period: Time,
    /// The time at which working it out was given up, if it was.
    cut_off: Option<Time>,
}

impl Schedule {
    pub(super) fn finite(revisions: Vec<Revision>, cut_off: Option<Time>) -> Self {
        Self { revisions: revisions.into(), cut_off, ..Self::default() }
    }

    /// A schedule whose last `cycle` revisions come again every `period`.
    pub(super) fn periodic(mut revisions: Vec<Revision>, cycle: usize, period: Time) -> Self {
        // Keep the lead-in short, or it would grow with each animation in a chain of followers.
        while let Some(earlier) = revisions.len().checked_sub(cycle + 1)
            && revisions[earlier].shifted(period) == revisions[earlier + cycle]
        {
            revisions.pop();
        }
        Self { revisions: revisions.into(), cycle, period, cut_off: None }
    }

    pub(crate) fn cut_off(&self) -> Option<Time> {
        self.cut_off
    }

    /// Where the animation stands at `time`, if it has an effect then.
    pub(crate) fn position(&self, durations: &Durations, time: Time) -> Option<Position> {
        durations.position(self.interval_at(time)?, time)
    }

    fn interval_at(&self, time: Time) -> Option<Interval> {
        let Revision { last, current, .. } = self.revision_at(time)?;
        current.filter(|interval| interval.begin <= time).or(last)
    }

    pub(crate) fn run_at(&self, durations: &Durations, time: Time) -> Option<Run> {
        let interval @ Interval { begin, end } = self.interval_at(time)?;
        let frozen = Durations { freezes: true, ..*durations };
        let iteration = frozen.position(interval, time)?.iteration;
        let iteration_begin = begin + durations.simple.times(iteration);
        Some(Run { begin, end, is_active: time < end, iteration, iteration_begin })
    }

    /// The time after which the animation repeats itself, or else `Err` with the time at which it
    /// comes to rest.
    pub(crate) fn period(&self, durations: &Durations, is_constant: bool) -> Result<Time, Time> {
        match self.revisions.last() {
            _ if self.cycle > 0 => Ok(self.period),
            Some(Revision { current: Some(interval), .. })
                if !interval.end.is_finite() && durations.simple.is_finite() && !is_constant =>
            {
                Ok(durations.simple)
            }
            Some(Revision { at, current, .. }) => {
                Err(current.map_or(*at, |interval| interval.begin.max(*at)))
            }
            None => Err(Time::ZERO),
        }
    }

    /// Whether the animation's effect can be different at some time after `time`.
    pub(crate) fn changes_after(
        &self,
        durations: &Durations,
        time: Time,
        is_constant: bool,
    ) -> bool {
        let Some(last) = self.revisions.last() else { return false };
        let moves = durations.simple.is_finite() && !is_constant;
        let is_unfinished = |Interval { begin, end }| {
            let stop = end.min(begin + durations.repeating);
            time < begin || (time < stop && (moves || stop.is_finite()))
        };
        self.cycle > 0 || time < last.at || last.current.is_some_and(is_unfinished)
    }

    /// Where the revision numbered `index` is stored, and how many periods later it comes.
    pub(super) fn locate(&self, index: usize) -> (usize, usize) {
        let lead_in = self.revisions.len() - self.cycle;
        match index.checked_sub(lead_in) {
            Some(beyond) if self.cycle > 0 => (lead_in + beyond % self.cycle, beyond / self.cycle),
            _ => (index, 0),
        }
    }

    /// The revision numbered `index`, with the cycle unrolled.
    pub(super) fn revision(&self, index: usize) -> Option<Revision> {
        let (stored, periods) = self.locate(index);
        Some(self.revisions.get(stored)?.shifted(self.period.times(periods as i64)))
    }

    fn revision_at(&self, time: Time) -> Option<Revision> {
        let shift = match self.revisions.get(self.revisions.len() - self.cycle) {
            Some(first) if first.at < time => {
                self.period.times((time - first.at).divided_by(self.period).0)
            }
            _ => Time::ZERO,
        };
        let known = self.revisions.partition_point(|revision| revision.at <= time - shift);
        Some(self.revisions[known.checked_sub(1)?].shifted(shift))
    }
}
