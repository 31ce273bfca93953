//! Laws that hold for all values, checked on generated ones.

use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;
use swivel_values::cssparser::Parser;
use swivel_values::svg::{self, TransformList};
use swivel_values::{Interpolation, Matrix, Property, SpecifiedValue};

use crate::support::{BOX, between, computed, is_close, list_matrix, matrix_of, parse};

type Text = BoxedStrategy<String>;

/// A number with two decimals, followed by one of the units.
fn dimension(hundredths: std::ops::Range<i32>, units: &'static [&str]) -> Text {
    let text = |(number, unit)| format!("{}{unit}", f64::from(number) / 100.0);
    (hundredths, select(units)).prop_map(text).boxed()
}

/// A pattern with a part in place of each `#`.
fn filled(pattern: &'static str, parts: Vec<Text>) -> Text {
    let fill = |text: String, part: &String| text.replacen('#', part, 1);
    parts.prop_map(move |parts| parts.iter().fold(pattern.to_owned(), fill)).boxed()
}

fn length() -> Text {
    dimension(-500..500, &["px", "em", "mm", "vw", "PT"])
}

fn offset() -> Text {
    let leaf = prop_oneof![length(), dimension(-9000..9000, &["%"])];
    leaf.prop_recursive(2, 6, 2, |inner| {
        let patterns = ["calc(# - #)", "min(#, #)", "calc(2 * max(#, #))", "calc((# + #) / 4)"];
        proptest::strategy::Union::new(patterns.map(|p| filled(p, vec![inner.clone(); 2])))
    })
    .boxed()
}

fn angle() -> Text {
    prop_oneof![dimension(-72000..72000, &["deg", "grad"]), dimension(-200..200, &["turn", "rad"])]
        .boxed()
}

/// A scale factor that keeps a matrix well away from singular.
fn factor() -> Text {
    prop_oneof![dimension(30..250, &[""]), dimension(-25000..-3000, &["%"])].boxed()
}

fn affine_function() -> Text {
    let number = || dimension(-200..200, &[""]);
    let skew = || dimension(-4000..4000, &["deg"]);
    prop_oneof![
        filled("translate(#, #)", vec![offset(), offset()]),
        filled("translateY(#)", vec![offset()]),
        filled("translate3d(#,#,#)", vec![offset(), offset(), length()]),
        filled("scale(#)", vec![factor()]),
        filled("scaleX( # )", vec![factor()]),
        filled("SCALE3D(#, #, #)", vec![factor(); 3]),
        filled("rotate(#)", vec![angle()]),
        filled("rotateX(#)", vec![angle()]),
        filled("rotate3d(#, #, #, #)", vec![number(), number(), number(), angle()]),
        filled("skew(#, #)", vec![skew(), skew()]),
        filled("skewY(#)", vec![skew()]),
        filled("matrix(#, 0.1, -0.2, #, #, #)", vec![dimension(50..200, &[""]); 4]),
    ]
    .boxed()
}

fn list() -> Text {
    let perspective = select(&["", "", "perspective(9000px)"][..]);
    let functions = prop::collection::vec(affine_function(), 1..4);
    (perspective, functions).prop_map(|(first, rest)| format!("{first}{}", rest.join(" "))).boxed()
}

/// Two values of one of the properties that make up the matrix.
fn ends() -> impl Strategy<Value = (&'static str, String, String)> {
    let of = |name, value: Text| {
        let value = prop_oneof![9 => value, 1 => Just("none".to_owned())];
        (Just(name), value.clone(), value)
    };
    prop_oneof![
        4 => of("transform", list()),
        1 => of("translate", filled("# # #", vec![offset(), offset(), length()])),
        1 => of("rotate", filled("# 0 # #", vec![dimension(-2..3, &[""]), dimension(-2..3, &[""]), angle()])),
        1 => of("scale", filled("# #", vec![factor(); 2])),
    ]
}

fn declaration() -> impl Strategy<Value = (&'static str, String)> {
    prop_oneof![
        4 => ends().prop_map(|(name, value, _)| (name, value)),
        1 => (Just("transform-origin"), filled("# bottom #", vec![offset(), length()])),
        1 => (Just("perspective-origin"), filled("top # right #", vec![offset(); 2])),
        1 => (Just("perspective"), dimension(0..90000, &["px", "em"])),
    ]
}

/// Matrices that differ by a factor are the same transform.
fn normalized(matrix: Matrix) -> Matrix {
    let entries = matrix.to_3d();
    Matrix::from_3d(entries.map(|entry| entry / entries[15]))
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn specified_values_round_trip((name, text) in declaration()) {
        let serialized = parse(name, &text).unwrap().to_string();
        prop_assert_eq!(parse(name, &serialized).unwrap().to_string(), serialized);
    }

    #[test]
    fn computed_values_round_trip((name, text) in declaration()) {
        let serialized = computed(name, &text).to_string();
        prop_assert_eq!(computed(name, &serialized).to_string(), serialized);
    }

    #[test]
    fn resolved_matrices_round_trip(list in list()) {
        let matrix = list_matrix(&list);
        prop_assert!(is_close(list_matrix(&matrix.to_string()), matrix));
    }

    #[test]
    fn attributes_round_trip_exactly(numbers in prop::array::uniform6(-1e9..1e9)) {
        let [a, b, c, ..] = numbers;
        let items = [svg::Transform::from_matrix(Matrix::from_2d(numbers)), svg::Transform::rotate(a, b, 1.0 / c)];
        let list = TransformList::from_iter(items);
        prop_assert_eq!(TransformList::parse(&list.to_string()), Ok(list));
    }

    #[test]
    fn the_shortcut_agrees_with_the_tokenizer(list in list(), at: prop::sample::Index, junk in "[ ,()%.e0+-]?") {
        let mut text = list;
        text.insert_str(at.index(text.len()), &junk);
        let input = &mut Parser::new(&text);
        let tokenized = SpecifiedValue::parse(Property::Transform, input).ok();
        prop_assert_eq!(parse("transform", &text).ok(), tokenized.filter(|_| input.is_exhausted()));
    }

    #[test]
    fn decomposing_and_recomposing_returns_the_matrix(list in list(), progress in -1.0..2.0) {
        let value = computed("transform", &list_matrix(&list).to_string());
        let interpolation = Interpolation::new(&value, &value);
        prop_assert!(!interpolation.is_discrete());
        prop_assert!(is_close(interpolation.matrix(progress, BOX), normalized(matrix_of(&value))));
    }

    #[test]
    fn progress_0_and_1_give_the_ends((name, from, to) in ends()) {
        let interpolation = between(name, &from, &to);
        for (progress, end) in [(0.0, from), (1.0, to)] {
            let matrices = [interpolation.sample(progress), computed(name, &end)].map(|v| matrix_of(&v));
            prop_assert!(is_close(normalized(matrices[0]), normalized(matrices[1])), "{matrices:?}");
        }
    }

    #[test]
    fn the_matrix_of_a_sample_is_the_sampled_matrix((name, from, to) in ends(), progress in 0.0..1.0) {
        let interpolation = between(name, &from, &to);
        let sample = interpolation.sample(progress);
        prop_assert!(is_close(interpolation.matrix(progress, BOX), matrix_of(&sample)));
    }

    #[test]
    fn a_matrix_times_its_inverse_is_the_identity(list in list()) {
        let matrix = list_matrix(&list);
        prop_assert!(is_close(matrix * matrix.inverse().unwrap(), Matrix::IDENTITY));
    }
}
