//! Instance times: the moments at which a `begin` or `end` list asks for something to happen.

use smallvec::SmallVec;

use super::{Durations, Edge, Interval, Time};

/// How many past intervals are searched for one that reached the iteration a link waits for. That
/// is enough, since a link is looked at again whenever its base ends.
const REPEAT_LOOKAHEAD: usize = 8;

/// A dependence on the intervals of another animation, or on the animation's own.
#[derive(Clone, Copy, Debug, Eq, Hash, PartialEq)]
pub(super) struct Link {
    /// The number of that animation.
    pub(super) base: usize,
    pub(super) edge: Edge,
    pub(super) offset: Time,
}

/// A `begin` or `end` list with its references resolved.
#[derive(Clone, Debug, Default, Eq, Hash, PartialEq)]
pub(super) struct TimeList {
    /// In ascending order.
    pub(super) offsets: SmallVec<[Time; 2]>,
    pub(super) links: Vec<Link>,
    /// Whether more times could come at any moment, as from a click.
    pub(super) is_open: bool,
}

impl TimeList {
    pub(super) fn insert(&mut self, time: Time) {
        self.offsets.insert(self.offsets.partition_point(|&offset| offset < time), time);
    }

    /// The first instance time that is not before `earliest`. Links are indices into `tracks`.
    pub(super) fn first_from(&self, earliest: Time, tracks: &[Track]) -> Option<Time> {
        let offset = self.offsets.get(self.offsets.partition_point(|&offset| offset < earliest));
        let linked =
            self.links.iter().filter_map(|link| tracks[link.base].first_from(link, earliest));
        linked.chain(offset.copied()).min()
    }

    /// Whether there are any instance times yet.
    pub(super) fn has_times(&self, tracks: &[Track]) -> bool {
        self.first_from(Time::EARLIEST, tracks).is_some()
    }
}

/// The intervals that one animation has had so far.
pub(super) struct Track {
    pub(super) durations: Durations,
    /// In order, without overlaps.
    pub(super) past: Vec<Interval>,
    pub(super) current: Option<Interval>,
}

impl Track {
    pub(super) fn new(durations: Durations) -> Self {
        Self { durations, past: Vec::new(), current: None }
    }

    /// How far the times that `link` yields lie from the begin or end that they are based on.
    pub(super) fn shift(&self, link: &Link) -> Time {
        self.lead(link.edge) + link.offset
    }

    fn lead(&self, edge: Edge) -> Time {
        match edge {
            Edge::Begin | Edge::End => Time::ZERO,
            Edge::Repeat(count) => self.durations.simple.times(count.into()),
        }
    }

    fn first_from(&self, link: &Link, earliest: Time) -> Option<Time> {
        // The first iteration is no repetition.
        if link.edge == Edge::Repeat(0) {
            return None;
        }
        let shift = self.shift(link);
        let instance = |interval: &Interval| match link.edge {
            Edge::Begin | Edge::Repeat(_) => interval.begin + shift,
            Edge::End => interval.end + shift,
        };
        let passed = self.past.partition_point(|interval| instance(interval) < earliest);
        let lead = self.lead(link.edge);
        let reaches_edge = |interval: &&Interval| {
            lead < self.durations.repeating.min(interval.end - interval.begin)
        };
        let candidates = self.past[passed..].iter().take(REPEAT_LOOKAHEAD).chain(&self.current);
        candidates
            .filter(reaches_edge)
            .map(instance)
            .find(|&time| time >= earliest && time.is_finite())
    }
}
