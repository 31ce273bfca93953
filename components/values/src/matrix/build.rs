//! Post-multiplying by one transform function, touching only the columns it changes.
//!
//! <https://drafts.csswg.org/css-transforms-1/#mathematical-description>
//! <https://drafts.csswg.org/css-transforms-2/#mathematical-description>

use std::array;

use super::Matrix;
use crate::computed::individual::{Axis, principal_axis};
use crate::{Point, Vector3};

const RIGHT_ANGLE: f64 = 90.0;
const FULL_TURN: f64 = 360.0;
/// Below this many degrees, subtracting whole right angles is exact, so the slow `%` is skipped.
const MAX_REDUCIBLE_ANGLE: f64 = 1e9;

/// The sine and cosine, exactly 0 and ±1 at right angles. No zero is negative.
#[inline]
pub(crate) fn sin_cos_degrees(degrees: f64) -> (f64, f64) {
    let degrees = if degrees.abs() < MAX_REDUCIBLE_ANGLE { degrees } else { degrees % FULL_TURN };
    let right_angles = (degrees * RIGHT_ANGLE.recip() + 0.5_f64.copysign(degrees)) as i32;
    let (sin, cos) = (degrees - f64::from(right_angles) * RIGHT_ANGLE).to_radians().sin_cos();
    match right_angles & 3 {
        0 => (sin + 0.0, cos),
        1 => (cos, 0.0 - sin),
        2 => (0.0 - sin, -cos),
        _ => (-cos, sin + 0.0),
    }
}

impl Matrix {
    /// The sum of the first `N` columns, each times its weight.
    #[inline]
    pub(super) fn combine<const N: usize>(&self, weights: [f64; N]) -> [f64; 4] {
        let term = |column: usize, row: usize| self.columns[column][row] * weights[column];
        array::from_fn(|row| (1..N).fold(term(0, row), |sum, column| sum + term(column, row)))
    }

    /// The matrix that exchanges two coordinates.
    pub(crate) fn swapping([first, second]: [usize; 2]) -> Self {
        let mut matrix = Self::IDENTITY;
        matrix.columns.swap(first, second);
        matrix
    }

    #[inline]
    pub(crate) fn translate(&mut self, by: Vector3) {
        self.columns[3] = self.combine([by.x, by.y, by.z, 1.0]);
    }

    #[inline]
    pub(crate) fn scale(&mut self, factors: [f64; 3]) {
        for (column, factor) in self.columns.iter_mut().zip(factors) {
            *column = column.map(|value| value * factor);
        }
    }

    #[inline]
    pub(crate) fn rotate(&mut self, axis: Vector3, degrees: f64) {
        let (sin, cos) = sin_cos_degrees(degrees);
        let Some((axis, is_reversed)) = principal_axis(axis) else {
            return self.rotate_about_any(axis, sin, cos);
        };
        let sin = if is_reversed { -sin } else { sin };
        match axis {
            Axis::X => self.turn_columns(1, 2, sin, cos),
            Axis::Y => self.turn_columns(2, 0, sin, cos),
            Axis::Z => self.turn_columns(0, 1, sin, cos),
        }
    }

    /// Rotates in the plane, about `center`.
    #[inline]
    pub(crate) fn rotate_about(&mut self, center: Point, degrees: f64) {
        let (sin, cos) = sin_cos_degrees(degrees);
        let Point { x, y, .. } = center;
        self.multiply_2d([cos, sin, -sin, cos, x - x * cos + y * sin, y - y * cos - x * sin]);
    }

    /// Rotates axis `from` towards axis `to`.
    #[inline]
    fn turn_columns(&mut self, from: usize, to: usize, sin: f64, cos: f64) {
        let (a, b) = (self.columns[from], self.columns[to]);
        self.columns[from] = array::from_fn(|row| a[row] * cos + b[row] * sin);
        self.columns[to] = array::from_fn(|row| b[row] * cos - a[row] * sin);
    }

    fn rotate_about_any(&mut self, axis: Vector3, sin: f64, cos: f64) {
        let Some(Vector3 { x, y, z, .. }) = axis.try_normalize() else {
            return;
        };
        let versine = 1.0 - cos;
        self.multiply_linear([
            Vector3::new(cos, z * sin, -y * sin) + Vector3::new(x, y, z) * (x * versine),
            Vector3::new(-z * sin, cos, x * sin) + Vector3::new(x, y, z) * (y * versine),
            Vector3::new(y * sin, -x * sin, cos) + Vector3::new(x, y, z) * (z * versine),
        ]);
    }

    #[inline]
    pub(crate) fn skew(&mut self, degrees: [f64; 2]) {
        let [x, y] = degrees.map(|angle| if angle == 0.0 { 0.0 } else { angle.to_radians().tan() });
        [self.columns[0], self.columns[1]] = [self.combine([1.0, y]), self.combine([x, 1.0])];
    }

    #[inline]
    pub(crate) fn perspective(&mut self, inverse_depth: f64) {
        let [_, _, z, w] = self.columns;
        self.columns[2] = array::from_fn(|row| z[row] - w[row] * inverse_depth);
    }

    /// Multiplies by the identity with another bottom row.
    #[inline]
    pub(crate) fn multiply_bottom_row(&mut self, bottom: [f64; 4]) {
        let last = std::mem::take(&mut self.columns[3]);
        for (column, weight) in self.columns.iter_mut().zip(bottom) {
            *column = array::from_fn(|row| column[row] + last[row] * weight);
        }
    }

    #[inline]
    pub(crate) fn multiply_2d(&mut self, [a, b, c, d, e, f]: [f64; 6]) {
        self.translate(Vector3::new(e, f, 0.0));
        [self.columns[0], self.columns[1]] = [self.combine([a, b]), self.combine([c, d])];
    }

    /// Multiplies by the matrix that takes the three axes to these.
    #[inline]
    pub(crate) fn multiply_linear(&mut self, [x, y, z]: [Vector3; 3]) {
        [self.columns[0], self.columns[1], self.columns[2]] =
            [self.combine(x.to_array()), self.combine(y.to_array()), self.combine(z.to_array())];
    }
}
