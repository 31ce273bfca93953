//! What a panel shows, in the document's coordinates.

use swivel_document::explain::Frame;
use swivel_values::{Matrix, Point, Rect};

use super::svg::corners;
use crate::explain::words;

/// An F, which shows every turn and mirror image, in a square from -1 to 1.
const LETTER: [[f64; 2]; 10] = [
    [-0.6, -1.0],
    [0.7, -1.0],
    [0.7, -0.6],
    [-0.15, -0.6],
    [-0.15, -0.15],
    [0.45, -0.15],
    [0.45, 0.25],
    [-0.15, 0.25],
    [-0.15, 1.0],
    [-0.6, 1.0],
];
/// Half the letter's height, as a share of the box's shorter side.
const LETTER_SCALE: f64 = 0.3;
/// Perspective grows without bound towards the viewer, so a box is cut where it is this many
/// times nearer than at its farthest corner.
const MOST_MAGNIFICATION: f64 = 16.0;

/// The relative error in a matrix that a tool has written with few digits.
const ROUNDING: f64 = 1e-3;

pub(super) struct Scene {
    pub(super) before: Figure,
    pub(super) after: Figure,
    /// Empty where it is the element's own box.
    pub(super) reference: Vec<Point>,
    pub(super) origin: Option<Point>,
    /// Where the transform list shifts the pivot away from the origin.
    pub(super) pivot: Option<Point>,
    /// Whether the matrix is a rotation in the plane, with any even scale and translation.
    pub(super) is_turn: bool,
    /// In 3D the ancestors' perspective counts, so the coordinates are the viewport's and not the
    /// element's own.
    pub(super) is_in_viewport: bool,
}

/// The box under one matrix.
pub(super) struct Figure {
    pub(super) outline: Vec<Point>,
    pub(super) letter: Vec<Point>,
    pub(super) centre: Option<Point>,
    pub(super) is_cut: bool,
}

impl Scene {
    pub(super) fn new(frame: &Frame, matrix: Matrix) -> Self {
        let to_viewport = frame.to_viewport.filter(|_| !matrix.is_2d());
        let outer = to_viewport.unwrap_or_default();
        let [a, b, c, d, ..] = matrix.to_2d();
        let reference = Some(frame.reference_box).filter(|&each| each != frame.bounds);
        Self {
            before: Figure::new(frame.bounds, outer),
            after: Figure::new(frame.bounds, outer * matrix),
            reference: reference.map_or_else(Vec::new, |each| Figure::new(each, outer).outline),
            origin: (outer * Matrix::translation(0.0, 0.0, frame.origin_depth))
                .map_point(frame.origin),
            pivot: words::shifted_pivot(frame).and_then(|pivot| outer.map_point(pivot)),
            is_turn: matrix.is_2d() && (a - d).hypot(b + c) <= ROUNDING * a.hypot(b),
            is_in_viewport: to_viewport.is_some(),
        }
    }
}

impl Figure {
    fn new(bounds: Rect, matrix: Matrix) -> Self {
        let [_, _, _, wx, _, _, _, wy, .., w] = matrix.to_3d();
        let distance = |point: Point| wx * point.x + wy * point.y + w;
        let distances = corners(bounds).map(distance);
        let is_cut = distances.iter().any(|&distance| distance <= 0.0);
        let nearest = if is_cut {
            distances.into_iter().fold(0.0, f64::max) / MOST_MAGNIFICATION
        } else {
            0.0
        };
        let project = |polygon: &[Point]| {
            let kept = clip(polygon, |point| distance(point) - nearest);
            kept.into_iter().filter_map(|point| matrix.map_point(point)).collect()
        };
        let size = LETTER_SCALE * bounds.width().min(bounds.height());
        let letter = LETTER.map(|[x, y]| bounds.center() + Point::new(x, y).to_vector() * size);
        Self {
            outline: project(&corners(bounds)),
            letter: project(&letter),
            centre: matrix.map_point(bounds.center()).filter(|_| !is_cut),
            is_cut,
        }
    }
}

/// The part of a polygon where the linear function `side` is positive.
fn clip(polygon: &[Point], side: impl Fn(Point) -> f64) -> Vec<Point> {
    let mut kept = Vec::new();
    for (&start, &end) in polygon.iter().zip(polygon.iter().cycle().skip(1)) {
        let (from, to) = (side(start), side(end));
        if from > 0.0 {
            kept.push(start);
        }
        if (from > 0.0) != (to > 0.0) {
            kept.push(start.lerp(end, from / (from - to)));
        }
    }
    kept
}
