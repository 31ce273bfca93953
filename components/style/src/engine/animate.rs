//! The engine's clock, and the animations that run on it.

use std::sync::Arc;

use rustc_hash::FxHashMap;
use swivel_values::Size;

use super::store::Work;
use super::{Engine, Stale};
use crate::animation::{
    Animation, AnimationId, AnimationStack, Clock, KeyframeEffect, StyleChange,
};
use crate::smil::Timeline;
use crate::{Causes, ComputedStyle, Target};

#[derive(Debug, Default)]
pub(super) struct Animations {
    clock: Clock,
    stacks: FxHashMap<Target, AnimationStack>,
    pub(super) timeline: Timeline,
    /// The styles before animation, of the targets whose stored style is an animated one.
    base_styles: FxHashMap<Target, Arc<ComputedStyle>>,
}

impl Animations {
    pub(super) fn targets(&self) -> impl Iterator<Item = Target> {
        self.stacks.keys().copied().chain(self.timeline.targets().map(Target::from))
    }

    pub(super) fn forget(&mut self, target: Target) {
        self.stacks.remove(&target);
        self.base_styles.remove(&target);
    }

    pub(super) fn base_style(&self, target: Target) -> Option<&Arc<ComputedStyle>> {
        self.base_styles.get(&target)
    }

    /// Whether the target has no animation, had none, and gets none by going from `before` to `style`.
    pub(super) fn is_still(
        &self,
        target: Target,
        before: Option<&ComputedStyle>,
        style: &ComputedStyle,
    ) -> bool {
        !(self.stacks.contains_key(&target)
            || self.timeline.is_target(target.element())
            || before.is_some() && self.base_styles.contains_key(&target)
            || AnimationStack::may_start(before, style))
    }

    /// Starts, updates and ends animations after a cascade. Returns whether the target has any.
    pub(super) fn follow(&mut self, before: Option<&ComputedStyle>, change: &StyleChange) -> bool {
        if self.clock.time.is_none() {
            return false;
        }
        let stack = self.stacks.remove(&change.target);
        let Some(mut stack) = stack.or_else(|| {
            AnimationStack::may_start(before, change.style).then(AnimationStack::default)
        }) else {
            return false;
        };
        stack.update(before, change, &mut self.clock);
        if stack.is_empty() {
            return false;
        }
        self.stacks.insert(change.target, stack);
        true
    }

    pub(super) fn stack(&mut self, target: Target) -> Option<&mut AnimationStack> {
        self.stacks.get_mut(&target)
    }

    /// The style with its animations applied, and what the animated properties could cause.
    /// `varied` is `base` under its animated custom properties, if it has any.
    pub(super) fn apply(
        &mut self,
        target: Target,
        base: Arc<ComputedStyle>,
        varied: Option<ComputedStyle>,
        viewport: Size,
    ) -> (Arc<ComputedStyle>, Causes) {
        let has_smil = target.pseudo().is_none() && self.timeline.is_target(target.element());
        if !has_smil && !self.stacks.contains_key(&target) {
            self.base_styles.remove(&target);
            return (base, Causes::empty());
        }
        let mut style = varied.unwrap_or_else(|| ComputedStyle::clone(&base));
        if has_smil {
            let context = style.context(viewport);
            self.timeline.apply(
                target.element(),
                self.clock.now(),
                Some(&base),
                &context,
                &mut style.transforms,
            );
        }
        let mut animated = Causes::empty();
        if let Some(stack) = self.stacks.get_mut(&target) {
            animated = stack.apply(&mut style.transforms, base.important);
            if stack.is_empty() {
                self.stacks.remove(&target);
            }
        }
        style.update_causes();
        self.base_styles.insert(target, base);
        (Arc::new(style), animated)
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
            Some(before) if before == time => {}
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

    /// The time on the clock, if it was set.
    pub fn time(&self) -> Option<f64> {
        self.animations.clock.time
    }

    /// Whether, after a restyle, a later time would change anything.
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
        if self.time().is_none() {
            self.set_time(0.0);
        }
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

    /// The animation `id`, to pause, play or seek. The next restyle shows the result.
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
            stack.cancel(id);
            self.store.mark(id.target.element(), Work::SAMPLE);
        }
    }
}
