//! The examples of CSS Transforms 1 that need no document.

use std::f64::consts::{FRAC_1_SQRT_2, SQRT_2};

use swivel_values::{Matrix, Point, Rect, Size};

use crate::support::{BOX, assert_close, between, list_matrix, styled};

fn on_a_100px_square(declarations: &[(&str, &str)]) -> Matrix {
    styled(declarations).matrix(Rect::from_size(Size::splat(100.0)))
}

fn halfway(from: &str, to: &str) -> String {
    between("transform", from, to).sample(0.5).to_string()
}

#[test]
fn example_1_functions_are_post_multiplied() {
    let transform = ("transform", "translate(-10px, -20px) scale(2) rotate(45deg)");
    let matrix = on_a_100px_square(&[("transform-origin", "0 0"), transform]);
    assert_close(matrix, Matrix::from_2d([SQRT_2, SQRT_2, -SQRT_2, SQRT_2, -10.0, -20.0]));
}

#[test]
fn example_3_a_translation_moves_along_both_axes() {
    let matrix = on_a_100px_square(&[("transform", "translate(100px, 100px)")]);
    assert_eq!(matrix.map_point(Point::zero()), Some(Point::splat(100.0)));
}

#[test]
fn example_4_a_rotation_is_clockwise_about_the_origin() {
    let origin = ("transform-origin", "50px 50px");
    let matrix = on_a_100px_square(&[origin, ("transform", "rotate(45deg)")]);
    let half = FRAC_1_SQRT_2;
    // The top left corner ends up straight above the centre.
    assert_close(matrix, Matrix::from_2d([half, half, -half, half, 50.0, 50.0 - 50.0 * SQRT_2]));
}

#[test]
fn example_5_the_last_function_applies_first() {
    let transform = ("transform", "translate(80px, 80px) scale(1.5, 1.5) rotate(45deg)");
    let corner = on_a_100px_square(&[transform]).map_point(Point::zero()).unwrap();
    assert!(corner.distance_to(Point::new(130.0, 130.0 - 75.0 * SQRT_2)) < 1e-9, "{corner:?}");
}

#[test]
fn example_11_a_list_equals_nested_transforms() {
    let functions = ["translate(-10px, -20px)", "scale(2)", "rotate(45deg)"];
    let [outer, middle, inner] = functions.map(list_matrix);
    assert_close(list_matrix(&functions.join(" ")), outer * middle * inner);
}

#[test]
fn example_12_a_scale_of_zero_has_no_inverse() {
    assert_eq!(on_a_100px_square(&[("transform", "scale(0)")]).inverse(), None);
}

#[test]
fn example_13_the_shorter_list_is_padded() {
    assert_eq!(halfway("scale(2)", "none"), "scale(1.5)");
    assert_eq!(halfway("scale(1)", "scale(2) rotate(50deg)"), "scale(1.5) rotate(25deg)");
}

#[test]
fn example_14_the_matching_prefix_is_kept() {
    let from = "rotate(0deg) scale(1) translate(20px)";
    let to = "rotate(270deg) translate(10px) scale(2)";
    assert_eq!(halfway(from, to), "rotate(135deg) matrix(1.5, 0, 0, 1.5, 15, 0)");
}

#[test]
fn example_15_equal_functions_interpolate_numerically() {
    assert_eq!(halfway("translate(0)", "translate(100px)"), "translate(50px)");
}

#[test]
fn example_16_derived_functions_become_their_primitive() {
    assert_eq!(halfway("translateX(100px)", "translateY(100px)"), "translate(50px, 50px)");
}

#[test]
fn example_17_a_3d_function_makes_the_primitive_3d() {
    assert_eq!(halfway("translateX(100px)", "translateZ(100px)"), "translate3d(50px, 0px, 50px)");
}

#[test]
fn example_18_matrices_forget_whole_turns() {
    let to = "translate(100px, 100px) rotate(1215deg)";
    let quarter_turn = between("transform", "rotate(45deg)", to).matrix(0.5, BOX);
    assert_close(quarter_turn, list_matrix("translate(50px, 50px) rotate(90deg)"));
    let every_turn = halfway("translate(0, 0) rotate(45deg)", to);
    assert_eq!(every_turn, "translate(50px, 50px) rotate(630deg)");
}
