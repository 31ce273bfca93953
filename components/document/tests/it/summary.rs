//! A summary's shortcuts give what the single questions give.

use swivel_document::Field;
use swivel_document::values::{Point, Property};

use crate::support::{by_id, html};

#[test]
fn a_summary_agrees_with_geometry_and_view() {
    let mut document = html(
        "<div id=plain style='width: 20px; height: 10px'></div>
         <div style='perspective: 9px'><p style='rotate: x 9deg; translate: 5%'><b>a</b></div>
         <div style='zoom: 2'>a</div><div hidden></div><svg><rect width=4 height=2 /></svg>
         <div><template shadowrootmode=open></template><i id=unslotted></i></div>",
    );
    let [plain, unslotted] = ["plain", "unslotted"].map(|id| by_id(&document, id));
    let styled = document.styled().unwrap();
    let summarizer = styled.summarizer();
    for element in styled.dom().elements() {
        let summary = summarizer.summarize(element).unwrap();
        // Each question gets a geometry that remembers nothing.
        for &property in Property::ALL {
            assert_eq!(
                summary.resolved(property),
                styled.geometry().resolved(element, property).unwrap()
            );
        }
        assert_eq!(summary.ctm(), styled.geometry().ctm(element));
        assert_eq!(
            summary.client_rect(),
            styled.geometry().client_rect(element).unwrap_or_default()
        );
        assert_eq!(summary.corners(), styled.view().corners(element));
    }
    let summary = summarizer.summarize(plain).unwrap();
    assert_eq!(summary.resolved(Property::TransformOrigin), "10px 5px");
    assert_eq!(summary.resolved(Property::TransformBox), "view-box");
    assert_eq!(summary.corners().unwrap()[2], Point::new(28.0, 18.0));
    assert_eq!(summarizer.summarize(unslotted).unwrap().resolved(Property::TransformBox), "");
}

#[test]
fn initial_origins_are_in_doubt_when_the_size_is() {
    let origins = [Property::TransformOrigin, Property::PerspectiveOrigin].map(Field::Resolved);
    for (size, is_in_doubt) in [
        ("", true),
        ("width: 9px", true),
        ("height: 9px", true),
        ("width: 9px; height: 9px", false),
    ] {
        // With any transform property set, the doubts are found by varying the box.
        for other in ["", "backface-visibility: hidden"] {
            let mut document = html(&format!("<p>a<p id=t style='float: left; {size}; {other}'>a"));
            let element = by_id(&document, "t");
            let summary = document.styled().unwrap().summarizer().summarize(element).unwrap();
            let marked = origins.map(|origin| summary.approximate().contains(&origin));
            assert_eq!(marked, [is_in_doubt; 2], "{size}; {other}");
        }
    }
}
