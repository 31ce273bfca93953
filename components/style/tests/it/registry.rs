//! A host's own properties in the same cascade.

use swivel_style::values::specified::Length;
use swivel_style::{ComputedStyle, Damage, Definition, Engine, Longhand, Registry, Stylesheet};

use crate::host::Page;

struct Keys {
    color: Longhand<String>,
    gaps: [Longhand<Length, f64>; 2],
}

fn page(css: &str, body: &str) -> (Page, Keys) {
    let mut registry = Registry::new();
    let color = Definition::text("color").inherited().presentation_attribute();
    let color = registry.add(color.damage(Damage::PAINT));
    let gaps = ["row-gap", "column-gap"].map(|name| {
        registry.add(Definition::new(name, Length::parse).computed_by(Length::compute))
    });
    registry.add_shorthand("gap", &gaps.map(Longhand::id), move |input, expansion| {
        expansion.set(gaps[0], Length::parse(input)?);
        if let Ok(column) = input.try_parse(Length::parse) {
            expansion.set(gaps[1], column);
        }
        Ok(())
    });
    (Page::with_registry(registry, css, body), Keys { color, gaps })
}

#[test]
fn inherited_text_has_its_references_substituted() {
    let cases = [
        ("", None),
        ("body { --r: 9; color: rgb(var(--r) 0 0) }", Some("rgb(9 0 0)")),
        ("body { color: red } #t { color: var(--gone) }", Some("red")),
        ("body { color: red } #t { all: initial }", None),
    ];
    for (css, expected) in cases {
        let (mut page, keys) = page(css, "<div id='t'/>");
        assert_eq!(page.style("t").get(keys.color).map(String::as_str), expected, "{css}");
    }
}

#[test]
fn one_declaration_is_computed_for_each_font() {
    let sizes = (1..40).chain(1..40).enumerate();
    let element = |(id, size)| format!("<p id='p{id}' style='font-size: {size}px; order: {id}'/>");
    let (mut page, keys) = page("p { gap: 2em }", &sizes.clone().map(element).collect::<String>());
    for (id, size) in sizes {
        assert_eq!(page.style(&format!("p{id}")).get(keys.gaps[0]), Some(&f64::from(2 * size)));
    }
}

#[test]
fn longhands_with_equal_values_are_each_computed_their_own_way() {
    let mut registry = Registry::new();
    let keys = [("once", 1.0), ("twice", 2.0)].map(|(name, factor)| {
        let definition = Definition::new(name, Length::parse);
        registry.add(definition.computed_by(move |length, it| factor * length.compute(it)))
    });
    registry.add_shorthand("both", &keys.map(Longhand::id), move |input, expansion| {
        let length = Length::parse(input)?;
        keys.iter().for_each(|&key| expansion.set(key, length.clone()));
        Ok(())
    });
    let mut page = Page::with_registry(registry, "p { both: 3px }", "<p id='t'/>");
    assert_eq!(keys.map(|key| page.style("t").get(key).copied()), [Some(3.0), Some(6.0)]);
}

#[test]
fn shorthands_set_every_longhand() {
    let cases = [
        ("body { gap: 1px 2px }", [None, None]),
        ("#t { gap: 1em 2px }", [Some(16.0), Some(2.0)]),
        ("#t { column-gap: 5px; gap: 1px }", [Some(1.0), None]),
        ("#t { gap: 1px; gap: 1px 2px 3px }", [Some(1.0), None]),
        ("#t { --g: 1px 2px; gap: var(--g); row-gap: 3px }", [Some(3.0), Some(2.0)]),
        ("body { gap: 1px 2px } #t { gap: inherit }", [Some(1.0), Some(2.0)]),
    ];
    for (css, expected) in cases {
        let (mut page, keys) = page(css, "<div id='t'/>");
        assert_eq!(keys.gaps.map(|key| page.style("t").get(key).copied()), expected, "{css}");
    }
}

#[test]
fn a_property_brings_its_attribute_and_its_damage() {
    let (mut page, keys) = page("", "<svg id='t' color='red'/>");
    assert_eq!(page.style("t").get(keys.color).unwrap(), "red");
    page.set("t", "color", "blue");
    assert_eq!(page.restyle().damage(), Damage::PAINT);
}

#[test]
fn sheets_and_styles_can_cross_threads() {
    let sheet = std::thread::spawn(|| Stylesheet::parse("#t { opacity: 50% }", &Registry::new()));
    let mut page = Page::with_div("");
    page.engine.add_sheet(sheet.join().unwrap());
    let style: ComputedStyle = page.style("t").clone();
    let engine: &Engine = &page.engine;
    let seen = std::thread::scope(|scope| scope.spawn(|| (style.opacity(), engine.time())).join());
    assert_eq!(seen.unwrap(), (0.5, None));
}

#[test]
fn a_sheet_from_another_registry_is_refused() {
    let mut other = Registry::new();
    _ = other.add(Definition::text("cursor"));
    for (registry, message) in [(other, "another `Registry`"), (Registry::new(), "lacks some")] {
        let (mut page, keys) = page("", "<div id='t'/>");
        page.engine.add_sheet(Stylesheet::parse("#t { cursor: wait; color: red }", &registry));
        let found = page.diagnostics();
        assert!(matches!(&found[..], [only] if only.contains(message)), "{found:?}");
        assert_eq!(page.style("t").get(keys.color), None);
    }
}
