//! `@media` (Media Queries 4) and `@supports` (CSS Conditional Rules 4).

use swivel_style::{Device, Registry, SheetSource};

use crate::host::Page;

fn applies(prelude: &str, device: Device) -> bool {
    let mut page = Page::with_div(&format!("{prelude} {{ #t {{ scale: 2 }} }}"));
    page.engine.set_device(device);
    page.computed("scale") == "2"
}

#[test]
fn media_queries() {
    let cases = [
        ("", true),
        ("print", false),
        ("not print", true),
        ("only screen and (min-width: 800px)", true),
        ("(max-width: 49.9em)", false),
        ("(400px < width <= 800px)", true),
        ("(height > 600px) or (orientation: landscape)", true),
        ("(aspect-ratio: 4/3) and (resolution: 96dpi)", true),
        ("(width: calc(400px * 2))", true),
        ("(bogus)", false),
        ("not (bogus)", false),
        ("&&, (hover)", true),
        ("(prefers-reduced-motion)", false),
    ];
    for (query, expected) in cases {
        assert_eq!(applies(&format!("@media {query}"), Device::default()), expected, "{query}");
    }
}

#[test]
fn the_device_answers_media_queries() {
    let device = Device::default;
    let cases = [
        ("print", device().with_media_type("print")),
        ("(min-resolution: 2x)", device().with_pixel_ratio(2.0)),
        ("(prefers-color-scheme: dark)", device().with_dark_scheme(true)),
        ("(prefers-reduced-motion: reduce)", device().with_reduced_motion(true)),
    ];
    for (query, matching) in cases {
        let prelude = format!("@media {query}");
        assert!(applies(&prelude, matching) && !applies(&prelude, device()), "{query}");
    }
}

#[test]
fn a_sheet_has_media_of_its_own() {
    let mut page = Page::with_div("#t { scale: 2 }");
    page.add_sheet(SheetSource::new("#t { scale: 3 }").media("print"));
    assert_eq!(page.computed("scale"), "2");
}

#[test]
fn supports_rules() {
    let cases = [
        ("(transform-box: stroke-box)", true),
        ("(transform: rotate(1))", false),
        ("(display: grid)", true),
        ("not (rotate: 1px)", true),
        ("(scale: 1) and (scale: a)", false),
        ("((scale: a) or (scale: var(--x)))", true),
        ("(scale: 1) and (scale: 1) or (scale: 1)", false),
        ("(--anything: {})", true),
        ("selector(:has(> a))", true),
        ("selector(:is(:bogus))", false),
        ("not bogus(x)", true),
    ];
    for (condition, expected) in cases {
        assert_eq!(
            applies(&format!("@supports {condition}"), Device::default()),
            expected,
            "{condition}"
        );
    }
}

#[test]
fn the_host_answers_for_its_own_properties() {
    let mut registry = Registry::new();
    assert!(!registry.supports("color", "red"));
    registry.answer_supports_with(|name, value| (name, value) == ("color", "red"));
    assert!(registry.supports("COLOR", " red "));
    assert!(registry.supports_condition("color: red"));
    assert!(!registry.supports_condition("(color: blue) or (rotate: red)"));
    assert!(!registry.supports("rotate", "1deg !important"));
}
