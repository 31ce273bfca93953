//! Draws the commands that path data and `shape()` share into an outline.

use kurbo::{Arc, BezPath, PathEl, SvgArc, Vec2};

use super::RELATIVE_TOLERANCE;
use crate::{Point, Size};

#[derive(Default)]
pub(crate) struct Pen {
    outline: BezPath,
    start: Point,
    current: Point,
    /// The last control point of the curve just drawn, which a smooth curve of its kind mirrors.
    cubic_control: Option<Point>,
    quadratic_control: Option<Point>,
}

impl Pen {
    pub(crate) fn current(&self) -> Point {
        self.current
    }

    pub(crate) fn finish(self) -> BezPath {
        self.outline
    }

    /// What `draw` adds to the outline, as an outline of its own.
    pub(super) fn trace(&mut self, draw: impl FnOnce(&mut Self)) -> BezPath {
        let (known, from) = (self.outline.elements().len(), bounded(self.current));
        draw(self);
        let added = self.outline.elements()[known..].iter().map(|&element| match element {
            PathEl::ClosePath => PathEl::LineTo(bounded(self.start)),
            other => other,
        });
        std::iter::once(PathEl::MoveTo(from)).chain(added).collect()
    }

    pub(crate) fn move_to(&mut self, to: Point) {
        self.start = to;
        self.push(PathEl::MoveTo(bounded(to)), to);
    }

    pub(crate) fn line_to(&mut self, to: Point) {
        self.push(PathEl::LineTo(bounded(to)), to);
    }

    /// Without a control point, the curve continues the last one smoothly.
    pub(crate) fn quadratic_to(&mut self, control: Option<Point>, to: Point) {
        let control = control.unwrap_or_else(|| self.mirror(self.quadratic_control));
        self.push(PathEl::QuadTo(bounded(control), bounded(to)), to);
        self.quadratic_control = Some(control);
    }

    /// Without a first control point, the curve continues the last one smoothly.
    pub(crate) fn cubic_to(&mut self, first: Option<Point>, second: Point, to: Point) {
        let first = first.unwrap_or_else(|| self.mirror(self.cubic_control));
        self.push(PathEl::CurveTo(bounded(first), bounded(second), bounded(to)), to);
        self.cubic_control = Some(second);
    }

    /// <https://svgwg.org/svg2-draft/paths.html#ArcOutOfRangeParameters>
    pub(crate) fn arc_to(
        &mut self,
        radii: Size,
        degrees: f64,
        is_large: bool,
        is_clockwise: bool,
        to: Point,
    ) {
        let svg_arc = SvgArc {
            from: bounded(self.current),
            to: bounded(to),
            radii: bounded(radii.to_vector().to_point()).to_vec2(),
            x_rotation: (degrees % 360.0).to_radians(),
            large_arc: is_large,
            sweep: is_clockwise,
        };
        let is_sound = |arc: &Arc| {
            arc.center.is_finite() && arc.radii.is_finite() && arc.sweep_angle.is_finite()
        };
        match Arc::from_svg_arc(&svg_arc).filter(is_sound) {
            Some(arc) => {
                self.outline.extend(arc.append_iter(Vec2::hypot(arc.radii) * RELATIVE_TOLERANCE));
                // It must end exactly at its end, or closing the path would add a tiny line that
                // points anywhere.
                if let Some(PathEl::CurveTo(.., end)) = self.outline.elements_mut().last_mut() {
                    *end = svg_arc.to;
                }
            }
            None if svg_arc.from == svg_arc.to => {}
            None => self.outline.line_to(svg_arc.to),
        }
        self.arrive(to);
    }

    pub(crate) fn close(&mut self) {
        self.push(PathEl::ClosePath, self.start);
    }

    fn mirror(&self, control: Option<Point>) -> Point {
        control.map_or(self.current, |control| self.current + (self.current - control))
    }

    fn push(&mut self, element: PathEl, end: Point) {
        self.outline.push(element);
        self.arrive(end);
    }

    fn arrive(&mut self, end: Point) {
        (self.current, self.cubic_control, self.quadratic_control) = (end, None, None);
    }
}

/// Keeps a point where curve arithmetic stays finite.
fn bounded(point: Point) -> kurbo::Point {
    const LIMIT: f64 = 1e9;
    let bounded = |value: f64| if value.is_nan() { 0.0 } else { value.clamp(-LIMIT, LIMIT) };
    kurbo::Point::new(bounded(point.x), bounded(point.y))
}
