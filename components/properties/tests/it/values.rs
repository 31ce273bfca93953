//! Parsing, computing and serializing, against Chromium.

use std::sync::Arc;

use swivel_style::{Device, Engine, Registry};

use crate::host::{Lineage, full_registry};

#[test]
fn values_are_those_of_chromium() {
    let registry = Arc::new(full_registry());
    let cases = include_str!("computed.txt").lines().filter(|line| !line.starts_with('#'));
    let mut wrong = Vec::new();
    for case in cases {
        let (declaration, expected) = case.split_once(" => ").unwrap();
        let (name, value) = declaration.split_once(": ").unwrap();
        let (read, expected) = expected.split_once(": ").unwrap_or((name, expected));
        let mut engine = Engine::new(Arc::clone(&registry), Device::default());
        let actual = match registry.supports(name, value) {
            true => {
                Lineage(&["color: green; font-weight: 600", declaration]).value(&mut engine, read)
            }
            false => "invalid".to_owned(),
        };
        if actual != expected {
            wrong.push(format!("{case}, not {actual}"));
        }
    }
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

#[test]
fn every_initial_value_has_a_text_that_parses_back_to_it() {
    let (registry, built_in) =
        (Arc::new(full_registry()), Registry::new().longhand_names().count());
    let engine = || Engine::new(Arc::clone(&registry), Device::default());
    for name in registry.longhand_names().skip(built_in) {
        let initial = Lineage(&[""]).value(&mut engine(), name);
        assert!(registry.supports(name, &initial), "{name}: {initial}");
        assert_eq!(Lineage(&[&format!("{name}: {initial}")]).value(&mut engine(), name), initial);
    }
}
