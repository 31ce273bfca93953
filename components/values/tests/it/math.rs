//! Math functions (CSS Values 4, section 10).

use crate::support::{assert_errors, assert_serializations, computed, resolved, rows};

#[test]
fn calculations_are_simplified_and_sorted() {
    assert_serializations(
        "
        translate | calc(1px + 2em + 3% + 1vw) | calc(3% + 2em + 1px + 1vw) | calc(3% + 41px)
        translate | calc(2 * (1px + 1em) / 4) | calc(0.5em + 0.5px) | 8.5px
        translate | calc(1in - 10%) | calc(-10% + 96px) | calc(-10% + 96px)
        translate | calc(10% - 10% + 5px) | calc(0% + 5px) | calc(0% + 5px)
        translate | calc(4px - 0vw) | calc(4px - 0vw) | 4px
        translate | calc(2 * min(10px, 5%) + 3px) | calc(3px + (2 * min(10px, 5%))) | calc(3px + (2 * min(10px, 5%)))
        translate | clamp(none, 10%, 20px) | min(10%, 20px) | min(10%, 20px)
        translate | max(10px, 1em, 5%) | max(10px, 1em, 5%) | max(10px, 16px, 5%)
        translate | hypot(3%, 4%) | hypot(3%, 4%) | 5%
        translate | round(up, 1em, 5px) | round(up, 1em, 5px) | 20px
        scale | calc(50% * sign(1em - 1px)) | calc(50% * sign(1em - 1px)) | 0.5
        scale | round(1em / 1px) | round(1em / 1px) | 16
        rotate | atan2(1s, -1000ms) | calc(135deg) | 135deg
        perspective | calc(-1px) | calc(-1px) | 0px
        transform-origin | calc(2 * min(10%, 30px)) | calc(2 * min(10%, 30px)) center | 40px 50px
        ",
    );
}

#[test]
fn infinity_and_nan_are_kept_until_computed() {
    assert_serializations(
        "
        scale | calc(1 / 0) | calc(infinity) | 3.40282e+38
        scale | calc(infinity - infinity) | calc(NaN) | 0
        scale | min(1, NaN) | calc(NaN) | 0
        scale | tan(-90deg) | calc(-infinity) | -3.40282e+38
        rotate | acos(2) | calc(NaN * 1deg) | 0deg
        transform | rotate(calc(infinity * 1turn)) | rotate(calc(infinity * 1deg)) | matrix(1, 0, 0, 1, 0, 0)
        ",
    );
}

#[test]
fn each_function() {
    let table = "
        clamp(5, 1, 3) | 5
        round(2.5) | 3
        round(-2.5) | -2
        round(up, 2.1, 0.5) | 2.5
        round(down, -7, -5) | -10
        round(to-zero, -7, 5) | -5
        round(7, infinity) | 0
        mod(-7, 3) | 2
        rem(-7, 3) | -1
        sin(pi / 6) | 0.5
        cos(.25turn) | 0
        tan(asin(0.6)) | 0.75
        pow(2, 10) | 1024
        sqrt(hypot(9, 12) + 1) | 4
        log(8, 2) | 3
        log(exp(2) * e) | 3
        abs(-2) | 2
        progress(5px, 0px, 20px) | 0.25
        calc(1khz / 100hz + 2x / 96dpi) | 12
    ";
    for [text, expected] in rows(table) {
        assert_eq!(resolved(computed("scale", text)), expected, "{text}");
    }
}

#[test]
fn zeros_keep_their_sign_inside_a_calculation() {
    let table = "
        -0 | -1
        -0 + 0 | 1
        min(0, -0) | -1
        max(-0, 0) | 1
        sign(-0px) | -1
        sin(-0deg) | -1
        round(-0.2) | -1
        mod(4, -2) | -1
        rem(4, -2) | 1
    ";
    for [zero, sign] in rows(table) {
        assert_eq!(resolved(computed("scale", &format!("sign(1 / ({zero}))"))), sign, "{zero}");
    }
}

#[test]
fn types_are_checked() {
    assert_errors(
        "
        translate | calc(1px + 1) | 12 | different types
        translate | calc(0) | 1 | expected a length
        translate | calc(1px * 1px) | 1 | expected a length
        translate | min(1px, 1deg) | 5 | different types
        translate | round(1px) | 7 | number of arguments
        translate | calc(1px+ 2px) | 9 | space on both sides
        translate | calc(1fr) | 6 | expected a number, a dimension
        scale | calc(50% + 1) | 12 | different types
        scale | sqrt(4px) | 6 | does not take
        scale | pow(2) | 5 | number of arguments
        rotate | calc(1deg * sign(5%)) | 18 | percentage is not allowed
        ",
    );
}
