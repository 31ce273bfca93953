//! Box layout, through client rectangles.

mod estimates;
mod fragments;
mod robustness;
mod soundness;
mod unsupported;

use swivel_document::{Document, Format, Options};
use swivel_style::ElementId;
use swivel_values::{Rect, Size};

/// The recorded figures have two decimals, and browsers round boxes to 1/60 or 1/64 px.
const TOLERANCE: f64 = 0.02;

fn load(html: &str) -> Document {
    Document::parse(html, Format::Html, &Options::new().without_system_fonts()).unwrap()
}

fn by_id(document: &Document, id: &str) -> ElementId {
    document.dom().element_by_id(id).unwrap()
}

fn numbers(rect: Rect) -> [f64; 4] {
    [rect.min_x(), rect.min_y(), rect.width(), rect.height()]
}

fn client_rect(document: &mut Document, id: &str) -> [f64; 4] {
    let element = by_id(document, id);
    numbers(document.styled().unwrap().geometry().client_rect(element).unwrap())
}

/// Every `data-rect` holds what `getBoundingClientRect()` gave in Chromium.
fn assert_matches_browsers(name: &str) {
    let path = format!("{}/tests/it/boxes/{name}.html", env!("CARGO_MANIFEST_DIR"));
    let html = std::fs::read_to_string(&path).unwrap();
    let mut document = Document::open(path, &Options::new().without_system_fonts()).unwrap();
    let styled = document.styled().unwrap();
    let (dom, summarizer) = (styled.dom(), styled.summarizer());
    let mut checked = 0;
    for element in dom.elements() {
        let Some(text) = dom.attribute(element, "data-rect") else { continue };
        let expected: Vec<f64> = text.split(' ').map(|number| number.parse().unwrap()).collect();
        let summary = summarizer.summarize(element).unwrap();
        let actual = numbers(summary.client_rect());
        let is_close = (0..4).all(|index| (actual[index] - expected[index]).abs() <= TOLERANCE);
        assert!(is_close, "line {}: got {actual:?}, expected {expected:?}", dom.line(element));
        assert_eq!(summary.approximate(), [], "line {}", dom.line(element));
        checked += 1;
    }
    assert_eq!(checked, html.matches("data-rect").count());
}

macro_rules! pages {
    ($($name:ident),*) => {$(
        #[test]
        fn $name() {
            assert_matches_browsers(stringify!($name));
        }
    )*};
}

pages!(
    block, controls, details, flex, floats, grid, images, inline, positioned, quirks, replaced,
    sizing, tables
);

#[test]
fn a_measured_size_overrides_and_moves_what_follows() {
    let mut document =
        load("<!doctype html><div id=text>Some text</div><div id=next style='height: 5px'></div>");
    document.set_box(by_id(&document, "text"), Size::new(100.0, 50.0), None);
    assert_eq!(client_rect(&mut document, "text"), [8.0, 8.0, 100.0, 50.0]);
    assert_eq!(client_rect(&mut document, "next"), [8.0, 58.0, 784.0, 5.0]);
}

#[test]
fn invalid_declarations_leave_earlier_ones_standing() {
    let mut document = load(
        "<!doctype html><div id=box style='width: 30px; width: -1px; width: 40; height: 20px; height: none;
        padding: 1px; padding: auto; margin: 2px; margin: 1px 1px 1px 1px 1px; border: 1px solid; border: 2px 3px'>",
    );
    assert_eq!(client_rect(&mut document, "box"), [10.0, 8.0, 34.0, 24.0]);
}

#[test]
fn an_image_has_its_size_wherever_in_the_file_that_stands() {
    let folder = tempfile::tempdir().unwrap();
    // A long comment, and a frame of 4 × 2 pixels.
    let comment = &[&b"\xff\xfe\x40\x02"[..], &[0; 0x4000]].concat()[..];
    let frame = b"\xff\xc0\0\x0b\x08\0\x02\0\x04\x01\x01\x11\0";
    for parts in [[b"\xff\xd8", comment, frame], [b"\xff\xd8", frame, comment]] {
        std::fs::write(folder.path().join("a.jpg"), parts.concat()).unwrap();
        let options = Options::new().without_system_fonts().root(folder.path());
        let mut page = Document::parse("<img id=it src=a.jpg>", Format::Html, &options).unwrap();
        assert_eq!(client_rect(&mut page, "it")[2..], [4.0, 2.0]);
    }
}
