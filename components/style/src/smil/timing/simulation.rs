//! Plays a group of animations that depend on one another, event by event, through the
//! [life cycle of their intervals](https://www.w3.org/TR/smil-animation/#Timing-BeginEnd-LifeCycle).

use std::collections::{BTreeSet, VecDeque};

use super::instances::Track;
use super::period::PeriodFinder;
use super::schedule::Revision;
use super::{Interval, Restart, Schedule, Time, Timing};

/// An animation whose intervals are being worked out.
pub(super) struct Member {
    /// Its links are indices into [`Simulation::tracks`].
    pub(super) timing: Timing,
    pub(super) log: Vec<Revision>,
    /// Whether the current interval is running, which fixes its begin.
    is_active: bool,
    is_stale: bool,
    change: Option<Change>,
    next_event: Option<Event>,
}

impl Member {
    fn new(timing: Timing) -> Self {
        Self {
            timing,
            log: Vec::new(),
            is_active: false,
            is_stale: true,
            change: None,
            next_event: None,
        }
    }
}

/// The latest change to a member's current interval.
#[derive(Clone, Copy)]
struct Change {
    /// How many events had happened by then.
    wave: u64,
    /// The member whose own change led to it.
    cause: Option<usize>,
}

/// An animation outside the group that a member depends on. Its schedule is replayed.
pub(super) struct Input<'a> {
    pub(super) schedule: &'a Schedule,
    /// The number of the revision that comes next.
    pub(super) cursor: usize,
}

/// What can happen to a track, in the order in which it happens at one time.
#[derive(Clone, Copy, Debug, Eq, Ord, PartialEq, PartialOrd)]
enum Action {
    Replay,
    /// Ends the interval at this time, which is in the past if it became known late.
    End(Time),
    Begin,
}

#[derive(Clone, Copy, Debug, Eq, Ord, PartialEq, PartialOrd)]
struct Event {
    at: Time,
    action: Action,
    track: usize,
}

pub(super) struct Simulation<'a> {
    pub(super) now: Time,
    pub(super) members: Vec<Member>,
    pub(super) inputs: Vec<Input<'a>>,
    /// One for each member, then one for each input.
    pub(super) tracks: Vec<Track>,
    /// For each track, the members that link to it.
    dependents: Vec<Vec<usize>>,
    /// The members to bring up to date, each with the member whose change made that necessary.
    stale: VecDeque<(usize, Option<usize>)>,
    wave: u64,
    events: BTreeSet<Event>,
    pub(super) steps_left: usize,
}

