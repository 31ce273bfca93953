//! What animations have made of an element, and what the host can ask about that.

use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::store::Styled;
use super::{Engine, Restyle};
use crate::animation::{AnimatedProperty, AnimatedValue, AnimationStack, Direction, StyleContext};
use crate::declaration::Key;
use crate::smil::{AnimatedAttributes, Sandwich};
use crate::tree::elements;
use crate::{ComputedStyle, ElementId, Pseudo, Target, Tree};

/// Beyond this many times the longest period, a common period is of no use as a loop.
const LONGEST_LOOP: u64 = 16;

/// What is kept beside the style of a target that is animated, or inherits from one that is.
#[derive(Debug)]
pub(super) struct Animated {
    /// The style beneath its own animations.
    pub(super) base: Arc<ComputedStyle>,
    /// The style if its ancestors had no animations either. Transitions start when this one
    /// changes.
    pub(super) unanimated: Arc<ComputedStyle>,
    /// The properties that `!important` declarations set.
    pub(super) important: Vec<Key>,
    /// Whether it declares a property that is computed from others.
    pub(super) has_dependents: bool,
    pub(super) attributes: AnimatedAttributes,
}

impl Animated {
    pub(super) fn with_attributes(&self, attributes: AnimatedAttributes) -> Self {
        Self {
            base: Arc::clone(&self.base),
            unanimated: Arc::clone(&self.unanimated),
            important: self.important.clone(),
            has_dependents: self.has_dependents,
            attributes,
        }
    }
}

impl Styled {
    pub(super) fn base(&self) -> &Arc<ComputedStyle> {
        self.animated.as_ref().map_or(&self.style, |animated| &animated.base)
    }

    pub(super) fn unanimated(&self) -> &Arc<ComputedStyle> {
        self.animated.as_ref().map_or(&self.style, |animated| &animated.unanimated)
    }

    pub(super) fn animated_attributes(&self) -> &[(&'static str, String)] {
        self.animated.as_ref().map_or(&[], |animated| &animated.attributes)
    }
}

impl Engine {
    /// The text that SVG animations give an attribute such as `r`, `d` or `viewBox` at the last
    /// restyle, to be read in place of the tree's. `None` while none has an effect on it.
    ///
    /// Presentation attributes and transforms are in the [style](Self::style) instead.
    pub fn animated_attribute(&self, element: ElementId, name: &str) -> Option<&str> {
        let attributes = self.store.styled(element.into())?.animated_attributes();
        attributes.iter().find(|(own, _)| *own == name).map(|(_, text)| text.as_str())
    }

    /// The attributes and properties that the target's own animations have an effect on at the last
    /// restyle, but for the transform properties. Setting them gives a still copy of the frame.
    pub fn animated_values(&self, target: impl Into<Target>) -> Vec<AnimatedValue> {
        let target = target.into();
        let Some(Styled { style, animated: Some(animated), .. }) = self.store.styled(target) else {
            return Vec::new();
        };
        let context = self.style_context(style);
        let attributes = animated.attributes.iter().map(|(name, text)| AnimatedValue {
            name: (*name).into(),
            value: Some(text.clone()),
            is_attribute: true,
        });
        let mut values: Vec<_> = attributes.collect();
        let stack = self.animations.stacks.get(&target);
        for animation in stack.into_iter().flat_map(AnimationStack::in_effect) {
            let shows =
                |key: &&Key| animation.kind().is_transition() || !animated.important.contains(key);
            for property in animation.keys().filter(shows).filter_map(|key| context.property(key)) {
                if !matches!(property, AnimatedProperty::Transform(_)) {
                    let (name, value) = (property.name().into(), property.serialize(style));
                    values.push(AnimatedValue { name, value, is_attribute: false });
                }
            }
        }
        // Of two longhands with one name, the one that has a text is kept.
        values.sort_by_key(|value| value.value.is_none());
        if target.pseudo().is_none() {
            let now = self.animations.clock.now();
            let sandwich = Sandwich::at(self.animations.timeline.of_target(target.element()), now);
            values.extend(sandwich.properties(&context, &animated.important));
        }
        let mut seen = FxHashSet::default();
        values.retain(|value| seen.insert((value.name.clone(), value.is_attribute)));
        values
    }

