//! Large and extreme input is refused or stays bounded.

use swivel_values::{Composite, ComputedValue, Interpolation, Matrix};

use crate::support::{assert_close, computed, list_matrix, matrix_of, parse};

fn nested(depth: usize) -> String {
    format!("{}1%{}", "min(1em, 1px + 2 * ".repeat(depth), ")".repeat(depth))
}

#[test]
fn nesting_is_limited() {
    assert!(
        computed("translate", &nested(64)).to_string().starts_with("min(16px, 1px + (2 * min(")
    );
    for depth in [65, 100_000] {
        assert!(parse("translate", &nested(depth)).unwrap_err().message().contains("64 levels"));
    }
}

#[test]
fn the_number_of_terms_is_limited() {
    let sum = |terms: usize| format!("calc(1px{})", " + 1px".repeat(terms - 1));
    assert_eq!(computed("translate", &sum(4096)).to_string(), "4096px");
    assert!(parse("translate", &sum(4097)).unwrap_err().message().contains("4096 terms"));
}

#[test]
fn a_long_list_survives_whole() {
    let text = vec!["translateX(1px)"; 10_000].join(" ");
    assert_eq!(parse("transform", &text).unwrap().to_string(), text);
    assert_eq!(list_matrix(&text), Matrix::translation(10_000.0, 0.0, 0.0));
}

#[test]
fn overflowing_matrices_stay_finite() {
    let matrix = list_matrix(&"scale(1e38) rotate(30deg) translate(1e38px) ".repeat(20));
    assert!(matrix.to_3d().iter().all(|entry| entry.is_finite()), "{matrix:?}");
}

fn doubled(value: ComputedValue, times: i32) -> ComputedValue {
    (0..times).fold(value, |value, _| value.composite(&value, Composite::Add))
}

#[test]
fn repeated_addition_stays_small_and_right() {
    let table = [
        ("transform", "rotate(90deg) translate(1%, 1px) rotate(-90deg)", [-1.0, 2.0]),
        ("translate", "max(1%, -1px) 3px", [2.0, 3.0]),
    ];
    for (name, text, [x, y]) in table {
        let sum = doubled(computed(name, text), 30);
        let factor = 2_f64.powi(30);
        assert_close(matrix_of(&sum), Matrix::translation(x * factor, y * factor, 0.0));
        assert!(sum.to_string().len() < 500_000);
    }
}

#[test]
fn a_transition_can_be_interrupted_without_end() {
    let ends = ["perspective(500px) translate(10%)", "rotate(20deg) translate(min(5%, 9px))"];
    let ends = ends.map(|list| computed("transform", list));
    let last = (0..2000).fold(ends[0].clone(), |current, turn| {
        Interpolation::new(&current, &ends[turn % 2]).sample(1.0)
    });
    assert_close(matrix_of(&last), matrix_of(&ends[1]));
    assert!(last.to_string().len() < 20_000);
}
