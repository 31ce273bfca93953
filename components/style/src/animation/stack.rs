//! All the animations of one element, and their place in the cascade.

use rustc_hash::FxHashMap;
use swivel_values::{Property, Size, Transforms};

use super::player::Owner;
use super::{Animation, AnimationId, KeyframeEffect, css, transition};
use crate::cascade::{CustomValue, RuleIndex};
use crate::computed::PropertySet;
use crate::declaration::{CustomName, Declaration};
use crate::properties::builtin;
use crate::{Causes, ComputedStyle, Diagnostic, Registry, Target};

/// The host's time, which it need never set.
#[derive(Debug, Default)]
pub(crate) struct Clock {
    pub(crate) time: Option<f64>,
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

/// A target's new style before animation, with what its keyframes are computed against.
#[derive(Clone, Copy)]
pub(crate) struct StyleChange<'a> {
    pub(crate) target: Target,
    pub(crate) style: &'a ComputedStyle,
    pub(crate) parent: Option<&'a ComputedStyle>,
    /// False in `display: none`, which ends CSS animations and transitions.
    pub(crate) is_displayed: bool,
    pub(crate) viewport: Size,
    pub(crate) index: &'a RuleIndex,
}

/// Animations in composite order: each list applies over the one before.
#[derive(Debug, Default)]
pub(crate) struct AnimationStack {
    transitions: Vec<Animation>,
    css: Vec<Animation>,
    host: Vec<Animation>,
}

impl AnimationStack {
    /// Whether going from `before` to `style` can start an animation or a transition.
    pub(crate) fn may_start(before: Option<&ComputedStyle>, style: &ComputedStyle) -> bool {
        style.get(builtin::ANIMATION_NAME).is_some()
            || before.is_some() && transition::is_enabled(style)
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
    /// computed by the next [`update`](Self::update).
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

    pub(crate) fn cancel(&mut self, id: AnimationId) {
        self.transitions.retain(|animation| animation.id() != id);
        self.host.retain(|animation| animation.id() != id);
        // While the style names it, it must stay known so as not to start again.
        self.css.iter_mut().filter(|animation| animation.id() == id).for_each(Animation::cancel);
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

    /// Follows a change of style. `before` is the old style, if the element was displayed.
    pub(crate) fn update(
        &mut self,
        before: Option<&ComputedStyle>,
        change: &StyleChange,
        clock: &mut Clock,
    ) {
        self.transitions =
            transition::update(std::mem::take(&mut self.transitions), before, change, clock);
        self.css = css::update(std::mem::take(&mut self.css), change, clock);
        self.iter_mut().for_each(|animation| animation.compute_variables(change));
        self.compute_transforms(change);
    }

    pub(crate) fn compute_transforms(&mut self, change: &StyleChange) {
        self.iter_mut().for_each(|animation| animation.compute_transforms(change));
    }

    pub(crate) fn properties_in_effect(&self) -> impl Iterator<Item = Property> {
        self.iter()
            .filter(|animation| animation.progress().is_some())
            .flat_map(Animation::properties)
    }

    /// The animated custom properties, or `None` if no animation has any at any time.
    pub(crate) fn sample_variables(
        &self,
        base: &ComputedStyle,
    ) -> Option<FxHashMap<CustomName, CustomValue>> {
        let mut values = None;
        for animation in self.iter().filter(|animation| !animation.variables.is_empty()) {
            let values: &mut FxHashMap<_, _> = values.get_or_insert_default();
            let Some(progress) = animation.progress() else { continue };
            for track in &animation.variables {
                let value = values
                    .entry(track.name.clone())
                    .or_insert_with(|| base.custom(&track.name).cloned());
                *value = track.sample(progress, value);
            }
        }
        values
    }

    /// Animates `transforms`, and returns what the animated properties could cause.
    ///
    /// Transitions override `important` declarations, and animations do not (CSS Cascade 6.1).
    pub(crate) fn apply(&mut self, transforms: &mut Transforms, important: PropertySet) -> Causes {
        self.transitions.retain(|transition| transition.is_paused() || !transition.is_finished());
        for transition in &mut self.transitions {
            transition.apply(transforms, PropertySet::default());
        }
        for animation in self.css.iter_mut().chain(&mut self.host) {
            animation.apply(transforms, important);
        }
        self.iter()
            .filter(|animation| animation.is_relevant())
            .map(|animation| animation.causes)
            .collect()
    }
}
