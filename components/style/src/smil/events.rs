//! The [events of animation elements](https://svgwg.org/specs/animations/#InterfaceTimeEvent).

use rustc_hash::FxHashMap;

use super::timing::{Run, Time};
use super::{TimedElement, Timeline};
use crate::animation::{AnimationEvent, EventType};

impl Timeline {
    /// Adds the events between the times `before` and `now`. `old` is the previous timeline, if it
    /// was rebuilt meanwhile. After a seek, only animations that became active or inactive send
    /// any.
    pub(crate) fn report(
        &self,
        old: Option<&Self>,
        before: Option<f64>,
        now: f64,
        is_seek: bool,
        events: &mut Vec<AnimationEvent>,
    ) {
        let old: Option<FxHashMap<_, _>> =
            old.map(|old| old.timed.iter().map(|timed| (timed.element, timed)).collect());
        for timed in &self.timed {
            let earlier = old.as_ref().map_or(Some(timed), |old| old.get(&timed.element).copied());
            let before = earlier.zip(before).and_then(|(earlier, time)| earlier.run_at(time));
            timed.report(before, now, is_seek, events);
        }
    }
}

impl TimedElement {
    fn run_at(&self, time: f64) -> Option<Run> {
        self.playback.schedule.run_at(&self.playback.durations, Time::from_seconds(time))
    }

    /// Of the intervals that the clock jumped over, only the last is told of.
    fn report(
        &self,
        before: Option<Run>,
        now: f64,
        is_seek: bool,
        events: &mut Vec<AnimationEvent>,
    ) {
        let run = self.run_at(now);
        let mut add = |event_type, run: Run, time: Time| {
            let time = time.seconds().min(now);
            events.push(AnimationEvent {
                event_type,
                target: self.element.into(),
                name: "".into(),
                elapsed_time: (time - run.begin.seconds()).max(0.0),
                iteration: if event_type == EventType::Repeat { run.iteration as u64 } else { 0 },
                time,
                animation: None,
            });
        };
        let same = before.filter(|before| run.is_some_and(|run| run.begin == before.begin));
        if let (Some(before @ Run { is_active: true, .. }), None) = (before, same) {
            add(EventType::End, before, run.map_or(before.end, |run| before.end.min(run.begin)));
        }
        let Some(run) = run else { return };
        let was_active = same.is_some_and(|same| same.is_active);
        let is_new =
            !is_seek && same.is_none() && before.is_none_or(|before| before.begin < run.begin);
        if !was_active && (run.is_active || is_new) {
            add(EventType::Begin, run, run.begin);
        }
        if !is_seek && run.is_active && run.iteration > same.map_or(0, |same| same.iteration) {
            add(EventType::Repeat, run, run.iteration_begin);
        }
        if !run.is_active && (was_active || is_new) {
            add(EventType::End, run, run.end);
        }
    }
}
