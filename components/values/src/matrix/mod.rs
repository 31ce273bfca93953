//! The 4 × 4 matrix.

mod build;
mod parse;
mod project;

use std::array;
use std::ops::Mul;

use euclid::default::Transform3D;

pub(crate) use build::sin_cos_degrees;

use crate::Vector3;
use crate::function_name::FunctionName;
use crate::serialize::{Css, ToCss, display_as_css, finite};

/// A determinant this small beside the products it comes from is rounding error.
const SINGULAR_RATIO: f64 = 1e-14;

/// A transformation matrix in `f64`.
///
/// As in the specification, points are columns: `a * b` applies `b` first, and a list of functions
/// multiplies from left to right. Arrays are in the order of the arguments of `matrix()` and
/// `matrix3d()`. `Display` gives one of those two functions, as the CSSOM does.
///
/// ```
/// use swivel_values::{Matrix, Point};
///
/// let matrix = Matrix::translation(10.0, 0.0, 0.0) * Matrix::scaling(2.0, 2.0, 1.0);
/// assert_eq!(matrix.map_point(Point::new(1.0, 1.0)), Some(Point::new(12.0, 2.0)));
/// assert_eq!(matrix.to_string(), "matrix(2, 0, 0, 2, 10, 0)");
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Matrix {
    /// The images of the x, y and z axes and of the origin, each as x, y, z and w.
    pub(crate) columns: [[f64; 4]; 4],
}

impl Matrix {
    /// The matrix that changes nothing.
    pub const IDENTITY: Self = Self::scaling(1.0, 1.0, 1.0);

    /// The matrix `matrix(a, b, c, d, e, f)`.
    #[inline]
    pub const fn from_2d([a, b, c, d, e, f]: [f64; 6]) -> Self {
        Self {
            columns: [[a, b, 0.0, 0.0], [c, d, 0.0, 0.0], [0.0, 0.0, 1.0, 0.0], [e, f, 0.0, 1.0]],
        }
    }

    /// The matrix `matrix3d(…)`.
    pub fn from_3d(values: [f64; 16]) -> Self {
        Self { columns: array::from_fn(|column| array::from_fn(|row| values[4 * column + row])) }
    }

    /// The matrix `translate3d(x, y, z)`.
    pub const fn translation(x: f64, y: f64, z: f64) -> Self {
        let mut matrix = Self::IDENTITY;
        matrix.columns[3] = [x, y, z, 1.0];
        matrix
    }

    /// The matrix `scale3d(x, y, z)`.
    pub const fn scaling(x: f64, y: f64, z: f64) -> Self {
        let mut matrix = Self::from_2d([x, 0.0, 0.0, y, 0.0, 0.0]);
        matrix.columns[2][2] = z;
        matrix
    }

    /// Whether `matrix()` can express it.
    #[inline]
    pub fn is_2d(&self) -> bool {
        *self == Self::from_2d(self.to_2d())
    }

    /// The arguments of `matrix()`. Whatever is not 2D is dropped.
    #[inline]
    pub const fn to_2d(&self) -> [f64; 6] {
        let [[a, b, ..], [c, d, ..], _, [e, f, ..]] = self.columns;
        [a, b, c, d, e, f]
    }

    /// The arguments of `matrix3d()`.
    pub fn to_3d(&self) -> [f64; 16] {
        array::from_fn(|index| self.columns[index / 4][index % 4])
    }

    /// The matrix that undoes this one, unless it is singular.
    pub fn inverse(&self) -> Option<Self> {
        let inverse = if self.is_2d() {
            let [a, b, c, d, e, f] = self.to_2d();
            let determinant = self.planar_determinant()?;
            Self::from_2d([d, -b, -c, a, c * f - d * e, b * e - a * f].map(|n| n / determinant))
        } else {
            Transform3D::from(*self).inverse()?.into()
        };
        inverse.is_finite().then_some(inverse)
    }

    /// The determinant of the 2D part, unless that part is singular.
    pub(crate) fn planar_determinant(&self) -> Option<f64> {
        let [a, b, c, d, ..] = self.to_2d();
        significant(a * d - b * c, (a * d).abs() + (b * c).abs())
    }

    /// The matrix that projects its results onto the plane z = 0, as the parent of an element does
    /// outside a 3D rendering context.
    ///
    /// <https://drafts.csswg.org/css-transforms-2/#3d-rendering-contexts>
    #[must_use]
    pub fn flatten(&self) -> Self {
        let mut columns = self.columns.map(|[x, y, _, w]| [x, y, 0.0, w]);
        columns[2] = Self::IDENTITY.columns[2];
        Self { columns }
    }

    /// Whether the viewer sees the back of an element with this matrix. A mirror image in 2D still
    /// shows its front, and a singular matrix shows neither.
    ///
    /// <https://drafts.csswg.org/css-transforms-2/#backface-visibility>
    pub fn is_back_facing(&self) -> bool {
        Transform3D::from(*self).is_backface_visible()
    }

    /// Whether there is no perspective in it.
    pub(crate) fn is_affine(&self) -> bool {
        self.columns.map(|column| column[3]) == [0.0, 0.0, 0.0, 1.0]
    }

    /// Where an affine matrix takes the origin.
    pub(crate) fn offset(&self) -> Vector3 {
        let [x, y, z, _] = self.columns[3];
        Vector3::new(x, y, z)
    }

    #[inline]
    fn is_finite(&self) -> bool {
        // A sum is finite only if its terms are, and costs less than sixteen comparisons.
        let [a, b, c, d] = self.columns;
        let rows: [f64; 4] = array::from_fn(|row| (a[row] + b[row]) + (c[row] + d[row]));
        ((rows[0] + rows[2]) + (rows[1] + rows[3])).is_finite()
    }

    /// Clamps what has overflowed, so that no infinity or NaN reaches a host.
    #[inline]
    pub(crate) fn finite(self) -> Self {
        if self.is_finite() { self } else { self.clamped() }
    }

    #[cold]
    fn clamped(self) -> Self {
        Self { columns: self.columns.map(|column| column.map(finite)) }
    }
}

/// The determinant, unless it is lost in the rounding of products as large as `magnitude`.
pub(crate) fn significant(determinant: f64, magnitude: f64) -> Option<f64> {
    (determinant.is_normal() && determinant.abs() > magnitude * SINGULAR_RATIO)
        .then_some(determinant)
}

impl Default for Matrix {
    fn default() -> Self {
        Self::IDENTITY
    }
}

impl Mul for Matrix {
    type Output = Self;

    #[inline]
    fn mul(self, other: Self) -> Self {
        let [a, b, c, d] = other.columns;
        Self { columns: [self.combine(a), self.combine(b), self.combine(c), self.combine(d)] }
    }
}

impl From<Matrix> for Transform3D<f64> {
    fn from(matrix: Matrix) -> Self {
        Self::from_arrays(matrix.columns)
    }
}

impl From<Transform3D<f64>> for Matrix {
    fn from(transform: Transform3D<f64>) -> Self {
        Self { columns: transform.to_arrays() }
    }
}

/// <https://drafts.csswg.org/css-transforms-2/#serialization-of-the-computed-value>
impl ToCss for Matrix {
    fn to_css(&self, css: &mut Css) {
        if self.is_2d() {
            css.function(FunctionName::Matrix, self.to_2d());
        } else {
            css.function(FunctionName::Matrix3d, self.to_3d());
        }
    }
}

display_as_css!(Matrix);