impl<'a> Simulation<'a> {
    pub(super) fn new(
        members: Vec<Timing>,
        inputs: &[(&Timing, &'a Schedule)],
        steps: usize,
    ) -> Self {
        let timings = members.iter().chain(inputs.iter().map(|&(timing, _)| timing));
        let tracks: Vec<_> = timings.map(|timing| Track::new(timing.durations)).collect();
        let mut dependents = vec![Vec::new(); tracks.len()];
        for (member, timing) in members.iter().enumerate() {
            timing.links().for_each(|link| dependents[link.base].push(member));
        }
        Self {
            now: Time::ZERO,
            wave: 0,
            stale: (0..members.len()).map(|member| (member, None)).collect(),
            members: members.into_iter().map(Member::new).collect(),
            inputs: inputs.iter().map(|&(_, schedule)| Input { schedule, cursor: 0 }).collect(),
            tracks,
            dependents,
            events: BTreeSet::new(),
            steps_left: steps,
        }
    }

    /// Plays until nothing more happens, `finder` finds a period, or the steps run out.
    pub(super) fn run(&mut self, mut finder: PeriodFinder) -> Vec<Schedule> {
        (self.members.len()..self.tracks.len()).for_each(|track| self.await_replay(track));
        self.settle();
        while self.steps_left > 0
            && let Some(event) = self.events.pop_first()
        {
            self.now = event.at;
            self.wave += 1;
            self.handle(event);
            self.settle();
            let is_quiet = self.events.first().is_some_and(|next| next.at > self.now);
            if is_quiet && let Some((period, cycles)) = finder.observe(self, event.track) {
                let logs = self.take_logs().zip(cycles);
                return logs.map(|(log, cycle)| Schedule::periodic(log, cycle, period)).collect();
            }
        }
        let inherited = self.inputs.iter().filter_map(|input| input.schedule.cut_off());
        let cut_off = inherited.chain((self.steps_left == 0).then_some(self.now)).min();
        self.take_logs().map(|log| Schedule::finite(log, cut_off)).collect()
    }

    pub(super) fn spend(&mut self, steps: usize) {
        self.steps_left = self.steps_left.saturating_sub(steps);
    }

    fn take_logs(&mut self) -> impl Iterator<Item = Vec<Revision>> {
        self.members.drain(..).map(|member| member.log)
    }

    fn handle(&mut self, Event { action, track, .. }: Event) {
        match action {
            Action::Replay => self.replay(track),
            Action::Begin => {
                self.members[track].is_active = true;
                self.mark_stale(track, None);
            }
            Action::End(end) => {
                let Track { past, current, .. } = &mut self.tracks[track];
                past.extend(current.take().map(|interval| Interval { end, ..interval }));
                self.members[track].is_active = false;
                self.mark_stale(track, None);
                self.publish(track, None);
            }
        }
    }

    fn replay(&mut self, track: usize) {
        let input = &mut self.inputs[track - self.members.len()];
        let Some(revision) = input.schedule.revision(input.cursor) else { return };
        input.cursor += 1;
        let Track { past, current, .. } = &mut self.tracks[track];
        if revision.last.as_ref() != past.last() {
            past.extend(revision.last);
        }
        *current = revision.current;
        self.notify_dependents(track);
        self.await_replay(track);
    }

    fn await_replay(&mut self, track: usize) {
        let input = &self.inputs[track - self.members.len()];
        let next = input.schedule.revision(input.cursor).filter(|revision| revision.at.is_finite());
        self.events.extend(next.map(|next| Event { at: next.at, action: Action::Replay, track }));
    }

    fn mark_stale(&mut self, member: usize, cause: Option<usize>) {
        if !std::mem::replace(&mut self.members[member].is_stale, true) {
            self.stale.push_back((member, cause));
        }
    }

    fn notify_dependents(&mut self, track: usize) {
        let cause = (track < self.members.len()).then_some(track);
        for index in 0..self.dependents[track].len() {
            self.mark_stale(self.dependents[track][index], cause);
        }
    }

    /// Records that a member's intervals have changed, and tells those who depend on them.
    fn publish(&mut self, member: usize, cause: Option<usize>) {
        let Track { past, current, .. } = &self.tracks[member];
        let revision = Revision { at: self.now, last: past.last().copied(), current: *current };
        let log = &mut self.members[member].log;
        log.pop_if(|newest| (newest.at, newest.last) == (revision.at, revision.last));
        log.push(revision);
        self.members[member].change = Some(Change { wave: self.wave, cause });
        self.notify_dependents(member);
    }

    /// Brings the current intervals in line with the instance times, which they change in turn.
    fn settle(&mut self) {
        while self.steps_left > 0
            && let Some((member, cause)) = self.stale.pop_front()
        {
            self.members[member].is_stale = false;
            self.revise(member, cause);
            let event = self.next_event(member);
            if let Some(outdated) = std::mem::replace(&mut self.members[member].next_event, event) {
                self.events.remove(&outdated);
            }
            self.events.extend(event);
        }
    }

    fn revise(&mut self, member: usize, cause: Option<usize>) {
        let old = self.tracks[member].current;
        let new = match old {
            Some(running) if self.members[member].is_active => {
                self.interval_from(member, running.begin).or(old)
            }
            _ => {
                // A plan must not rest on the plan that it replaces.
                self.tracks[member].current = None;
                self.next_interval(member)
            }
        };
        self.tracks[member].current = old;
        if new == old {
            return;
        }
        let is_echo = self.is_echo(member, cause);
        if !is_echo || old.is_none() {
            self.tracks[member].current = new;
            self.publish(member, cause.filter(|_| !is_echo));
        }
    }

    /// Whether `cause` changed because `member` just did. Such a cycle is broken where it closes.
    fn is_echo(&mut self, member: usize, mut cause: Option<usize>) -> bool {
        if self.members[member].change.is_none_or(|change| change.wave != self.wave) {
            return false;
        }
        while self.steps_left > 0
            && let Some(earlier) = cause.filter(|&earlier| earlier != member)
        {
            self.spend(1);
            cause = self.members[earlier].change.and_then(|change| change.cause);
        }
        cause.is_some()
    }

    fn next_event(&mut self, member: usize) -> Option<Event> {
        let interval = self.tracks[member].current?;
        let (at, action) = if self.members[member].is_active {
            let restart = match self.members[member].timing.restart {
                Restart::Always => self.first_begin(member, interval.begin + Time::TICK),
                Restart::WhenNotActive | Restart::Never => None,
            };
            let end = restart.map_or(interval.end, |restart| restart.min(interval.end));
            (end, Action::End(end))
        } else {
            (interval.begin, Action::Begin)
        };
        at.is_finite().then_some(Event { at: at.max(self.now), action, track: member })
    }

    fn next_interval(&mut self, member: usize) -> Option<Interval> {
        let restart = self.members[member].timing.restart;
        if let Some(&previous) = self.tracks[member].past.last() {
            let begin =
                self.first_begin(member, previous.end).filter(|_| restart != Restart::Never)?;
            return self.interval_from(member, begin);
        }
        // The first interval is the first that reaches into the document's time.
        let mut earliest = Time::EARLIEST;
        while self.steps_left > 0 {
            let begin = self.first_begin(member, earliest)?;
            let interval = self.interval_from(member, begin)?;
            if interval.end > Time::ZERO {
                return Some(interval);
            }
            earliest = if restart == Restart::Always { begin + Time::TICK } else { interval.end };
        }
        None
    }

    fn first_begin(&mut self, member: usize, earliest: Time) -> Option<Time> {
        self.spend(1 + self.members[member].timing.begins.links.len());
        self.members[member].timing.begins.first_from(earliest, &self.tracks)
    }

    /// The interval that begins at `begin`, or `None` if all the ends there will be lie before it.
    fn interval_from(&mut self, member: usize, begin: Time) -> Option<Interval> {
        self.spend(1 + self.members[member].timing.ends.links.len());
        let Timing { ends, durations, .. } = &self.members[member].timing;
        let end = match ends.first_from(begin + Time::TICK, &self.tracks) {
            Some(end) => end,
            None if ends.is_open || !ends.has_times(&self.tracks) => Time::INDEFINITE,
            None => return None,
        };
        Some(durations.interval(begin, end))
    }
}
