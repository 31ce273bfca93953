//! `var()` (CSS Variables 1) and `@property` (CSS Properties and Values API).

use crate::host::{Page, assert_computed};

const NESTED: &str = "<div id='p'><div id='t'/></div>";

#[test]
fn substitution() {
    assert_computed(
        NESTED,
        "translate",
        &[
            ("html { --x: 1px } #t { translate: var(--x) calc(var(--x) * 2) }", "1px 2px"),
            ("#t { translate: var(--x, var(--y, 3px)) }", "3px"),
            ("#t { --X: 1px; translate: var(--x, 3px) }", "3px"),
            ("#t { --x: ; translate: var(--x, 1px) 2px }", "2px"),
            ("#t { translate: var(--x,) 2px }", "2px"),
            ("#p { --a: 1px; --b: var(--a) } #t { --a: 2px; translate: var(--b) }", "1px"),
            ("#p { --x: 1em; font-size: 3px } #t { font-size: 7px; translate: var(--x) }", "7px"),
            ("#p { --x: 1px } #t { --x: initial; translate: var(--x, 3px) }", "3px"),
            ("div { --x: 1px !important } #t { --x: 2px; translate: var(--x) }", "1px"),
            ("#t { --x: 1px; all: initial; translate: var(--x) }", "1px"),
            ("#p { translate: 4px } #t { translate: var(--x, inherit) }", "4px"),
            ("#t { --s: 5px; font: var(--s) serif; translate: 1em }", "5px"),
        ],
    );
}

#[test]
fn a_value_that_turns_out_invalid_is_unset() {
    assert_computed(
        NESTED,
        "translate",
        &[
            ("#t { translate: 1px; translate: var(--x) }", "none"),
            ("#t { --x: red; translate: 1px; translate: var(--x, 2px) }", "none"),
            ("#t { --n: 2; translate: var(--n)px }", "none"),
            ("#t { translate: 1px; translate: var(x) }", "1px"),
        ],
    );
}

#[test]
fn cycles() {
    assert_computed(
        NESTED,
        "translate",
        &[
            ("#t { --x: var(--x, 1px); translate: var(--x, 3px) }", "3px"),
            (
                "#p { --x: 1px } #t { --x: var(--y); --y: var(--x, 2px); translate: var(--x, 3px) }",
                "3px",
            ),
            ("#t { --a: var(--b); --b: var(--a); --x: var(--a, 2px); translate: var(--x) }", "2px"),
        ],
    );
}

#[test]
fn a_style_attribute_reaches_properties_that_no_rule_uses() {
    let body = "<div id='t' style='translate: var(--b)'/>";
    assert_computed(body, "translate", &[("html { --a: 1px } body { --b: var(--a) }", "1px")]);
}

#[test]
fn registered_properties() {
    let cases = [
        ("true", "", "9px"),
        ("true", "#p { --x: 2em; font-size: 3px } #t { font-size: 7px }", "6px"),
        ("false", "#p { --x: 1px }", "9px"),
        ("false", "#p { --x: 1px } #t { --x: inherit }", "1px"),
        ("true", "#p { --x: 1px } #t { --x: red }", "1px"),
        ("false", "#t { --x: 1px; --x: red }", "9px"),
        ("maybe", "", "3px"),
    ];
    for (inherits, rules, expected) in cases {
        let css = format!(
            "@property --x {{ syntax: '<length>'; inherits: {inherits}; initial-value: 9px }}
            {rules} #t {{ translate: var(--x, 3px) }}"
        );
        assert_computed(NESTED, "translate", &[(&css, expected)]);
    }
}

#[test]
fn only_watched_or_used_properties_are_computed() {
    let mut page = Page::with_div("html { --ink: red; --brand: 1px solid var(--ink) }");
    assert_eq!(page.style("t").custom_property("--brand"), None);
    page.engine.watch_custom_property("--brand");
    assert_eq!(page.style("t").custom_property("--brand"), Some("1px solid red"));
}
