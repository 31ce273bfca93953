//! Which declaration wins (CSS Cascade 5), and what `em` means.

use swivel_style::values::FontMetrics;
use swivel_style::{Device, Origin, SheetSource};

use crate::host::{Page, assert_computed};

const NESTED: &str = "<div id='p'><div id='t' class='c'/></div>";

#[test]
fn specificity_then_order() {
    assert_computed(
        NESTED,
        "scale",
        &[
            ("#t { scale: 2 } .c { scale: 3 } div { scale: 4 }", "2"),
            (".c { scale: 2 } .c { scale: 3 }", "3"),
            (".c { scale: 2; scale: 3; scale: nonsense }", "3"),
            ("div, #t { scale: 2 } .c { scale: 3 }", "2"),
            (":where(#t) { scale: 2 } * { scale: 3 }", "3"),
            (":is(#other, div) { scale: 2 } .c.c { scale: 3 }", "2"),
            ("div { scale: 2 !important } #t { scale: 3 }", "2"),
            (".c { scale: 2 ! IMPORTANT; scale: 3 }", "2"),
        ],
    );
}

#[test]
fn the_style_attribute() {
    assert_computed(
        "<div id='t' style='scale: 2'/>",
        "scale",
        &[("#t#t { scale: 3 }", "2"), ("div { scale: 3 !important }", "3")],
    );
    assert_computed(
        "<div id='t' style='scale: 2 !important'/>",
        "scale",
        &[("@layer first { #t { scale: 3 !important } }", "2")],
    );
}

#[test]
fn origins_turn_around_for_important_declarations() {
    let cases = [
        (["1", "2", "3"], "3"),
        (["1", "2", "revert"], "2"),
        (["1", "revert", "revert"], "1"),
        (["revert", "revert", "revert"], "none"),
        (["1", "2 !important", "3 !important"], "2"),
        (["1 !important", "2 !important", "3 !important"], "1"),
        (["1", "2", "revert-layer"], "2"),
    ];
    for (values, expected) in cases {
        let mut page = Page::with_div("");
        let origins = [Origin::UserAgent, Origin::User, Origin::Author];
        for (origin, value) in origins.into_iter().zip(values).rev() {
            page.add_sheet(SheetSource::new(format!("#t {{ scale: {value} }}")).origin(origin));
        }
        assert_eq!(page.computed("scale"), expected, "{values:?}");
    }
}

#[test]
fn layers() {
    assert_computed(
        NESTED,
        "scale",
        &[
            ("div { scale: 2 } @layer a { #t { scale: 3 } }", "2"),
            ("@layer a, b; @layer b { div { scale: 2 } } @layer a { #t { scale: 3 } }", "2"),
            ("@layer a { #t { scale: 2 } } @layer { div { scale: 3 } }", "3"),
            ("@layer a { div { scale: 2 } } @layer a.b { #t { scale: 3 } }", "2"),
            ("@layer a { div { scale: 2 !important } } #t { scale: 3 !important }", "2"),
            (
                "@layer a { div { scale: 2 } } @layer b { div { scale: 3 } #t { scale: revert-layer } }",
                "2",
            ),
            ("@layer a { div { scale: 2 } } #t { scale: revert }", "none"),
            (
                "@media print { @layer b; } @layer a { #t { scale: 2 } } @layer b { #t { scale: 3 } }",
                "3",
            ),
        ],
    );
}

#[test]
fn keywords() {
    assert_computed(
        NESTED,
        "translate",
        &[
            ("#p { translate: 1px }", "none"),
            (
                "#p { translate: 1em 50%; font-size: 5px } #t { translate: inherit; font-size: 9px }",
                "5px 50%",
            ),
            ("div { translate: 1px } #t { translate: initial }", "none"),
            ("div { translate: 1px } #t { translate: UNSET }", "none"),
            ("div { translate: 1px } #t { all: initial }", "none"),
            ("#p { translate: 1px } #t { all: inherit }", "1px"),
            ("#t { all: unset; translate: 1px }", "1px"),
            ("#t { translate: 1px; all: 2px }", "1px"),
            ("#t { translate: 1px; translate: inherit 2px }", "1px"),
        ],
    );
}

