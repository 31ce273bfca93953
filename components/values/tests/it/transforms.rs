//! The ten values of an element together.

use swivel_values::euclid::rect;
use swivel_values::{ComputedValue, Matrix, Property, Transforms};

use crate::support::{assert_close, computed, list_matrix, styled};

#[test]
fn initial_values() {
    let initial: Vec<_> = Property::ALL
        .iter()
        .map(|&property| ComputedValue::initial(property).to_string())
        .collect();
    let expected = "none|50% 50%|view-box|none|none|none|none|50% 50%|flat|visible";
    assert_eq!(initial.join("|"), expected);

    let mut style = styled(&[("scale", "2")]);
    style.set(computed("scale", "none"));
    assert_eq!(style, Transforms::default());
}

#[test]
fn individual_properties_come_before_the_list_and_share_its_origin() {
    let style = styled(&[
        ("transform", "skewX(10deg)"),
        ("scale", "2 3"),
        ("rotate", "y 40deg"),
        ("translate", "10% 5px"),
        ("transform-origin", "right top 7px"),
    ]);
    let reference_box = rect(20.0, 30.0, 200.0, 100.0);
    let expected = "translate3d(220px, 30px, 7px) translate(10%, 5px) rotate3d(0, 1, 0, 40deg) \
                    scale(2, 3) skewX(10deg) translate3d(-220px, -30px, -7px)";
    assert_close(style.matrix(reference_box), list_matrix(expected));

    let steps = style.steps(reference_box);
    assert_eq!(steps.iter().map(|step| step.text()).collect::<Vec<_>>().join(" "), expected);
    assert_eq!(steps[2].property(), Property::Rotate);
    let product = steps.iter().fold(Matrix::IDENTITY, |product, step| product * step.matrix());
    assert_close(product, list_matrix(expected));
}

#[test]
fn the_perspective_matrix_is_about_its_own_origin() {
    let reference_box = rect(0.0, 0.0, 200.0, 100.0);
    assert_eq!(Transforms::default().perspective_matrix(reference_box), None);
    let style = styled(&[("perspective", "300px"), ("perspective-origin", "25% bottom")]);
    let expected = "translate(50px, 100px) perspective(300px) translate(-50px, -100px)";
    assert_close(style.perspective_matrix(reference_box).unwrap(), list_matrix(expected));
    assert!(!style.is_transformed());
}

#[test]
fn hosts_can_tell_when_the_box_matters() {
    let facts = |list| {
        let style = styled(&[("transform", list)]);
        (style.depends_on_box(), style.resolves_against_box(Property::Transform))
    };
    assert_eq!(facts("translate(5px)"), (false, false));
    assert_eq!(facts("scale(2)"), (true, false));
    assert_eq!(facts("translate(5%)"), (true, true));
    assert_eq!(Transforms::default().resolved(Property::TransformOrigin, None), "50% 50%");
}
