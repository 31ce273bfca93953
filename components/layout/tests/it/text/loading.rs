//! Where fonts come from, and what is said when they do not.

use std::fmt::Write;
use std::fs;

use swivel_document::{Document, Format, Options};
use tempfile::TempDir;

use super::{load, load_with, measure, options};

/// Ahem makes it 40px wide, and DejaVu Sans 22.23px.
fn sample(source: &str) -> String {
    format!(
        "<style>@font-face {{ font-family: F; src: {source} }}</style><div id=t style='font: 20px F, Sans'>il</div>"
    )
}

fn warnings(document: &mut Document) -> Vec<String> {
    document.styled().unwrap().layout_warnings().iter().map(|it| it.message().to_owned()).collect()
}

fn folder(fonts: &[&[u8]]) -> TempDir {
    let folder = TempDir::new().unwrap();
    for (index, font) in fonts.iter().enumerate() {
        fs::write(folder.path().join(format!("{index}.ttf")), font).unwrap();
    }
    folder
}

#[test]
fn every_format_and_kind_of_source_gives_the_font() {
    let data =
        font_test_data::AHEM.iter().fold(String::from("url(data:font/ttf,"), |mut url, byte| {
            write!(url, "%{byte:02x}").unwrap();
            url
        }) + ")";
    let folder = folder(&[font_test_data::AHEM]);
    let options = options().0.font_dir(folder.path());
    for source in [
        "url(ahem.ttf)",
        "url(ahem.woff) format('woff')",
        "url(ahem.woff2?v=1#hash) format(woff2)",
        &data,
        "local(Nothing), local('ahem')",
        "url(old.eot?#iefix) format('embedded-opentype'), url(old.eot), url(ahem.ttf), url(unused.ttf)",
    ] {
        let mut document = load_with(&sample(source), &options);
        let (rect, reasons) = measure(&mut document);
        assert_eq!((rect.width(), reasons), (40.0, vec![]), "{source:.40}");
        assert_eq!(warnings(&mut document), [""; 0]);
    }
}

#[test]
fn a_variable_font_takes_its_weight_within_the_declared_range() {
    // The advances of A, from the font's `hmtx` and `HVAR` tables.
    for (range, style, advance) in [
        ("100 900", "font-weight: 100", 1223.0),
        ("100 900", "font-weight: 400", 1336.0),
        ("auto", "font-weight: 900", 1395.0),
        ("100 400", "font-weight: 900", 1336.0),
        ("400", "font-variation-settings: \"wght\" 900", 1395.0),
    ] {
        let mut document = load(&format!(
            "<style>@font-face {{ font-family: V; src: url(variable.ttf); font-weight: {range} }}</style>
            <div id=t style='font: 2048px V; {style}'>A</div>"
        ));
        assert_eq!(measure(&mut document).0.width(), advance, "{range}, {style}");
    }
}

#[test]
fn a_broken_font_is_a_warning_and_the_next_family_is_used() {
    let fallback = measure(&mut load("<div id=t style='font: 20px Sans'>il</div>")).0;
    for file in ["cut.ttf", "cut.woff2", "absent.ttf"] {
        let mut document = load(&sample(&format!("url({file})")));
        assert_eq!(measure(&mut document), (fallback, vec!["a missing font for `F`".into()]));
        let warnings = warnings(&mut document);
        let start = format!("the font `F` cannot be loaded from {file}: ");
        assert!(matches!(&warnings[..], [only] if only.starts_with(&start)), "{warnings:?}");
    }
}

#[test]
fn what_rests_on_a_remote_or_missing_font_is_marked() {
    let reasons = |body: &str| measure(&mut load(body)).1;
    let remote = ["the remote font `F`"];
    assert_eq!(reasons(&sample("url(https://example.org/f.woff2)")), remote);
    assert_eq!(reasons(&sample("url(ahem.ttf), url(https://example.org/f.woff2)")), [""; 0]);
    assert_eq!(reasons("<div id=t>ก</div>"), ["a missing font for `U+0E01`"]);
    assert_eq!(
        reasons("<div id=t style='font-family: sans-serif, Ahem'>a</div>"),
        ["a missing font for `sans-serif`"]
    );
    assert_eq!(reasons("<div id=t style='font-family: Unknown, Ahem'>a</div>"), [""; 0]);

    let service = "<link rel=stylesheet href='https://example.org/css?family=Open+Sans'>";
    let named =
        reasons(&format!("{service}<div id=t style='font-family: Open Sans, Ahem'>a</div>"));
    assert!(named.contains(&"the remote font `Open Sans`".into()), "{named:?}");

    let face = "<style>@font-face { font-family: F; src: url(https://example.org/f.ttf) }</style>";
    for style in ["width: 2ch", "translate: 1ex"] {
        assert_eq!(
            reasons(&format!("{face}<div id=t style='font-family: F, Ahem; {style}'></div>")),
            remote
        );
    }
    assert_eq!(
        reasons(&format!("{face}<svg><text id=t font-family='F, Ahem'>a</text></svg>")),
        remote
    );
}

