//! Boxes, steps and causes.

use swivel_document::style::Pseudo;
use swivel_document::values::computed::TransformBox;
use swivel_document::values::euclid::rect;
use swivel_document::values::{Matrix, Point};

use super::{explain, texts};
use crate::support::{by_id, html, svg};

#[test]
fn a_css_box_takes_fill_box_for_its_content_box() {
    let style = "width: 40px; height: 20px; padding: 5px; transform-box: fill-box; transform-origin: 0 100%";
    let explanation =
        explain(html(&format!("<div id=t style='{style}; scale: 2; transform: translateX(50%)'>")));
    let frame = explanation.frame.unwrap();
    assert_eq!(frame.reference, TransformBox::ContentBox);
    assert_eq!(
        (frame.bounds, frame.reference_box),
        (rect(0.0, 0.0, 50.0, 30.0), rect(5.0, 5.0, 40.0, 20.0))
    );
    assert_eq!(frame.origin, Point::new(5.0, 25.0));
    let steps: Vec<_> = explanation.steps.iter().map(|step| step.text()).collect();
    assert_eq!(
        steps,
        ["translate(5px, 25px)", "scale(2)", "translateX(50%)", "translate(-5px, -25px)"]
    );
    assert_eq!(explanation.matrix, Matrix::from_2d([2.0, 0.0, 0.0, 2.0, 35.0, -25.0]));
}

#[test]
fn the_centre_of_an_svg_rotation_is_the_pivot() {
    let frame = explain(svg("<rect id='t' width='4' height='4' transform='rotate(90 7 9)'/>"))
        .frame
        .unwrap();
    assert_eq!((frame.origin, frame.pivot), (Point::zero(), Some(Point::new(7.0, 9.0))));
}

#[test]
fn a_mirror_that_also_slides_has_no_pivot() {
    let shape = "<rect id='t' width='4' height='4' transform='matrix(0.6 0.8 0.8 -0.6 90 40)'/>";
    assert_eq!(explain(svg(shape)).frame.unwrap().pivot, None);
}

#[test]
fn causes_lead_to_their_declarations() {
    let page = "<main id=m style='position: relative; rotate: 0deg'><div>
        <p id=t style='position: absolute; z-index: 1; opacity: 0.5; mask: url(m.svg)'>";
    let explanation = explain(html(page));
    let stacking = explanation.stacking_context.iter().flat_map(|cause| &cause.citation);
    assert_eq!(texts(stacking), ["z-index: 1", "opacity: 0.5", "mask: url(m.svg)"]);
    let block = explanation.containing_block.unwrap();
    assert_eq!(block.ancestor.unwrap().label, "main#m");
    let causes = block.causes.iter().flat_map(|cause| &cause.citation);
    assert_eq!(texts(causes), ["rotate: 0deg", "position: relative"]);
}

#[test]
fn a_pseudo_element_is_explained_if_it_is_transformed() {
    let mut document = html(
        "<style>::before, p::after { content: ''; display: block } p::after { scale: 2 }</style><p id=t>",
    );
    let element = by_id(&document, "t");
    let styled = document.styled().unwrap();
    let explainer = styled.explainer();
    let [target] = explainer.pseudo_elements(element).collect::<Vec<_>>()[..] else { panic!() };
    let explanation = explainer.explain(target).unwrap();
    assert_eq!((target.pseudo(), &*explanation.subject.label), (Some(Pseudo::After), "p#t::after"));
    assert_eq!(explanation.functions(), "scale(2)");
}
