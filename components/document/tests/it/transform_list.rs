//! `SVGAnimatedTransformList`

use swivel_document::values::Property;
use swivel_document::values::svg::TransformList;

use crate::support::{by_id, html, resolved, svg};

fn list(text: &str) -> TransformList {
    TransformList::parse(text).unwrap()
}

#[test]
fn base_val_and_the_attribute_follow_each_other() {
    for (tag, attribute) in [
        ("g", "transform"),
        ("pattern", "patternTransform"),
        ("linearGradient", "gradientTransform"),
    ] {
        let mut document = svg(&format!("<{tag} id='t' {attribute}='translate(1 2)'/>"));
        let element = by_id(&document, "t");
        document
            .transform_list(element)
            .unwrap()
            .edit_base_val(|base| base.push(list("scale(3)")[0]));
        assert_eq!(
            list(document.dom().attribute(element, attribute).unwrap()),
            list("translate(1 2) scale(3)")
        );
        assert_eq!(
            resolved(&mut document, element, Property::Transform),
            "matrix(3, 0, 0, 3, 1, 2)"
        );
        document.set_attribute(element, attribute, "skewX(5)");
        assert_eq!(document.transform_list(element).unwrap().base_val(), list("skewX(5)"));
    }
}

#[test]
fn anim_val_shows_smil_and_ignores_css() {
    let animation = "<animateTransform attributeName='transform' type='scale' from='1' to='3' dur='2s' additive='sum'/>";
    let mut document = svg(&format!(
        "<g id='t' transform='rotate(90 1 1)' style='transform: scale(9)'>{animation}</g>"
    ));
    let element = by_id(&document, "t");
    assert_eq!(
        document.transform_list(element).unwrap().anim_val().unwrap(),
        list("rotate(90 1 1)")
    );
    document.set_time(1.0);
    let mut live = document.transform_list(element).unwrap();
    assert_eq!(
        (live.base_val(), live.anim_val().unwrap()),
        (list("rotate(90 1 1)"), list("rotate(90 1 1) scale(2)"))
    );
}

#[test]
fn only_transformable_svg_elements_have_one() {
    let mut document = html("<a id=a></a><svg><desc id=desc /></svg>");
    for id in ["a", "desc"] {
        assert!(document.transform_list(by_id(&document, id)).is_none());
    }
}
