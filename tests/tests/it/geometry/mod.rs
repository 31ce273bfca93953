//! Side effects, reference boxes, matrices, paint order and hit testing.
//!
//! Expected values are worked out from the specification, or are what Chromium and Firefox give.

mod depth;
mod effects;
mod examples;
mod external_uses;
mod hosts;
mod motion;
mod paint_steps;
mod painting;
mod resources;
mod shapes;
mod transformable;
mod uses;
mod viewports;

use swivel_document::{Document, Dom, Format, Options};
use swivel_style::geometry::{Boxes, Geometry};
use swivel_style::{Effects, ElementId, Engine, Target};
use swivel_values::{Matrix, Point, Rect};

/// A styled document, whose elements are named by their ids.
struct Page<'a> {
    dom: &'a Dom,
    engine: &'a Engine,
    geometry: Geometry<'a>,
}

impl Page<'_> {
    fn id(&self, id: &str) -> ElementId {
        self.dom.element_by_id(id).unwrap_or_else(|| panic!("no element has the id {id}"))
    }

    fn effects(&self, id: &str) -> Effects {
        self.engine.effects(self.id(id))
    }

    fn ctm(&self, id: &str) -> [f64; 6] {
        self.geometry.ctm(self.id(id)).to_2d()
    }

    fn client_rect(&self, id: &str) -> [f64; 4] {
        numbers(self.geometry.client_rect(self.id(id)).expect("the element is rendered"))
    }

    fn is_displayed(&self, id: &str) -> bool {
        self.geometry.is_displayed(self.id(id))
    }

    /// The ids of those of `elements` that have one, with spaces between.
    fn ids(&self, elements: impl IntoIterator<Item = ElementId>) -> String {
        Vec::from_iter(elements.into_iter().filter_map(|element| self.dom.attribute(element, "id")))
            .join(" ")
    }

    fn hits(&self, x: f64, y: f64) -> String {
        self.ids(self.geometry.hit_test_all(Point::new(x, y)))
    }

    fn paint_order(&self) -> String {
        self.ids(self.geometry.paint_order().into_iter().map(Target::element))
    }
}

fn parse(body: &str) -> Result<Document, swivel_document::Error> {
    Document::parse(
        &format!("<!doctype html><body style='margin: 0'>{body}"),
        Format::Html,
        &Options::new().without_system_fonts(),
    )
}

/// Asks `check` about an HTML body, laid out by `host` or else by the bundled layout.
fn hosted<T>(body: &str, host: Option<&dyn Boxes>, check: impl FnOnce(&Page) -> T) -> T {
    let mut document = parse(body).expect("the markup loads");
    let styled = document.styled().expect("the styles are within limits");
    let geometry = Geometry::new(styled.engine(), styled.dom(), host.unwrap_or(styled.boxes()));
    check(&Page { dom: styled.dom(), engine: styled.engine(), geometry })
}

fn html<T>(body: &str, check: impl FnOnce(&Page) -> T) -> T {
    hosted(body, None, check)
}

/// The same for the content of a 400 × 300 `svg` at the top left of the page.
fn svg<T>(content: &str, check: impl FnOnce(&Page) -> T) -> T {
    html(&format!("<svg width=400 height=300 style='display: block'>{content}</svg>"), check)
}

fn numbers(rect: Rect) -> [f64; 4] {
    [rect.min_x(), rect.min_y(), rect.width(), rect.height()]
}

fn mapped(matrix: Matrix, [x, y, width, height]: [f64; 4]) -> [f64; 4] {
    numbers(
        matrix.map_rect(swivel_values::euclid::rect(x, y, width, height)).expect("it is in front"),
    )
}

/// Checks a table of markup and the numbers that `measure` must find in it.
#[track_caller]
fn assert_table<const N: usize>(cases: &[(&str, [f64; N])], measure: impl Fn(&str) -> [f64; N]) {
    for (markup, expected) in cases {
        let actual = measure(markup);
        assert!(is_close(actual, *expected), "{markup}\ngave {actual:?}, not {expected:?}");
    }
}

#[track_caller]
fn assert_close<const N: usize>(actual: [f64; N], expected: [f64; N]) {
    assert!(is_close(actual, expected), "{actual:?} is not {expected:?}");
}

fn is_close<const N: usize>(actual: [f64; N], expected: [f64; N]) -> bool {
    actual.iter().zip(expected).all(|(actual, expected)| (actual - expected).abs() < 0.011)
}
