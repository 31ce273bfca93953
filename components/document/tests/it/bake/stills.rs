//! Stills. Most animations here last two seconds, and are frozen halfway.

use swivel_document::{Baker, Error, Warning};

use super::{Outcome, svg};

#[track_caller]
fn still(content: &str) -> Outcome {
    let baker = Baker::default().time(1.0).still();
    let once = baker.bake(svg(content).as_bytes(), "test.svg").unwrap();
    let text = str::from_utf8(once.bytes()).unwrap().to_owned();
    Outcome { text, warnings: once.warnings().iter().map(Warning::to_string).collect() }
}

#[test]
fn smil_values_become_attributes() {
    still(r#"<circle r="1" fill="red"><animate attributeName="r" to="9" dur="2s"/><animate attributeName="fill" to="blue" dur="2s"/><set attributeName="stroke" to="red" begin="click"/></circle>"#)
        .is(r#"<circle r="5" fill="rgb(128, 0, 128)"></circle>"#);
    still(r#"<path stroke-dasharray="2 4"><animate attributeName="stroke-dasharray" to="4 8" dur="2s"/></path>"#)
        .is(r#"<path stroke-dasharray="3, 6"></path>"#);
}

#[test]
fn keyframes_become_attributes_and_leave_the_sheet() {
    still(r#"<style>circle { animation: k 2s linear; transition: all 1s } @keyframes k { to { r: 9px; opacity: 0; scale: 3 } } @keyframes unused { }</style><circle r="1"/>"#)
        .is(r#"<style>circle { }</style><circle r="5" opacity="0.5" transform="matrix(2 0 0 2 0 0)"/>"#);
}

#[test]
fn a_value_that_a_rule_would_override_is_declared_too() {
    still(r#"<style>g { opacity: 0 }</style><g style="fill: red; opacity: .2"><animate attributeName="opacity" values="0;1" dur="2s"/></g>"#)
        .is(r#"<style>g { opacity: 0 }</style><g style="opacity: 0.5; fill: red;" opacity="0.5"></g>"#);
}

#[test]
fn a_transform_is_folded_against_the_box_of_that_moment() {
    still(r#"<style>rect:hover { scale: 9 }</style><rect height="4" style="transform-box: fill-box; translate: 50%"><animate attributeName="width" values="0;40" dur="2s"/></rect>"#)
        .is(r#"<style>rect:hover { }</style><rect height="4" width="20" transform="matrix(1 0 0 1 10 0)"></rect>"#);
}

#[test]
fn motion_is_folded_in() {
    still(r##"<path id="p" d="M0 0v50"/><rect style="scale: 2"><animateMotion dur="2s" rotate="auto"><mpath href="#p"/></animateMotion></rect>"##)
        .is(r#"<path id="p" d="M0 0v50"/><rect transform="matrix(0 2 -2 0 0 25)"></rect>"#);
    still(r#"<style>@keyframes k { to { offset-distance: 100% } }</style><rect style="offset-path: path('M0 0h50'); animation: k 2s linear"/>"#)
        .is(r#"<style></style><rect transform="matrix(1 0 0 1 25 0)"/>"#);
}

#[test]
fn what_cannot_be_folded_is_frozen_as_css() {
    still(r#"<style>@keyframes k { to { rotate: 90deg } }</style><rect style="translate: 1vw; animation: k 2s linear"/>"#)
        .is_despite(&["size of the window"], r#"<style></style><rect style="rotate: 45deg; translate: 1vw;"/>"#);
}

#[test]
fn an_element_that_a_selector_counts_leaves_a_placeholder() {
    still(r#"<style>rect:nth-child(2) { fill: red }</style><g><set attributeName="opacity" to="0.5"/><rect/></g>"#)
        .is(r#"<style>rect:nth-child(2) { fill: red }</style><g opacity="0.5"><metadata/><rect/></g>"#);
}

#[test]
fn an_imported_animation_is_switched_off() {
    let sheet = r#"<style>@import "data:text/css,g{animation:k 2s linear}@keyframes k{to{opacity:0}}";</style>"#;
    still(&format!("{sheet}<g/>")).is_despite(
        &["another file"],
        &format!(r#"{sheet}<g opacity="0.5" style="animation: none !important;"/>"#),
    );
}

#[test]
fn what_cannot_be_frozen_is_named() {
    still(r#"<style>@keyframes k { to { caret-color: red } }</style><g style="animation: k 2s"/>"#)
        .is_despite(&["`caret-color`, which cannot be frozen"], "<style></style><g/>");
    still(r#"<style>@media (width > 0) { g { animation: k 2s linear } } @keyframes k { to { opacity: 0 } }</style><g/>"#)
        .is_despite(&["depends on a condition"], r#"<style>@media (width > 0) { g { } }</style><g opacity="0.5"/>"#);
}

#[test]
fn a_frozen_text_stays_text() {
    still(r#"<g><set attributeName="class" to="a&quot;&lt;b"/></g>"#)
        .is(r#"<g class="a&quot;&lt;b"></g>"#);
}

#[test]
fn each_frame_is_the_still_of_its_time() {
    let text = svg(
        r#"<style>@keyframes k { to { rotate: 1turn } }</style><rect style="animation: k 1s infinite">
        <animate attributeName="width" values="0;9" dur="1.5s" repeatCount="indefinite"/></rect>"#,
    );
    let mut frames = Vec::new();
    let take = |frame| {
        frames.push(frame);
        Ok::<_, Error>(())
    };
    Baker::default().frames(text.as_bytes(), "test.svg", 4, None, take).unwrap();
    let stills = [0.0, 0.75, 1.5, 2.25]
        .map(|time| Baker::default().time(time).still().bake(text.as_bytes(), "test.svg").unwrap());
    assert!(frames.iter().map(|it| it.bytes()).eq(stills.iter().map(|it| it.bytes())));
}
