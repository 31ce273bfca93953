//! Animations of attributes and properties other than transforms, and their events.

use super::Scene;

/// What the watched element's animations make of `name` at `time`.
fn value(scene: &mut Scene, name: &str, time: f64) -> String {
    let watched = scene.element("t");
    scene.document.set_time(time);
    let values = scene.document.styled().unwrap().engine().animated_values(watched);
    let value = values.iter().find(|value| value.name() == name);
    value.map_or("still", |value| value.value().unwrap_or("unknown")).to_owned()
}

#[test]
fn values_follow_the_type_of_their_attribute() {
    let cases = [
        ("rect x='10'", "x", "to='50'", "20; 40"),
        ("rect x='10'", "x", "by='-8'", "8; 4"),
        ("rect", "x", "from='0' to='2em'", "8; 24"),
        ("rect", "x", "from='10%' to='50%'", "20%; 40%"),
        ("rect", "x", "values='0;10;40' calcMode='paced'", "10; 30"),
        ("linearGradient", "x2", "to='0%'", "75%; 25%"),
        ("text", "x", "values='0 4;4 8'", "1 5; 3 7"),
        ("polygon", "points", "values='0,0 4,4;4,8 0,0'", "1 2 3 3; 3 6 1 1"),
        ("polygon", "points", "values='0,0;4,8 0,0'", "0 0; 4 8 0 0"),
        ("svg viewBox='0 0 8 8'", "viewBox", "to='4 4 4 4'", "1 1 7 7; 3 3 5 5"),
        ("path", "d", "values='M0 0L4 4;M4 0L8 0'", "M 1 0 L 5 3; M 3 0 L 7 1"),
        ("stop", "offset", "from='0' to='100%'", "0.25; 0.75"),
        ("feGaussianBlur", "stdDeviation", "from='0' to='4 8'", "1 2; 3 6"),
        ("feTurbulence", "numOctaves", "from='1' to='4'", "2; 3"),
        ("feBlend", "mode", "values='normal;screen;darken;lighten'", "screen; lighten"),
        ("rect", "opacity", "to='0'", "0.75; 0.25"),
        ("rect", "opacity", "by='-0.4'", "0.9; 0.7"),
        ("rect style='opacity: 0.2'", "opacity", "to='1'", "0.4; 0.8"),
        ("rect style='opacity: 0.2 !important'", "opacity", "to='1'", "still; still"),
        ("rect", "visibility", "values='hidden;visible'", "hidden; visible"),
        ("rect", "display", "values='none;block;none'", "none; none"),
        ("rect", "clip-path", "values='url(#a);url(#b)'", "url(#a); url(#b)"),
        ("rect", "font-size", "from='10' to='30'", "15px; 25px"),
        ("rect", "onclick", "to='x'", "still; still"),
    ];
    for (element, name, values, expected) in cases {
        let tag = element.split(' ').next().unwrap();
        let mut scene = Scene::new(&format!(
            "<{element} id='t'><animate attributeName='{name}' {values} dur='4s'/></{tag}>"
        ));
        let actual = [1.0, 3.0].map(|time| value(&mut scene, name, time)).join("; ");
        assert_eq!(actual, expected, "{name} {values}");
    }
}

#[test]
fn animations_of_one_attribute_add_and_accumulate() {
    let mut scene = Scene::rect(
        "x='1'",
        "<animate attributeName='x' values='0;10' dur='2s' repeatCount='3' accumulate='sum' additive='sum'/>
        <animate attributeName='x' by='100' begin='1s' dur='4s'/>",
    );
    assert_eq!([3.0, 7.0].map(|time| value(&mut scene, "x", time)), ["66", "still"]);
}

fn events(scene: &mut Scene, time: f64) -> String {
    scene.document.set_time(time);
    let events = scene.document.take_events();
    let names = events.iter().map(|event| format!("{} {}", event.event_type.name(), event.time));
    names.collect::<Vec<_>>().join(", ")
}

#[test]
fn intervals_begin_repeat_and_end() {
    let mut scene = Scene::rect("", "<move id='a' begin='1s;a.end+1s' dur='1s' repeatCount='2'/>");
    let expected = ["", "beginEvent 1", "repeatEvent 2", "endEvent 3, beginEvent 4", ""];
    assert_eq!([0.5, 1.5, 2.5, 4.5, 4.6].map(|time| events(&mut scene, time)), expected);
}

#[test]
fn the_host_begins_and_ends_an_animation() {
    let mut scene = Scene::rect("", "<move id='a' begin='indefinite' dur='4s'/>");
    let animation = scene.element("a");
    assert_eq!(events(&mut scene, 5.0), "");
    scene.document.engine_mut().begin_element(animation, 0.0);
    assert_eq!(
        (events(&mut scene, 6.0), scene.shifts_at(&[6.0])),
        ("beginEvent 5".into(), "25".into())
    );
    scene.document.engine_mut().end_element(animation, 1.0);
    assert_eq!(
        (events(&mut scene, 8.0), scene.shifts_at(&[8.0])),
        ("endEvent 7".into(), "none".into())
    );
}

#[test]
fn a_loop_is_as_long_as_it_takes_all_to_repeat() {
    let cases = [
        ("", None),
        ("<move dur='2s' begin='1s'/>", Some(3.0)),
        (
            "<move dur='2s' repeatCount='indefinite'/><move dur='3s' repeatCount='indefinite'/>",
            Some(6.0),
        ),
        (
            "<move id='a' dur='1s' begin='0;b.end'/><move id='b' dur='1.5s' begin='a.end'/>",
            Some(2.5),
        ),
    ];
    for (animations, expected) in cases {
        let mut scene = Scene::rect("", animations);
        scene.document.set_time(0.0);
        assert_eq!(scene.document.engine_mut().loop_duration(), expected, "{animations}");
    }
}
