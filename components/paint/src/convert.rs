//! Between the geometry types of euclid, kurbo and tiny-skia.

use kurbo::{Affine, BezPath, PathEl, Point};
use swivel_values::{Matrix, Rect, euclid};
use tiny_skia::{PathBuilder, PathSegment};

pub(crate) fn to_kurbo(rect: Rect) -> kurbo::Rect {
    kurbo::Rect::new(rect.min_x(), rect.min_y(), rect.max_x(), rect.max_y())
}

pub(crate) fn to_euclid(rect: kurbo::Rect) -> Rect {
    euclid::rect(rect.x0, rect.y0, rect.width(), rect.height())
}

pub(crate) fn to_matrix(affine: Affine) -> Matrix {
    Matrix::from_2d(affine.as_coeffs())
}

pub(crate) fn to_affine(matrix: Matrix) -> Affine {
    Affine::new(matrix.to_2d())
}

/// Maps the unit square onto a rectangle.
pub(crate) fn unit_square_to(rect: Rect) -> Affine {
    Affine::new([rect.width(), 0.0, 0.0, rect.height(), rect.min_x(), rect.min_y()])
}

pub(crate) fn to_transform(affine: Affine) -> tiny_skia::Transform {
    let [a, b, c, d, e, f] = affine.as_coeffs().map(|entry| entry as f32);
    tiny_skia::Transform::from_row(a, b, c, d, e, f)
}

/// `None` for a path that is empty or not finite.
pub(crate) fn to_skia_path(
    path: &[PathEl],
    place: impl Fn(Point) -> (f32, f32),
) -> Option<tiny_skia::Path> {
    let mut builder = PathBuilder::with_capacity(path.len(), path.len());
    for &element in path {
        match element {
            PathEl::MoveTo(point) => {
                let (x, y) = place(point);
                builder.move_to(x, y);
            }
            PathEl::LineTo(point) => {
                let (x, y) = place(point);
                builder.line_to(x, y);
            }
            PathEl::QuadTo(control, end) => {
                let (control, end) = (place(control), place(end));
                builder.quad_to(control.0, control.1, end.0, end.1);
            }
            PathEl::CurveTo(first, second, end) => {
                let (first, second, end) = (place(first), place(second), place(end));
                builder.cubic_to(first.0, first.1, second.0, second.1, end.0, end.1);
            }
            PathEl::ClosePath => builder.close(),
        }
    }
    builder.finish()
}

pub(crate) fn from_skia_path(path: &tiny_skia::Path) -> BezPath {
    let at = |point: tiny_skia::Point| Point::new(point.x.into(), point.y.into());
    let element = |segment| match segment {
        PathSegment::MoveTo(point) => PathEl::MoveTo(at(point)),
        PathSegment::LineTo(point) => PathEl::LineTo(at(point)),
        PathSegment::QuadTo(control, end) => PathEl::QuadTo(at(control), at(end)),
        PathSegment::CubicTo(first, second, end) => PathEl::CurveTo(at(first), at(second), at(end)),
        PathSegment::Close => PathEl::ClosePath,
    };
    path.segments().map(element).collect()
}

pub(crate) fn polygon(points: impl IntoIterator<Item = Point>) -> BezPath {
    let mut points = points.into_iter();
    let Some(first) = points.next() else { return BezPath::new() };
    [PathEl::MoveTo(first)]
        .into_iter()
        .chain(points.map(PathEl::LineTo))
        .chain([PathEl::ClosePath])
        .collect()
}

/// The area that a stroke covers. `scale` is how much larger it will be shown.
pub(crate) fn stroke_outline(path: &BezPath, stroke: &tiny_skia::Stroke, scale: f64) -> BezPath {
    /// Finer outlines cost time, and no picture is large enough to show them.
    const MAX_SCALE: f64 = 1e4;
    let scale = scale.clamp(1.0 / MAX_SCALE, MAX_SCALE) as f32;
    let outline = || {
        let path = to_skia_path(path.elements(), |point| (point.x as f32, point.y as f32))?;
        match &stroke.dash {
            Some(dash) => path.dash(dash, scale)?.stroke(stroke, scale),
            None => path.stroke(stroke, scale),
        }
    };
    outline().map(|outline| from_skia_path(&outline)).unwrap_or_default()
}

/// How much a matrix stretches the x and the y axis, where it stretches `area` most.
pub(crate) fn magnification(matrix: Matrix, area: Rect) -> [f64; 2] {
    let [a, b, _, p, c, d, _, q, _, _, _, _, e, f, _, r] = matrix.to_3d();
    let at = |point: swivel_values::Point| {
        let w = p * point.x + q * point.y + r;
        let (x, y) = ((a * point.x + c * point.y + e) / w, (b * point.x + d * point.y + f) / w);
        let stretch = [(a - p * x).hypot(b - p * y) / w, (c - q * x).hypot(d - q * y) / w];
        stretch.map(|factor| if factor.is_finite() { factor } else { 0.0 })
    };
    let (min, max) = (area.min(), area.max());
    let corners = [min, max, euclid::point2(min.x, max.y), euclid::point2(max.x, min.y)];
    let tiny = [f64::from(f32::EPSILON); 2];
    corners
        .map(at)
        .into_iter()
        .fold(tiny, |most, next| [most[0].max(next[0]), most[1].max(next[1])])
}

/// Whether a matrix takes horizontal and vertical lines to horizontal and vertical lines.
pub(crate) fn keeps_axes(matrix: Matrix) -> bool {
    let [a, b, c, d, ..] = matrix.to_2d();
    let is_zero = |x: f64, y: f64| x.abs().max(y.abs()) < 1e-9;
    matrix.flatten().is_2d() && (is_zero(b, c) || is_zero(a, d))
}
