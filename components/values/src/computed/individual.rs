//! Translations, rotations and scales: the values of the individual transform properties, and the
//! arguments of the functions of the same names.

use super::LengthPercentage;
use crate::keyword::keywords;
use crate::serialize::{Css, ToCss, display_as_css, finite};
use crate::unit::Unit;
use crate::{Matrix, Size, Vector3};

/// A translation: the value of `translate` when it is not `none`.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Translate {
    pub(crate) x: LengthPercentage,
    pub(crate) y: LengthPercentage,
    z: f32,
}

impl Translate {
    /// The translation by these offsets; `z` is in px.
    #[inline]
    pub(crate) fn new(x: LengthPercentage, y: LengthPercentage, z: f64) -> Self {
        Self { x, y, z: finite(z) as f32 }
    }

    /// The horizontal offset.
    pub fn x(&self) -> &LengthPercentage {
        &self.x
    }

    /// The vertical offset.
    pub fn y(&self) -> &LengthPercentage {
        &self.y
    }

    /// The offset towards the viewer, in px.
    pub fn z(&self) -> f64 {
        self.z.into()
    }

    pub(crate) fn has_percentage(&self) -> bool {
        self.x.has_percentage() || self.y.has_percentage()
    }

    #[inline]
    pub(crate) fn apply_to(&self, matrix: &mut Matrix, size: Size) {
        matrix.translate(Vector3::new(
            self.x.resolve(size.width),
            self.y.resolve(size.height),
            self.z(),
        ));
    }

    pub(super) fn offsets(&self) -> [LengthPercentage; 3] {
        [self.x.clone(), self.y.clone(), LengthPercentage::px(self.z())]
    }

    /// How many offsets must be written; the others are zero.
    pub(super) fn significant_count(&self) -> usize {
        if self.z == 0.0 { 1 + usize::from(self.y != LengthPercentage::ZERO) } else { 3 }
    }
}

impl ToCss for Translate {
    fn to_css(&self, css: &mut Css) {
        css.list(&self.offsets()[..self.significant_count()], " ");
    }
}

/// A scale: the value of `scale` when it is not `none`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Scale(pub(crate) [f64; 3]);

impl Scale {
    pub(crate) fn is_invertible_2d(&self) -> bool {
        let [x, y, z] = self.0;
        x != 0.0 && y != 0.0 && z == 1.0
    }

    /// The scale by these factors.
    #[inline]
    pub(crate) fn new(x: f64, y: f64, z: f64) -> Self {
        Self([x, y, z].map(finite))
    }

    /// The factors along x, y and z.
    pub fn factors(&self) -> [f64; 3] {
        self.0
    }

    /// How many factors must be written; y defaults to x, and z to 1.
    pub(super) fn significant_count(&self) -> usize {
        // Differences that only rounding in f64 has made do not count.
        let [x, y, z] = self.0.map(|factor| factor as f32);
        if z == 1.0 { 1 + usize::from(x != y) } else { 3 }
    }
}

impl Default for Scale {
    /// The scale that changes nothing.
    fn default() -> Self {
        Self([1.0; 3])
    }
}

impl ToCss for Scale {
    fn to_css(&self, css: &mut Css) {
        css.list(&self.0[..self.significant_count()], " ");
    }
}

/// A rotation: the value of `rotate` when it is not `none`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Rotate {
    pub(crate) axis: Vector3,
    pub(crate) degrees: f64,
}

impl Rotate {
    pub(crate) fn is_2d(&self) -> bool {
        self.axis.x == 0.0 && self.axis.y == 0.0
    }

    pub(crate) const X_AXIS: Vector3 = Vector3::new(1.0, 0.0, 0.0);
    pub(crate) const Y_AXIS: Vector3 = Vector3::new(0.0, 1.0, 0.0);
    pub(crate) const Z_AXIS: Vector3 = Vector3::new(0.0, 0.0, 1.0);

    /// The rotation about an axis of any length. About `[0, 0, 0]` nothing turns.
    pub(crate) fn new(axis: [f64; 3], degrees: f64) -> Self {
        Self { axis: axis.map(finite).into(), degrees: finite(degrees) }
    }

    /// The axis, not normalized.
    pub fn axis(&self) -> [f64; 3] {
        self.axis.to_array()
    }

    /// The angle, clockwise as seen from the tip of the axis.
    pub fn degrees(&self) -> f64 {
        self.degrees
    }

    #[inline]
    pub(crate) fn apply_to(&self, matrix: &mut Matrix) {
        matrix.rotate(self.axis, self.degrees);
    }
}

impl Default for Rotate {
    /// No rotation about the z axis.
    fn default() -> Self {
        Self { axis: Self::Z_AXIS, degrees: 0.0 }
    }
}

impl ToCss for Rotate {
    fn to_css(&self, css: &mut Css) {
        let angles = [self.degrees, -self.degrees].map(|degrees| (degrees, Unit::Deg));
        write_rotation(css, principal_axis(self.axis), &self.axis(), angles);
    }
}

display_as_css!(Translate, Scale, Rotate);

keywords! {
    pub(crate) enum Axis {
        X = b"x",
        Y = b"y",
        Z = b"z",
    }
}

impl Axis {
    pub(crate) fn vector(self) -> Vector3 {
        match self {
            Self::X => Rotate::X_AXIS,
            Self::Y => Rotate::Y_AXIS,
            Self::Z => Rotate::Z_AXIS,
        }
    }
}

/// The coordinate axis that `vector` lies on, and whether it points against that axis.
#[inline]
pub(crate) fn principal_axis(vector: Vector3) -> Option<(Axis, bool)> {
    match vector.to_array() {
        [0.0, 0.0, 0.0] => None,
        [0.0, 0.0, z] => Some((Axis::Z, z < 0.0)),
        [x, 0.0, 0.0] => Some((Axis::X, x < 0.0)),
        [0.0, y, 0.0] => Some((Axis::Y, y < 0.0)),
        _ => None,
    }
}

/// Writes a value of `rotate` in its shortest form.
///
/// <https://drafts.csswg.org/css-transforms-2/#individual-transform-serialization>
pub(crate) fn write_rotation(
    css: &mut Css,
    principal: Option<(Axis, bool)>,
    components: &[impl ToCss; 3],
    [angle, negated_angle]: [impl ToCss; 2],
) {
    match principal {
        Some((Axis::Z, _)) => css,
        Some((axis, _)) => css.keyword(axis).text(" "),
        None => css.list(components, " ").text(" "),
    }
    .value(if matches!(principal, Some((_, true))) { &negated_angle } else { &angle });
}
