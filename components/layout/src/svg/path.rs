//! Point lists, and the bounds and strokes of paths.

use kurbo::{BezPath, PathEl, Point, Rect, Shape, Stroke, StrokeOpts};
use svgtypes::PointsParser;

/// The tolerance for curves, as a share of their size, so that a huge curve takes no longer.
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
    /// Strokes get a coarser tolerance than arcs do, since precision costs far more time in
    /// stroking.
    const COARSENESS: f64 = 10.0;
    let size = path.control_box().size().max_side() + stroke.width;
    kurbo::stroke(path, stroke, &StrokeOpts::default(), size * RELATIVE_TOLERANCE * COARSENESS)
}
