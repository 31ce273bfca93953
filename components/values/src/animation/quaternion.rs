//! Rotations as unit quaternions.
//!
//! <https://drafts.csswg.org/css-transforms-2/#interpolation-of-decomposed-3d-matrix-values>

use std::ops::Mul;

use crate::Vector3;
use crate::computed::Rotate;
use crate::matrix::sin_cos_degrees;

/// Parts of a unit quaternion below this are rounding error.
const NEGLIGIBLE: f64 = 1e-12;

fn without_noise(part: f64) -> f64 {
    if part.abs() < NEGLIGIBLE { 0.0 } else { part }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Quaternion {
    vector: Vector3,
    scalar: f64,
}

impl Quaternion {
    pub(super) fn from_rotation(rotate: Rotate) -> Self {
        let Some(axis) = rotate.axis.try_normalize() else {
            return Self { vector: Vector3::zero(), scalar: 1.0 };
        };
        // The cosine is left inexact: at a half turn its sign picks the way round, as in browsers.
        let half_angle = rotate.degrees / 2.0;
        Self { vector: axis * sin_cos_degrees(half_angle).0, scalar: half_angle.to_radians().cos() }
    }

    /// The rotation by half a turn or less that takes the coordinate axes to these.
    pub(super) fn from_axes([x, y, z]: [Vector3; 3]) -> Self {
        // Each row is the quaternion times four times one of its parts. The row of the largest
        // part loses least to rounding.
        let rows = [
            [y.z - z.y, z.x - x.z, x.y - y.x, 1.0 + x.x + y.y + z.z],
            [1.0 + x.x - y.y - z.z, x.y + y.x, x.z + z.x, y.z - z.y],
            [x.y + y.x, 1.0 - x.x + y.y - z.z, y.z + z.y, z.x - x.z],
            [x.z + z.x, y.z + z.y, 1.0 - x.x - y.y + z.z, x.y - y.x],
        ];
        let squares = [rows[0][3], rows[1][0], rows[2][1], rows[3][2]];
        let best =
            (1..4).fold(0, |best, row| if squares[row] >= squares[best] { row } else { best });
        let [i, j, k, scalar] = rows[best].map(without_noise);
        let sign = if scalar < 0.0 { -1.0 } else { 1.0 };
        Self { vector: Vector3::new(i, j, k), scalar }.scaled(sign * 0.5 / squares[best].sqrt())
    }

    /// Where the rotation takes the coordinate axes.
    #[inline]
    pub(super) fn to_axes(self) -> [Vector3; 3] {
        let (Vector3 { x, y, z, .. }, w) = (self.vector, self.scalar);
        [
            Vector3::new(0.5 - (y * y + z * z), x * y + z * w, x * z - y * w) * 2.0,
            Vector3::new(x * y - z * w, 0.5 - (x * x + z * z), y * z + x * w) * 2.0,
            Vector3::new(x * z + y * w, y * z - x * w, 0.5 - (x * x + y * y)) * 2.0,
        ]
    }

    pub(super) fn to_rotation(self) -> Rotate {
        let vector = self.vector.map(without_noise);
        vector.try_normalize().map_or_else(Rotate::default, |axis| Rotate {
            axis,
            degrees: 2.0 * vector.length().atan2(self.scalar).to_degrees(),
        })
    }

    fn dot(self, other: Self) -> f64 {
        self.vector.dot(other.vector) + self.scalar * other.scalar
    }

    #[inline]
    fn scaled(self, factor: f64) -> Self {
        Self { vector: self.vector * factor, scalar: self.scalar * factor }
    }

    #[inline]
    fn plus(self, other: Self) -> Self {
        Self { vector: self.vector + other.vector, scalar: self.scalar + other.scalar }
    }
}

/// `a * b` turns by `b` first, as matrices do.
impl Mul for Quaternion {
    type Output = Self;

    fn mul(self, other: Self) -> Self {
        let (a, b) = (self.vector, other.vector);
        Self {
            vector: b * self.scalar + a * other.scalar + a.cross(b),
            scalar: self.scalar * other.scalar - a.dot(b),
        }
    }
}

/// Spherical linear interpolation the short way round, prepared so that a sample costs one sine
/// and cosine.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Slerp {
    start: Quaternion,
    end: Quaternion,
    /// The unit quaternion at a right angle to `start`, on the way to the end.
    tangent: Quaternion,
    degrees: f64,
}

impl Slerp {
    pub(super) fn new(start: Quaternion, end: Quaternion) -> Self {
        let start = if start.dot(end) < 0.0 { start.scaled(-1.0) } else { start };
        let cos = start.dot(end);
        let across = end.plus(start.scaled(-cos));
        let sin = across.dot(across).sqrt();
        if sin < NEGLIGIBLE {
            return Self { start, end, tangent: start, degrees: 0.0 };
        }
        Self {
            start,
            end,
            tangent: across.scaled(sin.recip()),
            degrees: sin.atan2(cos).to_degrees(),
        }
    }

    #[inline]
    pub(super) fn sample(&self, progress: f64) -> Quaternion {
        // Rounding must not leave a trace of 3D at an end that is 2D.
        if progress == 1.0 {
            return self.end;
        }
        let (sin, cos) = sin_cos_degrees(self.degrees * progress);
        self.start.scaled(cos).plus(self.tangent.scaled(sin))
    }
}