#[test]
fn prefixed_names_are_aliases() {
    assert_computed(
        NESTED,
        "transform",
        &[
            ("#t { transform: scale(2); -webkit-transform: scale(3) }", "scale(3)"),
            ("#t { -webkit-transform: scale(3); transform: scale(2) }", "scale(2)"),
            ("#t { -moz-transform: scale(3); -ms-transform: scale(3) }", "none"),
        ],
    );
    assert_computed(
        NESTED,
        "perspective",
        &[("#t { -webkit-perspective: 500 }", "500px"), ("#t { perspective: 500 }", "none")],
    );
}

#[test]
fn nesting() {
    assert_computed(
        NESTED,
        "scale",
        &[
            ("#p { .c { scale: 2 } }", "2"),
            ("body { > .c { scale: 2 } }", "none"),
            (".c { #p > & { scale: 2 } }", "2"),
            ("#p { div:first-child { scale: 2 } }", "2"),
            (".c { @media screen { scale: 2 } }", "2"),
            (".c { scale: 2; & { scale: 3 } scale: 4 }", "4"),
            (".c, #other { & { scale: 2 } } .c.c { scale: 3 }", "2"),
            (".c { :bogus { scale: 3 } scale: 2 }", "2"),
        ],
    );
}

#[test]
fn a_broken_rule_costs_only_itself() {
    assert_computed(
        NESTED,
        "scale",
        &[
            ("@unknown x { #t { scale: 3 } } .c { scale: 2 }", "2"),
            ("@unknown x; .c { scale: 2 }", "2"),
            ("#t, :bogus { scale: 3 } .c { scale: 2 }", "2"),
            ("#t { scale: (; scale: 3) } .c { scale: 2 }", "2"),
            (".c { color: 'a\n; scale: 2 }", "2"),
            (".c { *zoom: 1; scale: 2 }", "2"),
            ("<!-- .c { scale: 2 } -->", "2"),
            ("\u{feff}.c { scale: 2", "2"),
        ],
    );
}

#[test]
fn font_relative_lengths() {
    assert_computed(
        NESTED,
        "translate",
        &[
            ("#p { font-size: 10px } #t { font-size: 2em; translate: 2em }", "40px"),
            ("#p { font-size: 10px } #t { font-size: 150%; translate: 1em }", "15px"),
            ("html { font-size: 2rem } #p { font-size: 1px } #t { translate: 1rem }", "32px"),
            ("#p { font: italic bold 12px/2 serif } #t { translate: 1em 1lh }", "12px 24px"),
            ("#p { font-size: 9px; font: 12px } #t { translate: 1em }", "9px"),
            ("#t { font: bold 700 9px serif; font: 9px inherit; translate: 1em }", "16px"),
            ("#t { font-size: x-large; translate: 1em 1ex }", "24px 12px"),
            ("#t { font-size: -1px; translate: 1em }", "16px"),
            ("#t { translate: 10vw 10vh }", "80px 60px"),
        ],
    );
}

#[test]
fn the_host_measures_fonts() {
    let mut page = Page::with_div("#t { font-size: 20px; translate: 1ex }");
    assert_eq!(page.computed("translate"), "10px");
    let measure =
        |font: &swivel_style::Font| FontMetrics::new(font.size()).with_x_height(font.size() * 0.4);
    page.engine.set_device(Device::default().with_font_metrics(measure));
    assert_eq!(page.computed("translate"), "8px");
}

#[test]
fn only_the_fonts_that_a_unit_refers_to_are_measured() {
    let css =
        "p { font-size: 20px; translate: 1em } #t { font-size: 30px; translate: var(--x, 1CH) }
        #unused { translate: 1ex }";
    let mut page = Page::new(css, "<div><p/><div id='t'/></div>");
    let measure = |font: &swivel_style::Font| {
        assert_ne!(font.size(), 20.0, "no unit refers to this font");
        FontMetrics::new(font.size()).with_zero_advance(7.0)
    };
    page.engine.set_device(Device::default().with_font_metrics(measure));
    assert_eq!(page.computed("translate"), "7px");
}
