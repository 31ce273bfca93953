//! The animations of a property, with where they are declared.

use rustc_hash::FxHashMap;
use swivel_style::{Animator, Influence, Target, TracedAnimation, TracedMotion};
use swivel_values::Property;

use super::{Citation, Explainer};
use crate::Styled;

/// A CSS animation, transition, SVG animation or script effect on one property.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Animation {
    /// Such as `the animation "spin"`.
    pub name: String,
    /// What it does to the property now.
    pub influence: Influence,
    /// The declaration or element that starts it.
    pub citation: Option<Citation>,
}

pub(super) struct AnimationsByTarget {
    transforms: FxHashMap<Target, Vec<TracedAnimation>>,
    motion: FxHashMap<Target, Vec<TracedMotion>>,
}

impl AnimationsByTarget {
    pub(super) fn new(styled: &Styled<'_>) -> Self {
        let mut by_target = FxHashMap::<_, Vec<_>>::default();
        for animation in styled.engine().trace_animations(styled.dom()) {
            by_target.entry(animation.target).or_default().push(animation);
        }
        let mut motion = FxHashMap::<_, Vec<_>>::default();
        for traced in styled.engine().trace_motion(styled.dom()) {
            motion.entry(traced.target.into()).or_default().push(traced);
        }
        Self { transforms: by_target, motion }
    }

    pub(super) fn motion_of(&self, target: Target) -> impl Iterator<Item = &TracedMotion> {
        self.motion.get(&target).into_iter().flatten()
    }

    pub(super) fn of(&self, target: impl Into<Target>) -> &[TracedAnimation] {
        self.transforms.get(&target.into()).map_or(&[], Vec::as_slice)
    }
}

impl Explainer<'_> {
    pub(super) fn animations(&self, target: Target, property: Property) -> Vec<Animation> {
        let of_property =
            self.animations.of(target).iter().filter(|each| each.property == property);
        of_property.map(|each| self.animation(each)).collect()
    }

    /// The topmost animation that is setting the property `name`.
    pub(super) fn cite_applied_animation(&self, target: Target, name: &str) -> Option<Citation> {
        let sets_it = |each: &&TracedAnimation| {
            each.influence == Influence::Applied && each.property.name() == name
        };
        self.animation(self.animations.of(target).iter().rfind(sets_it)?).citation
    }

    pub(super) fn animation(&self, traced: &TracedAnimation) -> Animation {
        let declared_by = |property| self.cite_winner(traced.target, property);
        let (name, citation) = match &traced.animator {
            Animator::Keyframes(name) => {
                (format!("the animation \"{name}\""), declared_by("animation-name"))
            }
            Animator::Transition => ("a transition".into(), declared_by("transition-duration")),
            &Animator::Element(element) => {
                (format!("<{}>", self.dom.local_name(element)), Some(self.cite_element(element)))
            }
            _ => ("a script's animation".into(), None),
        };
        Animation { name, influence: traced.influence, citation }
    }
}
