//! Matrices and rectangles as JSON arrays.

use serde::{Serialize, Serializer};
use swivel_values::{Matrix, Point, Rect};

pub(crate) struct Numbers(pub(crate) Vec<f64>);

impl From<Matrix> for Numbers {
    fn from(matrix: Matrix) -> Self {
        Self(if matrix.is_2d() { matrix.to_2d().into() } else { matrix.to_3d().into() })
    }
}

impl From<Point> for Numbers {
    fn from(point: Point) -> Self {
        Self(vec![point.x, point.y])
    }
}

impl From<Rect> for Numbers {
    fn from(rect: Rect) -> Self {
        Self(vec![rect.origin.x, rect.origin.y, rect.width(), rect.height()])
    }
}

impl Serialize for Numbers {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.0.iter().map(|&number| json_number(number)))
    }
}

/// Whole numbers get no fraction and zero no sign. JSON has no infinity or NaN, so they become the
/// largest number and 0, as in CSS.
fn json_number(number: f64) -> serde_json::Number {
    let whole = number as i32;
    if f64::from(whole) == number {
        return whole.into();
    }
    serde_json::Number::from_f64(number.clamp(f64::MIN, f64::MAX)).unwrap_or(0.into())
}
