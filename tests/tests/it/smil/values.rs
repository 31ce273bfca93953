//! The values that animations give.

use swivel_values::Property;

use super::{Scene, YEAR, assert_shifts};

#[test]
fn example_9_a_by_animation_starts_at_the_neutral_element() {
    let mut scene =
        Scene::rect("", "<at attributeType='XML' type='scale' by='1' dur='5s' fill='freeze'/>");
    assert_eq!(
        [0.0, 2.5, 5.0].map(|time| scene.transform_at(time)),
        ["scale(0)", "scale(0.5)", "scale(1)"]
    );
}

#[test]
fn example_10_both_names_animate_one_gradient_transform() {
    let mut scene = Scene::new(
        "<linearGradient id='t' gradientTransform='scale(2)'>
           <animate attributeName='gradientTransform' from='scale(2)' to='scale(4)' dur='3s' additive='sum'/>
           <animate attributeName='transform' from='translate(0, 0)' to='translate(100px, 100px)' dur='3s' additive='sum'/>
         </linearGradient>",
    );
    assert_eq!(scene.transform_at(1.5), "scale(2) scale(3) translate(50px, 50px)");
}

#[test]
fn forms() {
    assert_shifts(&[
        ("<at values='20;40;' from='0' to='9' dur='4s'/>", &[1.0], "25"),
        ("<at from='20' to='100' by='500' dur='4s'/>", &[1.0], "40"),
        ("<at from='20' by='100' dur='4s'/>", &[1.0], "45"),
        ("<at to='100' by='500' dur='4s'/>", &[1.0], "25"),
        ("<at values='20'/><at by='100' dur='4s' additive='replace'/>", &[1.0], "45"),
    ]);
}

#[test]
fn a_to_animation_starts_from_a_function_of_its_own_type() {
    let animation = "<at to='100' dur='4s' additive='sum' accumulate='sum' repeatCount='2'/>";
    assert_eq!(Scene::rect("transform='translate(20)'", animation).shifts_at(&[1.0, 5.0]), "40 40");
    assert_eq!(Scene::rect("transform='scale(2)'", animation).transform_at(1.0), "translate(25px)");
    assert_eq!(
        Scene::rect("", "<at type='scale' to='3' dur='4s'/>").transform_at(1.0),
        "scale(0.75)"
    );
}

#[test]
fn calc_modes() {
    assert_shifts(&[
        ("<at values='0;10;50;100' dur='4s' keyTimes='0;.5;.5;1'/>", &[1.0, 2.0, 3.0], "5 50 75"),
        ("<at values='0;10;50' dur='4s' keyTimes='0;1;1' fill='freeze'/>", &[5.0], "50"),
        ("<move dur='4s' calcMode='discrete'/>", &[1.0, 2.0], "0 100"),
        (
            "<at values='0;10;50' dur='4s' keyTimes='0;.5;1' calcMode='discrete' fill='freeze'/>",
            &[1.0, 3.0, 5.0],
            "0 10 50",
        ),
        (
            "<at to='100' dur='4s' calcMode='spline' keyTimes='0;1' keySplines='.5 0 1 1'/>",
            &[1.0, 3.0],
            "7.54 58.64",
        ),
        (
            "<at values='0;50;100' dur='4s' calcMode='spline' keySplines='.5,0,1,1;0 0 1 1;'/>",
            &[1.0],
            "13.9",
        ),
        (
            "<at values='0 0;30 40;30 100' dur='4s' calcMode='paced' keyTimes='x'/>",
            &[1.0, 3.0],
            "16.5 30",
        ),
        ("<at values='5;5;5' dur='4s' calcMode='paced'/>", &[1.0], "5"),
    ]);
}

#[test]
fn accumulation_adds_arguments() {
    let mut scene = Scene::rect(
        "",
        "<at type='scale' from='1' to='2' dur='4s' accumulate='sum' repeatCount='2' fill='freeze'/>",
    );
    assert_eq!([5.0, 9.0].map(|time| scene.transform_at(time)), ["scale(3.25)", "scale(4)"]);
    let about_a_point = "<at type='rotate' from='0 10 10' to='40 10 10' dur='4s' accumulate='sum' repeatCount='2'/>";
    assert_shifts(&[(about_a_point, &[1.0, 5.0], "1.89 22.47")]);
}

#[test]
fn a_clock_hand_is_still_right_after_a_year() {
    let mut scene = Scene::rect(
        "",
        "<at type='rotate' by='6' dur='1s' accumulate='sum' repeatCount='indefinite'/>",
    );
    assert_eq!(scene.transform_at(YEAR + 7.5), "rotate(45deg)");
}

#[test]
fn the_latest_to_begin_lies_on_top() {
    assert_shifts(&[
        ("<at values='5'/><move dur='8s'/>", &[2.0], "25"),
        (
            "<at from='5' to='9' dur='8s' begin='0s;2s'/><move dur='8s' begin='0.5s'/>",
            &[1.0, 3.0],
            "6.25 5.5",
        ),
        ("<at from='5' to='9' dur='1s' begin='1s' fill='freeze'/><move dur='8s'/>", &[3.0], "9"),
    ]);
}

/// Section 8.1, which browsers do not implement.
#[test]
fn animate_and_set_take_whole_lists() {
    let cases = [
        ("set", "to='rotate(30) scale(2)'", "rotate(30deg) scale(2)"),
        ("set", "to='none'", "none"),
        ("animate", "values='rotate(0) scale(1); rotate(40) scale(3)'", "rotate(10deg) scale(1.5)"),
        ("animate", "to='translate(50%, 1em)'", "translate(calc(12.5% + 6px), 4px)"),
        (
            "animate",
            "from='none' to='rotateX(40deg)' additive='sum'",
            "translate(8px) rotateX(10deg)",
        ),
        ("animate", "by='scale(4)'", "translate(8px) scale(1)"),
        (
            "animate",
            "from='translate(0px)' to='translate(10%)' accumulate='sum'",
            "translate(22.5%)",
        ),
    ];
    for (tag, values, expected) in cases {
        let animation =
            format!("<{tag} attributeName='transform' {values} dur='4s' repeatCount='3'/>");
        assert_eq!(
            Scene::rect("transform='translate(8)'", &animation).transform_at(9.0),
            expected,
            "{animation}"
        );
    }
}

/// Section 8.1, which browsers do not implement.
#[test]
fn transform_origin() {
    let cases = [
        ("set", "to='center top'", "50% 0%"),
        ("animate", "from='0 0' to='100 40'", "25px 10px"),
        ("animate", "to='108 48'", "33px 18px"),
        ("animate", "by='40 0'", "18px 8px"),
    ];
    for (tag, values, expected) in cases {
        let mut scene = Scene::rect(
            "transform-origin='8 8'",
            &format!("<{tag} attributeName='transform-origin' {values} dur='4s'/>"),
        );
        assert_eq!(scene.computed_at(Property::TransformOrigin, 1.0), expected, "{values}");
    }
}
