//! Notices when a simulation has started to repeat itself.
//!
//! This is Brent's cycle detection: the state is saved at ever longer distances, and later states
//! are compared with the saved one. Times in a state count from the present, and what is too old to
//! matter is left out.

use super::simulation::Simulation;
use super::{Interval, Time};

/// How many moments, per track, are compared with the first saved state before a new one is saved.
const FIRST_PATIENCE: usize = 2;

/// One part of the state on which the future depends.
#[derive(Clone, Copy, Eq, PartialEq)]
enum Fact {
    Track { has_run: bool, current: Option<Interval> },
    Past(Interval),
    Input { revision: usize, due_in: Option<Time> },
}

/// A time at which the state was the saved one.
struct Visit {
    at: Time,
    /// The length of each member's log then.
    logged: Vec<usize>,
}

pub(super) struct PeriodFinder {
    /// How far back an interval can lie and still yield an instance time that counts.
    memory: Time,
    /// Until then the fixed offsets of the lists have an effect, so nothing repeats.
    not_before: Time,
    saved: Vec<Fact>,
    /// The track of the last event before the state was saved. Other moments need no comparison.
    anchor: usize,
    visits: Vec<Visit>,
    patience: usize,
    moments_left: usize,
}

impl PeriodFinder {
    pub(super) fn new(simulation: &Simulation) -> Self {
        let timings = || simulation.members.iter().map(|member| &member.timing);
        let shifts = timings()
            .flat_map(|timing| timing.links())
            .map(|link| simulation.tracks[link.base].shift(link).abs());
        let reach = shifts.filter(|shift| shift.is_finite()).max().unwrap_or_default();
        let min = timings().map(|timing| timing.durations.min).max().unwrap_or_default();
        // `reach` is the largest offset of a link. A begin may become known that long after it
        // lies, and its end may come from an interval that is older by as much again.
        let memory = reach + reach + min;
        let offsets = timings().flat_map(|timing| [&timing.begins.offsets, &timing.ends.offsets]);
        let last_offset = offsets.filter_map(|offsets| offsets.last().copied()).max();
        Self {
            not_before: last_offset.map_or(Time::ZERO, |offset| offset + memory),
            patience: FIRST_PATIENCE * simulation.tracks.len(),
            ..Self::with_memory(memory)
        }
    }

    /// A finder that never looks, against which tests check the one that does.
    #[cfg(test)]
    pub(super) fn blind(_: &Simulation) -> Self {
        Self::with_memory(Time::ZERO)
    }

    fn with_memory(memory: Time) -> Self {
        Self {
            memory,
            not_before: Time::INDEFINITE,
            saved: Vec::new(),
            anchor: 0,
            visits: Vec::new(),
            patience: 0,
            moments_left: 0,
        }
    }

    /// Looks at a moment whose last event was on `track`. Once the simulation has gone twice
    /// through the same round, returns the period and how many revisions each member has in it.
    pub(super) fn observe(
        &mut self,
        simulation: &mut Simulation,
        track: usize,
    ) -> Option<(Time, Vec<usize>)> {
        if simulation.now <= self.not_before {
            return None;
        }
        if self.moments_left == 0 {
            self.saved = facts(simulation, self.memory).collect();
            self.anchor = track;
            self.visits.clear();
            self.patience *= 2;
        } else if track != self.anchor || !self.is_in_saved_state(simulation) {
            self.moments_left -= 1;
            return None;
        }
        self.moments_left = self.patience;
        let logged = simulation.members.iter().map(|member| member.log.len()).collect();
        self.visits.push(Visit { at: simulation.now, logged });
        repetition(self.visits.last_chunk()?, simulation)
    }

    fn is_in_saved_state(&self, simulation: &mut Simulation) -> bool {
        let mut compared = 0;
        let is_same = facts(simulation, self.memory)
            .inspect(|_| compared += 1)
            .eq(self.saved.iter().copied());
        simulation.spend(compared);
        is_same
    }
}

fn facts(simulation: &Simulation, memory: Time) -> impl Iterator<Item = Fact> {
    let now = simulation.now;
    let forgotten = now - memory - Time::TICK;
    let relative = move |Interval { begin, end }| Interval {
        begin: begin.max(forgotten) - now,
        end: end - now,
    };
    let inputs = simulation.inputs.iter().map(move |input| Fact::Input {
        revision: input.schedule.locate(input.cursor).0,
        due_in: input.schedule.revision(input.cursor).map(|revision| revision.at - now),
    });
    let present = simulation.tracks.iter().map(move |track| Fact::Track {
        has_run: !track.past.is_empty(),
        current: track.current.map(relative),
    });
    let past = simulation.tracks.iter().flat_map(move |track| {
        let remembered =
            track.past.iter().rev().take_while(move |interval| interval.end > forgotten);
        remembered.map(move |&interval| Fact::Past(relative(interval)))
    });
    inputs.chain(present).chain(past)
}

/// The period and each member's share of it, if the same happened between both pairs of visits.
fn repetition(
    [first, second, third]: &[Visit; 3],
    simulation: &Simulation,
) -> Option<(Time, Vec<usize>)> {
    let period = third.at - second.at;
    let cycles = simulation.members.iter().enumerate().map(|(index, member)| {
        let (earlier, later) = member.log.split_at(second.logged[index]);
        let expected =
            earlier[first.logged[index]..].iter().map(|revision| revision.shifted(period));
        expected.eq(later.iter().copied()).then_some(later.len())
    });
    Some((period, cycles.collect::<Option<_>>()?))
}
