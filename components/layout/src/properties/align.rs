//! Box alignment and gaps (CSS Box Alignment 3).

use cssparser::Parser;
use swivel_style::{Definition, Longhand, PropertyValue, Registry};
use taffy::{AlignContent, AlignItems, AlignmentSafety};

use super::extent::{self, ExtentKey};
use crate::syntax::{Parse, Parsed, accept, alias, choose, pair};

/// Each pair is for the block axis (`align-*`, `row-gap`), then the inline axis.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Keys {
    pub(crate) content: [Longhand<AlignContent>; 2],
    pub(crate) items: [Longhand<AlignItems>; 2],
    pub(crate) own: [Longhand<Option<AlignItems>>; 2],
    pub(crate) gap: [ExtentKey; 2],
}

impl Keys {
    pub(super) fn register(registry: &mut Registry) -> Self {
        let gap = ["row-gap", "column-gap"].map(|name| {
            let key = registry.add(extent::define(name, extent::gap));
            alias(registry, &format!("grid-{name}"), key, extent::gap);
            key
        });
        pair(registry, "gap", gap, extent::gap);
        pair(registry, "grid-gap", gap, extent::gap);
        Self {
            content: register_axes(registry, "content", content),
            items: register_axes(registry, "items", items),
            own: register_axes(registry, "self", own),
            gap,
        }
    }
}

fn register_axes<T: PropertyValue + Clone>(
    registry: &mut Registry,
    subject: &str,
    parse: Parse<T>,
) -> [Longhand<T>; 2] {
    let keys = ["align", "justify"]
        .map(|axis| registry.add(Definition::new(&format!("{axis}-{subject}"), parse)));
    pair(registry, &format!("place-{subject}"), keys, parse);
    keys
}

fn safety(input: &mut Parser) -> AlignmentSafety {
    let words = [("safe", AlignmentSafety::Safe), ("unsafe", AlignmentSafety::Unsafe)];
    choose(input, &words).unwrap_or(AlignmentSafety::Default)
}

fn content(input: &mut Parser) -> Parsed<AlignContent> {
    const WORDS: &[(&str, AlignContent)] = &[
        ("normal", AlignContent::NORMAL),
        ("center", AlignContent::CENTER),
        ("start", AlignContent::START),
        ("left", AlignContent::START),
        ("baseline", AlignContent::START),
        ("end", AlignContent::END),
        ("right", AlignContent::END),
        ("flex-start", AlignContent::FLEX_START),
        ("flex-end", AlignContent::FLEX_END),
        ("stretch", AlignContent::STRETCH),
        ("space-between", AlignContent::SPACE_BETWEEN),
        ("space-around", AlignContent::SPACE_AROUND),
        ("space-evenly", AlignContent::SPACE_EVENLY),
    ];
    let safety = safety(input);
    Ok(choose(input, WORDS)?.with_safety(safety))
}

fn items(input: &mut Parser) -> Parsed<AlignItems> {
    const WORDS: &[(&str, AlignItems)] = &[
        ("normal", AlignItems::NORMAL),
        ("legacy", AlignItems::NORMAL),
        ("stretch", AlignItems::STRETCH),
        ("baseline", AlignItems::BASELINE),
        ("center", AlignItems::CENTER),
        ("self-start", AlignItems::SELF_START),
        ("self-end", AlignItems::SELF_END),
        ("flex-start", AlignItems::FLEX_START),
        ("flex-end", AlignItems::FLEX_END),
        ("start", AlignItems::START),
        ("end", AlignItems::END),
        ("left", AlignItems::START),
        ("right", AlignItems::END),
    ];
    // Taffy has no last baselines, so they take their fallback.
    if let Ok(baseline) =
        choose(input, &[("first", AlignItems::BASELINE), ("last", AlignItems::SAFE_END)])
    {
        return choose(input, &[("baseline", baseline)]);
    }
    let safety = safety(input);
    Ok(choose(input, WORDS)?.with_safety(safety))
}

fn own(input: &mut Parser) -> Parsed<Option<AlignItems>> {
    if accept(input, "auto") { Ok(None) } else { items(input).map(Some) }
}
