//! How the properties of animations, transitions and timelines are written as CSS, in their
//! [shortest form](https://drafts.csswg.org/cssom/#serializing-css-values).

use std::fmt::Display;

use swivel_values::{Composite, Easing};

use super::animation::{Name, TransitionProperty};
use super::builtin::*;
use super::builtin_values::{keyword, number};
use super::timeline::{AnimationTimeline, Axis, Inset, RangeEdge, Scroller, TimelineName};
use super::{AnimationType, Longhand, PropertyValue, Registry};
use crate::ComputedStyle;
use crate::animation::{Direction, Fill};
use crate::syntax::{comma_separated, is_one_of, parse_text, rest};

pub(super) fn describe(registry: &mut Registry) {
    let seconds = |&time: &f64| number(time) + "s";
    let duration = |time: &Option<_>| time.as_ref().map_or("auto".into(), ToString::to_string);
    list(registry, ANIMATION_DURATION, None, duration, |time| computed_duration(*time));
    registry.behaviors[ANIMATION_DURATION.id().index()].resolve =
        Some(Box::new(|_, style| Some(resolved_durations(style))));
    for key in [ANIMATION_DELAY, TRANSITION_DELAY, TRANSITION_DURATION] {
        list(registry, key, 0.0, ToString::to_string, seconds);
    }
    for key in [ANIMATION_EASING, TRANSITION_EASING] {
        plain(registry, key, Easing::EASE, Easing::to_string);
    }
    plain(registry, ANIMATION_NAME, None, animation_name);
    let count = |count: &Option<_>| count.as_ref().map_or("infinite".into(), ToString::to_string);
    list(registry, ANIMATION_ITERATIONS, 1.0, count, |&count| {
        if count.is_finite() { number(count) } else { "infinite".into() }
    });
    plain(registry, ANIMATION_DIRECTION, Direction::Normal, keyword);
    plain(registry, ANIMATION_FILL, Fill::None, keyword);
    plain(registry, ANIMATION_PAUSED, false, |&is_on| {
        if is_on { "paused" } else { "running" }.into()
    });
    plain(registry, ANIMATION_COMPOSITION, Composite::Replace, keyword);
    plain(registry, TRANSITION_BEHAVIOR, false, |&is_on| {
        if is_on { "allow-discrete" } else { "normal" }.into()
    });
    plain(registry, TRANSITION_PROPERTY, TransitionProperty::All, |property| match property {
        TransitionProperty::Named(name) => identifier(name),
        other => keyword(other),
    });

    list(registry, ANIMATION_TIMELINE, AnimationTimeline::Auto, timeline, timeline);
    list(
        registry,
        ANIMATION_RANGE_START,
        RangeEdge::NORMAL,
        |it| edge(it, "0%"),
        |it| edge(it, "0%"),
    );
    list(
        registry,
        ANIMATION_RANGE_END,
        RangeEdge::NORMAL,
        |it| edge(it, "100%"),
        |it| edge(it, "100%"),
    );
    list(registry, VIEW_TIMELINE_INSET, [None, None], inset, inset);
    for (name, axis) in
        [(SCROLL_TIMELINE_NAME, SCROLL_TIMELINE_AXIS), (VIEW_TIMELINE_NAME, VIEW_TIMELINE_AXIS)]
    {
        plain(registry, name, None, timeline_name);
        plain(registry, axis, Axis::Block, keyword);
    }

    registry.serialize_shorthand("animation", animation);
    registry.serialize_shorthand("transition", transition);
    registry.serialize_shorthand("animation-range", range);
    registry.serialize_shorthand("scroll-timeline", |lists| {
        shorthand(lists, |parts| unless(parts, &["", "block"]))
    });
    registry.serialize_shorthand("view-timeline", |lists| {
        shorthand(lists, |parts| unless(parts, &["", "block", "auto"]))
    });
}

/// Describes a comma-separated list by its initial item, and the text of a specified and of a
/// computed one.
fn list<S: PropertyValue, C: PropertyValue>(
    registry: &mut Registry,
    key: Longhand<Vec<S>, Vec<C>>,
    initial: C,
    specified: fn(&S) -> String,
    computed: fn(&C) -> String,
) {
    fn join<T>(items: &[T], item: fn(&T) -> String) -> String {
        items.iter().map(item).collect::<Vec<_>>().join(", ")
    }
    let behavior = &mut registry.behaviors[key.id().index()];
    behavior.write_specified =
        Some(Box::new(move |value| Some(join(value.get::<Vec<S>>()?, specified))));
    behavior.animation = AnimationType::of(vec![initial], move |items| join(items, computed));
    behavior.animation.is_not_animatable = true;
}

/// A list that computes to what was specified.
fn plain<T: PropertyValue>(
    registry: &mut Registry,
    key: Longhand<Vec<T>>,
    initial: T,
    item: fn(&T) -> String,
) {
    list(registry, key, initial, item, item);
}

fn computed_duration(time: Option<f64>) -> String {
    time.map_or("auto".into(), |time| number(time) + "s")
}

