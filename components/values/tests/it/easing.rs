//! Easing functions.

use swivel_values::Easing;

use crate::support::rows;

fn easing(text: &str) -> Easing {
    text.parse().unwrap_or_else(|error| panic!("{text}: {error}"))
}

#[test]
fn outputs() {
    let table = "
        linear | 1.5 | 1.5
        ease | 0.1 | 0.0947963
        ease-in | 0.8 | 0.6916339
        ease-out | 0.1 | 0.1605722
        ease-in-out | 0.8 | 0.9183402
        cubic-bezier(0.3, -0.8, 0.7, 1.6) | 0.1 | -0.1547804
        cubic-bezier(1, 0, 0, 1) | 0.8 | 0.9825745
        cubic-bezier(1, 0, 0, 1) | 0.5 | 0.5
        ease | -1 | -0.4
        ease-in | 1.58 | 2
        cubic-bezier(0, 1, 0, 1) | -1 | 0
        steps(4) | 0.99 | 0.75
        steps(4) | 1 | 1
        steps(4) | -0.1 | -0.25
        steps(4, start) | 0 | 0.25
        steps(4, start) | 1 | 1
        steps(3, jump-none) | 0.5 | 0.5
        steps(3, jump-both) | 0 | 0.25
        linear(0, 0.5 25% 75%, 1) | 0.1 | 0.2
        linear(0, 0.5 25% 75%, 1) | 1.5 | 2
        linear(0, 0.2 50%, 0.8 50%, 1) | 0.5 | 0.8
    ";
    for [text, input, expected] in rows(table) {
        let output = easing(text).apply(input.parse().unwrap(), false);
        let error = output - expected.parse::<f64>().unwrap();
        assert!(error.abs() < 1e-6, "{text} at {input} gives {output}");
    }
}

#[test]
fn the_before_flag_holds_back_a_step() {
    let start = easing("step-start");
    assert_eq!([start.apply(0.0, true), start.apply(0.0, false)], [0.0, 1.0]);
}

#[test]
fn serialization() {
    let table = "
        EASE-IN | ease-in
        step-start | steps(1, start)
        step-end | steps(1)
        steps(2, jump-end) | steps(2)
        steps(calc(2.6), jump-start) | steps(3, jump-start)
        cubic-bezier(.25,.1,.25,1) | cubic-bezier(0.25, 0.1, 0.25, 1)
        linear(20% 0.5, 1) | linear(0.5 20%, 1 100%)
        linear(0, 0.25, 1 50%, 0.5 20%) | linear(0 0%, 0.25 25%, 1 50%, 0.5 50%)
    ";
    for [text, expected] in rows(table) {
        assert_eq!(easing(text).to_string(), expected);
    }
    assert_eq!([easing("linear"), easing("ease")], [Easing::LINEAR, Easing::EASE]);
}

#[test]
fn invalid_functions() {
    let table = "
        bounce
        steps(0)
        steps(2.0)
        steps(1, jump-none)
        steps(2, middle)
        cubic-bezier(1.1, 0, 1, 1)
        cubic-bezier(0, 0, 1)
        linear(0)
        linear(0 0% 100%)
        linear(0% 0 10%, 1)
    ";
    for [text] in rows(table) {
        assert!(text.parse::<Easing>().is_err(), "{text}");
    }
}
