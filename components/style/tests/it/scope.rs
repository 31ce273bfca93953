//! <https://drafts.csswg.org/css-cascade-6/#scoped-styles>

use swivel_style::Stylesheet;

use crate::host::{Page, assert_computed};

const BODY: &str =
    "<div class='a'><div class='b' id='b'><div class='c'><p id='t'/></div></div></div>";

#[test]
fn a_rule_applies_between_the_root_and_the_limits() {
    let cases = [
        ("@scope (.a) { p { scale: 2 } }", "2"),
        ("@scope (.a) to (.c) { p { scale: 2 } }", "none"),
        ("@scope (.a) to (p) { p { scale: 2 } }", "none"),
        ("@scope (.a) to (:scope > .c) { p { scale: 2 } }", "2"),
        ("@scope (div) to (.b) { p { scale: 2 } }", "2"),
        ("@scope (.b) { .a p { scale: 2 } }", "none"),
        ("@scope (.b) { .a :scope p { scale: 2 } }", "2"),
        ("@scope (.b) { > p { scale: 2 } > * > p { rotate: 1deg } }", "none"),
        ("@scope (p) { p { scale: 2 } }", "none"),
        ("@scope (p) { scale: 2 }", "2"),
        ("@scope (.a) { @scope (.c) { & > p { scale: 2 } } }", "2"),
        ("@scope (.c) { @scope (.a) { p { scale: 2 } } }", "none"),
        (".b { @scope (& > .c) { p { scale: 2 } } }", "2"),
        ("@scope (.a::before) { p { scale: 2 } } @scope () { p { scale: 2 } }", "none"),
    ];
    assert_computed(BODY, "scale", &cases);
}

#[test]
fn proximity_ranks_between_specificity_and_order() {
    let cases = [
        ("@scope (.c) { p { scale: 2 } } @scope (.a) { p { scale: 3 } }", "2"),
        ("@scope (.c) { p { scale: 2 } } p { scale: 3 }", "2"),
        ("@scope (#b) { p { scale: 2 } } div p { scale: 3 }", "3"),
        ("@scope (#b) { & p { scale: 2 } } div p { scale: 3 }", "3"),
        ("@scope (.a) { :scope p { scale: 2 } } @scope (.c) { p { scale: 3 } }", "2"),
    ];
    assert_computed(BODY, "scale", &cases);
}

#[test]
fn without_a_start_the_root_is_the_parent_of_the_sheet() {
    let mut page = Page::new("", BODY);
    let sheet = Stylesheet::parse("@scope { > * > p { scale: 2 } }", page.engine.registry());
    page.engine.set_sheets([sheet.clone()]);
    assert_eq!(page.computed("scale"), "none");
    page.engine.set_sheets([sheet.with_scope_root(page.element("b"))]);
    assert_eq!(page.computed("scale"), "2");
}
