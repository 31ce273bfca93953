//! Paint order, containing blocks, clips and overflow.

use swivel_style::{Pseudo, Target};
use swivel_values::Point;

use super::{assert_table, html, numbers};

#[test]
fn a_transformed_box_paints_where_z_index_0_does() {
    let body = "<div id=above style='position: relative; z-index: 1'></div>
        <div id=first style='position: relative; z-index: 0'></div>
        <div id=transformed style='transform: translate(0); z-index: 9'></div>
        <div id=last style='position: relative'></div>
        <span id=inline style='transform: scale(2)'></span>
        <div id=float style='float: left'></div><div id=block></div>
        <div id=below style='position: relative; z-index: -1'></div>";
    assert_eq!(
        html(body, |page| page.paint_order()),
        "below block float inline first transformed last above"
    );
}

#[test]
fn only_a_stacking_context_holds_its_positioned_descendants() {
    let order = |style: &str| {
        let body = format!(
            "<div id=parent style='{style}'><div id=child style='position: absolute; z-index: 2'></div></div>
            <div id=sibling style='position: absolute; z-index: 1'></div>"
        );
        html(&body, |page| page.paint_order())
    };
    assert_eq!(order("position: relative"), "parent sibling child");
    assert_eq!(order("scale: 1"), "parent child sibling");
}

#[test]
fn flex_items_paint_in_their_order_with_generated_boxes() {
    let body = "<style>#flex::before { content: ''; order: 1 }</style>
        <div id=flex style='display: flex'><p id=a style='order: 2'></p><p id=b></p></div>";
    html(body, |page| {
        let [flex, a, b] = ["flex", "a", "b"].map(|id| Target::from(page.id(id)));
        let before = Target::new(flex.element(), Some(Pseudo::Before));
        assert!(page.geometry.paint_order().ends_with(&[flex, b, before, a]));
    });
}

#[test]
fn a_transform_captures_fixed_and_absolute_descendants() {
    let body = "<div id=transformed style='rotate: 0deg'><div id=relative style='position: relative'>
        <div id=parent><span style='scale: 2'><i id=flow></i><i id=absolute style='position: absolute'></i>
        <i id=fixed style='position: fixed'></i></span></div></div></div><i id=free style='position: fixed'></i>";
    html(body, |page| {
        let block = |id| page.geometry.containing_block(page.id(id));
        assert_eq!(
            page.ids(["flow", "absolute", "fixed"].into_iter().filter_map(block)),
            "parent relative transformed"
        );
        assert_eq!(block("free"), None);
    });
}

#[test]
fn fixed_backgrounds_scroll_under_a_transform_except_on_the_root() {
    let fixed = |css: &str| {
        let body = format!(
            "<style>* {{ background: fixed red }} {css}</style><html id=root><div id=a><p id=b></p></div>"
        );
        html(&body, |page| {
            page.ids(
                ["root", "a", "b"]
                    .map(|id| page.id(id))
                    .into_iter()
                    .filter(|&id| page.geometry.has_fixed_background(id)),
            )
        })
    };
    assert_eq!(fixed("#a { background-attachment: scroll }"), "root b");
    assert_eq!(fixed("#a { translate: 0px }"), "root");
    assert_eq!(fixed("#root { scale: 0.5 }"), "root");
    assert_eq!(fixed("#a { display: inline; scale: 2 }"), "root a b");
}

#[test]
fn transforms_extend_scrollable_overflow_and_never_shrink_it() {
    let overflow = |content: &str| {
        let body = format!(
            "<style>p {{ margin: 0; width: 300px; height: 50px }}</style>
            <div id=t style='margin: 9px; width: 100px; height: 100px; overflow: hidden'>{content}</div>"
        );
        html(&body, |page| numbers(page.geometry.scrollable_overflow(Some(page.id("t"))).unwrap()))
    };
    assert_table(
        &[
            ("<p></p>", [0.0, 0.0, 300.0, 100.0]),
            ("<p style='translate: 50px 200px'></p>", [0.0, 0.0, 350.0, 250.0]),
            ("<p style='scale: 0.1'></p>", [0.0, 0.0, 300.0, 100.0]),
            ("<p style='position: absolute; scale: 9'></p>", [0.0, 0.0, 100.0, 100.0]),
            (
                "<div style='translate: 5px'><p style='position: fixed'></p></div>",
                [0.0, 0.0, 305.0, 100.0],
            ),
            (
                "<div style='overflow: hidden'><p style='scale: 9'></p></div>",
                [0.0, 0.0, 100.0, 100.0],
            ),
            (
                "<div style='overflow-x: clip'><p style='translate: 0 200px'></p></div>",
                [0.0, 0.0, 100.0, 250.0],
            ),
        ],
        overflow,
    );
}

#[test]
fn fixed_boxes_add_nothing_to_the_overflow_of_the_viewport() {
    let body = "<style>p { margin: 0; width: 10px; height: 10px }</style>
        <p style='translate: 900px'></p><p style='position: fixed; translate: 0 900px'></p>";
    assert_eq!(
        html(body, |page| page.geometry.scrollable_overflow(None).map(numbers)),
        Some([0.0, 0.0, 910.0, 600.0])
    );
}

#[test]
fn overflow_clips_hits_along_the_containing_blocks() {
    let hits = |style: &str| {
        let body = format!(
            "<div style='width: 50px; height: 50px; overflow: hidden; {style}'>
            <div id=flow style='width: 200px; height: 20px'></div>
            <div id=absolute style='position: absolute; top: 0; width: 200px; height: 20px'></div></div>"
        );
        html(&body, |page| {
            (page.hits(100.0, 10.0), page.geometry.clips(page.id("absolute")).count())
        })
    };
    assert_eq!(hits(""), ("absolute".into(), 0));
    assert_eq!(hits("scale: 1"), (String::new(), 1));
    assert_eq!(hits("translate: 60px"), ("absolute flow".into(), 1));
}

#[test]
fn hits_follow_the_transformed_shape() {
    let body = "<style>div { position: absolute; width: 100px; height: 100px }</style>
        <div id=t style='rotate: 45deg'></div>
        <div id=hidden style='visibility: hidden'></div><div id=inert style='pointer-events: none'></div>";
    html(body, |page| {
        assert_eq!(
            [page.hits(50.0, 50.0), page.hits(115.0, 50.0), page.hits(5.0, 5.0)],
            ["t", "t", ""]
        );
        let hit = |x| page.geometry.hit_test(Point::new(x, 5.0));
        assert_eq!([hit(700.0), hit(900.0), hit(f64::NAN)], [page.dom.root(), None, None]);
    });
}

#[test]
fn skipped_content_is_neither_painted_nor_hit() {
    let shown = |open: &str, visibility: &str| {
        let body = format!(
            "<style>p {{ position: fixed; inset: 0; margin: 0; height: 9px }}</style>
            <details {open}><p id=folded></p><summary id=first></summary><summary id=second></summary></details>
            <div style='content-visibility: {visibility}; position: fixed; inset: 0'><b><p id=skipped></p></b></div>"
        );
        html(&body, |page| (page.paint_order(), page.hits(5.0, 1.0), page.is_displayed("skipped")))
    };
    assert_eq!(shown("", "hidden"), ("first".into(), "first".into(), false));
    assert_eq!(
        shown("open", "auto"),
        ("first second folded skipped".into(), "skipped folded first".into(), true)
    );
}