    /// The length of one loop of the document's animations as of the last restyle, in seconds.
    ///
    /// If some never end, it is the shortest time after which all of those repeat themselves, or the
    /// longest of their periods if that would be over 16 times as long. Otherwise it is the time at
    /// which the last one ends. It is `None` if nothing moves.
    pub fn loop_duration(&self) -> Option<f64> {
        let stacked = self.animations.stacks.values().flat_map(AnimationStack::iter);
        let stacked = stacked
            .filter(|animation| animation.follows_clock() && !animation.is_cancelled())
            .map(|animation| {
                let timing = animation.computed_timing();
                match timing.direction {
                    _ if timing.end_time.is_finite() => Err(timing.end_time),
                    Direction::Alternate | Direction::AlternateReverse => Ok(2.0 * timing.duration),
                    _ => Ok(timing.duration),
                }
            });
        let (mut common, mut longest, mut last_end) = (1, 0, 0.0);
        for period in stacked.chain(self.animations.timeline.periods()) {
            match period.map(|seconds| ((seconds * 1e6).round() as u64).max(1)) {
                Ok(micros) => {
                    common = (common / gcd(common, micros)).saturating_mul(micros);
                    longest = micros.max(longest);
                }
                Err(end) => last_end = end.max(last_end),
            }
        }
        let micros = if common <= longest.saturating_mul(LONGEST_LOOP) { common } else { longest };
        [micros as f64 / 1e6, last_end].into_iter().find(|&seconds| seconds > 0.0)
    }

    pub(super) fn style_context<'a>(&'a self, style: &'a ComputedStyle) -> StyleContext<'a> {
        let (index, registry) = (&self.index, &*self.registry);
        StyleContext {
            style,
            parent: None,
            viewport: self.device.viewport(),
            index,
            registry,
            measures_fonts: false,
        }
    }

    /// Hands over the events [in the order of their dispatch](https://drafts.csswg.org/web-animations-1/#update-animations-and-send-events):
    /// by time, then transitions before animations, then in tree order, which may be known.
    pub(super) fn report_events(
        &mut self,
        tree: &dyn Tree,
        order: Option<&[ElementId]>,
        report: &mut Restyle,
    ) {
        report.events_of_removed = std::mem::take(&mut self.animations.events_of_removed);
        let mut events = std::mem::take(&mut self.animations.clock.events);
        // Sums of times that are meant to be equal differ in their last digits.
        let moment = |time: f64| (time * 1e6).round() as i64;
        events.sort_by_key(|event| (moment(event.time), event.event_type.class()));
        let has_tie = events
            .array_windows()
            .any(|[a, b]| moment(a.time) == moment(b.time) && a.target != b.target);
        if has_tie {
            let mut places: FxHashMap<_, _> =
                events.iter().map(|event| (event.target.element(), 0)).collect();
            let mut missing = places.len();
            let walk = order.is_none().then(|| elements(tree)).into_iter().flatten();
            for (place, element) in
                order.unwrap_or_default().iter().copied().chain(walk).enumerate()
            {
                missing -=
                    usize::from(places.get_mut(&element).map(|slot| *slot = place).is_some());
                if missing == 0 {
                    break;
                }
            }
            events.sort_by_cached_key(|event| {
                // `::marker` comes first among the pseudo-elements, and `::after` last.
                let pseudo =
                    event.target.pseudo().map(|it| (it != Pseudo::Marker, it == Pseudo::After, it));
                let place = (places[&event.target.element()], pseudo);
                (moment(event.time), event.event_type.class(), place)
            });
        }
        report.events = events;
    }
}

fn gcd(a: u64, b: u64) -> u64 {
    if b == 0 { a } else { gcd(b, a % b) }
}
