//! What is dropped is reported, once and with its place.

use swivel_style::{DiagnosticKind, Registry, SheetSource, Stylesheet};

use crate::host::Page;

#[test]
fn a_sheet_counts_from_its_place_in_the_file() {
    let source =
        SheetSource::new("a { scale: red }\n  b { rotate: 1 }").url("page.html").starting_at(7, 20);
    let sheet = Stylesheet::parse(source, &Registry::new());
    let places: Vec<_> =
        sheet.diagnostics().iter().map(|d| (d.kind(), d.url(), d.line(), d.column())).collect();
    let in_page = |line, column| (DiagnosticKind::Invalid, Some("page.html"), line, column);
    assert_eq!(places, [in_page(7, 24), in_page(8, 7)]);
}

#[test]
fn each_mistake_is_named_once() {
    let twice = "<div/><div/>";
    let cases = [
        ("div { transform: rotate(5) }", twice, "`transform: rotate(5)`"),
        ("div { animation-duration: -1s }", twice, "`animation-duration: -1s`"),
        ("div:bogus { scale: 2 }", twice, "`div:bogus`"),
        ("div { scale: var(--gone) }", twice, "`--gone` has no value"),
        ("div { --x: red; scale: var(--x) }", twice, "it becomes `red`"),
        ("@keyframes k { 101% { scale: 2 } }", twice, "dropped a keyframe"),
        ("@property --x { syntax: '<angle>' }", twice, "dropped @property"),
        (
            "@container scroll-state(stuck) { div { scale: 2 } }",
            twice,
            "scroll-state() is not supported",
        ),
        ("", "<div style='scale: red'/>", "style attribute"),
        ("", "<svg transform='rotate(1 2)'/>", "transform attribute"),
    ];
    for (css, body, expected) in cases {
        let found = Page::new(css, body).diagnostics();
        assert!(matches!(&found[..], [only] if only.contains(expected)), "{css}{body}: {found:?}");
    }
}

#[test]
fn other_properties_make_no_noise() {
    let css = "a { color: ?; display: bogus; font: x } a:bogus { color: red } @bogus {}";
    assert_eq!(Page::new(css, "<a style='width: ?; opacity: x'/>").diagnostics(), [""; 0]);
}
