//! Says which animations are after a property, also while there is no clock to run them.

use swivel_values::Property;

use crate::animation::AnimationKind;
use crate::declaration::Key;
use crate::properties::builtin;
use crate::tree::elements;
use crate::{ComputedStyle, ElementId, Engine, Target, Tree};

/// What a [`TracedAnimation`] comes from.
#[derive(Clone, Debug, Eq, PartialEq)]
#[non_exhaustive]
pub enum Animator {
    /// The `@keyframes` of this name.
    Keyframes(Box<str>),
    /// A transition.
    Transition,
    /// [`Engine::animate`].
    Host,
    /// This SVG animation element.
    Element(ElementId),
}

/// What a [`TracedAnimation`] does to its property.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
#[non_exhaustive]
pub enum Influence {
    /// It replaces the declared value, or adds to it.
    Applied,
    /// It has not begun, or has ended and does not fill.
    Idle,
    /// A declaration is stronger.
    Overridden,
    /// It would apply at some time, but the clock is not set.
    NoClock,
}

/// An animation of one property, from [`Engine::trace_animations`].
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct TracedAnimation {
    /// What is animated.
    pub target: Target,
    /// Which of its properties.
    pub property: Property,
    /// What animates it.
    pub animator: Animator,
    /// What comes of that.
    pub influence: Influence,
}

/// An `animateMotion`, from [`Engine::trace_motion`].
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct TracedMotion {
    /// What it moves.
    pub target: ElementId,
    /// The `animateMotion` element.
    pub animation: ElementId,
    /// What comes of it.
    pub influence: Influence,
}

impl Engine {
    /// The well-formed `animateMotion` elements at the last restyle, in no order but that those of
    /// one target come in the document's.
    pub fn trace_motion(&self, tree: &dyn Tree) -> Vec<TracedMotion> {
        let unclocked = self.time().is_none().then(|| self.build_timeline(tree));
        let timeline = unclocked.as_ref().unwrap_or(&self.animations.timeline);
        let traced = timeline.targets().flat_map(|target| {
            timeline.of_target(target).iter().filter(|smil| smil.is_motion()).map(move |smil| {
                let influence = match self.time() {
                    None => Influence::NoClock,
                    Some(now) if smil.is_active_at(now) => Influence::Applied,
                    Some(_) => Influence::Idle,
                };
                TracedMotion { target, animation: smil.element(), influence }
            })
        });
        traced.collect()
    }

    /// The animations of transform properties in the whole tree at the last restyle. Those of one
    /// target come in the order SVG, transitions, CSS, host.
    pub fn trace_animations(&self, tree: &dyn Tree) -> Vec<TracedAnimation> {
        let unclocked = self.time().is_none().then(|| self.build_timeline(tree));
        let timeline = unclocked.as_ref().unwrap_or(&self.animations.timeline);
        let mut traced = Vec::new();
        for target in
            elements(&self.flat_tree(tree)).flat_map(|element| self.store.targets(element))
        {
            let Some(style) = self.style(target) else { continue };
            let mut add = |animator, property, shows: bool, is_active: bool| {
                let influence = match self.time() {
                    _ if !shows => Influence::Overridden,
                    None => Influence::NoClock,
                    Some(_) if is_active => Influence::Applied,
                    Some(_) => Influence::Idle,
                };
                traced.push(TracedAnimation { target, property, animator, influence });
            };
            if target.pseudo().is_none() {
                let now = self.time().unwrap_or(0.0);
                for smil in timeline.of_target(target.element()) {
                    if let Some((property, shows)) = smil.transform_over(style) {
                        add(
                            Animator::Element(smil.element()),
                            property,
                            shows,
                            smil.is_active_at(now),
                        );
                    }
                }
            }
            for (animator, property, is_active) in self.stacked(target, style) {
                let shows = animator == Animator::Transition || !style.important.contains(property);
                add(animator, property, shows, is_active);
            }
        }
        traced
    }

    /// The animations other than SVG's, and whether each has a value now.
    fn stacked(&self, target: Target, style: &ComputedStyle) -> Vec<(Animator, Property, bool)> {
        if self.time().is_none() {
            let named = self.named_in(style);
            return named.map(|(animator, property)| (animator, property, false)).collect();
        }
        let mut stacked = Vec::new();
        for animation in self.animations(target) {
            let animator = match animation.kind() {
                AnimationKind::Css(name) => Animator::Keyframes(name.into()),
                AnimationKind::Transition(_) | AnimationKind::OtherTransition(_) => {
                    Animator::Transition
                }
                AnimationKind::Host => Animator::Host,
            };
            let is_active = animation.progress().is_some();
            stacked.extend(animation.properties().map(|each| (animator.clone(), each, is_active)));
        }
        stacked
    }

    /// The CSS animations that `style` would start.
    fn named_in(&self, style: &ComputedStyle) -> impl Iterator<Item = (Animator, Property)> {
        let names = style.get(builtin::ANIMATION_NAME).into_iter().flatten().flatten();
        names.filter_map(|name| self.index.keyframes.get(name)).flat_map(|rule| {
            let is_set = |&&property: &&Property| {
                let key = Key::Longhand(builtin::transform_id(property));
                let blocks = rule.keyframes().iter().map(|keyframe| &keyframe.block);
                blocks.flat_map(|block| &block.declarations).any(|each| each.key == key)
            };
            let properties = Property::ALL.iter().filter(is_set);
            properties.map(|&property| (Animator::Keyframes(rule.name.clone()), property))
        })
    }
}
