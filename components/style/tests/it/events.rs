//! The events of animations and transitions, and the playback rate.

use swivel_style::Restyle;
use swivel_style::animation::AnimationEvent;

use crate::host::Page;

fn describe(events: &[AnimationEvent]) -> String {
    let describe =
        |it: &AnimationEvent| format!("{} {} {}", it.event_type.name(), it.name, it.elapsed_time);
    events.iter().map(describe).collect::<Vec<_>>().join(", ")
}

fn frame(page: &mut Page, time: f64) -> Restyle {
    page.engine.set_time(time);
    page.restyle()
}

fn events(page: &mut Page, time: f64) -> String {
    describe(frame(page, time).events())
}

fn animated(animation: &str) -> Page {
    Page::with_div(&format!(
        "@keyframes k {{ to {{ translate: 100px }} }} #t {{ animation: {animation} }}"
    ))
}

#[test]
fn an_animation_starts_iterates_and_ends() {
    let mut page = animated("k 2s 1s 4");
    let expected = ["", "animationstart k 0", "", "animationiteration k 4", "animationend k 8", ""];
    assert_eq!([0.0, 1.0, 2.0, 6.0, 20.0, 21.0].map(|time| events(&mut page, time)), expected);
}

#[test]
fn a_negative_delay_counts_as_elapsed() {
    assert_eq!(events(&mut animated("k 2s -5s"), 0.0), "animationstart k 2, animationend k 2");
}

#[test]
fn an_animation_is_cancelled_with_its_name_or_its_box() {
    for style in ["animation: none", "display: none"] {
        let mut page = animated("k 9s");
        frame(&mut page, 0.0);
        page.set("t", "style", style);
        assert_eq!(events(&mut page, 3.0), "animationcancel k 3");
    }
}

#[test]
fn a_transition_runs_starts_and_ends_or_is_cancelled() {
    let mut page = Page::with_div("#t { transition: opacity 4s linear 1s }");
    frame(&mut page, 0.0);
    page.set("t", "style", "opacity: 0");
    assert_eq!(events(&mut page, 0.0), "transitionrun opacity 0");
    assert_eq!(events(&mut page, 2.0), "transitionstart opacity 0");
    page.set("t", "style", "opacity: 0.1");
    assert_eq!(events(&mut page, 3.0), "transitioncancel opacity 2, transitionrun opacity 0");
    assert_eq!(events(&mut page, 9.0), "transitionstart opacity 0, transitionend opacity 4");
    assert!(!page.engine.needs_frame());
}

#[test]
fn events_are_ordered_by_time_and_then_by_the_tree() {
    let css = "@keyframes k {} p { animation: k 2s } #c { animation-duration: 1s }";
    let mut page = Page::new(css, "<div><p id='a'/></div><p id='b'/><p id='c'/>");
    frame(&mut page, 0.0);
    let targets: Vec<_> =
        frame(&mut page, 5.0).events().iter().map(|it| it.target.element()).collect();
    assert_eq!(targets, ["c", "a", "b"].map(|id| page.element(id)));
}

#[test]
fn the_events_of_a_removed_element_are_kept_apart() {
    let mut page = animated("k 9s");
    frame(&mut page, 0.0);
    page.engine.set_time(2.0);
    page.remove(page.element("t"));
    let restyle = page.restyle();
    assert_eq!(describe(restyle.events()), "");
    assert_eq!(describe(restyle.events_of_removed()), "animationcancel k 2");
}

#[test]
fn the_playback_rate_changes_from_where_the_playhead_is() {
    let mut page = animated("k 10s linear");
    assert_eq!(page.sampled("translate", &[1.0]), ["10px"]);
    let id = page.engine.animations(page.element("t")).next().unwrap().id();
    page.engine.animation_mut(id).unwrap().set_playback_rate(2.0);
    assert_eq!(page.sampled("translate", &[1.0, 3.0]), ["10px", "50px"]);
    page.engine.animation_mut(id).unwrap().set_playback_rate(0.0);
    assert_eq!(page.sampled("translate", &[4.0]), ["50px"]);
    assert!(!page.engine.needs_frame());
    page.engine.animation_mut(id).unwrap().set_playback_rate(-1.0);
    assert_eq!(page.sampled("translate", &[6.0]), ["30px"]);
    assert_eq!(events(&mut page, 20.0), "animationend k 0");
    assert!(page.engine.animation(id).unwrap().is_finished());
    page.engine.animation_mut(id).unwrap().play();
    assert_eq!(events(&mut page, 21.0), "animationstart k 0");
    assert_eq!(page.computed("translate"), "90px");
}
