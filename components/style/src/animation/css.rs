//! Keeps CSS animations [in step with `animation-name`](https://drafts.csswg.org/css-animations-1/#animations).

use std::sync::Arc;

use rustc_hash::FxHashMap;
use swivel_values::{Composite, Easing};

use super::frames::{Frame, Frames, declared_in};
use super::player::Owner;
use super::scroll::ScrollTimeline;
use super::{Animation, Clock, StyleContext, Timing, nth};
use crate::cascade::KeyframesByName;
use crate::declaration::{Block, Key, Specified};
use crate::properties::builtin;
use crate::sheet::{KeyframeRule, KeyframesRule};
use crate::{ComputedStyle, Longhand, PropertyValue, Target};

#[derive(Debug)]
pub(super) struct CssAnimation {
    pub(super) rule: Arc<KeyframesRule>,
    /// Its place in `animation-name`.
    position: usize,
    is_paused: bool,
}

/// The animations that the new style names. Those of `old` that it still names play on.
pub(super) fn update(
    old: Vec<Animation>,
    target: Target,
    context: &StyleContext,
    keyframes: &[&KeyframesByName],
    is_displayed: bool,
    clock: &mut Clock,
) -> Vec<Animation> {
    let mut by_name = FxHashMap::<Box<str>, Vec<(Animation, bool)>>::default();
    for animation in old {
        if let Owner::Css(CssAnimation { rule, is_paused, .. }) = &animation.owner {
            let (name, was_paused) = (rule.name.clone(), *is_paused);
            by_name.entry(name).or_default().push((animation, was_paused));
        }
    }
    let names = context.style.get(builtin::ANIMATION_NAME).filter(|_| is_displayed);
    let mut animations = Vec::with_capacity(names.map_or(0, Vec::len));
    // Repeated names pair up from the end of the lists.
    for (position, name) in names.map_or(&[][..], Vec::as_slice).iter().enumerate().rev() {
        let Some(rule) =
            name.as_ref().and_then(|name| keyframes.iter().find_map(|scope| scope.get(name)))
        else {
            continue;
        };
        let is_paused = nth(context.style, builtin::ANIMATION_PAUSED, position).unwrap_or(false);
        let owner = Owner::Css(CssAnimation { rule: Arc::clone(rule), position, is_paused });
        let timing = timing(context.style, position);
        let (mut animation, was_paused) = match by_name.get_mut(&rule.name).and_then(Vec::pop) {
            Some((mut animation, was_paused)) => {
                (animation.owner, animation.timing) = (owner, timing);
                (animation, was_paused)
            }
            None => (Animation::start(target, owner, timing, clock), false),
        };
        animation.scroll = ScrollTimeline::of(context.style, position, animation.scroll.take());
        if animation.scroll.as_ref().is_some_and(|scroll| scroll.exists()) {
            let is_auto =
                nth(context.style, builtin::ANIMATION_DURATION, position).flatten().is_none();
            animation.timing = animation.timing.in_proportion(is_auto);
        }
        clock.has_met_scroll_timeline |= animation.scroll.is_some();
        if is_paused != was_paused && !animation.is_cancelled() && !animation.is_under_hosts_control
        {
            animation.set_paused(is_paused);
        }
        animations.push(animation);
    }
    let mut dropped: Vec<_> = by_name.into_values().flatten().collect();
    dropped.sort_by_key(|(animation, _)| animation.css_position());
    dropped.iter_mut().for_each(|(animation, _)| animation.retire(&mut clock.events));
    animations.reverse();
    animations
}

fn timing(style: &ComputedStyle, position: usize) -> Timing {
    Timing::new(nth(style, builtin::ANIMATION_DURATION, position).flatten().unwrap_or(0.0))
        .delay(nth(style, builtin::ANIMATION_DELAY, position).unwrap_or(0.0))
        .iterations(nth(style, builtin::ANIMATION_ITERATIONS, position).unwrap_or(1.0))
        .direction(nth(style, builtin::ANIMATION_DIRECTION, position).unwrap_or_default())
        .fill(nth(style, builtin::ANIMATION_FILL, position).unwrap_or_default())
}

impl Animation {
    fn css_position(&self) -> Option<usize> {
        if let Owner::Css(css) = &self.owner { Some(css.position) } else { None }
    }
}

impl CssAnimation {
    /// <https://drafts.csswg.org/css-animations-2/#keyframe-processing>
    pub(super) fn frames(
        &self,
        context: &StyleContext,
        scroll: Option<&ScrollTimeline>,
    ) -> Frames<'_> {
        let Self { rule, position, .. } = self;
        let implicit_easing =
            nth(context.style, builtin::ANIMATION_EASING, *position).unwrap_or(Easing::EASE);
        let default_composite = nth(context.style, builtin::ANIMATION_COMPOSITION, *position)
            .unwrap_or(Composite::Replace);
        let mut list = Vec::new();
        for KeyframeRule { offsets, block } in rule.keyframes() {
            let easing = first_in(block, builtin::ANIMATION_EASING, context)
                .unwrap_or_else(|| implicit_easing.clone());
            let composite = first_in(block, builtin::ANIMATION_COMPOSITION, context)
                .unwrap_or(default_composite);
            let offsets = offsets.iter().filter_map(|&(range, offset)| match range {
                Some(range) => scroll?.keyframe_offset(range, offset),
                None => Some(offset),
            });
            list.extend(offsets.map(|offset| Frame {
                offset,
                easing: easing.clone(),
                composite,
                block,
            }));
        }
        list.sort_by(|a, b| a.offset.total_cmp(&b.offset));
        Frames { list, implicit_easing, merges_repeated: true }
    }
}

fn first_in<T: PropertyValue + Clone>(
    block: &Block,
    longhand: Longhand<Vec<T>>,
    context: &StyleContext,
) -> Option<T> {
    match context.specified(longhand.id(), declared_in(block, &Key::Longhand(longhand.id()))?) {
        Specified::Value(list) => list.get::<Vec<T>>()?.first().cloned(),
        Specified::Keyword(_) => None,
    }
}
