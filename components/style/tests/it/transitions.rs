//! CSS Transitions 1 and 2.

use crate::host::Page;

/// Gives the element each style at its time, and samples `property` at the `times` after that.
fn play(css: &str, property: &str, changes: &[(f64, &str)], times: &[f64]) -> String {
    let mut page = Page::with_div(css);
    for &(time, style) in changes {
        page.sampled(property, &[time]);
        page.set("t", "style", style);
    }
    page.sampled(property, times).join(", ")
}

#[test]
fn a_change_starts_a_transition() {
    let cases = [
        ("4s linear", "0px, 25px, 100px"),
        ("translate 4s linear 1s", "0px, 0px, 75px"),
        ("translate 4s linear -1s", "25px, 50px, 100px"),
        ("all 1s, scale 9s, translate 2s linear", "0px, 50px, 100px"),
        ("scale 4s", "100px, 100px, 100px"),
        ("none 4s", "100px, 100px, 100px"),
        ("translate 0s 2s", "0px, 0px, 100px"),
    ];
    for (transition, expected) in cases {
        let css = format!("#t {{ translate: 0px; transition: {transition} }}");
        assert_eq!(
            play(&css, "translate", &[(0.0, "translate: 100px")], &[0.0, 1.0, 4.0]),
            expected,
            "{transition}"
        );
    }
}

#[test]
fn a_second_change_reverses_redirects_or_cancels() {
    let cases = [
        // A quarter of the way out takes a quarter of the time back (section 3.1).
        ("", "12.5px, 0px"),
        ("translate: 65px", "30px, 35px"),
        ("translate: 100px; scale: 2", "37.5px, 50px"),
        ("translate: 100px; transition-duration: 0s", "37.5px, 50px"),
        ("translate: 100px; transition-property: none", "100px, 100px"),
        ("translate: 100px; display: none", "100px, 100px"),
    ];
    for (second, expected) in cases {
        let css = "#t { translate: 0px; transition: 4s linear }";
        let changes = [(0.0, "translate: 100px"), (1.0, second)];
        assert_eq!(play(css, "translate", &changes, &[1.5, 2.0]), expected, "{second}");
    }
}

#[test]
fn nothing_starts_from_an_element_that_was_not_displayed() {
    let css = "#t { display: none; transition: 4s }";
    assert_eq!(play(css, "scale", &[(0.0, "display: block; scale: 2")], &[1.0]), "2");
}

#[test]
fn transitions_override_important_declarations() {
    let css = "#t { scale: 1; transition: 4s linear }";
    assert_eq!(play(css, "scale", &[(0.0, "scale: 5 !important")], &[1.0]), "2");
}

#[test]
fn discrete_values_need_permission() {
    for (behavior, expected) in
        [("normal", "fill-box, fill-box"), ("allow-discrete", "view-box, fill-box")]
    {
        let css = format!("#t {{ transition: 4s linear {behavior} }}");
        assert_eq!(
            play(&css, "transform-box", &[(0.0, "transform-box: fill-box")], &[1.0, 3.0]),
            expected
        );
    }
}

/// CSS Transforms, section 7.3: half of the matrix's translation, not a turn around (10, 0).
#[test]
fn a_three_value_rotate_becomes_a_matrix() {
    let mut page = Page::new(
        "#t { transition: 2s linear }",
        "<svg><g id='t' transform='rotate(0 10 0)'/></svg>",
    );
    page.sampled("transform", &[0.0]);
    page.set("t", "transform", "rotate(90 10 0)");
    assert_eq!(
        page.sampled("transform", &[1.0]),
        ["matrix(0.707107, 0.707107, -0.707107, 0.707107, 5, -5)"]
    );
}
