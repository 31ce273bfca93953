//! Inverting, flattening and projecting.

use swivel_values::euclid::rect;
use swivel_values::{Matrix, Point};

use crate::support::{assert_close, list_matrix};

#[test]
fn singular_matrices_have_no_inverse() {
    for list in ["scaleX(0)", "rotate(30deg) scaleY(0) rotate(20deg)", "scaleZ(0)"] {
        assert_eq!(list_matrix(list).inverse(), None, "{list}");
    }
    assert_eq!(Matrix::translation(f64::NAN, 0.0, 0.0).inverse(), None);
    assert_close(list_matrix("scale(1e-9)").inverse().unwrap(), Matrix::scaling(1e9, 1e9, 1.0));
}

#[test]
fn flattening_drops_depth() {
    let flat = list_matrix("translateZ(9px) rotateY(60deg)").flatten();
    assert!(flat.is_2d());
    assert_close(flat, Matrix::scaling(0.5, 1.0, 1.0));
}

#[test]
fn only_turning_away_shows_the_back() {
    let lists = ["rotateY(100deg)", "rotateX(80deg)", "scaleX(-1)", "scaleZ(-1)"];
    assert_eq!(lists.map(|list| list_matrix(list).is_back_facing()), [true, false, false, true]);
}

#[test]
fn points_map_through_perspective_and_back() {
    let twice_as_near = list_matrix("perspective(100px) translateZ(50px)");
    assert_eq!(twice_as_near.map_point(Point::new(3.0, 4.0)), Some(Point::new(6.0, 8.0)));
    assert_eq!(twice_as_near.unmap_point(Point::new(6.0, 8.0)), Some(Point::new(3.0, 4.0)));
    assert_eq!(list_matrix("rotateY(90deg)").unmap_point(Point::zero()), None);
}

#[test]
fn what_is_behind_the_viewer_is_cut_off() {
    let behind = list_matrix("perspective(100px) translateZ(150px)");
    assert_eq!(behind.map_point(Point::zero()), None);
    assert_eq!(behind.unmap_point(Point::zero()), None);
    assert_eq!(behind.map_rect(rect(0.0, 0.0, 10.0, 10.0)), None);

    // A floor that passes under the viewer runs off the bottom and the right of any screen.
    let floor = list_matrix("perspective(100px) translateY(10px) rotateX(90deg)");
    let bounds = floor.map_rect(rect(0.0, 0.0, 50.0, 400.0)).unwrap();
    assert_eq!(bounds.origin, Point::new(0.0, 10.0));
    assert!(bounds.size.is_finite() && bounds.width().min(bounds.height()) > 1e6, "{bounds:?}");
}

#[test]
fn rectangles_map_to_their_bounds() {
    let turn = list_matrix("rotate(90deg)");
    assert_eq!(turn.map_rect(rect(1.0, 2.0, 30.0, 40.0)), Some(rect(-42.0, 1.0, 40.0, 30.0)));
    assert_eq!(turn.unmap_rect(rect(-42.0, 1.0, 40.0, 30.0)), Some(rect(1.0, 2.0, 30.0, 40.0)));
}

/// <https://drafts.fxtf.org/geometry/#parse-a-string-into-an-abstract-matrix>
#[test]
fn a_matrix_parses_from_a_list_of_absolute_lengths() {
    assert_eq!(
        Matrix::parse("translate(1in, calc(1px * 2))"),
        Ok((Matrix::translation(96.0, 2.0, 0.0), true))
    );
    assert_eq!(Matrix::parse("translateZ(0)"), Ok((Matrix::IDENTITY, false)));
    assert_eq!(Matrix::parse(""), Ok((Matrix::IDENTITY, true)));
    for text in ["translateX(calc(0em))", "translateX(5%)", "inherit", " "] {
        assert!(Matrix::parse(text).is_err(), "{text}");
    }
}