#[test]
fn with_no_font_at_all_the_estimate_is_marked() {
    let html = "<!doctype html><span id=t>some text</span>";
    let mut document =
        Document::parse(html, Format::Html, &Options::new().without_system_fonts()).unwrap();
    let (rect, reasons) = measure(&mut document);
    // Chromium gives 61.77 with Liberation Serif.
    assert!((rect.width() - 61.77).abs() < 3.0, "{rect:?}");
    assert_eq!(reasons, ["a missing font for `serif`"]);
}

#[test]
fn only_the_fonts_that_text_needs_are_opened() {
    let opened = |body: &str| {
        let (options, requests) = options();
        let mut document = load_with(body, &options);
        document.set_time(0.5);
        measure(&mut document);
        requests.lock().unwrap().clone()
    };
    assert_eq!(
        opened("<style>a { width: 2ch }</style><div id=t style='width: 2em'> <p></p> </div>"),
        [""; 0]
    );
    let spinner =
        "<style>@keyframes k { to { translate: 1em } }</style><p id=t style='animation: k 1s'>";
    assert_eq!(opened(spinner), [""; 0]);
    assert_eq!(
        opened("<svg style='display: block'><rect id=t width=2em height=1 /></svg>"),
        [""; 0]
    );
    assert_eq!(
        opened(
            "<div id=t style='font-family: Ahem, Sans'>a</div><p hidden style='font-family: Roman'>b"
        ),
        ["ahem.ttf"]
    );
    assert_eq!(opened("<div id=t style='font-family: Digits, Sans'>a</div>"), ["sans.ttf"]);
}

#[test]
fn folders_serve_families_generic_families_and_fallback() {
    let fonts = [
        dejavu::sans::regular(),
        dejavu::sans::bold(),
        dejavu::sans_mono::regular(),
        font_test_data::AHEM,
    ];
    let folder = folder(&fonts);
    let options = options().0.font_dir(folder.path());
    let width = |font: &str, text: &str| {
        let (rect, reasons) = measure(&mut load_with(
            &format!("<div id=t style='font: {font}'>{text}</div>"),
            &options,
        ));
        assert_eq!(reasons, [""; 0], "{font}");
        rect.width()
    };
    // From Chromium, with these fonts installed.
    assert_eq!(width("100px dejavu sans", "Hamburg"), 463.578125);
    assert_eq!(width("600 100px system-ui", "Hamburg"), 519.046875);
    assert_eq!(width("100px monospace", "Hamburg"), 421.4375);
    assert_eq!(width("100px Ahem", "✓"), 83.796875);
}

#[test]
fn a_rule_that_is_added_later_takes_effect() {
    let mut document = load(
        "<style id=s></style><div id=t style='font: 20px F, Sans; padding-left: 1ch'>il</div>",
    );
    assert!(measure(&mut document).0.width() < 30.0);
    let style = document.dom().element_by_id("s").unwrap();
    document.set_text_content(style, "@font-face { font-family: F; src: url(ahem.ttf) }");
    assert_eq!(measure(&mut document).0.width(), 60.0);
}

#[test]
fn a_broken_font_in_a_folder_is_a_warning() {
    let folder = folder(&[b"no font", font_test_data::AHEM]);
    let mut document = load_with(&sample("local(Ahem)"), &options().0.font_dir(folder.path()));
    assert_eq!(measure(&mut document).0.width(), 40.0);
    let warnings = warnings(&mut document);
    assert!(
        matches!(&warnings[..], [only] if only.contains("0.ttf cannot be used")),
        "{warnings:?}"
    );
}

#[test]
fn keyframes_and_attributes_take_their_units_from_the_font() {
    let mut document = load(
        "<style>@keyframes k { to { translate: var(--x) 2ch } }</style>
        <svg style='--x: 4ch; animation: k 2s linear'><rect id=t x=1ch height=1ch>
        <set attributeName=width to=3ch /></rect></svg>",
    );
    document.set_time(1.0);
    let rect = measure(&mut document).0;
    assert_eq!(
        [rect.min_x(), rect.min_y(), rect.width(), rect.height()].map(f64::round),
        [30.0, 10.0, 30.0, 10.0]
    );
}
