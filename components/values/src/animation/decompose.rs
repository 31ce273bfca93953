//! Taking a matrix apart into perspective, translation, rotation, skew and scale, in that order.
//!
//! In 2D this departs from the pseudo-code of Level 1, as browsers do: it is the 3D
//! decomposition of Level 2, but a mirror image flips one axis instead of all three
//! (<https://github.com/w3c/csswg-drafts/issues/3713>).
//!
//! <https://drafts.csswg.org/css-transforms-1/#decomposing-a-2d-matrix>
//! <https://drafts.csswg.org/css-transforms-2/#decomposing-a-3d-matrix>

use std::array;

use super::accumulate_factors;
use super::quaternion::Quaternion;
use crate::computed::Rotate;
use crate::matrix::{significant, sin_cos_degrees};
use crate::{Matrix, Vector3};

pub(super) const NO_PERSPECTIVE: [f64; 4] = [0.0, 0.0, 0.0, 1.0];

/// The parts of a 2D matrix.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Planar {
    pub(super) translation: [f64; 2],
    pub(super) degrees: f64,
    pub(super) skew: f64,
    pub(super) scale: [f64; 2],
}

impl Planar {
    /// `None` if the matrix is singular.
    pub(super) fn new(matrix: &Matrix) -> Option<Self> {
        let [a, b, c, d, e, f] = matrix.to_2d();
        let determinant = matrix.planar_determinant()?;
        let flips_x = determinant < 0.0 && a < d;
        let scale_x = if flips_x { -a.hypot(b) } else { a.hypot(b) };
        let (cos, sin) = (a / scale_x, b / scale_x);
        let scale_y = determinant / scale_x;
        Some(Self {
            translation: [e, f],
            // Adding zero makes a half turn 180 degrees, never -180.
            degrees: (sin + 0.0).atan2(cos).to_degrees(),
            skew: (cos * c + sin * d) / scale_y,
            scale: [scale_x, scale_y],
        })
    }

    /// The arguments of `matrix()`.
    #[inline]
    pub(super) fn recompose(&self) -> [f64; 6] {
        let Self { translation: [e, f], degrees, skew, scale: [x, y] } = *self;
        let (sin, cos) = sin_cos_degrees(degrees);
        [cos * x, sin * x, (cos * skew - sin) * y, (sin * skew + cos) * y, e, f]
    }
}

/// The parts of any matrix.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Spatial {
    pub(super) perspective: [f64; 4],
    pub(super) translation: [f64; 3],
    pub(super) rotation: Quaternion,
    /// How much of x is in y, of x in z, and of y in z.
    pub(super) skew: [f64; 3],
    pub(super) scale: [f64; 3],
}

impl Spatial {
    /// `None` if the matrix is singular without its perspective.
    pub(super) fn new(matrix: &Matrix) -> Option<Self> {
        if matrix.is_2d() {
            return Planar::new(matrix).map(Self::from);
        }
        let weight = Some(matrix.columns[3][3]).filter(|weight| weight.is_normal())?;
        let columns = matrix.columns.map(|column| column.map(|value| value / weight));
        let [x, y, z, translation] = columns.map(|[x, y, z, _]| Vector3::new(x, y, z));
        let volume = significant(x.dot(y.cross(z)), x.length() * y.length() * z.length())?;

        // The bottom row is the perspective times the affine part; Cramer's rule undoes that.
        let [bottom_x, bottom_y, bottom_z, _] = columns.map(|column| column[3]);
        let tilt = (y.cross(z) * bottom_x + z.cross(x) * bottom_y + x.cross(y) * bottom_z) / volume;

        let (axes, skew, scale) = orthonormalize([x, y, z]);
        let sign = volume.signum();
        Some(Self {
            perspective: [tilt.x, tilt.y, tilt.z, 1.0 - tilt.dot(translation)],
            translation: translation.to_array(),
            rotation: Quaternion::from_axes(axes.map(|axis| axis * sign)),
            skew,
            scale: scale.map(|factor| factor * sign),
        })
    }

    /// Post-multiplies `matrix` by the recomposed matrix.
    ///
    /// <https://drafts.csswg.org/css-transforms-2/#recomposing-to-a-3d-matrix>
    #[inline]
    pub(super) fn apply_to(&self, matrix: &mut Matrix) {
        if self.perspective != NO_PERSPECTIVE {
            matrix.multiply_bottom_row(self.perspective);
        }
        matrix.translate(self.translation.into());
        let [x, y, z] = self.rotation.to_axes();
        let ([xy, xz, yz], [scale_x, scale_y, scale_z]) = (self.skew, self.scale);
        matrix.multiply_linear([
            x * scale_x,
            (y + x * xy) * scale_y,
            (z + x * xz + y * yz) * scale_z,
        ]);
    }

    /// Adds each part's departure from the identity.
    ///
    /// <https://drafts.csswg.org/css-transforms-2/#combining-transform-lists>
    pub(super) fn accumulate(&self, other: &Self) -> Self {
        let sum = |a: [f64; 3], b: [f64; 3]| array::from_fn(|index| a[index] + b[index]);
        Self {
            perspective: array::from_fn(|index| {
                self.perspective[index] + other.perspective[index] - NO_PERSPECTIVE[index]
            }),
            translation: sum(self.translation, other.translation),
            rotation: self.rotation * other.rotation,
            skew: sum(self.skew, other.skew),
            scale: accumulate_factors(self.scale, other.scale),
        }
    }
}

/// Gram–Schmidt: unit axes at right angles, with the skew and scale that give back the vectors.
fn orthonormalize([x, y, z]: [Vector3; 3]) -> ([Vector3; 3], [f64; 3], [f64; 3]) {
    let split = |vector: Vector3| (vector.normalize(), vector.length());
    let (x, scale_x) = split(x);
    let xy = x.dot(y);
    let (y, scale_y) = split(y - x * xy);
    let (xz, yz) = (x.dot(z), y.dot(z));
    let (z, scale_z) = split(z - x * xz - y * yz);
    ([x, y, z], [xy / scale_y, xz / scale_z, yz / scale_z], [scale_x, scale_y, scale_z])
}

impl From<Planar> for Spatial {
    fn from(Planar { translation: [x, y], degrees, skew, scale }: Planar) -> Self {
        Self {
            perspective: NO_PERSPECTIVE,
            translation: [x, y, 0.0],
            rotation: Quaternion::from_rotation(Rotate { degrees, ..Rotate::default() }),
            skew: [skew, 0.0, 0.0],
            scale: [scale[0], scale[1], 1.0],
        }
    }
}
