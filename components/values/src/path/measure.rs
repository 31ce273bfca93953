//! Distance along a path.
//!
//! <https://svgwg.org/svg2-draft/paths.html#DistanceAlongAPath>

use kurbo::{BezPath, ParamCurve, ParamCurveArclen, ParamCurveDeriv, PathEl, PathSeg, Vec2};

use super::RELATIVE_TOLERANCE;
use crate::{Matrix, Point};

/// An outline with the lengths of its segments. Moves between subpaths have no length.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct MeasuredPath {
    /// The segments that have a length, each with the distance at which it ends.
    segments: Vec<(PathSeg, f64)>,
    /// The last point, which is where browsers put a path without length.
    end: Point,
    is_closed: bool,
}

/// A place on a path, and the direction in which the path runs there.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct PathPoint {
    point: Point,
    degrees: f64,
}

impl PathPoint {
    /// The place `point`, facing `degrees` clockwise from the positive x axis.
    pub fn new(point: Point, degrees: f64) -> Self {
        Self { point, degrees }
    }

    /// The place.
    pub fn point(self) -> Point {
        self.point
    }

    /// The direction in degrees, clockwise from the positive x axis.
    pub fn degrees(self) -> f64 {
        self.degrees
    }

    /// Moves the origin to the place, and turns the x axis into its direction.
    pub fn matrix(self) -> Matrix {
        let mut matrix = Matrix::translation(self.point.x, self.point.y, 0.0);
        matrix.rotate_about(Point::zero(), self.degrees);
        matrix.finite()
    }
}

impl MeasuredPath {
    /// Measures `outline`.
    pub fn new(outline: &BezPath) -> Self {
        let mut total = 0.0;
        let segments = outline.segments().filter(|segment| segment.is_finite());
        let segments = segments.filter_map(|segment| {
            // The closed formula for a quadratic curve fails where the curve turns back on itself.
            let segment = match segment {
                PathSeg::Quad(curve) => PathSeg::Cubic(curve.raise()),
                other => other,
            };
            let accuracy = accuracy(segment);
            let length = if accuracy > 0.0 { segment.arclen(accuracy) } else { 0.0 };
            (length > 0.0 && length.is_finite()).then(|| {
                total += length;
                (segment, total)
            })
        });
        let end = outline.elements().iter().rev().find_map(PathEl::end_point).unwrap_or_default();
        Self {
            segments: segments.collect(),
            end: Point::new(end.x, end.y),
            is_closed: outline.elements().last() == Some(&PathEl::ClosePath),
        }
    }

    /// The total length.
    pub fn length(&self) -> f64 {
        self.segments.last().map_or(0.0, |&(_, end)| end)
    }

    /// Whether the last command closes a subpath.
    pub fn is_closed(&self) -> bool {
        self.is_closed
    }

    /// The place at `distance` from the start, which is clamped to the path. As in Chromium, a
    /// corner has the direction of the segment that ends there.
    pub fn at(&self, distance: f64) -> PathPoint {
        // A distance that is meant to be a corner may lie beyond it by a rounding error.
        let slack = self.length() * f64::EPSILON * 4.0;
        let passed = self.segments.partition_point(|&(_, end)| end + slack < distance);
        let index = passed.min(self.segments.len().saturating_sub(1));
        let Some(&(segment, end)) = self.segments.get(index) else {
            return PathPoint::new(self.end, 0.0);
        };
        let start = index.checked_sub(1).map_or(0.0, |before| self.segments[before].1);
        let time = match distance {
            _ if distance >= end => 1.0,
            _ if distance > start => segment.inv_arclen(distance - start, accuracy(segment)),
            _ => 0.0,
        };
        let point = segment.eval(time);
        PathPoint::new(Point::new(point.x, point.y), tangent(segment, time).atan2().to_degrees())
    }
}

/// The error that is allowed in the length of a segment. It is 0 for one that is a point.
fn accuracy(segment: PathSeg) -> f64 {
    let kurbo::CubicBez { p0, p1, p2, p3 } = segment.to_cubic();
    (p0.distance(p1) + p1.distance(p2) + p2.distance(p3)) * RELATIVE_TOLERANCE
}

fn tangent(segment: PathSeg, time: f64) -> Vec2 {
    let PathSeg::Cubic(curve) = segment else { return segment.end() - segment.start() };
    let kurbo::CubicBez { p0, p1, p2, p3 } = curve;
    // A curve stands still at an end that is also its control point. It then heads for the next one.
    let candidates =
        [curve.deriv().eval(time).to_vec2(), if time < 0.5 { p2 - p0 } else { p3 - p1 }, p3 - p0];
    let moves = |direction: &Vec2| direction.hypot() > accuracy(segment) * RELATIVE_TOLERANCE;
    candidates.into_iter().find(moves).unwrap_or_default()
}