/// On the clock, `auto` [resolves to `0s`](https://drafts.csswg.org/css-animations-2/#animation-duration).
fn resolved_durations(style: &ComputedStyle) -> String {
    let is_on_clock =
        style.get(ANIMATION_TIMELINE).is_none_or(|list| *list == [AnimationTimeline::Auto]);
    let times = style.get(ANIMATION_DURATION).map_or(&[None][..], Vec::as_slice).iter();
    let texts = times.map(|time| computed_duration(time.or(is_on_clock.then_some(0.0))));
    texts.collect::<Vec<_>>().join(", ")
}

fn identifier(name: &str) -> String {
    let mut text = String::new();
    _ = cssparser::serialize_identifier(name, &mut text);
    text
}

/// A name that would read back as a keyword is written as a string.
fn animation_name(name: &Name) -> String {
    let Some(name) = name else { return "none".into() };
    let text = identifier(name);
    match parse_text(&text, super::animation::name) {
        Ok(Some(_)) => text,
        _ => format!("\"{text}\""),
    }
}

fn timeline_name(name: &TimelineName) -> String {
    name.as_deref().map_or("none".into(), identifier)
}

fn inset<L: Display + PartialEq>([start, end]: &Inset<L>) -> String {
    let side = |side: &Option<L>| side.as_ref().map_or("auto".into(), L::to_string);
    if start == end { side(start) } else { format!("{} {}", side(start), side(end)) }
}

fn timeline<L: Display + PartialEq>(timeline: &AnimationTimeline<L>) -> String {
    match timeline {
        AnimationTimeline::Auto => "auto".into(),
        AnimationTimeline::Named(name) => timeline_name(name),
        AnimationTimeline::Scroll(scroller, axis) => {
            let scroller =
                if *scroller == Scroller::Own { "self".into() } else { keyword(scroller) };
            format!("scroll({})", unless(&[&scroller, &keyword(axis)], &["nearest", "block"]))
        }
        AnimationTimeline::View(axis, sides) => {
            format!("view({})", unless(&[&keyword(axis), &inset(sides)], &["block", "auto"]))
        }
    }
}

/// `usual` is the offset that a named range implies at this end.
fn edge<L: Display>(edge: &RangeEdge<L>, usual: &str) -> String {
    match (edge.range.as_ref().map(keyword), edge.offset.as_ref().map(L::to_string)) {
        (Some(name), Some(offset)) if offset != usual => format!("{name} {offset}"),
        (name, offset) => name.or(offset).unwrap_or("normal".into()),
    }
}

/// The parts that differ from their initial text, with spaces between them.
fn unless(parts: &[&str], initial: &[&str]) -> String {
    let given = parts.iter().zip(initial).filter(|(part, initial)| part != initial);
    given.map(|(&part, _)| part).collect::<Vec<_>>().join(" ")
}

/// Writes one `item` for each position in the longhands' lists, if those are equally long.
fn shorthand(lists: &[String], item: impl Fn(&[&str]) -> String) -> Option<String> {
    let split =
        |list| parse_text(list, |input| comma_separated(input, |input| Ok(rest(input)))).ok();
    let columns: Vec<_> = lists.iter().map(|list| split(list)).collect::<Option<_>>()?;
    let count = columns.first()?.len();
    let row = |index: usize| item(&columns.iter().map(|column| column[index]).collect::<Vec<_>>());
    (columns.iter().all(|column| column.len() == count))
        .then(|| (0..count).map(row).collect::<Vec<_>>().join(", "))
}

fn animation(lists: &[String]) -> Option<String> {
    // The timeline, the range and the composition can only be reset.
    let (settable, reset) = lists.split_at_checked(8)?;
    if reset != ["auto", "normal", "normal", "replace"] {
        return None;
    }
    shorthand(settable, |parts| {
        let &[name, duration, delay, easing, count, direction, fill, state] = parts else {
            return String::new();
        };
        // An initial value is written all the same where a later part would be misread without it,
        // as an animation named `reverse` would be read as a direction.
        let unless_name = |initial, keywords| if is_one_of(name, keywords) { "" } else { initial };
        let initial = [
            if delay == "0s" && matches!(duration, "0s" | "auto") { duration } else { "" },
            if name.parse::<Easing>().is_ok() { "" } else { "ease" },
            "0s",
            unless_name("1", &["infinite"]),
            unless_name("normal", &["normal", "reverse", "alternate", "alternate-reverse"]),
            unless_name("none", &["forwards", "backwards", "both"]),
            unless_name("running", &["running", "paused"]),
            "none",
        ];
        let text =
            unless(&[duration, easing, delay, count, direction, fill, state, name], &initial);
        if text.is_empty() { "none".into() } else { text }
    })
}

fn transition(lists: &[String]) -> Option<String> {
    shorthand(lists, |parts| {
        let &[property, duration, delay, easing, behavior] = parts else { return String::new() };
        let initial = ["all", if delay == "0s" { "0s" } else { "" }, "ease", "0s", "normal"];
        let text = unless(&[property, duration, easing, delay, behavior], &initial);
        if text.is_empty() { "all".into() } else { text }
    })
}

fn range(lists: &[String]) -> Option<String> {
    shorthand(lists, |parts| {
        let name = parts[0]
            .split(' ')
            .next()
            .filter(|name| parse_text(name, super::timeline::range_name).is_ok());
        unless(parts, &["", name.unwrap_or("normal")])
    })
}
