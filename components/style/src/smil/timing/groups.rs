//! Splits animations into groups that depend on one another in a cycle, and plays each by itself.
//!
//! Two loops that merely start together thus keep their own short periods.

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::period::PeriodFinder;
use super::simulation::Simulation;
use super::{Schedule, Timing};

/// The steps that a group may take for each item in its `begin` and `end` lists.
const STEPS_PER_ITEM: usize = 64;
/// The steps that all groups may take beyond that. Each gets at most half of what is left.
const SPARE_STEPS: usize = 1 << 21;

/// The schedule of each of `timings`, whose links are indices into it.
pub(crate) fn schedule_all(timings: &[Timing]) -> Vec<Schedule> {
    schedule_with(timings, SPARE_STEPS, PeriodFinder::new)
}

pub(super) fn schedule_with(
    timings: &[Timing],
    mut spare: usize,
    finder: fn(&Simulation) -> PeriodFinder,
) -> Vec<Schedule> {
    let mut schedules = vec![Schedule::default(); timings.len()];
    // Drawings have thousands of animations but few distinct timings, so those without links share
    // one simulation.
    let mut independent = FxHashMap::<&Timing, usize>::default();
    for group in groups(timings) {
        if let [only] = *group
            && timings[only].is_independent()
        {
            let first = *independent.entry(&timings[only]).or_insert(only);
            if first != only {
                schedules[only] = schedules[first].clone();
                continue;
            }
        }
        let (members, inputs) = renumbered(&group, timings);
        let inputs: Vec<_> =
            inputs.iter().map(|&input| (&timings[input], &schedules[input])).collect();
        let lists = members.iter().flat_map(|timing| [&timing.begins, &timing.ends]);
        let items: usize = lists.map(|list| 1 + list.offsets.len() + list.links.len()).sum();
        let borrowed = spare / 2;
        let mut simulation = Simulation::new(members, &inputs, items * STEPS_PER_ITEM + borrowed);
        let results = simulation.run(finder(&simulation));
        spare -= borrowed.saturating_sub(simulation.steps_left);
        for (member, schedule) in group.into_iter().zip(results) {
            schedules[member] = schedule;
        }
    }
    schedules
}

/// The timings of `group`, and the indices of the animations outside it that they depend on. Links
/// are renumbered: the members come first, then those others.
fn renumbered(group: &[usize], timings: &[Timing]) -> (Vec<Timing>, Vec<usize>) {
    let mut numbers: FxHashMap<_, _> = group.iter().copied().zip(0..).collect();
    let mut members: Vec<_> = group.iter().map(|&member| timings[member].clone()).collect();
    let mut inputs = Vec::new();
    for Timing { begins, ends, .. } in &mut members {
        for link in begins.links.iter_mut().chain(&mut ends.links) {
            link.base = *numbers.entry(link.base).or_insert_with(|| {
                inputs.push(link.base);
                group.len() + inputs.len() - 1
            });
        }
    }
    (members, inputs)
}

#[derive(Clone, Copy)]
enum Visit {
    Unseen,
    /// At this position among the animations that are in no group yet.
    Open(usize),
    Grouped,
}

/// The strongly connected components, each after those it depends on (Gabow's path-based search).
fn groups(timings: &[Timing]) -> Vec<SmallVec<[usize; 1]>> {
    let mut visits = vec![Visit::Unseen; timings.len()];
    let (mut groups, mut open, mut group_starts) = (Vec::new(), Vec::new(), Vec::new());
    let mut path = Vec::new();
    let mut roots = 0..timings.len();
    loop {
        let next = match path.last_mut() {
            Some((_, bases)) => Iterator::next(bases),
            None => roots.next(),
        };
        match next.map(|animation| (animation, visits[animation])) {
            Some((animation, Visit::Unseen)) => {
                visits[animation] = Visit::Open(open.len());
                group_starts.push(open.len());
                path.push((open.len(), timings[animation].links().map(|link| link.base)));
                open.push(animation);
            }
            Some((_, Visit::Open(position))) => {
                group_starts.truncate(group_starts.partition_point(|&start| start <= position));
            }
            Some((_, Visit::Grouped)) => {}
            None => {
                let Some((position, _)) = path.pop() else { return groups };
                if group_starts.pop_if(|start| *start == position).is_some() {
                    let mut group = SmallVec::from_iter(open.drain(position..));
                    group.iter().for_each(|&member| visits[member] = Visit::Grouped);
                    group.sort_unstable();
                    groups.push(group);
                }
            }
        }
    }
}
