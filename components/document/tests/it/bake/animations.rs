//! CSS and SVG animations, with a time and without.

use super::{baked, baked_at, stays, stays_at};

#[test]
fn without_a_time_animated_elements_stay() {
    stays(
        &["--time"],
        r#"<style>@keyframes k { to { scale: 2 } }</style><rect style="animation: k 1s; translate: 1px"/>"#,
    );
    stays(
        &["--time"],
        r#"<rect style="translate: 1px"><animateTransform attributeName="transform" type="scale" to="2" dur="1s"/></rect>"#,
    );
}

#[test]
fn keyframes_go_with_the_declarations_that_play_them() {
    baked_at(1.0, r#"<style>rect { animation: k 2s linear; animation-delay: 0s } @keyframes k { to { scale: 3 } }</style><rect width="9" height="9"/>"#)
        .is(r#"<style>rect { }</style><rect width="9" height="9" transform="matrix(2 0 0 2 0 0)"/>"#);
}

#[test]
fn the_animation_of_other_properties_goes_on() {
    baked_at(1.0, r#"<style>@keyframes k { to { scale: 3; opacity: 0 } }</style><rect width="9" height="9" style="animation: k 2s linear"/>"#)
        .is_despite(&["goes on animating `opacity`"], r#"<style>@keyframes k { to { opacity: 0 } }</style><rect width="9" height="9" style="animation: k 2s linear" transform="matrix(2 0 0 2 0 0)"/>"#);
    baked_at(1.0, r#"<style>@keyframes k { to { scale: 3 } } @keyframes f { to { opacity: 0 } }</style><rect width="9" height="9" style="animation: k linear, f; animation-duration: 2s, 4s"/>"#)
        .is_despite(&["--still"], r#"<style>@keyframes f { to { opacity: 0 } }</style><rect width="9" height="9" style="animation: k linear, f; animation-duration: 2s, 4s" transform="matrix(2 0 0 2 0 0)"/>"#);
}

#[test]
fn keyframes_that_another_element_needs_are_overridden() {
    baked_at(1.0, r#"<style>rect { animation: k 2s linear } #b:hover { animation: none } @keyframes k { to { scale: 3 } }</style><rect width="9" height="9"/><rect id="b" x="20" width="9" height="9"/>"#)
        .is_despite(&["rect#b", "must override", "--still"], r#"<style>rect { animation: k 2s linear } #b:hover { animation: none } @keyframes k { to { scale: 3 } }</style><rect width="9" height="9" transform="matrix(2 0 0 2 0 0)" style="scale: none !important;"/><rect id="b" x="20" width="9" height="9"/>"#);
}

#[test]
fn a_frame_is_the_same_for_readers_who_prefer_less_motion() {
    baked_at(1.0, r#"<style>rect { animation: k 2s linear } @media (prefers-reduced-motion) { rect { animation: none } } @keyframes k { to { scale: 3 } }</style><rect width="9" height="9"/>"#)
        .is(r#"<style>rect { } @media (prefers-reduced-motion) { rect { } }</style><rect width="9" height="9" transform="matrix(2 0 0 2 0 0)"/>"#);
}

#[test]
fn animation_elements_are_removed() {
    baked_at(1.0, r##"<use href="#r" x="50"/><rect id="r" width="9" height="9" transform="translate(5)"><set attributeName="fill" to="red"/></rect><animateTransform href="#r" attributeName="transform" type="scale" from="1" to="3" dur="2s" additive="sum"></animateTransform>"##)
        .is_despite(&["goes on animating `fill`"], r##"<use href="#r" x="50"/><rect id="r" width="9" height="9" transform="matrix(2 0 0 2 5 0)"><set attributeName="fill" to="red"/></rect>"##);
}

#[test]
fn one_that_times_another_or_that_a_selector_counts_stays_and_is_overridden() {
    baked_at(1.0, r#"<rect width="9" height="9"><animateTransform id="a" attributeName="transform" type="scale" from="1" to="3" dur="2s"/><set attributeName="fill" to="red" begin="a.begin+0.5s"/></rect>"#)
        .is_despite(&["animateTransform#a is folded in but stays", "must override what has to stay in this file", "--still"], r#"<rect width="9" height="9" transform="matrix(2 0 0 2 0 0)" style="transform: matrix(2, 0, 0, 2, 0, 0) !important;"><animateTransform id="a" attributeName="transform" type="scale" from="1" to="3" dur="2s"/><set attributeName="fill" to="red" begin="a.begin+0.5s"/></rect>"#);
    baked_at(1.0, r#"<style>:first-child { fill: red }</style><g><animateTransform attributeName="transform" type="scale" from="1" to="3" dur="2s"/><rect width="9" height="9"/></g>"#)
        .is_despite(&["is folded in but stays", "must override"], r#"<style>:first-child { fill: red }</style><g transform="matrix(2 0 0 2 0 0)" style="transform: matrix(2, 0, 0, 2, 0, 0) !important;"><animateTransform attributeName="transform" type="scale" from="1" to="3" dur="2s"/><rect width="9" height="9"/></g>"#);
}

#[test]
fn what_no_clock_settles_stays() {
    stays_at(
        1.0,
        &["waits for an event", "--still"],
        r#"<rect width="9" height="9"><set id="a" attributeName="fill" to="red" begin="click"/><animateTransform attributeName="transform" type="scale" to="3" dur="2s" begin="a.begin"/></rect>"#,
    );
    stays_at(
        1.0,
        &["browsers disagree", "--still"],
        r#"<rect width="9" height="9"><set attributeName="transform" to="scale(2)"/></rect>"#,
    );
    stays_at(
        1.0,
        &["browsers disagree", "--still"],
        r#"<rect width="9" height="9"><animateTransform attributeName="transform" type="scale" values="1;2;9" calcMode="paced" dur="2s"/></rect>"#,
    );
    stays_at(
        1.0,
        &["browsers disagree", "--still"],
        r#"<pattern><animateTransform attributeName="transform" type="scale" values="1;2" dur="2s"/></pattern>"#,
    );
    stays_at(
        1.0,
        &["can change", "animating `r`"],
        r#"<circle style="transform-box: fill-box; scale: 2"><animate attributeName="r" from="1" to="9" dur="2s"/></circle>"#,
    );
}

#[test]
fn motion_applies_outside_the_transform_and_stays() {
    baked_at(1.0, r#"<rect width="9" height="9" style="scale: 2"><animateMotion path="M0 0h50" dur="2s"/></rect>"#)
        .is_despite(&["animateMotion is left alone", "animating `motion`"], r#"<rect width="9" height="9" transform="matrix(2 0 0 2 0 0)"><animateMotion path="M0 0h50" dur="2s"/></rect>"#);
}

/// Without CSS animations the clock goes straight to the time, and not by way of 0.
#[test]
fn smil_is_baked_alike_with_and_without_css_animations() {
    let shape = |timing| {
        format!(
            r#"<rect width="9" height="9" style="transform-box: fill-box; transform-origin: center"><animateTransform attributeName="transform" type="rotate" to="90" {timing}/><animate attributeName="width" to="1" {timing}/></rect>"#
        )
    };
    let timings = ["dur='2s'", "dur='2s'", "dur='3s'", "begin='-1s' dur='1.5s' fill='freeze'"];
    let (shapes, unrelated) = (timings.map(shape).concat(), "<style>a { transition: 1s }</style>");
    for time in [-0.5, 0.0, 1.0, 2.5] {
        let long_way = baked_at(time, &format!("{unrelated}{shapes}"));
        assert_eq!(baked_at(time, &shapes).text, long_way.text.replace(unrelated, ""), "{time}");
    }
}

#[test]
fn equal_style_attributes_are_cut_each_by_itself() {
    let style = r#"style="translate: 1px""#;
    let animation = r#"<animateTransform attributeName="transform" type="scale" to="2" dur="1s"/>"#;
    baked(&format!("<g {style}/><g {style}>{animation}</g><g {style}/>")).is_despite(
        &["--time"],
        &format!(
            r#"<g {0}/><g {style}>{animation}</g><g {0}/>"#,
            r#"transform="matrix(1 0 0 1 1 0)""#
        ),
    );
}
