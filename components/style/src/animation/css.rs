//! Keeps CSS animations in step with `animation-name` (CSS Animations 2 and 3).

use rustc_hash::FxHashMap;
use swivel_values::{Composite, Easing};

use super::keyframes::{Frame, specified_in, stops, tracks};
use super::player::Owner;
use super::track::{Stop, Track};
use super::{Animation, Clock, StyleChange, Timing, nth};
use crate::declaration::{Block, Specified};
use crate::properties::builtin;
use crate::sheet::KeyframesRule;
use crate::{ComputedStyle, Longhand, PropertyValue};

/// The animations that the new style names. Those of `old` that it still names play on.
pub(super) fn update(
    old: Vec<Animation>,
    change: &StyleChange,
    clock: &mut Clock,
) -> Vec<Animation> {
    let mut by_name = FxHashMap::<Box<str>, Vec<Animation>>::default();
    for animation in old {
        if let Owner::Css { name, .. } = &animation.owner {
            by_name.entry(name.clone()).or_default().push(animation);
        }
    }
    let names = change.style.get(builtin::ANIMATION_NAME).filter(|_| change.is_displayed);
    let mut animations = Vec::new();
    // Repeated names pair up from the end of the lists.
    for (position, name) in names.map_or(&[][..], Vec::as_slice).iter().enumerate().rev() {
        let Some(rule) = name.as_ref().and_then(|name| change.keyframes.get(name)) else {
            continue;
        };
        let mut animation = by_name.get_mut(&rule.name).and_then(Vec::pop).unwrap_or_else(|| {
            let owner = Owner::Css { name: rule.name.clone(), is_paused_by_style: false };
            Animation::start(change.target, owner, Timing::new(0.0), clock)
        });
        animation.timing = timing(change.style, position);
        animation.tracks = computed_tracks(rule, position, change);
        animation.causes = rule.keyframes.iter().map(|keyframe| keyframe.block.causes).collect();
        follow_play_state(
            &mut animation,
            nth(change.style, builtin::ANIMATION_PAUSED, position).unwrap_or(false),
        );
        animations.push(animation);
    }
    animations.reverse();
    animations
}

fn timing(style: &ComputedStyle, position: usize) -> Timing {
    Timing::new(nth(style, builtin::ANIMATION_DURATION, position).unwrap_or(0.0))
        .delay(nth(style, builtin::ANIMATION_DELAY, position).unwrap_or(0.0))
        .iterations(nth(style, builtin::ANIMATION_ITERATIONS, position).unwrap_or(1.0))
        .direction(nth(style, builtin::ANIMATION_DIRECTION, position).unwrap_or_default())
        .fill(nth(style, builtin::ANIMATION_FILL, position).unwrap_or_default())
}

/// Only a change of `animation-play-state` acts, so that the host's `pause` and `play` last.
fn follow_play_state(animation: &mut Animation, is_paused: bool) {
    if !animation.is_cancelled()
        && let Owner::Css { is_paused_by_style, .. } = &mut animation.owner
        && std::mem::replace(is_paused_by_style, is_paused) != is_paused
    {
        if is_paused { animation.pause() } else { animation.play_from(animation.current_time()) }
    }
}

fn computed_tracks(rule: &KeyframesRule, position: usize, change: &StyleChange) -> Vec<Track> {
    let default_easing =
        nth(change.style, builtin::ANIMATION_EASING, position).unwrap_or(Easing::EASE);
    let default_composite =
        nth(change.style, builtin::ANIMATION_COMPOSITION, position).unwrap_or(Composite::Replace);
    let mut frames = Vec::new();
    for keyframe in &rule.keyframes {
        let block = &keyframe.block;
        let easing = first_in(block, builtin::ANIMATION_EASING, change)
            .unwrap_or_else(|| default_easing.clone());
        let composite =
            first_in(block, builtin::ANIMATION_COMPOSITION, change).unwrap_or(default_composite);
        frames.extend(keyframe.offsets.iter().map(|&offset| Frame {
            offset,
            easing: easing.clone(),
            composite,
            block,
        }));
    }
    frames.sort_by(|a, b| a.offset.total_cmp(&b.offset));
    tracks(|property| merge_repeated(stops(&frames, property, change)), &default_easing)
}

fn first_in<T: PropertyValue + Clone>(
    block: &Block,
    longhand: Longhand<Vec<T>>,
    change: &StyleChange,
) -> Option<T> {
    match specified_in(block, longhand.id(), change)? {
        Specified::Value(list) => list.get::<Vec<T>>()?.first().cloned(),
        Specified::Keyword(_) => None,
    }
}

/// Keyframes with the same offset cascade: the last one wins.
fn merge_repeated(mut stops: Vec<Stop>) -> Vec<Stop> {
    stops.reverse();
    stops.dedup_by(|earlier, later| {
        earlier.offset == later.offset
            && earlier.easing == later.easing
            && earlier.composite == later.composite
    });
    stops.reverse();
    stops
}
