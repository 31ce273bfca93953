//! Exactly the answers that rest on a missing font or a remote image are approximate.

use swivel_document::Field;
use swivel_values::Property;

use super::{by_id, load};

const TRANSFORM: Field = Field::Resolved(Property::Transform);
const ORIGIN: Field = Field::Resolved(Property::TransformOrigin);

/// Whether `field` is approximate for the element with the id `it`.
fn is_approximate(field: Field, body: &str) -> bool {
    let mut document = load(&format!("<!doctype html>{body}"));
    let element = by_id(&document, "it");
    document
        .styled()
        .unwrap()
        .summarizer()
        .summarize(element)
        .unwrap()
        .approximate()
        .contains(&field)
}

#[test]
fn text_in_a_block_decides_its_height_only() {
    assert!(is_approximate(TRANSFORM, "<p id=it style='transform: translateY(50%)'>Text"));
    assert!(!is_approximate(TRANSFORM, "<p id=it style='transform: translateX(50%)'>Text"));
    assert!(is_approximate(
        TRANSFORM,
        "<p id=it style='transform: translateX(50%); float: left'>Text"
    ));
}

#[test]
fn text_that_cannot_change_a_box_leaves_it_exact() {
    for style in ["height: 40px", "min-height: 90px", "line-height: 30px", "font-size: 0"] {
        assert!(
            !is_approximate(Field::ClientRect, &format!("<div id=it style='{style}'>Text")),
            "{style}"
        );
    }
    let may_wrap = "<div id=it style='line-height: 30px; width: 100px'>This may well wrap";
    assert!(is_approximate(Field::ClientRect, may_wrap));
}

#[test]
fn text_moves_what_follows_it_in_flow() {
    let sized = "<div id=it style='width: 9px; height: 9px; transform: scale(2)'></div>";
    assert!(is_approximate(Field::ClientRect, &format!("<p>Text</p>{sized}")));
    assert!(!is_approximate(ORIGIN, &format!("<p>Text</p>{sized}")));
    assert!(!is_approximate(Field::ClientRect, &format!("{sized}<p>Text</p>")));
    assert!(!is_approximate(
        Field::ClientRect,
        &format!("<p style='position: absolute'>Text</p>{sized}")
    ));
    assert!(!is_approximate(
        Field::ClientRect,
        &format!("<style>#it {{ position: fixed; inset: 0 }}</style>Text{sized}")
    ));
}

#[test]
fn a_remote_image_is_exact_once_both_sizes_are_given() {
    assert!(is_approximate(ORIGIN, "<img id=it src=https://images.test/a>"));
    assert!(is_approximate(ORIGIN, "<img id=it src=https://images.test/a width=40>"));
    assert!(!is_approximate(ORIGIN, "<img id=it src=https://images.test/a width=40 height=30>"));
    assert!(!is_approximate(
        ORIGIN,
        "<img id=it src=https://images.test/a style='width: 40px; aspect-ratio: 2'>"
    ));
}

#[test]
fn columns_and_vertical_flow_are_estimates() {
    let inner = "<div id=it style='width: 9px; height: 9px'></div>";
    for outer in ["<div style='columns: 2'>", "<div style='writing-mode: vertical-rl'>"] {
        assert!(is_approximate(Field::ClientRect, &format!("{outer}{inner}")), "{outer}");
        assert!(!is_approximate(ORIGIN, &format!("{outer}{inner}")), "{outer}");
    }
}

#[test]
fn each_reason_comes_with_the_fields_that_it_reaches() {
    let mut document = load(
        "<!doctype html><img src=https://images.test/a style='display: block'>
        <p id=it style='font-family: Lato; translate: 0 50%'>Text",
    );
    let element = by_id(&document, "it");
    let summary = document.styled().unwrap().summarizer().summarize(element).unwrap();
    let reasons = summary.reasons();
    let fields = |kind| &reasons.iter().find(|(reason, _)| reason.kind() == kind).unwrap().1;
    assert_eq!(reasons.len(), 2);
    assert_eq!(fields("remote-image"), &[Field::Ctm, Field::ClientRect]);
    assert!(fields("missing-font").contains(&Field::Matrix));
}

#[test]
fn a_broken_image_is_a_warning_and_no_doubt() {
    let body = "\n<img id=it src='data:image/png,nothing' style='display: block'>";
    assert!(!is_approximate(Field::ClientRect, body));
    let mut document = load(body);
    let styled = document.styled().unwrap();
    styled.fragments().unwrap();
    let [warning] = &styled.layout_warnings()[..] else { panic!("not one warning") };
    assert_eq!(warning.line(), Some(2));
    assert!(warning.message().starts_with("the image data:image/png,nothing is broken"));
}

#[test]
fn text_above_an_svg_leaves_its_content_exact_but_for_an_offset() {
    let fields = [Field::Ctm, Field::CtmOffset, Field::ClientRect];
    let marks = |body: &str| fields.map(|field| is_approximate(field, body));
    let shape = "<g><rect id=it width=9 height=9 transform='rotate(9)' /></g>";
    assert_eq!(marks(&format!("<svg style='display: block'>{shape}")), [false; 3]);
    assert_eq!(marks(&format!("<p>Text</p><svg>{shape}")), [false, true, true]);
    assert_eq!(marks("<p>Text</p><svg id=it>"), [true, false, true]);
    let turned_about_text = "<text id=it style='transform-box: fill-box; rotate: 9deg'>Text";
    assert_eq!(marks(&format!("<p>Text</p><svg>{turned_about_text}")), [true, false, true]);
}
