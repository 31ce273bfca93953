//! Orders flat shapes in space from back to front, splitting those that cross, with a binary space
//! partition.
//!
//! <https://drafts.csswg.org/css-transforms-2/#3d-rendering-contexts>
//!
//! All of it happens on the screen. Even under perspective, the depth of a plane is a linear
//! function of the screen position, so two planes cross along a straight line there.

use swivel_values::{Matrix, Point, Rect};

use crate::geometry::order::DEPTH_RESOLUTION;

/// The function `a·x + b·y + c` of a point on the screen.
#[derive(Clone, Copy, Default)]
struct Linear([f64; 3]);

impl Linear {
    fn at(self, point: Point) -> f64 {
        self.0[0] * point.x + self.0[1] * point.y + self.0[2]
    }

    fn plus(self, factor: f64, other: Self) -> Self {
        Self(std::array::from_fn(|index| self.0[index] + factor * other.0[index]))
    }

    fn negated(self) -> Self {
        Self::default().plus(-1.0, self)
    }

    /// The part of a convex polygon in which the function is not negative.
    fn clip(self, polygon: &[Point]) -> Vec<Point> {
        let mut kept = Vec::with_capacity(polygon.len() + 1);
        for (&start, &end) in polygon.iter().zip(polygon.iter().cycle().skip(1)) {
            let (from, to) = (self.at(start), self.at(end));
            if from >= 0.0 {
                kept.push(start);
            }
            if from * to < 0.0 {
                kept.push(start.lerp(end, from / (from - to)));
            }
        }
        kept
    }
}

/// A plane, or what splitting has left of it.
#[derive(Clone)]
pub(super) struct Piece {
    /// The caller's number for the plane.
    pub(super) plane: usize,
    depth: Linear,
    has_area: bool,
    /// Where the plane's boxes appear. It decides on which side of another plane this one is.
    extent: Vec<Point>,
    /// Where the piece may paint, if it is not the whole plane. Only splits narrow it, so shadows
    /// and text beyond the boxes are not cut off.
    pub(super) region: Option<Vec<Point>>,
}

impl Piece {
    /// The plane that `ctm` places, with its boxes within `bounds`. `None` if it is seen edge-on.
    pub(super) fn whole(plane: usize, ctm: Matrix, bounds: Rect, screen: &[Point]) -> Option<Self> {
        let inverse = ctm.flatten().inverse()?.to_3d();
        // The homogeneous coordinates in the plane of a point on the screen.
        let [x, y, w] = [0, 1, 3].map(|row| Linear([0, 4, 12].map(|at| inverse[at + row])));
        let [_, _, m13, _, _, _, m23, .., m43, _] = ctm.to_3d();
        let depth = Linear::default().plus(m13, x).plus(m23, y).plus(m43, w);
        let sides = [
            x.plus(-bounds.min_x(), w),
            x.negated().plus(bounds.max_x(), w),
            y.plus(-bounds.min_y(), w),
            y.negated().plus(bounds.max_y(), w),
        ];
        let mut extent = sides.into_iter().fold(screen.to_vec(), |rest, side| side.clip(&rest));
        if extent.is_empty() {
            extent.push(ctm.map_point(bounds.center()).unwrap_or_default());
        }
        Some(Self { plane, depth, has_area: !bounds.is_empty(), extent, region: None })
    }

    fn mean(&self, function: Linear) -> f64 {
        self.extent.iter().map(|&point| function.at(point)).sum::<f64>() / self.extent.len() as f64
    }

    fn part(&self, side: Linear, screen: &[Point]) -> Self {
        let region = Some(side.clip(self.region.as_deref().unwrap_or(screen)));
        Self { extent: side.clip(&self.extent), region, ..*self }
    }
}

/// The pieces from back to front, with those that lie in one plane together.
///
/// A plane for which `may_split` says no goes whole to the side on which most of it lies.
pub(super) fn sort(
    mut planes: Vec<Piece>,
    screen: &[Point],
    mut may_split: impl FnMut(usize) -> bool,
) -> Vec<Vec<Piece>> {
    enum Task {
        Partition(Vec<Piece>),
        Emit(Vec<Piece>),
    }
    // The middle piece then divides the rest evenly.
    planes.sort_by(|a, b| a.mean(a.depth).total_cmp(&b.mean(b.depth)));
    let (mut sorted, mut tasks) = (Vec::new(), vec![Task::Partition(planes)]);
    while let Some(task) = tasks.pop() {
        let mut pieces = match task {
            Task::Emit(level) => {
                sorted.push(level);
                continue;
            }
            Task::Partition(pieces) if pieces.is_empty() => continue,
            Task::Partition(pieces) => pieces,
        };
        // A plane without boxes, as that of a context's own element often is, should split nothing.
        let middle = pieces.len() / 2;
        let solid = (middle..pieces.len()).chain(0..middle).find(|&at| pieces[at].has_area);
        let splitter = pieces.remove(solid.unwrap_or(middle));
        let (depth, mut level) = (splitter.depth, vec![splitter]);
        let (mut back, mut front) = (Vec::new(), Vec::new());
        for piece in pieces {
            let height = piece.depth.plus(-1.0, depth);
            let reaches = |sign: f64| {
                piece.extent.iter().any(|&point| sign * height.at(point) > DEPTH_RESOLUTION / 2.0)
            };
            match (reaches(-1.0), reaches(1.0)) {
                (false, false) => level.push(piece),
                (true, true) if piece.has_area && may_split(piece.plane) => {
                    back.push(piece.part(height.negated(), screen));
                    front.push(piece.part(height, screen));
                }
                _ if piece.mean(height) < 0.0 => back.push(piece),
                _ => front.push(piece),
            }
        }
        tasks.extend([Task::Partition(front), Task::Emit(level), Task::Partition(back)]);
    }
    sorted
}
