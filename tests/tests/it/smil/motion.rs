//! `animateMotion`. Where Chromium and Firefox differ, the case says whose answer it is.

use super::Scene;

const CORNER: &str = "path='M0 0h100v100'";
const UNEVEN: &str = "values='0,0; 20,0; 20,180'";

/// `<motion` opens an `animateMotion` of four seconds.
fn scene(attributes: &str, animations: &str) -> Scene {
    let animations = animations.replace("<motion", "<animateMotion dur='4s'");
    let shapes = "<path id='p' d='M0 0v40' transform='scale(9)'/><circle id='c' r='50'/>";
    Scene::new(&format!(
        "{shapes}<rect id='t' width='20' height='10' {attributes}>{animations}</rect>"
    ))
}

impl Scene {
    /// The translation and the angle of the watched element.
    fn place_at(&mut self, time: f64) -> [f64; 3] {
        let watched = self.element("t");
        self.document.set_time(time);
        let [a, b, _, _, x, y] = self.document.styled().unwrap().geometry().matrix(watched).to_2d();
        [x, y, b.atan2(a).to_degrees()].map(|number| (number * 100.0).round() / 100.0)
    }
}

#[track_caller]
fn assert_places(cases: &[(&str, &str, f64, [f64; 3])]) {
    for &(path, rest, time, expected) in cases {
        let animation = format!("<motion {path} {rest}/>");
        assert_eq!(scene("", &animation).place_at(time), expected, "{animation} at {time}");
    }
}

#[test]
fn motion_is_paced_by_default() {
    assert_places(&[
        (CORNER, "", 3.0, [100.0, 50.0, 0.0]),
        (CORNER, "values='0,0; 9,9' keyTimes='0; .8; 1'", 1.0, [50.0, 0.0, 0.0]),
        (CORNER, "", 5.0, [0.0; 3]),
        (UNEVEN, "", 1.0, [20.0, 30.0, 0.0]),
        (UNEVEN, "calcMode='linear'", 1.0, [10.0, 0.0, 0.0]),
        ("path='M0 0h20v180'", "calcMode='discrete'", 1.5, [20.0, 0.0, 0.0]),
        ("from='10,10' by='40 80'", "", 1.0, [20.0, 30.0, 0.0]),
        ("to='40,80'", "", 1.0, [10.0, 20.0, 0.0]),
        ("path='M5 5'", "", 1.0, [5.0, 5.0, 0.0]),
        // Firefox's, as specified.
        ("path='M0 0h20v180'", "calcMode='linear' keyTimes='0; .8; 1'", 1.0, [6.25, 0.0, 0.0]),
        // Chromium's.
        (CORNER, "calcMode='spline' keyTimes='0; 1' keySplines='.5 0 1 .5'", 2.0, [32.0, 0.0, 0.0]),
    ]);
}

#[test]
fn key_points_are_shares_of_the_length() {
    assert_places(&[
        (CORNER, "keyPoints='1; 0' keyTimes='0; 1' rotate='auto'", 1.0, [100.0, 50.0, 90.0]),
        (
            CORNER,
            "keyPoints='0; .8; .2' keyTimes='0; .2; .9' calcMode='discrete'",
            1.0,
            [100.0, 60.0, 0.0],
        ),
        (
            CORNER,
            "keyPoints='0; .8; .2' keyTimes='0; .5; 1' calcMode='linear'",
            1.0,
            [80.0, 0.0, 0.0],
        ),
    ]);
}

#[test]
fn the_element_turns_with_the_path_or_by_an_angle() {
    assert_places(&[
        (CORNER, "rotate='auto'", 3.0, [100.0, 50.0, 90.0]),
        (CORNER, "rotate='auto-reverse'", 3.0, [100.0, 50.0, -90.0]),
        ("by='40,40'", "rotate='auto'", 1.0, [10.0, 10.0, 45.0]),
        // Firefox's, as specified.
        (CORNER, "rotate='30'", 1.0, [50.0, 0.0, 30.0]),
        (UNEVEN, "rotate='auto' fill='freeze'", 5.0, [20.0, 180.0, 90.0]),
    ]);
}

#[test]
fn iterations_accumulate_and_animations_add() {
    assert_places(&[
        (CORNER, "accumulate='sum' repeatCount='3' rotate='auto'", 11.0, [300.0, 250.0, 90.0]),
        (
            "from='10,10' to='50,10'",
            "accumulate='sum' repeatCount='3' fill='freeze'",
            13.0,
            [150.0, 30.0, 0.0],
        ),
        ("to='40,80'", "accumulate='sum' repeatCount='3'", 5.0, [10.0, 20.0, 0.0]),
    ]);
    for (second, expected) in [
        ("path='M0 0h40' additive='sum'", [100.0, 80.0, 90.0]),
        ("by='40,0'", [100.0, 80.0, 90.0]),
        ("path='M0 0h40'", [30.0, 0.0, 0.0]),
    ] {
        let both = format!("<motion {CORNER} rotate='auto'/><motion {second}/>");
        assert_eq!(scene("", &both).place_at(3.0), expected, "{second}");
    }
}

#[test]
fn motion_lies_outside_the_transform() {
    let mut scene =
        scene("transform='translate(5 0)'", &format!("<motion {CORNER} rotate='auto'/>"));
    assert_eq!(scene.place_at(3.0), [100.0, 55.0, 90.0]);
    assert_eq!(scene.transform_at(3.0), "translate(5px)");
}

#[test]
fn an_mpath_is_followed_as_it_changes() {
    let mut scene =
        scene("", &format!("<motion {CORNER}><mpath id='m' xlink:href='#p'/></animateMotion>"));
    assert_eq!(scene.place_at(1.0), [0.0, 10.0, 0.0]);
    scene.document.set_attribute(scene.element("p"), "d", "M0 0h80");
    assert_eq!(scene.place_at(1.0), [20.0, 0.0, 0.0]);
    // Firefox's, as specified.
    scene.document.set_attribute(scene.element("m"), "href", "#c");
    assert_eq!(scene.place_at(1.0), [0.0, 50.0, 0.0]);
}

#[test]
fn a_malformed_motion_is_reported() {
    for (animation, message) in [
        ("<motion/>", "none of `path`"),
        ("<motion values='10; 50'/>", "two numbers"),
        ("<motion path='L1 1'/>", "path data"),
        ("<motion path='M0 0h9' keyPoints='0; 1'/>", "needs `keyTimes`"),
        ("<motion path='M0 0h9' keyPoints='0; 2' keyTimes='0; 1'/>", "from 0 to 1"),
        ("<motion><mpath href='#t2'/></animateMotion>", "the id of a shape"),
    ] {
        let mut scene = scene("", animation);
        assert_eq!(scene.place_at(1.0), [0.0; 3], "{animation}");
        assert!(scene.warnings().iter().any(|warning| warning.contains(message)), "{animation}");
    }
}
