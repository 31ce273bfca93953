//! Keyframe effects that the host adds (Web Animations 1).

use swivel_style::animation::{AnimationId, AnimationKind, Fill, Keyframe, KeyframeEffect, Timing};
use swivel_style::values::Composite;

use crate::host::Page;

fn effect(values: &[&str]) -> KeyframeEffect {
    let keyframes = values.iter().map(|value| Keyframe::new().value("translate", value));
    KeyframeEffect::new(keyframes, Timing::new(4.0).fill(Fill::Forwards))
}

fn animated(css: &str, effect: &KeyframeEffect) -> (Page, AnimationId) {
    let mut page = Page::with_div(css);
    let id = page.engine.animate(page.element("t"), effect);
    (page, id)
}

#[test]
fn keyframes_are_spread_evenly_over_the_underlying_value() {
    let cases = [
        (effect(&["0px", "10px", "100px"]), "5px"),
        (effect(&["100px"]), "40px"),
        (effect(&["0px", "var(--far)"]), "25px"),
        (effect(&["0px", "100px"]).composite(Composite::Add), "45px"),
    ];
    for (effect, expected) in cases {
        let (mut page, _) = animated("#t { translate: 20px } html { --far: 100px }", &effect);
        assert_eq!(page.sampled("translate", &[1.0]), [expected], "{effect:?}");
    }
}

#[test]
fn effects_lie_over_css_animations_and_under_important_declarations() {
    let keyframes = "@keyframes k { 0%, to { translate: 7px } }";
    for (declaration, expected) in
        [("animation: k 9s", "25px"), ("translate: 7px !important", "7px")]
    {
        let (mut page, _) =
            animated(&format!("{keyframes} #t {{ {declaration} }}"), &effect(&["0px", "100px"]));
        assert_eq!(page.sampled("translate", &[1.0]), [expected]);
    }
}

#[test]
fn the_host_controls_the_playhead() {
    let (mut page, id) = animated("", &effect(&["0px", "100px"]));
    let animation = page.engine.animation_mut(id).unwrap();
    assert_eq!(animation.kind(), AnimationKind::Host);
    animation.pause();
    animation.set_current_time(2.0);
    assert_eq!(page.sampled("translate", &[9.0]), ["50px"]);
    assert!(!page.engine.needs_frame());
    page.engine.animation_mut(id).unwrap().play();
    assert_eq!(page.sampled("translate", &[10.0, 99.0]), ["75px", "100px"]);
    page.engine.cancel_animation(id);
    assert_eq!(page.computed("translate"), "none");
    assert!(page.engine.animation(id).is_none());
}

#[test]
fn an_invalid_keyframe_is_dropped_with_a_diagnostic() {
    let (mut page, _) = animated("", &effect(&["red", "100px"]));
    assert_eq!(page.diagnostics().len(), 1);
    assert_eq!(page.sampled("translate", &[1.0]), ["25px"]);
}
