//! `zoom`, from the cascade to client rectangles. The numbers are Chromium's.

use swivel_document::values::Property;

use crate::support::{by_id, html, resolved};

const PAGE: &str = "<style>html { font-size: 10px } body { margin: 0 } svg, canvas { display: block }
    @container (width: 100px) { #query { width: 7px } }</style>
    <div style='zoom: 2; width: 100px; container-type: inline-size'>
      <div id=moved style='zoom: 1.5; width: 20px; height: 2rem; border-style: solid; translate: 10cqw 1px;
        transform: translate(1em, 50%)'></div>
      <div id=query></div>
      <svg id=svg width=50 height=40>
        <rect id=rect width=10 height=10 style='x: 1em; translate: 3px 0; zoom: 3'/>
        <foreignObject width=30 height=30><div id=foreign style='width: 10px; height: 1em'></div></foreignObject>
      </svg>
      <canvas id=canvas width=10 height=10></canvas>
      <div id=path style='width: 10px; height: 10px; offset: path(\"M0 0H20\") 10px / 0 0'></div>
    </div>";

#[test]
fn rectangles_are_zoomed() {
    let mut document = html(PAGE);
    for (id, expected) in [
        ("moved", [60.0, 42.0, 78.0, 78.0]),
        ("query", [0.0, 78.0, 14.0, 0.0]),
        ("svg", [0.0, 78.0, 100.0, 80.0]),
        ("rect", [26.0, 78.0, 20.0, 20.0]),
        ("foreign", [0.0, 78.0, 20.0, 20.0]),
        ("canvas", [0.0, 158.0, 20.0, 20.0]),
        ("path", [20.0, 178.0, 20.0, 20.0]),
    ] {
        let element = by_id(&document, id);
        let rect = document.styled().unwrap().geometry().client_rect(element).unwrap();
        let actual = [rect.origin.x, rect.origin.y, rect.width(), rect.height()];
        assert!(actual.iter().zip(expected).all(|(a, b)| (a - b).abs() < 1e-3), "{id}: {actual:?}");
    }
}

#[test]
fn resolved_values_are_not() {
    let mut document = html(PAGE);
    let element = by_id(&document, "moved");
    let properties = [Property::Translate, Property::Transform, Property::TransformOrigin];
    assert_eq!(
        properties.map(|property| resolved(&mut document, element, property)),
        ["10px 1px", "matrix(1, 0, 0, 1, 10, 13)", "13px 13px"]
    );
}
