//! Which elements are transformable (section 2).

use swivel_style::EffectFlags;
use swivel_values::Matrix;

use super::{html, svg};

/// Checks whether `#t` in each piece of markup is transformable, and so has a matrix.
#[track_caller]
fn assert_transformable(expected: bool, cases: &[&str]) {
    for markup in cases {
        html(&format!("<style>#t {{ translate: 5px }}</style>{markup}"), |page| {
            assert_eq!(page.effects("t").has(EffectFlags::TRANSFORMABLE), expected, "{markup}");
            assert_eq!(page.effects("t").has(EffectFlags::TRANSFORMED), expected, "{markup}");
            assert_eq!(
                page.geometry.matrix(page.id("t")) != Matrix::IDENTITY,
                expected,
                "{markup}"
            );
        });
    }
}

#[test]
fn blocks_and_atomic_inlines_are() {
    assert_transformable(
        true,
        &[
            "<div id=t></div>",
            "<li id=t></li>",
            "<span id=t style='display: inline-block'></span>",
            "<span id=t style='display: inline flex'></span>",
            "<span id=t style='display: inline-table'></span>",
        ],
    );
}

#[test]
fn inline_boxes_and_elements_without_a_box_are_not() {
    assert_transformable(
        false,
        &[
            "<span id=t></span>",
            "<div id=t style='display: inline; position: relative'></div>",
            "<ruby id=t></ruby>",
            "<div id=t style='display: contents; float: left'></div>",
            "<div id=t hidden></div>",
            "<div hidden><div id=t></div></div>",
        ],
    );
}

#[test]
fn blockified_inlines_are() {
    assert_transformable(
        true,
        &[
            "<span id=t style='float: right'></span>",
            "<span id=t style='position: absolute'></span>",
            "<span id=t style='position: fixed'></span>",
            "<div style='display: flex'><span id=t></span></div>",
            "<div style='display: inline-grid'><p style='display: contents'><span id=t></span></div>",
            "<html id=t style='display: inline'>",
        ],
    );
    assert_transformable(false, &["<div style='display: flex'><b><span id=t></span></b></div>"]);
}

#[test]
fn replaced_elements_and_controls_are() {
    assert_transformable(
        true,
        &[
            "<img id=t>",
            "<canvas id=t></canvas>",
            "<iframe id=t></iframe>",
            "<svg id=t></svg>",
            "<button id=t style='display: inline'></button>",
        ],
    );
}

#[test]
fn all_table_parts_but_columns_are() {
    assert_transformable(
        true,
        &[
            "<table id=t>",
            "<table><caption id=t>",
            "<table><tbody id=t>",
            "<table><tr id=t>",
            "<table><td id=t>",
        ],
    );
    assert_transformable(false, &["<table><colgroup id=t>", "<table><col id=t>"]);
}

#[test]
fn svg_graphics_paint_servers_and_clip_paths_are() {
    for name in ["g", "rect", "use", "text", "svg", "pattern", "linearGradient", "clipPath"] {
        assert_transformable(true, &[&format!("<svg><{name} id=t /></svg>")]);
    }
}

#[test]
fn the_children_of_svg_text_and_other_resources_are_not() {
    assert_transformable(
        false,
        &[
            "<svg><text><tspan id=t /></text></svg>",
            "<svg><text><textPath id=t /></text></svg>",
            "<svg><text><a id=t /></text></svg>",
            "<svg><mask id=t /></svg>",
            "<svg><linearGradient><stop id=t /></linearGradient></svg>",
        ],
    );
}

#[test]
fn a_transform_does_not_stack_svg_content() {
    svg("<g id=turned transform='rotate(5)' /><g id=faded opacity=0.5 />", |page| {
        let stacks = |id| page.effects(id).has(EffectFlags::STACKING_CONTEXT);
        assert_eq!(["turned", "faded"].map(stacks), [false, true]);
    });
}
