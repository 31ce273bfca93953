//! `@keyframes` and `animation-*` (CSS Animations 1 and 2).

use swivel_style::{Causes, EffectFlags};

use crate::host::Page;

const SLIDE: &str = "@keyframes k { from { translate: 0px } to { translate: 100px } }";

/// Each case has a sheet, some times, and `translate` at those times.
#[track_caller]
fn assert_samples(cases: &[(&str, &[f64], &str)]) {
    for &(css, times, expected) in cases {
        assert_eq!(Page::with_div(css).sampled("translate", times).join(", "), expected, "{css}");
    }
}

#[test]
fn timing() {
    const YEAR: f64 = 365.0 * 24.0 * 3600.0;
    let cases: [(&str, &[f64], &str); 13] = [
        ("k 4s linear", &[0.0, 1.0, 4.0], "0px, 25px, none"),
        ("linear 4s 1s k", &[0.5, 2.0], "none, 25px"),
        ("k 4000ms -1s linear", &[0.0], "25px"),
        ("k 4s 1s linear both", &[0.0, 9.0], "0px, 100px"),
        ("k 4s linear 1.5 forwards", &[5.0, 9.0], "25px, 50px"),
        ("k 4s linear reverse", &[1.0], "75px"),
        ("k 4s linear infinite alternate", &[5.0, YEAR + 1.0], "75px, 25px"),
        ("k 4s linear 2 alternate-reverse both", &[1.0, 9.0], "75px, 100px"),
        ("k 4s -1s linear paused", &[0.0, 2.0], "25px, 25px"),
        ("k 0s forwards", &[0.0], "100px"),
        ("k 4s steps(4, start)", &[0.0, 1.5], "25px, 50px"),
        ("k 4s linear(0, 0.8 25%, 1)", &[0.5], "40px"),
        ("missing 4s, 'k' 2s linear", &[1.0], "50px"),
    ];
    for (animation, times, expected) in cases {
        assert_samples(&[(&format!("{SLIDE} #t {{ animation: {animation} }}"), times, expected)]);
    }
}

#[test]
fn keyframes() {
    let cases = [
        ("to { translate: 100px }", "40px"),
        ("from { translate: 100px }", "80px"),
        ("0%, 100% { translate: 0px } 50% { translate: 10px }", "5px"),
        ("to { translate: 60px } to { translate: 100px; scale: 2 }", "40px"),
        (
            "from { animation-timing-function: step-end; translate: 1px } to { translate: 9px }",
            "1px",
        ),
        ("to { translate: var(--far) }", "40px"),
        ("to { translate: 10em }", "55px"),
        ("to { translate: 100px; translate: 60px !important }", "40px"),
        ("to { translate: 100px } 150% { translate: 0px }", "40px"),
        ("to { translate: 80px; animation-composition: add }", "40px"),
    ];
    for (keyframes, expected) in cases {
        let element = "#t { --far: 100px; translate: 20px; animation: k 4s linear }";
        assert_samples(&[(&format!("@keyframes k {{ {keyframes} }} {element}"), &[1.0], expected)]);
    }
}

#[test]
fn place_in_the_cascade() {
    let cases = [
        ("translate: 7px", "25px"),
        ("translate: 7px !important", "7px"),
        ("translate: 7px; animation-composition: add", "32px"),
        ("animation-name: k, back", "-25px"),
        ("animation-name: back, k; animation-composition: replace, accumulate", "0px"),
        ("display: none", "none"),
    ];
    for (declarations, expected) in cases {
        let css = format!(
            "{SLIDE} @-webkit-keyframes back {{ 0% {{ translate: 0px }} to {{ translate: -100px }} }}
            #t {{ -webkit-animation: k 4s linear; {declarations} }}"
        );
        assert_samples(&[(&css, &[1.0], expected)]);
    }
}

#[test]
fn custom_properties_animate_by_their_registered_type() {
    let cases = [
        ("*", "0px", "100px", "0px, 100px"),
        ("<length>", "0px", "10em", "40px, 120px"),
        ("<length>", "0px", "var(--far)", "25px, 75px"),
        ("<length>", "0px", "100px; animation-composition: add", "25px, 75px"),
        ("<length-percentage>", "8px", "100%", "calc(25% + 6px), calc(75% + 2px)"),
        ("<length>+", "0px 0px", "4px 8px", "1px 2px, 3px 6px"),
        ("<length>+", "0px", "4px 8px", "0px, 4px 8px"),
        ("<length> | none", "none", "4px", "none, 4px"),
    ];
    for (syntax, from, to, expected) in cases {
        let css = format!(
            "@property --x {{ syntax: '{syntax}'; inherits: true; initial-value: {from} }}
            @keyframes k {{ to {{ --x: {to} }} }}
            body {{ --far: 100px; animation: k 4s linear }} #t {{ translate: var(--x) }}"
        );
        assert_samples(&[(&css, &[1.0, 3.0], expected)]);
    }
}

#[test]
fn keyframes_see_animated_custom_properties() {
    let cases = [
        ("", "6.25px, 0px"),
        ("translate: var(--x)", "6.25px, 0px"),
        ("--x: 8px !important", "2px, 0px"),
    ];
    for (declaration, expected) in cases {
        let css = format!(
            "@property --x {{ syntax: '<length>'; inherits: false; initial-value: 0px }}
            @keyframes grow {{ to {{ --x: 100px }} }} @keyframes k {{ to {{ translate: var(--x) }} }}
            #t {{ translate: 0px; animation: grow 4s linear, k 4s linear 2; {declaration} }}"
        );
        assert_samples(&[(&css, &[1.0, 4.0], expected)]);
    }
}

#[test]
fn children_inherit_the_animated_value() {
    let css = format!("{SLIDE} body {{ animation: k 4s linear }} #t {{ translate: inherit }}");
    assert_samples(&[(&css, &[1.0, 2.0], "25px, 50px")]);
}

#[test]
fn nothing_animates_until_the_clock_is_set() {
    let mut page = Page::with_div(&format!("{SLIDE} #t {{ animation: k 4s }}"));
    assert_eq!(page.computed("translate"), "none");
    assert!(!page.engine.needs_frame());
}

#[test]
fn an_animation_plays_on_while_the_style_names_it() {
    let mut page = Page::with_div(&format!("{SLIDE} #t {{ animation: k 4s linear }}"));
    let mut change = |style, time| {
        page.set("t", "style", style);
        page.sampled("translate", &[time]).concat()
    };
    assert_eq!(change("", 1.0), "25px");
    assert_eq!(change("animation-duration: 8s", 2.0), "25px");
    assert_eq!(change("animation-play-state: paused", 7.0), "50px");
    assert_eq!(change("", 8.0), "75px");
    assert_eq!(change("animation: none", 9.0), "none");
    assert_eq!(change("", 10.0), "25px");
}

#[test]
fn a_pending_or_running_animation_stacks_and_needs_frames() {
    let mut page =
        Page::with_div("@keyframes k { to { transform: none } } #t { animation: k 4s 1s }");
    for (time, is_current) in [(0.0, true), (2.0, true), (5.0, false)] {
        page.sampled("transform", &[time]);
        let effects = page.engine.effects(page.element("t"));
        assert_eq!(effects.stacking_causes().contains(Causes::ANIMATION), is_current, "{time}");
        assert_eq!(effects.has(EffectFlags::CONTAINS_FIXED), is_current, "{time}");
        assert_eq!(page.engine.needs_frame(), is_current, "{time}");
    }
}
