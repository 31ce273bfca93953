//! The SVG `transform` attribute and its list.

use swivel_values::svg::{Transform, TransformKind, TransformList};
use swivel_values::{ComputedValue, Point};

use crate::support::{BOX, assert_close, computed, list_matrix, rows};

fn list(text: &str) -> TransformList {
    TransformList::parse(text).unwrap_or_else(|error| panic!("{text}: {error}"))
}

#[test]
fn the_attribute_grammar() {
    let table = "
        translate(1-2) | matrix(1, 0, 0, 1, 1, -2)
        translate(.5.5) | matrix(1, 0, 0, 1, 0.5, 0.5)
        translate (+1E1)scale(2) | matrix(2, 0, 0, 2, 10, 0)
        translate(1 , 2 ) , scale(2 3) | matrix(2, 0, 0, 3, 1, 2)
        rotate(90 10 10) | matrix(0, 1, -1, 0, 20, 0)
        skewX(45) skewY(-45) | matrix(0, -1, 1, 1, 0, 0)
        matrix(1,2 3,4 5,6) | matrix(1, 2, 3, 4, 5, 6)
    ";
    for [text, expected] in rows(table) {
        let (actual, expected) = (list(text).matrix(), list_matrix(expected));
        assert_close(actual, expected);
    }
    assert!(list(" \t\r\n").is_empty() && list("none").is_empty());
}

#[test]
fn one_bad_function_voids_the_attribute() {
    let table = "
        scale(2) translate(1px) | 21 | without units
        translateX(1) | 10 | opening parenthesis
        SCALE(2) | 1 | expected matrix, translate
        scale(2), | 10 | expected matrix, translate
        scale(2,) | 9 | expected a number
        scale(2.) | 8 | expected a number
        scale(2 | 8 | ends inside a function
        scale(1e39) | 7 | too large
        rotate(1 2) | 1 | one or three
        matrix(1 2 3 4 5) | 1 | six numbers
        skewX(1 2) | 1 | one number
    ";
    for [text, column, reason] in rows(table) {
        let error = TransformList::parse(text).expect_err(text);
        assert!(error.message().contains(reason), "{text}: {error}");
        assert_eq!(error.column().to_string(), column, "{text}");
    }
    let error = TransformList::parse("scale(2)\n  é").unwrap_err();
    assert_eq!((error.line(), error.column()), (2, 3));
}

#[test]
fn items_tell_their_kind_angle_and_centre() {
    let items = list("rotate(30 4 5) skewY(10) translate(7 8)");
    let facts: Vec<_> = items.iter().map(|t| (t.kind(), t.angle(), t.center())).collect();
    let expected = [
        (TransformKind::Rotate, 30.0, Point::new(4.0, 5.0)),
        (TransformKind::SkewY, 10.0, Point::zero()),
        (TransformKind::Translate, 0.0, Point::zero()),
    ];
    assert_eq!(facts, expected);
}

#[test]
fn list_operations() {
    let mut items = list("scale(2)");
    assert_eq!(items.insert(9, Transform::skew_x(5.0)), 1);
    assert_eq!(items.insert(0, Transform::translate(0.1, -0.0)), 0);
    assert_eq!(items.to_string(), "translate(0.1 0) scale(2 2) skewX(5)");
    assert_eq!(items.replace(3, Transform::default()), None);
    assert_eq!(items.remove(3), None);
    assert_eq!(items.remove(2), Some(Transform::skew_x(5.0)));
    let old = items.replace(0, Transform::rotate(90.0, 0.0, 0.0));
    assert_eq!(old, Some(Transform::translate(0.1, 0.0)));

    assert_eq!(items.consolidate().map(|item| item.kind()), Some(TransformKind::Matrix));
    assert_eq!(items.to_string(), "matrix(0 2 -2 0 0 0)");
    items.clear();
    assert_eq!((items.consolidate(), items.len()), (None, 0));
}

#[test]
fn lists_map_to_css_functions_and_back() {
    let items = list("translate(1 2) scale(3) rotate(4) skewX(5) rotate(6 7 8)");
    let transform = swivel_values::computed::Transform::from(&items);
    assert_eq!(
        transform.to_string(),
        "translate(1px, 2px) scale(3) rotate(4deg) skewX(5deg) \
         translate(7px, 8px) rotate(6deg) translate(-7px, -8px)"
    );
    assert_eq!(TransformList::from_computed(&transform, BOX), items);

    let table = "
        translateY(50%) scaleX(2) | translate(0 50) scale(2 1)
        rotateY(90deg) translateZ(5px) | matrix(0 0 0 1 5 0)
    ";
    for [css, attribute] in rows(table) {
        let ComputedValue::Transform(transform) = computed("transform", css) else {
            unreachable!()
        };
        assert_eq!(TransformList::from_computed(&transform, BOX).to_string(), attribute);
    }
}
