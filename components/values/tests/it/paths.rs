//! Path data, `viewBox`, and distances along paths.

use std::f64::consts::PI;

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::{Config, RngSeed};
use swivel_values::svg::{PathData, ViewBox};
use swivel_values::{Animate, Point};

fn path(text: &str) -> PathData {
    PathData::parse(text).unwrap()
}

#[track_caller]
fn assert_place(text: &str, distance: f64, [x, y, degrees]: [f64; 3]) {
    let place = path(text).measure().at(distance);
    let miss = place.point().distance_to(Point::new(x, y)) + (place.degrees() - degrees).abs();
    assert!(miss < 1e-3, "{text} at {distance}: {place:?}");
}

#[test]
fn path_data_is_written_with_every_command() {
    for (text, specified, absolute) in [
        ("M1 1 2 2 3 3z", "M 1 1 L 2 2 L 3 3 Z", "M 1 1 L 2 2 L 3 3 Z"),
        ("m1,1 2-.5.5 1e1", "m 1 1 l 2 -0.5 l 0.5 10", "M 1 1 L 3 0.5 L 3.5 10.5"),
        ("M1 0a1 1 0 011 1", "M 1 0 a 1 1 0 0 1 1 1", "M 1 0 A 1 1 0 0 1 2 1"),
        ("m1 2h3zv4", "m 1 2 h 3 Z v 4", "M 1 2 H 4 Z V 6"),
        ("m1 1q1 1 2 0t2 0", "m 1 1 q 1 1 2 0 t 2 0", "M 1 1 Q 2 2 3 1 T 5 1"),
    ] {
        assert_eq!(path(text).to_string(), specified);
        assert_eq!(path(text).to_absolute().to_string(), absolute);
    }
}

#[test]
fn an_attribute_counts_up_to_its_first_error() {
    for (text, valid, column) in [
        ("L 1 1", "", 1),
        ("M0 0h1 v", "M 0 0 h 1", 9),
        ("M 1. 1", "", 4),
        ("M0 0z 1 1", "M 0 0 Z", 7),
        ("M0 0a1 1 0 2 0 1 1", "M 0 0", 12),
        ("M0 0H1e40", "M 0 0", 10),
    ] {
        let (data, error) = PathData::parse_attribute(text);
        assert_eq!((data.to_string().as_str(), error.unwrap().column()), (valid, column), "{text}");
    }
}

#[test]
fn paths_with_the_same_commands_combine() {
    let (from, to) = (path("M0 0a10 10 0 1 0 8 0"), path("m4 4A30 10 40 0 1 4 8"));
    assert_eq!(from.interpolate(&to, 0.25).unwrap().to_string(), "M 1 1 A 15 10 10 1 0 7 2");
    assert_eq!(from.interpolate(&to, 0.75).unwrap().to_string(), "M 3 3 A 25 10 30 0 1 5 6");
    assert_eq!(path("M1 1l1 1").add(&path("M0 0l5 5")).unwrap().to_string(), "M 1 1 L 7 7");
    assert_eq!(path("M0 0H1").interpolate(&path("M0 0V1"), 0.5), None);
    assert_eq!(path("M0 0H1").interpolate(&path("M0 0H1Z"), 0.5), None);
}

#[test]
fn curves_have_their_exact_lengths() {
    // The parabola y = x² from 0 to 1.
    let parabola = 5_f64.sqrt() / 2.0 + 2_f64.asinh() / 4.0;
    for (text, length) in [
        ("M0 0A50 50 0 0 1 100 0", 50.0 * PI),
        ("M0 0A1 1 0 0 1 100 0", 50.0 * PI),
        ("M0 0A0 9 0 0 1 3 4", 5.0),
        ("M0 0Q50 0 100 100", 100.0 * parabola),
        ("M0 0Q100 0 0 0", 100.0),
        ("M0 0h3v4zM50 50h1", 13.0),
    ] {
        assert!((path(text).measure().length() - length).abs() < 1e-3, "{text}");
    }
    assert_eq!(path("M0 0h3M9 9v4z").vertex_distances(), [0.0, 3.0, 7.0, 11.0]);
}

#[test]
fn a_place_has_the_direction_of_the_path() {
    assert_place("M0 0A50 50 0 0 1 100 0", 25.0 * PI, [50.0, -50.0, 0.0]);
    assert_place("M0 0h100v100", 100.0, [100.0, 0.0, 0.0]);
    assert_place("M0 0h100v100", 999.0, [100.0, 100.0, 90.0]);
    assert_place("M0 0C0 0 0 50 50 50", -1.0, [0.0, 0.0, 90.0]);
    assert_place("M0 0C50 0 50 50 50 50", 999.0, [50.0, 50.0, 90.0]);
    assert_place("M5 5h0M50 50v10", 0.0, [50.0, 50.0, 90.0]);
    assert_place("M5 5M50 50", 3.0, [50.0, 50.0, 0.0]);
}

#[test]
fn a_view_box_is_four_plain_numbers() {
    assert_eq!(ViewBox::parse(" -1,2\n3e1 , 0 ").unwrap().to_string(), "-1 2 30 0");
    for text in ["", "0 0 1", "0 0 1 1 1", "0 0 1 1,", "0 0 1px 1px", "0 0 -1 1", "0,,0 1 1"] {
        assert!(ViewBox::parse(text).is_err(), "{text}");
    }
}

proptest! {
    #![proptest_config(Config { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() })]

    #[test]
    fn any_path_has_finite_places(
        commands in vec((select(&b"MmLlHvCcSsQqTtAaZ"[..]), vec(select(&["0", "1", "-7", "1e-30", "3e38", "-1e9"][..]), 7)), 0..6),
        share in -0.5..1.5,
    ) {
        let mut text = "M0 0".to_owned();
        for (letter, mut arguments) in commands {
            match letter.to_ascii_uppercase() {
                b'A' => arguments[3..5].fill(if share < 0.5 { "0" } else { "1" }),
                b'C' => arguments.truncate(6),
                b'Z' => arguments.clear(),
                _ => arguments.truncate(4),
            }
            text += &format!("{}{}", char::from(letter), arguments.join(" "));
        }
        let data = path(&text);
        let place = data.measure().at(share * data.measure().length());
        prop_assert!(place.point().is_finite() && place.degrees().is_finite(), "{:?}", place);
    }
}
