//! Mistakes cost no more than they do in browsers, and each is reported once.

use swivel_style::{DiagnosticKind, Engine};

use super::Scene;

#[track_caller]
fn assert_reported(animation: &str, shift: &str, message: &str) {
    let mut scene = Scene::rect("", animation);
    assert_eq!(scene.shifts_at(&[1.0]), shift, "{animation}");
    let warnings = scene.warnings();
    assert!(matches!(&warnings[..], [only] if only.contains(message)), "{animation}: {warnings:?}");
}

#[test]
fn a_malformed_animation_is_ignored() {
    let cases = [
        ("from='20'", "none of `values`, `to` and `by`"),
        ("values='20;;40'", "one or two numbers for translate"),
        ("values='20;40;x'", "found `x`"),
        ("values='' from='0' to='9'", "one or two numbers"),
        ("from='20px' to='100px'", "found `20px`"),
        ("to='1) scale(2'", "found `1) scale(2`"),
        ("type='rotate' from='0 5' to='100 5'", "one or three numbers for rotate"),
        ("type='matrix' to='1 0 0 1 0 0'", "found `matrix`"),
        ("to='9' calcMode='Linear'", "found `Linear`"),
        ("values='0;9' keyTimes='0;.5;1'", "expected 2 times"),
        ("values='0;9' keyTimes='.1;1'", "the first time must be 0"),
        ("values='0;9' keyTimes='0;.5'", "the last time must be 1"),
        ("values='0;1;2;3' keyTimes='0;.6;.5;1'", "must not decrease"),
        ("values='0;5;9' calcMode='spline' keySplines='.5 0 1 1'", "expected 2 splines"),
        ("values='0;9' calcMode='spline' keySplines='.5 0 1 1.5'", "four numbers from 0 to 1"),
        ("values='9' calcMode='spline' keySplines=''", "four numbers from 0 to 1"),
        ("to='9' href='#nothing'", "found `#nothing`"),
    ];
    for (attributes, message) in cases {
        assert_reported(&format!("<at dur='4s' {attributes}/>"), "none", message);
    }
    assert_reported("<animateTransform to='9'/>", "none", "expected transform");
    assert_reported(
        "<animateTransform attributeName='patternTransform' to='9'/>",
        "none",
        "<rect> has no attribute",
    );
    assert_reported("<set attributeName='transform' to='9'/>", "none", "a value of transform");
}

#[test]
fn malformed_timing_counts_as_absent() {
    for duration in ["0s", "-1s", "4 s", "4S", "0:04", "00:4", "00:64"] {
        assert_reported(&format!("<at from='20' to='100' dur='{duration}'/>"), "20", duration);
    }
    for attribute in [
        "repeatCount='0'",
        "repeatDur='x'",
        "min='x'",
        "max='0s'",
        "end='1 2'",
        "begin='1 2;0s'",
        "end='x.end'",
    ] {
        assert_reported(&format!("<move dur='4s' {attribute}/>"), "25", "ignored `");
    }
    assert_reported(
        "<move dur='4s' begin='a-b.end'/><set id='a-b' dur='0.5s'/>",
        "none",
        "before any `-`",
    );
}

#[test]
fn animations_of_other_attributes_are_checked_too() {
    let warnings = |animation| {
        let mut scene = Scene::rect("", animation);
        scene.document.set_time(0.0);
        scene.warnings().len()
    };
    assert_eq!(warnings("<animate attributeName='x' values='1;;' begin='click' dur='soon'/>"), 3);
    assert_eq!(warnings("<animate dur='1s'/>"), 0);
}

#[test]
fn a_diagnostic_has_its_place_and_comes_once() {
    let scene = Scene::rect("", "<at id='a' values='1; 2;  x'/>");
    let (dom, animation) = (scene.document.dom(), scene.element("a"));
    let mut engine = Engine::default();
    engine.set_time(0.0);
    let restyle = engine.restyle(dom);
    let [found] = restyle.diagnostics() else { panic!("{restyle:?}") };
    assert_eq!(
        (found.kind(), found.element(), found.attribute(), found.column()),
        (DiagnosticKind::Invalid, Some(animation), Some("values"), 8)
    );
    engine.attribute_changed(dom, animation, "dur", Some("1s"));
    assert_eq!(engine.restyle(dom).diagnostics(), []);
}
