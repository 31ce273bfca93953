//! The engine's clock, and the animations that run on it.

use rustc_hash::FxHashMap;

use super::store::Work;
use super::{Engine, Stale};
use crate::animation::{
    Animation, AnimationEvent, AnimationId, AnimationStack, Clock, KeyframeEffect,
};
use crate::smil::{Request, Timeline};
use crate::{ElementId, Target};

#[derive(Debug, Default)]
pub(super) struct Animations {
    pub(super) clock: Clock,
    pub(super) stacks: FxHashMap<Target, AnimationStack>,
    pub(super) timeline: Timeline,
    /// The time up to which the events of `timeline` have been reported.
    pub(super) timeline_reported: Option<f64>,
    /// Whether the clock has jumped since then, and not run.
    pub(super) is_seeking: bool,
    /// What the host has asked of SVG animation elements.
    pub(super) requests: FxHashMap<ElementId, Vec<Request>>,
    /// Kept apart from the clock's, since the ids of their targets may be in use again.
    pub(super) events_of_removed: Vec<AnimationEvent>,
}

impl Animations {
    pub(super) fn targets(&self) -> impl Iterator<Item = Target> {
        self.stacks.keys().copied().chain(self.timeline.targets().map(Target::from))
    }

    /// Cancels the animations of a target that has lost its style.
    pub(super) fn cancel_all(&mut self, target: Target) {
        if let Some(stack) = self.stacks.remove(&target) {
            stack.cancel_all(&mut self.clock.events);
        }
    }

    /// Cancels the animations of a target that leaves the tree.
    pub(super) fn forget(&mut self, target: Target) {
        self.requests.remove(&target.element());
        if let Some(stack) = self.stacks.remove(&target) {
            let waiting = self.clock.events.extract_if(.., |event| event.target == target);
            self.events_of_removed.extend(waiting);
            stack.cancel_all(&mut self.events_of_removed);
        }
    }
}

impl Engine {
    /// Sets the clock, in seconds; the next restyle samples every animation at that time. A time
    /// that is not finite is ignored.
    ///
    /// Until the clock is set, nothing animates. CSS animations and transitions start at the time of
    /// the restyle that finds them, so to see a page `t` seconds after it loaded, restyle at 0 and
    /// then at `t`.
    pub fn set_time(&mut self, time: f64) {
        if !time.is_finite() {
            return;
        }
        match self.animations.clock.time.replace(time) {
            None => self.stale |= Stale::EVERYTHING | Stale::TIMELINE,
            Some(before) if before == time => return,
            Some(before) => {
                for target in self.animations.timeline.targets_changing_after(before.min(time)) {
                    self.store.mark(target, Work::SAMPLE);
                }
            }
        }
        for (target, stack) in &mut self.animations.stacks {
            if stack.advance_to(time) {
                self.store.mark(target.element(), Work::SAMPLE);
            }
        }
    }

    /// Like [`set_time`](Self::set_time), for a jump such as SVG's `setCurrentTime()`: the intervals
    /// and iterations that SVG animation elements pass over [send no events](https://www.w3.org/TR/smil-animation/#HyperlinkSemantics).
    pub fn seek(&mut self, time: f64) {
        self.set_time(time);
        self.animations.is_seeking = true;
    }

    /// The time on the clock, if it was set.
    pub fn time(&self) -> Option<f64> {
        self.animations.clock.time
    }

    /// Whether, after a restyle, a later time would change anything or bring an event.
    pub fn needs_frame(&self) -> bool {
        let Animations { clock, stacks, timeline, .. } = &self.animations;
        stacks.values().flat_map(AnimationStack::iter).any(Animation::is_running)
            || timeline.needs_frame(clock.now())
    }

    /// Starts an effect now, as `element.animate()` does; a clock that was not set is set to 0.
    ///
    /// The effect applies over CSS animations and earlier effects, until it is
    /// [cancelled](Self::cancel_animation) or its element is removed. Invalid values are dropped,
    /// and the next restyle reports them.
    pub fn animate(&mut self, target: impl Into<Target>, effect: &KeyframeEffect) -> AnimationId {
        let target = target.into();
        self.set_time(self.animations.clock.now());
        let stack = self.animations.stacks.entry(target).or_default();
        let (id, references) = stack.add(
            target,
            effect,
            &self.registry,
            &mut self.animations.clock,
            &mut self.diagnostics,
        );
        references.into_iter().for_each(|name| self.want(name));
        self.store.mark(target.element(), Work::CASCADE);
        id
    }

    /// The transitions, CSS animations and effects of a target, from the bottom to the top.
    pub fn animations(&self, target: impl Into<Target>) -> impl Iterator<Item = &Animation> {
        self.animations.stacks.get(&target.into()).into_iter().flat_map(AnimationStack::iter)
    }

    /// The animation `id`, if it still exists.
    pub fn animation(&self, id: AnimationId) -> Option<&Animation> {
        self.animations(id.target).find(|animation| animation.id() == id)
    }

    /// The animation `id`, to pause, play, seek or speed up. The next restyle shows the result.
    pub fn animation_mut(&mut self, id: AnimationId) -> Option<&mut Animation> {
        let animation = self
            .animations
            .stacks
            .get_mut(&id.target)?
            .iter_mut()
            .find(|animation| animation.id() == id)?;
        self.store.mark(id.target.element(), Work::SAMPLE);
        Some(animation)
    }

    /// Ends an animation at once, fill and all.
    pub fn cancel_animation(&mut self, id: AnimationId) {
        if let Some(stack) = self.animations.stacks.get_mut(&id.target) {
            stack.cancel(id, &mut self.animations.clock);
            self.store.mark(id.target.element(), Work::SAMPLE);
        }
    }
}
