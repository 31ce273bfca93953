//! Mapping points and rectangles between an element's plane and the screen.

use smallvec::SmallVec;

use super::Matrix;
use crate::{Point, Rect, Vector3};

/// What comes nearer to the viewer's plane than this is cut off, so that bounds stay finite.
const NEAR_PLANE: f64 = 1e-6;

impl Matrix {
    /// Where a point of the plane z = 0 appears. `None` if it is behind the viewer.
    pub fn map_point(&self, point: Point) -> Option<Point> {
        divide(self.homogeneous(point))
    }

    /// The point of the plane z = 0 that appears at `point`. `None` if the plane is seen edge-on,
    /// or the line of sight meets it only behind the viewer.
    pub fn unmap_point(&self, point: Point) -> Option<Point> {
        self.flatten().inverse()?.map_point(point)
    }

    /// The bounds of a mapped rectangle, without what is behind the viewer. `None` if all of it is.
    ///
    /// <https://drafts.csswg.org/css-transforms-2/#processing-of-perspective-transformed-boxes>
    pub fn map_rect(&self, rect: Rect) -> Option<Rect> {
        let (min, max) = (rect.min(), rect.max());
        let corners = [min, Point::new(max.x, min.y), max, Point::new(min.x, max.y)];
        let corners = corners.map(|corner| self.homogeneous(corner));
        let mut outline = SmallVec::<[Point; 8]>::new();
        for (index, &start) in corners.iter().enumerate() {
            let end = corners[(index + 1) % corners.len()];
            outline.extend(divide(start));
            if (start.z > 0.0) != (end.z > 0.0) {
                let near = NEAR_PLANE.min(start.z.max(end.z));
                let crossing = start.lerp(end, (near - start.z) / (end.z - start.z));
                outline.extend(divide(Vector3 { z: near, ..crossing }));
            }
        }
        (!outline.is_empty()).then(|| Rect::from_points(outline))
    }

    /// The bounds of the part of the plane z = 0 that appears within `rect`, if any does.
    pub fn unmap_rect(&self, rect: Rect) -> Option<Rect> {
        self.flatten().inverse()?.map_rect(rect)
    }

    /// The image of a point as x, y and w.
    fn homogeneous(&self, point: Point) -> Vector3 {
        let [x, y, _, w] = self.combine([point.x, point.y, 0.0, 1.0]);
        Vector3::new(x, y, w)
    }
}

fn divide(Vector3 { x, y, z: w, .. }: Vector3) -> Option<Point> {
    let point = Point::new(x / w, y / w);
    (w > 0.0 && point.is_finite()).then_some(point)
}
