//! Interpolation, addition and accumulation.

use swivel_values::{Composite, Context, Interpolation, Matrix, Property, Size, SpecifiedValue};

use crate::support::{
    BOX, assert_close, between, computed, list_matrix, matrix_of, resolved, rows,
};

#[test]
fn values_at_a_progress() {
    let table = "
        transform | none | none | 0.5 | none
        transform | translate(0%, 8px) | translateY(4px) | 0.5 | translate(0px, 6px)
        transform | scaleX(2) | scaleY(3) | 0.5 | scale(1.5, 2)
        transform | rotate(0deg) | rotateZ(90deg) | 2 | rotate3d(0, 0, 1, 180deg)
        transform | rotateX(0deg) | rotateY(720deg) | 0.25 | rotate3d(0, 1, 0, 180deg)
        transform | perspective(100px) | perspective(none) | 0.5 | perspective(200px)
        transform | perspective(100px) | perspective(200px) | 3 | perspective(none)
        transform | scaleY(7) | skewX(45deg) scaleX(7) | 0.5 | matrix(4, 0, 2, 4, 0, 0)
        transform | scale(-1, 1) | translate(0) | 0.25 | matrix(-0.5, 0, 0, 1, 0, 0)
        translate | 10px | 50% | 0 | calc(0% + 10px)
        translate | none | 4px 8% 12px | -0.5 | -2px -4% -6px
        translate | min(10px, 5%) | 50% | 0.25 | calc(12.5% + (0.75 * min(10px, 5%)))
        rotate | none | none | 0.5 | none
        rotate | none | 0 3 4 30deg | 0.5 | 0 0.6 0.8 15deg
        rotate | x 90deg | y 90deg | 0.5 | 0.707107 0.707107 0 70.5288deg
        rotate | x 1turn | z 225deg | 1 | 225deg
        scale | none | 3 5 | 0.5 | 2 3
        perspective | 10px | 20px | -3 | 0px
        transform-origin | left top | right bottom 8px | 0.25 | 25% 25% 2px
        perspective-origin | 0 0 | right 10px top 20px | 0.5 | calc(50% - 5px) 10px
    ";
    for [name, from, to, progress, expected] in rows(table) {
        let interpolation = between(name, from, to);
        assert!(!interpolation.is_discrete(), "{from} to {to}");
        assert_eq!(interpolation.sample(progress.parse().unwrap()).to_string(), expected);
    }
}

#[test]
fn what_cannot_interpolate_flips_halfway() {
    let table = "
        transform | rotate(10deg) matrix(0, 0, 0, 0, 20, 0) | rotate(50deg) matrix(1, 0, 0, 1, 20, 0)
        transform | rotateX(10deg) | scaleZ(0)
        perspective | 10px | none
        transform-box | fill-box | view-box
        transform-style | flat | preserve-3d
        backface-visibility | visible | hidden
    ";
    for [name, from, to] in rows(table) {
        let interpolation = between(name, from, to);
        assert!(interpolation.is_discrete(), "{from} to {to}");
        assert_eq!(interpolation.sample(0.49), computed(name, from));
        assert_eq!(interpolation.sample(0.5), computed(name, to));
    }
}

#[test]
fn rotations_about_different_axes_take_the_great_circle() {
    let thirds = [2, 1, -2, 0, 1, 2, 2, 0, 2, -2, 1, 0, 0, 0, 0, 3].map(|n| f64::from(n) / 3.0);
    let interpolation = between("transform", "rotateX(90deg)", "rotateY(90deg)");
    assert_close(interpolation.matrix(0.5, BOX), Matrix::from_3d(thirds));
}

#[test]
fn percentages_stay_open_in_the_matrix_fallback() {
    let flat =
        between("transform", "rotate(90deg) translate(50%, 20%)", "scale(2) translateX(-25%)");
    let sample = flat.sample(0.25);
    assert_eq!(resolved(sample.clone()), "matrix(0.478354, 1.15485, -1.15485, 0.478354, -40, 75)");
    assert_eq!(flat.matrix(0.25, Size::new(400.0, 200.0)).to_2d()[4..], [-80.0, 150.0]);
    assert_close(list_matrix(&sample.to_string()), matrix_of(&sample));

    let from = "perspective(400px) translate(50%) rotateY(30deg)";
    let deep = between("transform", from, "scale(2) translateY(min(10%, 5px))");
    assert_eq!(
        resolved(deep.sample(0.25)),
        "matrix3d(1.15485, 0, -0.478354, 0.000896914, 0, 1.25, 0, 0, \
         0.382683, 0, 0.92388, -0.00173227, 75, 2.5, 0, 1)"
    );
}

#[test]
fn addition_and_accumulation() {
    let table = "
        transform | scale(2) | scale(3) | scale(2) scale(3) | scale(4)
        transform | none | skewX(5deg) | skewX(5deg) | skewX(5deg)
        transform | translateX(5%) | translateY(1px) | translateX(5%) translateY(1px) | translate(5%, 1px)
        transform | perspective(6px) | perspective(3px) | perspective(6px) perspective(3px) | perspective(2px)
        transform | rotate(50deg) | scale(0) | rotate(50deg) scale(0) | scale(0)
        translate | 10% | 5px 1px | calc(10% + 5px) 1px | calc(10% + 5px) 1px
        rotate | x 300deg | 2 0 0 90deg | x 390deg | x 390deg
        rotate | 20deg | none | 20deg | 20deg
        scale | 3 | 2 4 | 6 12 | 4 6
        perspective | 10px | 5px | 15px | 15px
        perspective | none | 5px | 5px | 5px
        transform-origin | 1px 2px 3px | 10px 20px 30px | 11px 22px 33px | 11px 22px 33px
        transform-box | fill-box | border-box | border-box | border-box
    ";
    for [name, underlying, value, added, accumulated] in rows(table) {
        let (underlying, value) = (computed(name, underlying), computed(name, value));
        assert_eq!(underlying.composite(&value, Composite::Replace), value);
        assert_eq!(underlying.composite(&value, Composite::Add).to_string(), added);
        assert_eq!(underlying.composite(&value, Composite::Accumulate).to_string(), accumulated);
    }
}

#[test]
fn lists_that_do_not_match_accumulate_as_matrices() {
    let table = "
        scale(2) rotate(90deg) | skewX(20deg) | matrix(0, 2, -2, 0.72794, 0, 0)
        rotate(90deg) translate(5px) | translateX(10%) scale(2) | matrix(0, 2, -2, 0, 20, 5)
    ";
    for [underlying, value, expected] in rows(table) {
        let [underlying, value] = [underlying, value].map(|list| computed("transform", list));
        let accumulated = underlying.composite(&value, Composite::Accumulate);
        assert_close(matrix_of(&accumulated), list_matrix(expected));
    }
}

#[test]
fn a_rotation_about_a_centre_is_a_matrix_in_transitions() {
    let attribute = |text| {
        let value = SpecifiedValue::parse_attribute(Property::Transform, text).unwrap();
        value.compute(&Context::default())
    };
    let (from, to) = (attribute("rotate(0 10 0)"), attribute("rotate(450 10 0)"));
    assert_eq!(to.for_transition().to_string(), "matrix(0, 1, -1, 0, 10, -10)");
    assert_eq!(attribute("rotate(450)").for_transition().to_string(), "rotate(450deg)");
    // Elsewhere it keeps its centre and its whole turns.
    let half_turn = Interpolation::new(&from, &to).matrix(0.4, BOX);
    assert_close(half_turn, list_matrix("matrix(-1, 0, 0, -1, 20, 0)"));
}
