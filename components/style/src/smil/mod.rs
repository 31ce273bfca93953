//! [SVG animation](https://svgwg.org/specs/animations/) with `animate`, `set`,
//! `animateTransform` and `animateMotion`.
//!
//! Each animation element has a schedule, which turns the time into a position (see [`timing`]); a
//! function, which turns the position into a place among its values; and an [`Effect`], which holds
//! those values and says what they are for. Properties go into the same sample as CSS animations,
//! beneath them. Other attributes become text, which geometry and the host read in place of the
//! tree's.

mod attribute_type;
mod attribute_value;
mod attributes;
mod build;
mod effect;
mod events;
mod function;
mod motion;
mod pacing;
mod property;
mod quantity;
mod timing;
mod transform;

use std::ops::Range;
use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::SmallVec;

pub(crate) use self::build::Request;
pub(crate) use self::effect::AnimatedAttributes;
use self::effect::Effect;
use self::function::Function;
pub(crate) use self::motion::{MotionPath, MotionSample, MotionSamples};
use self::timing::{Durations, Position, Schedule, Time};
use crate::{Diagnostic, ElementId, Tree, namespace};

#[derive(Clone, Copy, Eq, PartialEq)]
enum Tag {
    Animate,
    AnimateMotion,
    AnimateTransform,
    Set,
}

impl Tag {
    const NAMES: [(&str, Self); 4] = [
        ("animate", Self::Animate),
        ("animateMotion", Self::AnimateMotion),
        ("animateTransform", Self::AnimateTransform),
        ("set", Self::Set),
    ];

    fn of(tree: &dyn Tree, element: ElementId) -> Option<Self> {
        let name = tree.local_name(element);
        let (_, tag) = Self::NAMES.into_iter().find(|&(own, _)| own == name)?;
        (tree.namespace(element) == namespace::SVG).then_some(tag)
    }
}

/// When an animation element runs. One that is malformed has this too, and sends its events.
#[derive(Clone, Debug)]
struct TimedElement {
    element: ElementId,
    /// Elements that are timed alike share it.
    playback: Arc<Playback>,
}

#[derive(Debug)]
struct Playback {
    durations: Durations,
    schedule: Schedule,
}

impl TimedElement {
    fn position(&self, time: Time) -> Option<Position> {
        self.playback.schedule.position(&self.playback.durations, time)
    }

    fn changes_after(&self, time: Time, is_constant: bool) -> bool {
        self.playback.schedule.changes_after(&self.playback.durations, time, is_constant)
    }
}

#[derive(Debug)]
pub(crate) struct Animation {
    target: ElementId,
    timed: TimedElement,
    function: Function,
    effect: Effect,
}

impl Animation {
    pub(crate) fn element(&self) -> ElementId {
        self.timed.element
    }

    pub(crate) fn is_active_at(&self, time: f64) -> bool {
        self.timed.position(Time::from_seconds(time)).is_some()
    }

    fn changes_after(&self, time: Time) -> bool {
        self.timed.changes_after(time, self.function.is_constant())
    }
}

/// A document's animations, ready to be sampled at any time. Times are in seconds.
#[derive(Debug, Default)]
pub(crate) struct Timeline {
    /// Sorted by target, and those of one target in document order.
    animations: Vec<Animation>,
    /// Where each target's stand in `animations`.
    by_target: FxHashMap<ElementId, Range<u32>>,
    /// In document order.
    timed: Vec<TimedElement>,
    depends_on_ids: bool,
    diagnostics: Vec<Diagnostic>,
}

impl Timeline {
    /// The local names of the animation elements.
    pub(crate) fn tags() -> impl Iterator<Item = &'static str> {
        Tag::NAMES.into_iter().map(|(name, _)| name)
    }

    pub(crate) fn is_animation_element(tree: &dyn Tree, element: ElementId) -> bool {
        Tag::of(tree, element).is_some() || tree.local_name(element) == "mpath"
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
        self.by_target.contains_key(&element)
    }

    pub(crate) fn of_target(&self, element: ElementId) -> &[Animation] {
        let range = self.by_target.get(&element);
        range.map_or(&[], |range| &self.animations[range.start as usize..range.end as usize])
    }

    pub(crate) fn targets(&self) -> impl Iterator<Item = ElementId> {
        self.per_target().map(|animations| animations[0].target)
    }

    fn per_target(&self) -> impl Iterator<Item = &[Animation]> {
        self.animations.chunk_by(|a, b| a.target == b.target)
    }

    /// The targets that may look different at some time after `time`.
    pub(crate) fn targets_changing_after(&self, time: f64) -> impl Iterator<Item = ElementId> {
        let time = Time::from_seconds(time);
        let changes = move |all: &&[Animation]| all.iter().any(|each| each.changes_after(time));
        self.per_target().filter(changes).map(|animations| animations[0].target)
    }

    /// Whether a value can change after `time`, or an interval begin or end.
    pub(crate) fn needs_frame(&self, time: f64) -> bool {
        let has_edge = |timed: &TimedElement| timed.changes_after(Time::from_seconds(time), true);
        self.targets_changing_after(time).next().is_some() || self.timed.iter().any(has_edge)
    }

    /// For each animation, the time after which it repeats itself, or else `Err` with the time at
    /// which it comes to rest.
    pub(crate) fn periods(&self) -> impl Iterator<Item = Result<f64, f64>> {
        self.animations.iter().map(|animation| {
            let Playback { durations, schedule } = &*animation.timed.playback;
            let period = schedule.period(durations, animation.function.is_constant());
            period.map(Time::seconds).map_err(Time::seconds)
        })
    }
}

/// The animations of one element [from the bottom to the top](https://www.w3.org/TR/smil-animation/#AnimationSandwichModel),
/// each with its position.
pub(crate) struct Sandwich<'a>(SmallVec<[(&'a Animation, Position); 4]>);

impl<'a> Sandwich<'a> {
    pub(crate) fn uses_font_metrics(&self) -> bool {
        self.0.iter().any(|(animation, _)| animation.function.uses_font_metrics)
    }

    /// Those of `animations` that have an effect at `time`.
    pub(crate) fn at(animations: &'a [Animation], time: f64) -> Self {
        let time = Time::from_seconds(time);
        let layers = animations.iter().filter_map(|each| Some((each, each.timed.position(time)?)));
        let mut sandwich = Self(layers.collect());
        // The sort is stable, so document order decides between those that began together.
        sandwich.0.sort_by_key(|(_, position)| position.begin);
        sandwich
    }
}
