//! The events of animations, for the host to dispatch.
//!
//! As in browsers, they come from comparing an animation's phase with the one it had when it was
//! last looked at. A clock that jumps over many iterations thus gives one event, not many.

use super::player::Owner;
use super::timing::Phase;
use super::{Animation, AnimationId};
use crate::Target;

/// The type of an [`AnimationEvent`].
#[derive(Clone, Copy, Debug, Eq, Hash, PartialEq)]
#[non_exhaustive]
pub enum EventType {
    /// A transition was created, and its delay begins.
    TransitionRun,
    /// A transition's delay is over.
    TransitionStart,
    /// A transition reached its end.
    TransitionEnd,
    /// A transition was replaced or cancelled before its end.
    TransitionCancel,
    /// A CSS animation's delay is over.
    AnimationStart,
    /// A CSS animation went into another iteration.
    AnimationIteration,
    /// A CSS animation reached its end.
    AnimationEnd,
    /// A CSS animation was cancelled before its end.
    AnimationCancel,
    /// An SVG animation element began an interval.
    Begin,
    /// An SVG animation element went into another iteration.
    Repeat,
    /// An SVG animation element ended an interval.
    End,
}

impl EventType {
    /// The name in the DOM, such as `transitionend` or `beginEvent`.
    pub const fn name(self) -> &'static str {
        match self {
            Self::TransitionRun => "transitionrun",
            Self::TransitionStart => "transitionstart",
            Self::TransitionEnd => "transitionend",
            Self::TransitionCancel => "transitioncancel",
            Self::AnimationStart => "animationstart",
            Self::AnimationIteration => "animationiteration",
            Self::AnimationEnd => "animationend",
            Self::AnimationCancel => "animationcancel",
            Self::Begin => "beginEvent",
            Self::Repeat => "repeatEvent",
            Self::End => "endEvent",
        }
    }

    /// Of events that are due together, those of the lower class come first.
    pub(crate) fn class(self) -> u8 {
        match self {
            Self::TransitionRun
            | Self::TransitionStart
            | Self::TransitionEnd
            | Self::TransitionCancel => 0,
            Self::Begin | Self::Repeat | Self::End => 2,
            _ => 1,
        }
    }
}

/// An event of a transition, a CSS animation or an SVG animation element, from
/// [`Restyle::events`](crate::Restyle::events). Times are in seconds.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct AnimationEvent {
    /// What happened.
    pub event_type: EventType,
    /// What to dispatch it at: what is animated, or else the SVG animation element.
    pub target: Target,
    /// `propertyName` or `animationName`; empty for an SVG animation element.
    pub name: Box<str>,
    /// `elapsedTime`: how long the animation had been running, without its delay.
    pub elapsed_time: f64,
    /// The iteration that it is in, counted from 0, which is the `detail` of a `repeatEvent`.
    pub iteration: u64,
    /// When it was due, on the engine's clock. That may be before the frame that reports it.
    pub time: f64,
    /// The animation, which may be gone by now. `None` for an SVG animation element.
    pub animation: Option<AnimationId>,
}

/// The moment of an animation that an event stands for.
#[derive(Clone, Copy)]
enum Moment {
    Creation,
    Start,
    End,
    /// The boundary that was crossed into this iteration, from below or above.
    Iteration(f64),
    Now,
}

impl Animation {
    /// Adds the events since the last call.
    pub(super) fn report(&mut self, events: &mut Vec<AnimationEvent>) {
        if matches!(self.owner, Owner::Host(_)) {
            return;
        }
        let now = self.phase();
        let before = std::mem::replace(&mut self.reported, now);
        if now == before {
            return;
        }
        let mut add = |event_type, moment| events.push(self.event(event_type, moment));
        match self.owner {
            Owner::Transition(_) => transition_events(before, now, &mut add),
            _ => animation_events(before, now, &mut add),
        }
    }

    /// Cancels it, with the events that are still owed.
    pub(super) fn retire(&mut self, events: &mut Vec<AnimationEvent>) {
        self.report(events);
        self.cancel();
        self.report(events);
    }

    fn event(&self, event_type: EventType, moment: Moment) -> AnimationEvent {
        let timing = self.computed_timing();
        let active = |time: f64| (time - timing.delay).clamp(0.0, timing.active_duration);
        let elapsed_time = match moment {
            Moment::Creation | Moment::Start => active(0.0),
            Moment::End => active(timing.end_time),
            Moment::Iteration(iteration) => iteration * timing.duration,
            Moment::Now => active(self.time_when_cancelled()),
        };
        let time = match moment {
            Moment::Now => self.now,
            Moment::Creation => self.clock_time_of(0.0),
            _ => self.clock_time_of(timing.delay + elapsed_time),
        };
        AnimationEvent {
            event_type,
            target: self.id().target,
            name: self.kind().name().into(),
            elapsed_time,
            iteration: timing.current_iteration.unwrap_or(0.0) as u64,
            time,
            animation: Some(self.id()),
        }
    }
}

/// <https://drafts.csswg.org/css-animations-2/#event-dispatch>
fn animation_events(before: Phase, now: Phase, add: &mut impl FnMut(EventType, Moment)) {
    use EventType::{AnimationCancel, AnimationEnd, AnimationIteration, AnimationStart};
    match (before, now) {
        (Phase::Active(from), Phase::Active(to)) => {
            add(AnimationIteration, Moment::Iteration(if from > to { to + 1.0 } else { to }));
        }
        (Phase::Before | Phase::Active(_), Phase::Idle) => add(AnimationCancel, Moment::Now),
        _ => crossings(before, now, [AnimationStart, AnimationEnd], add),
    }
}

/// <https://drafts.csswg.org/css-transitions-2/#event-dispatch>
fn transition_events(before: Phase, now: Phase, add: &mut impl FnMut(EventType, Moment)) {
    use EventType::{TransitionCancel, TransitionEnd, TransitionRun, TransitionStart};
    match (before, now) {
        (Phase::Before | Phase::Active(_), Phase::Idle) => add(TransitionCancel, Moment::Now),
        (Phase::Idle, _) => add(TransitionRun, Moment::Creation),
        _ => {}
    }
    crossings(before, now, [TransitionStart, TransitionEnd], add);
}

/// Entering the active phase is a start and leaving it an end, in either direction.
fn crossings(
    before: Phase,
    now: Phase,
    [start, end]: [EventType; 2],
    add: &mut impl FnMut(EventType, Moment),
) {
    match (before, now) {
        (Phase::Idle | Phase::Before, Phase::Active(_) | Phase::After) => add(start, Moment::Start),
        (Phase::After, Phase::Active(_) | Phase::Before) => add(start, Moment::End),
        _ => {}
    }
    match (before, now) {
        (_, Phase::After) => add(end, Moment::End),
        (Phase::Active(_) | Phase::After, Phase::Before) => add(end, Moment::Start),
        _ => {}
    }
}
