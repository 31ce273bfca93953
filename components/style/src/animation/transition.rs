//! Starts, reverses and cancels transitions (CSS Transitions 3 and 3.1).

use swivel_values::{ComputedValue, Easing, Interpolation, Property};

use super::player::Owner;
use super::stops::Stops;
use super::track::Track;
use super::{Animation, AnimationKind, Clock, Fill, StyleChange, Timing, nth};
use crate::computed::PropertySet;
use crate::properties::animation::TransitionProperty;
use crate::properties::builtin;
use crate::{Causes, ComputedStyle};

#[derive(Debug)]
pub(super) struct Transition {
    pub(super) end: ComputedValue,
    /// The value to which a change counts as reversing this transition.
    reversing_start: ComputedValue,
    /// The share of the full duration that this transition got, for being a reversal.
    shortening: f64,
}

/// What the `transition-*` properties say about one property.
struct Settings {
    duration: f64,
    delay: f64,
    easing: Easing,
    allows_discrete: bool,
}

impl Settings {
    fn of(style: &ComputedStyle, property: Property) -> Option<Self> {
        let names = |item: &TransitionProperty| {
            [TransitionProperty::All, TransitionProperty::Transform(property)].contains(item)
        };
        let position = style
            .get(builtin::TRANSITION_PROPERTY)
            .map_or(Some(0), |list| list.iter().rposition(names))?;
        Some(Self {
            duration: nth(style, builtin::TRANSITION_DURATION, position).unwrap_or(0.0),
            delay: nth(style, builtin::TRANSITION_DELAY, position).unwrap_or(0.0),
            easing: nth(style, builtin::TRANSITION_EASING, position).unwrap_or(Easing::EASE),
            allows_discrete: nth(style, builtin::TRANSITION_BEHAVIOR, position).unwrap_or(false),
        })
    }
}

/// Whether a change to this style could start a transition.
pub(super) fn is_enabled(style: &ComputedStyle) -> bool {
    style.get(builtin::TRANSITION_DURATION).is_some()
        || style.get(builtin::TRANSITION_DELAY).is_some()
}

/// The transitions that run after the change. `before` is `None` if the element was not displayed.
pub(super) fn update(
    mut running: Vec<Animation>,
    before: Option<&ComputedStyle>,
    change: &StyleChange,
    clock: &mut Clock,
) -> Vec<Animation> {
    let Some(before) = before.filter(|_| change.is_displayed) else { return Vec::new() };
    running.retain(|animation| !animation.is_finished());
    let mut update_property = |property| {
        let position = running
            .iter()
            .position(|animation| animation.kind() == AnimationKind::Transition(property));
        after_change(
            property,
            position.map(|position| running.swap_remove(position)),
            before,
            change,
            clock,
        )
    };
    Property::ALL.iter().filter_map(|&property| update_property(property)).collect()
}

fn after_change(
    property: Property,
    mut running: Option<Animation>,
    before: &ComputedStyle,
    change: &StyleChange,
    clock: &mut Clock,
) -> Option<Animation> {
    let mut settings = Settings::of(change.style, property)?;
    let end = change.style.transforms.get(property);
    if before.transforms.get(property) == end {
        return running;
    }
    let mut current = before.transforms.clone();
    if let Some(animation) = &mut running {
        animation.apply(&mut current, PropertySet::default());
    }
    let start = current.get(property);
    let [from, to] = [&start, &end].map(ComputedValue::for_transition);
    let is_transitionable =
        settings.allows_discrete || !Interpolation::new(&from, &to).is_discrete();
    if start == end || !is_transitionable || settings.duration + settings.delay <= 0.0 {
        return None;
    }
    let transition = running.and_then(|running| reversal(&running, &end));
    let transition =
        transition.unwrap_or(Transition { end, reversing_start: start, shortening: 1.0 });
    if settings.delay < 0.0 {
        settings.delay *= transition.shortening;
    }
    let timing = Timing::new(settings.duration * transition.shortening)
        .delay(settings.delay)
        .fill(Fill::Backwards)
        .easing(settings.easing);
    let mut animation =
        Animation::start(change.target, Owner::Transition(transition), timing, clock);
    animation.tracks = vec![Track::new(property, Stops::between(from, to))];
    animation.causes = Causes::of_property(property.name());
    Some(animation)
}

/// The way back, which takes only as long as `running` has come, if `end` is where it came from.
fn reversal(running: &Animation, end: &ComputedValue) -> Option<Transition> {
    let Owner::Transition(old) = &running.owner else { return None };
    let progress = running.progress()?.value;
    let shortening = (progress * old.shortening + 1.0 - old.shortening).abs().min(1.0);
    (old.reversing_start == *end).then(|| Transition {
        end: end.clone(),
        reversing_start: old.end.clone(),
        shortening,
    })
}
