//! Stacking contexts, containing blocks and flattening, with their causes.

use swivel_style::{Causes, EffectFlags, Effects};

use super::html;

/// The positioned descendants that an element is the containing block of.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Contains {
    Nothing,
    Absolute,
    All,
}

fn effects(style: &str) -> Effects {
    effects_in("", style)
}

fn effects_in(parent: &str, style: &str) -> Effects {
    let body = format!(r#"<div style="{parent}"><div id=t style="{style}"></div></div>"#);
    html(&body, |page| page.effects("t"))
}

/// Checks a table of styles, each with the causes of its stacking context.
#[track_caller]
fn assert_effects(expected: Contains, cases: &[(&str, Causes)]) {
    for &(style, causes) in cases {
        let effects = effects(style);
        let contains = match effects {
            _ if effects.has(EffectFlags::CONTAINS_FIXED) => Contains::All,
            _ if effects.has(EffectFlags::CONTAINS_ABSOLUTE) => Contains::Absolute,
            _ => Contains::Nothing,
        };
        assert_eq!((effects.stacking_causes(), contains), (causes, expected), "{style}");
        assert_eq!(effects.has(EffectFlags::STACKING_CONTEXT), !causes.is_empty(), "{style}");
        assert_eq!(effects.has(EffectFlags::CONTAINS_ABSOLUTE), expected != Contains::Nothing);
        if expected == Contains::All {
            assert_eq!(effects.containing_block_causes(), causes, "{style}");
        }
    }
}

#[test]
fn transforms_filters_and_containment_stack_and_contain_all() {
    assert_effects(
        Contains::All,
        &[
            ("transform: translate(0)", Causes::TRANSFORM),
            ("-webkit-transform: scale(1)", Causes::TRANSFORM),
            ("translate: 0px", Causes::TRANSLATE),
            ("rotate: 0deg; scale: 1", Causes::ROTATE | Causes::SCALE),
            ("perspective: 0", Causes::PERSPECTIVE),
            ("transform-style: preserve-3d", Causes::TRANSFORM_STYLE),
            ("transform-style: preserve-3d; overflow: hidden", Causes::TRANSFORM_STYLE),
            ("offset-path: path('M0 0')", Causes::OFFSET_PATH),
            ("filter: blur(0)", Causes::FILTER),
            ("backdrop-filter: blur(1px)", Causes::BACKDROP_FILTER),
            ("contain: layout", Causes::CONTAIN),
            ("contain: size paint", Causes::CONTAIN),
            ("content-visibility: auto", Causes::CONTENT_VISIBILITY),
            ("will-change: top, transform", Causes::WILL_CHANGE),
            ("will-change: perspective", Causes::WILL_CHANGE),
            ("will-change: filter", Causes::WILL_CHANGE),
            ("will-change: contain", Causes::WILL_CHANGE),
        ],
    );
}

#[test]
fn other_grouping_properties_only_stack() {
    assert_effects(
        Contains::Nothing,
        &[
            ("opacity: 99%", Causes::OPACITY),
            ("isolation: isolate", Causes::ISOLATION),
            ("mix-blend-mode: multiply", Causes::MIX_BLEND_MODE),
            ("clip-path: inset(0)", Causes::CLIP_PATH),
            ("mask: linear-gradient(red, red)", Causes::MASK),
            ("view-transition-name: card", Causes::VIEW_TRANSITION_NAME),
            ("will-change: opacity", Causes::WILL_CHANGE),
        ],
    );
}

#[test]
fn positioning_contains_absolute_boxes_and_may_stack() {
    assert_effects(
        Contains::Absolute,
        &[
            ("position: relative", Causes::empty()),
            ("position: absolute", Causes::empty()),
            ("position: relative; z-index: 0", Causes::Z_INDEX),
            ("position: fixed", Causes::POSITION),
            ("position: sticky", Causes::POSITION),
            ("will-change: position", Causes::WILL_CHANGE),
        ],
    );
}

#[test]
fn these_have_no_effect() {
    let styles = [
        "transform: none; scale: none; perspective: none",
        "transform: rotate(5)",
        "transform-origin: 0 0; perspective-origin: 0 0; transform-box: fill-box",
        "backface-visibility: hidden",
        "opacity: 1; overflow: hidden; z-index: 1",
        "contain: size style",
        "will-change: transform-origin, scroll-position, z-index",
        "display: contents; position: relative; opacity: 0.5; scale: 2",
        "display: inline; transform: scale(2); perspective: 9px; transform-style: preserve-3d",
        "display: inline; will-change: transform; contain: paint",
        "display: table-row; contain: paint",
    ];
    assert_effects(Contains::Nothing, &styles.map(|style| (style, Causes::empty())));
}

#[test]
fn filters_and_opacity_apply_to_inline_boxes() {
    assert_effects(
        Contains::All,
        &[("display: inline; scale: 2; filter: blur(0)", Causes::FILTER)],
    );
    assert_effects(Contains::Nothing, &[("display: inline; opacity: 0.5", Causes::OPACITY)]);
}

#[test]
fn the_root_always_stacks_and_its_filter_contains_nothing() {
    let root = |style| html(&format!("<html id=t style='{style}'>"), |page| page.effects("t"));
    assert_eq!(root("").stacking_causes(), Causes::ROOT);
    assert!(!root("filter: blur(0)").has(EffectFlags::CONTAINS_FIXED));
    assert!(root("scale: 1").has(EffectFlags::CONTAINS_FIXED));
}

#[test]
fn z_index_applies_to_positioned_boxes_and_items_and_is_otherwise_0() {
    for (parent, style, used) in [
        ("", "z-index: 3", None),
        ("", "position: relative", None),
        ("", "position: relative; z-index: -3", Some(-3)),
        ("", "position: relative; scale: 1", Some(0)),
        ("", "position: absolute; scale: 1; z-index: calc(2.5)", Some(3)),
        ("", "scale: 1; z-index: 3", Some(0)),
        ("display: flex", "z-index: 3", Some(3)),
        ("display: grid", "z-index: 3", Some(3)),
        ("display: grid", "", None),
    ] {
        assert_eq!(effects_in(parent, style).z_index(), used, "{parent} > {style}");
    }
}

/// Level 2, section 7.1.
#[test]
fn grouping_properties_flatten() {
    let preserves_3d = |style| {
        effects(&format!("transform-style: preserve-3d; {style}")).has(EffectFlags::PRESERVES_3D)
    };
    for style in [
        "overflow: hidden",
        "overflow-y: auto",
        "opacity: 0.5",
        "filter: blur(0)",
        "position: absolute; clip: rect(0, 9px, 9px, 0)",
        "clip-path: inset(0)",
        "isolation: isolate",
        "mask-image: linear-gradient(red, red)",
        "mix-blend-mode: screen",
        "contain: paint",
    ] {
        assert!(!preserves_3d(style), "{style}");
    }
    for style in ["", "overflow: clip", "opacity: 1", "contain: layout", "clip: rect(0, 0, 0, 0)"] {
        assert!(preserves_3d(style), "{style}");
    }
}
