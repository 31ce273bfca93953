//! Matrices and rectangles as JSON arrays.

use serde::{Serialize, Serializer};
use swivel_values::{Matrix, Point, Rect};

/// A matrix, a rectangle or a point.
pub(crate) struct Numbers<T>(pub(crate) T);

impl<const N: usize> Serialize for Numbers<[f64; N]> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.0.map(Number))
    }
}

impl Serialize for Numbers<Matrix> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self.0.is_2d() {
            true => Numbers(self.0.to_2d()).serialize(serializer),
            false => Numbers(self.0.to_3d()).serialize(serializer),
        }
    }
}

impl Serialize for Numbers<Point> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        Numbers(self.0.to_array()).serialize(serializer)
    }
}

impl Serialize for Numbers<Rect> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let Rect { origin, size } = self.0;
        Numbers([origin.x, origin.y, size.width, size.height]).serialize(serializer)
    }
}

/// Whole numbers get no fraction and zero no sign. JSON has no infinity or NaN, so they become the
/// largest number and 0, as in CSS.
struct Number(f64);

impl Serialize for Number {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        // The cast takes NaN to 0.
        let whole = self.0 as i32;
        match f64::from(whole) == self.0 || self.0.is_nan() {
            true => serializer.serialize_i32(whole),
            false => serializer.serialize_f64(self.0.clamp(f64::MIN, f64::MAX)),
        }
    }
}
