//! A restyle redoes only what a change can affect, and says what the host must redo.

use std::sync::Arc;

use swivel_style::values::Size;
use swivel_style::{Damage, Device, State};

use crate::host::Page;

const CSS: &str = "
    .turned { rotate: 5deg } .open > li { scale: 2 } li:hover + li { scale: 3 }
    .big { font-size: 2em } #wide { translate: 1vw }";

fn list() -> Page {
    let items = "<li><b/></li>".repeat(8);
    let mut page =
        Page::new(CSS, &format!("<ul id='list'><li id='t'><b/></li>{items}</ul><p id='wide'/>"));
    page.restyle();
    page
}

#[test]
fn only_what_can_be_affected_is_cascaded_again() {
    type Change = fn(&mut Page);
    let cases: [(Change, usize); 9] = [
        (|_| {}, 0),
        (|page| page.set("list", "class", "unused"), 0),
        (|page| page.set("list", "class", "turned"), 1),
        (|page| page.set("list", "style", "rotate: 1deg"), 1),
        (|page| page.set("t", "class", "big"), 2),
        (|page| page.toggle_state(page.element("t"), State::HOVER), 1),
        (|page| page.insert(page.element("wide"), 0, "<i><b/></i>"), 2),
        (|page| page.add_sheet("p { scale: 2 }"), 1),
        (|page| page.engine.set_device(Device::new(Size::new(500.0, 500.0))), 1),
    ];
    for (number, (change, expected)) in cases.into_iter().enumerate() {
        let mut page = list();
        change(&mut page);
        assert_eq!(page.restyle().restyled(), expected, "case {number}");
    }
}

#[test]
fn damage_is_the_least_that_covers_the_change() {
    let moved = Damage::MATRIX | Damage::OVERFLOW;
    let cases = [
        ("rotate: 1deg", "rotate: calc(1deg)", Damage::empty()),
        ("", "transform-origin: 0 0", Damage::empty()),
        ("rotate: 1deg", "rotate: 2deg", moved),
        ("rotate: 1deg", "rotate: 1deg; transform-origin: 0 0", moved),
        ("will-change: transform", "will-change: transform; scale: 2", moved),
        ("position: relative", "position: relative; z-index: 1", Damage::STACKING),
        ("", "rotate: 1deg", moved | Damage::STACKING | Damage::LAYOUT),
        ("opacity: 0.5", "opacity: 0.6", Damage::PAINT),
        ("scale: 0", "scale: 1", moved | Damage::STACKING),
        ("", "float: left", Damage::LAYOUT | Damage::STACKING),
        ("", "display: flex", Damage::LAYOUT),
    ];
    for (before, after, expected) in cases {
        let mut page = Page::new("", &format!("<div id='t' style='{before}'/>"));
        page.restyle();
        page.set("t", "style", after);
        assert_eq!(page.restyle().damage(), expected, "from `{before}` to `{after}`");
    }
}

#[test]
fn moving_an_svg_shape_changes_only_its_matrix() {
    let mut page = Page::new("", "<svg><rect id='t'/><rect/></svg>");
    page.restyle();
    page.set("t", "transform", "scale(2)");
    assert_eq!(page.restyle().changes(), [(page.element("t").into(), Damage::MATRIX)]);
}

#[test]
fn elements_that_are_styled_alike_share_one_style() {
    let mut page = Page::new("b { scale: 2 }", "<p><b id='a'/></p><p><b id='b'/></p>");
    page.restyle();
    let [a, b] = ["a", "b"].map(|id| page.engine.style(page.element(id)).unwrap());
    assert!(Arc::ptr_eq(a, b));
}

#[test]
fn an_element_may_be_freed_once_it_is_removed() {
    let mut page = list();
    page.set("t", "class", "turned");
    page.delete(page.element("t"));
    assert_eq!(page.restyle().damage(), Damage::LAYOUT | Damage::STACKING);
}

#[test]
fn a_watched_custom_property_has_damage_of_its_own() {
    let mut page = Page::new(".a { --accent: red } .b { --other: 1 }", "<p id='t'><b id='b'/></p>");
    page.engine.watch_custom_property("--accent");
    page.restyle();
    page.set("t", "class", "a");
    let expected = ["t", "b"].map(|id| (page.element(id).into(), Damage::CUSTOM_PROPERTY));
    assert_eq!(page.restyle().changes(), expected);
    page.set("t", "class", "a b");
    assert_eq!(page.restyle().changes(), []);
}

#[test]
fn hidden_subtrees_can_wait_until_they_are_shown_or_asked_for() {
    let body =
        "<div id='t'><ul id='list' hidden=''><li><b id='b'/></li><li><i id='i'/></li></ul></div>";
    let mut page = Page::new("b { scale: 2 } #t:has(.x) { scale: 3 }", body);
    page.engine.skip_hidden_subtrees(true);
    assert_eq!(page.restyle().restyled(), 4);
    let styled = |page: &mut Page| {
        page.restyle();
        ["b", "i"].map(|id| page.engine.style(page.element(id)).is_some())
    };
    page.set("i", "class", "x");
    assert_eq!((page.computed("scale"), styled(&mut page)), ("3".to_owned(), [false, false]));
    page.set_attribute(page.element("list"), "hidden", None);
    assert_eq!(styled(&mut page), [true, true]);
    page.set("list", "hidden", "");
    assert_eq!(styled(&mut page), [false, false]);
    page.engine.style_hidden(&page.dom, page.element("b"));
    assert_eq!(styled(&mut page), [true, false]);
}
