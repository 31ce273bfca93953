//! Writes SVG markup.

use swivel_values::{Point, Rect};

use super::{LINE_CHARS, RED};
use crate::explain::words;

#[derive(Default)]
pub(super) struct Svg(pub(super) String);

impl Svg {
    pub(super) fn add(&mut self, markup: impl AsRef<str>) {
        self.0.extend([markup.as_ref(), "\n"]);
    }

    /// Every text from the document passes through here, so that it is escaped for XML.
    pub(super) fn text(
        &mut self,
        Point { x, y, .. }: Point,
        colour: &str,
        attributes: &str,
        text: &str,
    ) {
        let text = words::one_line(text, LINE_CHARS).replace(['\u{fffe}', '\u{ffff}'], "\u{fffd}");
        let text = text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;");
        self.add(format!(
            r#"<text x="{x:.1}" y="{y:.1}" fill="{colour}" {attributes}>{text}</text>"#
        ));
    }

    pub(super) fn polygon(&mut self, points: &[Point], attributes: &str) {
        if !points.is_empty() {
            self.add(format!(r#"<path d="{}" {attributes}/>"#, path(points)));
        }
    }

    pub(super) fn circle(&mut self, Point { x, y, .. }: Point, radius: f64, attributes: &str) {
        self.add(format!(r#"<circle cx="{x:.1}" cy="{y:.1}" r="{radius}" {attributes}/>"#));
    }

    pub(super) fn origin_mark(&mut self, at: Point) {
        let Point { x, y, .. } = at;
        self.circle(
            at,
            5.0,
            &format!(r#"class="origin" fill="white" stroke="{RED}" stroke-width="1.5""#),
        );
        self.add(format!(
            r#"<path d="M{x:.1} {y:.1}m-8 0h16m-8-8v16" stroke="{RED}" stroke-width="1.5"/>"#
        ));
    }
}

/// Clockwise from the top left.
pub(super) fn corners(rect: Rect) -> [Point; 4] {
    let (min, max) = (rect.min(), rect.max());
    [min, Point::new(max.x, min.y), max, Point::new(min.x, max.y)]
}

pub(super) fn path(points: &[Point]) -> String {
    let points: Vec<_> =
        points.iter().map(|point| format!("{:.1} {:.1}", point.x, point.y)).collect();
    format!("M{}Z", points.join(" "))
}
