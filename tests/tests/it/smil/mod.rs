//! SVG animation, from markup to computed values.
//!
//! Expected values are the answers of Chromium and Firefox, or else follow from the section cited.

mod attributes;
mod cascade;
mod live;
mod malformed;
mod motion;
mod timing;
mod values;

use swivel_document::{Document, Format, Options};
use swivel_style::ElementId;
use swivel_values::{Property, Transforms};

const YEAR: f64 = 365.0 * 24.0 * 3600.0;

/// An SVG document in which the element with the id `t` is watched.
struct Scene {
    document: Document,
}

impl Scene {
    /// In `markup`, `<move` opens an animation of `transform` from `translate(0)` to `translate(100)`,
    /// and `<at` an `animateTransform` of `transform`.
    fn new(markup: &str) -> Self {
        let markup = markup
            .replace("<move ", "<at from='0' to='100' ")
            .replace("<at ", "<animateTransform attributeName='transform' ");
        let namespaces =
            "xmlns='http://www.w3.org/2000/svg' xmlns:xlink='http://www.w3.org/1999/xlink'";
        let text = format!("<svg {namespaces} id='root'>{markup}</svg>");
        Self { document: Document::parse(&text, Format::Xml, &Options::new()).unwrap() }
    }

    /// The watched element is a rectangle with `attributes` that holds `animations`.
    fn rect(attributes: &str, animations: &str) -> Self {
        Self::new(&format!(
            "<rect id='t' width='100' height='100' {attributes}>{animations}</rect>"
        ))
    }

    fn element(&self, id: &str) -> ElementId {
        self.document.dom().element_by_id(id).unwrap()
    }

    fn transforms_at(&mut self, time: f64) -> Transforms {
        let watched = self.element("t");
        self.document.set_time(time);
        self.document.styled().unwrap().engine().style(watched).unwrap().transforms().clone()
    }

    fn computed_at(&mut self, property: Property, time: f64) -> String {
        self.transforms_at(time).get(property).to_string()
    }

    fn transform_at(&mut self, time: f64) -> String {
        self.computed_at(Property::Transform, time)
    }

    /// How far right the watched element is moved at each of `times`, or `none`.
    fn shifts_at(&mut self, times: &[f64]) -> String {
        let shift = |&time| match self.transforms_at(time).transform() {
            list if list.is_none() => "none".to_owned(),
            list => {
                ((list.matrix(Default::default()).to_2d()[4] * 100.0).round() / 100.0).to_string()
            }
        };
        times.iter().map(shift).collect::<Vec<_>>().join(" ")
    }

    fn warnings(&mut self) -> Vec<String> {
        self.document
            .styled()
            .unwrap()
            .warnings()
            .iter()
            .map(|warning| warning.message().to_owned())
            .collect()
    }
}

/// Each case has the animations of a rectangle, some times, and its shifts at those times.
#[track_caller]
fn assert_shifts(cases: &[(&str, &[f64], &str)]) {
    for &(animations, times, expected) in cases {
        assert_eq!(
            Scene::rect("", animations).shifts_at(times),
            expected,
            "{animations} at {times:?}"
        );
    }
}
