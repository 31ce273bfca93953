//! SVG presentation attributes (CSS Transforms, sections 5 and 7.1).

use swivel_style::{Origin, SheetSource};

use crate::host::{Page, assert_computed};

#[test]
fn example_7_a_rule_overrides_the_attribute() {
    let body = "<svg><g id='t' class='container' transform='translate(200 200)'/></svg>";
    assert_computed(
        body,
        "transform",
        &[
            ("", "translate(200px, 200px)"),
            (".container { transform: translate(100px, 100px) }", "translate(100px, 100px)"),
        ],
    );
}

#[test]
fn attributes_are_the_first_author_sheet() {
    let body = "<svg><rect id='t' transform='skewX(5)'/></svg>";
    assert_computed(
        body,
        "transform",
        &[
            ("* { transform: none }", "none"),
            ("@layer first { * { transform: skewX(7deg) } }", "skewX(7deg)"),
            ("#t { transform: revert-layer }", "skewX(5deg)"),
            ("#t { transform: revert }", "none"),
            ("#t { transform: skewX(7) }", "skewX(5deg)"),
        ],
    );
    let mut page = Page::new("", body);
    page.add_sheet(SheetSource::new("#t { transform: scale(2) }").origin(Origin::User));
    assert_eq!(page.computed("transform"), "skewX(5deg)");
}

#[test]
fn each_attribute_applies_to_its_own_elements() {
    let all =
        "id='t' transform='skewX(1)' patternTransform='skewX(2)' gradientTransform='skewX(3)'";
    let cases = [
        ("g", "skewX(1deg)"),
        ("clipPath", "skewX(1deg)"),
        ("pattern", "skewX(2deg)"),
        ("linearGradient", "skewX(3deg)"),
        ("radialGradient", "skewX(3deg)"),
        ("stop", "none"),
    ];
    for (tag, expected) in cases {
        assert_computed(&format!("<svg><{tag} {all}/></svg>"), "transform", &[("", expected)]);
    }
    assert_computed(&format!("<div {all}/>"), "transform", &[("", "none")]);
}

#[test]
fn svg_elements_without_a_box_turn_around_zero() {
    let cases = [
        ("<svg id='t'/>", "50% 50%"),
        ("<svg><g id='t'/></svg>", "0px 0px"),
        ("<svg><svg id='t'/></svg>", "0px 0px"),
        ("<svg><foreignObject><svg id='t'/></foreignObject></svg>", "50% 50%"),
        ("<svg><g id='t' transform-origin='10 bottom'/></svg>", "10px 100%"),
        ("<svg><g id='t' style='transform-origin: initial'/></svg>", "50% 50%"),
    ];
    for (body, expected) in cases {
        assert_computed(body, "transform-origin", &[("", expected)]);
    }
}

/// Siblings that differ only in their own transform share the rest of their style.
#[test]
fn each_sibling_keeps_its_own_transform() {
    let paragraph =
        |style: &str| format!("<p style='transform: scale(2)'/><p id='t' style='{style}'/>");
    let shape = |attributes: &str| {
        format!(
            "<svg><g transform='scale(2)' {attributes}/><g id='t' transform='scale(3)' {attributes}/></svg>"
        )
    };
    for (css, body, expected) in [
        ("", paragraph("transform: scale(3);"), "scale(3)"),
        ("", paragraph("transform: none"), "none"),
        ("", paragraph("transform: scale(3"), "scale(3)"),
        ("", paragraph("transform: scale(3;"), "none"),
        ("", paragraph("transform: scale(3 /*)*/;"), "none"),
        ("p { font-size: 5px }", paragraph("transform: translate(2em)"), "translate(10px)"),
        ("p { transform: scale(4) }", paragraph("transform: scale(3)"), "scale(3)"),
        ("p { transform: scale(2) !important }", paragraph("transform: scale(3)"), "scale(2)"),
        ("p { transform: revert !important }", paragraph("transform: scale(3)"), "none"),
        ("", shape(""), "scale(3)"),
        ("", shape("style='transform: scale(2)'"), "scale(2)"),
        ("g { transform: scale(2) }", shape(""), "scale(2)"),
        ("g { transform: revert }", shape(""), "none"),
    ] {
        assert_eq!(Page::new(css, &body).computed("transform"), expected, "{css} {body}");
    }
}
