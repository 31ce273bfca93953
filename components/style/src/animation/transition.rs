//! [Starts, reverses and cancels transitions](https://drafts.csswg.org/css-transitions-1/#starting).
//!
//! A transition belongs to the name of a property. A name that was registered twice has two
//! longhands and two tracks, but still one transition and one event of each type.

use std::collections::BTreeMap;
use std::sync::Arc;

use swivel_values::{Easing, Property};

use super::player::Owner;
use super::stops::Stops;
use super::track::Track;
use super::{AnimatedProperty, Animation, AnimationValue, Clock, Fill, Priority, StyleContext};
use super::{Timing, nth};
use crate::declaration::Key;
use crate::properties::animation::TransitionProperty;
use crate::properties::builtin;
use crate::{Causes, ComputedStyle, Display, LonghandId, Target};

/// An element's styles on both sides of a [style change event](https://drafts.csswg.org/css-transitions-1/#style-change-event).
///
/// Whether a property changed is judged without any animation, the ancestors' included. Otherwise
/// each frame of an inherited value would start a transition below.
#[derive(Clone, Copy)]
pub(crate) struct StyleChange<'a> {
    pub(crate) target: Target,
    /// The old style without any animation, or else the starting style.
    pub(crate) before: &'a ComputedStyle,
    /// `before` with what it inherited from animations, which is where a transition starts.
    pub(crate) shown: &'a ComputedStyle,
    /// The context of the new style, without any animation.
    pub(crate) after: StyleContext<'a>,
}

#[derive(Debug)]
pub(super) struct Transition {
    pub(super) name: Box<str>,
    /// For each longhand, the value to which a change counts as reversing this transition.
    reversing_start: Vec<AnimationValue>,
    end: Vec<AnimationValue>,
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
    fn of(key: &Key, context: &StyleContext) -> Option<Self> {
        let covers = |item: &TransitionProperty| match (item, key) {
            (TransitionProperty::None, _) => false,
            (TransitionProperty::All, _) => true,
            (TransitionProperty::Named(name), Key::Custom(own)) => **name == **own,
            (TransitionProperty::Named(name), Key::Longhand(own)) => {
                let grammars = context.registry.grammars(name).iter();
                let mut longhands = grammars.flat_map(|grammar| &*grammar.longhands);
                longhands.any(|&id| context.physical(id) == *own)
            }
        };
        let style = context.style;
        let list = style.get(builtin::TRANSITION_PROPERTY);
        let position = list.map_or(Some(0), |list| list.iter().rposition(covers))?;
        Some(Self {
            duration: nth(style, builtin::TRANSITION_DURATION, position).unwrap_or(0.0),
            delay: nth(style, builtin::TRANSITION_DELAY, position).unwrap_or(0.0),
            easing: nth(style, builtin::TRANSITION_EASING, position).unwrap_or(Easing::EASE),
            allows_discrete: nth(style, builtin::TRANSITION_BEHAVIOR, position).unwrap_or(false),
        })
    }

    fn takes_time(&self) -> bool {
        self.duration + self.delay > 0.0
    }
}

/// Whether a change to this style could start a transition.
pub(super) fn is_enabled(style: &ComputedStyle) -> bool {
    style.get(builtin::TRANSITION_DURATION).is_some()
        || style.get(builtin::TRANSITION_DELAY).is_some()
}

pub(super) fn is_enabled_for(key: &Key, context: &StyleContext) -> bool {
    is_enabled(context.style) && Settings::of(key, context).is_some_and(|it| it.takes_time())
}

pub(super) fn defers_hiding(running: &[Animation], change: &StyleChange) -> bool {
    let key = Key::Longhand(builtin::DISPLAY.id());
    Settings::of(&key, &change.after).is_some_and(|settings| {
        if change.before.specified_display() == Display::None {
            running.iter().flat_map(Animation::keys).any(|other| *other == key)
        } else {
            settings.allows_discrete && settings.takes_time()
        }
    })
}

pub(super) fn update(
    running: &mut Vec<Animation>,
    change: Option<&StyleChange>,
    clock: &mut Clock,
) {
    running.retain_mut(|animation| {
        let is_named = |change: &StyleChange| {
            animation.keys().any(|key| Settings::of(key, &change.after).is_some())
        };
        let stays = change.is_some_and(is_named) && !animation.is_finished();
        if !stays {
            animation.retire(&mut clock.events);
        }
        stays
    });
    let Some(change) = change.filter(|it| is_enabled(it.after.style) || !running.is_empty()) else {
        return;
    };
    for (name, keys) in changed_properties(change) {
        let position = running.iter().position(|animation| animation.kind().name() == &*name);
        let old = position.map(|position| running.remove(position));
        let new = start(name, &keys, old.as_ref(), change, clock);
        if let Some(mut old) = old {
            old.retire(&mut clock.events);
        }
        running.extend(new);
    }
}

