//! Maps shapes to the pixels of a surface.

use kurbo::{BezPath, PathEl, Point, Shape as _};
use swivel_values::Matrix;

use super::surface::{PixelRect, Surface};
use crate::convert::{keeps_axes, magnification, polygon, to_affine, to_euclid, to_skia_path};
use crate::display_list::Shape;

/// Points are put on a grid this fine, so that two routes to one shape give the same pixels.
const STEPS_PER_PIXEL: f64 = 64.0;
/// Beyond this many pixels, single precision would move the visible part of an edge.
const FAR: f64 = 65536.0;
/// How far a polygon may stray from its curve, in pixels.
const TOLERANCE: f64 = 0.05;
/// The same as a share of the shape's size. It bounds the number of corners.
const RELATIVE_TOLERANCE: f64 = 1e-6;

/// A point as x, y and w.
type Homogeneous = [f64; 3];

/// The outline of a shape on the surface's pixmap.
pub(super) fn path(shape: &Shape, surface: &Surface) -> Option<tiny_skia::Path> {
    let matrix = surface.to_pixels() * shape.matrix;
    let on_grid = |point: Point| {
        let snap = |at: f64| ((at * STEPS_PER_PIXEL + 0.5 + 1e-4).floor() / STEPS_PER_PIXEL) as f32;
        (snap(point.x), snap(point.y))
    };
    if matrix.is_2d() {
        let affine = to_affine(matrix);
        let bounds = affine.transform_rect_bbox(shape.path.control_box());
        if kurbo::Rect::new(-FAR, -FAR, FAR, FAR).contains_rect(bounds) {
            return to_skia_path(shape.path.elements(), |point| on_grid(affine * point));
        }
    }
    to_skia_path(cut_to_size(shape, matrix, surface.area)?.elements(), on_grid)
}

/// The shape as polygons, without what is behind the viewer or far outside a pixmap of this size.
fn cut_to_size(shape: &Shape, matrix: Matrix, area: PixelRect) -> Option<BezPath> {
    let bounds = shape.local_bounds();
    let size = bounds.width().max(bounds.height());
    if !size.is_finite() {
        return None;
    }
    let [x_scale, y_scale] = magnification(matrix, bounds);
    let tolerance = (TOLERANCE / x_scale.max(y_scale)).max(size * RELATIVE_TOLERANCE);
    let [a, b, _, p, c, d, _, q, _, _, _, _, e, f, _, r] = matrix.to_3d();
    let map = |Point { x, y }| [a * x + c * y + e, b * x + d * y + f, p * x + q * y + r];
    let mut polygons = Vec::<Vec<Homogeneous>>::new();
    kurbo::flatten(&*shape.path, tolerance, |element| match (element, polygons.last_mut()) {
        (PathEl::MoveTo(point), _) => polygons.push(vec![map(point)]),
        (PathEl::LineTo(point), Some(last)) => last.push(map(point)),
        (PathEl::ClosePath, Some(last)) => {
            let start = last[0];
            polygons.push(vec![start]);
        }
        _ => {}
    });
    // Together these leave only points with a positive w.
    let (right, bottom) = (f64::from(area.width()) + 1.0, f64::from(area.height()) + 1.0);
    let sides = [[1.0, 0.0, 1.0], [-1.0, 0.0, right], [0.0, 1.0, 1.0], [0.0, -1.0, bottom]];
    let project = |points: Vec<Homogeneous>| {
        let kept = sides.into_iter().fold(points, |rest, side| clip(&rest, side));
        polygon(
            kept.into_iter()
                .filter(|point| point[2] > 0.0)
                .map(|[x, y, w]| Point::new(x / w, y / w)),
        )
    };
    Some(polygons.into_iter().flat_map(project).collect())
}

/// The part of a polygon whose dot product with `side` is not negative.
fn clip(points: &[Homogeneous], side: [f64; 3]) -> Vec<Homogeneous> {
    let height = |[x, y, w]: Homogeneous| side[0] * x + side[1] * y + side[2] * w;
    let mut kept = Vec::with_capacity(points.len() + 1);
    for (&start, &end) in points.iter().zip(points.iter().cycle().skip(1)) {
        let (from, to) = (height(start), height(end));
        if from >= 0.0 {
            kept.push(start);
        }
        if from * to < 0.0 {
            kept.push([0, 1, 2].map(|at| start[at] + (end[at] - start[at]) * from / (from - to)));
        }
    }
    kept
}

/// Whether the shape is an upright rectangle that covers all of `area`.
pub(super) fn covers(shape: &Shape, surface: &Surface, area: PixelRect) -> bool {
    let matrix = surface.view * shape.matrix;
    let bounds = shape.path.control_box();
    let margin = 0.5 / STEPS_PER_PIXEL;
    keeps_axes(matrix)
        && bounds.path_elements(0.0).eq(shape.path.iter())
        && to_euclid(to_affine(matrix).transform_rect_bbox(bounds))
            .inflate(margin, margin)
            .contains_rect(&area.cast().to_rect())
}
