//! All the animations of one element: its [effect stack](https://drafts.csswg.org/web-animations-1/#the-effect-stack).

use super::player::Owner;
use super::{Animation, AnimationEvent, AnimationId, KeyframeEffect, css, transition};
use super::{Priority, Sample, StyleChange, StyleContext};
use crate::cascade::KeyframesByName;
use crate::declaration::{CustomName, Declaration, Key};
use crate::properties::builtin;
use crate::{Causes, ComputedStyle, Diagnostic, LonghandId, Registry, Target};

/// The host's time, which it need never set, and what has happened since the last restyle.
#[derive(Debug, Default)]
pub(crate) struct Clock {
    pub(crate) time: Option<f64>,
    pub(crate) events: Vec<AnimationEvent>,
    pub(crate) has_met_scroll_timeline: bool,
    serial: u64,
}

impl Clock {
    pub(crate) fn now(&self) -> f64 {
        self.time.unwrap_or(0.0)
    }

    pub(super) fn next_serial(&mut self) -> u64 {
        self.serial += 1;
        self.serial
    }
}

/// Animations in composite order: each list applies over the one before.
#[derive(Debug, Default)]
pub(crate) struct AnimationStack {
    transitions: Vec<Animation>,
    css: Vec<Animation>,
    host: Vec<Animation>,
}

impl AnimationStack {
    /// Whether changing to `style` can start an animation or a transition.
    pub(crate) fn may_start(style: &ComputedStyle) -> bool {
        style.get(builtin::ANIMATION_NAME).is_some() || transition::is_enabled(style)
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.iter().next().is_none()
    }

    pub(crate) fn iter(&self) -> impl Iterator<Item = &Animation> {
        self.transitions.iter().chain(&self.css).chain(&self.host)
    }

    pub(crate) fn iter_mut(&mut self) -> impl Iterator<Item = &mut Animation> {
        self.transitions.iter_mut().chain(&mut self.css).chain(&mut self.host)
    }

    /// Adds a host's effect, and says which custom properties it refers to. Its keyframes are
    /// computed by the next [`update_keyframes`](Self::update_keyframes).
    pub(crate) fn add(
        &mut self,
        target: Target,
        effect: &KeyframeEffect,
        registry: &Registry,
        clock: &mut Clock,
        diagnostics: &mut Vec<Diagnostic>,
    ) -> (AnimationId, Vec<CustomName>) {
        let keyframes = effect.parse(registry, diagnostics);
        let declarations = keyframes.iter().flat_map(|keyframe| &keyframe.block.declarations);
        let references = declarations.flat_map(Declaration::references).cloned().collect();
        let animation =
            Animation::start(target, Owner::Host(keyframes), effect.timing.clone(), clock);
        let id = animation.id();
        self.host.push(animation);
        (id, references)
    }

    pub(crate) fn cancel(&mut self, id: AnimationId, clock: &mut Clock) {
        for animation in self.iter_mut().filter(|animation| animation.id() == id) {
            animation.retire(&mut clock.events);
        }
        // A cancelled CSS animation is kept while the style names it, or it would start again.
        self.transitions.retain(|animation| animation.id() != id);
        self.host.retain(|animation| animation.id() != id);
    }

    pub(crate) fn cancel_all(mut self, events: &mut Vec<AnimationEvent>) {
        self.iter_mut().for_each(|animation| animation.retire(events));
    }

    /// Moves every playhead to the time `now`, and says whether the values may have changed.
    pub(crate) fn advance_to(&mut self, now: f64) -> bool {
        let mut has_moved = false;
        for animation in self.iter_mut() {
            let before = animation.current_time();
            animation.now = now;
            has_moved |= animation.current_time() != before;
        }
        has_moved
    }

    /// Adds the events that are due, and drops the transitions that are over.
    pub(crate) fn report(&mut self, clock: &mut Clock) {
        self.iter_mut().for_each(|animation| animation.report(&mut clock.events));
        self.transitions.retain(|transition| transition.is_paused() || !transition.is_finished());
    }

    /// Whether `display: none` waits for a transition of `display`, which runs or is about to.
    pub(crate) fn defers_hiding(&self, change: &StyleChange) -> bool {
        transition::defers_hiding(&self.transitions, change)
    }

    /// Starts and cancels CSS animations, and computes all keyframes for a new style.
    pub(crate) fn update_keyframes(
        &mut self,
        target: Target,
        context: &StyleContext,
        keyframes: &[&KeyframesByName],
        is_displayed: bool,
        clock: &mut Clock,
    ) {
        self.css = css::update(
            std::mem::take(&mut self.css),
            target,
            context,
            keyframes,
            is_displayed,
            clock,
        );
        self.compute_tracks(context, Priority::Custom);
    }

    /// Starts, reverses and cancels transitions. Without a `change`, nothing is displayed.
    pub(crate) fn update_transitions(&mut self, change: Option<&StyleChange>, clock: &mut Clock) {
        transition::update(&mut self.transitions, change, clock);
    }

    pub(crate) fn compute_tracks(&mut self, context: &StyleContext, earliest: Priority) {
        self.iter_mut().for_each(|animation| animation.compute_tracks(context, earliest));
    }

    /// Whether keyframes set the longhand `id`, or a change to it would start a transition.
    pub(crate) fn may_animate(&self, id: LonghandId, context: &StyleContext) -> bool {
        let key = Key::Longhand(id);
        self.iter().flat_map(Animation::keys).any(|other| *other == key)
            || transition::is_enabled_for(&key, context)
    }

    pub(crate) fn has_tracks_of(&self, priority: Priority) -> bool {
        self.iter().flat_map(|animation| &animation.tracks).any(|track| track.priority == priority)
    }

    pub(crate) fn has_only_transforms(&self) -> bool {
        self.iter().all(|animation| animation.properties().count() == animation.tracks.len())
    }

    pub(crate) fn reads_parent(&self) -> bool {
        self.iter().any(|animation| animation.reads_parent)
    }

    pub(crate) fn in_effect(&self) -> impl Iterator<Item = &Animation> {
        self.iter().filter(|animation| animation.progress().is_some())
    }

    pub(crate) fn apply(&mut self, sample: &mut Sample) {
        self.iter_mut().for_each(|animation| animation.apply(sample));
    }

    /// What the animated properties [could cause](https://drafts.csswg.org/web-animations-1/#side-effects-section).
    pub(crate) fn causes(&self) -> Causes {
        let relevant = self.iter().filter(|animation| animation.is_relevant());
        relevant.map(|animation| animation.causes).collect()
    }
}
