//! CSSOM View and resolved values. The expected values are Chromium's.

use swivel_document::values::{Point, Rect, Size};
use swivel_document::{BoxEdge, ErrorKind, ScrollAlignment};

use crate::support::{by_id, html};

fn rect(x: f64, y: f64, width: f64, height: f64) -> Rect {
    Rect::new(Point::new(x, y), Size::new(width, height))
}

#[test]
fn offsets_count_from_the_offset_parent_and_ignore_transforms() {
    let mut document = html(
        "<div id=outer style='scale: 2; border: 3px solid; padding: 4px'>
         <div id=inner style='margin-left: 5px; width: 20px; height: 10px; border: 1px solid; zoom: 2'>",
    );
    let [outer, inner] = ["outer", "inner"].map(|id| by_id(&document, id));
    let styled = document.styled().unwrap();
    let view = styled.view();
    assert_eq!(view.offset_parent(inner), Some(outer));
    assert_eq!(view.offset_rect(outer), rect(8.0, 8.0, 784.0, 38.0));
    assert_eq!(view.offset_rect(inner), rect(7.0, 2.0, 22.0, 12.0));
    assert_eq!(view.client_area(inner), rect(1.0, 1.0, 20.0, 10.0));
    assert_eq!(view.box_quads(inner, BoxEdge::Content, Some(outer))[0][0], Point::new(19.0, 9.0));
}

#[test]
fn resolved_values_are_used_values_where_there_is_a_box() {
    let mut document = html(
        "<div style='position: relative; width: 200px; height: 100px; --a: 1px'>
         <p id=p style='position: absolute; right: 10%; top: 0; margin: 1% 2px; width: 25%'></p>
         <p id=hidden style='display: none; width: 25%'></p>",
    );
    let [p, hidden] = ["p", "hidden"].map(|id| by_id(&document, id));
    let mut value = |element, name| document.property_value(element, name).unwrap();
    for (name, expected) in
        [("width", "50px"), ("inset", "0px 20px 96px 126px"), ("margin", "2px"), ("--a", "1px")]
    {
        assert_eq!(value(p, name).unwrap(), expected);
    }
    assert_eq!(value(hidden, "width").unwrap(), "25%");
    assert_eq!(value(p, "unheard-of"), None);
}

#[test]
fn only_used_values_rest_on_layout() {
    // There is no font, so all text is estimated.
    let mut document = html(
        "<div style='display: flex; width: 100px'>
         <span id=t style='width: 50px; padding: 1px; margin: 0 auto 0 0'>a</span>
         <span id=held style='width: 12px; min-width: min-content'>a</span>",
    );
    let [t, held] = ["t", "held"].map(|id| by_id(&document, id));
    let styled = document.styled().unwrap();
    let view = styled.view();
    for name in ["height", "margin-right", "margin"] {
        assert!(view.property_doubt(t, name).is_some(), "{name}");
    }
    for name in ["display", "padding", "margin-left", "transform-origin", "--a", "unheard-of"] {
        assert!(view.property_doubt(t, name).is_none(), "{name}");
    }
    // That the used value equals the computed one does not make it certain.
    assert_eq!(view.property_value(held, "width").unwrap(), "12px");
    assert!(view.property_doubt(held, "width").is_some());
}

#[test]
fn scrolling_stops_at_the_end_of_the_content() {
    let mut document = html(
        "<div id=port style='overflow: auto; height: 50px'>
         <div style='height: 200px'></div><div id=last style='height: 10px'></div>",
    );
    let [port, last] = ["port", "last"].map(|id| by_id(&document, id));
    assert!(document.scroll_to(Some(port), Point::new(9.0, 100.0)).unwrap());
    assert!(!document.scroll_to(None, Point::new(9.0, 9.0)).unwrap());
    let moved = document.scroll_into_view(last, ScrollAlignment::Start, ScrollAlignment::Nearest);
    assert_eq!(moved.unwrap(), [Some(port)]);
    let styled = document.styled().unwrap();
    assert_eq!(styled.view().scroll_position(Some(port)), Point::new(0.0, 160.0));
    assert_eq!(styled.view().scroll_size(Some(port)), Size::new(784.0, 210.0));
    assert_eq!(styled.view().client_rects(last), [rect(8.0, 48.0, 784.0, 10.0)]);
}

#[test]
fn an_invalid_selector_is_an_error_with_its_place() {
    let error = html("").select("p,\n a >").unwrap_err();
    assert_eq!((error.kind(), error.line()), (ErrorKind::Malformed, Some(2)));
}
