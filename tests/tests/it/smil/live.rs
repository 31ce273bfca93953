//! Animations in a document that changes, on a clock that runs.

use super::Scene;

#[test]
fn the_clock_may_go_back() {
    assert_eq!(Scene::rect("", "<move dur='4s'/>").shifts_at(&[9.0, 1.0, 9.0]), "none 25 none");
}

#[test]
fn changes_to_animations_show_at_once() {
    let mut scene = Scene::new("<rect id='t'/><g id='g'><move id='a' dur='4s'/></g>");
    let [rect, group, animation] = ["t", "g", "a"].map(|id| scene.element(id));
    assert_eq!(scene.shifts_at(&[1.0]), "none");
    scene.document.append(rect, animation).unwrap();
    assert_eq!(scene.shifts_at(&[1.0]), "25");
    scene.document.set_attribute(animation, "additive", "sum");
    scene.document.set_attribute(rect, "transform", "translate(3)");
    assert_eq!(scene.shifts_at(&[1.0]), "28");
    scene.document.append(group, animation).unwrap();
    scene.document.remove(group);
    assert_eq!(scene.shifts_at(&[1.0]), "3");
}

#[test]
fn references_follow_ids() {
    let mut scene = Scene::new("<g id='g'/><rect id='t'/><move href='#t' dur='4s'/>");
    let group = scene.element("g");
    assert_eq!(scene.shifts_at(&[1.0]), "25");
    scene.document.set_attribute(group, "id", "t");
    assert_eq!((scene.element("t"), scene.shifts_at(&[1.0])), (group, "25".into()));
    scene.document.remove(group);
    assert_eq!(scene.shifts_at(&[1.0]), "25");
}

#[test]
fn frames_are_needed_only_while_something_can_change() {
    let cases = [
        ("<move dur='4s' begin='2s' fill='freeze'/>", [true, true, false]),
        ("<move dur='4s' repeatCount='indefinite'/>", [true, true, true]),
        ("<move id='a' dur='1s' begin='0;a.end+1h'/>", [true, true, true]),
        ("<set attributeName='transform' to='scale(2)' begin='2s'/>", [true, false, false]),
        ("<move dur='4s' begin='indefinite'/>", [false, false, false]),
        ("<animate attributeName='x' to='9' dur='4s'/>", [true, true, false]),
    ];
    for (animation, expected) in cases {
        let mut scene = Scene::rect("", animation);
        let needs = [1.0, 3.0, 9.0].map(|time| {
            scene.document.set_time(time);
            scene.document.styled().unwrap().engine().needs_frame()
        });
        assert_eq!(needs, expected, "{animation}");
    }
}
