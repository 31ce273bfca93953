//! Interpolation through keyframes. The expected values are Chromium's.

use swivel_style::{Device, Engine, Stylesheet};

use crate::host::{Lineage, full_registry};

#[test]
fn values_interpolate() {
    let cases = include_str!("interpolated.txt").lines().filter(|line| !line.starts_with('#'));
    for case in cases {
        let [name, from, to, expected] = case.split(" | ").collect::<Vec<_>>()[..] else {
            panic!("{case}")
        };
        let css = format!("@keyframes a {{ from {{ {name}: {from} }} to {{ {name}: {to} }} }}");
        let mut engine = Engine::new(full_registry(), Device::default());
        engine.add_sheet(Stylesheet::parse(&*css, engine.registry()));
        engine.set_time(0.0);
        let tree = Lineage(&["color: green", "animation: a 1s -0.25s linear"]);
        assert_eq!(tree.value(&mut engine, name), expected, "{case}");
    }
}