/// The properties that differ, each with all the longhands of its name. Transitions that start
/// together [are ordered by name](https://drafts.csswg.org/css-transitions-2/#animation-composite-order).
fn changed_properties(change: &StyleChange) -> BTreeMap<Box<str>, Vec<Key>> {
    let StyleChange { before, after: context, .. } = *change;
    let after = context.style;
    let mut ids: Vec<LonghandId> = before.reset.differences(&after.reset).collect();
    if before.transforms != after.transforms {
        ids.extend(Property::ALL.iter().map(|&property| builtin::transform_id(property)));
    }
    if !Arc::ptr_eq(&before.inherited, &after.inherited) {
        ids.extend(before.inherited.values.differences(&after.inherited.values));
        ids.extend([builtin::FONT_FAMILY.id(), builtin::FONT_SIZE.id(), builtin::LINE_HEIGHT.id()]);
    }
    let mut keys: Vec<Key> = ids.into_iter().map(Key::Longhand).collect();
    if before.own_custom != after.own_custom || before.inherited.custom != after.inherited.custom {
        keys.extend(context.index.registered.keys().cloned().map(Key::Custom));
        for item in after.get(builtin::TRANSITION_PROPERTY).into_iter().flatten() {
            keys.extend(item.custom_name().map(Key::Custom));
        }
    }
    let mut changed = BTreeMap::new();
    for key in &keys {
        let Some(property) = context.property(key) else { continue };
        if property.value_in(before) != property.value_in(after) {
            let name = property.name();
            changed.entry(name.into()).or_insert_with(|| match key {
                Key::Custom(_) => vec![key.clone()],
                Key::Longhand(_) => {
                    context.registry.longhands_named(name).map(Key::Longhand).collect()
                }
            });
        }
    }
    changed
}

/// The transition to the new values of `keys`, from wherever `running` has them.
fn start(
    name: Box<str>,
    keys: &[Key],
    running: Option<&Animation>,
    change: &StyleChange,
    clock: &mut Clock,
) -> Option<Animation> {
    let context = &change.after;
    let mut settings = keys.iter().find_map(|key| Settings::of(key, context))?;
    let (mut starts, mut ends, mut tracks) = (Vec::new(), Vec::new(), Vec::new());
    let mut is_transitionable = settings.allows_discrete;
    for key in keys {
        let Some(property) = context.property(key) else { continue };
        let start = current_value(key, property, running, change.shown);
        let end = property.value_in(context.style);
        if start != end {
            let [from, to] = [&start, &end].map(for_transition);
            // `display` has a special interpolation, but for transitions it counts as discrete.
            is_transitionable |= *key != Key::Longhand(builtin::DISPLAY.id())
                && property.interpolate(&from, &to, 0.5).is_some();
            tracks.push(Track::new(key.clone(), Priority::of(property), Stops::between(from, to)));
        }
        starts.push(start);
        ends.push(end);
    }
    if tracks.is_empty() || !is_transitionable || !settings.takes_time() {
        return None;
    }
    let causes = Causes::of_property(&name);
    let (reversing_start, shortening) =
        running.and_then(|running| reversal(running, &ends)).unwrap_or((starts, 1.0));
    if settings.delay < 0.0 {
        settings.delay *= shortening;
    }
    let timing = Timing::new(settings.duration * shortening)
        .delay(settings.delay)
        .fill(Fill::Backwards)
        .easing(settings.easing);
    let transition = Box::new(Transition { name, reversing_start, end: ends, shortening });
    let mut animation =
        Animation::start(change.target, Owner::Transition(transition), timing, clock);
    (animation.tracks, animation.causes) = (tracks, causes);
    Some(animation)
}

fn current_value(
    key: &Key,
    property: AnimatedProperty,
    running: Option<&Animation>,
    shown: &ComputedStyle,
) -> AnimationValue {
    let mut value = property.value_in(shown);
    if let Some(running) = running
        && let Some(progress) = running.progress()
        && let Some(track) = running.tracks.iter().find(|track| track.key == *key)
    {
        value = track.value_at(progress, property, &value);
        property.clamp(&mut value);
    }
    value
}

fn for_transition(value: &AnimationValue) -> AnimationValue {
    match value {
        AnimationValue::Transform(value) => AnimationValue::Transform(value.for_transition()),
        _ => value.clone(),
    }
}

/// If `end` is where `running` came from, the
/// [reversal](https://drafts.csswg.org/css-transitions-1/#reversing) is shortened by how far
/// `running` had got. Returns the reversing-adjusted start value and the reversing shortening
/// factor.
fn reversal(running: &Animation, end: &[AnimationValue]) -> Option<(Vec<AnimationValue>, f64)> {
    let Owner::Transition(old) = &running.owner else { return None };
    let progress = running.progress()?.value;
    let shortening = (progress * old.shortening + 1.0 - old.shortening).abs().min(1.0);
    (old.reversing_start == end).then(|| (old.end.clone(), shortening))
}
