//! SVG animation of transforms with `animateTransform`, `animate` and `set` (section 8).

mod attributes;
mod build;
mod function;
mod pacing;
mod quantity;
mod timing;

use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::SmallVec;
use swivel_values::{Context, Property, Transforms};

use self::function::Function;
use self::timing::{Durations, Schedule, Time};
use crate::{ComputedStyle, Diagnostic, ElementId, Tree, namespace};

#[derive(Clone, Copy, Eq, PartialEq)]
enum Tag {
    Animate,
    /// It changes no property, but others may be timed by it.
    AnimateMotion,
    AnimateTransform,
    Set,
}

impl Tag {
    fn of(tree: &dyn Tree, element: ElementId) -> Option<Self> {
        let tag = match tree.local_name(element) {
            "animate" => Self::Animate,
            "animateMotion" => Self::AnimateMotion,
            "animateTransform" => Self::AnimateTransform,
            "set" => Self::Set,
            _ => return None,
        };
        (tree.namespace(element) == namespace::SVG).then_some(tag)
    }
}

/// Where in the cascade an animation acts.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
enum Level {
    /// It changes the presentation attribute, which any author rule overrides.
    Attribute,
    /// It overrides every declaration that is not `!important`.
    Override,
}

#[derive(Debug)]
pub(crate) struct Animation {
    pub(crate) element: ElementId,
    pub(crate) property: Property,
    level: Level,
    function: Function,
    durations: Durations,
    schedule: Schedule,
}

impl Animation {
    pub(crate) fn is_active_at(&self, time: f64) -> bool {
        self.schedule.position(&self.durations, Time::from_seconds(time)).is_some()
    }

    pub(crate) fn shows_over(&self, style: &ComputedStyle) -> bool {
        let stronger = match self.level {
            Level::Attribute => style.above_attributes,
            Level::Override => style.important,
        };
        !stronger.contains(self.property)
    }

    fn changes_after(&self, time: Time) -> bool {
        self.schedule.changes_after(&self.durations, time, self.function.is_constant())
    }
}

/// A document's animations, ready to be sampled at any time. Times are in seconds.
#[derive(Debug, Default)]
pub(crate) struct Timeline {
    /// By target, in document order.
    animations: FxHashMap<ElementId, Vec<Animation>>,
    depends_on_ids: bool,
    diagnostics: Vec<Diagnostic>,
}

impl Timeline {
    pub(crate) fn is_animation_element(tree: &dyn Tree, element: ElementId) -> bool {
        Tag::of(tree, element).is_some()
    }

    /// Whether any element was looked up by its id.
    pub(crate) fn depends_on_ids(&self) -> bool {
        self.depends_on_ids
    }

    /// The mistakes that `old` did not have.
    pub(crate) fn diagnostics_since(&self, old: &Self) -> impl Iterator<Item = Diagnostic> {
        let known: FxHashSet<_> = old.diagnostics.iter().collect();
        self.diagnostics.iter().filter(move |found| !known.contains(found)).cloned()
    }

    pub(crate) fn is_target(&self, element: ElementId) -> bool {
        self.animations.contains_key(&element)
    }

    pub(crate) fn animations_of(&self, element: ElementId) -> impl Iterator<Item = &Animation> {
        self.animations.get(&element).into_iter().flatten()
    }

    pub(crate) fn targets(&self) -> impl Iterator<Item = ElementId> {
        self.animations.keys().copied()
    }

    /// The targets that may look different at some time after `time`.
    pub(crate) fn targets_changing_after(&self, time: f64) -> impl Iterator<Item = ElementId> {
        let time = Time::from_seconds(time);
        self.animations.iter().filter_map(move |(&target, animations)| {
            animations.iter().any(|animation| animation.changes_after(time)).then_some(target)
        })
    }

    pub(crate) fn needs_frame(&self, time: f64) -> bool {
        self.targets_changing_after(time).next().is_some()
    }

    /// Applies the animations of `element` to `transforms`, but for those that `base` overrides.
    pub(crate) fn apply(
        &self,
        element: ElementId,
        time: f64,
        base: Option<&ComputedStyle>,
        context: &Context,
        transforms: &mut Transforms,
    ) {
        let time = Time::from_seconds(time);
        let mut sandwich: SmallVec<[_; 4]> = self
            .animations_of(element)
            .filter(|animation| base.is_none_or(|base| animation.shows_over(base)))
            .filter_map(|animation| {
                Some((animation, animation.schedule.position(&animation.durations, time)?))
            })
            .collect();
        // The sort is stable, so document order decides between those that began together.
        sandwich.sort_by_key(|(_, position)| position.begin);
        for (Animation { property, function, .. }, position) in sandwich {
            transforms.set(function.apply(position, &transforms.get(*property), context));
        }
    }
}
