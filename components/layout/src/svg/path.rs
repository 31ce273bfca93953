//! Path data and point lists, read as far as they are valid (SVG 2, section 9.5.4).

use kurbo::{Arc, BezPath, PathEl, Point, Rect, Shape, Stroke, StrokeOpts, SvgArc, Vec2};
use svgtypes::{PathParser, PathSegment, PointsParser};

/// Curves are approximated to this share of their size, so that size costs no time.
pub(super) const RELATIVE_TOLERANCE: f64 = 1e-6;

/// Keeps a coordinate where curve arithmetic stays finite.
pub(super) fn bounded(coordinate: f64) -> f64 {
    const LIMIT: f64 = 1e9;
    if coordinate.is_nan() { 0.0 } else { coordinate.clamp(-LIMIT, LIMIT) }
}

pub(super) fn from_points(text: &str, is_closed: bool) -> BezPath {
    let mut points = PointsParser::from(text).map(|(x, y)| Point::new(bounded(x), bounded(y)));
    let Some(first) = points.next() else {
        return BezPath::new();
    };
    let lines = points.map(PathEl::LineTo).chain(is_closed.then_some(PathEl::ClosePath));
    std::iter::once(PathEl::MoveTo(first)).chain(lines).collect()
}

pub(super) fn from_data(text: &str) -> BezPath {
    let mut pen = Pen::default();
    PathParser::from(text).map_while(Result::ok).for_each(|segment| pen.draw(segment));
    pen.path
}

/// The tight bounds. A path that only moves has those of its last point.
pub(super) fn bounds(path: &BezPath) -> Rect {
    let last_point =
        || path.iter().filter_map(|element| element.end_point()).last().unwrap_or_default();
    let dot = |point| Rect::from_points(point, point);
    // A subpath that is closed at once has no segment, but it counts.
    let dots = path.elements().windows(2).filter_map(|pair| match *pair {
        [PathEl::MoveTo(point), PathEl::ClosePath] => Some(dot(point)),
        _ => None,
    });
    let drawn = path.segments().map(|segment| segment.bounding_box()).chain(dots);
    drawn.reduce(|all, next| all.union(next)).unwrap_or_else(|| dot(last_point()))
}

/// The outline of a path's stroke.
pub(super) fn outline(path: &BezPath, stroke: &Stroke) -> BezPath {
    /// Stroking costs far more for each digit than splitting an arc does.
    const COARSENESS: f64 = 10.0;
    let size = path.control_box().size().max_side() + stroke.width;
    kurbo::stroke(path, stroke, &StrokeOpts::default(), size * RELATIVE_TOLERANCE * COARSENESS)
}

#[derive(Default)]
struct Pen {
    path: BezPath,
    start: Point,
    current: Point,
    /// The control points that a smooth segment would mirror.
    cubic_control: Option<Point>,
    quadratic_control: Option<Point>,
}

impl Pen {
    fn draw(&mut self, segment: PathSegment) {
        let current = self.current;
        let base = if segment.is_abs() { Point::ZERO } else { current };
        let at = |x, y| Point::new(bounded(base.x + x), bounded(base.y + y));
        let mirrored = |control: Option<Point>| {
            control.map_or(current, |control| current + (current - control))
        };
        let (cubic, quadratic) =
            (mirrored(self.cubic_control.take()), mirrored(self.quadratic_control.take()));
        match segment {
            PathSegment::MoveTo { x, y, .. } => self.push(PathEl::MoveTo(at(x, y))),
            PathSegment::LineTo { x, y, .. } => self.push(PathEl::LineTo(at(x, y))),
            PathSegment::HorizontalLineTo { x, .. } => {
                self.push(PathEl::LineTo(Point::new(at(x, 0.0).x, current.y)))
            }
            PathSegment::VerticalLineTo { y, .. } => {
                self.push(PathEl::LineTo(Point::new(current.x, at(0.0, y).y)))
            }
            PathSegment::CurveTo { x1, y1, x2, y2, x, y, .. } => {
                self.push(PathEl::CurveTo(at(x1, y1), at(x2, y2), at(x, y)))
            }
            PathSegment::SmoothCurveTo { x2, y2, x, y, .. } => {
                self.push(PathEl::CurveTo(cubic, at(x2, y2), at(x, y)))
            }
            PathSegment::Quadratic { x1, y1, x, y, .. } => {
                self.push(PathEl::QuadTo(at(x1, y1), at(x, y)))
            }
            PathSegment::SmoothQuadratic { x, y, .. } => {
                self.push(PathEl::QuadTo(quadratic, at(x, y)))
            }
            PathSegment::EllipticalArc {
                rx, ry, x_axis_rotation, large_arc, sweep, x, y, ..
            } => {
                let (radii, x_rotation) =
                    (Vec2::new(bounded(rx), bounded(ry)), bounded(x_axis_rotation).to_radians());
                self.arc(&SvgArc {
                    from: current,
                    to: at(x, y),
                    radii,
                    x_rotation,
                    large_arc,
                    sweep,
                });
            }
            PathSegment::ClosePath { .. } => self.push(PathEl::ClosePath),
        }
    }

    fn push(&mut self, element: PathEl) {
        match element {
            PathEl::MoveTo(point) => self.start = point,
            PathEl::QuadTo(control, _) => self.quadratic_control = Some(control),
            PathEl::CurveTo(_, control, _) => self.cubic_control = Some(control),
            _ => {}
        }
        self.current = element.end_point().unwrap_or(self.start);
        self.path.push(element);
    }

    fn arc(&mut self, svg_arc: &SvgArc) {
        let is_sound = |arc: &Arc| {
            arc.center.is_finite() && arc.radii.is_finite() && arc.sweep_angle.is_finite()
        };
        match Arc::from_svg_arc(svg_arc).filter(is_sound) {
            Some(arc) => self.path.extend(arc.append_iter(arc.radii.hypot() * RELATIVE_TOLERANCE)),
            None if svg_arc.from == svg_arc.to => {}
            None => self.path.line_to(svg_arc.to),
        }
        self.current = svg_arc.to;
    }
}
